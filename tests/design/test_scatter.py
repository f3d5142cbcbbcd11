"""Sampled odds against cases that can be integrated by hand."""

import math

import pytest
from pytest import approx
from scipy.stats import norm

import selector

HEADER = "name,yield_strength [MPa],toughness [MPa*sqrt(m)],toughness_mean [MPa*sqrt(m)],toughness_cov,density [kg/m^3],price [USD/kg]\n"


@pytest.fixture
def sampled(tmp_path):
    def call(rows, **options):
        (tmp_path / "table.csv").write_text(HEADER + rows)
        study = {"load": "100kN", "safety_factor": 1, "flaw": "1mm", "geometry_factor": 1}
        result = selector.rank(
            **study | {"samples": 100_000} | options, materials=tmp_path / "table.csv"
        )
        return {row["material"]: row for row in result.to_dict()["ranking"]}

    return call


def test_two_uniform_strengths(sampled):
    # B beats A only in the triangle of their overlap: 50² / 2 of 100 x 100.
    rows = sampled("A,550-650,200,,,7850,1\nB,500-600,200,,,7850,1\n")
    assert rows["B"]["probability_best"] == approx(0.125, abs=0.004)
    assert rows["A"]["probability_best"] + rows["B"]["probability_best"] == approx(1)
    band = [math.sqrt(4e5 / (math.pi * strength)) for strength in (645, 555)]
    assert [rows["A"]["diameter_p05_mm"], rows["A"]["diameter_p95_mm"]] == approx(band, rel=1e-3)


def test_normal_toughness_against_a_fixed_rival(sampled):
    rows = sampled("normal,3000,20-80,50,0.1,7850,1\nfixed,3000,55,,,7850,1\n")
    assert rows["normal"]["probability_best"] == approx(norm.sf(1), abs=0.004)
    assert rows["fixed"]["flags"] == ["no scatter"]
    assert rows["fixed"]["mass_p05_kg"] == rows["fixed"]["mass_p95_kg"]
    assert rows["fixed"]["mass_p05_kg"] == approx(rows["fixed"]["mass_kg"], rel=1e-9)


def test_price_is_sampled(sampled):
    rows = sampled("A,500,200,,,7850,1-5\nB,500,200,,,7850,2\n", by="cost")
    assert rows["A"]["probability_best"] == approx(0.25, abs=0.005)


def test_a_wide_normal_stays_positive(sampled):
    rows = sampled("wide,3000,20-80,50,0.9,7850,1\n", samples=5000)
    assert 0 < rows["wide"]["diameter_p05_mm"] < rows["wide"]["diameter_p95_mm"]


def test_the_seed_fixes_the_result(sampled):
    table = "A,550-650,200,,,7850,1\nB,500-600,200,,,7850,1\n"
    first, again, other = (sampled(table, samples=1000, seed=seed) for seed in (1, 1, 2))
    assert first == again != other
