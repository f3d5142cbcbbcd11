"""Life against closed forms and adaptive quadrature, and sizing for it."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad
from scipy.optimize import brentq

import selector
from selector import mechanics
from selector.mechanics.growth import integrate_life

PLATE = {"geometry_factor": 1.12, "flaw": "1mm", "stress": "200MPa", "toughness": "60 MPa√m"}
TABLE = """\
name,yield_strength [MPa],toughness [MPa*sqrt(m)],"paris_c [m,MPa*sqrt(m)]",paris_m
with constants,1420,87.4,1.35e-10,2.25
without,1640,50,,
"""


def closed_form(coefficient, exponent, swing, start, end, factor=1.12):
    rate = coefficient * (factor * swing * math.sqrt(math.pi)) ** exponent
    power = 1 - exponent / 2
    return (end**power - start**power) / (rate * power) if power else math.log(end / start) / rate


def critical(stress, toughness=60, factor=1.12):
    return (toughness / (factor * stress)) ** 2 / math.pi


def life(**options):
    return selector.check(**options).to_dict()["life_cycles"]


@pytest.mark.filterwarnings("ignore:paris_c gives")
@pytest.mark.parametrize("exponent", [1.2, 2, 2.0000001, 2.25, 3, 4, 8, 15])
@pytest.mark.parametrize("flaw", [1e-6, 1e-3, 0.02])
def test_constant_y(exponent, flaw):
    found = life(**PLATE | {"flaw": f"{flaw} m"}, paris_c=1e-11, paris_m=exponent)
    assert found == approx(closed_form(1e-11, exponent, 200, flaw, critical(200)), rel=1e-7)


@pytest.mark.parametrize(
    ("units", "coefficient"),
    [
        ("mm,MPa*sqrt(m)", 6.9e-9),
        ("mm/cycle,N/mm^1.5", 6.9e-9 / 1000**1.5),
        ("in,ksi*sqrt(in)", 6.9e-12 / 0.0254 * 1.0988435**3),
    ],
)
def test_paris_units(units, coefficient):
    found = life(**PLATE, paris_c=coefficient, paris_m=3, paris_units=units)
    assert found == approx(closed_form(6.9e-12, 3, 200, 1e-3, critical(200)), rel=1e-6)


@pytest.mark.parametrize(
    ("cycle", "swing"),
    [
        ({"load_ratio": 0.5}, 100),
        ({"stress_range": "100MPa"}, 100),
        ({"stress": None, "stress_range": "100MPa", "load_ratio": 0.5}, 100),
        ({"load_ratio": 0.5, "walker_exponent": 0.6}, 200 * 0.5**0.6),
        ({"load_ratio": -1}, 400),
    ],
)
def test_load_ratio_and_walker(cycle, swing):
    found = life(**PLATE | cycle, paris_c=1e-11, paris_m=3)
    assert found == approx(closed_form(1e-11, 3, swing, 1e-3, critical(200)), rel=1e-7)


def test_life_ends_when_the_factored_load_would_break_the_part():
    found = life(**PLATE, safety_factor=2, paris_c=1e-11, paris_m=3)
    assert found == approx(closed_form(1e-11, 3, 200, 1e-3, critical(400)), rel=1e-7)
    assert life(**PLATE, safety_factor=5, paris_c=1e-11, paris_m=3) == 0


@pytest.mark.parametrize(
    ("options", "factor", "largest"),
    [
        ({"crack": "center", "width": "50mm"}, lambda a: mechanics.center_crack(a, 0.05), 0.0249),
        ({"crack": "edge", "width": "30mm"}, lambda a: mechanics.edge_crack(a, 0.03), 0.029),
        ({"diameter": "20mm"}, lambda a: mechanics.ring_crack(a, 0.02), 0.0099),
        (
            {"crack": "straight", "diameter": "30mm"},
            lambda a: mechanics.straight_crack(a, 0.03),
            0.015,
        ),
        (
            {"crack": "hole-one", "hole_radius": "3mm"},
            lambda a: mechanics.hole_crack(a, 0.003, math.inf),
            1,
        ),
    ],
)
def test_size_dependent_y(options, factor, largest):
    def intensity(a):
        return factor(a) * 200 * math.sqrt(math.pi * a)

    end = brentq(lambda a: intensity(a) - 60, 1e-3, largest, xtol=1e-15)
    expected = quad(lambda a: 1 / (1e-11 * intensity(a) ** 3), 1e-3, end, epsrel=1e-9, limit=200)[0]
    found = life(**PLATE | {"geometry_factor": None} | options, paris_c=1e-11, paris_m=3)
    # The corners of a tabulated Y cost the integral a digit.
    assert found == approx(expected, rel=1e-5 if options.get("crack") == "straight" else 1e-6)


def test_a_corner_of_y_is_not_missed_wherever_it_lies():
    # The rate is a² up to a = 2 and then a⁴/4, so the life has a closed form.
    ends = np.geomspace(1.5, 6, 4001)
    exact = 1 - 1 / np.minimum(ends, 2) + 4 / 3 * (1 / 8 - np.maximum(ends, 2) ** -3)

    def lives(against=None):
        return integrate_life(
            lambda a, _: np.maximum(a**2, a**4 / 4), None, np.ones(len(ends)), ends, against
        )

    assert lives() == approx(exact, rel=2e-5)
    # Where only a verdict is wanted, it is right however near the life is to the one required.
    for ratio in (0.7, 0.99, 0.9999, 1.0001, 1.01, 1.3):
        assert ((lives(exact * ratio) > exact * ratio) == (ratio < 1)).all()


def test_a_life_that_ends_with_the_solution_is_a_lower_bound():
    result = selector.check(
        crack="thumbnail", diameter="10mm", flaw="1mm", stress="20MPa", toughness="150 MPa√m",
        paris_c=1e-11, paris_m=3,
    )  # fmt: skip
    assert result.to_dict()["life_is_lower_bound"] is True
    assert result.to_dict()["critical_flaw_mm"] is None
    assert "at least" in repr(result)


def test_sizing_for_cycles(tmp_path):
    (tmp_path / "table.csv").write_text(TABLE)
    found = selector.rank(
        load="177.92kN", safety_factor=2, flaw="0.5mm", geometry_factor=1, cycles=5000,
        materials=tmp_path / "table.csv",
    ).to_dict()  # fmt: skip

    def spare(stress):
        return closed_form(1.35e-10, 2.25, stress, 5e-4, critical(2 * stress, 87.4, 1), 1) - 20000

    (row,) = found["ranking"]
    assert row["governing"] == "growth"
    assert row["area_mm2"] == approx(177920 / brentq(spare, 100, 1000), rel=1e-7)
    assert "no Paris constants" in found["excluded"][0]["reason"]


def test_class_constants_are_flagged_only_where_growth_governs():
    def flags(cycles):
        study = {
            "load": "100kN",
            "safety_factor": 2,
            "flaw": "0.2mm",
            "crack": "ring",
            "only": "4340 tempered 425 C",
        }
        return selector.rank(**study, cycles=cycles).to_dict()["ranking"][0]["flags"]

    assert (flags(1), flags(1e5)) == ([], ["class growth data"])


@pytest.mark.parametrize("exponent", [1.5, 2, 3, 4])
@pytest.mark.parametrize("grown", [1.001e-3, 3e-3, 0.02])
def test_flaw_after_cycles_at_constant_y(exponent, grown):
    cycles = closed_form(1e-11, exponent, 200, 1e-3, grown)
    result = selector.check(**PLATE, paris_c=1e-11, paris_m=exponent, cycles=cycles)
    assert result.flaw_after_cycles_mm == approx(grown * 1e3, rel=1e-6)


def test_flaw_after_cycles_follows_y_and_is_none_once_broken():
    part = {"stress": "200MPa", "crack": "edge", "width": "30mm", "flaw": "1mm"}
    part |= {"toughness": "60 MPa√m", "paris_c": 1e-11, "paris_m": 3}
    grown = selector.check(**part, cycles=40_000).flaw_after_cycles_mm
    assert grown > 2
    assert life(**part) - life(**part | {"flaw": f"{grown} mm"}) == approx(40_000, rel=1e-6)
    assert selector.check(**part, cycles=1.01 * life(**part)).flaw_after_cycles_mm is None
