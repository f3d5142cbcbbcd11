"""Properties of a round bar or tube. ``bore_ratio`` is inside over outside diameter."""

import math

from selector.mechanics.arrays import Array


def circular_area(diameter: Array, bore_ratio: Array) -> Array:
    return math.pi / 4 * (1 - bore_ratio**2) * (diameter * diameter)


def circular_section_modulus(diameter: Array, bore_ratio: Array) -> Array:
    return circular_area(diameter, bore_ratio) * diameter * ((1 + bore_ratio**2) / 8)
