"""Toughness is needed only where there is a flaw."""

import math

import pytest

import selector

TABLE = "name,yield [MPa],density [kg/m3],price [USD/kg]\nA,500,7800,1\nB,300,2700,4\n"


@pytest.fixture
def study(tmp_path):
    (table := tmp_path / "table.csv").write_text(TABLE)
    return {"materials": table, "load": "100 kN", "safety_factor": 2, "flaw": "0 mm"}


def test_a_table_without_toughness_ranks_without_a_flaw(study, tmp_path):
    sizes = [row.diameter_mm for row in selector.rank(study).rows]
    assert sizes == pytest.approx([math.sqrt(4 * 200e3 / math.pi / s) for s in (500, 300)])
    assert [row["material"] for row in selector.chart(study).to_dict()["materials"]] == ["A", "B"]
    selector.report(study, output=tmp_path / "review.xlsx", no_map=True)
    assert (tmp_path / "review.xlsx").exists()


@pytest.mark.parametrize("change", [{"flaw": "1 mm"}, {"min_toughness": "20 MPa*sqrt(m)"}])
def test_it_is_excluded_where_toughness_counts(study, change):
    found = selector.rank(study, **change).to_dict()
    assert not found["ranking"]
    assert {row["reason"] for row in found["excluded"]} == {"no toughness"}
