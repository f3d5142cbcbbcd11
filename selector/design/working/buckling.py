"""Steps for buckling: of a column, of a tube's wall, and of a plate sideways."""

import math

from selector.design import stability
from selector.design.part import LoadCase, Part
from selector.design.steps import BENDING, SECOND_MOMENT, Working
from selector.design.working.section import euler_steps, in_case, know_loads
from selector.mechanics import buckling
from selector.mechanics.arrays import scalar
from selector.mechanics.sections import Section
from selector.units import LENGTH, STRESS


def _shell_stress(working: Working, mark: str, load: str, fall: float) -> str:
    """Gives the equation of the elastic stress of a tube's wall."""
    knockdown = f"γ_{mark} = 1 - {fall} * (1 - exp(-sqrt((k - 1) / 2) / 16))"
    working.derive(f"Knock-down in {load}", knockdown)
    return f"2 * γ_{mark} * E / ((k - 1) * sqrt(3 * (1 - ν**2)))"


def _rigidity_steps(working: Working, section: Section) -> str:
    """Gives the equation of the elastic moment of sideways buckling, times the length."""
    deep, broad = ("W", "t") if section.in_plane else ("t", "W")
    working.derive("Shear modulus", "G = E / (2 * (1 + ν))", STRESS)
    working.derive(
        "Second moment about the weak axis", f"I = {deep} * {broad}**3 / 12", SECOND_MOMENT
    )
    working.derive("Breadth over depth", f"x = {broad} / {deep}")
    constant = f"J = {deep} * {broad}**3 * (1 / 3 - 0.21 * x * (1 - x**4 / 12))"
    working.derive("Torsion constant", constant, SECOND_MOMENT)
    return "π * sqrt(E * I * G * J)"


def _flexural_steps(working: Working, section: Section, part: Part) -> None:
    """σ_F, the bending stress at which the section buckles."""
    strength = stability.flexural_stress(section, part)
    if section.shape == "tube":
        limits = (
            f"{_shell_stress(working, 'b', 'bending', 0.731)}, 0.33 * E / k, σ_y + 0.021 * E / k"
        )
        working.derive("Strength of the wall in bending", f"σ_F = min({limits})", STRESS, strength)
        return
    moment = f"M_cr = {_rigidity_steps(working, section)} / (k_L * L)"
    working.derive("Elastic moment of sideways buckling", moment, BENDING)
    if working["M_cr"] / working["Z"] <= working["σ_y"]:
        working.derive("Stress at sideways buckling", "σ_F = M_cr / Z", STRESS, strength)
    else:
        inelastic = "σ_F = σ_y * (1.52 - 0.52 * σ_y * Z / M_cr)"
        working.derive("Stress at sideways buckling, past yield", inelastic, STRESS, strength)


def _column_steps(working: Working, section: Section, part: Part) -> None:
    """σ_E and σ_cr, Euler's stress and the strength of the column."""
    slenderness, modulus = part.slenderness(section), part.material.modulus
    euler = buckling.euler_stress(slenderness, modulus)
    euler_steps(working, section, slenderness, euler)
    stub, crippling = "σ_y", stability.crippling_stress(section, part)
    if section.shape == "tube":
        stub, elastic = "σ_w", _shell_stress(working, "c", "compression", 0.901)
        statement = f"σ_w = min({elastic}, 0.038 * E / k + 2 * σ_y / 3, σ_y)"
        working.derive("Strength of the wall in compression", statement, STRESS, crippling)
    strength = buckling.column_stress(slenderness, crippling, modulus)
    if euler <= crippling / 2:
        working.derive("Column strength: Euler's", "σ_cr = σ_E", STRESS, strength)
    else:
        johnson = f"σ_cr = {stub} * (1 - {stub} / (4 * σ_E))"
        working.derive("Column strength: Johnson's", johnson, STRESS, strength)


def _factored_stress_steps(working: Working, section: Section, case: LoadCase) -> None:
    """σ_c and σ_b, as the case has them."""
    know_loads(working, case)
    bending = "M / Z - F / A" if section.shape == "plate" and case.tension is not None else "M / Z"
    for load, name, symbol, stress in (
        (case.compression, "compressive stress", "σ_c", "P / A"),
        (case.moment, "compression from bending", "σ_b", bending),
    ):
        if load is not None:
            equation = f"n * ({stress})" if "-" in stress else f"n * {stress}"
            equation += " / (1 - 2 * r / W)" * section.has_hole
            working.derive(f"Factored {name}{in_case(case)}", f"{symbol} = {equation}", STRESS)


def buckling_steps(working: Working, section: Section, part: Part) -> str:
    """Gives the equation of the utilisation."""
    case = max(part.cases, key=lambda case: scalar(stability.case_utilisation(section, part, case)))
    bending_strength = "σ_y"
    if case.moment is not None and math.isfinite(stability.flexural_stress(section, part)):
        _flexural_steps(working, section, part)
        bending_strength = "min(σ_F, σ_y)"
    if case.compression is not None:
        _column_steps(working, section, part)
    _factored_stress_steps(working, section, case)
    if case.compression is None:
        return "σ_b / σ_F"
    if case.moment is None:
        return "σ_c / σ_cr"
    working.derive("Share of the column strength", "u_c = σ_c / σ_cr")
    working.derive("Share of Euler's stress", "u_E = σ_c / σ_E")
    working.derive("Share of the bending strength", f"u_b = σ_b / {bending_strength}")
    return "(u_c + u_b + u_E) / 2 + sqrt((u_c + u_b - u_E)**2 / 4 + u_b * u_E)"


def unbraced_steps(working: Working, part: Part, length: float) -> None:
    """The longest span between sideways supports, for a plate of no stated length."""
    working.begin("Unbraced length, at that size")
    section = part.section
    case = max(part.cases, key=lambda case: stability.bending_compression(section, part, case))
    _factored_stress_steps(working, section, case)
    needed = "σ_b"
    if working["σ_b"] > working["σ_y"]:
        needed, statement = "σ_e", "σ_e = σ_y / max((1.52 - σ_b / σ_y) / 0.52, 0.08 / 1.9)"
        working.derive("Elastic buckling stress needed, past yield", statement, STRESS)
    statement = f"L_b = {_rigidity_steps(working, section)} / (k_L * {needed} * Z)"
    working.derive("Longest unbraced length", statement, LENGTH, length)
