"""Crack growth: the cycles until a missed flaw no longer lets the part carry its factored load.

The law is Walker's, with no retardation: public constants for the NASGRO equation cover too few
alloys to rank with (three of aluminium, and no steel or titanium).
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, reduce
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from selector.design.cracks import Flaw
from selector.design.cracks.cracked import Cracked, stacks
from selector.design.cracks.opening import (
    cracked_section,
    cracked_sections,
    explain_intensity,
    explain_opening,
    opening_cases,
)
from selector.design.criteria.criterion import (
    SMALLEST_SIZE,
    Criterion,
    Figure,
    Input,
    Need,
    settled,
)
from selector.design.loads import LoadCase
from selector.design.part import Part
from selector.design.sections import Section
from selector.design.spectrum import MOST_WORKED_BLOCKS
from selector.design.steps import CYCLES, METRES, PASS_RATE, PASSES, RATE, Working
from selector.formatting import plain
from selector.mechanics.arrays import Array, greatest, least, scalar, take
from selector.mechanics.cycles import Cycles
from selector.mechanics.growth import LIFE_TOLERANCE, equivalent_load, growth_rate, integrate_life
from selector.mechanics.roots import TIE, solve
from selector.units import LENGTH, TOUGHNESS, Kind

if TYPE_CHECKING:
    from selector.design.part_options import PartOptions

# A flaw at the very end of its solution's range has no life, so growth starts from just inside.
_ROOM_TO_GROW = 1 + 1e-4
# Stands for a spectrum that never opens the flaw as it varies, whose life would be infinite.
_NO_GROWTH = 1e-9


class Opening(NamedTuple):
    """A load case that opens the flaw again and again.

    A cycle, or a pass of a spectrum, grows it as would one cycle from zero to ``equivalent`` times
    the case. ``blocks`` are a spectrum's cycles, among which ``top`` is the case itself.
    """

    case: LoadCase
    equivalent: Array
    blocks: Cycles | None = None
    top: float = 1.0


def _walker_exponent(part: Part) -> Array:
    """1, which counts the whole range, where it is unknown or R < 0, where its fit ends."""
    exponent = part.material.walker_exponent
    return np.where(np.isnan(exponent) | (part.load_ratio < 0), 1.0, exponent)


def _openings(part: Part, flaw: Flaw) -> list[Opening]:
    walker = _walker_exponent(part)
    if part.loading is None:
        equivalent = (1 - part.load_ratio) ** walker
        return [Opening(case, equivalent) for case in opening_cases(part, flaw)]
    cases = tuple(case for case in part.cases if case.multiaxial or not flaw.crack.lengthwise)
    found = []
    for case, blocks, top in part.loading.openings(cases):
        equivalent = equivalent_load(blocks, part.material.paris_m, walker) / top
        found.append(Opening(case, np.maximum(equivalent, _NO_GROWTH), blocks, top))
    return found


def _rate(a: Array, driving: tuple[Cracked, ...]) -> Array:
    material, swing = driving[0].material, greatest([item.peak_intensity(a) for item in driving])
    return growth_rate(swing, material.paris_c, material.paris_m)


@dataclass(frozen=True)
class Growth:
    """One flaw under cycles of the worst service load case. A pass of a spectrum is one cycle."""

    service: tuple[Cracked, ...]
    factored: tuple[Cracked, ...]
    equivalents: tuple[Array, ...]
    """For each of ``service``, that of its ``Opening``."""

    @classmethod
    def of(cls, section: Section, part: Part, flaw: Flaw) -> "Growth":
        # A small flaw's strip-yield strength is yield to the last digit. In a part sized to yield,
        # rounding would then decide between a long life and none.
        factor = part.fracture_factor * (1 - TIE if part.method == "dugdale" else 1)
        openings = _openings(part, flaw)
        return cls(
            tuple(cracked_section(section, part, flaw, item.case, 1.0) for item in openings),
            tuple(cracked_sections(section, part, flaw, factor)),
            tuple(item.equivalent for item in openings),
        )

    @property
    def start(self) -> Array:
        return self.service[0].flaw.depth

    def ranges(self, a: Array) -> list[Array]:
        """The equivalent range of K under each opening."""
        pairs = zip(self.service, self.equivalents, strict=True)
        return [cracked.intensity(a) * equivalent for cracked, equivalent in pairs]

    @cached_property
    def _driving(self) -> tuple[Cracked, ...]:
        pairs = zip(self.service, self.equivalents, strict=True)
        return stacks([cracked.times(equivalent) for cracked, equivalent in pairs])

    @cached_property
    def _breaking(self) -> tuple[Cracked, ...]:
        return stacks(self.factored)

    def rate(self, a: Array) -> Array:
        return _rate(a, self._driving)

    @cached_property
    def first_rate(self) -> Array:
        return self.rate(self.start)

    def end(self) -> Array:
        """The flaw at which life ends: critical, or the last that the solution covers."""
        return least([cracked.last_safe_flaw(grown=True) for cracked in self._breaking])

    def overload(self, end: Array) -> Array:
        """1, or more by as much as the flaw is already past critical."""
        if self.factored[0].method == "irwin":
            return np.sqrt(np.maximum(self.start / end, 1))
        if np.all(end > self.start):
            return 1.0
        return greatest([1.0, *(cracked.excess(self.start) for cracked in self._breaking)])

    def ends_in_fracture(self, end: Array) -> Array:
        """Otherwise the life is a lower bound."""
        breaks = [
            cracked.is_critical(end) & (cracked.utilisation(end) > 1 - 1e-6)
            for cracked in self.factored
        ]
        return reduce(np.logical_or, breaks)

    def cycles_to(self, end: Array, against: Array = None) -> Array:
        """0 where the flaw is already that large. ``against`` is as in ``integrate_life``."""
        start, end, _ = np.broadcast_arrays(self.start, np.atleast_1d(end), self.first_rate)
        return integrate_life(_rate, self._driving, start, np.maximum(end, start), against)

    def _projected(self, a: Array, cycles: Array) -> Array:
        """The flaw after these cycles, were Y to stay as it is at ``a``. A fixed point is exact."""
        power = 1 - self.service[0].material.paris_m / 2
        power = np.where(power == 0, 1e-12, power)
        spent = (cycles - self.cycles_to(a)) * self.rate(a) / a
        exponent = np.log1p(np.maximum(power * spent, 1e-12 - 1)) / power
        return a * np.exp(np.clip(exponent, -50, 50))

    def flaw_after(self, cycles: Array) -> Array:
        """Infinite where life ends first."""
        end = self.end()
        life, start, end, cycles = np.broadcast_arrays(self.cycles_to(end), self.start, end, cycles)
        flaw = np.where(np.isnan(life), np.nan, np.inf)
        if (index := np.flatnonzero(cycles <= life * (1 + LIFE_TOLERANCE))).size:
            data, start = take((self, cycles), index), start[index]
            flaw[index] = solve(
                lambda a, data: a / data[0]._projected(a, data[1]),
                data,
                start,
                1,
                start,
                end[index],
            )
        return flaw


def flaw_after_cycles(section: Section, part: Part, flaw: Flaw) -> Array:
    """The flaw's size at the end of its inspection interval: ``--cycles``, with no life factor.

    Infinite if it first becomes critical at the factored load, or leaves its solution's range.
    Without ``--cycles`` it is the size at the start.
    """
    if part.required_life is None:
        return flaw.depth
    return Growth.of(section, part, flaw).flaw_after(part.required_life / part.life_factor)


def life(section: Section, part: Part, against: Array = None) -> Array:
    """The life of the flaw that fails first."""
    growths = [Growth.of(section, part, flaw) for flaw in part.flaws]
    return reduce(np.minimum, [growth.cycles_to(growth.end(), against) for growth in growths])


def _explain_simpson(working: Working, growth: Growth, equivalent: float, unit: Kind) -> None:
    """Five points, evenly spaced in ln a: few enough to repeat by hand."""
    label = f"{unit.si.symbol.capitalize()} for each unit of ln a, at the start"
    working.derive(label, "w_0 = a / v", unit, None, ["a"])
    for point in range(1, 5):
        flaw = working["a"] * (working["a_c"] / working["a"]) ** (point / 4)
        intensity = greatest(growth.ranges(flaw)) / equivalent
        working.know("Flaw at one of four equal steps of ln a up to a_c", "a_i", flaw, METRES)
        working.know("Service stress intensity at a_i, found as K is", "K_i", intensity, TOUGHNESS)
        statement = f"w_{point} = a_i / (v * (K_i / K)**m)"
        working.derive(f"The same after step {point}", statement, unit, flaw / growth.rate(flaw))
    estimate = "N_S = ln(a_c / a) * (w_0 + 4 * w_1 + 2 * w_2 + 4 * w_3 + w_4) / 12"
    working.derive("Simpson's estimate of the life, as a rough check", estimate, unit)


def _explain_pass(working: Working, opening: Opening, blocks: Cycles) -> None:
    """f_eq: block by block, if there are few enough to repeat by hand."""
    label = "The one cycle from zero that equals a pass, over this load"
    pulling = np.flatnonzero(blocks.high > 0)
    if not 0 < len(pulling) <= MOST_WORKED_BLOCKS:
        label += f": the m-th root of the sum of n (max (1 - R)^γ)^m over {len(pulling):,} levels"
        working.state(label, "f_eq", opening.equivalent)
        return
    terms = []
    for place in pulling:
        high, swing = blocks.high[place] / opening.top, blocks.swing[place] / opening.top
        working.know("Cycles of the block in a pass", "n_i", blocks.count[place])
        working.know("Greatest load of the block, over this load", "f_i", high)
        working.know("Least over greatest load of the block", "R_i", 1 - swing / high)
        power, whole = (
            ("", "; it reverses, so its whole range counts") if swing > high else ("**γ", "")
        )
        terms.append(f"g_{place + 1}")
        statement = f"{terms[-1]} = n_i * (f_i * (1 - R_i){power})**m"
        working.derive(f"Growth by block {place + 1}{whole}", statement)
    working.derive(label, f"f_eq = ({' + '.join(terms)})**(1 / m)", None, opening.equivalent)


def _explain_rate(working: Working, part: Part, growth: Growth) -> float:
    """v, the growth in the first cycle or pass. Gives the ``equivalent`` of the worst opening."""
    worst = int(np.argmax([scalar(swing) for swing in growth.ranges(growth.start)]))
    opening, cracked = _openings(part, growth.service[0].flaw)[worst], growth.service[worst]
    explain_opening(working, part, opening.case, cracked, factored=False)
    explain_intensity(working, cracked)
    material, unit = part.material, TOUGHNESS.unit(working.system).factor
    working.know("Paris exponent", "m", material.paris_m)
    # Paris's C is shown for the working's units.
    coefficient = material.paris_c * unit**material.paris_m
    working.know("Paris coefficient: the growth at a range of K_1", "C", coefficient, RATE)
    working.know("The unit of stress intensity in which C is stated", "K_1", unit, TOUGHNESS)
    working.know("Walker's exponent; 1 if unknown, or if R is below 0", "γ", _walker_exponent(part))
    if opening.blocks is None:
        working.know("Least over greatest load of a cycle", "R", part.load_ratio)
        equivalent, kind = "(1 - R)**γ", RATE
    else:
        _explain_pass(working, opening, opening.blocks)
        equivalent, kind = "f_eq", PASS_RATE
    rate = f"v = C * (K * {equivalent} / K_1)**m"
    working.derive("Growth at the start", rate, kind, growth.first_rate)
    return scalar(opening.equivalent)


class CrackGrowth(Criterion):
    """Its margin is on the life, not on the load."""

    name = "growth"
    mark = "g"
    cause = "crack growth"
    outdone = "crack growth sets its size, not its strength"
    rests_on = "toughness"
    costly = True
    aim = "the life is the life required"
    figures = (Figure("flaw_after_cycles", "Flaw at inspection", LENGTH),)

    def applies(self, part: Part) -> bool:
        return part.required_life is not None and part.can_fracture

    def needs(self, part: Part) -> Iterator[Need]:
        lack = "no Paris constants, which crack growth (--cycles) needs"
        yield Need(("toughness", "paris_c", "paris_m"), lack, "--cycles")

    def excess(self, section: Section, part: Part) -> Array:
        return self.utilisation(section, part, part.required_life)

    def utilisation(self, section: Section, part: Part, against: Array = None) -> Array:
        """1 where the life is the life required, and roughly proportional to stress.

        The plain ratio of lives is infinite for a flaw that is already critical. Adding the flaw's
        own time scale to both sides keeps it finite, and fracture's utilisation keeps it rising.
        """
        utilisations = []
        for flaw in part.flaws:
            growth = Growth.of(section, part, flaw)
            scale, end = growth.start / growth.first_rate, growth.end()
            ratio = (part.required_life + scale) / (growth.cycles_to(end, against) + scale)
            utilisations.append(ratio ** (1 / part.material.paris_m) * growth.overload(end))
        return greatest(utilisations)

    def pieces(self, part: Part) -> list[Part]:
        return [replace(part, flaws=(flaw,)) for flaw in part.flaws]

    def measure(self, section: Section, part: Part) -> dict[str, Array]:
        if not self.applies(part):
            return {}
        grown = greatest([flaw_after_cycles(section, part, flaw) for flaw in part.flaws])
        return {"flaw_after_cycles": np.where(np.isinf(grown), np.nan, grown)}

    def smallest_size(self, part: Part) -> Array:
        covered = [flaw.smallest_size(part.section) for flaw in part.flaws]
        return greatest([SMALLEST_SIZE, *covered]) * _ROOM_TO_GROW

    def feels_notch(self, part: Part) -> Array:
        return True

    def margin(self, section: Section, part: Part) -> Array:
        return settled(life(section, part) / part.required_life - 1, LIFE_TOLERANCE)

    def fails(self, section: Section, part: Part) -> Array:
        # A lightly loaded flaw's utilisation rounds to 1 even where it has no life at all.
        return life(section, part, part.required_life) < part.required_life * (1 - TIE)

    def failure(self, part: Part) -> str:
        return "falls short of the life required"

    def phrases(self, options: "PartOptions", part: Part) -> list[str]:
        if options.cycles is None:
            return []
        return [f"{plain(options.cycles)} {part.life_unit} x {plain(options.life_factor)}"]

    def inputs(self, options: "PartOptions", part: Part) -> Iterator[Input]:
        if not part.can_fracture:
            return
        if options.cycles is None:
            yield "Crack growth", "not checked", ("cycles",)
            return
        yield f"{part.life_unit.capitalize()} between inspections", plain(options.cycles), ()
        yield "Factor on life", plain(options.life_factor), ("life_factor",)
        if part.loading is None:
            yield "Least over greatest load, R", plain(part.load_ratio), ("load_ratio",)

    def assumptions(self, options: "PartOptions", part: Part) -> Iterator[str]:
        if part.required_life is not None and part.loading:
            reverses = part.loading.spectrum.extremes[0] < 0
            yield (
                "Growth sums every cycle of a pass, with a fixed crack shape and no retardation, "
                "threshold or environment. It is exact at the end of each pass."
            ) + " A cycle that reverses counts its whole range." * reverses
        elif part.required_life is not None:
            ratio = plain(part.load_ratio)
            yield (
                "Growth is at constant amplitude with a fixed crack shape, no threshold and no "
                f"environment. Each cycle is the worst service load, at R = {ratio}."
            ) + " The compressive part of the cycle is counted in full." * bool(part.load_ratio < 0)

    def explain(self, working: Working, section: Section, part: Part) -> str:
        """The steps to the life of the flaw that fails first. Gives the margin's equation."""
        growths = [Growth.of(section, part, flaw) for flaw in part.flaws]
        growth = min(growths, key=lambda growth: scalar(growth.cycles_to(growth.end())))
        equivalent, unit = _explain_rate(working, part, growth), PASSES if part.loading else CYCLES
        meaning = f"Life required: {part.life_unit} times the life factor"
        working.know(meaning, "N_req", part.required_life, unit)
        end = growth.end()
        critical = scalar(growth.ends_in_fracture(end))
        ending = "Critical flaw at the factored load" if critical else "End of the solution's range"
        working.state(ending, "a_c", end, LENGTH)
        cycles, lengths = growth.cycles_to(end), ["a", "a_c"]
        if growth.service[0].flaw.factor is None:
            _explain_simpson(working, growth, equivalent, unit)
            working.state("Life, by Gauss quadrature of the same integral", "N", cycles, unit)
        elif working.derive("Exponent of the integral", "p = 1 - m / 2"):
            working.derive("Life", "N = a * ((a_c / a)**p - 1) / (p * v)", unit, cycles, lengths)
        else:
            working.derive("Life", "N = a * ln(a_c / a) / v", unit, cycles, lengths)
        return "N / N_req - 1"

    def explain_margin(self, working: Working, part: Part, margin: float) -> None:
        equation = self.explain(working, part.section, part)
        working.derive("Margin of safety", f"MS = {equation}", None, margin)


GROWTH = CrackGrowth()
