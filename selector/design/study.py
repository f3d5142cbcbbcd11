"""The options that describe a part and how to choose its material."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from selector.catalog.corrosion import GRAINS
from selector.catalog.evidence import ACCEPTED
from selector.catalog.inspection import INSPECTIONS
from selector.catalog.material import FORMS
from selector.design.cracks import CRACK_NAMES
from selector.design.loads import LOADS, SUPPORTS
from selector.design.notches import NOTCHES
from selector.design.sections import SECTIONS
from selector.design.sections.lug_options import LugOptions
from selector.design.spectrum import Spectrum
from selector.errors import InputError, located, suggestion
from selector.mechanics.fatigue import FINISHES
from selector.options import (
    FORMATS,
    Choice,
    File,
    Life,
    Number,
    PlotOptions,
    Switch,
    TableOptions,
    Text,
    option,
    options_of,
)
from selector.quantities import paris_units, parse_price
from selector.units import (
    ANGLE,
    DENSITY,
    ENERGY_PER_AREA,
    LENGTH,
    MASS,
    MODULUS,
    STRESS,
    TOUGHNESS,
    Kind,
)

MOST_LOAD_CASES = 1000

_LOADS = {load.key: Number(load.kind, minimum=0) for load in LOADS}
_FORM = Choice((*FORMS, "any"))
_STRESSES = ("stress", "bending_stress")
_FORCES = (*_LOADS, "load_case")


def _load_case(table: object) -> dict[str, Any]:
    if not isinstance(table, Mapping):
        raise InputError('is not a table. Write [[load_case]], and under it load = "100 kN".')
    parsers = {**_LOADS, "name": Text()}
    case = {}
    for key, value in table.items():
        if key not in parsers:
            raise InputError(
                f"unknown key '{key}'.{suggestion(str(key), parsers)} A load case takes "
                f"{', '.join(parsers)}; other keys go above the first [[load_case]]."
            )
        with located(f"{table.get('name') or 'a case'}, '{key}'"):
            case[key] = parsers[key](value)  # type: ignore[operator]
    if not any(case.get(key) for key in _LOADS):
        raise InputError("a case has no load. Give it a load, a moment, a compression or another.")
    return case


@dataclass(frozen=True)
class _MassValue:
    metavar: str = "PRICE"

    def __call__(self, value: object) -> tuple[float, str]:
        price, currency = parse_price(value)
        return Number(minimum=0)(price), currency


@dataclass(frozen=True)
class _ParisUnits:
    metavar: str = "UNITS"

    def __call__(self, value: object) -> str:
        paris_units(str(value))
        return str(value)


class _Percent(Number):
    def __call__(self, value: object) -> float:
        return super().__call__(
            value.strip().removesuffix("%") if isinstance(value, str) else value
        )


def _load(key: str, help: str) -> Any:
    return option(_LOADS[key], help, "Loads and factors", replaces=("load_case", *_STRESSES))


def _factor(help: str) -> Any:
    return option(Number(), help, "Loads and factors")


@dataclass(frozen=True, kw_only=True)
class CriterionOptions:
    """Options that one criterion reads for itself, from ``Part.options``."""

    max_stretch: float | None = option(
        Number(LENGTH), "Most stretch under the service load.", "Stiffness"
    )
    max_deflection: float | None = option(
        Number(LENGTH), "Most deflection of the tip or mid-span.", "Stiffness"
    )
    max_twist: float | None = option(
        Number(ANGLE), "Most twist over the length: 0.75deg.", "Stiffness"
    )
    leak_before_break: bool = option(
        Switch(), "Require a pressurised tube to leak before it breaks.", "Flaw", False
    )
    fatigue_cycles: float | None = option(
        Life(), "Safe life under the service load, or infinite.", "Life"
    )
    scatter_factor: float = option(
        Number(minimum=1), "Mean life over safe life. Default 5.", "Life", 5.0
    )
    finish: str = option(
        Choice(tuple(FINISHES)),
        "For a steel's estimated S-N curve: machined (default), ground, hot-rolled or forged.",
        "Life",
        "machined",
    )
    sustained: float | None = option(
        Number(below=1.000001),
        "The share of the service load that is held for long periods, up to 1.",
        "Stress corrosion",
    )
    grain: str | None = option(
        Choice(GRAINS),
        "For an aluminium alloy's rating: longitudinal, long-transverse or short-transverse "
        "(default).",
        "Stress corrosion",
    )


def _figure(kind: Kind | None, help: str, **limits: Any) -> Any:
    return option(Number(kind, **limits), help, "One material")


@dataclass(frozen=True, kw_only=True)
class MaterialOptions:
    """One material's figures. A check also lays them over those of a material that it names."""

    yield_strength: float | None = _figure(STRESS, "Yield strength, in place of a table's: 500MPa.")
    toughness: float | None = _figure(TOUGHNESS, 'K_IC: "50 MPa*sqrt(m)".')
    ultimate_strength: float | None = _figure(STRESS, "Tensile strength.")
    modulus: float | None = _figure(MODULUS, "Young's modulus: 200GPa.")
    shear_modulus: float | None = _figure(MODULUS, "Shear modulus. Default from Young's modulus.")
    density: float | None = _figure(DENSITY, 'Density, for the mass: "7850 kg/m^3".')
    elongation: float | None = option(
        _Percent(), "Elongation at fracture, in percent.", "One material"
    )
    kiscc: float | None = _figure(TOUGHNESS, "Threshold of stress corrosion, K_ISCC.")
    endurance_limit: float | None = _figure(
        STRESS, "Endurance limit, reversed, after finish and size."
    )
    fracture_energy: float | None = option(
        Number(ENERGY_PER_AREA), "G_c; needs the modulus and --energy-state.", "Toughness as G_c"
    )
    poisson_ratio: float | None = option(
        Number(minimum=0, below=0.500001),
        "Poisson's ratio, for G_c in plane strain.",
        "Toughness as G_c",
    )
    paris_c: float | None = option(Number(smallest=1e-60), "C of da/dN = C dK^m.", "Life")
    paris_m: float | None = option(Number(below=20), "m of da/dN = C dK^m.", "Life")
    paris_units: str = option(
        _ParisUnits(),
        'Units of growth and K in C. Default "m,MPa*sqrt(m)".',
        "Life",
        "m,MPa*sqrt(m)",
    )
    walker_exponent: float | None = option(
        Number(minimum=0, below=1.000001), "g of da/dN = C (Kmax (1-R)^g)^m.", "Life"
    )

    @property
    def stated_figures(self) -> list[str]:
        """The keys of those that are given."""
        keys = (*STATED_FIGURES, "paris_c", "paris_m", "walker_exponent")
        keys += ("fracture_energy", "poisson_ratio")
        return [key for key in keys if getattr(self, key) is not None]


