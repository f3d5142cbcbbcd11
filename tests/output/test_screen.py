"""The short forms: they fit, they lead with the answer, and they cut no caution on it."""

from pathlib import Path

import pytest

import selector
from selector.design.cautions.flags import FLAGS
from selector.output.rank import advice, tables
from tests.studies import EXAMPLE

BAR = {"load": "177.92 kN", "safety_factor": 4, "ndt": "penetrant", "by": "mass"}
BENT = {"moment": "2 kN*m", "safety_factor": 1.5, "ndt": "penetrant", "by": "mass"}
LUG = {**BAR, "section": "lug", "width": "90 mm", "hole_radius": "18 mm", "safety_factor": 1.5}
STUDIES = {
    "bar": BAR,
    "tube": {**BENT, "section": "tube", "stock": "metric"},
    "plate": {**BENT, "width": "60 mm", "by": "cost"},
    "lug": LUG,
    "fatigue": {**BAR, "safety_factor": 1.5, "fatigue_cycles": 1e5, "kt": 2, "sustained": 0.3},
}


def words(result):
    return " ".join(repr(result).split())


@pytest.mark.parametrize("options", STUDIES.values(), ids=STUDIES)
def test_a_ranking_fits_and_keeps_the_flags_of_its_answer(options):
    result = selector.rank(**options)
    assert len(repr(result).splitlines()) <= 35
    assert words(result).startswith(f"Recommended: {result.recommended}")
    for flag in result.best.flags:
        assert f"{flag}: {FLAGS[flag]}" in words(result)


def test_the_example_assembly_fits():
    result = selector.optimize(Path(EXAMPLE).with_name("main-gear.toml"))
    assert len(repr(result).splitlines()) <= 45
    assert repr(result).startswith("Optimal: ")
    for part in result.parts:
        assert all(FLAGS[flag] in words(result) for flag in part.flags)


def test_documents_and_explain_keep_everything():
    short, long = selector.rank(EXAMPLE), selector.rank(EXAMPLE, explain=True)
    assert short.to_dict() == long.to_dict()
    assert all(" ".join(line.split()) in words(long) for line in long.assumptions + long.summary)
    assert "second-hand" in short.to_text("markdown")
    assert "second-hand" not in short._repr_html_() + short.to_text()


def test_what_is_not_printed_is_not_worked_out(monkeypatch):
    for name in ("typical_reserve", "toughness_to_win"):
        monkeypatch.setattr(advice, name, pytest.fail)
    asked, real = [], tables.sizes_passing_diagram
    monkeypatch.setattr(
        tables, "sizes_passing_diagram", lambda *given: asked.append(len(given[1])) or real(*given)
    )
    result = selector.rank(**BAR)
    assert asked == []
    assert "FAD" in repr(result)
    assert asked == [11]
    assert result.best.material == result.recommended


@pytest.mark.parametrize(
    "options", [BAR, {**BAR, "stock": "metric"}, {**BENT, "wall_ratio": 10}, LUG], ids=str
)
def test_fad_size_is_the_size_that_the_method_gives(options, alloys):
    key = "thickness_mm" if options is LUG else "diameter_mm"
    by_diagram = selector.rank(**options, materials=alloys, method="fad").rows
    found = {
        row.material: row.fad_size_mm for row in selector.rank(**options, materials=alloys).rows
    }
    assert found == pytest.approx({row.material: getattr(row, key) for row in by_diagram})


def test_no_flaw_has_no_fad_size(alloys):
    result = selector.rank(load="100 kN", safety_factor=2, flaw="0 mm", materials=alloys)
    assert result.best.fad_size_mm is None
    assert "FAD" not in repr(result)


@pytest.mark.parametrize(
    ("options", "caution"),
    [
        ({"ultimate_factor": 6}, "not at the ultimate factor of 6"),
        ({"compression": "50 kN", "length": "1 m"}, "end factor of 1"),
        ({"ndt": None, "flaw": "1 mm", "crack": "thumbnail"}, "K is up to 21% higher"),
        ({"cycles": 100}, "at R = 0"),
        ({"max_diameter": "40 mm"}, "Excluded: "),
        (LUG, "Not checked: fatigue, fretting, the mating lugs and the pin"),
    ],
)
def test_what_could_overturn_the_answer_is_printed(options, caution, alloys):
    assert caution in words(selector.rank(**BAR | options, materials=alloys))


def test_one_material_has_no_notes_on_tables():
    figures = {"yield_strength": "900 MPa", "toughness": "50 MPa*sqrt(m)"}
    said = words(selector.rank(load="100 kN", safety_factor=2, flaw="1mm", **figures, explain=True))
    assert not [word for word in ("Built-in", "A range of", "Smallest") if word in said]
