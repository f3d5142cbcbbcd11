"""A study with its materials and stock, and which of those materials can be sized at all."""

from dataclasses import dataclass

from selector.catalog.inspection import INSPECTIONS
from selector.catalog.material import Catalog, Material
from selector.catalog.screening import Exclusion, screen
from selector.catalog.stock import Stock
from selector.design.part import Part, build_part
from selector.design.sizing.selection import Goal
from selector.design.study import Study
from selector.errors import InputError


@dataclass(frozen=True)
class Problem:
    study: Study
    catalog: Catalog
    stock: Stock | None = None

    def part(self) -> Part:
        """Without its material."""
        study, tubes = self.study, self.stock is not None and self.stock.walls is not None
        part = build_part(study, walls_from_stock=tubes)
        if tubes and part.section.shape != "tube":
            raise InputError(
                "--stock lists tubes, and the section is not one. Give --section tube."
            )
        if study.cycles is not None and not part.flaws:
            raise InputError("--cycles needs a flaw to grow. Give --flaw above zero, or --ndt.")
        return part

    def goal(self) -> Goal:
        value, currency = self.study.mass_value, self.catalog.currency
        if self.study.by == "value" and value is None:
            raise InputError('--by value needs --mass-value. Give it like "500 USD/kg".')
        if value is not None and value[1] != currency:
            raise InputError(
                f"--mass-value is in {value[1]} and the prices are in {currency}. "
                f"Give it in {currency}."
            )
        return Goal.of(self.study, self.stock)

    def screened(self) -> tuple[list[Material], list[Exclusion]]:
        study = self.study
        return screen(
            self.catalog.materials, study.only, study.family, study.orientation, study.classes
        )

    def obstacle(self, material: Material, part: Part) -> str:
        """Why this material cannot be sized or ranked for the part; empty if it can."""
        study = self.study
        if material.fault:
            return material.fault
        if material.toughness is None:
            return "no toughness"
        if material.yield_strength is None:
            if not material.ceramic:
                return "no yield strength"
            if part.compressed or not part.can_fracture:
                return "no strength, and fracture alone cannot size this part"
        if study.ndt and (reason := INSPECTIONS[study.ndt].obstacle(material)):
            return reason
        if part.ultimate_factor is not None and material.ultimate_strength is None:
            return "no ultimate strength, which --ultimate-factor needs"
        slender = part.compressed or (part.can_buckle and part.section.in_plane)
        if slender and material.modulus is None:
            return "no modulus, which buckling needs"
        if (
            part.required_life is not None
            and part.can_fracture
            and None in (material.paris_c, material.paris_m)
        ):
            return "no Paris constants, which crack growth (--cycles) needs"
        if material.density is None and (
            study.cost_decides or study.by == "mass" or study.max_mass is not None
        ):
            return "no density, so its mass and cost are unknown"
        if material.price is None and study.cost_decides:
            return "no price, so its cost is unknown (--prices gives one)"
        return ""

    def candidates(self, part: Part) -> tuple[list[Material], list[Exclusion]]:
        """The materials that can be sized for the part, and the rest with their reasons."""
        screened, removed = self.screened()
        usable, barred = self.usable(screened, part)
        return usable, removed + barred

    def usable(
        self, materials: list[Material], part: Part
    ) -> tuple[list[Material], list[Exclusion]]:
        """As ``candidates``, of materials that have passed the screens."""
        usable, excluded = [], []
        for material in materials:
            if material.fault:
                excluded.append(Exclusion(material.name, "an impossible value", material.fault))
            elif cause := self.obstacle(material, part):
                excluded.append(Exclusion(material.name, cause))
            else:
                usable.append(material)
        return usable, excluded
