"""How the choice moves when strength, toughness and price are sampled from their ranges."""

import zlib
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from selector.catalog.material import Material, Span
from selector.catalog.properties import MATERIAL_PROPERTIES
from selector.design.part import Part
from selector.design.sizing.selection import Goal, best_column, evaluate
from selector.errors import InputError
from selector.mechanics.arrays import Array, take

MOST_SIZINGS = 10**9
_SAMPLED = {key: row.stream for key, row in MATERIAL_PROPERTIES.items() if row.stream is not None}


@dataclass(frozen=True)
class Scatter:
    """One element a material. A band has two columns, its 5% and 95% points."""

    probability_best: Array
    size_band: Array
    mass_band: Array
    cost_band: Array
    none_feasible: float


def varies(span: Span | None) -> bool:
    return span is not None and (bool(span.mean and span.cov) or span.low < span.high)


def has_scatter(material: Material, key: str) -> bool:
    """Whether this property of the material is sampled."""
    return key in _SAMPLED and varies(getattr(material, key))


def draw(span: Span, count: int, generator: np.random.Generator) -> Array:
    """Normal and kept positive where mean and scatter are known, else uniform over the range."""
    if not (span.mean and span.cov):
        return generator.uniform(span.low, span.high, count)
    values = generator.normal(span.mean, span.mean * span.cov, count)
    while (again := np.flatnonzero(values <= 0)).size:
        values[again] = generator.normal(span.mean, span.mean * span.cov, again.size)
    return values


def _band(values: Array) -> Array:
    """NaN at an end that falls among the samples for which there is no size."""
    band = np.quantile(np.nan_to_num(values, nan=np.inf), [0.05, 0.95], method="inverted_cdf")
    return np.where(np.isfinite(band), band, np.nan)


def sample(materials: Sequence[Material], part: Part, goal: Goal, count: int, seed: int) -> Scatter:
    """Each material is drawn in turn against the best so far, so memory follows ``count`` only."""
    if count * len(materials) > MOST_SIZINGS:
        raise InputError(
            f"--samples: {count:,} samples of {len(materials):,} materials is over the limit of "
            f"{MOST_SIZINGS:,} sizings. Take fewer, or screen the materials."
        )
    # Objective, mass and cost, each of the best so far and then of the challenger.
    contest = np.full((3, 2, count), np.inf)
    demoted = np.zeros((2, count), dtype=bool)
    winner = np.full(count, -1)
    bands = np.empty((3, len(materials), 2))
    for index, material in enumerate(materials):
        alone = take(part, np.array(index))
        drawn = {}
        for name, stream in _SAMPLED.items():
            if varies(span := getattr(material, name)):
                # A stream of its own, so that a material's samples do not depend on its neighbours.
                generator = np.random.default_rng(
                    [seed, stream, zlib.crc32(material.name.encode())]
                )
                drawn[name] = draw(span, count, generator)
        sampled = replace(alone, material=replace(alone.material, **drawn))
        outcome = evaluate(sampled, goal, count if drawn else 1)
        bands[:, index] = [
            _band(values) for values in (outcome.section.size, outcome.mass, outcome.cost)
        ]
        contest[:, 1] = outcome.objective, outcome.mass, outcome.cost
        demoted[1] = goal.demoted(alone.material)
        won = best_column(contest[0].T, demoted.T, contest[1].T, contest[2].T) == 1
        contest[:, 0, won], demoted[0, won], winner[won] = (
            contest[:, 1, won],
            demoted[1, won],
            index,
        )
    wins = np.bincount(winner + 1, minlength=len(materials) + 1) / count
    return Scatter(wins[1:], bands[0], bands[1], bands[2], float(wins[0]))
