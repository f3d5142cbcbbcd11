"""Buckling: as a column, in the wall of a tube, and sideways in bending."""

import math
from collections.abc import Iterator
from contextlib import AbstractContextManager
from typing import TYPE_CHECKING

import numpy as np

from selector.design.criteria.criterion import Criterion, Input, Need
from selector.design.loads import LoadCase
from selector.design.part import Part
from selector.design.sections import Section
from selector.design.steps import Working
from selector.design.stresses import explain_torsion_modulus
from selector.errors import InputError
from selector.formatting import listed, plain
from selector.mechanics import buckling
from selector.mechanics.arrays import Array, greatest, scalar
from selector.mechanics.stress import lame_stresses
from selector.options import flag
from selector.units import LENGTH, STRESS

if TYPE_CHECKING:
    from selector.design.part_options import PartOptions


def _factor(section: Section, part: Part) -> Array:
    """The factor on gross stresses. A hole counts as a slot along the part, the safe side."""
    return part.buckling_factor / section.net_share


def _steadied(section: Section, case: LoadCase) -> bool:
    """Elastically, tension steadies a plate by at least √3 times as much as is credited here."""
    return section.is_flat and case.tension is not None


def _bending_compression(section: Section, part: Part, case: LoadCase) -> Array:
    """The factored stress that bending puts in the compressed edge, less a plate's tension."""
    stress = case.bending_stress(section)
    if _steadied(section, case):
        stress = np.maximum(stress - case.axial_stress(section), 0)
    return _factor(section, part) * stress


def _column_stress(section: Section, part: Part) -> Array:
    crippling = section.crippling_stress(part.material)
    return buckling.column_stress(part.slenderness(section), crippling, part.material.modulus)


def _torsional_stress(section: Section, part: Part, case: LoadCase) -> Array:
    """The shear stress at which the wall buckles, at most shear yield; infinite if it does not."""
    if case.torque is None or not section.has_wall:
        return math.inf
    elastic, limit = section.torsional_stress(part), part.material.least_yield / math.sqrt(3)
    # A wall that yields first is left to yield's check, unless that has the lower factor.
    alone = case.compression is None and np.isinf(section.flexural_stress(part)) | (
        case.moment is None
    )
    yields_first = (elastic >= limit) & (part.buckling_factor <= part.yield_factor) & alone
    return np.where(yields_first, np.inf, np.minimum(elastic, limit))


def _case_utilisation(section: Section, part: Part, case: LoadCase) -> Array:
    """0 where this case cannot buckle the part."""
    untwisted = _untwisted_utilisation(section, part, case)
    if case.torque is None:
        return untwisted
    shear = part.buckling_factor * case.shear_stress(section)
    return buckling.with_torsion(untwisted, shear / _torsional_stress(section, part, case))


def _untwisted_utilisation(section: Section, part: Part, case: LoadCase) -> Array:
    bending = _bending_compression(section, part, case)
    flexural = math.inf if case.moment is None else section.flexural_stress(part)
    if case.compression is None:
        return bending / flexural
    axial = _factor(section, part) * case.axial_stress(section)
    return buckling.beam_column_utilisation(
        axial / _column_stress(section, part),
        bending / np.minimum(flexural, part.material.least_yield),
        axial / part.euler_stress(section),
    )


def unbraced_length(section: Section, part: Part) -> Array:
    """The longest that a plate of no stated length may be between sideways supports.

    NaN where there is no such limit, or a figure for it is unknown.
    """
    if not part.taken_as_braced:
        return np.full(np.shape(section.size), np.nan)
    bending = greatest([_bending_compression(section, part, case) for case in part.cases])
    needed = buckling.elastic_stress_needed(bending, part.material.least_yield)
    # The elastic stress varies inversely with the length.
    with np.errstate(divide="ignore"):
        length = section.lateral_stress(part, 1.0) / needed
    return np.where(np.isfinite(length), length, np.nan)


