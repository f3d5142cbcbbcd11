"""The whole working of one ranked material: the size for each criterion, and then its margins."""

import math
from dataclasses import replace

from selector.design.criteria import Criterion, criteria_of
from selector.design.part import LoadCase, Part
from selector.design.rank.ranking import Ranking
from selector.design.steps import VOLUME, Working
from selector.design.working import section as sections
from selector.design.working.buckling import buckling_steps, unbraced_steps
from selector.design.working.fracture import fracture_steps, know_flaw, method_of, worst_crack
from selector.design.working.growth import growth_steps
from selector.mechanics.arrays import scalar
from selector.mechanics.roots import TIE
from selector.mechanics.sections import Section
from selector.units import AREA, DENSITY, LENGTH, MASS, PER_MASS, STRESS, TOUGHNESS, Kind, Unit

_MARKS = {"yield": "y", "fracture": "f", "ultimate": "u", "buckling": "b", "growth": "g"}
_STRENGTHS = ("yield", "ultimate")


def _know_data(working: Working, part: Part) -> None:
    material, section = part.material, part.section
    for meaning, symbol, value, kind in (
        ("Yield strength", "σ_y", material.yield_strength, STRESS),
        ("Plane-strain fracture toughness", "K_IC", material.toughness, TOUGHNESS),
        ("Ultimate strength", "σ_u", material.ultimate_strength, STRESS),
        ("Young's modulus", "E", material.modulus, STRESS),
        ("Poisson's ratio", "ν", material.poisson_ratio, None),
        ("Density", "ρ", material.density, DENSITY),
        ("Safety factor against yield", "n_y", part.yield_factor, None),
        ("Safety factor against fracture", "n_f", part.fracture_factor, None),
        ("Safety factor against ultimate strength", "n_u", part.ultimate_factor, None),
        ("Safety factor against buckling", "n", part.buckling_factor, None),
        ("Length of the part", "L", part.length, LENGTH),
        ("Effective length over length", "k_L", part.end_factor, None),
        ("Outside diameter over wall, D/t", "k", section.wall_ratio, None),
        ("Full width of the plate", "W", section.width, LENGTH),
        ("Radius of the hole", "r", section.hole_radius, LENGTH),
    ):
        if value is not None:
            working.know(meaning, symbol, value, kind)


def _most_stressed(section: Section, part: Part) -> LoadCase:
    return max(part.cases, key=lambda case: scalar(case.net_stress(section)))


def _utilisation_steps(
    working: Working, criterion: Criterion, section: Section, part: Part
) -> None:
    if criterion.name in _STRENGTHS:
        sections.net_stress_steps(working, section, _most_stressed(section, part))
        equation = "n_{0} * σ / σ_{0}".format(_MARKS[criterion.name])
    else:
        steps = fracture_steps if criterion.name == "fracture" else buckling_steps
        equation = steps(working, section, part)
    working.derive("Utilisation", f"U = {equation}", None, criterion.utilisation(section, part))


def _closed_form(criterion: Criterion, section: Section, part: Part) -> tuple[LoadCase, str] | None:
    """The governing case, and the load's multiple that is the area or section modulus needed."""
    if criterion.name in _STRENGTHS:
        case, equation = _most_stressed(section, part), "n_{0} * {{}} / σ_{0}"
        if section.has_hole:
            lost = "(2 * r / W)**3" if case.moment is not None and section.in_plane else "2 * r / W"
            equation = f"n_{{0}} * {{{{}}}} / (σ_{{0}} * (1 - {lost}))"
    elif criterion.name == "fracture" and part.flaws[0].factor is not None:
        case, equation = worst_crack(section, part)[0], "Y * n_f * {{}} * sqrt(π * a) / K_IC"
        if method_of(part) != "lefm" or criterion.utilisation(section, part) < 1 - 1e-7:
            return None
    else:
        return None
    alone = case.moment is None or (case.tension is None and case.compression is None)
    return (case, equation.format(_MARKS[criterion.name])) if alone else None


