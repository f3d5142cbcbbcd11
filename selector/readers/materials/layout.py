"""Which rows under the header are materials, and which are group headings, notes or totals."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from selector.catalog.screening import fold
from selector.readers.materials import names
from selector.readers.materials.columns import Columns
from selector.readers.materials.families import names_a_group
from selector.readers.materials.problems import Finding
from selector.readers.tables import Cell, Heading, Row, UserTable, cell_text, is_unknown
from selector.readers.tables.cells import quoted
from selector.readers.tables.headers import read_heading
from selector.readers.tables.subheaders import is_figure, qualifies

_NOTE = re.compile(
    r"(?i)[*#†‡`(¹²³]|//|(notes?|notas?|obs|sources?|fontes?|fuentes?|ref\w*)\b|.*: |(\S+ ){7}"
)
_DECORATED = re.compile(r"^([-*=_#]+) ?(\w.*?) ?\1$")
_GROUP_LABELS = ("group", "grupo", "famil", "famíl", "class", "clase", "categor")
_LONGEST_LABEL = 300
_TELLING = set(names.SPANS) - names.SUPPLEMENTARY
_TOTAL = re.compile(
    r"(?i)(grand |sub-?)?tota(l|ls|is|les):?|(sum|soma|suma|average|mean|m[eé]dia|promedio):?"
)


class Entry(NamedTuple):
    """A material's row, and the group heading that it stands under."""

    row: Row
    group: str


class Skipped(NamedTuple):
    row: int
    reason: str


class Layout:
    """Sorts the rows of a table. ``skipped`` is complete once ``entries`` has run out."""

    def __init__(self, table: UserTable, columns: Columns, problems: list[Finding]) -> None:
        self._table, self._problems = table, problems
        self._figures = [
            items[0] for key, items in columns.items() if names.figure_of(key) in _TELLING
        ]
        labels = [item.position for key in ("name", "family") for item in columns.get(key, ())]
        self._name, self._last_label = (labels or [0])[0], max(labels, default=0)
        self._headers = [_folded(row) for row in table.header]
        self.skipped: list[Skipped] = []

    def entries(self) -> Iterator[Entry]:
        rows = self._table.rows
        last = next((row.number for row in reversed(rows) if _lone_cell(row) is None), 0)
        group, headed, previous = "", False, None
        for row in rows:
            if (position := self._label_alone(row)) is None:
                if self._is_material(row):
                    yield Entry(row, group)
            else:
                text = _DECORATED.sub(r"\2", cell_text(row.cells[position])[:_LONGEST_LABEL])
                apart = previous is not None and row.number > previous + 1
                headed = headed or (previous is None and not re.search(r"\d", text))
                role = self._role(text, position, headed, apart, closing=row.number > last)
                if role == "material":
                    yield Entry(row, group)
                else:
                    if role == "group heading":
                        group = text.rstrip(":")
                    elif text.startswith("#") or text.lower().startswith(_GROUP_LABELS):
                        # It may be a heading too, and the one before it must not run on.
                        group = ""
                    self.skipped.append(Skipped(row.number, f"{role} {quoted(text)}"))
            previous = row.number

    def _label_alone(self, row: Row) -> int | None:
        """Where the row's only cell is; dashes and remarks beside a group's name do not count."""
        if (position := _lone_cell(row)) is not None:
            return position
        for heading in self._figures:
            if _has_figure(row.at(heading.position)):
                return None
        labels = [cell for cell in row.cells[: self._last_label + 1] if not is_unknown(cell)]
        empty = all(is_unknown(row.at(heading.position)) for heading in self._figures)
        if empty and len(labels) == 1 and names_a_group(cell_text(labels[0])):
            return row.cells.index(labels[0])
        return None

    def _role(self, text: str, position: int, headed: bool, apart: bool, closing: bool) -> str:
        """What a row of one cell is. A material without figures looks just like a heading."""
        if position > self._last_label or is_unknown(text) or _NOTE.match(text):
            return "note"
        if closing:
            return "note" if apart or position != self._name else "material"
        plain = not re.search(r"\d", text)
        if position != self._name or names_a_group(text) or (headed and (plain or apart)):
            return "group heading"
        return "material"

    def _is_material(self, row: Row) -> bool:
        name = row.at(self._name) or row.cells[0]
        if isinstance(name, str) and _TOTAL.fullmatch(name):
            self.skipped.append(Skipped(row.number, f"summary {quoted(name)}"))
            message = f"{self._table.place(row.number)}: {quoted(name)} is not read as a material."
            self._problems.append(Finding("warning", message, row.number))
            return False
        for heading in self._figures:
            if _has_figure(row.at(heading.position)):
                return True
        if all(map(is_unknown, row.cells)):
            return False
        if _folded(row) in self._headers:
            self.skipped.append(Skipped(row.number, "the header again"))
            return False
        if _heads_a_table(row, self._figures):
            message = (
                f"{self._table.place(row.number)}: starts a second table, whose columns or units "
                "may differ. Give each table a file of its own, and join them with --add-materials."
            )
            self._problems.append(Finding("refused", message, row.number))
            return False
        return True


def _has_figure(cell: Cell) -> bool:
    return not isinstance(cell, str) or cell.replace(".", "").isdigit() or is_figure(cell)


def _lone_cell(row: Row) -> int | None:
    cells = row.cells
    if cells.count("") != len(cells) - 1:
        return None
    return next(position for position, cell in enumerate(cells) if cell != "")


def _folded(row: Row) -> dict[int, str]:
    return {index: fold(cell_text(cell)) for index, cell in enumerate(row.cells) if cell != ""}


def _heads_a_table(row: Row, figures: Sequence[Heading]) -> bool:
    cells = [cell_text(row.at(heading.position)) for heading in figures]
    return any(
        qualifies(cell) or names.figure_of(read_heading(0, cell, names.meaning).key) in _TELLING
        for cell in cells
        if not is_unknown(cell)
    )
