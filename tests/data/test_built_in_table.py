"""The built-in table against its sources, and the names that users' study files hold."""

from itertools import pairwise
from pathlib import Path

import pytest

from selector.catalog.material import EVIDENCE
from selector.catalog.screening import find_material, screen
from selector.options import FileOptions, TableOptions
from selector.readers.materials import load_catalog
from selector.readers.materials.file import read_material_file
from selector.readers.materials.packaged import read_packaged_table
from selector.readers.sources import read_sources
from tools import handbook
from tools.build_materials import TABLE, table_text

KSI, INCH = 6.894757e6, 0.0254
RELEASED = (Path(__file__).parent / "released_names.txt").read_text(encoding="utf-8").splitlines()


@pytest.fixture(scope="module")
def materials():
    catalog = load_catalog(TableOptions())
    assert catalog.warnings == ()
    return catalog.materials


def band_at(material, inches):
    (band,) = [
        band
        for band in material.bands or [material]
        if (band.thickness_min or 0) < inches * INCH - 1e-9 <= (band.thickness_max or 1)
    ]
    return band


def test_the_table_is_what_its_sources_give():
    assert TABLE.read_text(encoding="utf-8") == table_text(), "run python -m tools.build_materials"


def test_the_quick_reading_is_what_the_checked_one_gives():
    checked, quick = read_material_file(TABLE, FileOptions(), True), read_packaged_table()
    assert (checked.problems, checked.currency) == ([], quick.currency)
    assert list(checked.row_numbers) == list(quick.row_numbers)
    for one, other in zip(checked.materials, quick.materials, strict=True):
        assert one == other


def test_every_longitudinal_line_of_the_handbook_is_met_and_never_exceeded(materials):
    """Looks each line up by thickness, without the builder's own bands."""
    lines = [line for line in handbook.read("allowables.csv") if line["direction"] in ("L", "any")]
    assert len(lines) > 500
    met = 0
    for line in lines:
        inches = float(line["from [in]"] or min(float(line["to [in]"] or 0.1), 0.1))
        found = [
            band_at(item, inches)
            for item in materials
            if item.alloy == line["alloy"]
            and item.temper in (line["temper"], *line["temper"].split("/"))
            and item.source == "MIL5J"
            and item.strength_evidence == "minimum"
            and item.orientation[:1] in ("", "L")
            and set(item.form.split(", ")) <= set(line["form"].split("/"))
            and (item.thickness_min or 0) < inches * INCH - 1e-9 <= (item.thickness_max or 1)
        ]
        assert found, line
        ratios = [band.yield_strength.low / KSI / float(line["Fty [ksi]"]) for band in found]
        ratios += [band.ultimate_strength.low / KSI / float(line["Ftu [ksi]"]) for band in found]
        assert max(ratios) < 1.0005, line
        met += min(ratios) > 0.9995
    # The rest share a thickness with a weaker column.
    assert met > 0.97 * len(lines)


# MIL-HDBK-5J Tables 3.7.6.0(b1), 2.3.1.0(f1), 2.6.6.0(c), 2.6.5.0(d) and 2.5.3.0(b).
@pytest.mark.parametrize(
    ("name", "inches", "fty", "ftu"),
    [
        ("7075-T651 plate L-T", 1.0, 70, 77),
        ("7075-T651 plate L-T", 1.0005, 69, 76),
        ("7075-T651 plate L-T", 4, 56, 66),
        ("7075-T651 plate T-L", 4, 54, 67),
        ("D6AC forging oil quench", 1, 190, 220),
        ("PH13-8Mo H1000", 4, 190, 205),
        ("Custom 465 H950 L-R", 4, 220, 240),
        ("Custom 465 H1000 L-R", 4, 200, 220),
        ("AerMet 100 280 ksi L-R", 4, 235, 275),
    ],
)
def test_design_minima(materials, name, inches, fty, ftu):
    band = band_at(find_material(materials, name, ""), inches)
    found = band.yield_strength.on("typical"), band.ultimate_strength.low
    assert found == pytest.approx((fty * KSI, ftu * KSI), rel=5e-4)


