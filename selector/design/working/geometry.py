"""Steps for the geometry factors of each crack solution, at the worst point of the front."""

import math
from bisect import bisect_right
from collections.abc import Callable
from typing import NamedTuple

from selector.design.cracks.cracked import Cracked
from selector.design.steps import Working
from selector.mechanics.arrays import scalar
from selector.mechanics.cracks import bar, plate, tube
from selector.units import LENGTH

_TADA_TENSION = "g * (0.752 + 2.02 * x + 0.37 * (1 - sin(β))**3)"
_TADA_BENDING = "g * (0.923 + 0.199 * (1 - sin(β))**4)"
_RING = (
    "0.5 * (1 + 0.5 * z + 0.375 * z**2 - 0.363 * z**3 + 0.731 * z**4) / z**1.5",
    "0.375 * (1 + 0.5 * z + 0.375 * z**2 + 0.313 * z**3 + 0.273 * z**4 + 0.537 * z**5) / z**2.5",
)
_NEAR_SURFACE = ("(1.16 + 0.2 * x) * ", "(1.17 + 1.2 * x) * ")

Factors = tuple[str, str]
"""The equations of Y in tension and in bending; the second is empty where it equals the first."""


class Tip(NamedTuple):
    """``a`` is the symbol of the flaw's size, and ``share`` how far along the front's points."""

    working: Working
    cracked: Cracked
    a: str
    share: float


def _tada_terms(tip: Tip, across: str, label: str = "Relative size") -> None:
    tip.working.derive(label, f"x = {tip.a} / {across}")
    tip.working.derive("Angle", "β = π * x / 2")
    tip.working.derive("Finite-size term", "g = sqrt(tan(β) / β) / cos(β)")


def _ring(tip: Tip) -> Factors:
    tip.working.derive("Relative ligament", f"z = 1 - 2 * {tip.a} / D")
    return _RING


def _thumbnail(tip: Tip, peaks: tuple[str, str] = ("", "")) -> Factors:
    _tada_terms(tip, "D")
    scale = "0.92 * (2 / π) * "
    return peaks[0] + scale + _TADA_TENSION, peaks[1] + scale + _TADA_BENDING


def _straight(tip: Tip) -> Factors:
    ratio = tip.working.derive("Relative size", f"x = {tip.a} / D")
    place = min(bisect_right(bar.STRAIGHT_RATIOS, ratio), len(bar.STRAIGHT_RATIOS) - 1)
    low, high = bar.STRAIGHT_RATIOS[place - 1 : place + 1]
    tip.working.derive("Place between tabulated points", f"s = (x - {low:g}) / ({high} - {low:g})")

    def line(bending: bool) -> str:
        first, second = (bar.straight_crack(end, 1.0, bending) for end in (low, high))
        return f"{first:g} * (1 - s) + {second:g} * s"

    return line(False), line(True)


def _embedded(tip: Tip) -> Factors:
    tip.working.derive("Relative size", f"x = 2 * {tip.a} / D")
    series = "1 + 0.5 * x + 0.375 * x**2 + 0.3125 * x**3 - 0.727 * x**4 + 0.483 * x**5"
    return (
        "(2 / π) * (1 - 0.5 * x + 0.148 * x**3) / sqrt(1 - x)",
        f"4 * x * sqrt(1 - x) * ({series}) / (3 * π * (1 - x**4))",
    )


def half_length_step(working: Working, a: str) -> None:
    working.derive("Half length", f"c = {a} / q", LENGTH)


def _bar_surface(tip: Tip) -> Factors:
    working = tip.working
    if working["q"] >= 1 - 1e-9:
        return _thumbnail(tip, _NEAR_SURFACE)
    loads = (("t", "tension"), ("b", "bending"))[: 1 + tip.cracked.bent]
    fronts = (_straight(tip), _thumbnail(tip, _NEAR_SURFACE))
    for (load, name), straight, thumbnail in zip(loads, *fronts, strict=False):
        working.derive(f"Straight front in {name}", f"Y_s{load} = {straight}")
        working.derive(f"Near the surface, in {name}", f"Y_n{load} = {thumbnail}")
    half_length_step(working, tip.a)
    working.derive("Half length of a straight front", "c_s = D * asin(sqrt(x))", LENGTH)
    if not working.derive("Share of a flaw that wraps", "w_K = min(max(5 * c / c_s - 4, 0), 1)"):
        return "max(Y_st, Y_nt)", "max(Y_sb, Y_nb)"
    for (load, name), ring in zip(loads, _ring(tip), strict=False):
        working.derive(f"Ring in {name}", f"Y_r{load} = {ring}")
    working.derive("Allowance for a ligament off centre", "f_e = min(1.02 + 1.3 * x, 1.26)")
    equation = "(1 - w_K) * max(Y_s{0}, Y_n{0}) + w_K * max(Y_s{0}, Y_n{0}, {1})"
    return equation.format("t", "f_e * Y_rt"), equation.format("b", "Y_rb")


