"""Steps for the stress intensity, and for fracture by each method."""

import math

from selector.design.cracks.cracked import Cracked, cracked_section
from selector.design.part import LoadCase, Part
from selector.design.solutions import Flaw
from selector.design.steps import Working
from selector.design.working.diagram import diagram_steps
from selector.design.working.geometry import geometry_steps
from selector.design.working.section import euler_steps, in_case, know_loads
from selector.mechanics.arrays import scalar
from selector.mechanics.buckling import euler_stress
from selector.mechanics.plasticity import irwin_zone
from selector.mechanics.sections import Section
from selector.units import LENGTH, STRESS, TOUGHNESS


def worst_crack(section: Section, part: Part) -> tuple[LoadCase, Cracked]:
    """The load case and flaw that are nearest to fracture."""
    pairs = [
        (case, cracked_section(section, part, flaw, case, part.fracture_factor))
        for flaw in part.flaws
        for case in part.cases
        if case.opens_cracks
    ]
    return max(pairs, key=lambda pair: scalar(pair[1].utilisation(pair[1].flaw.depth)))


def know_flaw(working: Working, flaw: Flaw) -> None:
    working.know("Size of the flaw, as in the sketch", "a", flaw.depth, LENGTH)
    working.know("Depth of the flaw over its half length, a/c", "q", flaw.aspect)
    if flaw.factor is not None:
        working.know("Geometry factor", "Y", flaw.factor)


def opening_steps(
    working: Working, part: Part, case: LoadCase, cracked: Cracked, factored: bool = True
) -> None:
    """The stresses that open the flaw: σ_t in tension and σ_b in bending."""
    know_flaw(working, cracked.flaw)
    know_loads(working, case)
    if len(part.flaws) > 1:
        working.state("Depth of the worse flaw", "a", cracked.flaw.depth, LENGTH)
        working.state("Its depth over its half length", "q", cracked.flaw.aspect)
    factor, level = ("n_f * ", "Factored") if factored else ("", "Service")
    if case.tension is not None:
        label = f"{level} tensile stress{in_case(case)}"
        working.derive(label, f"σ_t = {factor}F / A", STRESS, cracked.tension)
    label = f"{level} bending stress{in_case(case)}"
    if case.compression is not None:
        slenderness = part.slenderness(cracked.section)
        euler = euler_stress(slenderness, part.material.modulus)
        euler_steps(working, cracked.section, slenderness, euler)
        working.derive(f"{level} compressive stress", f"σ_c = {factor}P / A", STRESS)
        working.derive(label, f"σ_0 = {factor}M / Z", STRESS)
        working.derive("Bending stiffness left under that compression", "e_E = 1 - σ_c / σ_E")
        bowed = "σ_b = max(σ_0, σ_0 / e_E - σ_c)"
        working.derive("The same in the bowed part, if worse", bowed, STRESS, cracked.bending)
    elif case.moment is not None:
        working.derive(label, f"σ_b = {factor}M / Z", STRESS, cracked.bending)


def _opening(cracked: Cracked) -> str:
    return "σ_t" if not cracked.bent else "(σ_t + σ_b)" if cracked.tension else "σ_b"


def intensity_steps(working: Working, cracked: Cracked, a: str = "a") -> None:
    """K, once the opening stresses are known, for the flaw whose symbol is ``a``."""
    tension, bending = geometry_steps(working, cracked, a)
    if tension != bending and cracked.tension:
        weighted = f"({tension} * σ_t + {bending} * σ_b)"
    else:
        weighted = f"{bending} * {_opening(cracked)}"
    statement = f"K = {weighted} * sqrt(π * {a})"
    working.derive("Stress intensity", statement, TOUGHNESS, cracked.intensity(working[a]), [a])


def _irwin_steps(working: Working, cracked: Cracked) -> str:
    material = cracked.material
    failure = cracked.irwin_failure(cracked.flaw.depth)
    plane_strain = bool(scalar(failure.plane_strain))
    multiple, state = (6, "plane strain") if plane_strain else (2, "plane stress")
    full = irwin_zone(material.toughness, material.yield_strength, plane_strain)
    limit = "K_IC"
    if math.isclose(scalar(failure.zone), scalar(full), rel_tol=1e-7):
        zone = f"r_y = (K_IC / σ_y)**2 / ({multiple} * π)"
        working.derive(f"Plastic zone at fracture, in {state}", zone, LENGTH, failure.zone)
    else:
        label = (
            f"Last stable plastic zone, in {state}; by iteration. Beyond it the zone runs away, "
            "leaves the solution's range or loses plane strain"
        )
        working.state(label, "r_y", failure.zone, LENGTH)
        limit = "K_f"
        statement = f"K_f = σ_y * sqrt({multiple} * π * r_y)"
        working.derive("Stress intensity of that zone", statement, TOUGHNESS, None, ["r_y"])
    working.derive("Effective flaw", "a_e = a + r_y", LENGTH)
    intensity_steps(working, cracked, "a_e")
    return f"K / {limit}"


def _dugdale_steps(working: Working, cracked: Cracked) -> str:
    stress, flaw = _opening(cracked), cracked.equivalent_flaw(cracked.flaw.depth)
    working.derive("Centre crack with the same K", f"a_e = (K / {stress})**2 / π", LENGTH, flaw)
    strength = "σ_f = (2 / π) * σ_y * acos(exp(-π * (K_IC / σ_y)**2 / (8 * a_e)))"
    working.derive("Strip-yield strength", strength, STRESS, None, ["a_e"])
    return f"{stress} / σ_f"


def method_of(part: Part) -> str:
    """A ceramic does not yield, so for it every method is LEFM."""
    return part.method if part.material.yields else "lefm"


def fracture_steps(working: Working, section: Section, part: Part) -> str:
    """Gives the equation of the utilisation."""
    case, cracked = worst_crack(section, part)
    opening_steps(working, part, case, cracked)
    method = method_of(part)
    if method == "irwin":
        return _irwin_steps(working, cracked)
    intensity_steps(working, cracked)
    if method == "lefm":
        return "K / K_IC"
    return (diagram_steps if method == "fad" else _dugdale_steps)(working, cracked)
