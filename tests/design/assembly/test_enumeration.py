"""The optimizer against a list of every design, made from what ``selector.rank`` says."""

import itertools
import math
import random
import shutil
from collections import Counter
from typing import NamedTuple

import pytest

import selector

SEEDS = range(40)
LIMITS = ("budget", "mass_limit", "max_materials")
SECTIONS = (
    {},
    {"section": "tube", "wall_ratio": 16},
    {"section": "plate", "width": "90 mm"},
)


class Design(NamedTuple):
    mass: float
    cost: float
    materials: int
    choices: tuple


def write_table(draw, path):
    """Invented figures. A family shares its density and price, which makes ties in stock."""
    lines = ["name,yield_strength [MPa],toughness [MPa*sqrt(m)],modulus [GPa],"]
    lines[0] += "density [kg/m^3],price [USD/kg]"
    families = [(1500, 200, 7850, 2), (950, 110, 4430, 30), (480, 70, 2800, 9)]
    for number, (strength, modulus, density, price) in enumerate(families + families[::2]):
        toughness = draw.uniform(20, 90) if number < 4 or draw.random() < 0.7 else 9
        price *= draw.choice([1, 1, 1.5])
        strength *= draw.uniform(0.7, 1.2)
        lines.append(f"m{number},{strength:.0f},{toughness:.0f},{modulus},{density},{price}")
    path.write_text("\n".join(lines) + "\n")
    return {line.split(",")[0] for line in lines[1:] if float(line.split(",")[2]) < 15}


def random_part(draw, number):
    force = f"{draw.uniform(30, 250):.1f} kN"
    loads = draw.choice(
        [{"load": force}, {"load": force}, {"compression": force}, {"moment": f"{number + 1} kN*m"}]
    )
    screens = {"min_toughness": "19 MPa*sqrt(m)"} if draw.random() < 0.2 else {}
    return {
        "name": f"p{number}",
        "quantity": draw.randint(1, 3),
        "length": f"{draw.uniform(0.3, 1.5):.2f} m",
        **loads,
        **screens,
        **draw.choice(SECTIONS),
    }


def ways_to_make(part, defaults, inspections, brittle):
    own = {key: value for key, value in part.items() if key not in ("name", "quantity")}
    ways = [
        (row["material"], inspection["name"], row["mass_kg"], row["cost"] + inspection["cost"])
        for inspection in inspections
        for row in selector.rank(**defaults, **own, flaw=inspection["flaw"], by="mass").to_dict()[
            "ranking"
        ]
    ]
    ways = [way for way in ways if way[0] not in brittle] or ways
    return [(m, i, mass * part["quantity"], cost * part["quantity"]) for m, i, mass, cost in ways]


def every_design(ways, setup):
    designs = []
    for picks in itertools.product(*ways):
        count = len({pick[0] for pick in picks})
        mass, cost = (math.fsum(pick[column] for pick in picks) for column in (2, 3))
        designs.append(Design(mass, cost + setup * count, count, tuple(p[:2] for p in picks)))
    return designs


class Case:
    def __init__(self, seed, folder):
        draw = random.Random(seed)
        table = folder / f"table-{seed}.csv"
        brittle = write_table(draw, table)
        defaults = {"materials": str(table), "safety_factor": 2}
        defaults |= {"stock": "metric"} if seed % 2 else {}
        inspections = [
            {"name": "coarse", "flaw": f"{draw.uniform(1, 2):.2f} mm", "cost": 1},
            {"name": "fine", "flaw": "0.3 mm", "cost": draw.randint(1, 12)},
        ]
        parts = [random_part(draw, number) for number in range(draw.randint(3, 4))]
        self.setup, self.by = draw.choice([0, 0, 10, 60]), draw.choice(["mass", "mass", "cost"])
        self.ways = [ways_to_make(part, defaults, inspections, brittle) for part in parts]
        self.designs = every_design(self.ways, self.setup)
        lightest, cheapest = (self.best({}, by) for by in ("mass", "cost"))
        limits = {
            "budget": cheapest.cost + draw.uniform(-0.1, 0.8) * (lightest.cost - cheapest.cost),
            "mass_limit": lightest.mass + draw.uniform(-0.1, 0.8) * (cheapest.mass - lightest.mass),
            "max_materials": draw.randint(1, 2),
        }
        self.limits = {key: abs(value) for key, value in limits.items() if draw.random() < 0.65}
        self.assembly = defaults | {
            "minimize": self.by,
            "setup_cost": self.setup,
            "inspection": inspections,
            "part": parts,
        }

    def within(self, limits, designs=None):
        budget, mass, count = (limits.get(key, math.inf) * (1 + 1e-12) for key in LIMITS)
        return [
            design
            for design in designs or self.designs
            if design.cost <= budget and design.mass <= mass and design.materials <= count
        ]

    def best(self, limits, by=None, designs=None):
        left = self.within(limits, designs)
        for measure in ("mass", "cost") if (by or self.by) == "mass" else ("cost", "mass"):
            least = min((getattr(design, measure) for design in left), default=0)
            left = [design for design in left if getattr(design, measure) <= least * (1 + 1e-9)]
        return min(left, key=lambda design: design.materials, default=None)

    def options(self, limits=None):
        limits = dict(self.limits if limits is None else limits)
        if "mass_limit" in limits:
            limits["mass_limit"] = f"{limits['mass_limit']!r} kg"
        return limits

    def optimize(self, limits=None, **options):
        return selector.optimize(self.assembly, **self.options(limits), **options).to_dict()

    def check(self, answer, expected):
        if expected is None:
            assert (answer["status"], answer["parts"], answer["cost"]) == ("infeasible", [], None)
            return
        assert answer["status"] == "optimal"
        assert answer["gap"] <= 1e-7
        chosen = tuple((part["material"], part["inspection"]) for part in answer["parts"])
        (listed,) = [design for design in self.designs if design.choices == chosen]
        assert listed[:3] == pytest.approx(expected[:3], rel=1e-8)
        assert (answer["mass_kg"], answer["cost"]) == pytest.approx(expected[:2], rel=1e-8)


