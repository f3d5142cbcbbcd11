"""Steps for the failure assessment diagram, with each crack's reference stress."""

import math

from selector.design.cracks.cracked import Cracked
from selector.design.steps import Working
from selector.design.working.geometry import half_length_step
from selector.mechanics import collapse
from selector.mechanics.arrays import scalar
from selector.mechanics.assessment import assessment_curve, collapse_ratio
from selector.mechanics.cracks.tube import THROUGH_ANGLE_LIMIT
from selector.units import LENGTH, STRESS


def _sum(cracked: Cracked, tension: str, bending: str) -> str:
    terms = [tension] * bool(cracked.tension) + [bending] * cracked.bent
    return " + ".join(terms)


def _whole(cracked: Cracked) -> str:
    """Tension and bending as one uniform stress."""
    total = _sum(cracked, "σ_t", "σ_b")
    return f"({total})" if "+" in total else total


def _ring(working: Working, cracked: Cracked) -> str:
    working.derive("Diameter inside the flaw", "D_n = D - 2 * a", LENGTH)
    if cracked.section.shape == "round":
        return _sum(cracked, "σ_t * (D / D_n)**2", "(3 * π / 16) * σ_b * (D / D_n)**3")
    return _sum(
        cracked,
        "σ_t * (D**2 - d**2) / (D_n**2 - d**2)",
        "(3 * π / 16) * σ_b * (D**4 - d**4) / (D * (D_n**3 - d**3))",
    )


def _segment(working: Working, cracked: Cracked) -> str:
    chord = working.derive("Front's distance from the axis, in radii", "h = 1 - 2 * a / D")
    working.derive("Area lost, in radii squared", "A_h = acos(h) - h * sqrt(1 - h**2)")
    if cracked.tension:
        working.derive("Neutral axis in tension", "u_t = -sqrt(1 - (1 - h**2) / 2**(2/3))")
        working.derive("Area beyond it", "A_t = acos(u_t) - u_t * sqrt(1 - u_t**2)")
    if cracked.bent:
        label = "Neutral axis in bending, which halves the area left; by iteration"
        working.state(label, "u_b", collapse.segment_bending_axis(chord))
    return _sum(
        cracked,
        "π * σ_t / (2 * A_t - A_h - π)",
        "(3 * π / 8) * σ_b / (2 * (1 - u_b**2)**1.5 - (1 - h**2)**1.5)",
    )


def _plate(working: Working, cracked: Cracked, name: str) -> str:
    if name not in ("edge", "surface"):
        return f"σ_t / (1 - 2 * {'(r + a)' if name.startswith('hole') else 'a'} / W)"
    tension, bending = "σ_t" if cracked.tension else "0", "σ_b"
    if not cracked.bent or cracked.section.in_plane != (name == "edge"):
        tension, bending = _whole(cracked), ""
    if name == "edge":
        working.derive("Share of the section lost", "α = a / W")
        moment = f"α * {tension}" + " + σ_b / 3" * bool(bending)
        working.derive("Moment on the ligament, as a stress", f"σ_m = {moment}", STRESS)
        return f"(σ_m + sqrt(σ_m**2 + (1 - α)**2 * {tension}**2)) / (1 - α)**2"
    half_length_step(working, "a")
    working.derive("Share of the section lost", "α = 2 * a * c / (t * min(W, 2 * (c + t)))")
    if not bending:
        return f"{tension} / (1 - α)"
    return f"(σ_b + sqrt(σ_b**2 + 9 * {tension}**2 * (1 - α)**2)) / (3 * (1 - α)**2)"


