"""The built-in table, read without the checks that a user's table needs.

Those would be a third of the time that a command takes. A test reads it both ways.
"""

import csv
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import Any

from selector.catalog.material import Material, Span, data_file
from selector.quantities import paris_coefficient
from selector.readers.materials import names
from selector.readers.materials.figures import scale
from selector.readers.materials.file import MaterialFile
from selector.readers.materials.forms import forms_of
from selector.readers.tables import UserTable
from selector.readers.tables.grid import Dialect

_Column = Sequence[Any]


@cache
def read_packaged_table() -> MaterialFile:
    path = data_file("materials.csv")
    with path.open(encoding="utf-8", newline="") as file:
        headers, *rows = csv.reader(file)
    fields = dict(_fields(dict(zip(headers, zip(*rows, strict=True), strict=True))))
    fields["forms"] = [forms_of(form) for form in fields["form"]]
    fields["ceramic"] = [kind == "fracture" for kind in fields["strength_kind"]]
    fields["price_built_in"] = [price is not None for price in fields["price"]]
    materials = tuple(
        Material(**dict(zip(fields, values, strict=True)), built_in=True)
        for values in zip(*fields.values(), strict=True)
    )
    table = UserTable(path, Dialect(), (), (), (), (), ())
    return MaterialFile(table, {}, ".", materials, range(2, len(rows) + 2), (), "USD", ())


def _fields(columns: Mapping[str, Sequence[str]]) -> Iterator[tuple[str, _Column]]:
    """Each field of ``Material`` that the table has, with its value in every row."""
    figures: dict[str, _Column] = {}
    units = {}
    for header, cells in columns.items():
        key, _, unit = header.removesuffix("]").partition(" [")
        if key in names.TEXTS:
            yield names.FIELDS.get(key, key), cells
        elif key in names.SWITCHES:
            yield key, [cell == "yes" if cell else None for cell in cells]
        else:
            factor = scale(names.figure_of(key), unit)[0] if unit else 1
            number = int if key == "price_year" else float
            figures[key], units[key] = (
                [number(cell) * factor if cell else None for cell in cells],
                unit,
            )
    laws = list(zip(figures["paris_c"], figures["paris_m"], strict=True))
    in_si = {law: law[0] and paris_coefficient(*law, units["paris_c"]) for law in set(laws)}
    figures["paris_c"] = [in_si[law] for law in laws]
    yield from ((key, figures[key]) for key in names.NUMBERS if key in figures)
    unknown = [None] * len(laws)
    for key in set(names.SPANS) - {names.ENERGY}:
        parts = [figures.get(f"{key}_{part}", unknown) for part in names.PARTS]
        if key in figures:
            parts[:2] = figures[key], figures[key]
        yield key, [ends[0] and Span(*ends) for ends in zip(*parts, strict=True)]
