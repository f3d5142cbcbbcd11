"""What a ranking leaves open: does the winner pass the diagram, and when would another win?"""

from dataclasses import replace

import numpy as np

from selector.design.cracks.critical import flaw_state
from selector.design.criteria.fracture import FRACTURE
from selector.design.rank.ranking import Ranking
from selector.design.sizing.selection import Goal, evaluate
from selector.mechanics.arrays import take
from selector.mechanics.roots import TIE


def size_passing_diagram(ranking: Ranking) -> float | None:
    """The size at which the recommended part passes the failure assessment diagram.

    None if it passes as it is; NaN if no size that it comes in does. A tube keeps its D/t.
    """
    part, bands = ranking.alone(ranking.lead), take(ranking.bands, np.array([ranking.lead]))
    if not part.can_fracture or part.method == "fad":
        return None
    stock = ranking.problem.stock
    goal = Goal(stock=stock if stock is not None and stock.walls is None else None)
    found = evaluate(replace(part, method="fad", required_life=None), goal, 1, bands)
    size = float(found.section.size[0])
    return None if size <= part.section.size * (1 + TIE) else size


def rival_on_diagram(ranking: Ranking) -> tuple[int, float] | None:
    """The eligible material that is best by the diagram, with its size; None if it is the lead."""
    problem = ranking.problem
    part = replace(problem.part(), method="fad")
    index = np.flatnonzero(ranking.eligible)
    if ranking.part.method == "lefm":
        # The diagram never needs less than LEFM, so one that is behind already stays behind.
        own = evaluate(part, problem.goal(), 1, take(ranking.bands, index[:1])).objective[0]
        index = index[ranking.outcome.objective[index] <= own]
    if len(index) < 2:
        return None
    outcome = evaluate(part, problem.goal(), len(index), take(ranking.bands, index))
    best = int(np.argmin(outcome.objective))
    if not outcome.objective[best] < outcome.objective[0] * (1 - TIE):
        return None
    return int(index[best]), float(outcome.section.size[best])


def flaw_for_smallest(ranking: Ranking, index: int) -> float | None:
    """The flaw under which this material would give the smallest part; None if that is not simple.

    Its critical flaw at the best rival's size is the answer, unless that rival shrinks too with the
    smaller flaw, so the step is repeated until the rival's size holds still.
    """
    study, part = ranking.problem.study, ranking.part
    if study.ndt or study.flaw_length or study.stock or study.cycles or len(part.flaws) > 1:
        return None
    floor = np.fmax.reduce([size for name, size in ranking.needed.items() if name != FRACTURE.name])
    size = np.where(ranking.eligible, part.section.size, np.inf)
    size[index] = np.inf
    target = size.min()
    # A smaller part may be in a thinner band, which is stronger.
    banded = ranking.bands.first < ranking.bands.last
    rivals = np.flatnonzero(np.isfinite(size) & (banded | ~(floor > target)))
    own, bands = ranking.alone(index), take(ranking.bands, np.array([index]))
    for _ in range(30):
        if not (np.isfinite(target) and (banded[index] or floor[index] < target * (1 - TIE))):
            return None
        material = take(bands.table.properties, bands.row_at(own.section.at(target))[0])
        tiny = replace(own, material=material, flaws=(replace(own.flaws[0], depth=1e-12),))
        flaw = float(flaw_state(own.section.at(target), tiny).critical[0])
        if not flaw > 1e-9:
            return None
        both = np.append(rivals, index)
        smaller = replace(take(part, both), flaws=(replace(own.flaws[0], depth=flaw),))
        sizes = evaluate(smaller, Goal(), len(both), take(ranking.bands, both)).section.size
        before, target = target, np.fmin.reduce(sizes[:-1])
        if target >= before * (1 - 1e-7):
            return flaw if sizes[-1] <= target * (1 + 1e-6) else None
    return None
