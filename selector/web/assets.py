"""The files that a browser is given: ours, and the script that Plotly's package ships."""

from functools import cache
from importlib.resources import files
from typing import Any

import orjson

PLOTLY = "plotly.min.js"
MEDIA_TYPES = {"html": "text/html", "css": "text/css", "js": "text/javascript"}


@cache
def assets() -> dict[str, str]:
    """Each text by its name. They are read once, so that no request leads to a path."""
    from plotly.offline import get_plotlyjs

    own = files("selector.web").joinpath("static").iterdir()
    found = {
        item.name: item.read_text(encoding="utf-8")
        for item in own
        if item.name.rpartition(".")[2] in MEDIA_TYPES
    }
    return found | {PLOTLY: get_plotlyjs()}


def to_json(value: Any) -> bytes:
    """Arrays become lists, and what is not finite becomes null."""
    return orjson.dumps(value, default=lambda item: item.tolist())
