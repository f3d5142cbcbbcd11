"""Progress of long runs, on a terminal only: a bar where the work can be counted, else a clock."""

import sys
import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from typing import TypeVar

from selector.output.formats.files import ending_with

T = TypeVar("T")

_QUIET_SECONDS = 1.0
_TICK_SECONDS = 0.25
_CLOCK_WIDTH = 20
_bar_shown = threading.Event()


@contextmanager
def with_clock() -> Iterator[None]:
    """Count the seconds that the block takes, once it has taken a while, and leave no trace."""
    started, ended = time.monotonic(), threading.Event()

    def show(text: str) -> None:
        # The cursor goes back, so that a warning is written over the clock.
        if not _bar_shown.is_set():
            sys.stderr.write(f"{text:{_CLOCK_WIDTH}}\r")
            sys.stderr.flush()

    def tick() -> None:
        if not ended.wait(_QUIET_SECONDS):
            while not ended.wait(_TICK_SECONDS):
                show(f"Working, {time.monotonic() - started:.0f} s")
            show("")

    if not sys.stderr.isatty():
        yield
        return
    clock = threading.Thread(target=tick, daemon=True)
    clock.start()
    try:
        yield
    finally:
        ended.set()
        clock.join()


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
    with ending_with(bar.stop), ExitStack() as after:
        after.callback(_bar_shown.clear)
        _bar_shown.set()
        bar.start()
        task = bar.add_task(description, total=total, completed=done)
        for item in remaining:
            yield item
            bar.advance(task)
