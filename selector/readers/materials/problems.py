"""What is wrong with a table, collected so that all of it can be shown at once."""

from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple

from selector.errors import InputError

Effect = Literal["refused", "excluded", "warning"]


class Finding(NamedTuple):
    """``effect`` is on the whole table, on one row, or on nothing. ``message`` has its place."""

    effect: Effect
    message: str
    row: int | None = None


def summarised(messages: Sequence[str], noun: str, most: int = 10) -> list[str]:
    """The first few messages, and a count of the rest."""
    if len(messages) <= most + 1:
        return list(messages)
    rest = len(messages) - most
    return [*messages[:most], f"{rest:,} more {noun}; selector materials lists them all."]


def refusals(problems: Iterable[Finding]) -> list[str]:
    return [problem.message for problem in problems if problem.effect == "refused"]


def refuse(problems: Iterable[Finding]) -> None:
    """Raise one error for all the problems that keep a table from being used, if there are any."""
    if messages := refusals(problems):
        raise InputError("\n".join(summarised(messages, "such problems", most=25)))
