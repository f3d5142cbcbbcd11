"""The ways a part can fail. Each is a utilisation: at most 1 where it holds, falling with size."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from selector.design.cracks.cracked import openings
from selector.design.life import growth_utilisation, life
from selector.design.part import Part
from selector.design.stability import buckling_utilisation
from selector.mechanics.arrays import Array, greatest
from selector.mechanics.growth import LIFE_TOLERANCE
from selector.mechanics.roots import TIE, solve
from selector.mechanics.sections import Section


@dataclass(frozen=True)
class Criterion:
    """``applies`` says whether a part has it; a NaN utilisation means that a material does not."""

    name: str
    applies: Callable[[Part], bool]
    utilisation: Callable[[Section, Part], Array]

    def follows_load(self, part: Part) -> bool:
        """Whether the utilisation is proportional to the load. Bowing makes it rise faster."""
        return self.name != "growth" and not (self.name == "fracture" and part.beam_column)

    def load_multiple(self, section: Section, part: Part) -> Array:
        """How many times the present load the criterion allows."""
        proportional = 1 / self.utilisation(section, part)
        if self.follows_load(part):
            return proportional

        def utilisation(multiple: Array, data: tuple[Section, Part]) -> Array:
            cases = tuple(case.times(multiple) for case in data[1].cases)
            return self.utilisation(data[0], replace(data[1], cases=cases))

        multiple = solve(utilisation, (section, part), np.atleast_1d(proportional), 1, 1e-9, 1e9)
        return np.where(np.isnan(proportional), np.nan, multiple)

    def margin(self, section: Section, part: Part) -> Array:
        """The fraction by which the factored load, or for growth the life required, could rise.

        It is negative only where the part fails: what is within the solvers' accuracy of 0 is 0.
        """
        if self.name == "growth":
            margin, accuracy = life(section, part) / part.required_life - 1, LIFE_TOLERANCE
        else:
            margin, accuracy = self.load_multiple(section, part) - 1, TIE
        return np.where((margin < 0) & (margin >= -accuracy), 0.0, margin)

    def fails(self, section: Section, part: Part) -> Array:
        """Where the margin is negative."""
        if self.name == "growth":
            # A lightly loaded flaw's utilisation rounds to 1 even where it has no life at all.
            return life(section, part) < part.required_life * (1 - TIE)
        return self.utilisation(section, part) > 1 + TIE


def peak_stress(section: Section, part: Part) -> Array:
    """The gross stress at the outer fibre, under the worst service load case."""
    return greatest([case.peak_stress(section) for case in part.cases])


def net_stress(section: Section, part: Part) -> Array:
    """The stress at the outer fibre of the section less its hole, under the worst service case."""
    return greatest([case.net_stress(section) for case in part.cases])


def _yield(section: Section, part: Part) -> Array:
    return part.yield_factor * net_stress(section, part) / part.material.yield_strength


def _ultimate(section: Section, part: Part) -> Array:
    return part.ultimate_factor * net_stress(section, part) / part.material.ultimate_strength


def _fracture(section: Section, part: Part) -> Array:
    factored = openings(section, part, part.fracture_factor)
    return greatest([cracked.utilisation(cracked.flaw.depth) for cracked in factored])


CRITERIA = (
    Criterion("yield", lambda part: True, _yield),
    Criterion("fracture", lambda part: part.can_fracture, _fracture),
    Criterion("ultimate", lambda part: part.ultimate_factor is not None, _ultimate),
    Criterion("buckling", lambda part: part.can_buckle, buckling_utilisation),
    Criterion(
        "growth",
        lambda part: part.required_life is not None and part.can_fracture,
        growth_utilisation,
    ),
)


def criteria_of(part: Part) -> list[Criterion]:
    return [criterion for criterion in CRITERIA if criterion.applies(part)]
