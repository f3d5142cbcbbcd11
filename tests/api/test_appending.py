"""``selector kic --append``: the user's table gains a row and loses nothing."""

import codecs
import zipfile

import openpyxl
import pytest
from openpyxl.chart import BarChart, Reference
from openpyxl.styles import Font

import selector
from selector import InputError
from selector.api import appending
from selector.options import FileOptions, TableOptions
from selector.readers.materials import load_catalog
from tests.records import SPECIMEN, as_text, broken, smooth

pytestmark = pytest.mark.filterwarnings("ignore::selector.SelectorWarning")
HEADER = "name,yield_strength [MPa],toughness [MPa*sqrt(m)],source"
PLAIN = f"{HEADER}\nOld,1420,87.4,handbook\n"
GROUPED = (
    "Material;Limite de escoamento;Tenacidade;Fonte\r\n;MPa;MPa m^0,5;\r\nMetais;;;\r\n"
    "Aço;1.640;87,4;livro\r\nCerâmicos;;;\r\nAlumina;-;2,7-5,0;livro\r\n"
)


def append(path, **options):
    given = {**SPECIMEN, "pq": "10 kN", "pmax": "10.6 kN", "name": "Lot 7", **options}
    return selector.kic(append=path, **given)


def added(path, **options):
    """The last material, once its figures are seen to be those of the test."""
    new = load_catalog(TableOptions(materials=path, **options)).materials[-1]
    assert new.yield_strength.low == pytest.approx(500e6, rel=1e-3)
    assert 17.25e6 < new.toughness.low == new.toughness.high <= 17.279e6
    return new


@pytest.fixture
def table(tmp_path):
    def write(text=PLAIN, encoding="utf-8", mark=b""):
        path = tmp_path / "alloys.csv"
        path.write_bytes(mark + text.encode(encoding))
        return path

    return write


@pytest.mark.parametrize(
    ("text", "start"),
    [
        (PLAIN, 'Lot 7,500,17.27,"ASTM E399 C(T)'),
        (PLAIN.rstrip(), "\nLot 7,500,17.27,"),
        (f"{HEADER}\n", "Lot 7,500,17.27,"),
        (
            "KIc (ksi sqrt(in))\tx\tAlloy\tFty (ksi)\r\n80\t1\tOld\t200\r\n",
            "15.72\t\tLot 7\t72.51\r\n",
        ),
        ("name;Sy [MPa];KIc [MPa m^0.5]\rOld;1.420;87,4\r", "Lot 7;500;17,27\r"),
        ("name;Sy [MPa];KIc [MPa m^0.5]\nOld;1420;87\n", "Lot 7;500;17,27\n"),
        ("name;Sy [MPa];KIc [MPa m^0.5]\nOld;1420;87.4\n", "Lot 7;500;17.27\n"),
        ("name,Sy,KIc\nOld,1.4 GPa,87 MPa√m\n", "Lot 7,0.5 GPa,17.27 MPa√m\n"),
        (
            "name,Sy [MPa],KIc min [MPa√m],KIc max [MPa√m]\nOld,900,44,66\n",
            "Lot 7,500,17.27,17.27\n",
        ),
        ("name  x  Sy [MPa]  KIc [MPa√m]\nOld  1  900  44.5\n", "Lot 7  -  500  17.27\n"),
    ],
)
def test_the_row_is_written_as_the_table_is(table, text, start):
    path = table(text)
    append(path)
    assert path.read_bytes().startswith((text + start).encode())
    assert added(path).name == "Lot 7"
    assert list(path.parent.iterdir()) == [path]


@pytest.mark.parametrize(
    ("encoding", "mark"),
    [("cp1252", b""), ("utf-8", codecs.BOM_UTF8), ("utf-16-be", codecs.BOM_UTF16_BE)],
)
def test_encodings(table, encoding, mark):
    text = PLAIN.replace("Old", "Aço")
    path = table(text, encoding, mark)
    append(path, name="Aço nº 2")
    assert path.read_bytes().startswith(mark + f"{text}Aço nº 2,500".encode(encoding))


