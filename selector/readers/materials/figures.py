"""The cells of a column as figures in SI."""

import re
from functools import cache
from typing import NamedTuple

from selector.catalog.definition import PERCENT
from selector.errors import InputError
from selector.quantities import paris_units
from selector.readers.materials import names
from selector.readers.tables import Cell, Figure, Heading, read_figure
from selector.readers.tables.cells import quoted
from selector.readers.tables.headers import IGNORE
from selector.units import MASS, split_currency, unit_factor

EXAMPLE_UNITS = {
    **{key: kind.example.lstrip("0123456789. ") for key, kind in names.KINDS.items()},
    "paris_c": "m,MPa*sqrt(m)",
}
_DOLLARS = ("USD", "CAD", "AUD", "NZD", "SGD", "HKD", "MXN", "ARS", "CLP", "COP")
_MULTIPLIER = re.compile(r"10(?:\^(\d)|([³⁶]))\s*(?=[A-Za-z])")


class UnitError(InputError):
    """A unit that is missing or wrong, so that the whole column is in doubt."""


class Reading(NamedTuple):
    """A cell in SI. For the Paris coefficient, whose unit depends on its exponent, as written."""

    low: float
    high: float
    centre: float | None = None
    currency: str = ""
    rough: bool = False
    unit: str = ""


@cache
def scale(figure: str, unit: str) -> tuple[float, str]:
    """The value in SI of a unit of this figure, and its currency if it has one."""
    if figure == "price":
        return _price_scale(unit)
    if names.KINDS.get(figure) is PERCENT:
        if unit.lower() not in ("%", "percent", "pct"):
            raise InputError(f"'{unit}' does not suit a percentage. Write it in %.")
    elif figure in names.KINDS:
        power = _MULTIPLIER.match(unit)
        times = 10 ** int(power[1] or power[2].translate({0xB3: "3", 0x2076: "6"})) if power else 1
        return times * unit_factor(unit[power.end() if power else 0 :], names.KINDS[figure]), ""
    elif figure == "paris_c":
        paris_units(unit)
    elif figure == "cov" and unit == "%":
        return 0.01, ""
    elif unit not in ("", "-", "1"):
        raise InputError(f"'{unit}' does not suit a plain number. Leave the unit out.")
    return 1.0, ""


def _price_scale(unit: str) -> tuple[float, str]:
    """A price may lack its currency, "", or its mass, a factor of 0, until its cell gives them."""
    money, _, mass = re.sub(r"(?i)(?:^|\s)p[eo]r\s", "/", unit).partition("/")
    money = money.strip()
    if money.lower() in ("kg", "lb", "lbs", "t") and not mass:
        money, mass = "", money
    if money.lower() in ("us$", "r$"):
        money = money.upper()
    currency = money if money in ("", "$") else split_currency(f"{money}/kg")[0]
    return (1 / unit_factor(mass.strip(), MASS) if mass else 0.0), currency


class ColumnReader:
    """Reads the cells of one column. A cell's own unit counts before that of its header."""

    def __init__(self, heading: Heading, key: str, mark: str) -> None:
        self.heading, self.key, self._mark = heading, key, mark
        self._figure = "cov" if key.endswith("_cov") else names.figure_of(key)
        self._needs_unit = self._figure in EXAMPLE_UNITS
        self._scales: dict[tuple[object, ...], tuple[float, str]] = {}

    def read(self, cell: Cell, beside: tuple[str, ...] = ()) -> Reading | None:
        """The cell in SI. ``beside`` is what other cells say of its unit or currency."""
        figure = read_figure(cell, self._mark)
        if figure is None:
            return None
        units = figure.unit, figure.currency, beside
        if units not in self._scales:
            self._scales[units] = self._scale(figure, cell, beside)
        factor, currency = self._scales[units]
        centre = None if figure.centre is None else figure.centre * factor
        unit = beside[0] if beside else self.heading.unit
        return Reading(
            figure.low * factor, figure.high * factor, centre, currency, figure.rough, unit
        )

    def _scale(self, figure: Figure, cell: Cell, beside: tuple[str, ...]) -> tuple[float, str]:
        unit = self.heading.unit
        try:
            factor, currency = scale(self._figure, unit) if unit else (1.0, "")
        except InputError as error:
            cause = str(error).partition(" Write ")[0]
            raise UnitError(f"{cause} {self._remedy()}") from None
        if self._figure == "price":
            texts = (figure.unit, figure.currency, *beside)
            own = [self._own_scale(text, cell) for text in texts if text]
            return self._price([*own, (factor if unit else 0.0, currency)], cell)
        if figure.currency or (figure.unit and self._figure == "paris_c"):
            raise InputError(f"{quoted(cell)} is not a figure of this column. Write it plainly.")
        if figure.unit or (beside and self._needs_unit):
            return self._own_scale(figure.unit or beside[0], cell)
        if self._needs_unit and not unit:
            raise UnitError(f"{quoted(cell)} has no unit, nor has its header. {self._remedy()}")
        return factor, ""

    def _own_scale(self, unit: str, cell: Cell) -> tuple[float, str]:
        try:
            return scale(self._figure, unit)
        except InputError as error:
            raise InputError(f"in {quoted(cell)}, {error}") from None

    def _price(self, scales: list[tuple[float, str]], cell: Cell) -> tuple[float, str]:
        factor = next((factor for factor, _ in scales if factor), 0.0)
        currencies = {currency for _, currency in scales if currency}
        if not factor or not currencies:
            lack = "currency" if factor else "unit of mass" if currencies else "unit"
            raise UnitError(f"{quoted(cell)} has no {lack}, nor has its header. {self._remedy()}")
        if "$" in currencies:
            currencies.remove("$")
            currencies |= set() if currencies.intersection(_DOLLARS) else {"USD"}
        if len(currencies) > 1:
            raise UnitError(
                f"{quoted(cell)} is priced in both {' and '.join(sorted(currencies))}. "
                "Give every price in one currency."
            )
        return factor, currencies.pop()

    def _remedy(self) -> str:
        option = self.heading.option(self.key, EXAMPLE_UNITS.get(self._figure, "-"))
        aside = "" if self._figure in names.REQUIRED else f", or {self.heading.option(IGNORE)}"
        return f"Give {option} with its true unit{aside}."
