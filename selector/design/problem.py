"""A study with its materials and stock, and which of those materials can be sized at all."""

from collections.abc import Sequence
from dataclasses import dataclass

from selector.catalog.inspection import INSPECTIONS
from selector.catalog.material import Catalog, Material
from selector.catalog.screening import Exclusion, screen
from selector.catalog.stock import Stock
from selector.design.build import build_part
from selector.design.criteria import criteria_of
from selector.design.criteria.criterion import Need
from selector.design.part import Part
from selector.design.sizing.selection import Goal
from selector.design.study import Study
from selector.errors import InputError
from selector.formatting import listed
from selector.options import flag

NO_TOUGHNESS = "no toughness"
STATED_NAME = "Your material"
NO_DENSITY = "no density, so its mass and cost are unknown"
NO_PRICE = "no price, so its cost is unknown (--prices gives one)"


def _lack(material: Material, needs: Sequence[Need]) -> str:
    for need in needs:
        if need.missing(material):
            return need.lack
    return ""


def _outside_method(material: Material, part: Part, basis: str) -> str:
    """A material with bands of thickness stays in if the section's method covers any of them."""
    reason = part.section.obstacle(material, basis)
    return reason if reason and all(part.section.obstacle(b, basis) for b in material.bands) else ""


@dataclass(frozen=True)
class Problem:
    study: Study
    catalog: Catalog
    stock: Stock | None = None

    def part(self) -> Part:
        """The part to be sized, without its material."""
        study, tubes = self.study, self.stock is not None and self.stock.walls is not None
        part = build_part(study, walls_from_stock=tubes)
        if tubes and not part.section.has_wall:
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

    def obstacles(self, materials: Sequence[Material], part: Part) -> list[str]:
        """Why each material cannot be sized or ranked for the part; empty where it can."""
        study, criteria = self.study, criteria_of(part)
        basic = [Need(("toughness",), NO_TOUGHNESS)] * bool(
            part.can_fracture or study.min_toughness
        )
        basic += [need for item in criteria if item.primary for need in item.needs(part)]
        further = [need for item in criteria if not item.primary for need in item.needs(part)]
        if study.cost_decides or study.by == "mass" or study.max_mass is not None:
            further.append(Need(("density",), NO_DENSITY))
        if study.cost_decides:
            further.append(Need(("price",), NO_PRICE))
        for need in basic + further if study.stated_figures else ():
            if materials and (missing := need.missing(materials[0])):
                options = [flag(key) for key in missing if hasattr(study, key)]
                remedy = (
                    f"Give {listed(options)}." if options else "Give it in a table (--materials)."
                )
                raise InputError(f"the material has {need.lack}. {remedy}")
        inspection = INSPECTIONS[study.ndt] if study.ndt else None
        return [
            material.fault
            or _lack(material, basic)
            or (inspection and inspection.obstacle(material))
            or _outside_method(material, part, study.basis)
            or _lack(material, further)
            for material in materials
        ]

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
        for material, cause in zip(materials, self.obstacles(materials, part), strict=True):
            if material.fault:
                excluded.append(Exclusion(material.name, "an impossible value", material.fault))
            elif cause:
                excluded.append(Exclusion(material.name, cause))
            else:
                usable.append(material)
        return usable, excluded
