"""One material, and a table of them. Every figure is in SI; unknown is None."""

from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

BRITTLE_TOUGHNESS = 15e6
"""Below this K_IC, in Pa√m, a material is flagged brittle."""


class Span(NamedTuple):
    """A figure that may be a range, with its mean and coefficient of variation where known."""

    low: float
    high: float
    mean: float | None = None
    cov: float | None = None

    @property
    def middle(self) -> float:
        return (self.low + self.high) / 2

    def on(self, basis: str) -> float:
        """The figure on a basis: the low end for ``min``, else the mean or the midpoint."""
        if basis == "min":
            return self.low
        return self.middle if self.mean is None else self.mean


@dataclass(frozen=True, slots=True)
class Material:
    """One row of a material table. ``MATERIAL_PROPERTIES`` describes each of its properties."""

    name: str
    family: str = ""
    kind: str = "grade"  # or "class": an envelope over many grades
    variant_group: str = ""  # shared by near-duplicates of one alloy
    condition: str = ""
    form: str = ""
    orientation: str = ""
    yield_strength: Span | None = None
    strength_kind: str = "yield"  # or "fracture": the strength of a ceramic, which does not yield
    ultimate_strength: Span | None = None
    toughness: Span | None = None
    density: Span | None = None
    modulus: Span | None = None
    poisson_ratio: float | None = None
    price: Span | None = None  # per kg, in the catalog's currency
    price_year: int | None = None
    price_basis: str = ""  # "grade", "sister grade" or "class"
    price_built_in: bool = False
    paris_c: float | None = None  # m a cycle, with ΔK in Pa√m
    paris_m: float | None = None
    paris_load_ratio: float | None = None
    paris_basis: str = ""  # as price_basis
    walker_exponent: float | None = None
    ferromagnetic: bool | None = None
    conductive: bool | None = None
    ceramic: bool = False  # a ceramic or glass: without a yield strength, sized on fracture alone
    data_basis: str = ""  # "typical", "minimum" or "range"
    source: str = ""  # of strength and toughness
    source_physical: str = ""
    source_price: str = ""
    source_paris: str = ""
    note: str = ""
    built_in: bool = False
    fault: str = ""  # an impossible value in its row, which bars it from any calculation

    def span(self, key: str) -> Span | None:
        """The property with this key as a range, even one that is a single number."""
        figure: Span | float | None = getattr(self, key)
        return Span(figure, figure) if isinstance(figure, int | float) else figure


@dataclass(frozen=True)
class Catalog:
    """Materials with unique names. ``origin`` says in a few words where they came from."""

    materials: tuple[Material, ...]
    origin: str
    currency: str = "USD"
    warnings: tuple[str, ...] = ()


def data_file(name: str) -> Path:
    """A file of the built-in data: inside the package when installed, beside it in a checkout."""
    package = Path(__file__).resolve().parent.parent
    installed = package / "data" / name
    return installed if installed.exists() else package.parent / "data" / name
