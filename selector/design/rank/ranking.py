"""One study, every material: sized, screened and put in order."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from selector.catalog.material import Material
from selector.catalog.properties import properties_of
from selector.catalog.screening import Exclusion, fold
from selector.design.cautions.flags import flags_of
from selector.design.cracks.critical import FlawState, flaw_state, transition_flaw
from selector.design.criteria import CRITERIA, GOVERNING, criteria_of
from selector.design.criteria.buckling import unbraced_length
from selector.design.criteria.yielding import YIELD
from selector.design.part import Part
from selector.design.problem import Problem
from selector.design.rank.scatter import Scatter, has_scatter, sample
from selector.design.rank.tradeoff import pareto_front, winning_values
from selector.design.sizing.selection import Outcome, Status, best_first, evaluate
from selector.design.study import RankStudy
from selector.errors import InputError
from selector.mechanics.arrays import Array, take

NEAR_DUPLICATE = "a near-duplicate of a better row (--variants ranks these)"


@dataclass(frozen=True)
class Refusal:
    """A material that was sized and then ruled out, with the figure that did it."""

    material: str
    status: Status
    value: float


@dataclass(frozen=True)
class Ranking:
    """Every array has one element for each of ``materials``, which are best first.

    ``part`` carries their properties, and the section at the size chosen for each.
    """

    problem: Problem
    materials: Sequence[Material]
    part: Part
    outcome: Outcome
    excluded: Sequence[Exclusion]
    refused: Sequence[Refusal]
    margins: dict[str, Array]
    flags: list[list[str]]
    flaw: FlawState | None = None
    transition_flaw: Array = None
    pareto: Array = None
    wins_from: Array = None
    wins_to: Array = None
    scatter: Scatter | None = None

    @property
    def needed(self) -> dict[str, Array]:
        """The size that each criterion needs."""
        names = (criterion.name for criterion in criteria_of(self.part))
        return dict(zip(names, self.outcome.needed, strict=True))

    @property
    def governing(self) -> list[str]:
        return [GOVERNING[code] for code in self.outcome.governing]

    @property
    def contenders(self) -> Array:
        """Which compete for first place: those that are not demoted, or all if all are."""
        demoted = self.problem.goal().demoted(self.part.material)
        return ~demoted | demoted.all()

    @property
    def unbraced_length(self) -> Array:
        return unbraced_length(self.part.section, self.part)

    def alone(self, index: int) -> Part:
        """The part of one material, in scalars."""
        return take(self.part, np.array(index))


def refusals(materials: Sequence[Material], part: Part, outcome: Outcome) -> list[Refusal]:
    figures: dict[Status, Array] = {
        Status.TOO_BRITTLE: part.material.toughness,
        Status.NO_STOCK: np.fmax.reduce(outcome.needed),
        Status.TOO_HEAVY: outcome.mass,
        Status.TOO_DEAR: outcome.cost,
    }
    refused = []
    for index in np.flatnonzero(outcome.status).tolist():
        status = Status(outcome.status[index])
        value = np.asarray(figures.get(status, outcome.section.size))[index]
        refused.append(Refusal(materials[index].name, status, float(value)))
    return refused


def _distinct(
    study: RankStudy, materials: Sequence[Material], order: Array
) -> tuple[Array, list[Exclusion]]:
    """The best row of each group of near-duplicates, and any that is asked for by name."""
    named = {fold(name) for term in study.only for name in (term, *term.split(","))}
    leaders: dict[str, str] = {}
    kept, hidden = [], []
    for index in order:
        material = materials[index]
        leader = leaders.setdefault(material.variant_group, material.name)
        if (
            study.variants
            or not material.variant_group
            or leader == material.name
            or fold(material.name) in named
        ):
            kept.append(index)
        else:
            hidden.append(Exclusion(material.name, NEAR_DUPLICATE, leader))
    return np.array(kept, dtype=int), hidden


def rank_materials(problem: Problem) -> Ranking:
    study, part, goal = problem.study, problem.part(), problem.goal()
    materials, excluded = problem.candidates(part)
    part = replace(part, material=properties_of(materials, study.basis))
    outcome = evaluate(part, goal, len(materials))
    if materials and np.all(outcome.status == Status.FLAW_DOES_NOT_FIT):
        raise InputError(
            f"{'--ndt' if study.ndt else '--flaw'}: a flaw of {part.flaws[0].depth * 1e3:.5g} mm "
            f"does not fit the part in any material; it needs {part.flaws[0].crack.limits}. Check "
            "its unit, or leave out --geometry-factor so that the part is sized to hold it."
        )
    refused = refusals(materials, part, outcome)
    order = best_first(outcome, goal.demoted(part.material))
    if isinstance(study, RankStudy):
        order, hidden = _distinct(study, materials, order)
        excluded += hidden
    materials = [materials[index] for index in order]
    outcome, open_part = take(outcome, order), take(part, order)
    part = replace(open_part, section=outcome.section)
    if not materials:
        return Ranking(problem, materials, part, outcome, excluded, refused, {}, [])

    margins = {item.name: item.margin(part.section, part) for item in criteria_of(part)}
    found = margins, flags_of(study, materials, part, outcome)
    ranking = Ranking(problem, materials, part, outcome, excluded, refused, *found)
    front = pareto_front(np.where(ranking.contenders, outcome.mass, np.nan), outcome.cost)
    wins_from, wins_to = winning_values(outcome.mass, outcome.cost, front)
    ranking = replace(ranking, pareto=front, wins_from=wins_from, wins_to=wins_to)
    if part.can_fracture:
        flaw = flaw_state(part.section, part)
        transition = transition_flaw(ranking.needed[YIELD.name], part, flaw.shape)
        ranking = replace(ranking, flaw=flaw, transition_flaw=transition)
    if isinstance(study, RankStudy) and study.samples:
        ranking = replace(
            ranking, scatter=sample(materials, open_part, goal, study.samples, study.seed)
        )
        for material, code, flags in zip(materials, outcome.governing, ranking.flags, strict=True):
            if not has_scatter(material, CRITERIA[code].rests_on):
                flags.append("no scatter")
    return ranking
