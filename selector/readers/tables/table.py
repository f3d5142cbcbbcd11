"""Finding the table in a file: its sheet or delimiter, its header and its rows."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import NamedTuple

from selector.errors import InputError, file_fault, located
from selector.options import FileOptions
from selector.readers.tables.cells import cell_text, is_number
from selector.readers.tables.encoding import other_format
from selector.readers.tables.grid import (
    MOST_BYTES,
    MOST_COLUMNS,
    Dialect,
    Grid,
    Row,
    check_size,
    column_letters,
    turned,
)
from selector.readers.tables.headers import (
    IGNORE,
    Heading,
    Statement,
    Vocabulary,
    apply_statements,
    named_by,
    statements,
    told_apart,
)
from selector.readers.tables.subheaders import header_rows, read_headings, with_groups
from selector.readers.tables.text import text_grids

# Formats that nothing in their content marks.
_SETTINGS = {".yaml": "YAML", ".yml": "YAML", ".toml": "TOML", ".fcmat": "a FreeCAD material card"}


@dataclass(frozen=True)
class UserTable:
    """``header`` is the header's own rows, units included: none if the file has no header.

    ``preamble`` is what comes before it, and ``rows`` what follows; empty rows are left out.
    ``applied`` holds each --column that found its column in this file.
    """

    path: Path
    dialect: Dialect
    preamble: Sequence[Row]
    header: Sequence[Row]
    headings: Sequence[Heading]
    rows: Sequence[Row]
    applied: Sequence[Statement]

    def place(self, row: int | None = None, heading: Heading | None = None) -> str:
        """The start of a message: the file, and the sheet, row and column where they apply."""
        sheet = f", sheet '{self.dialect.sheet}'" if self.dialect.sheet else ""
        column = f", {heading.label}" if heading else ""
        return f"{self.path}{sheet}{f', {self.entry(row)}' if row else ''}{column}"

    def entry(self, row: int) -> str:
        """A row's number as the file has it, where it may be a column or a record."""
        if self.dialect.shape == "columns":
            return f"column {column_letters(row - 1)}"
        return f"{self.dialect.shape[:-1]} {row}"


class _Header(NamedTuple):
    """A row that may be the header, at ``start`` in its grid. Higher ``merit`` is better."""

    merit: tuple[bool, int]
    start: int
    grid: Grid
    has_figures: bool = False  # whether it names a figure, and something else


def read_table(
    path: Path, options: FileOptions, vocabulary: Vocabulary, *, secondary: bool = False
) -> UserTable:
    """The table of a file. If the file is ``secondary``, --sheet may be meant for another."""
    keys = {*vocabulary.keys, IGNORE}
    stated = [item for item in statements(options.column) if item.key in keys]
    guess = vocabulary.guess and cache(vocabulary.guess)
    vocabulary = replace(vocabulary, meaning=cache(vocabulary.meaning), guess=guess)
    with located(str(path)):
        grids = [grid for grid in _grids(path, options, secondary) if grid.head]
        if not grids:
            raise InputError("is empty, or holds no table. Check that it was saved whole.")
        found = _best_header(grids, vocabulary, stated)
        if vocabulary.reversible and not (found.merit[0] or found.has_figures):
            if grids[0].dialect.delimiter:
                grids = [max(grids, key=lambda grid: sum(_filled(row) > 1 for row in grid.head))]
            across = _choose([_find_header(turned(grid), vocabulary, stated) for grid in grids])
            found = across if across.merit > found.merit else found
        if not found.merit[0] and (what := _SETTINGS.get(path.suffix.lower())):
            raise other_format(what)
        rows = found.grid.rows()
    start = max(found.start, 0)
    header = header_rows(rows, start, vocabulary, stated) if found.start >= 0 else []
    taken = set(map(id, header))
    body = [row for row in rows[start:] if id(row) not in taken]
    width = min(max(len(row.cells) for row in rows[start:]), MOST_COLUMNS)
    headings = told_apart(read_headings(header, width, vocabulary), found.grid.dialect.shape)
    if start and rows[start - 1].number == header[0].number - 1:
        headings = with_groups(headings, rows[start - 1])
    applied = [item for item in stated if named_by(item, headings)]
    headings = apply_statements(headings, applied, keys)
    return UserTable(path, found.grid.dialect, rows[:start], header, headings, body, applied)


