"""What is drawn, measured on the figure itself."""

import itertools
import math
from pathlib import Path

import numpy as np
import pytest
from matplotlib.collections import PathCollection, PolyCollection
from matplotlib.text import Text

import selector
from selector.output.charts.style import new_figure

EXAMPLE = Path(__file__).parents[3] / "examples" / "landing-gear.toml"
LOADED = {"load": "177.92 kN", "safety_factor": 4, "flaw": "1.5 mm"}
HEADER = "name,family,yield_strength [MPa],toughness [MPa*sqrt(m)]"
ODD_NAMES = ["$5 and $6", "Сталь 30ХГСА", "very " * 40 + "long", "_hidden", "twin"]


def drawn(result, size=(10, 7)):
    ax = result.plot(new_figure(*size).add_subplot())
    ax.figure.set_dpi(160)
    ax.figure.draw_without_rendering()
    return ax


def texts(ax):
    return {text.get_text(): text for text in ax.texts}


def caption(ax):
    return " ".join(texts(ax))


def line(ax, name):
    points = next(line for line in ax.lines if line.get_label() == f"_{name}").get_xydata()
    return points[~np.isnan(points).any(axis=1)].T


def markers(ax):
    return np.vstack([c.get_offsets() for c in ax.collections if isinstance(c, PathCollection)])


def table(folder, rows):
    path = folder / "own.csv"
    path.write_text("\n".join([HEADER, *rows]), encoding="utf-8")
    return path


def assert_readable(ax):
    """No text meets another, or runs off the figure."""
    ticks = [
        label
        for index, axis in enumerate((ax.xaxis, ax.yaxis))
        for label in axis.get_ticklabels()
        if (ends := axis.get_view_interval())[0] <= label.get_position()[index] <= ends[1]
    ]
    assert len(ticks) >= 4
    legend = ax.get_legend().get_texts() if ax.get_legend() else []
    every = [*ax.texts, *ticks, *legend, ax.xaxis.label, ax.yaxis.label, ax._left_title]
    boxes = [(text.get_text(), Text.get_window_extent(text)) for text in every]
    for (one, box), (other, other_box) in itertools.combinations(boxes, 2):
        assert not box.overlaps(other_box), (one, other)
    for text, box in boxes:
        assert ax.figure.bbox.padded(1).count_contains(box.corners()) == 4, text


@pytest.mark.parametrize("size", [(10, 7), (7, 4.5)])
@pytest.mark.parametrize(
    "options",
    [
        {},
        {"study": EXAMPLE, "units": "us"},
        LOADED | {"by": "mass"},
        LOADED | {"classes": True, "flaw": None, "ndt": "penetrant", "method": "fad"},
        LOADED | {"max_mass": "1 g"},
        {"index": "yield_strength^(2/3)/(density*price)"},
        {"x": "price*density/modulus^(1/3)", "y": "(toughness/yield_strength)^2/ultimate_strength"},
    ],
    ids=str,
)
def test_no_text_overlaps(options, size):
    assert_readable(drawn(selector.chart(**options), size))


def test_two_thousand_materials_in_many_families(tmp_path):
    values = np.exp(np.random.default_rng(1).normal((6.5, 4), 0.4, (2000, 2)))
    rows = [f"Heat {i},lot {i % 70},{s},{k}" for i, (s, k) in enumerate(values)]
    ax = drawn(selector.chart(materials=table(tmp_path, rows)))
    assert_readable(ax)
    assert len(markers(ax)) == 2000
    named = sum(text.startswith("Heat") for text in texts(ax))
    assert f"2,000 materials, {named} named." in texts(ax)


def test_coincident_points_with_odd_names_are_all_named(tmp_path):
    rows = [f"{name},{name},900,60" for name in ODD_NAMES]
    ax = drawn(selector.chart(materials=table(tmp_path, rows)))
    assert_readable(ax)
    assert {r"\$5 and \$6", "Сталь 30ХГСА", "_hidden", "twin", "5 materials."} <= set(texts(ax))
    assert {"_hidden", "your own material"} <= {t.get_text() for t in ax.get_legend().get_texts()}
    assert "titanium alloy" in texts(ax)


def test_added_materials_stand_out(tmp_path):
    ax = drawn(selector.chart(add_materials=table(tmp_path, ["Ours,steel,1500,75"])))
    assert texts(ax)["Ours"].get_fontweight() == "bold"
    dots = [c for c in ax.collections if isinstance(c, PathCollection)]
    ours = max(dots, key=lambda c: c.get_sizes().max())
    assert np.array(ours.get_offsets()) == pytest.approx(np.array([(1500, 75)]))
    assert all(c.get_zorder() < ours.get_zorder() for c in dots if c is not ours)


def test_a_ranking_names_its_first_ten_at_the_size_of_a_report():
    result = selector.rank(**LOADED, by="mass")
    ax = drawn(result, (7, 4.5))
    for row in result.to_dict()["ranking"][:10]:
        assert f"{row['rank']}. {row['material']}" in texts(ax)


def test_the_example_in_us_units():
    ax = drawn(selector.rank(EXAMPLE, units="us"))
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("Yield strength (ksi)", "Toughness (ksi√in)")
    # 1 ksi is 6.894757 MPa, and 1 ksi√in is 1.098843 MPa√m.
    winner = pytest.approx((1420 / 6.894757, 87.4 / 1.098843), rel=1e-6)
    assert texts(ax)["1. 4340 tempered 425 C"].xy == winner
    assert tuple(ax.collections[-1].get_offsets()[0]) == winner
    strength, toughness = line(ax, "boundary")
    slope = math.sqrt(math.pi * 0.5 / 25.4)
    assert toughness == pytest.approx(slope * strength)
    for name, above in (("Yield governs", True), ("Fracture governs", False)):
        x, y = texts(ax)[name].xy
        assert (y > slope * x) == above
    assert "0.01969 in deep" in caption(ax)


