import math
import re
import subprocess
import sys

import pint
import pytest
from pytest import approx

import selector
from selector.catalog.material import data_file
from tests.studies import BAR, EXAMPLE

STUDY = {"load": "177920 N", "safety_factor": 4, "flaw": "0.5 mm", "geometry_factor": 1}
GAPS = """\
name,family,yield_strength [MPa],toughness [MPa*sqrt(m)],ultimate_strength [MPa],modulus [GPa],density [kg/m^3],price [USD/kg]
whole,steel,800-1000,90-110,1100,200,7800,1-3
no toughness,steel,2000,,,,7800,1
no yield,steel,,200,2100,,7800,1
no density,steel,950,100,,,,1
no price,steel,940,100,,,7800,
brittle,metal,3000,14.9,,,100,0.1
"""


@pytest.fixture
def gaps(tmp_path):
    (tmp_path / "gaps.csv").write_text(GAPS)
    return {**STUDY, "materials": tmp_path / "gaps.csv"}


def ranked(**options):
    return selector.rank(**options).to_dict()["ranking"]


def names(**options):
    return [row["material"] for row in ranked(**options)]


def reasons(**options):
    return {
        row["material"]: row["reason"] for row in selector.rank(**options).to_dict()["excluded"]
    }


def test_margins_critical_and_transition_flaw(five_alloys):
    first, second = ranked(**STUDY, materials=five_alloys)[:2]
    assert first["margins"] == approx({"yield": 0, "fracture": 501.18 / 322.73 - 1}, abs=1e-4)
    assert second["margins"] == approx({"yield": 564.12 / 433.95 - 1, "fracture": 0}, abs=1e-4)
    assert first["critical_flaw_mm"] == approx(1e3 * (87.4 / 1420) ** 2 / math.pi)
    assert second["critical_flaw_mm"] == approx(0.5)
    assert second["transition_flaw_mm"] == approx(1e3 * (50 / 1640) ** 2 / math.pi)


def test_default_crack_is_the_ring_at_the_diameter_solved_for(five_alloys):
    (row,) = ranked(**STUDY | {"geometry_factor": None}, materials=five_alloys, only="260")
    z = 1 - 1 / row["diameter_mm"]
    factor = 0.5 * (1 + z / 2 + 0.375 * z**2 - 0.363 * z**3 + 0.731 * z**4) / z**1.5
    assert factor * 711680 / row["area_mm2"] * math.sqrt(math.pi * 0.0005) == approx(50)


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({"by": "mass"}, "Ti-6Al-4V"),
        ({"by": "cost"}, "4340 tempered 425 C"),
        ({"by": "value", "mass_value": "350 USD/kg"}, "4340 tempered 425 C"),
        ({"by": "value", "mass_value": "$360/kg"}, "Ti-6Al-4V"),
        ({"by": "mass", "max_diameter": "3cm"}, "4340 tempered 425 C"),
        ({"by": "mass", "max_cost": 100}, "4340 tempered 425 C"),
        ({"max_mass": "3.5kg"}, "Ti-6Al-4V"),
        ({"by": "mass", "min_toughness": "56 MPa√m"}, "4340 tempered 425 C"),
        ({"family": "Aluminum"}, "7075-T651"),
    ],
)
def test_orders_and_screens(five_alloys, options, expected):
    result = selector.rank(**STUDY, materials=five_alloys, **options).to_dict()
    assert result["ranking"][0]["material"] == expected
    assert len(result["ranking"]) + len(result["excluded"]) == 5


def test_front_and_the_value_of_mass_at_which_each_wins(five_alloys):
    front = [row for row in ranked(**STUDY, materials=five_alloys) if row["pareto"]]
    steel, titanium = 711680 / 1420e6 * 7850, 711680 / 910e6 * 4430
    turn = approx((titanium * 49.6 - steel * 1.45) / (steel - titanium))
    assert [(row["wins_from_per_kg"], row["wins_to_per_kg"]) for row in front] == [
        (0, turn),
        (turn, None),
    ]


