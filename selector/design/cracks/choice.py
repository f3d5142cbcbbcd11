"""From the flaw options to the flaws that a section is assessed with."""

import math
from dataclasses import replace

import numpy as np

from selector.catalog.inspection import INSPECTIONS, Inspection
from selector.design.solutions import CRACKS, LONG_CRACKS, Crack, Flaw, constant_crack
from selector.design.solutions.bar import partial_ring_front
from selector.design.solutions.plate import EDGE, FACE
from selector.design.solutions.tube import through_wall_peak_front
from selector.design.study import PartOptions
from selector.errors import InputError
from selector.mechanics.arrays import within
from selector.mechanics.sections import Section


def choose_crack(options: PartOptions, shape: str) -> Crack:
    if options.crack and options.geometry_factor is not None:
        raise InputError("--crack and --geometry-factor both set Y. Give one of them.")
    if options.ndt and (options.flaw is not None or options.flaw_length is not None):
        other = "--flaw" if options.flaw is not None else "--flaw-length"
        raise InputError(f"--ndt and {other} both set the flaw. Give one of them.")
    if options.crack and options.crack not in CRACKS[shape]:
        raise InputError(
            f"--crack: '{options.crack}' is not a solution for --section {shape}. "
            f"Choose from {', '.join(CRACKS[shape])}."
        )
    flawed = np.any(options.flaw)
    elliptical = options.ndt is not None or options.flaw_length is not None
    if options.geometry_factor is not None:
        crack = constant_crack(shape)
    elif options.hole_radius is not None and not (options.crack or options.ndt or flawed):
        crack = CRACKS["plate"]["hole-two"]
    elif elliptical and options.crack in (None, "thumbnail"):
        crack = CRACKS[shape]["surface"]
    else:
        crack = CRACKS[shape][options.crack] if options.crack else LONG_CRACKS[shape]
    if options.flaw_length is not None and crack.aspects is None:
        named = "a constant Y" if crack.name == "constant" else f"the {crack.title}"
        raise InputError(
            f"--flaw-length does not apply to {named}, whose whole size is --flaw. "
            "Leave it out, or use --crack surface."
        )
    if crack.name.startswith("hole") != (options.hole_radius is not None):
        raise InputError(
            "a flaw in a plate with a hole needs both --hole-radius and --crack hole-one or "
            "hole-two. Give both or neither."
        )
    return crack


def build_flaws(
    options: PartOptions, crack: Crack, section: Section, opened: bool
) -> tuple[Flaw, ...]:
    """No flaw, one, or the shapes of an inspection standard.

    If a load opens them, each is known to fit its solution. If none does, no solution is used.
    """
    if options.ndt:
        sized = section if opened else section.at(math.nan)
        flaws = _standard_flaws(INSPECTIONS[options.ndt], options, crack, sized)
    elif options.flaw is None or not np.any(options.flaw):
        return ()
    elif crack.aspects is None:
        flaws = (Flaw(crack, options.flaw, factor=options.geometry_factor),)
    elif options.flaw_length is None:
        raise InputError("--crack surface needs --flaw-length, the flaw's full length 2c. Give it.")
    else:
        flaws = (Flaw(crack, options.flaw, 2 * options.flaw / options.flaw_length),)
    for flaw in flaws if opened else ():
        _check_range(flaw, section, "--ndt" if options.ndt else "--flaw")
    return flaws


