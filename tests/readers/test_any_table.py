"""However a table is written or damaged, the reader gives the right value or a clear error."""

import csv
import io
from contextlib import suppress
from decimal import Decimal

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from selector import InputError
from selector.options import FileOptions, TableOptions
from selector.readers.materials import load_catalog
from selector.readers.stock import read_stock

HEADER = ["Material", "Yield strength", "KIc", "Density"]
UNITS = ["", "MPa", "MPa m^0.5", "kg/m³"]


def figures(low, high):
    return st.integers(0, 3).flatmap(lambda places: st.decimals(low, high, places=places))


def spelled(value: Decimal, mark, group):
    return f"{value:,f}".translate({ord(","): group, ord("."): mark})


@settings(max_examples=400)
@given(
    rows=st.lists(
        st.tuples(figures(100, 2500), figures(1, 200), figures(900, 9000)), min_size=1, max_size=4
    ),
    marks=st.sampled_from([(".", ""), (".", ","), (",", ""), (",", "."), (",", "\u00a0")]),
    delimiter=st.sampled_from(",;\t"),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
    units=st.sampled_from(["header", "row", "cells"]),
    order=st.permutations(range(4)),
    title=st.booleans(),
    quoting=st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
)
def test_any_dialect(write, rows, marks, delimiter, encoding, units, order, title, quoting):
    # Between commas, a point in a number is a decimal point.
    assume((delimiter, marks[1]) != (",", "."))
    lines = [
        [f"Aço, nº {index}", *(spelled(x, *marks) for x in row)] for index, row in enumerate(rows)
    ]
    if units == "cells":
        lines = [HEADER] + [
            [" ".join(pair) for pair in zip(line, UNITS, strict=True)] for line in lines
        ]
    elif units == "row":
        lines = [HEADER, UNITS, *lines]
    else:
        lines.insert(0, [f"{a} ({b})" if b else a for a, b in zip(HEADER, UNITS, strict=True)])
    text = io.StringIO()
    writer = csv.writer(text, delimiter=delimiter, quoting=quoting)
    writer.writerows([["Candidates; rev 1.2, draft"], []] * title)
    writer.writerows([line[index] for index in order] for line in lines)
    path = write(text.getvalue().encode(encoding))
    try:
        catalog = load_catalog(TableOptions(materials=path))
    except InputError as error:
        assert "--decimal" in str(error)
        decimal = "point" if marks[0] == "." else "comma"
        catalog = load_catalog(TableOptions(materials=path, decimal=decimal))
    for index, (item, row) in enumerate(zip(catalog.materials, rows, strict=True)):
        assert (item.name, item.fault) == (f"Aço, nº {index}", "")
        found = [item.yield_strength.low / 1e6, item.toughness.low / 1e6, item.density.low]
        assert found == pytest.approx([float(value) for value in row], rel=1e-12)


PIECES = st.sampled_from(
    [
        *("name", "family", "yield", "KIc", "price", "paris_c", "paris_m", "diameter", "wall"),
        *(" min", " max", " cov", " [MPa]", " [MPa√m]", " [$/kg]", " [mm]", " [m;MPa√m]", "Metals"),
        *("1", "0", "50", "1.640", "1e308", "1e-320", "1/2", "²", "９", "٣", "sep=", "10^"),
        *',,,;;\t\n\n\n\r"-–±.%$€#()[]/ \0',
    ]
)
STARTS = [
    "",
    "name,yield [MPa],KIc [MPa√m]\nA,",
    "name;yield [MPa];KIc [MPa√m];price;paris_m;paris_c [m,MPa√m]\nA;5;5;",
    "diameter [mm]\n",
]


@settings(max_examples=500)
@given(
    start=st.sampled_from(STARTS), pieces=st.lists(PIECES, max_size=25), tail=st.binary(max_size=2)
)
def test_any_content_gives_sound_figures_or_an_input_error(write, start, pieces, tail):
    path = write((start + "".join(pieces)).encode() + tail)
    for options in (TableOptions(materials=path), TableOptions(materials=path, prices=path)):
        with suppress(InputError):
            for item in load_catalog(options).materials:
                for span in filter(None, (item.yield_strength, item.toughness, item.price)):
                    assert 0 < span.low <= span.high < 1e12
    with suppress(InputError):
        assert all(size > 0 for size, _ in read_stock(path, FileOptions()))