def test_a_missing_figure_is_never_zero(gaps):
    rows = {row["material"]: row for row in ranked(**gaps)}
    assert (rows["no density"]["mass_kg"], rows["no price"]["cost"]) == (None, None)
    assert reasons(**gaps) == {"no toughness": "no toughness", "no yield": "no yield strength"}
    assert "no density" in reasons(**gaps, by="mass")["no density"]
    assert "no price" in reasons(**gaps, by="cost")["no price"]
    assert names(**gaps, ultimate_factor=1.5) == ["whole"]
    assert names(**gaps, compression="1kN", length="1m") == ["whole"]


def test_brittle_is_never_recommended_while_a_tough_one_is_feasible(gaps):
    result = selector.rank(**gaps, by="mass").to_dict()
    assert result["ranking"][-1]["material"] == "brittle"
    assert result["ranking"][-1]["mass_kg"] < result["ranking"][0]["mass_kg"]
    assert "Cheapest: brittle" not in " ".join(result["summary"])
    assert names(**gaps, max_mass="1kg") == ["brittle"]


@pytest.mark.parametrize(("basis", "strength"), [("min", 800), ("typical", 900)])
def test_basis_and_midpoint_price(gaps, basis, strength):
    (row,) = ranked(**gaps, only="whole", basis=basis, length="2m")
    assert row["area_mm2"] == approx(711680 / strength)
    assert row["cost"] == approx(row["area_mm2"] * 1e-6 * 2 * 7800 * 2)


TUBE_AREA, TUBE_MODULUS = math.pi / 4 * (1 - 0.8**2), math.pi / 32 * (1 - 0.8**4)


@pytest.mark.parametrize(
    ("options", "key", "expected"),
    [
        ({"moment": "1 kN*m"}, "diameter_mm", (32 * 2e6 / (math.pi * 800)) ** (1 / 3)),
        ({"load": "100kN", "wall_ratio": 10}, "diameter_mm", (2e5 / 800 / TUBE_AREA) ** 0.5),
        ({"load": "100kN", "wall_ratio": 10}, "thickness_mm", (2e5 / 800 / TUBE_AREA) ** 0.5 / 10),
        ({"moment": "1 kN*m", "wall_ratio": 10}, "diameter_mm", (2e6 / 800 / TUBE_MODULUS) ** (1 / 3)),
        ({"load": "100kN", "width": "50mm"}, "thickness_mm", 5),
        ({"moment": "1 kN*m", "width": "50mm", "bending_plane": "in-plane"}, "thickness_mm", 6 * 2e6 / 800 / 50**2),
        ({"moment": "1 kN*m", "width": "50mm"}, "thickness_mm", 300**0.5),
        # 20 mm carries half of 800 MPa in tension and half in bending.
        ({"load": f"{2e4 * math.pi} N", "moment": f"{50 * math.pi} N*m"}, "diameter_mm", 20),
        ({"load": "100kN", "yield_factor": 1}, "area_mm2", 125),
        ({"load": "100kN", "ultimate_factor": 5.5}, "area_mm2", 500),
        ({"load_case": [{"load": "50kN"}, {"load": "100kN"}, {"moment": "1 N*m"}]}, "area_mm2", 250),
        # Euler: P = π³ E d⁴ / (64 (KL)²).
        ({"compression": "10kN", "length": "1m", "end_factor": 2}, "diameter_mm", (64 * 2e4 * 4e6 / (math.pi**3 * 2e5)) ** 0.25),
        # Johnson: P = σy A - σy² L² / (π E).
        ({"compression": "500kN", "length": "0.3m"}, "area_mm2", (1e6 + 800**2 * 300**2 / (math.pi * 2e5)) / 800),
        # The wall of a stub of thin tube: σy (0.038 E / (σy D/t) + 2/3).
        ({"compression": "500kN", "length": "0.1mm", "wall_ratio": 100}, "area_mm2", 1e6 / (76 + 1600 / 3)),
    ],
)  # fmt: skip
def test_sections_and_loads_in_closed_form(gaps, options, key, expected):
    (row,) = ranked(
        materials=gaps["materials"], only="whole", safety_factor=2, flaw="0mm", **options
    )
    assert row[key] == approx(expected, rel=1e-8)
    assert row["area_fracture_mm2"] is None


