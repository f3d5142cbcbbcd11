"""A part as the criteria see it: section, loads, factors, flaws and material, in SI."""

import math
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from selector.catalog.properties import Properties
from selector.design.cracks.choice import build_flaws, choose_crack
from selector.design.solutions import CRACKS, Crack, Flaw
from selector.design.study import MOST_LOAD_CASES, PartOptions
from selector.errors import InputError
from selector.mechanics.arrays import Array
from selector.mechanics.sections import Section


@dataclass(frozen=True)
class LoadCase:
    """Service loads that act together; None is absent. ``as_stress`` loads are gross stresses."""

    name: str = ""
    tension: Array = None
    compression: Array = None
    moment: Array = None
    as_stress: bool = False

    def axial_stress(self, section: Section) -> Array:
        """Its magnitude, whether tension or compression."""
        force = self.compression if self.tension is None else self.tension
        if force is None:
            return 0.0
        return force if self.as_stress else force / section.area

    def bending_stress(self, section: Section) -> Array:
        if self.moment is None:
            return 0.0
        return self.moment if self.as_stress else self.moment / section.section_modulus

    def peak_stress(self, section: Section) -> Array:
        if self.moment is None:
            return self.axial_stress(section)
        return self.axial_stress(section) + self.bending_stress(section)

    def net_stress(self, section: Section) -> Array:
        """The peak stress on the section less its hole."""
        if not section.has_hole:
            return self.peak_stress(section)
        axial, bending = self.axial_stress(section), self.bending_stress(section)
        return axial / section.net_share + bending / section.net_modulus_share

    def times(self, multiple: Array) -> "LoadCase":
        loads = (self.tension, self.compression, self.moment)
        tension, compression, moment = (load if load is None else load * multiple for load in loads)
        return LoadCase(self.name, tension, compression, moment, self.as_stress)

    @property
    def opens_cracks(self) -> bool:
        return self.tension is not None or self.moment is not None


@dataclass(frozen=True)
class Part:
    """Every number is a scalar, or an array with one element for each problem to be solved.

    Unless ``has_length``, the length is 1 m and serves only for mass and cost.
    """

    section: Section
    cases: tuple[LoadCase, ...]
    flaws: tuple[Flaw, ...]
    safety_factor: Array
    yield_factor: Array
    fracture_factor: Array
    ultimate_factor: Array = None
    method: str = "lefm"
    state: str = "auto"
    length: Array = 1.0
    has_length: bool = False
    end_factor: Array = 1.0
    required_life: Array = None
    load_ratio: Array = 0.0
    material: Properties = field(default_factory=Properties)

    @property
    def compressed(self) -> bool:
        return any(case.compression is not None for case in self.cases)

    @property
    def bent(self) -> bool:
        return any(case.moment is not None for case in self.cases)

    @property
    def beam_column(self) -> bool:
        """Whether a compression and a moment act together."""
        return any(case.compression is not None and case.moment is not None for case in self.cases)

    @property
    def can_fracture(self) -> bool:
        return bool(self.flaws) and any(case.opens_cracks for case in self.cases)

    @property
    def can_buckle(self) -> bool:
        shape = self.section.shape
        return self.compressed or (
            self.bent and (shape == "tube" or (shape == "plate" and self.has_length))
        )

    @property
    def uses_end_factor(self) -> bool:
        return self.compressed or (self.bent and self.section.shape == "plate")

    @property
    def taken_as_braced(self) -> bool:
        """Whether this is a bent plate without the length that sideways buckling needs."""
        return self.bent and self.section.shape == "plate" and not self.has_length

    @property
    def buckling_factor(self) -> Array:
        """Buckling is an ultimate condition, so it takes the greater of the two factors."""
        return np.maximum(self.safety_factor, _given(self.ultimate_factor, 0))

    def slenderness(self, section: Section) -> Array:
        return self.end_factor * self.length / section.gyration_radius


def load_cases(options: PartOptions) -> tuple[LoadCase, ...]:
    """A tension and a compression cannot act together, so each makes a case with the moment."""
    if len(options.load_case) > MOST_LOAD_CASES:
        raise InputError(
            f"load_case: {len(options.load_case):,} cases is over the limit of "
            f"{MOST_LOAD_CASES:,}. Leave out those that another exceeds in every load."
        )
    top = {"load": options.load, "moment": options.moment, "compression": options.compression}
    named: list[dict[str, Any]] = [
        {"name": f"case {number}", **case} for number, case in enumerate(options.load_case, 1)
    ]
    cases = []
    for given in (top, *named):
        tension, moment, compression = (
            given[key] if np.any(given.get(key)) else None for key in top
        )
        name = str(given.get("name", ""))
        if tension is not None or (moment is not None and compression is None):
            cases.append(LoadCase(name, tension=tension, moment=moment))
        if compression is not None:
            cases.append(LoadCase(name, compression=compression, moment=moment))
    return tuple(cases)