def _edge(tip: Tip) -> Factors:
    _tada_terms(tip, "W")
    if not tip.cracked.section.in_plane:
        return _TADA_TENSION, ""
    if tip.working["x"] <= 0.6:
        return _TADA_TENSION, "1.122 - 1.4 * x + 7.33 * x**2 - 13.08 * x**3 + 14 * x**4"
    join = plate.edge_crack(0.7, 1.0, bending=True) / plate.tada_bending(0.7)
    return _TADA_TENSION, f"{join:.7g} * {_TADA_BENDING}"


def _center(tip: Tip) -> Factors:
    tip.working.derive("Relative size", f"x = 2 * {tip.a} / W")
    return "(1 - 0.025 * x**2 + 0.06 * x**4) / sqrt(cos(π * x / 2))", ""


def _double_edge(tip: Tip) -> Factors:
    tip.working.derive("Angle", f"β = π * {tip.a} / W")
    return "(1 + 0.122 * cos(β)**4) * sqrt(tan(β) / β)", ""


def _hole(tip: Tip) -> Factors:
    working, a = tip.working, tip.a
    working.derive("Relative radius", f"z = r / (r + {a})")
    if tip.cracked.flaw.crack.name == "hole-one":
        wide = "0.7071 + 0.7548 * z + 0.3415 * z**2 + 0.642 * z**3 + 0.9196 * z**4"
        angle, ligament = f"π * (2 * r + {a}) / (2 * (W - {a}))", ""
    else:
        wide = "1 + 0.358 * z + 1.425 * z**2 - 1.578 * z**3 + 2.156 * z**4"
        angle, ligament = f"π * (r + {a}) / W", f" * (1 + 0.04 * (2 * (r + {a}) / W)**4)"
    working.derive("Factor in a wide plate", f"Y_w = {wide}")
    working.derive("Angle", f"β = {angle}")
    working.derive("Allowance for a narrow plate", f"f_w = (1 + 0.5 * (r / W)**2){ligament}")
    return "Y_w * f_w / sqrt(cos(π * r / W) * cos(β))", ""


_LONG_ELLIPSE = (
    "Q = 1 + 1.464 * q**1.65",
    "M_1 = 1.13 - 0.09 * q",
    "M_2 = 0.89 / (0.2 + q) - 0.54",
    "M_3 = 0.5 - 1 / (0.65 + q) + 14 * (1 - q)**24",
    "g = 1 + (0.1 + 0.35 * x**2) * (1 - sin(φ))**2",
    "f_φ = (q**2 * cos(φ)**2 + sin(φ)**2)**0.25",
    "H_1 = 1 - 0.34 * x - 0.11 * q * x",
    "H_2 = 1 - (1.22 + 0.12 * q) * x + (0.55 - 1.05 * q**0.75 + 0.47 * q**1.5) * x**2",
    "p = 0.2 + q + 0.6 * x",
)
_DEEP_ELLIPSE = (
    "Q = 1 + 1.464 / q**1.65",
    "M_1 = (1 + 0.04 / q) / sqrt(q)",
    "M_2 = 0.2 / q**4",
    "M_3 = -0.11 / q**4",
    "g = 1 + (0.1 + 0.35 * x**2 / q) * (1 - sin(φ))**2",
    "f_φ = (cos(φ)**2 + sin(φ)**2 / q**2)**0.25",
    "H_1 = 1 - (0.04 + 0.41 / q) * x + (0.55 - 1.93 / q**0.75 + 1.38 / q**1.5) * x**2",
    "H_2 = 1 - (2.11 - 0.77 / q) * x + (0.55 - 0.72 / q**0.75 + 0.14 / q**1.5) * x**2",
    "p = 0.2 + 1 / q + 0.6 * x",
)
_ELLIPSE_LABELS = (
    "Shape factor",
    *["Term of the fit"] * 3,
    "Near-surface term",
    "Term along the front",
    "Bending term at the surface",
    "Bending term at the deepest point",
    "Exponent between them",
)
_WORST_POINT = "Worst point: 0 is the surface, π/2 the deepest"


def _plate_surface(tip: Tip) -> Factors:
    working = tip.working
    out_of_plane = tip.cracked.bent and not tip.cracked.section.in_plane
    working.derive("Relative depth", f"x = {tip.a} / t")
    half_length_step(working, tip.a)
    working.state(_WORST_POINT, "φ", tip.share * math.pi / 2)
    terms = _LONG_ELLIPSE if working["q"] <= 1 + 1e-9 else _DEEP_ELLIPSE
    for label, statement in zip(_ELLIPSE_LABELS, terms[: 9 if out_of_plane else 6], strict=False):
        working.derive(label, statement)
    working.derive("Finite-width term", "f_w = 1 / sqrt(cos(π * c * sqrt(x) / W))")
    tension = "(M_1 + M_2 * x**2 + M_3 * x**4) * g * f_φ * f_w / sqrt(Q)"
    return tension, "Y_t * (H_1 + (H_2 - H_1) * sin(φ)**p)" if out_of_plane else ""