STATED_FIGURES = tuple(
    key for key, item in options_of(MaterialOptions).items() if item.group == "One material"
)


@dataclass(frozen=True, kw_only=True)
class PartOptions(LugOptions, CriterionOptions, MaterialOptions, PlotOptions, TableOptions):
    """A part, its loads and its flaw. In a sweep, a number here may be an array."""

    load: float | None = _load("load", 'Service tension: 177.92kN, "40 kip".')
    moment: float | None = _load("moment", 'Service bending moment: "20 N*m".')
    compression: float | None = _load("compression", "Service compression; needs --length.")
    side_load: float | None = _load("side_load", "Service force across the part; needs --length.")
    support: str | None = option(
        Choice(tuple(SUPPORTS)),
        "Where a side load acts: at a cantilever's tip (default), or mid-span between such ends.",
        "Loads and factors",
    )
    torque: float | None = _load("torque", "Service torque, of a bar or tube.")
    pressure: float | None = _load("pressure", "Service pressure inside a tube: 20MPa.")
    ends: str = option(
        Choice(("closed", "open")),
        "Whether the wall carries the pressure's end load. Default closed: it does.",
        "Loads and factors",
        "closed",
    )
    yield_theory: str = option(
        Choice(("von-mises", "tresca")),
        "Yield criterion for combined stress. Default von-mises.",
        "Loads and factors",
        "von-mises",
    )
    load_case: tuple[dict[str, Any], ...] = option(
        _load_case,
        "Further load cases.",
        "",
        multiple=True,
        file_only=True,
        replaces=_FORCES + _STRESSES,
    )
    safety_factor: float | None = _factor("Multiplies the load. Required.")
    yield_factor: float | None = _factor("Replaces the safety factor against yield.")
    fracture_factor: float | None = _factor("Replaces the safety factor against fracture.")
    ultimate_factor: float | None = _factor(
        "Adds a check against ultimate strength, and raises the factor on buckling."
    )

    section: str | None = option(
        Choice(tuple(SECTIONS)), "Shape of the cross-section. Default round.", "Part"
    )
    wall_ratio: float | None = option(Number(above=2), "Outside diameter over wall, D/t.", "Part")
    diameter: float | None = option(
        Number(LENGTH),
        "Fixed outside diameter of a tube, whose wall is then sized.",
        "Part",
        replaces=("wall_ratio", "bore"),
    )
    bore: float | None = option(
        Number(LENGTH),
        "Fixed inside diameter of a tube.",
        "Part",
        replaces=("wall_ratio", "diameter"),
    )
    width: float | None = option(Number(LENGTH), "Full width of a plate or lug.", "Part")
    hole_radius: float | None = option(
        Number(LENGTH), "Radius of the hole in a plate or lug.", "Part"
    )
    bending_plane: str | None = option(
        Choice(("in-plane", "out-of-plane")),
        "How a plate bends. Default out-of-plane; in-plane with --crack edge.",
        "Part",
    )
    length: float | None = option(
        Number(LENGTH), "Length of the part. Default 1 m, shown as per metre.", "Part"
    )
    end_factor: float | None = option(
        Number(), "Effective length over length. Default 1, pinned; 2 for a cantilever.", "Part"
    )

    kt: float | None = option(
        Number(minimum=1, below=100),
        "Kt of a notch, on the nominal stress. It acts on fatigue, the flaw and brittle strength.",
        "Notch",
        replaces=("notch", "notch_radius", "notch_depth"),
    )
    notch: str | None = option(
        Choice(tuple(NOTCHES)),
        "In place of --kt, a notch whose Kt follows the size, which is its small diameter.",
        "Notch",
        replaces=("kt",),
    )
    notch_radius: float | None = option(
        Number(LENGTH), "Radius of the notch's root, or of a cross hole.", "Notch"
    )
    notch_depth: float | None = option(
        Number(LENGTH), "Depth of a shoulder or groove: half the step in diameter.", "Notch"
    )

    flaw: float | None = option(
        Number(LENGTH, minimum=0, smallest=1e-9),
        "Largest flaw that inspection can miss: the a of K = Y*stress*sqrt(pi*a). Depth of a "
        "surface or edge crack, HALF length of a centre crack. 0mm sizes without a flaw.",
        "Flaw",
        replaces=("ndt",),
    )
    flaw_length: float | None = option(
        Number(LENGTH), "Full surface length of the flaw, 2c.", "Flaw"
    )
    ndt: str | None = option(
        Choice(tuple(INSPECTIONS)),
        f"In place of --flaw, the standard flaws of: {', '.join(INSPECTIONS)}.",
        "Flaw",
        replaces=("flaw", "flaw_length"),
    )
    geometry_factor: float | None = option(Number(), "A constant Y.", "Flaw", replaces=("crack",))
    crack: str | None = option(
        Choice(CRACK_NAMES),
        "Bar: ring (default), thumbnail, straight, embedded, surface. Plate: edge (default), "
        "center, double-edge, surface, hole-one, hole-two. Tube: surface, through. Lug: lug.",
        "Flaw",
        replaces=("geometry_factor",),
    )
    method: str = option(
        Choice(("lefm", "irwin", "dugdale", "fad")),
        "Treatment of crack-tip yielding. Default lefm, none.",
        "Flaw",
        "lefm",
    )
    state: str = option(
        Choice(("auto", "plane-stress", "plane-strain")),
        "Stress state: auto (default: from the thickness), plane-stress or plane-strain.",
        "Flaw",
        "auto",
    )
    basis: str = option(
        Choice(("min", "typical")),
        "Which figure of a property's range. Default min.",
        "Materials",
        "min",
    )

    cycles: float | None = option(Number(), "Load cycles between inspections.", "Life")
    life_factor: float = option(Number(), "Life over interval. Default 4.", "Life", 4.0)
    load_ratio: float | None = option(
        Number(minimum=-100, below=1), "R, least over greatest load. Default 0.", "Life"
    )
    spectrum: Path | None = option(
        File(),
        "One pass of loading, such as a flight: columns max, min and count, or one of turning "
        "points. In fractions of the service load, or with its unit. Lives then count passes.",
        "Life",
        replaces=("load_ratio", "stress_range"),
    )
    counted: Spectrum | None = field(default=None, repr=False, compare=False)
    """The cycles of ``spectrum``, once it has been read."""


