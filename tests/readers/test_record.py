"""Test machines' exports, each holding the same curve."""

import openpyxl
import pytest

import selector
from selector import InputError
from tests.records import PQ, SLOPE, SPECIMEN, as_text, brittle, broken, smooth

CURVE = broken(smooth())
PLAIN = as_text(CURVE)
pytestmark = pytest.mark.filterwarnings("ignore::selector.SelectorWarning")


@pytest.fixture
def read(tmp_path):
    def call(text, encoding="utf-8", **options):
        path = tmp_path / "record.csv"
        path.write_bytes(text.encode(encoding))
        return selector.kic(path, **SPECIMEN, **options).to_dict()

    return call


def assert_right(result):
    found = result["pq_n"], result["pmax_n"], result["fit_window"]["slope_n_per_mm"]
    assert found == pytest.approx((PQ, 1.06 * PQ, SLOPE), rel=1e-3)


@pytest.mark.parametrize(
    ("header", "line"),
    [
        ("Load_kN,CMOD_mm", "{kn},{x}"),
        ("Load kN\tClip gage in µm", "{kn}\t{um}"),
        ("Axial Displacement,Axial COD,Axial Force\nmm,mm,kN", '"{t}","-{x:.6f}","-{kn}"'),
        ("Force command (N),Force (N),Force error (N),COD (mm)", "{t},{f},{t},{x}"),
        ("Load set point [N],Load-line displacement [mm],Load [N],COD [mm]", "{t},{t},{f},{x}"),
        ("Sollkraft;Standardkraft;Traversenweg;Rissöffnung\nN;N;mm;mm", "{t};{f};{t};{x}"),
        ("Tempo (s),Força (kN),Abertura (mm)", "{t},{kn},{x}"),
        ("Carga [kN],Desplazamiento [mm],Apertura [mm]", "{kn},{t},{x}"),
        (
            "Load cell,100 kN\nGauge length,10,mm\n\nTime,COD,Load\n(s),(mm),(N)",
            '{t},{x},"{f:,.2f}"',
        ),
        ("Load desired [N],Force gauge [N],Dial gauge [mm],COD [mm]", "{t},{f},{t},{x}"),
        ("Force [%],Force [N],COD [mm]", "{t},{f},{x}"),
        ("Force,COD", "{kn} kN,{x} mm"),
        ("P [N],CMOD [mm]", "{f:.6e},{x:.6E},"),
    ],
)
def test_layouts(read, header, line):
    result = read(as_text(CURVE, header, line))
    assert_right(result)
    assert result["warnings"] == []


@pytest.mark.parametrize("encoding", ["cp1252", "utf-16", "utf-8-sig"])
def test_decimal_commas_and_travel_alone(read, encoding):
    header = "Prüfung:\tBruch\n\nKraft Sollwert\tKraft\tWeg\nkN\tkN\tµm"
    text = as_text(CURVE, header, "{t}\t{kn:.4f}\t{um:.2f}").replace(".", ",")
    result = read(text, encoding)
    assert_right(result)
    assert "not named as a gauge" in result["warnings"][0]
    assert read(text, encoding, column="gauge=Weg")["warnings"] == []


def test_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Results"])
    sheet = book.create_sheet("Raw")
    for row in [
        ("COD (in)", "Load (lbf)"),
        *zip(CURVE[0] / 25.4, CURVE[1] / 4.4482216, strict=True),
    ]:
        sheet.append(row)
    book.save(tmp_path / "test.xlsx")
    assert_right(selector.kic(tmp_path / "test.xlsx", **SPECIMEN).to_dict())


@pytest.mark.parametrize(
    ("header", "line", "message", "columns"),
    [
        ("COD [mm],Load", "{x},{f}", r'no unit.*"force=Load \[N\]"', ["force=Load [N]"]),
        ("COD [V],Load [N]", "{x},{f}", r'"gauge=COD \[mm\]"', ["gauge=COD [mm]"]),
        ("COD [mm],Load [kg]", "{x},{f}", "unit of mass", ["force=Load [N]"]),
        ("COD [mm],Load setpoint [N],Ch 1", "{x},{t},{f}", "measured force", ["force=Ch 1 [N]"]),
        ("", "{x:.6f},{f:.2f}", "no header", ["force=#2 [N]", "gauge=#1 [mm]"]),
        (
            "A,,B,\nCOD [mm],Load [N],COD [mm],Load [N]",
            "{t},{t},{x},{f}",
            'side by side.*column=."force=#2", "gauge=#1"',
            ["force=#4", "gauge=#3"],
        ),
    ],
)
def test_doubt_is_refused_and_column_settles_it(read, header, line, message, columns):
    text = as_text(CURVE, header, line)
    with pytest.raises(InputError, match=message):
        read(text)
    assert_right(read(text, column=columns))


def test_the_gauge_that_is_offered_goes_with_the_chosen_force(read):
    text = as_text(CURVE, "COD 1 [mm],Load 1 [N],COD 2 [mm],Load 2 [N]", "{t},{t},{x},{f}")
    with pytest.raises(InputError, match='"gauge=#3"'):
        read(text, column="force=Load 2")


def with_row(row, text=PLAIN):
    lines = text.splitlines()
    return "\n".join([*lines[:300], row, *lines[300:], ""])


@pytest.mark.parametrize("row", ["COD [mm],Force [N]", "Operator paused the test", ","])
def test_rows_between_blocks_are_passed_over(read, row):
    assert_right(read(with_row(row)))


@pytest.mark.parametrize("row", ["0.1,", "NaN,5000", "NaN,NaN"])
def test_a_missing_reading_is_remarked(read, row):
    result = read(with_row(row))
    assert_right(result)
    assert "row 301: lacks" in result["warnings"][0]


@pytest.mark.parametrize(
    "row",
    [
        "0.1,OVER",
        "0.1,5,280.5",
        "COD [mm],Force [kN]",
        "Load [N],COD [mm]",
        "mm,kN",
        "0.1,5-6",
        "0.1,1e99",
    ],
)
def test_a_garbled_row_is_refused(read, row):
    with pytest.raises(InputError, match="row 301"):
        read(with_row(row))


def test_a_summary_under_the_readings_is_not_a_reading(read):
    text = as_text(CURVE, "Time [s],COD [mm],Load [N]", "{t},{x},{f}")
    assert_right(read(text + "Total,80.1,3000000\n"))


@pytest.mark.parametrize("line", ["{x:.6f},{f:.2f}", "{x:.6f},{f:.4e}"])
def test_a_file_cut_within_a_number_is_not_a_break(read, line):
    result = read(as_text(brittle(), line=line)[:-6])
    assert result["valid"] is None
    assert "cut short" in result["warnings"][0]


def test_sorted_rows_are_refused(read):
    header, *rows = as_text(CURVE, "Time [s],COD [mm],Load [N]", "{t},{x},{f}").splitlines()
    with pytest.raises(InputError, match="runs backwards"):
        read("\n".join([header, *reversed(rows)]))


def test_rows_picks_one_of_two_tests(read):
    with pytest.raises(InputError, match='with rows="2'):
        read(PLAIN + PLAIN)
    assert_right(read(PLAIN + PLAIN, rows="642..2000"))


def test_a_size_in_the_file_that_differs_is_remarked(read):
    (warning,) = read('Width,"50.00",mm\nThickness,"12.5",mm\n\n' + PLAIN)["warnings"]
    assert "12.5 mm for --thickness" in warning
