"""Delimited text as rows of cells."""

import csv
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from itertools import islice

from selector.errors import InputError
from selector.readers.tables.cells import Cell, is_number
from selector.readers.tables.encoding import decode, other_format
from selector.readers.tables.grid import HEAD_ROWS, Dialect, Grid, Row, check_size
from selector.readers.tables.records import is_json, json_grids

ALIGNED = "  "
# Of two that read a file equally well, the first is taken: a comma may be a decimal mark.
_DELIMITERS = ("\t", ";", ",", "|", ALIGNED)
_HEAD_CHARACTERS = 300_000
_MARKUP = {
    "sldmaterials": "a SolidWorks material library (XML)",
    "<matml": "MatML (XML)",
    "<html": "a web page (HTML)",
}


def text_grids(content: bytes, stated_encoding: str | None, sheet: str | None) -> list[Grid]:
    """The file as each delimiter would divide it."""
    text, codec, mark = decode(content, stated_encoding)
    text = text.lstrip("\ufeff").rstrip("\x1a\0")
    if markup := re.match(r"\s*(<\?xml|<[\w:!][^>]*>\s*<)", text[:5000]):
        known = (what for sign, what in _MARKUP.items() if sign in markup.string.lower())
        raise other_format(next(known, "XML"))
    if is_json(text):
        return json_grids(text, codec, sheet)
    check_size(rows=max(text.count("\n"), text.count("\r")) - 1)
    ending = re.search(r"\r\n|\r|\n", text)
    head = text[:_HEAD_CHARACTERS]
    delimiters = [item for item in _DELIMITERS if item == "\t" or item in head]
    if declared := re.match(r'(?i)"?sep=([^\w\r\n"])"?[,;\t]*(?=[\r\n])', text):
        delimiters = [declared[1]]
        text, head = text[declared.end() :], head[declared.end() :]
    grids = []
    for delimiter in delimiters:
        rows: list[Row] = []
        with suppress(InputError):
            rows.extend(islice(_rows(head, delimiter, careful=False), HEAD_ROWS))
        dialect = Dialect(codec, mark, delimiter, ending[0] if ending else "\n")
        grids.append(Grid(dialect, rows, partial(_all_rows, text, delimiter)))
    return grids


def _all_rows(text: str, delimiter: str) -> list[Row]:
    if delimiter != ALIGNED:
        check_size(cells=text.count(delimiter))
    return list(_rows(text, delimiter, careful=True))


def _rows(text: str, delimiter: str, careful: bool) -> Iterator[Row]:
    lines = io.StringIO(text, newline="")
    records: Iterator[list[str]]
    if delimiter == ALIGNED:
        records = (re.split(r"\s{2,}", line.strip()) for line in lines)
    else:
        records = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    number = line = 0
    try:
        for number, record in enumerate(records, 1):
            last = getattr(records, "line_num", number)
            if careful and last > line + 1 and _swallows_rows(record, delimiter):
                raise InputError(
                    f'row {number} opens a quotation mark (") that runs on into the next rows. '
                    "Close it or remove it."
                )
            line = last
            cells: list[Cell] = [cell.strip() for cell in record]
            if any(cells):
                yield Row(number, cells)
    except csv.Error:
        raise InputError(
            f"row {number + 1} has a cell too long for a table. Look for a quotation mark "
            '(") that is never closed.'
        ) from None


def _swallows_rows(record: list[str], delimiter: str) -> bool:
    """Whether a cell of several lines holds figures between delimiters, as a row does."""
    for cell in record:
        if "\n" in cell or "\r" in cell:
            pieces = re.split(rf"[\r\n{re.escape(delimiter)}]", cell)
            if delimiter in cell and sum(map(is_number, pieces[:200])) >= 2:
                return True
    return False
