"""Two facing through cracks, one from each edge of a plate."""

from typing import TYPE_CHECKING

from selector.catalog.inspection import Inspection
from selector.design.cracks.crack import Equations, Flaw, Worked
from selector.design.cracks.plate import SymmetricCrack
from selector.design.sections import Plate
from selector.mechanics.arrays import Array
from selector.mechanics.cracks import plate

if TYPE_CHECKING:
    from selector.design.part_options import PartOptions


class DoubleEdge(SymmetricCrack):
    name = "double-edge"
    title = "two edge cracks"
    measure = "long"
    source = "Tada"
    limits = "a < W/2"
    caption = "Two facing edge cracks, each of length a, in a"
    side_view = "edges"

    def factor(self, a: Array, section: Plate) -> Array:
        return plate.double_edge_crack(a, section.width)

    def standard_flaws(self, inspection: Inspection, section: Plate) -> tuple[Flaw, ...]:
        return (Flaw(self, inspection.edge, thinnest=inspection.thin_edge),)

    def uncovered(self, flaw: Flaw, options: "PartOptions", section: Plate) -> dict[str, Flaw]:
        return {}

    def explain_factors(self, worked: Worked, section: Plate) -> Equations:
        worked.working.derive("Angle", f"β = π * {worked.a} / W")
        return "(1 + 0.122 * cos(β)**4) * sqrt(tan(β) / β)", ""
