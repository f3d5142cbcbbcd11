"""What a row of the table of material properties holds. The rows are in ``properties``."""

from dataclasses import dataclass

from selector.units import MODULUS, STRESS, Kind, Unit

_PERCENT = Unit("%", "percent", 1)
PERCENT = Kind("percentage", (0, 0, 0), "%", "12%", _PERCENT, _PERCENT)
"""The kind of a property that is written, and held, in percent: 12% is 12."""


@dataclass(frozen=True, kw_only=True)
class MaterialProperty:
    """One material property: how it is named, read, taken for a calculation and shown."""

    key: str
    """Its field of ``Material`` and ``Properties``, its column, and its name on a chart."""
    title: str
    """Its label on a material's sheet."""
    kind: Kind | None
    """Its kind of unit; None for a plain number."""
    plausible: tuple[float, float] | None
    """The least and most that any material has, in SI; None for anything above zero."""

    ranged: bool = True
    """Whether a ``Material`` holds it as a ``Span``, rather than as one number."""
    on_basis: bool = True
    """Whether a range is taken on the study's basis, rather than at its midpoint."""
    assumed: float | None = None
    """What a calculation takes where the figure is unknown; None leaves it NaN."""
    stream: int | None = None
    """Its random stream, if --samples draws it. Changing one changes every seeded result."""

    symbol: str = ""
    """Its symbol in a worked calculation; "" if none uses it."""
    meaning: str = ""
    """What the symbol stands for. The title, unless given."""
    noun: str = ""
    """Its name in a sentence or on an axis. The words of the key, unless given."""
    word: str = ""
    """Its shortest name, for the headline of a check and the brief list. Else the noun."""
    heading: str = ""
    """Its heading in the report's "Figures used". The title, unless given."""

    headers: str = ""
    """Other headers for its column, between commas, in lower case and without accents."""
    tensile: bool = False
    """Whether a column under a heading such as "Compression" or "Shear" is another property."""
    supplementary: bool = False
    """Whether a fault in its column only makes it unknown, and never bars a row or a table."""
    aliases: str = ""
    """Other names for it in a chart's expression, between spaces, in lower case."""

    always_listed: bool = False
    """Whether the sheet and the full table of materials show it even where it is unknown."""
    brief: bool = False
    """Whether it has a column in the list of materials that fits a terminal."""
    reported: bool = True
    """Whether "Figures used" has a column for it, where some material has a figure."""
    growth_law: bool = False
    """Whether it is a constant of the crack growth law, which is shown whole and not charted."""

    def __post_init__(self) -> None:
        if self.ranged and self.kind is None:
            raise ValueError(f"{self.key}: a property without a kind needs ranged=False")
        noun = self.noun or self.key.replace("_", " ")
        defaults = {"noun": noun, "word": noun, "meaning": self.title, "heading": self.title}
        for name, default in defaults.items():
            object.__setattr__(self, name, getattr(self, name) or default)

    @property
    def worked_kind(self) -> Kind | None:
        """The kind in a worked calculation, where a modulus shares the unit of stress."""
        return STRESS if self.kind is MODULUS else self.kind