def _grids(path: Path, options: FileOptions, secondary: bool) -> list[Grid]:
    try:
        with path.open("rb") as file:
            check_size(size=path.stat().st_size)
            content = file.read(MOST_BYTES + 1)
    except OSError as error:
        raise InputError(file_fault(error, "read")) from None
    # A pipe has no size until it is read.
    check_size(size=len(content))
    if content.startswith(b"PK\x03\x04"):
        from selector.readers.tables.workbook import workbook_grids

        return workbook_grids(content, options.sheet, must_have=not secondary)
    grids = text_grids(content, options.encoding, options.sheet)
    if path.suffix.lower() == ".json" and b"{" in content and grids[0].dialect.delimiter:
        raise InputError("is not valid JSON. Remove any comment or other text before it.")
    return grids


def _best_header(grids: list[Grid], vocabulary: Vocabulary, stated: Sequence[Statement]) -> _Header:
    """The delimiter that gives most cells is nearly always right, and spares trying the rest."""
    if grids[0].dialect.delimiter:
        likeliest = max(grids, key=lambda grid: sum(len(row.cells) for row in grid.head))
        found = _find_header(likeliest, vocabulary, stated)
        if found.merit >= (True, 2):
            return found
    return _choose([_find_header(grid, vocabulary, stated) for grid in grids])


def _find_header(grid: Grid, vocabulary: Vocabulary, stated: Sequence[Statement]) -> _Header:
    best = _Header((False, 0), -1, grid)
    for start, row in enumerate(grid.head):
        if grid.dialect.shape == "records" and row.number:
            break
        numbers = sum(map(is_number, row.cells[:MOST_COLUMNS]))
        # Where the table lacks a column, its every row would be searched for a better header.
        if numbers > 1 and best.merit[1] > 1 and start > best.start + 5:
            continue
        words = [
            (cell_text(cell), position)
            for position, cell in enumerate(row.cells[:MOST_COLUMNS])
            if cell and not is_number(cell)
        ]
        headings = [vocabulary.heading(*word) for word in words]
        by_name = [item for item in stated if not item.header.startswith("#")]
        keys = {item.key for item in apply_statements(headings, by_name, vocabulary.keys)}
        keys -= {"", IGNORE}
        merit = (vocabulary.enough(keys), len(keys))
        # A line such as 'Thickness, 15, mm' describes the file, and heads nothing.
        if merit > best.merit and not (numbers and len(keys) < 2):
            figures = len(keys) > 1 and not keys <= set(vocabulary.text_keys)
            best = _Header(merit, start, grid, figures)
        if merit[0] and not numbers:
            return _Header(merit, start, grid)
    return best if best.merit[1] > 1 else max(_by_layout(grid, best), best, key=_width)


def _filled(row: Row) -> int:
    return len(row.cells) - row.cells.count("")


def _width(header: _Header) -> int:
    return _filled(header.grid.head[header.start]) if header.start >= 0 else 0


def _by_layout(grid: Grid, best: _Header) -> _Header:
    """Where no header is known by its words: the fullest row of text above the figures."""
    start = -1
    for index, row in enumerate(grid.head):
        if any(map(is_number, row.cells)):
            if start >= 0 and _filled(grid.head[start]) >= _filled(row) > 1:
                break
        elif start < 0 or _filled(row) > _filled(grid.head[start]):
            start = index
    figures_follow = start >= 0 and (start == 0 or start < len(grid.head) - 1)
    return _Header(best.merit, start if figures_follow else -1, grid)


def _choose(headers: list[_Header]) -> _Header:
    rivals = [item for item in headers if item.merit[0]]
    # A sheet of lesser figures is passed over, but nothing ranks the lists in JSON.
    if not rivals and headers[0].grid.dialect.shape == "records":
        rivals = [item for item in headers if item.has_figures]
    sheets = list(dict.fromkeys(item.grid.dialect.sheet for item in rivals))
    # The members of a table in JSON are its records, and no rivals to it.
    sheets = [name for name in sheets if not name or name.rpartition("/")[0] not in sheets]
    if len(sheets) > 1 and None not in sheets:
        names = ", ".join(f"'{name}'" for name in sheets)
        raise InputError(f"has such a table on {len(sheets)} sheets. Give --sheet one of {names}.")
    if rivals:
        return max(rivals, key=lambda item: item.merit)
    return max(headers, key=lambda item: (_width(item) > 1, item.merit, _columns(item.grid)))


def _columns(grid: Grid) -> int:
    """The number of cells in a usual row, if the rows agree on it well enough to be a table."""
    counts = sorted(len(row.cells) for row in grid.head)
    return min(counts[len(counts) // 4], 2)
