"""A user's load spectrum: blocks of cycles, or a history to be counted."""

import gc
import re
from dataclasses import replace
from pathlib import Path

import numpy as np

from selector.catalog.screening import fold
from selector.design.spectrum import Spectrum
from selector.errors import InputError, located
from selector.mechanics.arrays import Array
from selector.mechanics.cycles import rainflow_cycles
from selector.options import FileOptions
from selector.readers.tables import (
    Heading,
    UserTable,
    Vocabulary,
    cell_text,
    decimal_mark,
    read_figure,
    read_table,
    statements,
)
from selector.readers.tables.cells import is_number, quoted
from selector.readers.tables.headers import IGNORE
from selector.units import FORCE, MOMENT, STRESS, Kind, unit_factor

GREATEST_FRACTION = 20
"""A larger value without a unit is surely a load, or a percentage, that has lost it."""
_LARGEST, _SMALLEST = 1e15, 1e-12

_LOAD = r"(?:load|force|stress|moment|torque|pressure|fraction|value|carga|forca|fuerza|[sfpσ])"
_NAMES = {
    "max": rf"({_LOAD} ?)?(max|maxim(um|[oa])|peak|high|upper)( {_LOAD})?",
    "min": rf"({_LOAD} ?)?(min|minim(um|[oa])|valley|trough|low|lower)( {_LOAD})?",
    "count": r"n|counts?|((number|no) of )?(cycles|ciclos|occurrences|repeats)( per \w+)?",
    "history": rf"{_LOAD}s?|(load )?(history|turning points?)|load (factor|fraction)",
}
_PLAIN = {
    mark: re.compile(rf"-?[0-9]{{1,30}}(?:[{mark}][0-9]+)?(?:[eE][-+]?[0-9]{{1,2}})?").fullmatch
    for mark in ".,"
}
_BLOCK = ("max", "min", "count")
_LAYOUTS = "Head three columns max, min and count, or give one column of turning points."


def _meaning(name: str) -> str:
    words = " ".join(re.findall(r"[^\W_]+", fold(name)))
    return next((key for key, names in _NAMES.items() if re.fullmatch(names, words)), "")


_VOCABULARY = Vocabulary(
    tuple(_NAMES), _meaning, lambda keys: "history" in keys or {"max", "min"} <= set(keys)
)


def read_spectrum(path: Path, options: FileOptions) -> Spectrum:
    # The collector would go over a million rows again and again, which doubles the time.
    collecting = gc.isenabled()
    gc.disable()
    try:
        return _read(path, options)
    finally:
        if collecting:
            gc.enable()


def _read(path: Path, options: FileOptions) -> Spectrum:
    others = ("materials", "add_materials", "prices", "stock")
    secondary = any(getattr(options, key, None) for key in others)
    table = read_table(path, options, _VOCABULARY, secondary=secondary)
    for statement in statements(options.column):
        if statement.key in _NAMES and statement not in table.applied:
            raise InputError(f"--column: no header is '{statement.header}' in {table.place()}.")
    table, columns = _columns(_without_comments(table))
    if not table.rows:
        raise InputError(f"{table.place()}: lists no loads. {_LAYOUTS}")
    mark = decimal_mark(table, columns, options.decimal)
    loads, kinds = zip(*(_loads(table, column, mark) for column in columns[:2]), strict=True)
    kind = _one_kind(table, set().union(*kinds))
    extremes = float(min(map(np.min, loads))), float(max(map(np.max, loads)))
    _require_plausible(table, extremes, kind)
    if len(columns) == 1:
        high, low, count = rainflow_cycles(loads[0])
    else:
        (high, low), count = loads, _counts(table, columns[2], mark)
        _refuse(table, low > high, None, "its min is above its max. Check the two columns.")
    if not (kept := (high - low > _SMALLEST * extremes[1]) & (count > 0)).any():
        raise InputError(f"{table.place()}: the load never varies, so it has no cycles. {_LAYOUTS}")
    points = len(table.rows) * (len(columns) == 1)
    return Spectrum(path.name, high[kept], low[kept], count[kept], extremes, kind, points)


def _without_comments(table: UserTable) -> UserTable:
    """A spreadsheet's error, such as #REF!, is no comment."""
    return replace(table, rows=[row for row in table.rows if str(row.cells[0])[:2] != "# "])


def _columns(table: UserTable) -> tuple[UserTable, list[Heading]]:
    """Those of max, min and count, or the one of a history."""
    found = {key: [item for item in table.headings if item.key == key] for key in _NAMES}
    keys = _BLOCK if found["max"] or found["min"] else ("history",)
    if keys != _BLOCK and found["count"] and not any(item.stated for item in found["history"]):
        raise InputError(f"{table.place()}: has counts, and no max and min. {_LAYOUTS}")
    if keys != _BLOCK and not found["history"]:
        table, found["history"] = _only_column(table)
    for key in keys:
        if not found[key]:
            raise InputError(f"{table.place()}: has no column '{key}'. {_LAYOUTS}")
        if len(rivals := found[key]) > 1:
            raise InputError(
                f"{table.place()}: {rivals[0].label} and {rivals[1].label} each give the {key}. "
                f"Choose one, such as {replace(rivals[0], name='').option(key)}."
            )
    if lost := [row for row in table.preamble if all(map(is_number, filter(None, row.cells)))]:
        raise InputError(f"{table.place(lost[0].number)}: has figures above the header. Move them.")
    width = max((len(line.cells) for line in table.header), default=len(table.headings))
    if table.dialect.delimiter:
        message = "has more cells than the header. Put a number with a decimal comma in quotes."
        _refuse(table, [any(row.cells[width:]) for row in table.rows], None, message)
    return table, [found[key][0] for key in keys]


