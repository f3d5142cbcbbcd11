"""Stretch, against a solutions manual's steel tie (seen at second hand) and F L / (E A)."""

import math

import pytest

import selector

TIE = {"load": "30 kN", "length": "6 m", "max_stretch": "5 mm", "flaw": "0 mm", "safety_factor": 1}


@pytest.fixture
def steel(tmp_path):
    path = tmp_path / "steel.csv"
    path.write_text(
        "name,yield_strength [MPa],toughness [MPa*sqrt(m)],modulus [GPa]\nsteel,180,100,200\nunknown,900,100,\n"
    )
    return path


def test_stretch_governs_the_tie(steel, cli):
    found = cli("rank", "--load=30kN", "--length=6m", "--max-stretch=5mm", "--flaw=0mm", "--safety-factor=1", "--materials", steel, "--format=json").json  # fmt: skip
    (row,) = found["ranking"]
    assert row["diameter_mm"] == pytest.approx(15.14, abs=0.005)
    assert row["governing"] == "stiffness"
    assert found["excluded"] == [
        {"material": "unknown", "reason": "no modulus, which stiffness needs"}
    ]


def test_the_limit_takes_no_safety_factor(steel):
    row = selector.rank(TIE, materials=steel, safety_factor=1.05).best
    assert row.area_mm2 == pytest.approx(30e3 * 6000 / (200e3 * 5))


def test_check_gives_the_stretch_with_or_without_a_limit():
    part = {"load": "30 kN", "length": "6 m", "diameter": "15 mm", "flaw": "0 mm", "modulus": "200 GPa", "yield_strength": "180 MPa"}  # fmt: skip
    stretch = 30e3 * 6000 / (200e3 * math.pi * 15**2 / 4)
    free, limited = selector.check(**part), selector.check(**part, max_stretch="5 mm")
    assert [free.stretch_mm, limited.stretch_mm] == pytest.approx([stretch] * 2)
    assert (free.holds, limited.holds) == (True, False)
    assert limited.margins["stiffness"] == pytest.approx(5 / stretch - 1)


def test_a_limit_needs_a_length(steel):
    with pytest.raises(selector.InputError, match="max_stretch needs length"):
        selector.rank(TIE | {"length": None}, materials=steel)
