"""Material tables as people keep them."""

import subprocess
import sys

import pytest
from pytest import approx

from selector import InputError
from selector.catalog.material import Span
from selector.options import TableOptions
from selector.readers.materials import load_catalog

HEADER = "name,yield_strength [MPa],toughness [MPa*sqrt(m)]"
# NIST Special Publication 811, Appendix B.
KSI, INCH, POUND = 6.894757e6, 0.0254, 0.4535924


def test_the_built_in_table_is_sound():
    catalog = load_catalog(TableOptions())
    assert catalog.warnings == ()
    steel = next(item for item in catalog.materials if item.name == "AerMet 100 280 ksi L-R")
    assert steel.toughness == Span(110e6, 160e6, 133e6, 0.079)
    assert steel.paris_c == approx(1.35e-10 / 1e6**2.25, rel=1e-12, abs=0)
    assert (steel.built_in, steel.price_built_in, steel.ferromagnetic) == (True, True, True)


def test_the_built_in_table_needs_no_heavy_library():
    code = (
        "import sys; from selector.options import TableOptions;"
        "from selector.readers.materials import load_catalog; load_catalog(TableOptions());"
        "print({'pandas', 'pint', 'openpyxl', 'charset_normalizer', 'scipy'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


@pytest.mark.parametrize(
    "text",
    [
        "Material,Yield Strength (MPa),Fracture Toughness (MPa m^1/2)\nA,1420,87",
        "MATERIAL,YIELD STRENGTH [MPA],KIC [MPA*SQRT(M)]\nA,1420,87",
        'Alloy,"Rp0,2, N/mm²","K1c, MN/m^(3/2)"\nA,1420,87',
        "Grade,σy / GPa,K_Ic / MPa√m\nA,1.42,87",
        "Material,0.2% proof stress in MPa,KIc MPa·m½\nA,1420,87",
        "name,yield_strength_mpa,k_ic_mpa_sqrt_m\nA,1420,87",
        'Material,"Yield strength (0.2% offset), Sy (MPa)",Toughness KIC {MPa m0.5}\nA,1420,87',
        "Material,Yield (MPa) min,KIc (typical) [MPa√m]\nA,1420,87",
        "Nome;Tensão de escoamento (MPa);Tenacidade à fratura (MPa.m1/2)\nA;1420;87,0",
        "Aleación;Límite elástico [MPa];Tenacidad a la fractura [MPa√m]\nA;1420;87",
        "Material,Yield,KIc\nUnits,[MPa],(MPa√m)\nA,1420,87",
        "Material,Yield,KIc\nA,1420 MPa,87 MPa√m",
        "Material,Yield,Unit,KIc,Unit\nA,1.42,GPa,87,MPa√m",
        "Material,Yield [MPa],Unit,KIc [MPa√m]\nA,1.42,GPa,87",
        "Material,Strength (MPa),,KIc (MPa√m)\n,Ultimate,Yield,\nA,1500,1420,87",
        "Material,Yield,KIc,Price\nA,1420 MPa,87 MPa√m,$5/kg",
        "Material,Yield [ksi],KIc [MPa√m]\nA,1.42 GPa,87",
        ",Yield [MPa],KIc [MPa√m]\nA,1420,87",
        "Material,Toughness (J),Yield [MPa],KIc [MPa√m]\nA,25,1420,87",
        "Material,Fcy [MPa],Ftu [MPa],Fty [MPa],KQ [MPa√m],KIc [MPa√m]\nA,1,1500,1420,2,87",
        ",Compression,Tension,\nMaterial,Yield [MPa],Yield [MPa],KIc [MPa√m]\nA,1600,1420,87",
        "| Material | Yield [MPa] | KIc [MPa√m] |\n|---|---|---|\n| A | 1420 | 87 |",
        "Material  Yield [MPa]  KIc [MPa√m]\n--------  -----  -----\nA         1420     87",
        f"Rev B, draft\n\n{HEADER},\nA,1420,87,\n\n* at room temperature\nSource: handbook",
    ],
)
def test_ordinary_tables_read_as_the_clean_one(load, text):
    catalog = load(text)
    (material,) = catalog.materials
    assert (material.name, catalog.warnings) == ("A", ())
    assert material.yield_strength.low == approx(1420e6)
    assert material.toughness.low == approx(87e6)


def test_us_units(load):
    header = "Alloy\tFty (ksi)\tK1c (ksi√in)\tE (10^3 ksi)\tDensity (lb/in³)\tCost ($/lb)"
    catalog = load(f"{header}\r\nA\t200\t80\t29\t0.283\t$0.66\r\n".encode("utf-16"))
    (item,) = catalog.materials
    figures = [item.yield_strength, item.toughness, item.modulus, item.density, item.price]
    expected = [200 * KSI, 80 * KSI * INCH**0.5, 29e3 * KSI, 0.283 * POUND / INCH**3, 0.66 / POUND]
    assert [span.low for span in figures] == approx(expected)
    assert catalog.currency == "USD"


@pytest.mark.parametrize(
    ("header", "cells", "span"),
    [
        *[
            ("KIc [MPa√m]", cell, (44, 66, None))
            for cell in ("44-66", "44 – 66", "44 to 66", "44 a 66", "44..66", "4.4e1-6.6e1")
        ],
        ("KIc", "44 MPa√m - 66 MPa√m", (44, 66, None)),
        ("KIc [MPa√m]", "55 ± 11", (44, 66, 55)),
        ("KIc high [MPa√m],KIc low [MPa√m]", "66,44", (44, 66, None)),
        ("KIc min [MPa√m],KIc max [MPa√m]", "44,", (44, 44, None)),
        ("KIc min [MPa√m],KIc [MPa√m],KIc max [MPa√m]", "44,50,66", (44, 66, 50)),
        ("KIc [MPa√m],\n,,min,max", "44,66", (44, 66, None)),
        ("KIc,\n,,min,max\n,,MPa√m,", "44,66", (44, 66, None)),
    ],
)
def test_ranges(load, header, cells, span):
    (item,) = load(f"name,yield [MPa],{header}\nA,500,{cells}").materials
    assert [end and end / 1e6 for end in item.toughness[:3]] == approx(span)


@pytest.mark.parametrize("cell", ["", "-", "—", "n/a", "N.A.", "?", "TBD", "#N/A"])
def test_unknown_is_none(load, cell):
    catalog = load(f"{HEADER}\nA,500,{cell}")
    assert (catalog.materials[0].toughness, catalog.warnings) == (None, ())


def test_group_headings_become_families(load):
    text = (
        "Candidatos;;\nMaterial;Limite de escoamento;KIc;Obs\n;MPa;MPa m^1/2\nMetais;;\n"
        "Aço;1.640;50,0\n15-5PH;;\nCerâmicos;;\nAlumina;—;2,7–5,0\nPolímeros;-;-;ver nota\nPS;;1\n"
        "** Vidros **\nPyrex;;0,8\nGroup: odd ones\nCork;;1"
    )
    found = [
        (item.name, item.family, item.ceramic) for item in load(text.encode("cp1252")).materials
    ]
    assert found == [
        ("Aço", "Metais", False),
        ("15-5PH", "Metais", False),
        ("Alumina", "Cerâmicos", True),
        ("PS", "Polímeros", False),
        ("Pyrex", "Vidros", True),
        ("Cork", "", False),
    ]


def test_a_material_without_figures_is_not_a_heading(load):
    catalog = load(f"{HEADER}\nA,500,50\nCeramic bearing,,\nB,500,50\nTotal,1000,100")
    assert [(item.name, item.family) for item in catalog.materials] == [
        ("A", ""),
        ("Ceramic bearing", ""),
        ("B", ""),
    ]
    assert "row 5: 'Total' is not read" in catalog.warnings[0]


@pytest.mark.parametrize(
    ("family", "ceramic"),
    [
        *[(name, True) for name in ("Glass", "non-technical ceramic", "Hormigón", "Vidrios")],
        *[(name, False) for name in ("glass fibre", "Fibra de vidro", "fiberglass", "nylon glass")],
    ],
)
def test_ceramics(load, family, ceramic):
    assert load(f"{HEADER},family\nA,,1,{family}").materials[0].ceramic is ceramic


@pytest.mark.parametrize(
    "header",
    [
        "Tensile strength [MPa]",
        "Compressive yield strength [MPa]",
        "Yield strength (compression) [MPa]",
        "Shear yield [MPa]",
        "Fcy [ksi]",
        "Rm [MPa]",
        "Strength [MPa]",
        "Yield strength at 400 C [MPa]",
        "Limite de fluência [MPa]",
        "Yield/tensile strength [MPa]",
    ],
)
def test_no_other_strength_is_taken_for_yield(load, header):
    with pytest.raises(InputError, match=r"no column of yield strength.*--column"):
        load(f"name,{header},KIc [MPa√m]\nA,500,50")


@pytest.mark.parametrize(
    "header",
    [
        "KQ [MPa√m]",
        "Kc [MPa√m]",
        "Fracture toughness K_Q [MPa√m]",
        "KIscc [MPa√m]",
        "Toughness [J]",
    ],
)
def test_nothing_else_is_taken_for_toughness(load, header):
    try:
        catalog = load(f"name,yield [MPa],{header}\nA,500,50")
    except InputError as error:
        assert '--column "toughness=' in str(error)
    else:
        assert catalog.materials[0].toughness is None


def test_shear_modulus_is_not_the_modulus(load):
    assert (
        load(f"{HEADER},Shear modulus [GPa],G [GPa]\nA,500,50,80,80").materials[0].modulus is None
    )


def test_a_near_miss_in_an_optional_column_is_told(load):
    (warning,) = load(f"{HEADER},Bulk density [kg/m3]\nA,500,50,7850").warnings
    assert '--column "density=Bulk density"' in warning


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("name,yield,KIc [MPa√m]\nA,500,50", r'row 2, column B.*"yield_strength=yield \[MPa\]"'),
        ("name,yield,KIc [MPa√m]\nA,500 MPa,50\nB,500,50", "row 3, column B.*no unit"),
        ("name,yield [MPa],KIc [MPa]\nA,500,50", "unit of stress, not of toughness"),
        (f"{HEADER},price [USD]\nA,500,50,5", "no unit of mass"),
        (f"{HEADER},price per kg\nA,500,50,5", "no currency"),
        (f"{HEADER},price [USD/kg]\nA,500,50,€5", "both EUR and USD"),
        (f"{HEADER},price per kg\nA,500,50,€5\nB,500,50,$5", r"EUR \(row 2\) and USD \(row 3\)"),
        (f"{HEADER},Fty [ksi]\nA,500,50,62", "column B.* and column D.*Choose one"),
        (f"{HEADER}\nA,500,50\nname,Fty [ksi],KIc [ksi√in]\nB,72,45", "row 3: starts a second"),
        (f"{HEADER}\nA,500,50\n,ksi,ksi√in\nB,72,45", "row 3: starts a second"),
        (f"{HEADER}\n", "no materials"),
        (f"{HEADER}\n,compressive,\nA,500,50", "no column of yield strength"),
        (f"{HEADER}\n,ksi,\nA,72,50", "not understood"),
        (f"{HEADER}\nA,500e6,50", "row 2, column B.*no material has"),
    ],
)
def test_refusals(load, text, message):
    with pytest.raises(InputError, match=message):
        load(text)


