"""One pass of varying load, and what it makes of a part's load cases."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from selector.design.loads import LoadCase
from selector.errors import InputError
from selector.formatting import plain, quantity
from selector.mechanics.arrays import Array
from selector.mechanics.cycles import Cycles
from selector.mechanics.roots import TIE
from selector.units import STRESS, Kind

MOST_LEVELS = 2000
"""Sizing for safe life merges a spectrum's distinct cycles to so many."""
MOST_WORKED_BLOCKS = 8
"""A worked calculation shows so many blocks one by one."""


@dataclass(frozen=True, eq=False)
class Spectrum:
    """The cycles of one pass: in SI if they have a ``kind``, else in service loads.

    ``points`` is the length of the history that was counted, or 0 for blocks. ``extremes`` are the
    least and greatest load, even of a block that does not vary.
    """

    name: str
    high: Array
    low: Array
    count: Array
    extremes: tuple[float, float]
    kind: Kind | None = None
    points: int = 0
    most_levels: int | None = MOST_LEVELS

    shared_by_all_elements = True

    @property
    def total(self) -> float:
        """The cycles in a pass."""
        return float(self.count.sum())

    @cached_property
    def typical_ratio(self) -> float:
        """The mean R, weighted by growth under a typical law. A cycle that reverses counts as 0."""
        ratios = np.divide(self.low, self.high, out=np.zeros_like(self.low), where=self.low > 0)
        return round(
            float(np.average(ratios, weights=self.count * (self.high - self.low) ** 3)), 12
        )

    @cached_property
    def forward(self) -> Cycles:
        return Cycles.between(self.high, self.low, self.count)

    @cached_property
    def mirrored(self) -> Cycles:
        """The cycles as felt where the service load compresses."""
        return Cycles.between(-self.low, -self.high, self.count)

    @cached_property
    def either_way(self) -> Cycles:
        """Each cycle as felt on a side of a bent part that it pulls."""
        flipped = self.high <= 0
        ends = np.where(flipped, (-self.low, -self.high), (self.high, self.low))
        return Cycles.between(ends[0], ends[1], self.count)

    @property
    def is_long(self) -> bool:
        """Whether sizing under it may trade a little accuracy, on the safe side, for speed."""
        return self.most_levels is not None and len(self.count) > 100

    @property
    def is_merged(self) -> bool:
        return self.most_levels is not None and len(self.count) > self.most_levels

    def levels(self, mirrored: bool) -> Cycles:
        """The cycles that Miner's sum takes."""
        cycles = self.mirrored if mirrored else self.forward
        if "levels" not in cycles.memo:
            cycles.memo["levels"] = cycles.merged(self.most_levels or len(cycles))
        levels: Cycles = cycles.memo["levels"]
        return levels

    def value(self, load: float, system: str) -> str:
        return quantity(load, self.kind, system) if self.kind else plain(load)

    def describe(self, system: str) -> str:
        low, high = (self.value(end, system) for end in self.extremes)
        cycles = f"{self.total:,.10g} cycle{'s' * (self.total != 1)}"
        return f"{cycles} a pass, from {low} to {high}{' x the service load' * (not self.kind)}"

    @property
    def lacks_greatest_cycle(self) -> bool:
        """Whether it is blocks, of which none runs from the least load to the greatest."""
        spans = (self.low == self.extremes[0]) & (self.high == self.extremes[1])
        return not (self.points or np.any(spans))

    def assumptions(self, system: str) -> list[str]:
        line = f"The spectrum has {self.describe(system)}"
        if self.points:
            line += f", by rainflow counting of {self.points:,} points that repeat (ASTM E1049)."
        else:
            line += ", in blocks as listed."
            if self.lacks_greatest_cycle:
                line += " No block runs from the least load to the greatest, as each pass must."
        if self.extremes[0] < 0:
            line += " A negative value reverses the service load."
        return [line]


@dataclass(frozen=True)
class Loading:
    """A spectrum on a part. Its values times ``scale`` multiply each of ``cycled_cases``."""

    spectrum: Spectrum
    scale: Array
    unchecked_reversal: Array = 0.0
    """How far it reverses the service load, where no load case stands for that."""

    def openings(self, cases: Sequence[LoadCase]) -> Iterator[tuple[LoadCase, Cycles, float]]:
        """Each way in which a flaw is opened: the case at its greatest, the cycles that it feels,
        and the value among them for which that case stands.
        """
        spectrum = self.spectrum
        reversal, peak = -spectrum.extremes[0], spectrum.extremes[1]
        for case in cycled_cases(cases):
            both = case.opens_cracks and case.reversed.opens_cracks
            if case.opens_cracks:
                cycles = spectrum.either_way if both else spectrum.forward
                yield _extreme(case, peak * self.scale, "peak"), cycles, peak
            if case.compression is not None and reversal > 0:
                cycles = spectrum.either_way if both else spectrum.mirrored
                yield _extreme(case.reversed, reversal * self.scale, "reversal"), cycles, reversal


def cycled_cases(cases: Sequence[LoadCase]) -> list[LoadCase]:
    """A compression that is given beside a tension is the other end of the same load."""
    own = [case for case in cases if not case.transient]
    pulled = {case.name for case in own if case.tension is not None}
    return [case for case in own if case.compression is None or case.name not in pulled]


def _scale(spectrum: Spectrum, cases: list[LoadCase]) -> Array:
    if spectrum.kind is None:
        return 1.0
    loads = [
        value
        for case in cases
        for load, value in case.loads.items()
        if (STRESS if case.as_stress else load.kind) is spectrum.kind
    ]
    if len(loads) != 1:
        found = "several service loads" if loads else "no service load"
        raise InputError(
            f"--spectrum: {spectrum.name} holds values of {spectrum.kind.name}, and the part has "
            f"{found} of that kind. Give them as fractions of the service load, without a unit."
        )
    if len(cases) > 1:
        raise InputError(
            f"--spectrum: {spectrum.name} has a unit, and the part has several load cases. Give "
            "its values as fractions of the service load."
        )
    return 1 / loads[0]


def _extreme(case: LoadCase, multiple: Array, word: str) -> LoadCase:
    name = f"{case.name}, " * bool(case.name) + f"spectrum's {word}"
    return replace(case.times(multiple), name=name, transient=True)


def apply_spectrum(
    spectrum: Spectrum, cases: tuple[LoadCase, ...], has_length: bool
) -> tuple[Loading, tuple[LoadCase, ...]]:
    """The loading, and the cases with those added that check its extremes statically."""
    cycled = cycled_cases(cases)
    scale = _scale(spectrum, cycled)
    reversal, peak = -spectrum.extremes[0] * scale, spectrum.extremes[1] * scale
    added, unchecked = [], 0.0
    for case in cycled:
        if np.any(peak > 1 + TIE):
            added.append(_extreme(case, peak, "peak"))
        if spectrum.extremes[0] >= 0:
            continue
        if case.pressure is not None:
            raise InputError(
                f"--spectrum: {spectrum.name} has negative values, and a pressure cannot reverse. "
                "Give values of zero or more."
            )
        if case.tension is not None and (case.as_stress or not has_length):
            unchecked = reversal
        elif case.axial_force is not None or np.any(reversal > np.maximum(peak, 1) * (1 + TIE)):
            added.append(_extreme(case.reversed, reversal, "reversal"))
    return Loading(spectrum, scale, unchecked), (*cases, *added)
