"""Spectra against ASTM E1049, constant amplitude and a cycle-by-cycle sum."""

import hashlib
import math
from collections import Counter

import numpy as np
import pytest
from pytest import approx

import selector
from selector.mechanics.cycles import Cycles, rainflow_cycles
from selector.options import FileOptions
from selector.readers.spectrum import read_spectrum

PLATE = {"geometry_factor": 1.12, "flaw": "1mm", "stress": "400MPa", "toughness": "60 MPa√m"}
PLATE |= {"paris_c": 1.35e-10, "paris_m": 2.25}
BLOCKS = [(400, 0, 1), (300, 100, 10), (220, 160, 100)]
BAR = {"load": "100 kN", "safety_factor": 1.5, "flaw": "1 mm", "cycles": 200}


@pytest.fixture
def write(tmp_path):
    def written(text, name="flight.csv"):
        (path := tmp_path / name).write_text(text, encoding="utf-8")
        return path

    return written


def blocks(rows, unit=""):
    return f"max{unit},min{unit},count\n" + "".join(f"{a},{b},{n}\n" for a, b, n in rows)


def test_astm_e1049_table_x1_4(write):
    spectrum = read_spectrum(write("-2\n1\n-3\n5\n-1\n3\n-4\n4\n-2\n"), FileOptions())
    found = sorted(zip(spectrum.high - spectrum.low, spectrum.count, strict=True))
    assert found == [(3, 1), (4, 1), (7, 1), (9, 1)]
    assert sorted(spectrum.high) == [1, 3, 4, 5]


def four_point(history):
    """Another algorithm: the cycles that one more repeat of the history closes."""

    def closed(repeats):
        stack, found = [], Counter()
        for value in list(history) * repeats:
            if stack and value == stack[-1]:
                continue
            if len(stack) > 1 and (stack[-1] - stack[-2]) * (value - stack[-1]) > 0:
                stack.pop()
            stack.append(value)
            while len(stack) > 3:
                a, b, c, d = stack[-4:]
                if abs(b - c) > min(abs(a - b), abs(c - d)):
                    break
                found[max(b, c), min(b, c)] += 1
                del stack[-3:-1]
        return found

    return closed(4) - closed(3)


@pytest.mark.parametrize("seed", range(20))
def test_counting_agrees_with_the_four_point_method(seed):
    history = np.random.default_rng(seed).integers(-5, 6, 5 + 4 * seed).tolist()
    high, low, count = rainflow_cycles(history)
    assert dict(zip(zip(high, low, strict=True), count, strict=True)) == four_point(history)


def test_merging_keeps_the_count_and_never_lowers_damage():
    high, low, count = rainflow_cycles(np.random.default_rng(1).normal(0.4, 0.15, 60_000))
    exact = Cycles.between(high, low, count)
    merged = exact.merged(2000)
    assert len(merged) == 2000
    assert merged.count.sum() == exact.count.sum()
    for power, share in ((3, 1), (4, 0.5), (9, 0.6)):
        ours, true = (
            np.sum(c.count * (np.maximum(c.high, 0) ** (1 - share) * c.swing**share) ** power)
            for c in (merged, exact)
        )
        assert 1 <= (ours / true) ** (1 / power) < 1.015


@pytest.mark.parametrize(("walker", "passes"), [(1, 1824.7), (0.5, 793.26)])
def test_growth_under_blocks_agrees_with_a_cycle_by_cycle_sum(write, walker, passes):
    flaw, cycles = 1e-3, 0
    order = [(high, low) for high, low, count in BLOCKS for _ in range(count)]
    while 1.12 * 400 * math.sqrt(math.pi * flaw) < 60:
        high, low = order[cycles % len(order)]
        swing = 1.12 * high * (1 - low / high) ** walker * math.sqrt(math.pi * flaw)
        flaw, cycles = flaw + 1.35e-10 * swing**2.25, cycles + 1
    spectrum = write(blocks(BLOCKS, " [MPa]"))
    result = selector.check(**PLATE, walker_exponent=walker, spectrum=spectrum)
    assert result.life_cycles == approx(cycles, abs=len(order))
    assert result.life_passes == approx(passes, rel=1e-4)


@pytest.mark.parametrize("ratio", [0.4, 0, -0.5])
@pytest.mark.parametrize("load", [{"load": "100 kN"}, {"load": None, "moment": "900 N*m"}])
def test_one_level_is_constant_amplitude(write, alloys, ratio, load):
    study = BAR | load | {"materials": alloys}
    constant = selector.rank(study, cycles=10_000, load_ratio=ratio).rows
    for text, passes in ((blocks([(1, ratio, 50)]), 200), (f"1\n{ratio}\n", 10_000)):
        rows = selector.rank(study, cycles=passes, spectrum=write(text)).rows
        assert [row.mass_kg for row in rows] == approx([row.mass_kg for row in constant])
    assert "growth" in {row.governing for row in rows}


def test_the_greatest_load_is_checked_and_sets_the_critical_flaw(write):
    spectrum = write(blocks([(1.25, 0, 0.01), (0.5, 0, 10)]))
    result = selector.check(**PLATE, yield_strength="450 MPa", spectrum=spectrum)
    assert result.critical_flaw_mm == approx((60 / 1.12 / 500) ** 2 / math.pi * 1e3)
    assert result.margins["yield"] == approx(450 / 500 - 1)
    assert result.holds is False
    assert result.allowable_stress_mpa == approx(450 / 1.25)