@pytest.mark.parametrize(("stock", "diameter"), [("metric", 26), ("inch", 25.4)])
def test_stock_rounds_up_and_recomputes(five_alloys, stock, diameter):
    row = ranked(**STUDY, materials=five_alloys, stock=stock)[0]
    area = math.pi / 4 * diameter**2
    assert (row["diameter_mm"], row["mass_kg"]) == approx((diameter, area * 7850e-6))
    assert row["margins"]["yield"] == approx(area * 1420 / 711680 - 1)
    assert row["critical_flaw_mm"] == approx(1e3 * (87.4 * area / 711680) ** 2 / math.pi)


def test_a_size_beyond_the_stock_is_excluded_not_capped(five_alloys):
    found = reasons(**STUDY | {"load": "6MN"}, materials=five_alloys, stock="metric")
    assert found == {"2024-T3": "no stock size is enough: needs 298 mm"}


def test_tube_catalogue_gives_the_lightest_that_holds(five_alloys, tmp_path):
    tubes = tmp_path / "tubes.csv"
    tubes.write_text("diameter [mm],wall [mm]\n40,4\n40,6\n60,3\n")
    study = STUDY | {"materials": five_alloys, "only": "425", "section": "tube", "stock": tubes}
    (light,), (small,) = ranked(**study, by="mass"), ranked(**study)
    assert (light["diameter_mm"], light["thickness_mm"]) == approx((60, 3))
    assert (small["diameter_mm"], small["thickness_mm"]) == approx((40, 6))


def test_a_size_outside_the_solution_takes_the_nearest_inside_and_is_flagged(five_alloys):
    row = ranked(load="10N", safety_factor=1, flaw="3mm", crack="thumbnail", materials=five_alloys)[
        0
    ]
    assert row["diameter_mm"] == approx(5)
    assert "range limit" in row["flags"]


def test_default_ranking_takes_distinct_grades_along_the_grain():
    result = selector.rank(**STUDY).to_dict()
    shown = [row["material"] for row in result["ranking"]]
    assert not [name for name in shown if re.search(r"\(class\)|\b(T-L|S-L|C-R)$", name)]
    assert sum(name.startswith("AerMet 100") for name in shown) == 1
    assert len(names(**STUDY, variants=True)) > len(shown)
    assert any("(class)" in name for name in names(**STUDY, classes=True))
    rows = selector.materials().to_frame()["name"].nunique()
    assert len(shown) + len(result["excluded"]) == rows


def test_built_in_prices_come_with_their_caution(five_alloys):
    assert "--prices" in repr(selector.rank(**STUDY, by="cost"))
    assert "--prices" not in repr(selector.rank(**STUDY, by="cost", materials=five_alloys))


def test_every_source_of_low_trust_is_flagged():
    text = data_file("SOURCES.md").read_text(encoding="utf-8")
    doubted = set(re.findall(r"\*\*([\w-]+)\*\* \(trust: [^;]*low", text))
    table = selector.materials().to_frame()
    cited = table["source"].map(lambda sources: not doubted.isdisjoint(sources.split(";")))
    assert set(table["evidence"][cited]) == {"weak"}
    assert ranked(**STUDY, only="Ferrium M54")[0]["flags"] == ["weak data"]


def test_nothing_feasible_is_status_1_with_the_reason(cli, five_alloys):
    run = cli("rank", *BAR, "--materials", five_alloys, "--max-diameter", "20mm")
    assert run.status == 1
    assert "needs 25.3 mm" in " ".join(run.out.split())


