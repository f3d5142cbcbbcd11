"""Write data/materials.csv from the files in data/sources: python -m tools.build_materials"""

import csv
import io
import math
import re
from collections.abc import Iterator, Sequence
from fnmatch import fnmatchcase

from selector.catalog.material import HANDBOOK_MARK
from tools import handbook
from tools.handbook import Band, Product, Record, least

TABLE = handbook.SOURCES.parent / "materials.csv"
_KSI, _KSI_ROOT_INCH, _POUND_A_CUBIC_INCH, _INCH = 6.894757, 1.098843, 27679.905, 25.4
_THICKEST_SHEET = 0.249  # in
_K = "[MPa*sqrt(m)]"
_COLUMNS = (
    *("name", "thickness_min [mm]", "thickness_max [mm]", "evidence", "strength_evidence"),
    *("yield_strength_min [MPa]", "yield_strength_max [MPa]", "ultimate_strength [MPa]"),
    *(f"toughness_min {_K}", f"toughness_max {_K}", f"toughness_mean {_K}", "toughness_cov"),
    *("transverse_yield [MPa]", "transverse_ultimate [MPa]", "compressive_yield [MPa]"),
    *("shear_strength [MPa]", "bearing_strength [MPa]", "bearing_yield [MPa]", "elongation [%]"),
    *("hardenability [mm]", "density [kg/m^3]", "modulus [GPa]", "shear_modulus [GPa]"),
    *("poisson_ratio", "family", "kind", "variant_group", "alloy_code", "temper_code"),
    *("condition", "form", "orientation", "strength_kind", "price_min [USD/kg]"),
    *("price_max [USD/kg]", "price_year", "price_basis", "paris_c [m,MPa*sqrt(m)]", "paris_m"),
    *("paris_load_ratio", "paris_basis", "walker_exponent", "ferromagnetic", "conductive"),
    *("data_basis", "source", "source_physical", "source_price", "source_paris", "note"),
)
_PHYSICAL = {
    "density [kg/m^3]": ("density [lb/in^3]", _POUND_A_CUBIC_INCH),
    "modulus [GPa]": ("E [Msi]", _KSI),
    "shear_modulus [GPa]": ("G [Msi]", _KSI),
    "poisson_ratio": ("mu", 1.0),
}
# Alloys whose tempers are all at about one strength.
_ONE_GROUP = ("AerMet 100", "Custom 465", "D6AC", "9Ni-4Co-0.20C", "Ti-6Al-4V")


def _cell(value: float | None, factor: float = 1, digits: int = 4) -> str:
    if not value or math.isinf(value):
        return ""
    return f"{float(f'{value * factor:.{digits}g}'):.10g}"


def _listed(lines: Sequence[Record], column: str) -> str:
    return " and ".join(dict.fromkeys(line[column] for line in lines if line[column]))


def _group(product: Product) -> str:
    """An aluminium temper is grouped without its digits for stress relief: T7351 with T73."""
    if product.alloy in _ONE_GROUP:
        return product.alloy
    alloy = product.alloy.removeprefix("Clad ")
    if temper := re.match(r"T7[3467]|T\d", product.temper):
        return f"{alloy}-{temper[0]}"
    return _designation(alloy, product.temper)


def _designation(alloy: str, temper: str) -> str:
    aluminium = re.search(r"\b[2567]\d{3}$", alloy)
    return f"{alloy}{'-' if aluminium else ' '}{temper}".strip()


def _strengths(band: Band, orientation: str) -> tuple[Record, str]:
    along, across = band.along(orientation), band.along("T")
    in_plane = [line for line in band.lines if line["direction"] != "ST"]
    # The handbook's bearing strengths are for a pin through the thickness.
    flatwise = [] if orientation.startswith("S") else band.lines
    figures = {
        "yield_strength_min [MPa]": least(along, "Fty [ksi]"),
        "yield_strength_max [MPa]": least(along, "Fty [ksi]"),
        "ultimate_strength [MPa]": least(along, "Ftu [ksi]"),
        "transverse_yield [MPa]": least(across, "Fty [ksi]"),
        "transverse_ultimate [MPa]": least(across, "Ftu [ksi]"),
        "compressive_yield [MPa]": least(along, "Fcy [ksi]"),
        "shear_strength [MPa]": least(band.lines, "Fsu [ksi]"),
        "bearing_strength [MPa]": least(flatwise, "Fbru [ksi]"),
        "bearing_yield [MPa]": least(flatwise, "Fbry [ksi]"),
    }
    cells = {column: _cell(value, _KSI) for column, value in figures.items()}
    cells["elongation [%]"] = _cell(least(in_plane + along, "e [%]"))
    direction = _listed(along, "direction")
    specification, area = _listed(along, "specification"), least(along, "area [in^2]")
    note = (
        f"Strengths and elongation: {_listed(along, 'basis')}-basis, {direction} direction, Table "
        f"{_listed(along, 'table')}{f', {specification}' if specification else ''}."
    )
    if len(along) > len({line["direction"] for line in along}):
        note += " The least of several columns is taken."
    return cells, note + (f" For sections up to {area:g} in²." if area else "")