def _size_steps(
    working: Working, criterion: Criterion, section: Section, part: Part, chosen: bool
) -> str:
    """Gives the symbol of the size. If it is the one ``chosen``, its margin is its proof."""
    name, mark, size = criterion.name, _MARKS[criterion.name], sections.size_symbol(section)
    symbol, title = f"{size}_{mark}", f"Size for {name}"
    if closed := _closed_form(criterion, section, part):
        case, equation = closed
        working.begin(title)
        force, where = sections.know_loads(working, case), sections.in_case(case)
        if name == "fracture":
            know_flaw(working, part.flaws[0])
        if force:
            statement = f"A_{mark} = {equation.format(force)}"
            working.derive(f"Area needed{where}", statement, AREA, section.area, ["a"])
            equation = sections.size_from_area(section, f"A_{mark}")
        else:
            statement, found = f"Z_{mark} = {equation.format('M')}", section.section_modulus
            working.derive(f"Section modulus needed{where}", statement, VOLUME, found, ["a"])
            equation = sections.size_from_modulus(section, f"Z_{mark}")
        working.derive("Size needed", f"{symbol} = {equation}", LENGTH, section.size)
        return symbol
    used = scalar(criterion.utilisation(section, part))
    limited, label = not used >= 1 - 1e-6, "Size needed, by iteration"
    if limited:
        label = "Smallest size that " + (
            "cannot buckle" if name == "buckling" else "the solution covers"
        )
    # The table gives the areas for yield and fracture, so those two are proved at their own size.
    # So is a mode that the part as sized no longer has.
    outgrown = name == "buckling" and math.isnan(scalar(criterion.utilisation(part.section, part)))
    proved = not chosen and (name in ("yield", "fracture") or outgrown) and section.size > 1e-9
    proved &= not math.isnan(used)
    aim = "the life is the life required" if name == "growth" else "the utilisation is 1"
    note = f"The size at which {aim}" + (
        "." if proved else ", by the equations of its margin below."
    )
    working.begin(title, "" if limited else note)
    working.state(label, symbol, section.size, LENGTH)
    if proved:
        working.derive("Size tried", f"{size} = {symbol}", LENGTH)
        sections.section_steps(working, section, part.bent)
        _utilisation_steps(working, criterion, section, part)
    return symbol


def _part_steps(working: Working, ranking: Ranking, index: int, sizes: list[str]) -> None:
    part, stock = ranking.alone(index), ranking.problem.stock
    size = sections.size_symbol(part.section)
    largest = f"max({', '.join(sizes)})" if len(sizes) > 1 else sizes[0]
    working.begin("The part")
    label = f"Size needed; {ranking.governing[index]} governs"
    if stock is None:
        working.derive(label, f"{size} = {largest}", LENGTH, part.section.size)
    else:
        working.derive(label, f"{size}_req = {largest}", LENGTH)
        working.state(f"Size taken from stock ({stock.name})", size, part.section.size, LENGTH)
    sections.section_steps(working, part.section, part.bent)
    mass, cost = ranking.outcome.mass[index], ranking.outcome.cost[index]
    if math.isfinite(mass):
        working.derive("Mass", "m_p = ρ * A * L", MASS, mass, ["A", "L"])
    if math.isfinite(cost):
        currency = ranking.problem.catalog.currency
        per_kilogram = Unit(f"{currency}/kg", "", 1)
        price = replace(PER_MASS, si=per_kilogram, us=replace(PER_MASS.us, symbol=f"{currency}/lb"))
        money = Kind("cost", (0, 0, 0), "", "", Unit(currency, "", 1), Unit(currency, "", 1))
        working.know("Price of the material", "c_m", part.material.price, price)
        working.derive("Cost of material", "c_p = c_m * m_p", money, cost)


def _critical_flaw_step(working: Working, part: Part, critical: float) -> None:
    label = "Critical flaw, at which U is 1"
    if part.flaws[0].factor is not None and method_of(part) == "lefm":
        working.derive(label, "a_c = a / U**2", LENGTH, critical)
    else:
        working.state(f"{label}; by iteration", "a_c", critical, LENGTH)


def work_out(ranking: Ranking, index: int) -> Working:
    working, part = Working(), ranking.alone(index)
    _know_data(working, part)
    if (stock := ranking.problem.stock) and stock.walls is not None:
        working.know(
            "D/t of the stock tube, at which every size is worked",
            "k",
            part.section.wall_ratio,
        )
    needed = {name: float(sizes[index]) for name, sizes in ranking.needed.items()}
    sizes = []
    for criterion in (item for item in criteria_of(part) if not math.isnan(needed[item.name])):
        size = needed[criterion.name]
        chosen = math.isclose(size, part.section.size, rel_tol=TIE)
        sizes.append(_size_steps(working, criterion, part.section.at(size), part, chosen))
    _part_steps(working, ranking, index, sizes)
    for criterion in criteria_of(part):
        if math.isnan(margin := ranking.margins[criterion.name][index]):
            continue
        working.begin(f"Margin against {criterion.name}, at that size")
        if criterion.name == "growth":
            equation = growth_steps(working, part.section, part, ranking.problem.study.units)
        else:
            _utilisation_steps(working, criterion, part.section, part)
            equation = "1 / U - 1"
            if not criterion.follows_load(part):
                label = "Multiple of the loads at which U is 1; by iteration, since the part bows"
                working.state(label, "n_U", margin + 1)
                equation = "n_U - 1"
        working.derive("Margin of safety", f"MS = {equation}", None, margin)
        if criterion.name == "fracture" and ranking.flaw and ranking.flaw.critical[index] > 0:
            _critical_flaw_step(working, part, ranking.flaw.critical[index])
    if math.isfinite(length := ranking.unbraced_length[index]):
        unbraced_steps(working, part, length)
    return working
