"""A progress bar for long runs, on a terminal only."""

import sys
import time
from collections.abc import Iterable, Iterator
from typing import TypeVar

from selector.output.formats.files import ending_with

T = TypeVar("T")

_QUIET_SECONDS = 1.0


def with_progress(items: Iterable[T], total: int, description: str) -> Iterator[T]:
    """The items as they are. The bar appears once they have taken a while, and leaves no trace."""
    remaining, started, done = iter(items), time.monotonic(), 0
    for item in remaining:
        yield item
        done += 1
        if done < total and sys.stderr.isatty() and time.monotonic() - started > _QUIET_SECONDS:
            break
    else:
        return
    from rich.console import Console
    from rich.progress import Progress, TimeElapsedColumn

    # The time spent keeps counting through a long step, where a time left would stand still.
    columns = (*Progress.get_default_columns()[:-1], TimeElapsedColumn())
    console = Console(stderr=True)
    bar = Progress(*columns, console=console, transient=True, redirect_stdout=False)
    # Until it is stopped, the terminal has no cursor.
    with ending_with(bar.stop):
        bar.start()
        task = bar.add_task(description, total=total, completed=done)
        for item in remaining:
            yield item
            bar.advance(task)
