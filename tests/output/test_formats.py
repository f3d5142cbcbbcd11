"""Every format holds the same numbers, and keeps users' text as text."""

import csv
import io

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import selector
from selector.formatting import number
from tests.studies import EXAMPLE, logarithmic, studies

NAMES = ["=1+1", "@x", "<b>&$a_1$", r"50% \input{x} #1|*y*"]


@pytest.fixture
def hostile(tmp_path):
    with (tmp_path / "table.csv").open("w", newline="") as file:
        header = ["name", "yield_strength [MPa]", "toughness [MPa*sqrt(m)]"]
        csv.writer(file).writerows([header, *([name, 900 - i, 90] for i, name in enumerate(NAMES))])
    return selector.rank(
        load="1e5 N", safety_factor=2, flaw="1mm", materials=tmp_path / "table.csv"
    )


def test_names_in_text_formats(hostile):
    assert [row["material"] for row in hostile.to_dict()["ranking"]] == NAMES
    rows = list(csv.DictReader(io.StringIO(hostile.to_text("csv"))))
    assert [row["material"] for row in rows] == ["'=1+1", "'@x", *NAMES[2:]]
    assert r"&lt;b&gt;&amp;\$a\_1\$" in hostile.to_text("markdown")
    assert r"#1\|\*y\*" in hostile.to_text("markdown")
    assert r"50\% \textbackslash{}input\{x\} \#1" in hostile.to_text("latex")
    assert "<b>" not in hostile._repr_html_()


def test_names_and_numbers_in_a_workbook(hostile, tmp_path):
    hostile.save(tmp_path / "out.xlsx")
    sheet = openpyxl.load_workbook(tmp_path / "out.xlsx")["Ranking"]
    assert [(cell.value, cell.data_type) for cell in sheet["B"][1:]] == [
        (name, "s") for name in NAMES
    ]
    assert (sheet["D1"].value, sheet["D2"].value) == (
        "Area for yield [mm²]",
        pytest.approx(2e5 / 900),
    )
    assert sheet.freeze_panes == "A2"


def test_us_units_change_tables_and_csv_but_not_json(cli):
    assert "0.9946" in cli("rank", EXAMPLE, "--units", "us").out
    row = next(
        csv.DictReader(io.StringIO(cli("rank", EXAMPLE, "--units", "us", "--format", "csv").out))
    )
    assert float(row["mass_lb"]) == pytest.approx(3.9343 / 0.45359237, rel=1e-4)
    found = cli("rank", EXAMPLE, "--units", "us", "--format", "json").json
    assert (found["schema"], found["ranking"][0]["mass_kg"]) == (1, pytest.approx(3.9343, rel=1e-4))


@given(logarithmic(1e-7, 1e12), st.integers(1, 6))
def test_a_size_is_never_shown_too_small_nor_a_capacity_too_large(value, digits):
    assert (
        value * (1 - 1e-9) <= float(number(value, digits, "up")) <= value * (1 + 10 ** (1 - digits))
    )
    assert float(number(value, digits, "down")) <= value * (1 + 1e-9)


@settings(max_examples=12)
@given(studies(method="lefm"), st.sampled_from(["si", "us"]), st.sampled_from([None, 50]))
def test_any_ranking_fits_80_columns(options, units, samples):
    result = selector.rank(**options, units=units, samples=samples, mass_value="9 USD/kg", top=0)
    assert max(map(len, result.to_text().splitlines())) <= 80
    assert " nan" not in result.to_text()