def missing_for_bending(part: Part) -> list[str]:
    """The options of a check that buckling in bending needs and does not have."""
    missing = ["modulus"] * math.isnan(part.material.modulus) + part.section.unknown_sides()
    return missing if part.uses_section_modulus and part.section.may_buckle_in_bending else []


def _in_compression(working: Working, part: Part) -> AbstractContextManager[None]:
    """Steps in which σ_y is written as σ_cy, where the compressive yield strength is the lower."""
    lower = part.material.compressive_yield < part.material.yield_strength
    return working.renaming("σ_y", "σ_cy" if lower else "σ_y")


def _explain_column(working: Working, section: Section, part: Part) -> None:
    """σ_E and σ_cr, Euler's stress and the strength of the column."""
    part.explain_euler(working, section)
    stub, strength = (
        section.explain_crippling(working, part.material),
        _column_stress(section, part),
    )
    if working["σ_E"] <= working[stub] / 2:
        working.derive("Column strength: Euler's", "σ_cr = σ_E", STRESS, strength)
    else:
        johnson = f"σ_cr = {stub} * (1 - {stub} / (4 * σ_E))"
        working.derive("Column strength: Johnson's", johnson, STRESS, strength)


def _explain_stresses(working: Working, section: Section, case: LoadCase) -> None:
    """The factored σ_c and σ_b, as the case has them."""
    case.declare(working)
    bending = "(M / Z - F / A)" if _steadied(section, case) else "M / Z"
    slot = f" / {section.net_share_equation(False)}" if section.has_hole else ""
    for load, name, symbol, stress in (
        (case.compression, "compressive stress", "σ_c", "P / A"),
        (case.moment, "compression from bending", "σ_b", bending),
    ):
        if load is not None:
            working.derive(f"Factored {name}{case.where}", f"{symbol} = n * {stress}{slot}", STRESS)


def explain_unbraced_length(working: Working, part: Part, length: float) -> None:
    working.begin("Unbraced length, at that size")
    with _in_compression(working, part):
        _explain_bracing(working, part, length)


def _explain_bracing(working: Working, part: Part, length: float) -> None:
    section = part.section
    case = max(part.cases, key=lambda case: _bending_compression(section, part, case))
    _explain_stresses(working, section, case)
    needed = "σ_b"
    if working["σ_b"] > working["σ_y"]:
        needed, statement = "σ_e", "σ_e = σ_y / max((1.52 - σ_b / σ_y) / 0.52, 0.08 / 1.9)"
        working.derive("Elastic buckling stress needed, past yield", statement, STRESS)
    statement = f"L_b = {section.explain_rigidity(working)} / (k_L * {needed} * Z)"
    working.derive("Longest unbraced length", statement, LENGTH, length)


