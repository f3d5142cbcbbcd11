"""Published lugs and pins, through the command.

The Air Force manual's example is that of AFFDL-TR-69-42, section 9.6, and Niu's is Example 1 of
section 9.8 of Airframe Stress Analysis and Sizing. Both are at second hand.
"""

import math
import shlex

import pytest

from selector import mechanics

KIP = 4448.2216152605
AIR_FORCE = """--width 3in --hole-radius 0.5in --thickness 0.75in --yield-strength 66ksi
--ultimate-strength 77ksi --pin-diameter 0.75in --outer-thickness 0.5in --gap 0.1in
--pin-ultimate-strength 125ksi --pin-shear-strength 82ksi --load 10kip"""
NIU = """--width 1.5in --hole-radius 0.325in --thickness 0.5in --yield-strength 72ksi
--ultimate-strength 81ksi --pin-diameter 0.5in --outer-thickness 0.25in --gap 0.02in
--pin-ultimate-strength 125ksi --pin-shear-strength 75ksi --load 15kip"""


@pytest.fixture
def check(cli):
    def call(options):
        return cli("check", "--section", "lug", *shlex.split(options), "--format", "json").json

    return call


def test_the_air_force_manuals_joint(check):
    found = check(AIR_FORCE)
    loads = [found[f"{name}_load_n"] / KIP for name in ("bearing", "pin_shear", "pin_bending")]
    assert loads == pytest.approx([77.0, 72.4, 30.1], rel=3e-3)
    assert found["margins"]["pin"] == pytest.approx(30.1 / 11.5 - 1, rel=3e-3)


def test_the_air_force_manuals_chart_readings():
    assert mechanics.lug_bearing_coefficient(1.24) == pytest.approx(1.46, abs=0.005)
    assert mechanics.lug_net_coefficient(0.4, 0.625, 0.051) == pytest.approx(0.74, abs=0.005)


def test_nius_joint(check, tmp_path):
    found = check(NIU)
    assert found["bearing_load_n"] / KIP == pytest.approx(25.5, rel=0.015)
    assert found["margins"]["bearing"] == pytest.approx(0.48, abs=0.02)
    assert found["pin_shear_load_n"] / KIP == pytest.approx(29.4, rel=2e-3)
    # Niu credits the load's crowding toward the shear planes, for a moment of 1.5 kip·in.
    strength = 1.56 * 125 * math.pi * 0.5**3 / 32
    assert strength / (1 + found["margins"]["pin"]) == pytest.approx(17.25 / 2 * 0.27)
    # His net-section efficiency is 0.95, for 33.1 kip. The Air Force chart gives less.
    table = tmp_path / "a.csv"
    table.write_text("name,yield_strength [ksi],modulus [Msi],elongation [%]\na,72,10.4,7\n")
    net = check(f"{NIU} --materials {table.as_posix()} --material a")["net_section_load_n"] / KIP
    assert 0.85 * 33.1 < net < 33.1


def test_yield_caps_the_bearing_strength(check):
    lug = "--width 60mm --hole-radius 10mm --thickness 10mm --load 1kN"
    found = check(f"{lug} --yield-strength 275MPa --ultimate-strength 440MPa")
    assert found["bearing_load_n"] == pytest.approx(1.33 * 1.304 * 275 * 20 * 10)


# Y on the bearing stress at u = 2a/(W - D) of 0.05, 0.2 and 0.6, by quadratic finite elements with
# a cosine pin pressure. The script is not among those of validation/.
FINITE_ELEMENTS = {
    1.5: (6.162, 5.482, 5.152),
    2: (3.043, 2.413, 1.906),
    2.5: (2.070, 1.486, 1.074),
    3: (1.604, 1.056, 0.724),
    4: (1.143, 0.659, 0.421),
}


@pytest.mark.parametrize("ratio", FINITE_ELEMENTS)
def test_the_crack_against_finite_elements(check, ratio):
    for share, expected in zip((0.05, 0.2, 0.6), FINITE_ELEMENTS[ratio], strict=True):
        length = share * 10 * (ratio - 1)
        lug = f"--width {20 * ratio}mm --hole-radius 10mm --thickness 10mm"
        found = check(f"{lug} --load 20kN --flaw {length}mm")["k_mpa_sqrt_m"]
        error = found / (expected * 100 * math.sqrt(math.pi * length / 1000)) - 1
        assert -0.04 < error < 0.075 if ratio == 1.5 else abs(error) < 0.02


@pytest.mark.parametrize(
    ("formula", "arguments"),
    [
        (mechanics.lug_bearing_coefficient, (2.5,)),
        (mechanics.lug_net_coefficient, (0.1, 0.8, 0.1)),
        (mechanics.lug_net_coefficient, (0.5, 0.5, 0.1)),
        (mechanics.lug_net_coefficient, (0.5, 0.8, 1.1)),
        (mechanics.lug_crack, (1, 10, 100)),
        (mechanics.lug_crack, (8.1, 10, 40)),
    ],
)
def test_ranges(formula, arguments):
    with pytest.raises(mechanics.RangeError):
        formula(*arguments)