def _physical(band: Band, product: Product, every: Sequence[Product]) -> tuple[Record, str]:
    """Density and elastic constants; where its table has none, those of the same alloy."""
    kin = [item for item in every if item.alloy == product.alloy]
    alike = [line for item in kin if item.form == product.form for line in item.lines]
    others = [line for item in kin for line in item.lines]
    cells, borrowed = {}, []
    for column, (source, factor) in _PHYSICAL.items():
        own = least(band.lines, source)
        cells[column] = _cell(own or least(alike, source) or least(others, source), factor)
        if cells[column] and not own:
            borrowed.append(column.split()[0].replace("_", " ").replace("poisson", "Poisson"))
    note = f"BORROWED from another table of this alloy: {', '.join(borrowed)}."
    return cells, note if borrowed else ""


def _toughness(band: Band, series: Sequence[Record]) -> tuple[Record, str]:
    line = handbook.tests_for(band, series)
    cells = {
        f"toughness_{part} {_K}": _cell(float(line[f"{word} [ksi*sqrt(in)]"]), _KSI_ROOT_INCH, 3)
        for part, word in (("min", "least"), ("mean", "mean"), ("max", "greatest"))
    }
    cells |= {"toughness_cov": line["cov"], "data_basis": "range"}
    low, high = line["from [in]"], line["to [in]"]
    size = f"{'-'.join(dict.fromkeys((low, high)))} in" if high else f"{low} in or more"
    tested = f"{size} thick" if low else "of unstated thickness"
    note = f"K_IC: {line['tests']} tests of product {tested}, Table {line['table']}."
    if band.up_to > handbook.thickest_tested(line):
        cells["evidence"] = "typical"
        note += " K_IC is BORROWED from that thinner product, and may be lower here."
    return cells, note


class _Builder:
    def __init__(self) -> None:
        self._products = handbook.products()
        self._toughness = handbook.read("toughness.csv")
        self._limits = handbook.read("hardenability.csv")
        self._borrowed = handbook.read("borrowed.csv")

    def rows(self) -> Iterator[Record]:
        for product in self._products:
            tested = handbook.series_of(product, self._toughness)
            for series in tested:
                first = series[0]
                yield from self._material(product, first["form"], first["orientation"], series)
            # What has no toughness along the grain is still of use in a part without a flaw.
            done = {(series[0]["form"], series[0]["orientation"][0]) for series in tested}
            transverse_only = any(not band.along("L") for band in product.bands())
            for direction in ("L", "T") if transverse_only else ("L",):
                forms = [form for form in product.form.split("/") if (form, direction) not in done]
                if forms:
                    yield from self._material(product, "/".join(forms), direction, [])

    def _material(
        self, product: Product, form: str, orientation: str, series: Sequence[Record]
    ) -> Iterator[Record]:
        first = series[0] if series else dict.fromkeys(("name", "condition", "quench"), "")
        temper = first.get("temper", product.temper)
        shown = orientation if series else {"L": "", "T": "transverse"}[orientation]
        name = " ".join(filter(None, (_designation(product.alloy, temper), form, shown)))
        common = self._of_its_class(f"{product.alloy} {temper} {form}") | {
            "name": first["name"] or f"{name} {HANDBOOK_MARK}",
            "variant_group": _group(product),
            "alloy_code": product.alloy,
            "temper_code": first.get("temper", product.tempers[0]),
            "condition": first["condition"] or temper,
            "form": form.replace("/", ", "),
            "orientation": shown,
            "kind": "grade",
            "strength_kind": "yield",
            **dict.fromkeys(("evidence", "strength_evidence", "data_basis"), "minimum"),
            **dict.fromkeys(("source", "source_physical"), "MIL5J"),
        }
        bands = list(product.bands([handbook.thickest_tested(line) for line in series]))
        if form == "sheet":
            bands = [band for band in bands if band.over < _THICKEST_SHEET]
        hardening = ""
        if math.isinf(bands[-1].up_to):
            quench = first["quench"] or "oil"
            if size := handbook.hardenability(product, quench, self._limits):
                common["hardenability [mm]"] = _cell(size, _INCH)
                hardening = f"Hardenability: Table 2.3.0.2, {quench} quench."
        for band in bands:
            if band.along(orientation):
                parts = [
                    _strengths(band, orientation),
                    _toughness(band, series) if series else ({}, ""),
                    _physical(band, product, self._products),
                ]
                notes = (*(note for _, note in parts), hardening, common["note"])
                yield {
                    **common,
                    **{column: cell for cells, _ in parts for column, cell in cells.items()},
                    "thickness_min [mm]": _cell(band.over, _INCH, 8),
                    "thickness_max [mm]": _cell(band.up_to, _INCH, 8),
                    "note": " ".join(filter(None, notes)),
                }

    def _of_its_class(self, product: str) -> Record:
        """Family, price and crack growth, from the first line of borrowed.csv that fits."""
        for line in self._borrowed:
            if any(fnmatchcase(product, pattern) for pattern in line["products"].split("|")):
                return {column: cell for column, cell in line.items() if column != "products"}
        raise ValueError(f"borrowed.csv has no line for {product}")


def table_text() -> str:
    """The table: the materials that have a toughness, then those with strength alone."""
    rows = [*_Builder().rows(), *handbook.read("other.csv")]
    rows.sort(key=lambda row: not row.get(f"toughness_min {_K}"))
    text = io.StringIO()
    writer = csv.DictWriter(text, _COLUMNS, lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue()


if __name__ == "__main__":
    TABLE.write_text(table_text(), encoding="utf-8", newline="")
    print("Wrote data/materials.csv")
