"""Rows of cells before any has a meaning, and the limits on how many there may be."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple, cast

from selector.errors import InputError
from selector.readers.tables.cells import Cell

MOST_BYTES = 100_000_000
MOST_ROWS = 1_000_000
MOST_CELLS = 10_000_000
MOST_COLUMNS = 1000
"""Columns beyond these are not looked at."""

HEAD_ROWS = 300
"""The header is looked for in so many rows that are not empty."""

Shape = Literal["rows", "columns", "records"]
"""What holds one entry in the file: a row, a column, or a record of JSON."""


class Row(NamedTuple):
    """``number`` counts from 1 and includes empty rows, as a spreadsheet does."""

    number: int
    cells: list[Cell]

    def at(self, index: int) -> Cell:
        return self.cells[index] if index < len(self.cells) else ""


@dataclass(frozen=True)
class Dialect:
    """How a file is written. A workbook has only ``sheet``; a text file has the rest.

    ``encoding`` is a Python codec that adds no mark of its own, so the file is ``mark`` followed by
    its text in that codec. A ``delimiter`` of two spaces stands for columns aligned with spaces.
    """

    encoding: str = ""
    mark: bytes = b""
    delimiter: str = ""
    line_ending: str = ""
    sheet: str | None = None
    shape: Shape = "rows"


class Grid(NamedTuple):
    """One way to read a file: a sheet, or a delimiter. Neither list holds empty rows."""

    dialect: Dialect
    head: list[Row]
    rows: Callable[[], list[Row]]


def turned(grid: Grid) -> Grid:
    """The grid with its columns as rows, each numbered as its column and each cell as its row."""
    shape, first = ("records", 0) if grid.dialect.shape == "records" else ("columns", 1)

    def turn(rows: list[Row], most: int = MOST_ROWS) -> list[Row]:
        by_place = {row.number - first: row for row in rows if row.number <= MOST_COLUMNS}
        lines = [by_place.get(at, Row(0, [])) for at in range(max(by_place, default=-1) + 1)]
        width = min(max((len(row.cells) for row in lines), default=0), most)
        check_size(cells=width * len(lines))
        columns = (Row(index + first, [row.at(index) for row in lines]) for index in range(width))
        return [row for row in columns if any(cell != "" for cell in row.cells)]

    # Headers stand in the first few columns, if in any.
    dialect = replace(grid.dialect, shape=cast(Shape, shape))
    return Grid(dialect, turn(grid.head, 6), lambda: turn(grid.rows()))


def check_size(size: int = 0, rows: int = 0, cells: int = 0) -> None:
    for count, limit, words in (
        (size, MOST_BYTES, f"{MOST_BYTES // 10**6} MB of content"),
        (rows, MOST_ROWS, f"{MOST_ROWS:,} rows"),
        (cells, MOST_CELLS, f"{MOST_CELLS:,} cells"),
    ):
        if count > limit:
            raise InputError(
                f"is too large: the limit is {words}. Copy the rows and columns that you need "
                "into a new file."
            )


def column_letters(index: int) -> str:
    """The name that a spreadsheet gives the column at this index.

    >>> column_letters(0), column_letters(27)
    ('A', 'AB')
    """
    rest, letter = divmod(index, 26)
    return (column_letters(rest - 1) if rest else "") + chr(ord("A") + letter)