class Buckling(Criterion):
    name = cause = "buckling"
    mark = "b"
    outdone = "buckling sets its size, and that depends on stiffness"
    rests_on = "yield_strength"
    comes_and_goes = True
    floor = "cannot buckle"
    cautions = {  # noqa: RUF012
        "fluid column": "The fluid's thrust can buckle the tube as a column. With open ends it "
        "acts as in a jack. Give it as --compression in a load case of its own."
    }

    def applies(self, part: Part) -> bool:
        return part.can_buckle

    def validate(self, part: Part) -> None:
        if part.compressed and not part.has_length:
            raise InputError(
                "--compression needs --length, for buckling. Give it like --length 0.8m."
            )

    def needs(self, part: Part) -> Iterator[Need]:
        """A bent tube with no modulus is not excluded but flagged, since few walls are so thin."""
        lack = "no modulus, which buckling needs"
        if part.compressed:
            yield Need(("yield_strength", "modulus"), lack, "--compression")
        elif part.section.bends_edgewise or part.twisted:
            yield Need(("modulus",), lack)

    def unknowns(self, part: Part) -> list[str]:
        return missing_for_bending(part)

    def utilisation(self, section: Section, part: Part) -> Array:
        worst = greatest([_case_utilisation(section, part, case) for case in part.cases])
        return np.where(worst > 0, worst, np.nan)

    def raised(self, part: Part) -> dict[str, Array]:
        section, over = part.section, [False]
        for case in part.cases if part.has_length else ():
            if case.pressure is not None and not case.closed_ends:
                thrust = lame_stresses(case.pressure, section.bore_ratio)[2]
                thrust = thrust + (0 if case.compression is None else case.axial_stress(section))
                over.append(
                    ~np.less_equal(part.buckling_factor * thrust, part.euler_stress(section))
                )
        return {"fluid column": greatest(over)}

    def index(self, part: Part) -> tuple[str, float]:
        return "modulus", part.section.stress_powers[0] / part.section.stiffness_power

    def follows_load(self, part: Part) -> bool:
        return True

    def failure(self, part: Part) -> str:
        return "buckles"

    def unchecked(self, part: Part) -> str:
        return f"{part.section.bending_mode} needs {listed(list(map(flag, self.unknowns(part))))}."

    def inputs(self, options: "PartOptions", part: Part) -> Iterator[Input]:
        if part.can_buckle or part.taken_as_braced:
            yield "Factor on buckling", plain(part.buckling_factor), ()
        if part.uses_end_factor:
            yield "Effective length over length", plain(part.end_factor), ("end_factor",)

    def assumptions(self, options: "PartOptions", part: Part) -> Iterator[str]:
        length = f"effective length {plain(part.end_factor)} x the length."
        if part.bent and part.section.bends_edgewise:
            yield (
                f"Sideways buckling is for a uniform moment and ends held against twisting, with "
                f"{length}"
                if part.has_length
                else "With no --length, the plate is taken as braced against sideways buckling."
            )
        if part.compressed:
            yield f"Buckling is by Euler and Johnson for a straight column, with {length}"
        if part.section.has_wall and part.twisted and not part.has_length:
            yield "With no --length, the tube is taken as long for buckling in torsion."
        if part.section.has_wall and (part.bent or part.compressed):
            yield "For buckling of the wall, Poisson's ratio is 0.3 if unknown."

    def explain(self, working: Working, section: Section, part: Part) -> str:
        with _in_compression(working, part):
            return self._explain(working, section, part)

    def _explain(self, working: Working, section: Section, part: Part) -> str:
        case = max(part.cases, key=lambda case: scalar(_case_utilisation(section, part, case)))
        if math.isinf(strength := scalar(_torsional_stress(section, part, case))):
            return self._explain_untwisted(working, section, part, case)
        others = "0"
        if scalar(_untwisted_utilisation(section, part, case)) > 0:
            equation = self._explain_untwisted(working, section, part, case)
            working.derive("Utilisation without the torque", f"u_0 = {equation}")
            others = "u_0"
        case.declare(working)
        section.explain_torsional(working, part)
        working.derive(
            "Strength of the wall in torsion", "τ_cr = min(τ_e, σ_y / sqrt(3))", STRESS, strength
        )
        explain_torsion_modulus(working, section)
        working.derive("Share of that strength", "u_T = n * T / (Z_p * τ_cr)")
        return "u_T" if others == "0" else "u_0 / 2 + sqrt(u_0**2 / 4 + u_T**2)"

    def _explain_untwisted(
        self, working: Working, section: Section, part: Part, case: LoadCase
    ) -> str:
        bending_strength = "σ_y"
        if case.moment is not None and math.isfinite(section.flexural_stress(part)):
            section.explain_flexural(working, part)
            bending_strength = "min(σ_F, σ_y)"
        if case.compression is not None:
            _explain_column(working, section, part)
        _explain_stresses(working, section, case)
        if case.compression is None:
            return "σ_b / σ_F"
        if case.moment is None:
            return "σ_c / σ_cr"
        working.derive("Share of the column strength", "u_c = σ_c / σ_cr")
        working.derive("Share of Euler's stress", "u_E = σ_c / σ_E")
        working.derive("Share of the bending strength", f"u_b = σ_b / {bending_strength}")
        return "(u_c + u_b + u_E) / 2 + sqrt((u_c + u_b - u_E)**2 / 4 + u_b * u_E)"


BUCKLING = Buckling()
