"""Steps for a section's properties, for its size from them, and for the stresses in it."""

from selector.design.part import LoadCase
from selector.design.steps import BENDING, LOAD, VOLUME, Working
from selector.mechanics.arrays import Array
from selector.mechanics.sections import Section
from selector.units import AREA, LENGTH, STRESS

_AREAS = {"round": "π * D**2 / 4", "tube": "π * (D**2 - d**2) / 4", "plate": "W * t"}
_MODULI = {
    "round": "π * D**3 / 32",
    "tube": "π * (D**4 - d**4) / (32 * D)",
    "plate": "W * t**2 / 6",
    "in-plane": "t * W**2 / 6",
}
_RADII = {"round": "D / 4", "tube": "sqrt(D**2 + d**2) / 4", "plate": "min(t, W) / sqrt(12)"}
_FROM_AREA = {
    "round": "sqrt(4 * {} / π)",
    "tube": "k * sqrt({} / (π * (k - 1)))",
    "plate": "{} / W",
}
_FROM_MODULUS = {
    "round": "(32 * {} / π)**(1/3)",
    "tube": "(32 * {} / (π * (1 - (1 - 2 / k)**4)))**(1/3)",
    "plate": "sqrt(6 * {} / W)",
    "in-plane": "6 * {} / W**2",
}


def size_symbol(section: Section) -> str:
    return "t" if section.shape == "plate" else "D"


def _bending_shape(section: Section) -> str:
    return "in-plane" if section.in_plane else section.shape


def size_from_area(section: Section, area: str) -> str:
    return _FROM_AREA[section.shape].format(area)


def size_from_modulus(section: Section, modulus: str) -> str:
    return _FROM_MODULUS[_bending_shape(section)].format(modulus)


def section_steps(working: Working, section: Section, bent: bool) -> None:
    """Once the size is known to the working."""
    if section.shape == "tube":
        working.derive("Wall", "t = D / k", LENGTH, section.thickness)
        working.derive("Bore", "d = D - 2 * t", LENGTH)
    working.derive("Area", f"A = {_AREAS[section.shape]}", AREA, section.area)
    if bent:
        equation = _MODULI[_bending_shape(section)]
        working.derive("Section modulus", f"Z = {equation}", VOLUME, section.section_modulus)


def net_section_steps(working: Working, section: Section, bent: bool) -> None:
    """A_n and Z_n, of a plate less its hole."""
    area = section.area * section.net_share
    working.derive("Area beside the hole", "A_n = (W - 2 * r) * t", AREA, area)
    if bent:
        equation = "t * (W**3 - 8 * r**3) / (6 * W)" if section.in_plane else "A_n * t / 6"
        modulus = section.section_modulus * section.net_modulus_share
        working.derive("Section modulus beside the hole", f"Z_n = {equation}", VOLUME, modulus)


def euler_steps(working: Working, section: Section, slenderness: Array, stress: Array) -> None:
    radius = f"r_g = {_RADII[section.shape]}"
    working.derive("Radius of gyration", radius, LENGTH, section.gyration_radius)
    working.derive("Slenderness", "λ = k_L * L / r_g", None, slenderness)
    working.derive("Euler's stress", "σ_E = π**2 * E / λ**2", STRESS, stress)


def know_loads(working: Working, case: LoadCase) -> str:
    """Gives the symbol of the axial force; empty if there is none."""
    if case.moment is not None:
        working.know("Service bending moment", "M", case.moment, BENDING)
    if case.tension is not None:
        working.know("Service tension", "F", case.tension, LOAD)
        return "F"
    if case.compression is not None:
        working.know("Service compression", "P", case.compression, LOAD)
        return "P"
    return ""


def in_case(case: LoadCase) -> str:
    """The end of a label."""
    return f", in {case.name}" if case.name else ""


def net_stress_steps(working: Working, section: Section, case: LoadCase) -> None:
    force, mark = know_loads(working, case), "_n" * section.has_hole
    if section.has_hole:
        net_section_steps(working, section, case.moment is not None)
    terms = [f"{force} / A{mark}"] * bool(force) + [f"M / Z{mark}"] * (case.moment is not None)
    label = f"Service stress{' beside the hole' * section.has_hole}{in_case(case)}"
    working.derive(label, f"σ = {' + '.join(terms)}", STRESS, case.net_stress(section))
