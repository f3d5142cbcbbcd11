"""Ultimate strength: the net section's elastic stress under the ultimate load."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

from selector.design.criteria.criterion import Input, Need
from selector.design.criteria.strength import Strength
from selector.design.part import Part
from selector.formatting import plain
from selector.mechanics.arrays import Array

if TYPE_CHECKING:
    from selector.design.study import PartOptions


class Ultimate(Strength):
    name = "ultimate"
    mark = "u"
    cause = "its ultimate strength"
    outdone = "its ultimate strength sets its size"
    rests_on = "ultimate_strength"

    def applies(self, part: Part) -> bool:
        return part.ultimate_factor is not None

    def needs(self, part: Part) -> Iterator[Need]:
        lack = "no ultimate strength, which --ultimate-factor needs"
        yield Need(("ultimate_strength",), lack, "--ultimate-factor")

    def factor(self, part: Part) -> Array:
        return part.ultimate_factor

    def failure(self, part: Part) -> str:
        return "exceeds its ultimate strength"

    def inputs(self, options: "PartOptions", part: Part) -> Iterator[Input]:
        factor = plain(part.ultimate_factor) if self.applies(part) else "not checked"
        yield "Factor on ultimate strength", factor, ("ultimate_factor",)


ULTIMATE = Ultimate()
