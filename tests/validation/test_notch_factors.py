"""Kt against published values, and against the runs of ``python -m validation.notches``."""

import numpy as np
import pytest

import selector
from selector.mechanics import notches
from tests.validation.factors import assert_errors, table

RUNS = table("notches")
LOADS = ("tension", "bending", "torsion")
FITS = {"groove": notches.GROOVE, "shoulder": notches.SHOULDER}


def shapes(runs):
    """The small diameter, the depth and the radius."""
    depth = (0.5 * runs["relative_depth"] / (1 - runs["relative_depth"])).to_numpy()
    return 1.0, depth, depth / runs["sharpness"].to_numpy()


def test_the_runs_give_the_classical_limits_of_a_tiny_semicircular_groove():
    (found,) = RUNS.query("relative_depth == 0.001")[list(LOADS)].to_numpy()
    assert found == pytest.approx([3.065, 3.065, 2], rel=0.004)


def test_a_mesh_twice_as_fine_changes_little():
    both = RUNS.merge(RUNS.query("fineness == 2"), on=list(RUNS.columns[:3])).query(
        "fineness_x == 1"
    )
    assert len(both) == 4
    for load in LOADS:
        assert_errors(both[f"{load}_x"], both[f"{load}_y"], -0.4, 0.4)


@pytest.mark.parametrize(
    ("notch", "low", "high", "handbook"), [("groove", -3, 6.4, -13), ("shoulder", -2.4, 6.7, -26)]
)
def test_shoulders_and_grooves(notch, low, high, handbook):
    runs = RUNS.query("notch == @notch and fineness == 1 and relative_depth >= 0.02")
    assert len(runs) == 42
    expected = [runs[load] for load in LOADS]
    taken = [notches.bar_notch_kt(fits, *shapes(runs)) for fits in FITS[notch]]
    assert_errors(taken, expected, low, high)
    alone = [notches.handbook_kt(fits, *shapes(runs)) for fits in FITS[notch][:2]]
    assert 100 * np.min(np.divide(alone, expected[:2]) - 1) == pytest.approx(handbook, abs=0.5)


@pytest.mark.parametrize(
    ("option", "load", "low", "high"),
    [("stress", "tension", -4.5, 18), ("bending_stress", "bending", 0, 26)],
)
def test_ring_crack_in_a_groove(option, load, low, high):
    runs = table("groove-cracks")
    found = [
        selector.check(
            **{option: "100 MPa"},
            diameter="1 m",
            notch="groove",
            notch_depth=f"{depth} m",
            notch_radius=f"{radius} m",
            flaw=f"{crack} m",
        ).geometry_factor
        for depth, radius, crack in zip(*shapes(runs)[1:], runs["crack"], strict=True)
    ]
    assert_errors(found, runs[load], low, high)


def test_pilkey_example_6_1():
    shape = (0.049, 0.0105, 0.007)
    found = [notches.handbook_kt(fits, *shape) for fits in notches.GROOVE[1:]]
    assert found == pytest.approx([1.78, 1.41], abs=0.005)


@pytest.mark.parametrize(("wall", "radius", "kt"), [(20, 6.25, 2.83), (5, 7.5, 3.03)])
def test_cross_hole_in_bending_against_shigley_table_a_16(wall, radius, kt):
    tube = {"diameter": "100 mm", "thickness": f"{wall} mm", "moment": "1 kN*m", "flaw": "0 mm"}
    found = selector.check(**tube, notch="cross-hole", notch_radius=f"{radius} mm")
    assert found.kt["bending"] == pytest.approx(kt, abs=0.005)