@pytest.mark.parametrize("name", ['=1+1, "x"', "4340", "<b>&"])
@pytest.mark.parametrize("file", ["new.csv", "new.tsv", "new.xlsx"])
def test_a_new_table_and_a_second_row(tmp_path, file, name):
    path = tmp_path / file
    append(path, units="us")
    result = append(path, name=name, family="steel", orientation="L-T", source="Report 12")
    new = added(path)
    assert (new.name, new.family, new.orientation) == (name, "steel", "L-T")
    assert new.source.startswith("Report 12; ASTM E399 C(T), W = 50 mm")
    assert result.to_dict()["appended"]["row"] == 3
    assert b'\n"=' not in path.read_bytes()


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (PLAIN, {"name": "OLD"}, "already in .*alloys.csv, row 2"),
        (GROUPED, {"name": "σ", "family": "Metais"}, "cp1252, which has no"),
        (GROUPED, {}, "under the heading 'Cerâmicos'"),
        ("name;Sy [MPa];KIc [MPa m^0.5]\nOld;1.420;87\n", {}, 'table_decimal="comma"'),
        ("name,Sy,KIc [MPa m^0.5]\nOld,1420,87\n", {}, "no unit"),
        ("name,Sy [MPa]\nOld,1420\n", {}, "no column of plane-strain"),
        (PLAIN, {"yield_strength": "500 GPa"}, "would not take the new row"),
        (PLAIN, {"output": "no/such/folder/a.json"}, "cannot be written"),
    ],
)
def test_a_refusal_leaves_the_table_as_it_was(table, text, options, message):
    path = table(text, "cp1252")
    with pytest.raises(InputError, match=message):
        append(path, **options)
    assert path.read_bytes() == text.encode("cp1252")
    assert list(path.parent.iterdir()) == [path]


def test_an_invalid_test_is_not_stored(table):
    path = table()
    assert "Nothing is added" in append(path, pmax="12 kN").warnings[0]
    assert path.read_text() == PLAIN


@pytest.mark.parametrize(("family", "lines"), [("Metais", 2), ("cerâmicos", 1)])
def test_a_group_heading_is_started_where_one_is_needed(table, family, lines):
    path = table(GROUPED, "cp1252")
    append(path, family=family)
    new = added(path)
    assert (new.family.lower(), new.ceramic) == (family.lower(), lines == 1)
    assert path.read_bytes().count(b"\r\n") == GROUPED.count("\n") + lines


def test_a_table_without_a_source_column(table):
    path = table(PLAIN.replace("source", "Remarks"))
    assert "source is in its notes" in append(path).warnings[0]
    assert "ASTM E399" in added(path).note
    path = table(PLAIN.replace("source", "Supplier"))
    assert "put in it: ASTM E399" in append(path).warnings[0]


def test_a_record_and_a_table_each_have_their_own_options(table, tmp_path):
    record, path = tmp_path / "test.csv", table("name;Rp [MPa];Kx\nOld;1.420;87\n")
    opening, force = broken(smooth())
    record.write_text(as_text((opening, force + 400), "COD [mm],Ch 1"))
    columns = ("force=Ch 1 [N]", "toughness=Kx [MPa m^0.5]")
    options = {"record": record, "pq": None, "pmax": None, "column": columns}
    with pytest.raises(InputError, match='force_zero="400N"'):
        append(path, **options)
    append(path, **options, force_zero="400 N", decimal="point", table_decimal="comma")
    assert added(path, column=columns[1:]).name == "Lot 7"


def test_a_table_that_changes_meanwhile_is_not_overwritten(table):
    path = table()
    entry = appending.NewMaterial("Lot 7", "", "", 500e6, 17e6, "test")
    addition = appending.prepare_addition(path, entry, FileOptions(), "si")
    with pytest.raises(InputError, match="meanwhile"), appending.adding(addition):
        path.write_text("edited")
    assert path.read_text() == "edited"


def workbook(path, protected=False):
    book = openpyxl.Workbook()
    book.active["A1"] = "=1+1"
    sheet = book.create_sheet("Data & more")
    for row in ([], [None, *HEADER.split(",")], [None, "Old", 1420, 87.4]):
        sheet.append(row)
    sheet["C4"].font = sheet["G4"].font = sheet["C9"].font = Font(bold=True)
    chart = BarChart()
    chart.add_data(Reference(sheet, 3, 3, 3, 3))
    sheet.add_chart(chart)
    sheet.protection.sheet = protected
    book.save(path)
    return path


def parts(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def test_a_workbook_keeps_every_other_part(tmp_path):
    path = workbook(tmp_path / "alloys.xlsx")
    before = parts(path)
    append(path)
    after = parts(path)
    assert [name for name in before if after[name] != before[name]] == ["xl/worksheets/sheet2.xml"]
    sheet = openpyxl.load_workbook(path).worksheets[1]
    assert [cell.value for cell in sheet[4][1:4]] == ["Lot 7", 500, 17.27]
    assert sheet["C4"].font.b and sheet["G4"].font.b and sheet["C9"].font.b
    assert b"<drawing" in after["xl/worksheets/sheet2.xml"]


def test_a_protected_sheet_is_refused_with_the_row_to_paste(tmp_path):
    path = workbook(tmp_path / "alloys.xlsx", protected=True)
    before = path.read_bytes()
    with pytest.raises(InputError, match=r"\n\tLot 7\t500\t17\.27\tASTM"):
        append(path)
    assert path.read_bytes() == before
