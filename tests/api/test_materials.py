import dataclasses

import pytest

import selector
from selector.options import TableOptions
from selector.readers.materials import load_catalog
from selector.readers.sources import read_sources

BROKEN = """Material,Yield (MPa),KIc,Colour
A,1420000000,50,red
B,500,50,blue
B,600-500,50,green
"""


def names(*words, **options):
    return [row["name"] for row in selector.materials(*words, **options).to_dict()["materials"]]


def test_the_list_holds_every_material_within_80_columns(cli):
    run = cli("materials")
    assert (run.status, run.err) == (0, "")
    assert max(map(len, run.out.splitlines())) <= 80
    words = set(run.out.replace(",", " ").split())
    for item in load_catalog(TableOptions()).materials:
        assert set((item.name if item.toughness else item.alloy).split()) <= words
    assert "Open Data Commons" in " ".join(run.out.split())


def test_search(five_alloys):
    assert names("ALUMINUM", materials=five_alloys) == ["7075-T651", "2024-T3"]
    assert names("260 steel", materials=five_alloys) == ["4340 tempered 260 C"]
    assert names(materials=five_alloys, family="titanium") == ["Ti-6Al-4V"]
    assert names("ti-6al-4v") == ["Ti-6Al-4V"]
    with pytest.raises(selector.InputError, match="Did you mean 'Ti-6Al-4V'"):
        names("Ti-6Al-4B")


def test_one_material_with_its_sources(cli):
    text = " ".join(cli("materials", "4340 tempered 260 C").out.split())
    for expected in ("Yield strength 1640 MPa", "K_IC 50 MPa√m", "W. D. Callister", "Barsom"):
        assert expected in text
    assert "237.9 ksi" in cli("materials", "4340 tempered 260 C", "--units", "us").out


def test_every_cited_source_has_an_entry():
    cited = {
        key
        for item in load_catalog(TableOptions()).materials
        for keys in (item.source, item.source_physical, item.source_price, item.source_paris)
        for key in keys.split(";")
    }
    assert cited - {""} <= set(read_sources())


def test_a_refused_table_shows_its_columns_and_all_its_problems(cli, tmp_path):
    path = tmp_path / "broken.csv"
    path.write_text(BROKEN)
    run = cli("materials", "--materials", path)
    text = " ".join(run.out.split())
    assert run.status == 2
    assert run.err.startswith("error: ")
    for expected in ("yield_strength MPa", "Colour ignored", "no unit", "duplicate", "wrong way"):
        assert expected in text
    problems = cli("materials", "--materials", path, "--format", "json").json["problems"]
    found = sorted((item["row"], item["effect"]) for item in problems)
    assert found == [(2, "excluded"), (2, "refused"), (4, "excluded"), (4, "warning")]
    assert cli("materials", "--materials", path, "-o", tmp_path / "out.csv").status == 2
    assert not (tmp_path / "out.csv").exists()


def flat(material):
    apart = ("built_in", "price_built_in", "evidence", "strength_evidence", "bands")
    values = [
        getattr(material, f.name) for f in dataclasses.fields(material) if f.name not in apart
    ]
    values += map(tuple, map(flat, material.bands))
    return [part for value in values for part in (value if isinstance(value, tuple) else [value])]


@pytest.mark.parametrize("units", ["si", "us"])
@pytest.mark.parametrize("name", ["copy.csv", "copy.xlsx"])
def test_an_export_reads_back_to_the_same_figures(tmp_path, name, units):
    selector.materials(output=tmp_path / name, units=units)
    copy = load_catalog(TableOptions(materials=tmp_path / name))
    assert (copy.warnings, copy.currency) == ((), "USD")
    for original, again in zip(load_catalog(TableOptions()).materials, copy.materials, strict=True):
        assert flat(again) == [
            pytest.approx(value, rel=1e-12, abs=0) if isinstance(value, float) else value
            for value in flat(original)
        ]


@pytest.mark.parametrize("name", ["copy.csv", "copy.xlsx"])
def test_an_export_keeps_text_currency_and_faults(cli, tmp_path, name):
    path = tmp_path / "own.csv"
    path.write_text("name,yield [MPa],KIc [MPa m^0.5],price [EUR/kg]\n=A1,500,50,2\nB,500,50,-2")
    assert cli("materials", "--materials", path, "-o", tmp_path / name).status == 0
    copy = load_catalog(TableOptions(materials=tmp_path / name))
    assert [(item.name, bool(item.fault)) for item in copy.materials] == [
        ("=A1", False),
        ("B", True),
    ]
    assert copy.currency == "EUR"


def test_frame(five_alloys):
    frame = selector.materials(materials=five_alloys).to_frame()
    assert list(frame["yield_strength_min_mpa"]) == [1420, 1640, 910, 495, 345]
