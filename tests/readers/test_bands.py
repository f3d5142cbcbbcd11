"""Bands of thickness in a user's table, and the columns whose faults never bar one."""

import pytest

import selector
from selector.catalog.material import Span

HEAD = "name,yield [MPa],KIc [MPa m^0.5]"
BANDED = f"{HEAD},thickness_min [in],thickness_max [in],shear strength [MPa],density [kg/m3],form\n"
PLATE = BANDED + (
    "P,400,25,1.001,2,,2810,plate\nQ,300,30,,,,,\np,450,22,,1,250,2800,sheet\nP,350,28,3,4,200,2800,\n"
)


def test_rows_of_one_name_are_one_material_thinnest_first(load):
    plate, other = load(PLATE).materials
    assert (plate.name, other.name, other.bands) == ("P", "Q", ())
    limits = [(band.thickness_min, band.thickness_max) for band in plate.bands]
    # The seam at 1.001 in is closed; the gap from 2 to 3 in is not.
    assert limits == [(None, 0.0254), (0.0254, 0.0508), pytest.approx((0.0762, 0.1016))]
    assert [(band.name, band.yield_strength.low) for band in plate.bands] == [
        ("P", 450e6),
        ("P", 400e6),
        ("P", 350e6),
    ]


def test_without_a_thickness_each_figure_is_on_the_safe_side(load):
    plate = load(PLATE).materials[0]
    assert (plate.yield_strength.low, plate.toughness.low, plate.density.low) == (350e6, 22e6, 2810)
    assert plate.shear_strength is None
    assert (plate.thickness_min, plate.thickness_max) == (None, 0.1016)
    assert plate.forms == ("plate", "sheet")


def test_ranges_that_cross_are_safe_on_either_basis(load):
    (plate,) = load(BANDED + "P,400,20-60,,1,,,\nP,400,30-34,1,2,,,").materials
    assert (plate.toughness.on("min"), plate.toughness.on("typical")) == (20e6, 32e6)


def test_one_row_with_a_limit_is_one_band(load):
    (bar,) = load(f"{HEAD},Max thickness (mm)\nB,900,60,76").materials
    assert [band.thickness_max for band in bar.bands] == [0.076]


@pytest.mark.parametrize(
    "rows",
    [
        "P,450,22,,1.5,,,\nP,400,25,1,2,,,",
        "P,450,22,1,,,,\nP,400,25,2,3,,,",
        "P,450,22,,,,,\nP,400,25,1,2,,,",
    ],
)
def test_bands_that_overlap_are_separate_materials(load, rows):
    catalog = load(BANDED + rows)
    assert [item.name for item in catalog.materials] == ["P (row 2)", "P (row 3)"]
    assert "overlap" in catalog.warnings[0]


def test_a_price_list_reaches_every_band(load, write):
    catalog = load(PLATE, prices=write("name,price [USD/kg]\nP,7", "prices.csv"))
    assert {band.price for band in catalog.materials[0].bands} == {Span(7, 7)}
    assert "prices for 1 of them" in catalog.origin


def test_a_users_row_is_the_users_whatever_it_says(load):
    (row,) = load(f"{HEAD},evidence,strength_evidence\nA,500,50,minimum,weak").materials
    assert (row.evidence, row.strength_evidence) == ("user", "user")


@pytest.mark.parametrize(
    ("headers", "cells"),
    [
        ("Elongation", "12"),
        ("Elongation (%)", "good"),
        ("Elongation (%)", "0"),
        ("Elongation (mm)", "3"),
        ("Elongation (%),Elongation at break (%)", "12,14"),
        ("Elongation min (%),Elongation max (%)", "14,12"),
        ("Elongation (%)", '"12,5"'),
        ("Thickness", "12"),
        ("Thickness min,Thickness max", "1,2"),
        ("Thickness min (mm),Thickness max (mm)", "20,10"),
        ("Shear modulus", "80"),
        ("Shear modulus (GPa)", "80000"),
        ("Shear strength (MPa)", "90000"),
        ("Fatigue limit (cycles)", "1e7"),
        ("Hardenability", "high"),
        ("KISCC (MPa m^0.5)", "-3"),
    ],
)
def test_a_supplementary_column_never_bars_a_table_or_a_row(load, headers, cells):
    (row,) = load(f"{HEAD},{headers}\nA,500,50.5,{cells}").materials
    assert (row.fault, row.yield_strength.low, row.toughness.low) == ("", 500e6, 50.5e6)


def test_a_supplementary_figure_that_is_not_read_draws_a_warning(load):
    catalog = load(f"{HEAD},Shear modulus\nA,500,50,80\nB,500,50,81")
    assert catalog.materials[0].shear_modulus is None
    assert len(catalog.warnings) == 1
    assert "no unit" in catalog.warnings[0]


@pytest.mark.parametrize("heading", ["Transverse", "Longitudinal"])
def test_a_heading_over_the_only_yield_column_leaves_it_the_yield(load, heading):
    text = f",{heading},\nname,Yield strength [MPa],KIc [MPa m^0.5]\nA,500,50"
    assert load(text).materials[0].yield_strength.low == 500e6


def test_the_sheet_shows_each_band(write):
    text = " ".join(selector.materials("P", materials=write(PLATE)).to_text().split())
    for band in ("up to 25.4 mm 450 22", "over 25.4 up to 50.8 mm 400 25"):
        assert band in text