def _strip(tip: Tip) -> Factors:
    _tada_terms(tip, "t", "Relative depth, in a strip as wide as the wall")
    return _TADA_TENSION, ""


_TUBE_TERMS = (
    "G_dt = 1.135 - 0.135 * q"
    " + (0.5 - 0.663 * q + 0.266 * q**2 + (0.713 - 1.286 * q + 0.651 * q**2) * w) * x",
    "G_st = 0.56 + 0.555 * q + (0.876 - 0.465 * q - (0.86 - 0.217 * q) * w) * x**2",
    "G_db = 1.093 - 0.1 * q + (0.936 - 1.758 * q + 0.903 * q**2 - (0.598 + 0.417 * q) * w) * x",
    "G_sb = 0.556 + 0.548 * q + (0.943 - 0.518 * q - (2.382 - 2.226 * q + 0.9 * q**2) * w) * x**2",
)
_COVER_LABELS = ("Allowance for the fit at the surface", "Allowance at the deepest point")


def _tube_surface(tip: Tip) -> Factors:
    working = tip.working
    if working["q"] < tube.SURFACE_ASPECTS[0] - 1e-9:
        return _strip(tip)
    working.derive("Relative depth", f"x = {tip.a} / t")
    working.derive("Relative wall", "w = 2 * t / D")
    working.state(_WORST_POINT, "φ", tube.SURFACE_ANGLES[round(tip.share)])
    working.derive(_ELLIPSE_LABELS[0], _LONG_ELLIPSE[0])
    working.derive("Curvature term", "g = 1 - 0.385 * w * x * (2.14 - 1.557 * q + 0.417 * q**2)")
    for place, statement in enumerate(_TUBE_TERMS[: 4 if tip.cracked.bent else 2]):
        point, load = ("Deepest point", "Surface")[place % 2], ("tension", "bending")[place // 2]
        working.derive(f"{point}, in {load}", statement)
    for label, symbol, factor in zip(
        _COVER_LABELS, ("f_s", "f_d"), tube.SURFACE_COVER, strict=True
    ):
        working.state(label, symbol, factor)
    equation = "(f_d * G_d{0} * sin(φ)**2 + f_s * G_s{0} * cos(φ)**2) / (g * sqrt(Q))"
    return equation.format("t"), equation.format("b")


def _through(tip: Tip) -> Factors:
    working = tip.working
    working.derive("Mean radius", "R_m = (D - t) / 2", LENGTH)
    working.derive("Share of the circumference", f"x = {tip.a} / (π * R_m)")
    working.derive("Thinness term", "g = max(0.125 * R_m / t - 0.25, 0.4 * R_m / t - 3)**0.25")
    return (
        "1 + g * (5.3303 * x**1.5 + 18.773 * x**4.24)",
        "(1 + g * (4.5967 * x**1.5 + 2.6422 * x**4.24)) * Z / (π * R_m**2 * t)",
    )


_SOLUTIONS: dict[tuple[str, str], Callable[[Tip], Factors]] = {
    ("round", "ring"): _ring,
    ("round", "thumbnail"): _thumbnail,
    ("round", "straight"): _straight,
    ("round", "embedded"): _embedded,
    ("round", "surface"): _bar_surface,
    ("plate", "edge"): _edge,
    ("plate", "center"): _center,
    ("plate", "double-edge"): _double_edge,
    ("plate", "surface"): _plate_surface,
    ("plate", "hole-one"): _hole,
    ("plate", "hole-two"): _hole,
    ("tube", "strip"): _strip,
    ("tube", "surface"): _tube_surface,
    ("tube", "through"): _through,
}


def geometry_steps(working: Working, cracked: Cracked, a: str) -> tuple[str, str]:
    """Gives the symbols of Y in tension and in bending, for the flaw whose symbol is ``a``."""
    if cracked.flaw.factor is not None:
        return "Y", "Y"
    front = cracked.front(working[a])
    weighted = [scalar(pair[0] * cracked.tension + pair[1] * cracked.bending) for pair in front]
    worst = weighted.index(max(weighted))
    solution = _SOLUTIONS[cracked.section.shape, cracked.flaw.crack.name]
    tension, bending = solution(Tip(working, cracked, a, worst / max(len(front) - 1, 1)))
    if not (cracked.bent and bending):
        working.derive("Geometry factor", f"Y = {tension}", None, front[worst][0])
        return "Y", "Y"
    if cracked.tension or "Y_t" in bending:
        working.derive("Geometry factor in tension", f"Y_t = {tension}", None, front[worst][0])
    working.derive("Geometry factor in bending", f"Y_b = {bending}", None, front[worst][1])
    return "Y_t", "Y_b"