@dataclass(frozen=True, kw_only=True)
class Study(PartOptions):
    """A part to be sized, and how to choose among materials."""

    family: tuple[str, ...] = option(
        Text("NAME"), "Keep this family: steel. May be repeated.", "Screens", multiple=True
    )
    only: tuple[str, ...] = option(
        Text("NAME"),
        "Keep the material of this name, or those with these words. May be repeated.",
        "Screens",
        multiple=True,
    )
    orientation: tuple[str, ...] = option(
        Text("NAME"),
        "Keep this crack orientation, or any. Default L-T, L-R, L-S and unstated.",
        "Screens",
        multiple=True,
    )
    form: str | None = option(
        _FORM, f"Keep this form: {', '.join(_FORM.names)}. Default those that suit.", "Screens"
    )
    evidence: str | None = option(
        Choice(tuple(ACCEPTED)),
        "The least evidence to rank and recommend. Default: rank all, recommend on minima.",
        "Screens",
    )
    classes: bool = option(Switch(), "Rank class ranges as well as grades.", "Screens", False)
    allow_brittle: bool = option(
        Switch(), "Rank brittle materials in their place, not last.", "Ranking", False
    )
    max_diameter: float | None = option(
        Number(LENGTH), "Greatest diameter; for a plate or lug, thickness.", "Screens"
    )
    max_mass: float | None = option(Number(MASS), "Greatest mass of the part.", "Screens")
    max_cost: float | None = option(Number(), "Greatest cost of the part's material.", "Screens")
    min_toughness: float | None = option(
        Number(TOUGHNESS, minimum=0), 'Least K_IC: "50 MPa*sqrt(m)".', "Screens"
    )
    stock: Path | str | None = option(
        File(("metric", "inch")), "Round up to a size that can be bought.", "Part"
    )
    by: str = option(
        Choice(("diameter", "mass", "cost", "value", "thickness")),
        "Rank by diameter (default; for a plate, thickness), mass, cost or value.",
        "Ranking",
        "diameter",
    )
    mass_value: tuple[float, str] | None = option(
        _MassValue(), 'With --by value, rank by cost + value x mass: "500 USD/kg".', "Ranking"
    )
    top: int | None = option(
        Number(minimum=0, whole=True), "Rows printed; 0 for all. Data files hold all.", "Output"
    )

    @property
    def cost_decides(self) -> bool:
        return self.by in ("cost", "value") or self.max_cost is not None


