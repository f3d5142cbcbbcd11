"""What the short forms share: the size of a screen, flags as letters, and a part's conditions."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from string import ascii_letters

from selector.design.cautions.flags import FLAGS
from selector.design.criteria.corrosion import CORROSION
from selector.design.criteria.fatigue import FATIGUE
from selector.design.part import Part
from selector.design.sections import lug_in
from selector.formatting import listed, plain
from selector.output.document import Block, Notes, Row, Table
from selector.output.formats.terminal import WIDTH, to_terminal
from selector.output.inputs import fracture_factor_sentence

SCREEN = 35
"""The lines that a short form aims at. Rows give way to keep to it; a caution never does."""


def spare_lines(blocks: Sequence[Block], system: str) -> int:
    return SCREEN - to_terminal(blocks, system).count("\n")


def too_wide(table: Table, system: str) -> bool:
    return max(map(len, to_terminal([table], system).splitlines())) > WIDTH


def notes(lines: Sequence[str]) -> list[Block]:
    """No block at all where there is nothing to say."""
    said = list(dict.fromkeys(filter(None, lines)))
    return [Notes(said)] if said else []


def lettered(table: Table, chosen: Sequence[Row]) -> tuple[Table, list[str]]:
    """The table with a letter for each flag, and the key: in full for the flags of ``chosen``."""
    own = [flag for flag in FLAGS if any(flag in row["flags"] for row in chosen)]
    raised = {flag for row in table.rows for flag in row.get("flags", ())}
    others = [flag for flag in FLAGS if flag in raised and flag not in own]
    letters = dict(zip([*own, *others], ascii_letters, strict=False))
    rows = [
        {**row, "flags": ",".join(sorted(letters[flag] for flag in row.get("flags", ())))}
        for row in table.rows
    ]
    key = [f"({letters[flag]}) {flag}: {FLAGS[flag]}" for flag in own]
    if others:
        named = ", ".join(f"({letters[flag]}) {flag}" for flag in others)
        key.append(f"Flags of other rows: {named}.")
    return replace(table, rows=rows), key


def _life_conditions(part: Part) -> Iterator[str]:
    cycle = "" if part.loading else f" at R = {plain(part.load_ratio)}"
    if part.required_life is not None:
        yield f"Growth is under the service load{cycle}, with no effect of environment."
    if FATIGUE.applies(part):
        yield (
            f"Safe life is under the service load{cycle}, from coupons in air: no plating, "
            "fretting or corrosion."
        )
    if part.loading and part.loading.spectrum.lacks_greatest_cycle:
        yield "No block of the spectrum runs from its least load to its greatest, as a pass must."
    if CORROSION.applies(part):
        yield "Stress corrosion leaves out residual and assembly stresses."


def conditions(part: Part) -> list[str]:
    """The assumptions under which the part could be too small, and that raise no flag.

    Those that err on the safe side, or that the headline states, are left to the long form.
    """
    lines = [fracture_factor_sentence(part)]
    cracks = (flaw.crack for flaw in part.flaws if flaw.factor is None)
    lines += [crack.caveat for crack in cracks if not (crack.aspects or crack.bounds_any_length)]
    if part.compressed or (part.bent and part.section.bends_edgewise and part.has_length):
        lines.append(
            f"Buckling takes a straight part and an end factor of {plain(part.end_factor)} "
            "(--end-factor)."
        )
    if lug := lug_in(part.section):
        omitted = ["fretting"] if FATIGUE.applies(part) else ["fatigue", "fretting"]
        omitted += ["the mating lugs"] + ["the pin (--pin-diameter)"] * (lug.pin is None)
        lines.append(
            f"The lug is loaded along its axis and its grain. Not checked: {listed(omitted)}."
        )
    return list(dict.fromkeys(filter(None, [*lines, *_life_conditions(part)])))
