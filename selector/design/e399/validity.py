"""K_Q, and the conditions on which it is K_IC."""

from dataclasses import dataclass
from typing import NamedTuple

from selector.design.e399.secant import Reduction
from selector.design.e399.study import KicOptions
from selector.errors import InputError
from selector.mechanics import e399
from selector.mechanics.arrays import RangeError, within
from selector.mechanics.plasticity import plane_strain_thickness

MOST_LOAD_RATIO = 1.10
CRACK_RATIOS = (0.45, 0.55)
LEAST_THICKNESS = 1.6e-3
OLDER_RULES = ("thickness", "crack_length")
_ROUNDING = 1e-9


class Condition(NamedTuple):
    """``passed`` is None where the inputs leave it open. Of two limits, ``limit`` is the nearer."""

    name: str
    value: float
    limit: float | None
    passed: bool | None


@dataclass(frozen=True)
class Determination:
    """``size`` is 2.5 (K_Q/σy)^2. ``reduction`` is None if the forces were stated."""

    options: KicOptions
    reduction: Reduction | None
    pq: float
    pmax: float
    span: float | None
    geometry_function: float
    kq: float
    size: float | None
    checks: tuple[Condition, ...]

    def names(self, passed: bool | None) -> list[str]:
        return [check.name for check in self.checks if check.passed is passed]

    @property
    def valid(self) -> bool | None:
        return False if self.names(False) else None if self.names(None) else True

    @property
    def only_older_rules_fail(self) -> bool:
        failed = set(self.names(False))
        return bool(failed) and failed <= set(OLDER_RULES) and not self.names(None)

    @property
    def least_specimen(self) -> tuple[float, float] | None:
        """Thickness and width that meet every size rule at a/W = 0.5, if K_Q stays as it is."""
        if self.size is None:
            return None
        thickness = max(self.size, LEAST_THICKNESS)
        return thickness, 2 * thickness


def _intensity(options: KicOptions, force: float, span: float | None) -> tuple[float, float]:
    """The geometry function and K."""
    crack, width, thickness = options.crack_length, options.width, options.thickness
    try:
        if span is None:
            function = e399.compact_specimen_function(crack / width)
            intensity = e399.compact_specimen_intensity(force, crack, width, thickness)
        else:
            function = e399.bend_specimen_function(crack / width)
            intensity = e399.bend_specimen_intensity(force, crack, width, thickness, span)
    except RangeError as error:
        option = "--span" if str(error).startswith("S/W") else "--crack-length"
        raise InputError(f"{option}: {error} Check it and --width.") from None
    return float(function), float(intensity)


def _at_least(name: str, value: float, limit: float | None, settled: bool = True) -> Condition:
    """A limit that is not ``settled`` may yet rise, so only a failure is sure."""
    if limit is None:
        return Condition(name, value, None, None)
    return Condition(name, value, limit, value >= limit * (1 - _ROUNDING) and (settled or None))


def has_unjudged_dip(options: KicOptions, reduction: Reduction | None) -> bool:
    """An early dip is seating or a pop-in that sets P_Q. The user's own window says which."""
    return bool(reduction and reduction.early_drop and not options.fit_window)


def _checks(
    options: KicOptions, load_ratio: float, size: float | None, reduction: Reduction | None
) -> tuple[Condition, ...]:
    whole = reduction is None or reduction.complete
    pq_known = whole or (reduction is not None and reduction.point.kind != "brittle")
    crack_ratio = options.crack_length / options.width
    ratio_holds = load_ratio <= MOST_LOAD_RATIO * (1 + _ROUNDING)
    ratio_known = whole and not has_unjudged_dip(options, reduction)
    return (
        Condition("load_ratio", load_ratio, MOST_LOAD_RATIO, ratio_holds and (ratio_known or None)),
        Condition(
            "crack_ratio",
            crack_ratio,
            CRACK_RATIOS[crack_ratio > 0.5],
            bool(within(crack_ratio, *CRACK_RATIOS)),
        ),
        _at_least("ligament", options.width - options.crack_length, size, pq_known),
        _at_least("thickness", options.thickness, size, pq_known),
        _at_least("crack_length", options.crack_length, size, pq_known),
        _at_least("minimum_thickness", options.thickness, LEAST_THICKNESS),
    )


def judge(options: KicOptions, reduction: Reduction | None) -> Determination:
    pq = reduction.point.force if reduction else options.pq
    pmax = reduction.loading.peak if reduction else options.pmax
    assert pq is not None and pmax is not None
    span = (options.span or e399.SPAN_RATIO * options.width) if options.specimen == "seb" else None
    function, kq = _intensity(options, pq, span)
    strength = options.yield_strength
    size = float(plane_strain_thickness(kq, strength)) if strength else None
    checks = _checks(options, pmax / pq, size, reduction)
    return Determination(options, reduction, pq, pmax, span, function, kq, size, checks)
