"""The line between yield and fracture, against its closed form and against the sizing."""

import math
from pathlib import Path

import numpy as np
import pytest

import selector

EXAMPLE = Path(__file__).parents[2] / "examples" / "landing-gear.toml"
LOADED = {"load": "177.92 kN", "safety_factor": 4, "flaw": "1.5 mm"}
BENT = {"load": None, "moment": "2000 N*m"}
PLATE, TUBE = {"width": "80 mm"}, {"wall_ratio": 12}
PARTS = [
    {"geometry_factor": 1.12},
    {},
    {"flaw": "4 mm", "load": "20 kN"},
    {"crack": "thumbnail"},
    {"crack": "straight", **BENT},
    {"crack": "embedded", "yield_factor": 1.5},
    {"flaw": None, "ndt": "penetrant"},
    {"flaw": None, "ndt": "penetrant", "load": "30 kN", **PLATE},
    {"crack": "center", **PLATE},
    {"crack": "hole-two", "hole_radius": "5 mm", **PLATE},
    {"crack": "surface", "flaw_length": "6 mm", **PLATE, **BENT},
    {"crack": "through", **TUBE},
    TUBE,
    {"stock": "metric", "basis": "typical"},
    {"method": "irwin", "state": "plane-stress"},
    {"method": "irwin", "geometry_factor": 1},
    {"method": "irwin", "flaw": "1 mm"},
    {"method": "irwin", "flaw": None, "ndt": "penetrant"},
    {"method": "dugdale", "yield_factor": 5},
    {"method": "fad", "yield_factor": 5},
]


@pytest.fixture(scope="module")
def scattered(tmp_path_factory):
    """Materials all over the plane, with nothing but strength and toughness to tell them apart."""
    generator = np.random.default_rng(3)
    strengths, toughnesses = np.exp(generator.uniform((5, 2.5), (7.7, 5.5), (150, 2))).T
    rows = [f"m{i},{s},{k}" for i, (s, k) in enumerate(zip(strengths, toughnesses, strict=True))]
    path = tmp_path_factory.mktemp("tables") / "scattered.csv"
    path.write_text("\n".join(["name,yield_strength [MPa],toughness [MPa*sqrt(m)]", *rows]))
    return path


@pytest.mark.parametrize("load", [None, "1 kN", "5 MN"])
@pytest.mark.parametrize(("on_yield", "on_fracture"), [(2, 2), (1.5, 3)])
def test_a_constant_factor_gives_the_closed_form(five_alloys, load, on_yield, on_fracture):
    line = selector.chart(
        materials=five_alloys,
        load=load,
        safety_factor=on_yield,
        fracture_factor=on_fracture,
        flaw="0.2 mm",
        geometry_factor=1.12,
    ).to_dict()["boundary"]
    slope = on_fracture / on_yield * 1.12 * math.sqrt(math.pi * 0.2e-3)
    assert [point["yield_strength_mpa"] for point in line] == [345, 495, 910, 1420, 1640]
    for point in line:
        assert point["toughness_mpa_sqrt_m"] == pytest.approx(slope * point["yield_strength_mpa"])


@pytest.mark.parametrize("part", PARTS, ids=str)
def test_every_material_is_on_the_side_that_governs_it(scattered, part):
    options = LOADED | part | {"materials": scattered}
    ranked = selector.rank(**options).to_dict()["ranking"]
    governing = {row["material"]: row["governing"] for row in ranked}
    chart = selector.chart(**options).to_dict()
    line = {row.pop("yield_strength_mpa"): row.values() for row in chart["boundary"]}
    assert set(governing.values()) == {"yield", "fracture"}
    assert [row["material"] for row in chart["materials"]] == list(governing)
    for row in chart["materials"]:
        crossed = sum(row["y_mpa_sqrt_m"] >= at for at in line[row["x_mpa"]] if at)
        if governing[row["material"]] != ("yield" if crossed % 2 else "fracture"):
            # The line is for a ductile material, and a brittle one feels the Kt of a hole.
            assert "hole_radius" in part
            assert row["y_mpa_sqrt_m"] < 15
            assert any("does not tell what governs" in note for note in chart["notes"])


def test_a_material_that_something_else_governs_is_pointed_out():
    result = selector.chart(EXAMPLE, compression="150 kN", length="1 m")
    assert any("does not tell what governs" in note for note in result.to_dict()["notes"])
    assert "buckling" in set(result.to_frame()["governing"])


def test_the_line_of_an_assessment_diagram_says_whose_it_is():
    result = selector.chart(EXAMPLE, method="fad").to_dict()
    assert any(result["materials"][0]["material"] in note for note in result["notes"])


@pytest.mark.parametrize("options", [{}, {"geometry_factor": 1, "method": "fad"}])
def test_a_line_that_depends_on_size_needs_a_load(options):
    with pytest.raises(selector.InputError, match="needs a load"):
        selector.chart(flaw="1 mm", **options)


@pytest.mark.filterwarnings("error::RuntimeWarning")
@pytest.mark.parametrize("fixed", [{"diameter": "90 mm"}, {"bore": "70 mm"}], ids=str)
def test_a_tube_whose_wall_cannot_be_thick_enough_for_a_weak_material(fixed):
    loads = {"load": "100 kN", "torque": "1 kN*m", "pressure": "20 MPa", "safety_factor": 1.5}
    chart = selector.chart(only=["7075-T651", "2024-T3"], flaw="1 mm", **loads, **fixed).to_dict()
    line = {row["yield_strength_mpa"]: row["toughness_mpa_sqrt_m"] for row in chart["boundary"]}
    assert {row["governing"] for row in chart["materials"]} == {"yield", "fracture"}
    for row in chart["materials"]:
        above = row["y_mpa_sqrt_m"] >= (line[row["x_mpa"]] or math.inf)
        assert row["governing"] == ("yield" if above else "fracture")