@pytest.fixture(scope="module")
def cases(tmp_path_factory):
    folder = tmp_path_factory.mktemp("assemblies")
    return [Case(seed, folder) for seed in SEEDS]


@pytest.mark.parametrize("seed", SEEDS)
def test_the_optimum_is_that_of_full_enumeration_with_and_without_pruning(cases, seed):
    case = cases[seed]
    expected = case.best(case.limits)
    case.check(case.optimize(), expected)
    whole = selector.assembly_model(case.assembly, **case.options())
    assert len(whole.model.candidates) == sum(map(len, case.ways))
    case.check(whole.solve().to_dict(), expected)


def test_each_constraint_binds_in_some_of_the_assemblies(cases):
    seen = Counter()
    for case in cases:
        best = case.best(case.limits)
        if best is None:
            seen["infeasible"] += 1
            continue
        for key in case.limits:
            freed = case.best({other: case.limits[other] for other in case.limits if other != key})
            seen[key] += getattr(freed, case.by) < getattr(best, case.by) * (1 - 1e-6)
        free_setup = [d._replace(cost=d.cost - case.setup * d.materials) for d in case.designs]
        seen["setup_cost"] += case.best(case.limits, designs=free_setup).mass != best.mass
        seen["both inspections"] += len({choice[1] for choice in best.choices}) == 2
    for key in (*LIMITS, "setup_cost", "infeasible", "both inspections"):
        assert seen[key] >= 2, seen


def test_each_remedy_is_enough_and_no_more_than_enough(cases):
    kinds = Counter()
    for case in cases:
        for limits in (case.limits, {"budget": 1, "mass_limit": 0.01})[: 1 + (len(kinds) < 3)]:
            if case.best(limits):
                continue
            remedies = case.optimize(limits)["remedies"]
            assert remedies
            kinds[len(remedies), len(remedies[0])] += 1
            for remedy in remedies:
                mended = limits | {it["key"].removesuffix("_kg"): it["value"] for it in remedy}
                assert case.best(mended)
                for key in (change["key"].removesuffix("_kg") for change in remedy):
                    assert not case.best(mended | {key: mended[key] * (1 - 1e-6)})
    assert {(1, 2), (2, 1)} <= set(kinds)


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize(("key", "by"), [("budget", "mass"), ("mass_limit", "cost")])
def test_a_limit_holds_to_the_last_digits(cases, seed, key, by):
    case = cases[seed]
    total = getattr(case.best({}, by), "cost" if key == "budget" else "mass")
    for shortfall in (0, 1e-11, 1e-9, 1e-7):
        limits = {key: total * (1 - shortfall)}
        case.check(case.optimize(limits, minimize=by), case.best(limits, by))


def true_front(designs):
    front = []
    for design in sorted(designs, key=lambda design: (round(design.cost, 7), design.mass)):
        if not front or design.mass < front[-1].mass * (1 - 1e-8):
            front.append(design)
    return [design[:2] for design in front]


@pytest.mark.parametrize("seed", [0, 1, 3, 5])
def test_a_front_with_room_for_every_point_is_the_whole_front(cases, seed):
    case = cases[seed]
    limits = {"max_materials": 2}
    answer = case.optimize(limits, pareto=500)
    found = [(point["mass_kg"], point["cost"]) for point in answer["front"]]
    assert found == [pytest.approx(point) for point in true_front(case.within(limits))]
    assert f"The front has only these {len(found)} points." in answer["summary"]


@pytest.mark.parametrize("seed", range(8))
def test_a_short_front_has_both_ends_and_no_dominated_point(cases, seed):
    case = cases[seed]
    expected = [pytest.approx(point) for point in true_front(case.within(case.limits))]
    answer = case.optimize(pareto=4)
    found = [(point["mass_kg"], point["cost"]) for point in answer["front"]]
    assert len(set(found)) == len(found) == min(4, len(expected))
    assert all(point in expected for point in found)
    assert found[:1] + found[-1:] == expected[:1] + expected[-1:]
    case.check(answer, case.best(case.limits))


@pytest.mark.parametrize("seed", range(8))
def test_an_added_constraint_may_need_the_worst_candidate(cases, seed):
    case = cases[seed]
    worst = max(case.ways[0], key=lambda way: way[2:])[:2]
    problem = selector.assembly_model(case.assembly, max_materials=2)
    problem.model.choose["p0", *worst].fix(1)
    designs = [design for design in case.designs if design.choices[0] == worst]
    case.check(problem.solve().to_dict(), case.best({"max_materials": 2}, designs=designs))


@pytest.mark.parametrize(("solver", "program"), [("cbc", "cbc"), ("glpk", "glpsol")])
def test_other_solvers_agree(cases, solver, program):
    if not shutil.which(program):
        pytest.skip(f"{program} is not installed")
    for case in cases[:10]:
        case.check(case.optimize(solver=solver, time_limit=60), case.best(case.limits))


def test_a_second_pyomo_interface_agrees(cases):
    for case in cases[:4]:
        case.check(case.optimize(solver="appsi_highs"), case.best(case.limits))
