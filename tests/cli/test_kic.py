from pathlib import Path

import pytest

import selector
from tests.records import (
    FLAGS,
    PQ,
    SLOPE,
    SPECIMEN,
    as_text,
    brittle,
    broken,
    pop_in,
    power_law,
    smooth,
)

EXAMPLE = Path(__file__).parents[2] / "examples" / "compact-test.csv"
FORCES = ["--pq=10kN", "--pmax=10.6kN"]
# 10 kN x 9.6591 / (0.025 m x √0.05 m)
KQ = 17.279


def flags(**changes):
    given = {**SPECIMEN, "pq": "10kN", "pmax": "10.6kN", **changes}
    return [f"--{key.replace('_', '-')}={value}" for key, value in given.items() if value]


@pytest.fixture
def record(tmp_path):
    path = tmp_path / "record.csv"
    path.write_text(as_text(broken(smooth())))
    return path


def test_a_valid_test(cli):
    result = cli("kic", *flags(), "--format=json").json
    assert result["valid"] is True
    assert result["kic_mpa_sqrt_m"] == result["kq_mpa_sqrt_m"] == pytest.approx(KQ, rel=1e-4)
    assert result["fit_window"] is None
    text = cli("kic", *flags()).out
    assert "K_IC = 17.28" in text
    assert all(word in text for word in ("precrack", "loading rate", "crack front"))


@pytest.mark.parametrize(
    ("changes", "failed"),
    [
        ({"pmax": "11kN", "crack_length": "27.5mm"}, []),
        ({"pmax": "11.001kN"}, ["load_ratio"]),
        ({"crack_length": "22.4mm"}, ["crack_ratio"]),
        ({"thickness": "10mm"}, ["thickness"]),
        ({"yield_strength": "100MPa"}, ["ligament", "thickness", "crack_length"]),
        ({"thickness": "1.5mm", "pq": "10N", "pmax": "10N"}, ["minimum_thickness"]),
    ],
)
def test_each_check(cli, changes, failed):
    result, run = cli("kic", *flags(**changes), "--format=json").json, cli("kic", *flags(**changes))
    assert [check["name"] for check in result["checks"] if not check["passed"]] == failed
    assert (run.status, result["valid"]) == (0, not failed)
    assert ("K_IC =" in run.out) == (not failed)
    assert ("older editions" in " ".join(run.out.split())) == (failed == ["thickness"])


def test_the_advised_size_is_rounded_up(cli):
    # 2.5 (17.279 / 100)² = 74.64 mm
    text = " ".join(cli("kic", *flags(yield_strength="100MPa")).out.split())
    assert "B of at least 74.7 mm and W of at least 150 mm" in text


def test_without_a_yield_strength_validity_is_unknown(cli):
    result = cli("kic", *flags(yield_strength=None), "--format=json").json
    assert result["kq_mpa_sqrt_m"] == pytest.approx(KQ, rel=1e-4)
    assert result["valid"] is result["kic_mpa_sqrt_m"] is result["size_required_mm"] is None


def test_an_unfinished_record_is_not_valid_until_it_is_said_to_have_broken(cli, record):
    record.write_text(as_text(brittle()))
    run = cli("kic", record, *FLAGS, "--format=json")
    assert (run.status, run.json["valid"]) == (0, None)
    assert "lower bounds" in run.err
    assert cli("kic", record, *FLAGS, "--broke", "--format=json").json["valid"] is True


def test_a_dip_below_the_linear_part_leaves_validity_to_the_user(cli, record):
    opening, force = broken(pop_in(ratio=7, drop=0.2))
    record.write_text(as_text((opening / 7, force / 7)))
    assert cli("kic", record, *FLAGS, "--format=json").json["valid"] is None
    for window, valid in (("2%..12%", False), ("30%..70%", True)):
        run = cli("kic", record, *FLAGS, "--format=json", "--fit-window", window)
        assert run.json["valid"] is valid


