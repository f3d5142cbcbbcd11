"""Cross-sections, a file each: geometry, the ways that each buckles, words and worked steps."""

from selector.design.sections.plate import Plate
from selector.design.sections.round import Round
from selector.design.sections.section import Section
from selector.design.sections.tube import Tube

__all__ = ["DIMENSIONS", "SECTIONS", "Plate", "Round", "Section", "Tube"]

SECTIONS: dict[str, type[Section]] = {kind.shape: kind for kind in (Round, Tube, Plate)}

DIMENSIONS = {
    key: [shape for shape, kind in SECTIONS.items() if key in kind.dimensions]
    for section in SECTIONS.values()
    for key in section.dimensions
}
"""Each option that only some sections take, and the names of those."""
