"""Stiffness: how far the service load stretches or shortens the part, held to a limit."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from selector.design.criteria.criterion import Criterion, Figure, Input, Need
from selector.design.loads import LoadCase
from selector.design.part import Part
from selector.design.sections import Section
from selector.design.steps import Working
from selector.errors import InputError
from selector.formatting import quantity
from selector.mechanics.arrays import Array, greatest, scalar
from selector.units import LENGTH

if TYPE_CHECKING:
    from selector.design.study import PartOptions


def _stretch(section: Section, part: Part, case: LoadCase) -> Array:
    """F L / (E A). A hole counts as a slot along the whole part, which is the safe side."""
    return case.axial_stress(section) / section.net_share * part.length / part.material.modulus


def _worst_stretch(section: Section, part: Part) -> Array:
    return greatest([_stretch(section, part, case) for case in part.cases])


def _is_axial(part: Part) -> bool:
    return any(case.axial_force is not None for case in part.cases)


class Stiffness(Criterion):
    name = cause = "stiffness"
    mark = "s"
    outdone = "stiffness sets its size, and that depends on its modulus"
    rests_on = "modulus"
    figures = (Figure("stretch", "Stretch", LENGTH),)

    def applies(self, part: Part) -> bool:
        return "max_stretch" in part.options and _is_axial(part)

    def validate(self, part: Part) -> None:
        if "max_stretch" in part.options and not part.has_length:
            raise InputError("--max-stretch needs --length. Give it like --length 6m.")

    def needs(self, part: Part) -> Iterator[Need]:
        yield Need(("modulus",), "no modulus, which stiffness needs", "--max-stretch")

    def utilisation(self, section: Section, part: Part) -> Array:
        return _worst_stretch(section, part) / part.options["max_stretch"]

    def measure(self, section: Section, part: Part) -> dict[str, Array]:
        known = part.has_length and _is_axial(part)
        return {"stretch": _worst_stretch(section, part)} if known else {}

    def power(self, part: Part) -> float:
        return part.section.stress_powers[0]

    def follows_load(self, part: Part) -> bool:
        return True

    def failure(self, part: Part) -> str:
        return "is not stiff enough"

    def phrases(self, options: "PartOptions", part: Part) -> list[str]:
        limit = part.options.get("max_stretch")
        return [f"stretch at most {quantity(limit, LENGTH, options.units)}"] if limit else []

    def inputs(self, options: "PartOptions", part: Part) -> Iterator[Input]:
        for phrase in self.phrases(options, part):
            yield "Stiffness", phrase, ()

    def assumptions(self, options: "PartOptions", part: Part) -> Iterator[str]:
        if self.applies(part):
            slot = " The hole counts as a slot along the part." * part.section.has_hole
            yield f"Stiffness is elastic, under the service load with no factor.{slot}"

    def explain(self, working: Working, section: Section, part: Part) -> str:
        case = max(part.cases, key=lambda case: scalar(_stretch(section, part, case)))
        working.know("Greatest stretch allowed", "δ_max", part.options["max_stretch"], LENGTH)
        slot = f" * {section.net_share_equation(False)}" if section.has_hole else ""
        statement = f"δ = {case.declare(working)} * L / (E * A{slot})"
        working.derive(f"Stretch{case.where}", statement, LENGTH, _stretch(section, part, case))
        return "δ / δ_max"


STIFFNESS = Stiffness()