@dataclass(frozen=True, kw_only=True)
class RankStudy(Study):
    variants: bool = option(Switch(), "List every near-duplicate of an alloy.", "Ranking", False)
    samples: int | None = option(
        Number(whole=True, below=2_000_001), "Sample the property ranges N times.", "Scatter"
    )
    seed: int = option(
        Number(minimum=0, whole=True), "Seed of the sampling. Default 0.", "Scatter", 0
    )


@dataclass(frozen=True, kw_only=True)
class ReportStudy(RankStudy):
    title: str = option(Text(), "Heading of the document.", "Report", "Design review")
    worked: int = option(
        Number(minimum=0, whole=True, below=101),
        "How many of the leading materials are worked out in full. Default 3.",
        "Report",
        3,
    )
    no_map: bool = option(
        Switch(), "Leave out the map of winners and its crossovers, the slow part.", "Report", False
    )
    output: Path | None = option(
        File(written=True), "The document: .html or .xlsx.", "Output", short="-o"
    )
    format: str | None = option(
        Choice(FORMATS), "Print the summary, or json or csv, in place of -o.", "Output"
    )


@dataclass(frozen=True)
class _Axis:
    """Left as given: what an axis may hold depends on the option that it names."""

    metavar: str = "NAME=VALUES"

    def __call__(self, value: object) -> object:
        return value


@dataclass(frozen=True, kw_only=True)
class SweepStudy(Study):
    vary: tuple[Any, ...] = option(
        _Axis(),
        "An axis: NAME=START..STOP:N, the same with :log, or NAME=A,B,C. Once for each axis.",
        "Sweep",
        multiple=True,
    )


@dataclass(frozen=True, kw_only=True)
class CheckStudy(PartOptions):
    """A given part in one material."""

    safety_factor: float | None = _factor("Multiplies the load. Default 1.")
    stress: float | None = option(
        Number(STRESS),
        "Gross tensile stress, in place of a load.",
        "Loads and factors",
        replaces=_FORCES,
    )
    bending_stress: float | None = option(
        Number(STRESS),
        "Outer-fibre stress, in place of a moment.",
        "Loads and factors",
        replaces=_FORCES,
    )
    diameter: float | None = option(
        Number(LENGTH), "Diameter of a bar; outside, of a tube.", "Part"
    )
    thickness: float | None = option(
        Number(LENGTH),
        "Thickness of a plate, a lug or a tube's wall.",
        "Part",
        replaces=("wall_ratio",),
    )
    width: float | None = option(
        Number(LENGTH), "Full width of a plate or lug. A plate's default is very wide.", "Part"
    )
    length: float | None = option(
        Number(LENGTH), "Length of the part, for buckling and stiffness.", "Part"
    )
    material: str | None = option(Text("NAME"), "A material of the table.", "Materials")
    form: str | None = option(_FORM, "The form that it is made from, as in rank.", "Materials")
    stress_range: float | None = option(
        Number(STRESS),
        "Stress range of each cycle. Default from the load and --load-ratio.",
        "Life",
    )
