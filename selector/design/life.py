"""The cycles in which a missed flaw grows until the part no longer carries its factored load."""

from dataclasses import dataclass
from functools import reduce

import numpy as np

from selector.design.cracks.cracked import Cracked, cracked_sections
from selector.design.part import Part
from selector.design.solutions import Flaw
from selector.mechanics.arrays import Array, greatest
from selector.mechanics.growth import growth_rate, integrate_life
from selector.mechanics.roots import TIE
from selector.mechanics.sections import Section


@dataclass(frozen=True)
class Growth:
    """One flaw under cycles of the service load. Every cycle is taken to be the worst load case."""

    service: tuple[Cracked, ...]
    factored: tuple[Cracked, ...]
    load_ratio: Array

    @classmethod
    def of(cls, section: Section, part: Part, flaw: Flaw) -> "Growth":
        # A small flaw's strip-yield strength is yield to the last digit. In a part sized to yield,
        # rounding would then decide between a long life and none.
        factor = part.fracture_factor * (1 - TIE if part.method == "dugdale" else 1)
        return cls(
            tuple(cracked_sections(section, part, flaw, 1.0)),
            tuple(cracked_sections(section, part, flaw, factor)),
            part.load_ratio,
        )

    @property
    def start(self) -> Array:
        return self.service[0].flaw.depth

    @property
    def walker_exponent(self) -> Array:
        """1, which counts the whole range, where it is unknown or R < 0, where its fit ends."""
        exponent = self.service[0].material.walker_exponent
        return np.where(np.isnan(exponent) | (self.load_ratio < 0), 1.0, exponent)

    def peak_intensity(self, a: Array) -> Array:
        return greatest([cracked.intensity(a) for cracked in self.service])

    def rate(self, a: Array) -> Array:
        material = self.service[0].material
        return growth_rate(
            self.peak_intensity(a),
            material.paris_c,
            material.paris_m,
            self.load_ratio,
            self.walker_exponent,
        )

    def end(self) -> Array:
        """The flaw at which life ends: critical, or the last that the solution covers."""
        return reduce(np.minimum, [cracked.last_safe_flaw() for cracked in self.factored])

    def ends_in_fracture(self, end: Array) -> Array:
        """Otherwise the life is a lower bound."""
        breaks = [
            cracked.is_critical(end) & (cracked.utilisation(end) > 1 - 1e-6)
            for cracked in self.factored
        ]
        return reduce(np.logical_or, breaks)

    def cycles_to(self, end: Array) -> Array:
        """0 where the flaw is already that large."""
        start, end, _ = np.broadcast_arrays(self.start, np.atleast_1d(end), self.rate(self.start))
        return integrate_life(lambda a, growth: growth.rate(a), self, start, np.maximum(end, start))


def life(section: Section, part: Part) -> Array:
    """Of the flaw that fails first."""
    growths = [Growth.of(section, part, flaw) for flaw in part.flaws]
    return reduce(np.minimum, [growth.cycles_to(growth.end()) for growth in growths])


def growth_utilisation(section: Section, part: Part) -> Array:
    """1 where the life is the life required, and roughly proportional to stress.

    The plain ratio of lives is infinite for a flaw that is already critical. Adding the flaw's own
    time scale to both sides keeps it finite, and the fracture utilisation keeps it rising there.
    """
    utilisations = []
    for flaw in part.flaws:
        growth = Growth.of(section, part, flaw)
        scale = growth.start / growth.rate(growth.start)
        ratio = (part.required_life + scale) / (growth.cycles_to(growth.end()) + scale)
        static = greatest([cracked.utilisation(growth.start) for cracked in growth.factored])
        utilisations.append(ratio ** (1 / part.material.paris_m) * np.maximum(static, 1))
    return greatest(utilisations)