def _arc(working: Working, cracked: Cracked, name: str) -> str:
    if name == "through":
        working.state("Share of the wall lost", "α", 1)
        working.derive("Half angle of the flaw", "θ = 2 * a / (D - t)")
    else:
        half_length_step(working, "a")
        working.derive("Share of the wall lost", "α = a / t")
        working.derive("Half angle of the flaw", f"θ = min(2 * c / D, {THROUGH_ANGLE_LIMIT} * π)")
    working.derive("Offset of the neutral axis", "e = α * sin(θ) / 2")
    arc = _sum(
        cracked,
        "σ_t / (1 - (α * θ + 2 * asin(e)) / π)",
        "(3 * π / 16) * σ_b * (D**4 - d**4) / (D * (D**3 - d**3) * (cos(α * θ / 2) - e))",
    )
    if name == "through" or 2 * working["c"] / working["D"] <= THROUGH_ANGLE_LIMIT * math.pi:
        return arc
    working.derive("Reference stress of that arc", f"σ_arc = {arc}", STRESS)
    return f"max(σ_arc, {_ring(working, cracked)})"


def _reference_stress(working: Working, cracked: Cracked) -> str:
    shape, name = cracked.section.shape, cracked.flaw.crack.name
    if shape == "plate":
        return _plate(working, cracked, "edge" if name == "constant" else name)
    if name in ("constant", "ring", "strip"):
        return _ring(working, cracked)
    if name == "embedded":
        bending = "(3 * π / 16) * σ_b / (1 - (2 * a / D)**3)"
        return _sum(cracked, "σ_t / (1 - (2 * a / D)**2)", bending)
    if shape == "tube":
        return _arc(working, cracked, name)
    segment = _segment(working, cracked)
    # K's steps have found c and c_s for any flaw longer than a semicircle.
    if not (name == "surface" and working["q"] < 1 - 1e-9 and working["c"] > 0.9 * working["c_s"]):
        return segment
    working.derive("Share of the ring", "w = min(10 * c / c_s - 9, 1)")
    working.derive("Reference stress with a straight front", f"σ_s = {segment}", STRESS)
    working.derive("Reference stress with a ring", f"σ_r = {_ring(working, cracked)}", STRESS)
    return "(1 - w) * σ_s + w * σ_r"


def _curve(working: Working, known: bool) -> str:
    if not known:
        return "(1 - 0.14 * L_f**2) * (0.3 + 0.7 * exp(-0.65 * L_f**6))"
    working.derive("Softening", "μ = min(0.001 * E / σ_y, 0.6)")
    if working["L_f"] <= 1:
        return "(0.3 + 0.7 * exp(-μ * L_f**6)) / sqrt(1 + L_f**2 / 2)"
    working.derive("Hardening", "n_h = 0.3 * (1 - σ_y / σ_u)")
    working.derive("Exponent", "p = (n_h - 1) / (2 * n_h)")
    return "(0.3 + 0.7 * exp(-μ)) * L_f**p / sqrt(1.5)"


def diagram_steps(working: Working, cracked: Cracked) -> str:
    """Once K is known. Gives the equation of the utilisation."""
    material, a = cracked.material, cracked.flaw.depth
    strengths = (material.yield_strength, material.ultimate_strength, material.modulus)
    toughness_ratio, load_ratio = cracked.assessment_point(a)
    working.derive("Toughness ratio", "K_r = K / K_IC", None, toughness_ratio)
    working.derive("Reference stress", f"σ_ref = {_reference_stress(working, cracked)}", STRESS)
    working.derive("Load ratio", "L_r = σ_ref / σ_y", None, load_ratio)
    end, leaves = collapse_ratio(*strengths[:2]), scalar(load_ratio / cracked.utilisation(a))
    label = "Load ratio at which the ray through this point leaves the diagram"
    if leaves < end * (1 - 1e-9):
        working.state(f"{label}; by iteration", "L_f", leaves)
    elif end > 1:
        working.derive(f"{label}: its end", "L_f = (σ_y + σ_u) / (2 * σ_y)", None, end)
    else:
        working.state(f"{label}: its end", "L_f", end)
    known = math.isfinite(sum(strengths))
    label = f"The curve there ({'BS 7910 Option 1' if known else 'API 579'})"
    height = assessment_curve(working["L_f"], *strengths)
    if height < 1e-3:
        # The curve has fallen to its foot, so the load ratio alone says how near the point is.
        return "L_r / L_f"
    working.derive(label, f"f = {_curve(working, known)}", None, height)
    return "max(K_r / f, L_r / L_f)"
