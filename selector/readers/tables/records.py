"""JSON as rows of cells: a row for each record, and a column for each key."""

import json
import re
from collections.abc import Iterator
from typing import Any

from selector.errors import InputError
from selector.readers.tables.cells import Cell
from selector.readers.tables.grid import HEAD_ROWS, Dialect, Grid, Row, check_size

_START = re.compile(r"""\s*(\[?\s*\{\s*["'}]|\[\s*[\[\]])""")
_DEEPEST = 2


class _Object(dict[str, Any]):
    """Keeps the order and the repeats of its keys, since each may be a material's name."""

    def __init__(self, pairs: list[tuple[str, Any]]) -> None:
        super().__init__(pairs)
        self.pairs = pairs


def is_json(text: str) -> bool:
    return bool(_START.match(text[:1000]))


def json_grids(text: str, codec: str, wanted: str | None) -> list[Grid]:
    """Each list or object that may be the table. One within another is named as a sheet is."""
    try:
        found = list(_tables(_parsed(text), ""))
    except RecursionError:
        raise InputError("is nested too deeply for a table. Give a list of records.") from None
    if not found:
        raise InputError("is JSON without a table. Give a list of records, or records by name.")
    return [
        Grid(Dialect(codec, sheet=name or None, shape="records"), rows[:HEAD_ROWS], rows.copy)
        for name, rows in found
        if name == wanted or wanted not in dict(found)
    ]


def _parsed(text: str) -> Any:
    """One value, or as JSON Lines one after another."""
    decoder = json.JSONDecoder(object_pairs_hook=_Object, parse_int=float)
    values, position, text = [], 0, text.rstrip()
    try:
        while position < len(text):
            while text[position].isspace():
                position += 1
            value, position = decoder.raw_decode(text, position)
            values.append(value)
    except json.JSONDecodeError as error:
        raise InputError(
            f"line {error.lineno} is not valid JSON ({error.msg.lower()}). Mend it, or save the "
            "table as .xlsx or CSV."
        ) from None
    return values[0] if len(values) == 1 else values


def _tables(value: Any, name: str, notes: tuple[str, ...] = ()) -> Iterator[tuple[str, list[Row]]]:
    members: list[tuple[str, Any]] = []
    if isinstance(value, _Object):
        # What stands beside a table may give its units.
        units = [pair for pair in value.pairs if pair[0].lower() in ("unit", "units")]
        if any(
            isinstance(item, dict | list) for key, item in value.pairs if key not in dict(units)
        ):
            notes += tuple(f"{key}: {cell}" for key, cell in _flat(_Object(units)))
            value = _Object([pair for pair in value.pairs if pair not in units])
        # Scores of members are the records themselves.
        members = value.pairs if len(value) < 50 else []
    for lines in filter(None, (_lines(value), _headed(_by_family(members)))):
        check_size(rows=len(lines) - 1, cells=len(lines) * len(lines[0]))
        rows = [Row(number, cells) for number, cells in enumerate(lines) if any(cells)]
        yield name, [*(Row(0, [note]) for note in notes), *rows]
    for key, item in members if name.count("/") < _DEEPEST - 1 else ():
        yield from _tables(item, f"{name}/{key}" if name else key, notes)


def _by_family(members: list[tuple[str, Any]]) -> list[dict[str, Cell]]:
    """The records of several tables as one, if all the tables have the same sort."""
    tables = [(key, item) for key, item in members if isinstance(item, dict | list)]
    groups = [
        (key, rows) for key, item in tables if (rows := _records(item)) and not _is_flat(item)
    ]
    keys = [{key for record in records for key in record} for _, records in groups]
    if len(groups) < 2 or len(set.intersection(*keys)) < 2:
        return []
    return [{"family": key, **record} for key, records in groups for record in records]


def _is_flat(value: Any) -> bool:
    return isinstance(value, dict) and not all(isinstance(item, dict) for item in value.values())


def _lines(value: Any) -> list[list[Cell]]:
    """The header and the rows that a value holds; none if it is no table."""
    if isinstance(value, list) and value and all(isinstance(item, list) for item in value):
        return [[_cell(cell) for cell in item] for item in value]
    if isinstance(value, dict) and isinstance(value.get("columns"), list) and "data" in value:
        return _lines([value["columns"], *value["data"]]) if isinstance(value["data"], list) else []
    return _headed(_records(value))


def _headed(records: list[dict[str, Cell]]) -> list[list[Cell]]:
    keys = list(dict.fromkeys(key for record in records for key in record))
    check_size(cells=len(keys) * len(records))
    return [[*keys], *([item.get(key, "") for key in keys] for item in records)] if keys else []


def _records(value: Any) -> list[dict[str, Cell]]:
    if isinstance(value, list):
        return [_record(item) for item in value if isinstance(item, dict)]
    if not isinstance(value, _Object) or not value:
        return []
    # A data frame writes a list for each column, or its cells by their row's number.
    columns = {
        key: dict(enumerate(item)) if isinstance(item, list) else item
        for key, item in value.items()
        if isinstance(item, list) or (isinstance(item, dict) and "0" in item)
    }
    if len(columns) == len(value) > 1:
        numbers = dict.fromkeys(number for item in columns.values() for number in item)
        return [{key: _cell(item.get(at)) for key, item in columns.items()} for at in numbers]
    named = [(key, _record(item)) for key, item in value.pairs if isinstance(item, dict)]
    if 2 * len(named) < len(value) or "name" in value:
        return [_record(value)]
    label = "key" if "0" in value or any("name" in item for _, item in named) else "name"
    return [{label: key, **item} for key, item in named]


def _record(value: Any) -> dict[str, Cell]:
    pairs = list(_flat(value))
    if len(record := dict(pairs)) < len(pairs):
        twice = next(key for index, (key, _) in enumerate(pairs) if key in dict(pairs[:index]))
        raise InputError(f"has the key '{twice}' twice in one record. Keep one.")
    return record


def _flat(value: Any, path: str = "") -> Iterator[tuple[str, Cell]]:
    """Each cell under the keys that lead to it, so {"yield": {"min": 5}} has 'yield min'."""
    if isinstance(value, _Object):
        for key, item in value.pairs:
            yield from _flat(item, f"{path} {key}".strip())
    elif isinstance(value, list) and [type(item) for item in value] == [float, float]:
        yield from ((f"{path} min", _cell(value[0])), (f"{path} max", _cell(value[1])))
    else:
        yield path, _cell(value)


def _cell(value: Any) -> Cell:
    if isinstance(value, list):
        return "; ".join(str(_cell(item)) for item in value if not isinstance(item, dict | list))
    if isinstance(value, float):
        # A data frame writes NaN for an empty cell.
        return "" if value != value else value if abs(value) < float("inf") else str(value)
    if isinstance(value, bool):
        return str(value).lower()
    return value.strip() if isinstance(value, str) else ""