def uncovered_flaws(options: PartOptions, flaw: Flaw, section: Section) -> dict[str, Flaw]:
    """The flaws that inspection could equally miss and that ``flaw`` does not bound, by flag."""
    name = flaw.crack.name
    if name in ("thumbnail", "embedded"):
        # An embedded flaw that touches the surface is a surface flaw of twice its radius.
        depth = flaw.depth * (2 if name == "embedded" else 1)
        return {"near surface": Flaw(CRACKS["round"]["surface"], depth, aspect=1.0)}
    if name == "ring" and options.crack is None:
        return {"partial ring": replace(flaw, crack=replace(flaw.crack, front=partial_ring_front))}
    if name == "through":
        peak = replace(flaw.crack, front=through_wall_peak_front)
        return {"wall bending": replace(flaw, crack=peak)}
    if section.shape != "plate":
        return {}
    if options.ndt and name not in ("edge", "double-edge"):
        return {"edge flaw": Flaw(EDGE, INSPECTIONS[options.ndt].edge)}
    # A constant Y in a plate of no stated width need not be an edge crack at all.
    at_edge = name == "edge" or (name == "constant" and options.width is not None)
    if at_edge and options.crack is None and np.all(np.isfinite(section.size)):
        face = FACE if flaw.factor is None else replace(FACE, front=flaw.crack.front)
        return {"face flaw": replace(flaw, crack=face)}
    return {}


def _standard_flaws(
    inspection: Inspection, options: PartOptions, crack: Crack, section: Section
) -> tuple[Flaw, ...]:
    """The standard's flaws, or for a crack of another shape, the size that encloses them."""
    if crack.name == "embedded":
        raise InputError(
            f"--ndt {inspection.name} gives surface flaws, not embedded ones. Give --flaw instead."
        )
    if crack.name in ("edge", "double-edge"):
        return (Flaw(crack, inspection.edge, thinnest=inspection.thin_edge),)
    if crack.name.startswith("hole"):
        return (Flaw(crack, inspection.hole, thinnest=inspection.thin_edge),)
    if crack.name in ("center", "through"):
        return (Flaw(crack, max(half_length for _, half_length in inspection.surface)),)
    if crack.aspects is None:
        deepest = max(depth for depth, _ in inspection.surface)
        return (Flaw(crack, deepest, factor=options.geometry_factor, thinnest=inspection.thin),)
    # The size is known only when a given part is checked; sizing stays among the thicker parts.
    if section.shape != "round" and np.all(section.thickness <= inspection.thin):
        half_length = inspection.through_half_length(float(section.thickness))
        if half_length is None:
            raise InputError(
                f"--ndt {inspection.name} gives no flaw for so thin a part. Give --flaw instead."
            )
        through = CRACKS[section.shape]["center" if section.shape == "plate" else "through"]
        return (Flaw(through, half_length),)
    return tuple(
        Flaw(crack, depth, depth / half_length, thinnest=inspection.thin)
        for depth, half_length in inspection.surface
    )


def _check_range(flaw: Flaw, section: Section, option: str) -> None:
    """Refuse what no size can mend."""
    crack = flaw.crack
    if crack.aspects and not np.all(within(flaw.aspect, *crack.aspects)):
        low, high = crack.aspects
        found = np.min(flaw.aspect) if np.min(flaw.aspect) < low else np.max(flaw.aspect)
        remedy = (
            "For a longer flaw, give --geometry-factor."
            if found < low
            else f"A --flaw-length of {2 / high:g} times the depth encloses this flaw."
        )
        raise InputError(
            f"--flaw and --flaw-length give a/c = {found:.3g}, outside the range of the "
            f"{crack.title} in a {section.shape}, {low:g} to {high:g}. {remedy}"
        )
    ratio = section.wall_ratio
    if section.shape == "tube" and not np.all(np.isnan(ratio) | within(ratio, *crack.wall_ratios)):
        low, high = crack.wall_ratios
        found = np.min(ratio) if np.min(ratio) < low else np.max(ratio)
        raise InputError(
            f"--wall-ratio: D/t = {found:.4g} is outside the range of the {crack.title} in a tube, "
            f"{low:g} to {high:g}. Change the wall, or give --flaw with no --crack or length."
        )
    if not np.all(within(flaw.depth, 0, np.inf) & (flaw.depth <= crack.room(flaw, section))):
        raise InputError(
            f"{option}: a flaw of {np.max(flaw.depth) * 1e3:.5g} mm does not fit a plate "
            f"{np.min(section.width) * 1e3:.5g} mm wide; the {crack.title} needs {crack.limits}. "
            "Check its unit, or give a larger --width."
        )