def test_column_gives_meanings_and_units(load):
    text = "Alloy,Temper,Yield low,Yield high,Tensile,Ka,Kb,E (%)\n7075,T6,400,500,x,20,30,11"
    column = (
        *("name=Alloy", "name=Temper", "yield_strength=Yield [MPa]", "ignore=Tensile", "ignore=E"),
        *("toughness_low=Ka [MPa√m]", "toughness_max=Kb [MPa√m]"),
    )
    (item,) = load(text, column=column).materials
    assert (item.name, item.yield_strength[:2]) == ("7075 T6", (400e6, 500e6))
    assert item.toughness[:2] == (20e6, 30e6)


def test_column_overrules_a_header(load):
    text = f"{HEADER},Proof LT [MPa]\nA,500,50,450"
    column = ("yield_strength=Proof LT", "toughness=toughness [ksi√in]")
    (item,) = load(text, column=column).materials
    assert (item.yield_strength.low, item.toughness.low) == approx((450e6, 50 * KSI * INCH**0.5))


@pytest.mark.parametrize(
    ("column", "message"),
    [
        ("yeild_strength=x", "Did you mean 'yield_strength'"),
        ("density=Rho [kg/m3]", "no header is 'Rho'"),
        ("density", "KEY=HEADER"),
    ],
)
def test_a_column_option_that_does_nothing_is_refused(load, column, message):
    with pytest.raises(InputError, match=message):
        load(f"{HEADER}\nA,500,50", column=(column,))


