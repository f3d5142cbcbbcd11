"""The ``selector`` process: its streams, its signals and its exit status."""

import io
import os
import sys
from collections.abc import Sequence

from selector.cli.stopping import stoppable
from selector.output.formats.code_pages import SPELLED


def run(arguments: Sequence[str] | None = None) -> int:
    """Run one command and give its exit status."""
    # Imported here, so that Ctrl-C is in hand before any library is loaded.
    from selector.cli.commands import status_of

    return status_of(arguments)


def _discard(descriptor: int) -> None:
    os.dup2(os.open(os.devnull, os.O_WRONLY), descriptor)


def _prepare_streams() -> None:
    for descriptor, name in enumerate(("stdout", "stderr"), 1):
        stream = getattr(sys, name)
        if stream is None:
            _discard(descriptor)
        # Unbuffered, as under python -u, a stream loses the rest of a partial write in silence.
        if stream is None or isinstance(getattr(stream, "buffer", None), io.FileIO):
            encoding = getattr(stream, "encoding", "utf-8")
            stream = open(descriptor, "w", 1, encoding, closefd=False)  # noqa: SIM115
            setattr(sys, name, stream)
        # A console without √ or ² still gets its table.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=SPELLED)


def main() -> None:
    _prepare_streams()
    if not os.environ.get("SELECTOR_DEBUG"):
        # The half-made objects of a write that failed complain as they are collected.
        sys.unraisablehook = lambda _: None
    with stoppable():
        status = run()
        for stream in (sys.stdout, sys.stderr):
            try:
                stream.flush()
            except OSError:
                # Python would try again as it ends, and change the exit status.
                _discard(stream.fileno())
    sys.exit(status)
