"""Which column of a table holds which figure, when several could or none does."""

import re
from collections.abc import Sequence
from dataclasses import replace

from selector.catalog.properties import MATERIAL_PROPERTIES
from selector.catalog.screening import fold
from selector.errors import InputError
from selector.readers.materials import names
from selector.readers.materials.figures import EXAMPLE_UNITS, scale
from selector.readers.materials.problems import Finding
from selector.readers.tables import Heading, Row, UserTable, cell_text, is_unknown
from selector.readers.tables.cells import is_number
from selector.readers.tables.headers import IGNORE
from selector.units import STRESS

Columns = dict[str, list[Heading]]
"""The columns of each key. Only text may come from more than one."""

_OTHER_LOADING = re.compile(
    r"compres|shear|bearing|flex|bend|cisalh|corta|cizall|fatig|fadig|creep"
)
_BY_LOADING = {key for key, row in MATERIAL_PROPERTIES.items() if row.tensile}
_OTHER_STRENGTHS = {key for key, kind in names.KINDS.items() if kind is STRESS} - {"yield_strength"}
_MISSING = {
    "name": "no column of material names",
    "yield_strength": "no column of yield strength. Tensile or compressive strength is never "
    "taken for it",
    "toughness": "no column of plane-strain fracture toughness, K_IC",
}


def choose_columns(table: UserTable, required: Sequence[str], problems: list[Finding]) -> Columns:
    """The columns of each key. Rival and missing columns are added to ``problems``."""
    claims: Columns = {}
    for heading in table.headings:
        other_loading = names.figure_of(heading.key) in _BY_LOADING and _OTHER_LOADING.search(
            fold(heading.above)
        )
        if heading.key not in ("", IGNORE) and (heading.stated or not other_loading):
            claims.setdefault(heading.key, []).append(heading)
    columns = {key: _settle(table, key, rivals, problems) for key, rivals in claims.items()}
    columns = {key: chosen for key, chosen in columns.items() if chosen}
    if "name" in required and "name" not in columns:
        columns |= _unheaded_names(table)
    figures = set(map(names.figure_of, columns))
    for key in dict.fromkeys((*required, *names.USUAL, *names.KINDS)):
        if key not in figures and key not in names.SUPPLEMENTARY:
            problems += _absence(table, key, key in required, columns)
    problems += _overruled(table)
    return columns


def _settle(
    table: UserTable, key: str, rivals: list[Heading], problems: list[Finding]
) -> list[Heading]:
    if (
        len(rivals) == 1
        or key in ("note", "source", "unit")
        or (key in names.TEXTS and rivals[0].stated)
    ):
        return rivals
    filled = [item for item in rivals if _has_values(table, item)] or rivals[:1]
    if key in names.TEXTS:
        return [min(filled, key=lambda item: names.precedence(item.name))]
    # 'Toughness (J)' beside 'Toughness (MPa√m)' is another property.
    fitting = [item for item in filled if not item.unit or _unit_fits(item, key)] or filled[:1]
    if len(fitting) > 1:
        labels = " and ".join(item.label for item in fitting)
        first = fitting[0]
        alike = first.name == fitting[1].name
        choice = (replace(first, name="") if alike else first).option(key)
        message = f"{table.place()}: {labels} each give {key}. Choose one, such as {choice}."
        if names.figure_of(key) in names.SUPPLEMENTARY:
            problems.append(Finding("warning", f"{message} Until then it is unknown."))
            return []
        problems.append(Finding("refused", message))
    return fitting[:1]


def _has_values(table: UserTable, heading: Heading) -> bool:
    return not all(is_unknown(row.at(heading.position)) for row in table.rows)


def _unit_fits(heading: Heading, key: str) -> bool:
    try:
        scale(names.figure_of(key), heading.unit)
    except InputError:
        return False
    return True


def _unheaded_names(table: UserTable) -> Columns:
    """A first column of text without a header, as a data frame's index is written."""
    first = next((item for item in table.headings if _has_values(table, item)), None)
    if first is None or first.text or not table.header:
        return {}
    cells = [row.at(first.position) for row in table.rows[:100]]
    return {"name": [first]} if 2 * sum(map(is_number, cells)) < len(cells) else {}


def _absence(table: UserTable, key: str, required: bool, columns: Columns) -> list[Finding]:
    used = {item.position for items in columns.values() for item in items}
    spare = [item for item in table.headings if item.position not in used and item.key != IGNORE]
    alike = [
        item
        for item in spare
        if key in names.resembles(item.name)
        and not _OTHER_LOADING.search(fold(f"{item.above} {item.text}"))
        and (required or key == "toughness" or (item.unit and _unit_fits(item, key)))
    ]
    place = table.place(table.header[0].number if table.header else None)
    unit = EXAMPLE_UNITS.get(key, "")
    if alike:
        option = alike[0].option(key, "" if alike[0].unit else unit)
        remedy = f"If {alike[0].label} is the {key.replace('_', ' ')}, give {option}."
    elif required:
        header = f" [{unit}]" if unit else ""
        remedy = f'Add one headed "{key}{header}", or give --column "{key}=HEADER{header}".'
    else:
        return []
    cause = _MISSING.get(key, f"no column of {key.replace('_', ' ')}")
    return [Finding("refused" if required else "warning", f"{place}: {cause}. {remedy}")]


def _overruled(table: UserTable) -> list[Finding]:
    """Warnings where --column calls a strength the yield strength that its header says is not."""
    return [
        Finding(
            "warning",
            f"{table.place(None, item)}: is used as the tensile yield strength because --column "
            "says so, though its header names another strength.",
        )
        for item in table.headings
        if item.stated
        and names.figure_of(item.key) == "yield_strength"
        and (
            names.figure_of(names.meaning(item.name)) in _OTHER_STRENGTHS
            or _OTHER_LOADING.search(fold(item.name))
        )
    ]


def numeric_columns(columns: Columns) -> dict[Heading, str]:
    """Each column of figures, with its key."""
    words = (*names.TEXTS, *names.SWITCHES, *names.UNIT_COLUMNS)
    return {items[0]: key for key, items in columns.items() if key not in words}


def unit_columns(table: UserTable, columns: Columns) -> dict[str, list[Heading]]:
    """For each figure, the columns that give its unit row by row. 'Unit' follows its figure."""
    found: dict[str, list[Heading]] = {}
    for figure, key in (("price", "currency"), ("paris_c", "paris_units")):
        if key in columns:
            found[figure] = [columns[key][0]]
    for heading in columns.get("unit", ()):
        before = [item.key for item in table.headings[: heading.position] if item.key != "currency"]
        if before and (figure := names.figure_of(before[-1])) in names.KINDS:
            found.setdefault(figure, []).append(heading)
    return found


def units_beside(row: Row, headings: Sequence[Heading]) -> tuple[str, ...]:
    cells = (row.at(heading.position) for heading in headings)
    return tuple(cell_text(cell) for cell in cells if not is_unknown(cell))
