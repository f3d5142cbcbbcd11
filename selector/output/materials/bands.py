"""How a material's figures and notes vary with its thickness."""

import re
from collections.abc import Iterator
from itertools import groupby

from selector.catalog.material import Material
from selector.catalog.properties import MATERIAL_PROPERTIES
from selector.formatting import number
from selector.units import LENGTH

LIMITS = ("thickness_min", "thickness_max")
_SENTENCE_END = re.compile(r"(?<=\.) (?=[A-Z])")


def size_text(size: float | None, system: str) -> str | None:
    return number(size / LENGTH.unit(system).factor, 5, trim=True) if size else None


def limits_text(over: float | None, up_to: float | None, system: str) -> str:
    """A band in words.

    >>> limits_text(0.0254, 0.0508, "us"), limits_text(None, 0.076, "si")
    ('over 1 up to 2 in', 'up to 76 mm')
    """
    ends = zip(("over", "up to"), (over, up_to), strict=True)
    words = [f"{word} {size_text(size, system)}" for word, size in ends if size]
    return " ".join([*words, LENGTH.unit(system).symbol]) if words else "any"


def varying(material: Material) -> list[str]:
    """The keys of the figures that differ between its bands."""
    return [
        key
        for key in MATERIAL_PROPERTIES
        if key not in LIMITS and len({getattr(band, key) for band in material.bands}) > 1
    ]


def note_lines(material: Material, system: str) -> Iterator[str]:
    """Each sentence of its bands' notes once, with the thicknesses of any that is not of all."""
    bands = material.bands
    notes = [_SENTENCE_END.split(band.note) for band in bands]
    for sentence in dict.fromkeys(sentence for note in notes for sentence in note if sentence):
        has = [sentence in note for note in notes]
        runs = [list(run) for said, run in groupby(range(len(has)), has.__getitem__) if said]
        sizes = " and ".join(
            limits_text(bands[run[0]].thickness_min, bands[run[-1]].thickness_max, system)
            for run in runs
        )
        yield sentence if all(has) else f"{sizes[0].upper()}{sizes[1:]}. {sentence}"