def choose_shape(options: PartOptions, implied: str | None = None) -> str:
    """The section as named, or as the crack or a dimension implies."""
    shapes = [shape for shape, cracks in CRACKS.items() if options.crack in cracks]
    if options.wall_ratio is not None:
        implied = "tube"
    elif options.width is not None:
        implied = "plate"
    shape = options.section or (shapes[0] if len(shapes) == 1 else implied or "round")
    for option, value, needs in (
        ("--wall-ratio", options.wall_ratio, "tube"),
        ("--width", options.width, "plate"),
        ("--hole-radius", options.hole_radius, "plate"),
        ("--bending-plane", options.bending_plane, "plate"),
    ):
        if value is not None and shape != needs:
            raise InputError(
                f"{option} is for a {needs}, and the section is {shape}. "
                f"Leave it out, or give --section {needs} and a crack that suits it."
            )
    return shape


def _given(value: Array, otherwise: Array) -> Array:
    return otherwise if value is None else value


def build_section(options: PartOptions, shape: str) -> Section:
    """The section with its size left open. A plate bends the weak way unless the user says not."""
    plane = options.bending_plane or ("in-plane" if options.crack == "edge" else "out-of-plane")
    return Section(
        shape,
        wall_ratio=_given(options.wall_ratio, math.nan),
        width=_given(options.width, math.inf),
        hole_radius=_given(options.hole_radius, math.nan),
        in_plane=shape == "plate" and plane == "in-plane",
    )


def assemble_part(
    options: PartOptions, crack: Crack, section: Section, cases: tuple[LoadCase, ...]
) -> Part:
    """What sizing and checking share, once each has settled the section and the loads."""
    factor = _given(options.safety_factor, 1.0)
    cycles = options.cycles
    part = Part(
        section,
        cases,
        build_flaws(options, crack, section, any(case.opens_cracks for case in cases)),
        safety_factor=factor,
        yield_factor=_given(options.yield_factor, factor),
        fracture_factor=_given(options.fracture_factor, factor),
        ultimate_factor=options.ultimate_factor,
        method=options.method,
        state=options.state,
        length=_given(options.length, 1.0),
        has_length=options.length is not None,
        end_factor=options.end_factor,
        required_life=None if cycles is None else cycles * options.life_factor,
        load_ratio=_given(options.load_ratio, 0.0),
    )
    if np.any(2 * section.hole_radius >= section.width):
        raise InputError("--hole-radius: the hole is as wide as the plate. Check it and --width.")
    if part.compressed and options.length is None:
        raise InputError("--compression needs --length, for buckling. Give it like --length 0.8m.")
    if part.bent and part.flaws and not crack.bends:
        raise InputError(
            f"--crack {crack.name} has no solution in bending. "
            "Use edge or surface, or give --geometry-factor."
        )
    return part


def build_part(options: PartOptions, walls_from_stock: bool = False) -> Part:
    """The part that a study asks to have sized, without its material."""
    cases = load_cases(options)
    if not cases:
        raise InputError(
            "no load is given. Give --load, --moment or --compression above zero, "
            "like --load 177.92kN."
        )
    if options.safety_factor is None:
        raise InputError("--safety-factor is required. Give it like --safety-factor 1.5.")
    if options.flaw is None and options.ndt is None:
        raise InputError(
            "--flaw or --ndt is required. Give the largest flaw that inspection can miss, like "
            "--flaw 0.5mm or --ndt penetrant; --flaw 0mm sizes without one."
        )
    shape = choose_shape(options)
    if shape == "plate" and options.width is None:
        raise InputError("a plate needs --width, its full width. Give it like --width 100mm.")
    if shape == "tube" and options.wall_ratio is None and not walls_from_stock:
        raise InputError(
            "a tube needs --wall-ratio, outside diameter over wall, like --wall-ratio 10; "
            "or --stock with a list of tubes."
        )
    crack = choose_crack(options, shape)
    return assemble_part(options, crack, build_section(options, shape), cases)
