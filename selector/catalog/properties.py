"""Materials as the arrays that the engine works on."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from selector.catalog.material import BRITTLE_TOUGHNESS, Material, Span
from selector.mechanics.arrays import Array

ASSUMED_POISSON_RATIO = 0.3
_NEVER_YIELDS = 1e30


@dataclass(frozen=True)
class Properties:
    """One element a material, in SI. Unknown is NaN, and is screened out before it is needed."""

    yield_strength: Array = math.nan
    toughness: Array = math.nan
    ultimate_strength: Array = math.nan
    modulus: Array = math.nan
    poisson_ratio: Array = ASSUMED_POISSON_RATIO
    density: Array = math.nan
    price: Array = math.nan
    paris_c: Array = math.nan
    paris_m: Array = math.nan
    walker_exponent: Array = math.nan
    yields: Array = True

    @property
    def tip_yield(self) -> Array:
        """Yield strength at the crack tip; so high for a ceramic that every method is LEFM."""
        return np.where(self.yields, self.yield_strength, _NEVER_YIELDS)

    @property
    def brittle(self) -> Array:
        return self.toughness < BRITTLE_TOUGHNESS * (1 - 1e-12)


def properties_of(materials: Sequence[Material], basis: str) -> Properties:
    """Strengths, toughness and modulus on the basis; density and price at their midpoints."""

    def spans(name: str, on_basis: bool = True) -> Array:
        found: list[Span | None] = [getattr(material, name) for material in materials]
        values = [span and (span.on(basis) if on_basis else span.middle) for span in found]
        return np.array(values, dtype=float)

    def numbers(name: str) -> Array:
        return np.array([getattr(material, name) for material in materials], dtype=float)

    yields = [
        item.strength_kind == "yield" and not (item.ceramic and item.yield_strength is None)
        for item in materials
    ]
    return Properties(
        yield_strength=spans("yield_strength"),
        toughness=spans("toughness"),
        ultimate_strength=spans("ultimate_strength"),
        modulus=spans("modulus"),
        poisson_ratio=np.nan_to_num(numbers("poisson_ratio"), nan=ASSUMED_POISSON_RATIO),
        density=spans("density", on_basis=False),
        price=spans("price", on_basis=False),
        paris_c=numbers("paris_c"),
        paris_m=numbers("paris_m"),
        walker_exponent=numbers("walker_exponent"),
        yields=np.array(yields, dtype=bool),
    )
