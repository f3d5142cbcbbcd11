"""The stresses with which a part's loads open its flaws, and the worked steps from those to K."""

import numpy as np

from selector.design.cracks import Flaw
from selector.design.cracks.crack import Worked
from selector.design.cracks.cracked import Cracked
from selector.design.loads import LoadCase
from selector.design.part import Part
from selector.design.sections import Section
from selector.design.steps import Working
from selector.mechanics.arrays import Array, scalar
from selector.units import LENGTH, STRESS, TOUGHNESS


def cracked_section(
    section: Section, part: Part, flaw: Flaw, case: LoadCase, factor: Array
) -> Cracked:
    """The stresses that open the flaw under this case times the factor."""
    axial, bending = factor * case.axial_stress(section), 0.0
    if case.moment is not None:
        bending = factor * case.bending_stress(section)
    if case.compression is not None:
        # Compression closes the flaw, but also bows the part. No credit is taken for the first
        # beyond what the second uses up. Past Euler's load buckling fails the part in any case.
        bowed = bending / np.maximum(1 - axial / part.euler_stress(section), 1e-9) - axial
        axial, bending = 0.0, np.maximum(bending, bowed)
    bent = case.moment is not None
    return Cracked(flaw, section, axial, bending, bent, part.material, part.method, part.state)


def cracked_sections(section: Section, part: Part, flaw: Flaw, factor: Array) -> list[Cracked]:
    """The cracked section under each load case that opens the flaw."""
    opening = (case for case in part.cases if case.opens_cracks)
    return [cracked_section(section, part, flaw, case, factor) for case in opening]


def openings(section: Section, part: Part, factor: Array) -> list[Cracked]:
    """Each of the part's flaws, under each load case that opens it."""
    return [item for flaw in part.flaws for item in cracked_sections(section, part, flaw, factor)]


def declare_flaw(working: Working, flaw: Flaw) -> None:
    working.know("Size of the flaw, as in the sketch", "a", flaw.depth, LENGTH)
    working.know("Depth of the flaw over its half length, a/c", "q", flaw.aspect)
    if flaw.factor is not None:
        working.know("Geometry factor", "Y", flaw.factor)


def explain_opening(
    working: Working, part: Part, case: LoadCase, cracked: Cracked, factored: bool = True
) -> None:
    """The stresses that open the flaw: σ_t in tension and σ_b in bending."""
    declare_flaw(working, cracked.flaw)
    case.declare(working)
    if len(part.flaws) > 1:
        working.state("Depth of the worse flaw", "a", cracked.flaw.depth, LENGTH)
        working.state("Its depth over its half length", "q", cracked.flaw.aspect)
    factor, level = ("n_f * ", "Factored") if factored else ("", "Service")
    if case.tension is not None:
        label = f"{level} tensile stress{case.where}"
        working.derive(label, f"σ_t = {factor}F / A", STRESS, cracked.tension)
    label = f"{level} bending stress{case.where}"
    if case.compression is not None:
        part.explain_euler(working, cracked.section)
        working.derive(f"{level} compressive stress", f"σ_c = {factor}P / A", STRESS)
        working.derive(label, f"σ_0 = {factor}M / Z", STRESS)
        working.derive("Bending stiffness left under that compression", "e_E = 1 - σ_c / σ_E")
        bowed = "σ_b = max(σ_0, σ_0 / e_E - σ_c)"
        working.derive("The same in the bowed part, if worse", bowed, STRESS, cracked.bending)
    elif case.moment is not None:
        working.derive(label, f"σ_b = {factor}M / Z", STRESS, cracked.bending)


def _explain_factors(working: Working, cracked: Cracked, a: str) -> tuple[str, str]:
    """Gives the symbols of Y in tension and in bending, at the worst point of the front."""
    if cracked.flaw.factor is not None:
        return "Y", "Y"
    front = cracked.front(working[a])
    weighted = [scalar(pair[0] * cracked.tension + pair[1] * cracked.bending) for pair in front]
    worst = weighted.index(max(weighted))
    worked = Worked(working, bool(cracked.tension), cracked.bent, a, worst / max(len(front) - 1, 1))
    tension, bending = cracked.flaw.crack.explain_factors(worked, cracked.section)
    if not (cracked.bent and bending):
        working.derive("Geometry factor", f"Y = {tension}", None, front[worst][0])
        return "Y", "Y"
    if cracked.tension or "Y_t" in bending:
        working.derive("Geometry factor in tension", f"Y_t = {tension}", None, front[worst][0])
    working.derive("Geometry factor in bending", f"Y_b = {bending}", None, front[worst][1])
    return "Y_t", "Y_b"


def opening_symbol(cracked: Cracked) -> str:
    """The symbol of the whole stress that opens the flaw."""
    return "σ_t" if not cracked.bent else "(σ_t + σ_b)" if cracked.tension else "σ_b"


def explain_intensity(working: Working, cracked: Cracked, a: str = "a") -> None:
    """K, once the opening stresses are known, for the flaw whose symbol is ``a``."""
    tension, bending = _explain_factors(working, cracked, a)
    if tension != bending and cracked.tension:
        weighted = f"({tension} * σ_t + {bending} * σ_b)"
    else:
        weighted = f"{bending} * {opening_symbol(cracked)}"
    statement = f"K = {weighted} * sqrt(π * {a})"
    working.derive("Stress intensity", statement, TOUGHNESS, cracked.intensity(working[a]), [a])