def test_pint_quantities_a_frame_and_a_notebook_table():
    units = pint.UnitRegistry()
    result = selector.rank(EXAMPLE, load=40 * units.kip, flaw=0.02 * units.inch, top=1)
    frame = result.to_frame()
    assert len(frame) == 5
    assert frame["area_yield_mm2"][0] == approx(4 * 40000 * 4.4482216 / 1420)
    assert "<table>" in result._repr_html_()


def test_ranking_loads_no_heavy_library():
    code = (
        "import sys; from selector.cli.main import run; run(['rank', sys.argv[1]]); "
        "print({'matplotlib', 'pyomo', 'pandas', 'scipy', 'pint', 'openpyxl'} & set(sys.modules))"
    )
    done = subprocess.run([sys.executable, "-c", code, EXAMPLE], capture_output=True, check=True)
    assert done.stdout.splitlines()[-1] == b"set()"


@pytest.mark.parametrize(
    "flaw", [{"flaw": "0mm"}, {"flaw": "0.01mm"}, {"flaw": "0.01mm", "flaw_length": "0.04mm"}]
)
def test_a_plate_bends_the_weak_way_whatever_its_flaw(flaw):
    result = selector.rank(
        moment="1 kN*m", safety_factor=2, width="100mm", only="4340 tempered 260 C", **flaw
    )
    assert result.to_dict()["ranking"][0]["thickness_mm"] == approx(
        math.sqrt(6 * 2e6 / (100 * 1640))
    )
    assert "bent out of its plane" in result.to_text()


@pytest.mark.parametrize(
    ("flaw", "other"),
    [({"flaw": "2mm"}, "in a face may be worse"), ({"ndt": "penetrant"}, "can miss 3.81 mm")],
)
def test_a_plate_says_which_flaw_it_does_not_cover(flaw, other):
    result = selector.rank(load="100kN", safety_factor=2, width="100mm", **flaw)
    assert other in " ".join(result.to_dict()["assumptions"])


def test_the_fracture_margin_of_a_bowed_part_is_how_far_its_loads_can_rise():
    part = {
        "compression": "100kN",
        "moment": "1 kN*m",
        "length": "1.2m",
        "flaw": "3mm",
        "safety_factor": 1.5,
    }
    (row,) = selector.rank(**part, only="4340 tempered 260 C", stock="metric").to_dict()["ranking"]
    given = selector.check(**part, material=row["material"], diameter="45mm").to_dict()
    # K = K_IC at n times the loads is a quadratic in n, with Benthem and Koiter's Y in bending.
    z = 1 - 6 / 45
    factor = (
        0.375 * (1 + z / 2 + 0.375 * z**2 + 0.313 * z**3 + 0.273 * z**4 + 0.537 * z**5) / z**2.5
    )
    limit = 50 / (factor * math.sqrt(math.pi * 0.003))
    axial, bending = 1.5e5 / (math.pi * 45**2 / 4), 1.5e6 / (math.pi * 45**3 / 32)
    share = axial / (math.pi**2 * 207e3 / (1200 / (45 / 4)) ** 2)
    square, linear = axial * share, bending - axial + limit * share
    multiple = (math.sqrt(linear**2 + 4 * square * limit) - linear) / (2 * square)
    assert row["diameter_mm"] == approx(45)
    assert [row["margins"]["fracture"], given["margins"]["fracture"]] == approx([multiple - 1] * 2)


def test_a_rival_that_does_better_on_the_assessment_diagram_is_named():
    study = {"load": "177.92kN", "safety_factor": 4, "ndt": "penetrant", "by": "mass"}
    first = selector.rank(**study, method="fad").to_dict()["ranking"][0]["material"]
    assert f"but {first} then does better" in " ".join(selector.rank(**study).to_dict()["summary"])
    assert "does better" not in selector.rank(EXAMPLE).to_text()


def test_a_stock_size_far_above_the_need_is_pointed_out():
    result = selector.rank(load="10kN", safety_factor=1, flaw="0mm", only="2024-T3", stock="metric")
    assert f"has {math.pi * 25 / (1e4 / 345):.1f} times the area" in " ".join(
        result.to_dict()["summary"]
    )