@pytest.mark.parametrize("method", ["lefm", "irwin"])
def test_what_fracture_governs_is_shaded(method):
    result = selector.chart(**LOADED | {"flaw": "1 mm"}, method=method, family="alloy")
    shades = [patch.get_path() for patch in drawn(result).patches if patch.get_zorder() < 1]
    for row in result.to_dict()["materials"]:
        point = np.log((row["x_mpa"], row["y_mpa_sqrt_m"]))
        shaded = any(type(path)(np.log(path.vertices)).contains_point(point) for path in shades)
        assert shaded == (row["governing"] == "fracture")


def test_the_line_follows_other_axes():
    ax = drawn(selector.chart(EXAMPLE, x="(toughness/yield_strength)^2/pi", y="toughness"))
    assert ax.get_xlabel().endswith("(mm)")
    assert line(ax, "boundary")[0] == pytest.approx(0.5)
    assert texts(ax)["Fracture governs"].xy[0] < 0.5 < texts(ax)["Yield governs"].xy[0]


@pytest.mark.parametrize(("basis", "toughness"), [("min", 44), ("typical", 55)])
def test_a_bubble_spans_the_range_and_the_marker_is_on_the_basis(basis, toughness):
    ax = drawn(selector.chart(EXAMPLE, only="Ti-6Al-4V", basis=basis))
    assert tuple(markers(ax)[0]) == pytest.approx((910, toughness))
    (bubble,) = next(c for c in ax.collections if isinstance(c, PolyCollection)).get_paths()
    assert bubble.get_extents().intervaly == pytest.approx((44, 66), rel=0.02)
    assert bubble.contains_point((910, toughness))


@pytest.mark.parametrize("units", ["si", "us"])
def test_the_guide_line_parts_those_listed_from_the_rest(five_alloys, units):
    result = selector.chart(
        materials=five_alloys,
        index="yield_strength^(2/3)/density",
        index_value="0.02 MPa^(2/3)*m^3/kg",
        units=units,
    )
    ax = drawn(result)
    x, y = np.log(line(ax, "guide"))
    assert np.diff(y) / np.diff(x) == pytest.approx(1.5)
    for row in result.to_dict()["materials"]:
        across, up = np.log(texts(ax)[row["material"]].xy)
        assert (up > y[0] + 1.5 * (across - x[0])) == row["passes"]
    assert 0 < result.to_frame()["passes"].sum() < 5


def test_a_fracture_strength_is_marked_as_such():
    ax = drawn(selector.chart(only=["Alumina 96%", "2024-T3"]))
    assert {"Alumina 96% †", "2024-T3"} <= set(texts(ax))
    assert "does not yield" in caption(ax)
    assert "†" not in caption(drawn(selector.chart(only="Alumina 96%", x="density")))


def test_brittle_materials_beyond_the_frame_are_counted():
    ax = drawn(selector.rank(**LOADED))
    frame = selector.chart(**LOADED).to_frame()
    shown = frame["x_mpa"].between(*ax.get_xlim()) & frame["y_mpa_sqrt_m"].between(*ax.get_ylim())
    assert f"off the chart, {(~shown).sum()} brittle" in caption(ax)
    assert all("brittle" in flags for flags in frame["flags"][~shown])


def test_a_brittle_leader_is_not_marked_as_recommended():
    legend = drawn(selector.rank(**LOADED, family="glass")).get_legend()
    assert "recommended" not in [text.get_text() for text in legend.get_texts()]


def test_the_default_frames_and_names_the_metals():
    ax = drawn(selector.chart())
    assert ax.get_xlim()[0] > 100
    assert ax.get_ylim()[0] > 5
    assert {"7075", "2024", "4340", "300M", "Ti-6Al-4V", "AerMet 100"} <= set(texts(ax))
    assert "foam" not in caption(ax)
    assert "foam" in texts(drawn(selector.chart(classes=True)))


@pytest.mark.parametrize("size", [(10, 7), (7, 4.5)])
def test_no_name_or_its_line_crosses_another_leader(size):
    result = selector.chart(**LOADED | {"flaw": None, "ndt": "penetrant", "by": "mass"})
    ax = drawn(result, size)
    names = [text for name, text in texts(ax).items() if name.partition(". ")[0].isdigit()]
    points = ax.transData.transform([text.xy for text in names])
    assert len(names) == 10
    for text in names:
        assert Text.get_window_extent(text).padded(5).count_contains(points) == 0
    for leader in (item for item in ax.lines if item.get_zorder() == 7):
        along = np.linspace(*leader.get_transform().transform(leader.get_xydata()), 50)
        nearest = np.linalg.norm(along[:, None] - points, axis=2).min(axis=0)
        assert np.count_nonzero(nearest < 10) == 1


def test_a_check_says_which_shape_each_panel_takes():
    part = {"load": "177.92 kN", "diameter": "30 mm", "safety_factor": 2}
    result = selector.check(**part, ndt="penetrant", material="4340 tempered 425 C")
    # The standard's two flaws are 1.91 by 3.82 mm and 0.64 by 6.36 mm.
    for panel, shape in (("residual", "a/c = 1:"), ("growth", "a/c = 0.2:")):
        assert shape in result.plot(new_figure().add_subplot(), panel).get_title("left")
