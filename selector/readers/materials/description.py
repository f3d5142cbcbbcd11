"""How a file was understood, as plain records."""

from typing import Any

from selector.readers.materials import names
from selector.readers.materials.file import MaterialFile
from selector.readers.tables import Heading
from selector.readers.tables.grid import column_letters


def file_record(file: MaterialFile) -> dict[str, Any]:
    table, dialect = file.table, file.table.dialect
    keys = {item.position: key for key, items in file.columns.items() for item in items}
    return {
        "file": str(table.path),
        "sheet": dialect.sheet,
        "encoding": dialect.encoding or None,
        "delimiter": dialect.delimiter or None,
        "decimal": {".": "point", ",": "comma"}.get(file.decimal),
        "shape": dialect.shape,
        "header_row": table.header[0].number or None if table.header else None,
        "rows": len(file.materials),
        "columns": [
            _column_record(item, keys.get(item.position))
            for item in table.headings
            if item.text or item.position in keys
        ],
        "skipped": [{"row": row, "reason": reason} for row, reason in file.skipped],
    }


def _column_record(heading: Heading, key: str | None) -> dict[str, Any]:
    return {
        "column": str(heading.position + 1)
        if heading.shape == "columns"
        else column_letters(heading.position),
        "header": heading.text,
        "meaning": key,
        "unit": (heading.unit or None) if key and key not in names.TEXTS else None,
        "stated": heading.stated,
    }