FULL = f"{HEADER},ultimate [MPa],density [kg/m3],E [GPa],family"


@pytest.mark.parametrize(
    ("cells", "place"),
    [
        ("1420000000,50,,,,", "column B"),
        ("72000,50,,,,", "column B"),
        ("-500,50,,,,", "column B"),
        ("0,50,,,,", "column B"),
        ("500,66-44,,,,", "column C"),
        ("500,NaN,,,,", "column C"),
        ("500,45721,,,,", "column C"),
        ("500,50 kg,,,,", "column C"),
        ("500,50,,7.85,,", "column E"),
        ("500,50,,,200000,", "column F"),
        ("500,87,4,,,,", "8 cells"),
    ],
)
def test_an_impossible_row_is_excluded_and_the_others_stay(load, cells, place):
    catalog = load(f"{FULL}\nGood,500,50,,,,\nBad,{cells}")
    good, bad = catalog.materials
    assert (good.fault, "row 3" in bad.fault, place in bad.fault) == ("", True, True)
    assert len(catalog.warnings) == 1


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        ("600,50,500,,,", "above the ultimate"),
        ("1420,2763.8,,,,", "MPa√mm"),
        ("60,35,,,,polymer", "MPa√mm"),
        ("1.42,87,,,,", "out of scale"),
        ("1420,87,,,0.2,", "very low for its strength"),
        ("≥500,50,,,,", "taken as exact"),
        ("500*,50,,,,", "taken as exact"),
        ("500,50,,ask,,", "taken as unknown"),
        ("500,50", "taken as empty"),
    ],
)
def test_a_suspicious_row_draws_a_warning(load, cells, message):
    catalog = load(f"{FULL}\nA,{cells}")
    (warning,) = catalog.warnings
    assert ("row 2" in warning, message in warning, catalog.materials[0].fault) == (True, True, "")


