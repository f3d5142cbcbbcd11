"""The size at which each criterion is just met."""

from collections.abc import Callable
from dataclasses import replace
from functools import reduce

import numpy as np

from selector.design.criteria import Criterion, criteria_of
from selector.design.criteria.criterion import SMALLEST_SIZE
from selector.design.part import Part
from selector.design.sizing.bands import Bands
from selector.mechanics.arrays import Array, chunks, least, take
from selector.mechanics.roots import TIE, rescale, solve

_LARGEST_SIZE = 1e4
# How far above a size that fails the next search starts. Life can be so steep in the size that
# the last digits decide, and a stock size is matched only to ten digits.
_STEPS_UP = (1e-12, 1e-11, 1e-9, 1e-8, 1e-7, 1e-6, 1e-5, 1e-4)


def largest_size(part: Part) -> Array:
    """The size beyond which the section, or a formula of one of its criteria, ends."""
    limits = (criterion.largest_size(part) for criterion in criteria_of(part))
    return least([_LARGEST_SIZE, part.section.largest_size, *limits])


def _root(criterion: Criterion, part: Part, guess: Array, low: Array) -> Array:
    """The size from ``low`` up at which the criterion is just met; infinite if there is none."""

    def utilisation(size: Array, part: Part) -> Array:
        found = criterion.utilisation(part.section.at(size), part)
        return np.nan_to_num(found) if criterion.comes_and_goes else found

    high, power = largest_size(part), criterion.power(part)
    size = np.full(len(guess), np.inf)
    if power < 0 and (inside := np.broadcast_to(low < high, size.shape)).any():
        index = slice(None) if inside.all() else np.flatnonzero(inside)
        part, guess, low, top = take((part, guess, low, high), index)
        size[index] = solve(utilisation, part, guess, power, low, top)
    return np.where(size < high, size, np.inf)


def _size_for(criterion: Criterion, part: Part, guess: Array) -> Array:
    if criterion.power(part) > 0:
        return np.full(len(guess), np.nan)
    if (low := criterion.smallest_size(part)) is not None:
        return _root(criterion, part, guess + low, low)
    used = criterion.utilisation(part.section.at(guess), part)
    estimate = rescale(guess, used, criterion.power(part))
    if criterion.follows_power(part):
        return estimate
    index = np.flatnonzero(~np.isnan(estimate))
    size = _root(criterion, take(part, index), estimate[index], SMALLEST_SIZE)
    estimate[index] = np.where(size > SMALLEST_SIZE, size, np.nan)
    return estimate


def required_sizes(part: Part, count: int) -> dict[str, Array]:
    """For each criterion of the part, the size that each of its ``count`` elements needs.

    NaN where a criterion does not apply to a material, and infinite where no size is enough.
    """
    criteria = criteria_of(part)
    sizes = {criterion.name: np.empty(count) for criterion in criteria}
    for chunk in chunks(count):
        piece = take(part, chunk)
        guess = np.minimum(np.full(chunk.stop - chunk.start, 0.03), largest_size(piece) / 4)
        for criterion in criteria:
            size = _size_for(criterion, piece, guess)
            if notch := piece.added_notch:
                covered = notch.smallest_size(piece.section)
                size = np.maximum(size, covered * criterion.feels_notch(piece))
            sizes[criterion.name][chunk] = size
            if criterion.primary:
                guess = np.where(np.isfinite(size), size, guess)
    return sizes


def _raise_until_held(
    part: Part, sizes: dict[str, Array], round_up: Callable[[Array], Array]
) -> None:
    """Try every criterion at the size that would be chosen, and raise that of any that fails."""
    criteria = criteria_of(part)
    index = np.arange(len(sizes[criteria[0].name]))
    for step in (*_STEPS_UP, None):
        size = round_up(np.fmax.reduce([needed[index] for needed in sizes.values()]))
        if (beyond := np.isfinite(size) & (size > largest_size(part) * (1 + TIE))).any():
            sizes[criteria[0].name][index[beyond]] = size[beyond] = np.inf
        if not (sized := np.isfinite(size)).all():
            index, size, part = take((index, size, part), sized)
        failed = np.zeros(len(index), dtype=bool)
        for criterion in criteria if index.size else ():
            if (fails := criterion.fails(part.section.at(size), part)).any():
                failed |= fails
                low = size[fails] * (1 + (step or 0))
                raised = _root(criterion, take(part, fails), low, low) if step else np.inf
                sizes[criterion.name][index[fails]] = raised
        if not failed.any():
            return
        index, part = take((index, part), failed)


def holding_sizes(
    part: Part, count: int, round_up: Callable[[Array], Array], floor: Array = None
) -> dict[str, Array]:
    """As ``required_sizes``, with every criterion checked again at the largest, rounded up.

    One that is met at its own size need not be met at every larger one. ``floor`` is a size
    that each element must have for another reason.
    """
    sizes = required_sizes(part, count)
    for chunk in chunks(count):
        piece = {name: needed[chunk] for name, needed in sizes.items()}
        if floor is not None:
            piece["floor"] = floor[chunk]
        _raise_until_held(take(part, chunk), piece, round_up)
    return sizes


def sizes_in_bands(
    part: Part, bands: Bands, round_up: Callable[[Array], Array]
) -> tuple[dict[str, Array], Array, Array, Array]:
    """As ``holding_sizes``, in each element's bands in turn until one holds for the size it needs.

    Gives the sizes, the row of that band, the size at which it starts, and where no band holds.
    """
    table, rows = bands.table, bands.first
    index, found = np.arange(len(rows)), None
    while True:
        floor = table.floor(part.section, rows)
        own = replace(part, material=bands.figures(rows))
        sizes = holding_sizes(own, len(rows), round_up, floor if floor.any() else None)
        exact = reduce(np.fmax, sizes.values(), floor)
        # Where the stock runs out, the exact size says whether a thicker band is worth trying.
        section = part.section.at(np.fmax(round_up(exact), exact))
        missed = ~table.holds(section, rows)
        if found is None:
            found = sizes, rows.copy(), floor, missed
        else:
            for name, values in sizes.items():
                found[0][name][index] = values
            found[1][index], found[2][index], found[3][index] = rows, floor, missed
        again = np.flatnonzero((missed | np.isinf(exact)) & (rows < bands.last))
        rows = take(bands, again).next_row(rows[again], take(section, again))
        found[1][index[again]] = last = bands.last[again]
        if not (left := rows <= last).any():
            return found
        (index, part, bands), rows = take((index, part, bands), again[left]), rows[left]