def test_the_reversed_extreme_is_checked_or_flagged(write, alloys):
    study = BAR | {"materials": alloys, "only": "strong", "cycles": 1}
    spectrum = write("load [kN]\n100\n-60\n")
    assert "reversed load" in selector.rank(study, spectrum=spectrum).best.flags
    best = selector.rank(study, spectrum=spectrum, length="2 m").best
    euler = (64 * 1.5 * 60e3 * 2**2 / (math.pi**3 * 205e9)) ** 0.25
    assert (best.governing, best.diameter_mm) == ("buckling", approx(euler * 1e3))
    assert "reversed load" not in best.flags


def test_a_flaw_grows_on_whichever_side_is_pulled(write, alloys):
    part = {"diameter": "30 mm", "length": "0.2 m", "flaw": "1 mm"}
    part |= {"material": "strong", "materials": alloys}

    def life(rows, **load):
        return selector.check(**part, **load, spectrum=write(blocks(rows))).life_passes

    # A strut's rebound is a tension, and its compressive cycles do nothing.
    rebound = life([(1, 0.2, 99), (0, -0.5, 1)], compression="200 kN")
    assert rebound == approx(selector.check(**part, load="100 kN").life_cycles)
    bent = {"moment": "500 N*m"}
    assert life([(1, 0, 1), (0, -1, 9)], **bent) <= life([(1, 0, 9)], **bent)


@pytest.mark.parametrize(
    "text",
    [
        "Peak load (kN);Valley load (kN);Cycles per flight\n100;12,5;1\n50;25;4\n",
        "event,max,min,n\n# taxi comes later\nlanding,100%,12.5%,1\ntaxi,50%,25%,4\n",
        "time [s],force [N]\n" + "".join(f"{t},{f}\n" for t, f in enumerate([1e5, *[25e3, 5e4] * 4, 12500])),
        "100 kN\n" + "25 kN\n50 kN\n" * 4 + "12.5 kN\n",
        "strut\n1\n0.9\n" + "0.25\n0.5\n0.5\n" * 4 + "0.125\n",
    ],
)  # fmt: skip
def test_any_layout_gives_the_same_life(write, text):
    part = PLATE | {"stress": None, "load": "100 kN", "diameter": "25 mm"}
    plain = selector.check(**part, spectrum=write(blocks([(1, 0.125, 1), (0.5, 0.25, 4)])))
    assert selector.check(**part, spectrum=write(text)).life_passes == approx(plain.life_passes)


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("max,min\n1,0\n", {}, "no column 'count'"),
        ("max,min,count\n", {}, "lists no loads"),
        ("max,min,count\n1,0,1\n0.2,0.5,1\n", {}, "row 3: its min is above"),
        ("max,min,count\n1,0,-1\n", {}, "row 2.*not a count"),
        ("max,min,count\n1,,1\n", {}, "row 2.*not one number"),
        ("max,min,count\n1,0,5,3\n", {}, "more cells"),
        ("max [kN],min,count\n1,0.5,1\n", {}, "mixes"),
        ("load,count\n1,5\n0,5\n", {}, "has counts"),
        ("1,0,5\n0.5,0,7\n", {}, "no column is known"),
        ("1\n0\nnan\n1\n", {}, "row 3"),
        ("1\n0\noops\n1\n0\n", {}, "row 3"),
        ("1\n1\n", {}, "never varies"),
        ("-1\n-0.2\n", {}, "no value above zero"),
        ("400\n0\n", {}, "has no unit"),
        ("load [mm]\n4\n0\n", {}, "not a unit of force"),
        ("load [kN]\n4\n0\n", {}, "no service load of that kind"),
        ("1\n0\n", {"load_ratio": 0.1}, "both set the cycles"),
        ("1\n0\n", {"stress": None}, "needs the service load"),
        pytest.param("1\n0\n" * 500_001, {}, "limit is 1,000,000 rows", id="long"),
    ],
)
def test_refusals(write, text, options, message):
    with pytest.raises(selector.InputError, match=message):
        selector.check(**PLATE | options, spectrum=write(text))


@pytest.mark.parametrize("levels", [3, 30])
def test_every_command_takes_it_from_beside_its_study(write, alloys, levels):
    write(blocks([(120 - i, -20 + 15 * (i % 3), 1 + 9 * i) for i in range(levels)], " [kN]"))
    keys = f'spectrum = "flight.csv"\nmaterials = "{alloys.as_posix()}"\nlength = "0.3 m"\n'
    keys += 'load = "100 kN"\nsafety_factor = 1.5\nflaw = "1 mm"\ncycles = 2000\n'
    study = write(keys, "study.toml")
    report = selector.report(study, no_map=True, units="us", by="mass")
    assert report.best.governing == "growth"
    assert 'spectrum = "flight.csv"' in report.to_dict()["study"]
    assert (
        hashlib.sha256(study.with_name("flight.csv").read_bytes()).hexdigest() in report.to_html()
    )
    assert "in/pass" in report.to_html()
    swept = selector.sweep(study, vary="load=50kN,100kN", by="mass").to_dict()["winners"]
    (part,) = selector.optimize(write(keys + '[[part]]\nname = "it"\n', "gear.toml")).to_dict()[
        "parts"
    ]
    # The spectrum has its own unit, so it is the same at either service load.
    assert [row["mass_kg"] for row in (*swept, part)] == approx([report.best.mass_kg] * 3)