def _only_column(table: UserTable) -> tuple[UserTable, list[Heading]]:
    """A history under any header, or none."""
    rows = _without_comments(replace(table, rows=[*table.preamble, *table.header])).rows
    headings = [item for item in table.headings if item.key != IGNORE]
    if any(re.match(r"[-+−.,]?\d", cell_text(row.cells[0])) for row in rows):
        # Values that carry their unit were taken for a header.
        table = replace(table, preamble=[], header=[], rows=[*rows, *table.rows])
        headings = [Heading(item.position, "", "") for item in headings]
    used = [item for item in headings if any(row.at(item.position) != "" for row in table.rows)]
    if len(used) > 1:
        raise InputError(
            f"{table.place()}: no column is known to hold the loads. {_LAYOUTS} Or name it, as in "
            f"{used[-1].option('history')}."
        )
    return table, used or headings[:1]


def _refuse(table: UserTable, where: Array, column: Heading | None, message: str) -> None:
    if np.any(where):
        raise InputError(
            f"{table.place(table.rows[int(np.argmax(where))].number, column)}: {message}"
        )


def _figures(table: UserTable, column: Heading, mark: str) -> tuple[Array, list[str]]:
    """Each row's number, and its own unit."""
    cells = [row.at(column.position) for row in table.rows]
    # A long history is nearly always plain numbers, which are read all at once.
    if all(type(cell) is str for cell in cells) and all(map(_PLAIN[mark], cells)):  # type: ignore[arg-type]
        return np.array([float(str(cell).replace(",", ".")) for cell in cells]), [""] * len(cells)
    values, units = [], []
    for row, cell in zip(table.rows, cells, strict=True):
        try:
            figure = read_figure(cell, mark)
            if figure is None or figure.low != figure.high or figure.rough or figure.currency:
                raise InputError(f"{quoted(cell)} is not one number. Give one, or remove the row.")
        except InputError as error:
            raise InputError(f"{table.place(row.number, column)}: {error}") from None
        values.append(figure.low)
        units.append(figure.unit)
    return np.array(values), units


def _unit(text: str) -> tuple[float, Kind | None]:
    if fold(text) in ("", "-", "1", "fraction", "%", "percent"):
        return 0.01 if fold(text) in ("%", "percent") else 1.0, None
    for kind in (FORCE, MOMENT, STRESS):
        try:
            return unit_factor(text, kind), kind
        except InputError:
            continue
    raise InputError(
        f"'{text}' is not a unit of force, moment or stress. Give one, or no unit for fractions of "
        "the service load."
    )


def _loads(table: UserTable, column: Heading, mark: str) -> tuple[Array, set[Kind | None]]:
    values, units = _figures(table, column, mark)
    with located(table.place(heading=column)):
        known = {unit: _unit(unit or column.unit) for unit in set(units)}
    if len(known) == 1:
        factor, kind = known[units[0]]
        return values * factor, {kind} if values.any() else set()
    values *= [known[unit][0] for unit in units]
    # Zero is the same in any unit.
    stated = {unit for unit, value in zip(units, values.tolist(), strict=True) if value}
    return values, {known[unit][1] for unit in stated}


def _one_kind(table: UserTable, kinds: set[Kind | None]) -> Kind | None:
    if len(kinds) > 1:
        names = " and ".join(sorted(kind.name if kind else "plain numbers" for kind in kinds))
        raise InputError(f"{table.place()}: mixes {names}. Give every load a unit of one kind.")
    return next(iter(kinds), None)


def _require_plausible(table: UserTable, extremes: tuple[float, float], kind: Kind | None) -> None:
    largest = max(map(abs, extremes))
    if kind is None and largest > GREATEST_FRACTION:
        raise InputError(
            f"{table.place()}: {largest:g} has no unit, so it would be that many times the service "
            f"load; the limit is {GREATEST_FRACTION}. Put the unit in the header, as in 'max [kN]' "
            "or 'load [%]'."
        )
    if extremes[1] <= 0:
        raise InputError(
            f"{table.place()}: has no value above zero. Give loads as positive where they act as "
            "the service load does, even if that is a compression."
        )
    if not _SMALLEST <= extremes[1] <= largest <= _LARGEST:
        raise InputError(f"{table.place()}: is far outside any real load. Check digits and unit.")


def _counts(table: UserTable, column: Heading, mark: str) -> Array:
    counts, units = _figures(table, column, mark)
    _refuse(table, list(map(bool, units)), column, "a count has no unit. Give a plain number.")
    impossible = (counts != 0) & ((counts < _SMALLEST) | (counts > _LARGEST))
    _refuse(table, impossible, column, "is not a count of cycles. Give zero or more, up to 1e15.")
    return counts