def test_the_two_rows_of_300m_at_280_ksi_agree(materials):
    joined, alone = (
        find_material(materials, name, "")
        for name in ("300M 280 ksi S-basis", "300M 280 ksi bar/forging/tube")
    )
    for key in (
        "yield_strength",
        "shear_strength",
        "bearing_strength",
        "bearing_yield",
        "elongation",
        "hardenability",
    ):
        assert getattr(joined, key) == getattr(alone, key)
    assert (joined.evidence, joined.strength_evidence) == ("typical", "minimum")


def test_toughness_follows_the_thickness_tested(materials):
    plate = find_material(materials, "7040-T7451 plate L-T", "")
    assert [band_at(plate, size).toughness.low for size in (4, 4.5, 8.5)] == [
        37.4e6,
        34.1e6,
        30.8e6,
    ]
    forging = find_material(materials, "D6AC forging oil quench", "")
    assert [band_at(forging, size).evidence for size in (1.5, 1.6)] == ["minimum", "typical"]
    assert find_material(materials, "D6AC 220 ksi bar/tube", "").toughness is None


@pytest.mark.parametrize(
    ("name", "key", "millimetres"),
    [
        ("Ti-10V-2Fe-3Al AMS 4984", "thickness_max", 76),
        ("2024-T3 sheet L-T", "thickness_max", 0.249 * 25.4),
        ("D6AC forging oil quench", "hardenability", 127),
        ("D6AC forging salt 400 F", "hardenability", 88.9),
        ("HY-TUF", "hardenability", 63.5),
    ],
)
def test_limits_of_size(materials, name, key, millimetres):
    assert getattr(find_material(materials, name, ""), key) == pytest.approx(millimetres / 1e3)


def test_every_row_has_evidence_and_bands_without_gaps(materials):
    for item in materials:
        assert not item.fault
        for band in item.bands or [item]:
            assert EVIDENCE.index(band.strength_evidence) <= EVIDENCE.index(band.evidence)
        assert all(a.thickness_max == b.thickness_min for a, b in pairwise(item.bands)), item.name
        assert bool(item.forms) == bool(item.form)


def test_near_duplicates_are_one_group(materials):
    names = ("7075-T651 plate (NASGRO)", "7075-T651 plate L-T", "7075-T651", "7075-T6 hand forging")
    assert {find_material(materials, name, "").variant_group for name in names} == {"7075-T6"}


def test_every_released_name_still_resolves(materials):
    for name in RELEASED:
        assert find_material(materials, name, "").name == name
    assert {item.name for item in screen(materials, only=RELEASED)[0]} == set(RELEASED)


def test_words_that_found_a_released_name_still_find_it(materials):
    released = [item for item in materials if item.name in RELEASED]
    words = {word for name in RELEASED for word in name.split()}
    starts = {" ".join(name.split()[:count]) for name in RELEASED for count in (2, 3)}
    added = [item.name for item in materials if item.name not in RELEASED]
    for term in sorted(words | starts):
        if not any(all(word in name for word in term.split()) for name in added):
            continue
        # Only the rows that have its first word, to be quick.
        old, new = (
            [item for item in table if term.split()[0].lower() in item.name.lower()]
            for table in (released, materials)
        )
        before = [item.name for item in screen(old, only=[term])[0]]
        assert set(before) <= {item.name for item in screen(new, only=[term])[0]}, term
        if len(screen(old, only=[term], orientation=["any"], classes=True)[0]) == 1:
            assert [find_material(new, term, "").name] == before, term


def test_a_row_is_weak_where_its_source_is_of_low_trust(materials):
    doubted = {key for key, entry in read_sources().items() if "low" in entry.split(";")[0]}
    for item in materials:
        assert (item.evidence == "weak") == bool(doubted & set(item.source.split(";"))), item.name
