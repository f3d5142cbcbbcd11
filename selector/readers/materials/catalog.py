"""The files that the options name, joined into one catalog."""

import gc
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace

from selector.catalog.corrosion import with_threshold
from selector.catalog.material import Catalog, Material
from selector.catalog.screening import fold
from selector.errors import InputError, suggestion
from selector.options import TableOptions
from selector.readers.materials import names
from selector.readers.materials.bands import has_limits, join_bands, overlap
from selector.readers.materials.file import MaterialFile, read_material_file
from selector.readers.materials.packaged import read_packaged_table
from selector.readers.materials.prices import apply_prices, read_price_file
from selector.readers.materials.problems import Finding, refusals, refuse, summarised
from selector.readers.tables import statements
from selector.readers.tables.cells import quoted
from selector.readers.tables.headers import IGNORE

# Those of a list of stock, and of a spectrum.
_OTHER_KEYS = ("size", "wall", "max", "min", "count", "history")


@dataclass(frozen=True)
class Survey:
    """A catalog, the user's files behind it, and all their problems. Any refusal bars its use."""

    catalog: Catalog
    files: Sequence[MaterialFile]
    problems: Sequence[Finding]


def load_catalog(options: TableOptions) -> Catalog:
    """The materials that the options ask for."""
    survey = survey_tables(options)
    refuse(survey.problems)
    return survey.catalog


@contextmanager
def _collector_paused() -> Iterator[None]:
    """A long table makes millions of objects and no cycles; looking for some is half the work."""
    running = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if running:
            gc.enable()


@_collector_paused()
def survey_tables(options: TableOptions) -> Survey:
    """As ``load_catalog``, but a table that can be found is never refused here."""
    _check_keys(options)
    paths = [path for path in (options.materials, *options.add_materials) if path]
    own = [read_material_file(path, options) for path in paths]
    tables = own
    if options.materials is None:
        tables = [read_packaged_table(), *own]
    quotes = [read_price_file(options.prices, options, bool(own))] if options.prices else []
    problems = [*_unapplied(options, own + quotes)]
    problems += [problem for file in tables + quotes for problem in file.problems]
    problems += [*_duplicates(tables), *_duplicates(quotes)]
    materials = [with_threshold(material) for file in tables for material in file.materials]
    origin = " and ".join(
        ["the built-in table"] * (not options.materials) + [path.name for path in paths]
    )
    priced: set[int] = set()
    if quotes and not refusals(problems):
        materials, priced = apply_prices(materials, quotes[0], problems)
        count = len({fold(materials[index].name) for index in priced})
        origin += f", with prices for {count:,} of them from {quotes[0].table.path.name}"
    currency = next((file.currency for file in quotes + own + tables if file.currency), "USD")
    problems += _drop_other_currencies(materials, tables, priced, currency)
    if all(material.fault for material in materials) and not refusals(problems):
        problems = [
            problem._replace(effect="refused") if problem.effect == "excluded" else problem
            for problem in problems
        ]
    catalog = Catalog(join_bands(materials), origin, currency, _warnings(problems))
    return Survey(catalog, own + quotes, problems)


def _warnings(problems: Sequence[Finding]) -> tuple[str, ...]:
    excluded = [f"{item.message} Row excluded." for item in problems if item.effect == "excluded"]
    of_rows = [item.message for item in problems if item.effect == "warning" and item.row]
    of_files = [item.message for item in problems if item.effect == "warning" and not item.row]
    return (*of_files, *summarised(excluded, "impossible values"), *summarised(of_rows, "warnings"))


def _check_keys(options: TableOptions) -> None:
    for statement in statements(options.column):
        if statement.key not in (*names.KEYS, *_OTHER_KEYS, IGNORE):
            near = names.meaning(statement.key)
            hint = suggestion(near or statement.key, names.KEYS)
            raise InputError(
                f"--column: '{statement.key}' is not a key.{hint} The usual ones are name, family, "
                f"{', '.join(names.USUAL)} and {IGNORE}."
            )


def _unapplied(options: TableOptions, files: Sequence[MaterialFile]) -> Iterator[Finding]:
    for statement in statements(options.column):
        if statement.key in (*_OTHER_KEYS, IGNORE):
            continue
        if not files:
            yield Finding(
                "refused", "--column: there is no table to apply it to. Give --materials."
            )
            return
        if not any(statement in file.table.applied for file in files):
            headers = [item.text for file in files for item in file.table.headings if item.text]
            hint = suggestion(statement.header, headers) or (
                f" The headers are {', '.join(map(quoted, headers[:20])) or 'missing'}."
            )
            places = " or ".join(file.table.place() for file in files)
            yield Finding(
                "refused", f"--column: no header is '{statement.header}' in {places}.{hint}"
            )


def _duplicates(files: Sequence[MaterialFile]) -> Iterator[Finding]:
    """Rows that share a name, unless they are bands of thickness in one file."""
    seen: dict[str, list[tuple[MaterialFile, int, Material]]] = {}
    for file in files:
        for row, material in zip(file.row_numbers, file.materials, strict=True):
            earlier = seen.setdefault(fold(material.name), [])
            earlier.append((file, row, material))
            if len(earlier) == 1:
                continue
            first = earlier[0]
            if first[0] is file and has_limits(first[2]) and has_limits(material):
                if clash := next(
                    (at for _, at, item in earlier[:-1] if overlap(item, material)), 0
                ):
                    message = (
                        f"{file.table.place(row)}: the thicknesses of '{material.name}' overlap "
                        f"those in row {clash}. Start each band where the one before it ends, or "
                        "give each row a name of its own."
                    )
                    yield Finding("refused", message, row)
                continue
            other = f"row {first[1]}" if first[0] is file else first[0].table.place(first[1])
            other = f"row {first[1]} of the built-in table" if first[2].built_in else other
            message = (
                f"{file.table.place(row)}: the name '{material.name}' is a duplicate of {other}. "
                f"{_renaming(file)}"
            )
            yield Finding("refused", message, row)


def _renaming(file: MaterialFile) -> str:
    if "thickness_min" in file.columns or "thickness_max" in file.columns:
        return "Give each row a name of its own, or each a band of thickness in one file."
    if "condition" not in file.columns or "name" not in file.columns:
        return "Give each row a name of its own."
    options = " ".join(file.columns[key][0].option("name") for key in ("name", "condition"))
    return f"Give each row a name of its own, or join two columns: {options}."


def _drop_other_currencies(
    materials: list[Material], tables: Sequence[MaterialFile], priced: set[int], currency: str
) -> list[Finding]:
    """Make unknown each price in another currency: no exchange rate is assumed."""
    problems, start = [], 0
    for file in tables:
        own = range(start, start := start + len(file.materials))
        if file.currency in ("", currency):
            continue
        lost = [index for index in own if index not in priced and materials[index].price]
        for index in lost:
            materials[index] = replace(
                materials[index],
                price=None,
                price_year=None,
                price_basis="",
                price_built_in=False,
                source_price="",
            )
        if count := len({fold(materials[index].name) for index in lost}):
            where = "the built-in table" if file.materials[0].built_in else file.table.place()
            message = (
                f"The prices in {file.currency} from {where} ({count:,} of them) cannot be "
                f"compared with {currency}, and are taken as unknown. Give them in {currency} with "
                "--prices."
            )
            problems.append(Finding("warning", message))
    return problems