@pytest.mark.parametrize("window", ["20%..50%", "20-50%", "2120N..5.3kN"])
def test_a_stated_window(cli, record, window):
    found = cli("kic", record, *FLAGS, "--fit-window", window, "--format=json").json["fit_window"]
    assert (found["low_n"], found["high_n"]) == pytest.approx((2120, 5300))
    assert (found["first_row"], found["last_row"], found["automatic"]) == (122, 301, False)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (flags(width=None), "--width"),
        (flags(pmax=None), "both --pq and --pmax"),
        (flags(pmax="9kN"), "swapped"),
        (flags(crack_length="50mm"), "not less than --width"),
        (flags(crack_length="5mm"), "--crack-length: a/W = 0.1"),
        (flags(span="200mm"), "compact specimen has none"),
        (flags(specimen="seb", span="100mm"), "--span: S/W = 2"),
        (flags(plot="a.png"), "needs a record"),
        (flags(name="A"), "Add --append"),
        (flags(append="a.csv"), "--name"),
        (["RECORD", *flags()], "is read from the record"),
        (["RECORD", *FLAGS, "--fit-window=0.2..0.6"], "no unit"),
        (["RECORD", *FLAGS, "--fit-window=60%..20%"], "not a rising part"),
        (["RECORD", *FLAGS, "--fit-window=1kN..20kN"], "189%"),
        (["RECORD", *FLAGS, "--fit-window=1000N..1001N"], "Widen it"),
        (["RECORD", *FLAGS, "--column=forse=A"], "Did you mean 'force'"),
        (["RECORD", *FLAGS, "--column=force=Forse"], "no header is 'Forse'"),
        (["RECORD", *FLAGS, "-o", "RECORD"], "overwritten"),
        (["RECORD", *FLAGS, "--append", "RECORD", "--name=A"], "overwritten"),
    ],
)
def test_bad_input(cli, record, arguments, words):
    run = cli("kic", *(record if item == "RECORD" else item for item in arguments))
    assert (run.status, run.out) == (2, "")
    assert words in run.err


@pytest.mark.parametrize("name", ["a.csv", "a.md", "a.tex", "a.xlsx", "a.json"])
def test_every_format_is_written(cli, record, name):
    assert cli("kic", record, *FLAGS, "-o", record.with_name(name)).status == 0
    assert record.with_name(name).stat().st_size > 300


def test_us_units_fit_the_terminal(cli, record):
    text = cli("kic", record, *FLAGS, "--units=us").out
    assert "K_IC = 15.72 ksi√in" in text
    assert max(map(len, text.splitlines())) <= 80


def test_the_plot_and_the_frame(record):
    from matplotlib.figure import Figure

    result = selector.kic(record, **SPECIMEN, plot=record.with_suffix(".svg"))
    lines = {line.get_label(): line for line in result.plot(Figure().add_subplot()).lines}
    for label, share in (("Fitted line", 1), ("95% secant", 0.95)):
        (left, low), (right, high) = lines[label].get_xydata()
        assert (left, low, high / right) == pytest.approx((0, 0, share * SLOPE), rel=1e-3)
    (marked,) = next(lines[label] for label in lines if "P_Q" in label).get_xydata()
    assert marked == pytest.approx((PQ / SLOPE / 0.95, PQ), rel=1e-3)
    assert record.with_suffix(".svg").exists()
    assert result.to_frame()["kq_mpa_sqrt_m"][0] == pytest.approx(KQ, rel=1e-3)


def test_the_example_was_made_with_a_pq_of_12_kn(cli):
    run = cli("kic", EXAMPLE, *FLAGS, "--format=json")
    assert run.json["pq_n"] == pytest.approx(12_000, rel=0.005)
    assert run.err == ""


@pytest.mark.parametrize("ratio", [1.3, 1.4])
def test_a_check_that_the_window_decides_is_unknown(cli, tmp_path, ratio):
    """On a curve that bends from the start, P_Q rises with the window."""
    path = tmp_path / "bent.csv"
    path.write_text(as_text(broken(power_law(2, ratio=ratio))))
    result = cli("kic", path, *FLAGS, "--format=json").json
    window = result["fit_window"]
    assert window["pq_low_n"] < result["pmax_n"] / 1.1 < window["pq_high_n"]
    assert (result["valid"], result["failed"], result["checks"][0]["passed"]) == (None, [], None)
    assert "decides the check of P_max/P_Q" in " ".join(cli("kic", path, *FLAGS).out.split())
    stated = cli("kic", path, *FLAGS, "--fit-window=2%..15%", "--format=json").json
    assert stated["failed"] == ["load_ratio"]


def test_planning_a_test(cli):
    plan = ["kic", "--toughness=50 MPa*sqrt(m)", "--yield-strength=500MPa"]
    result = cli(*plan, "--format=json").json
    sizes = [result[f"{key}_mm"] for key in ("size_required", "least_thickness", "least_width")]
    assert sizes == pytest.approx([25, 25, 50])
    assert (result["valid"], result["checks"]) == (None, [])
    assert result.keys() == cli("kic", *flags(), "--format=json").json.keys()
    assert cli(*plan, "--thickness=20mm", "--format=json").json["failed"] == ["thickness"]
    whole = cli(*plan[:2], *FLAGS, "--format=json").json
    assert whole["pq_n"] == pytest.approx(10_000 * 50 / KQ, rel=1e-4)
    assert "= 25 mm" in cli(*plan).out
    assert "--yield-strength" in cli(*plan[:2]).err
    assert cli(*plan, *FORCES).status == 2