def test_extreme_materials_are_possible(load):
    rows = (
        "Soft foam,0.01,0.005,0.24,16,0.0003,foam\nRubber,25,0.07,25,930,0.0014,elastomer\n"
        "Diamond,50000,3.4,,3510,1200,\nOsmium,500,20,,22590,560,metal\nLead,8,15,12,11340,14,metal"
    )
    assert load(f"{FULL}\n{rows}").warnings == ()


def test_thousands_of_warnings_are_summarised(load):
    catalog = load(HEADER + "".join(f"\nA{index},1420,2763" for index in range(2000)))
    assert len(catalog.warnings) == 11
    assert catalog.warnings[-1].startswith("1,990 more warnings")


def test_scatter_in_percent_and_paris_constants(load):
    header = f'{HEADER},KIc CoV [%],"Paris C [mm/cycle,MPa√m]",Paris m'
    (item,) = load(f"{header}\nA,500,50,8,1e-8,3").materials
    assert item.toughness == approx((50e6, 50e6, 50e6, 0.08))
    assert item.paris_c == approx(1e-11 / 1e18, rel=1e-12, abs=0)


def test_added_materials_extend_the_table(write):
    built_in = load_catalog(TableOptions()).materials
    catalog = load_catalog(TableOptions(add_materials=(write(f"{HEADER}\nOurs,500,50"),)))
    assert catalog.materials[:-1] == built_in
    assert (catalog.materials[-1].name, catalog.materials[-1].built_in) == ("Ours", False)
    assert catalog.origin == "the built-in table and table.csv"
    catalog = load_catalog(TableOptions(add_materials=(write(f"{HEADER}\nti-6al-4v,500,50"),)))
    assert catalog.materials[:-1] == built_in
    assert catalog.materials[-1].name == "ti-6al-4v (table.csv)"
    assert "of the built-in table" in catalog.warnings[0]


def test_a_name_that_is_also_a_unit_is_no_row_of_units(load):
    column = ("name=#1", "yield_strength=#2 [MPa]", "toughness=#3 [MPa√m]")
    catalog = load("Stuff,S1,S2\nPA,,n/a\nB,500,50", column=column)
    assert [item.name for item in catalog.materials] == ["PA", "B"]
