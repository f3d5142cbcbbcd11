"""The table of loads, and the cases in which they act together."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from selector.design.sections import Section
from selector.design.steps import BENDING, LOAD, Working
from selector.formatting import quantity
from selector.mechanics.arrays import Array
from selector.units import FORCE, MOMENT, STRESS, Kind


@dataclass(frozen=True, eq=False)
class Load:
    """``key`` is its option, ``name`` its field of ``LoadCase``, and ``word`` follows its value.

    ``worked_in`` is its unit in a worked calculation.
    """

    key: str
    name: str
    word: str
    title: str
    symbol: str
    kind: Kind
    worked_in: Kind
    opens_cracks: bool


TENSION = Load("load", "tension", "tension", "tension", "F", FORCE, LOAD, True)
COMPRESSION = Load(
    "compression", "compression", "compression", "compression", "P", FORCE, LOAD, False
)
LOADS = (
    TENSION,
    COMPRESSION,
    Load("moment", "moment", "bending", "bending moment", "M", MOMENT, BENDING, True),
)
LOAD_KEYS = tuple(load.key for load in LOADS)


@dataclass(frozen=True)
class LoadCase:
    """Service loads that act together; None is absent. ``as_stress`` loads are gross stresses."""

    name: str = ""
    tension: Array = None
    compression: Array = None
    moment: Array = None
    as_stress: bool = False
    transient: bool = False
    """Whether it stands for an extreme of a spectrum, and is no service load of the user's."""

    @property
    def loads(self) -> dict[Load, Array]:
        """The loads that the case has, with their values."""
        return {load: value for load in LOADS if (value := getattr(self, load.name)) is not None}

    @property
    def axial_force(self) -> Array:
        """The tension or the compression; None if there is neither."""
        return self.compression if self.tension is None else self.tension

    def axial_stress(self, section: Section) -> Array:
        """The magnitude of the gross axial stress, whether tension or compression."""
        if (force := self.axial_force) is None:
            return 0.0
        return force if self.as_stress else force / section.area

    def bending_stress(self, section: Section) -> Array:
        if self.moment is None:
            return 0.0
        return self.moment if self.as_stress else self.moment / section.section_modulus

    def peak_stress(self, section: Section) -> Array:
        if self.moment is None:
            return self.axial_stress(section)
        return self.axial_stress(section) + self.bending_stress(section)

    def net_stress(self, section: Section) -> Array:
        """The peak stress on the section less its hole."""
        if not section.has_hole:
            return self.peak_stress(section)
        axial, bending = self.axial_stress(section), self.bending_stress(section)
        return axial / section.net_share + bending / section.net_modulus_share

    def times(self, multiple: Array) -> "LoadCase":
        return replace(self, **{load.name: value * multiple for load, value in self.loads.items()})

    @property
    def reversed(self) -> "LoadCase":
        return replace(self, tension=self.compression, compression=self.tension)

    @property
    def opens_cracks(self) -> bool:
        return any(load.opens_cracks for load in self.loads)

    def describe(self, system: str) -> str:
        """The case in words, as in '100 kN tension + 20 N·m bending'."""
        words = [
            f"{quantity(float(value), STRESS if self.as_stress else load.kind, system)} {load.word}"
            for load, value in self.loads.items()
        ]
        return (f"{self.name}: " if self.name else "") + " + ".join(words)

    @property
    def where(self) -> str:
        """The end of a worked step's label, which names the case."""
        return f", in {self.name}" if self.name else ""

    def declare(self, working: Working) -> str:
        """Make the loads known to a working. Gives the symbol of the axial force, if any."""
        loads = self.loads
        for load, value in loads.items():
            working.know(f"Service {load.title}", load.symbol, value, load.worked_in)
        return next((load.symbol for load in (TENSION, COMPRESSION) if load in loads), "")


def cases_of(given: Mapping[str, Any]) -> list[LoadCase]:
    """A tension and a compression cannot act together, so each makes a case with the rest."""
    loads = {load.name: given[load.key] for load in LOADS if np.any(given.get(load.key))}
    axial = [
        {load.name: loads.pop(load.name)} for load in (TENSION, COMPRESSION) if load.name in loads
    ]
    name = str(given.get("name", ""))
    return [LoadCase(name, **force, **loads) for force in axial or [{}] if force or loads]
