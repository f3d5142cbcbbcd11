"""The only files that the page can use: those that its study file named, and those dropped on it.

A request refers to one by a handle, which is looked up and never taken for a path.
"""

import hashlib
import os
import re
import threading
from pathlib import Path
from tempfile import TemporaryDirectory

from selector.errors import InputError, file_fault
from selector.text import decoded

LARGEST_UPLOAD = 5_000_000
MOST_UPLOADS = 50
_LONGEST_NAME = 60


def _handle(content: bytes, name: str) -> str:
    """The same after a restart, so that an address outlives its server."""
    return f"{hashlib.sha256(content).hexdigest()[:12]}:{decoded(name)}"


def _harmless(name: str) -> str:
    """What is kept of an upload's name, which messages and reports show."""
    kept = re.sub(r"[^\w .()+-]", "_", re.split(r"[/\\]", name)[-1])[-_LONGEST_NAME:].strip(". ")
    device = re.fullmatch(r"(?i)(con|prn|aux|nul|com\d|lpt\d) *(\..*)?", kept)
    return f"_{kept}" if device else kept or "table"


class HeldFiles:
    def __init__(self) -> None:
        self._paths: dict[str, Path] = {}
        self._uploads = 0
        self._lock = threading.Lock()
        self._folder = TemporaryDirectory(prefix="selector-", ignore_cleanup_errors=True)

    def admit(self, path: Path) -> str:
        """Hold a file that the study file on the command line named."""
        handle = _handle(os.fsencode(path.resolve()), path.name)
        self._paths[handle] = path
        return handle

    def upload(self, name: str, content: bytes) -> str:
        name = _harmless(name)
        handle = _handle(content, name)
        with self._lock:
            if handle in self._paths:
                return handle
            if self._uploads >= MOST_UPLOADS:
                raise InputError(
                    f"{MOST_UPLOADS} files are held already, which is the limit. Start selector "
                    "explore again."
                )
            path = Path(self._folder.name, str(self._uploads), name)
            try:
                path.parent.mkdir(exist_ok=True)
                path.write_bytes(content)
            except OSError as error:
                raise InputError(f"a copy of {name} {file_fault(error, 'written')}") from None
            self._paths[handle] = path
            self._uploads += 1
        return handle

    def path(self, handle: object) -> Path:
        if not isinstance(handle, str) or handle not in self._paths:
            raise InputError(
                f"'{str(handle).split(':', 1)[-1]}' is not a file that this page holds. Choose "
                "the file, or drop it on the page."
            )
        return self._paths[handle]

    def unplaced(self, message: str) -> str:
        """A message with each upload called by its name alone."""
        return re.sub(rf"{re.escape(self._folder.name)}[/\\]\d+[/\\]", "", message)

    def close(self) -> None:
        self._folder.cleanup()
