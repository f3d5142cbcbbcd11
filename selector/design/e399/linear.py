"""The linear part of a record: finding it, and the line through it."""

from typing import NamedTuple

import numpy as np

from selector.design.e399.loading import Loading
from selector.design.e399.signals import reaching, running_mean
from selector.errors import InputError
from selector.mechanics.arrays import Array

FEWEST_FITTED = 3
_SHARES = np.arange(1, 19) / 20
_NARROWEST = 3  # steps of _SHARES
_MOST_SEARCHED = 2000
_STRAIGHT = 0.003
_AS_STEEP = 0.97


class FittedLine(NamedTuple):
    """Force = slope x (opening - origin), fitted between two forces, to these readings."""

    low: float
    high: float
    readings: slice
    slope: float
    origin: float


class _Trial(NamedTuple):
    """``misfit`` is the scatter about the line, and ``doubt`` the error of its slope; relative."""

    low: float
    high: float
    slope: float
    misfit: float
    doubt: float


def _least_squares(force: Array, opening: Array) -> tuple[float, float] | None:
    """Slope and origin. Opening is fitted to force: a gauge's noise would flatten the reverse."""
    if len(force) < FEWEST_FITTED or np.ptp(force) == 0 or np.ptp(opening) == 0:
        return None
    centred = force - force.mean()
    compliance = centred @ (opening - opening.mean()) / (centred @ centred)
    if compliance <= 0:
        return None
    return float(1 / compliance), float(opening.mean() - compliance * force.mean())


def _between(steady_force: Array, low: float, high: float) -> slice:
    """The readings from where the force first reaches one level until it first passes the other."""
    start, stop = reaching(steady_force, [low * (1 - 1e-9), high * (1 + 1e-9)])
    return slice(int(start), int(stop))


def fit_line(loading: Loading, low: float, high: float) -> FittedLine | None:
    """The line through the readings between two forces; None if they do not make one."""
    rise = loading.rise
    reach = loading.reach if loading.force_noise > 1e-4 * loading.peak else 0
    readings = _between(running_mean(rise.force, reach), low, high)
    found = _least_squares(rise.force[readings], rise.opening[readings])
    return FittedLine(low, high, readings, *found) if found else None


def _trials(loading: Loading, top: float, noise: float) -> list[_Trial]:
    rise = loading.rise
    force, opening = (running_mean(item, loading.reach) for item in (rise.force, rise.opening))
    levels = _SHARES * top
    levels = levels[levels >= force[0]]
    trials = []
    # A few readings may lie on a line by chance.
    fewest = min(np.sum((force > levels[0]) & (force < top)) // 4, 8) if levels.size else 0
    for index, low in enumerate(levels):
        for high in levels[index + _NARROWEST :]:
            span = _between(force, low, high)
            count = span.stop - span.start
            some = slice(span.start, span.stop, count // _MOST_SEARCHED + 1)
            if count >= fewest and (found := _least_squares(force[some], opening[some])):
                slope, origin = found
                scatter = np.std(force[some] - slope * (opening[some] - origin))
                doubt = loading.noise * np.sqrt(12 / count) / (high - low)
                misfit = np.hypot(scatter, noise) / (high - low)
                trials.append(_Trial(low, high, slope, misfit, doubt))
    return trials


def find_line(loading: Loading, top: float) -> FittedLine:
    """The line through the first part below ``top`` that is straight and as steep as any.

    Slack below it and yielding above it are less steep, and what follows a pop-in comes later.
    """
    noise = max(loading.noise / np.sqrt(2 * loading.reach + 1), 1e-4 * top)
    trials, line = _trials(loading, top, noise), None
    if trials:
        least = min(item.misfit for item in trials)
        straight = [
            item
            for item in trials
            if item.misfit <= max(_STRAIGHT, 2 * least, 2.5 * noise / (item.high - item.low))
        ]
        steepest = max(item.slope * (1 - 2 * item.doubt) for item in straight)
        steep = [
            item for item in straight if item.slope * (1 + 2 * item.doubt) >= _AS_STEEP * steepest
        ]
        best = min(
            (item for item in steep if item.low < steep[0].high), key=lambda item: item.misfit
        )
        line = fit_line(loading, best.low, best.high)
    if line is None:
        raise InputError(
            "has no straight part below 90% of its greatest force. Look at the record, and give "
            "--fit-window, or --pq and --pmax in its place."
        )
    return line
