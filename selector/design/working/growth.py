"""Steps for the life of the flaw that fails first."""

from selector.design.life import Growth
from selector.design.part import Part
from selector.design.steps import CYCLES, METRES, RATE, Working
from selector.design.working.fracture import intensity_steps, opening_steps
from selector.mechanics.arrays import scalar
from selector.mechanics.sections import Section
from selector.units import LENGTH, TOUGHNESS


def _simpson_steps(working: Working, growth: Growth) -> None:
    """Five points, evenly spaced in ln a: few enough to repeat by hand."""
    working.derive("Cycles for each unit of ln a, at the start", "w_0 = a / v", CYCLES, None, ["a"])
    for point in range(1, 5):
        flaw = working["a"] * (working["a_c"] / working["a"]) ** (point / 4)
        intensity = growth.peak_intensity(flaw)
        working.know("Flaw at one of four equal steps of ln a up to a_c", "a_i", flaw, METRES)
        working.know("Service stress intensity at a_i, found as K is", "K_i", intensity, TOUGHNESS)
        statement = f"w_{point} = a_i / (v * (K_i / K)**m)"
        working.derive(f"The same after step {point}", statement, CYCLES, flaw / growth.rate(flaw))
    estimate = "N_S = ln(a_c / a) * (w_0 + 4 * w_1 + 2 * w_2 + 4 * w_3 + w_4) / 12"
    working.derive("Simpson's estimate of the life, as a rough check", estimate, CYCLES)


def growth_steps(working: Working, section: Section, part: Part, system: str) -> str:
    """Gives the equation of the margin. Paris's C is shown for the units of ``system``."""
    growths = [Growth.of(section, part, flaw) for flaw in part.flaws]
    growth = min(growths, key=lambda growth: scalar(growth.cycles_to(growth.end())))
    cases = (case for case in part.cases if case.opens_cracks)
    case, cracked = max(
        zip(cases, growth.service, strict=True),
        key=lambda pair: scalar(pair[1].intensity(growth.start)),
    )
    opening_steps(working, part, case, cracked, factored=False)
    intensity_steps(working, cracked)

    material, unit = part.material, TOUGHNESS.unit(system).factor
    working.know("Paris exponent", "m", material.paris_m)
    coefficient = material.paris_c * unit**material.paris_m
    working.know("Paris coefficient: the growth at a range of K_1", "C", coefficient, RATE)
    working.know("The unit of stress intensity in which C is stated", "K_1", unit, TOUGHNESS)
    working.know("Walker's exponent; 1 if unknown, or if R is below 0", "γ", growth.walker_exponent)
    working.know("Least over greatest load of a cycle", "R", part.load_ratio)
    working.know("Life required: cycles times the life factor", "N_req", part.required_life, CYCLES)
    rate = "v = C * (K * (1 - R)**γ / K_1)**m"
    working.derive("Growth at the start", rate, RATE, growth.rate(growth.start))

    end = growth.end()
    critical = scalar(growth.ends_in_fracture(end))
    ending = "Critical flaw at the factored load" if critical else "End of the solution's range"
    working.state(ending, "a_c", end, LENGTH)
    life = growth.cycles_to(end)
    if cracked.flaw.factor is None:
        _simpson_steps(working, growth)
        working.state("Life, by Gauss quadrature of the same integral", "N", life, CYCLES)
    elif working.derive("Exponent of the integral", "p = 1 - m / 2"):
        working.derive("Life", "N = a * ((a_c / a)**p - 1) / (p * v)", CYCLES, life, ["a", "a_c"])
    else:
        working.derive("Life", "N = a * ln(a_c / a) / v", CYCLES, life, ["a", "a_c"])
    return "N / N_req - 1"
