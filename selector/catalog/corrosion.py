"""The handbook's stress-corrosion data, joined to materials by alloy, temper and form."""

import csv
import math
import re
from dataclasses import replace
from functools import cache

from selector.catalog.material import Material, Span, data_file

SOURCE = "MIL5J-SCC"
GRAINS = ("longitudinal", "long-transverse", "short-transverse")
RATED_SHARES = {"A": 0.75, "B": 0.5, "C": 0.25, "D": 0.0}
"""The share of the least yield strength up to which each rating of ASTM G64 expects no cracking."""

# The digits that say only how a temper was relieved of stress: T651 is T6, and T76511 is T76.
_STRESS_RELIEF = re.compile(r"(?<=\d)5(1[01]?|[24])$")


def _rows(name: str) -> list[dict[str, str]]:
    return list(csv.DictReader(data_file(name).read_text(encoding="utf-8").splitlines()))


@cache
def _thresholds() -> dict[tuple[str, str], tuple[float, str]]:
    return {
        (row["alloy"], row["temper"]): (float(row["kiscc [MPa*sqrt(m)]"]) * 1e6, row["note"])
        for row in _rows("corrosion-thresholds.csv")
    }


@cache
def _ratings() -> dict[tuple[str, str, str], dict[str, str]]:
    """A starred rating is a class lower in thick stock, from which any part may be cut."""
    return {
        (row["alloy"], temper, row["form"]): {
            grain: chr(ord(row[grain][0]) + row[grain].count("*")) for grain in GRAINS
        }
        for row in _rows("corrosion-ratings.csv")
        for temper in row["tempers"].split()
    }


def with_threshold(material: Material) -> Material:
    """A built-in row with the handbook's K_ISCC, if there is one for its alloy and temper."""
    found = material.built_in and _thresholds().get((material.alloy, material.temper))
    return replace(material, kiscc=Span(found[0], found[0])) if found else material


def threshold_note(material: Material) -> str:
    """Where the handbook gives the material's K_ISCC; empty if the figure is not the handbook's."""
    found = material.built_in and _thresholds().get((material.alloy, material.temper))
    return found[1] if found and material.kiscc and material.kiscc.low == found[0] else ""


def rating(material: Material, grain: str) -> str:
    """The worst letter among the material's forms; empty unless each of them is rated."""
    if not (material.alloy and material.forms):
        return ""
    temper = _STRESS_RELIEF.sub("", material.temper.upper())
    found = [_ratings().get((material.alloy, temper, form)) for form in material.forms]
    return max(row[grain] for row in found if row) if all(found) else ""


def rated_share(material: Material, grain: str) -> float:
    return RATED_SHARES.get(rating(material, grain), math.nan)
