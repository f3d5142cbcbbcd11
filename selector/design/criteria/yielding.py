"""Yield: first yield at the most stressed point of the net section."""

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

from selector.design.criteria.criterion import Input, Need
from selector.design.criteria.strength import Strength
from selector.design.part import Part
from selector.formatting import plain
from selector.mechanics.arrays import Array

if TYPE_CHECKING:
    from selector.design.study import PartOptions


class Yield(Strength):
    """A ceramic with no known strength is judged on fracture alone, and its utilisation is NaN."""

    name = cause = "yield"
    mark = "y"
    outdone = "the sizes in stock favour another"
    rests_on = "yield_strength"
    primary = True

    def applies(self, part: Part) -> bool:
        return True

    def needs(self, part: Part) -> Iterator[Need]:
        yield Need(("yield_strength",), "no yield strength", spares_ceramics=True)
        if part.compressed or not part.can_fracture:
            yield Need(("yield_strength",), "no strength, and fracture alone cannot size this part")

    def unknowns(self, part: Part) -> list[str]:
        return [] if math.isfinite(part.material.tip_yield) else ["yield_strength"]

    def factor(self, part: Part) -> Array:
        return part.yield_factor

    def feels_notch(self, part: Part) -> Array:
        # Every part must be within the range. Where there is fracture, that sees to it.
        return not part.can_fracture

    def failure(self, part: Part) -> str:
        return "yields"

    def unchecked(self, part: Part) -> str:
        return "Yield is not checked."

    def inputs(self, options: "PartOptions", part: Part) -> Iterator[Input]:
        yield "Factor on yield", plain(part.yield_factor), ()

    def assumptions(self, options: "PartOptions", part: Part) -> Iterator[str]:
        if part.section.has_hole and not part.section.own_method:
            slot = " For buckling the hole counts as a slot along the part." * part.can_buckle
            yield f"Yield and ultimate strength are checked on the section less its hole.{slot}"
        if options.load and options.compression:
            yield "The tension and the compression are separate load cases."
        if part.bent:
            plane = part.section.bending_note()
            yield f"Yield in bending is first yield at the outer fibre. {plane}".rstrip()
        yield from self._combined_assumptions(part)

    def _combined_assumptions(self, part: Part) -> Iterator[str]:
        first, sideways = part.cases[0], any(case.side_load is not None for case in part.cases)
        if sideways:
            yield f"The part is {first.support.words} (--support). Its moment adds to any other."
        if part.pressurised:
            yield (
                "The ends are closed: the wall carries the pressure's end load, and any axial one."
                if first.closed_ends
                else "The ends are open: the wall carries no end load from the pressure."
            )
        if sideways or part.twisted or part.pressurised:
            theory = "Tresca" if part.yield_theory == "tresca" else "von Mises"
            yield f"Combined stresses are held to yield by {theory} (--yield-theory)."


YIELD = Yield()
