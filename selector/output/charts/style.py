"""What all pictures share: colours, text that stays text, and saving."""

from pathlib import Path
from typing import BinaryIO

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator

from selector.formatting import number
from selector.output.formats.files import whole_file
from selector.text import printable

# Okabe and Ito's colour-blind-safe set, without its yellow, which is faint as a line.
BLUE, ORANGE, GREEN, PINK, SKY, RED, INK = PALETTE = (
    "#0072B2",
    "#E69F00",
    "#009E73",
    "#CC79A7",
    "#56B4E9",
    "#D55E00",
    "#222222",
)
GREY = "#777777"
MOST_VECTOR_MARKS = 3000
"""More than this are drawn as pixels, which keeps an SVG or a PDF small."""


def literal(text: str) -> str:
    """Users' text for a label, with no dollar sign read as mathematics."""
    return printable(text).replace("$", r"\$")


def new_figure(width: float = 7.5, height: float = 5.0) -> Figure:
    """A figure that needs no screen and leaves pyplot's state alone. Sizes in inches."""
    return Figure(figsize=(width, height), layout="constrained")


def axes_or_new(ax: Axes | None) -> Axes:
    """The user's axes, or new ones from pyplot, so that a notebook or ``show()`` displays them."""
    if ax is not None:
        return ax
    from matplotlib import pyplot

    return pyplot.figure(figsize=(7.5, 5.0), layout="constrained").add_subplot()


def legend_under(ax: Axes) -> None:
    """Under the axes, where it can cover no curve."""
    ax.legend(loc="upper left", bbox_to_anchor=(0, -0.17), ncols=2, fontsize=8.5, frameon=False)


def tidy(ax: Axes, x_label: str, y_label: str, title: str = "") -> None:
    """Labels, a faint grid, and plain numbers on log axes. Call it once the limits are set."""
    ax.set_xlabel(x_label)
    ax.set_ylabel(y_label)
    ax.set_title(title, loc="left", fontsize=10.5)
    ax.grid(True, color="#E4E4E4", linewidth=0.6)
    ax.set_axisbelow(True)
    ax.spines[["top", "right"]].set_visible(False)
    plain = FuncFormatter(lambda value, _: number(value, 4, trim=True))
    for axis in (ax.xaxis, ax.yaxis):
        if axis.get_scale() == "log":
            low, high = sorted(axis.get_view_interval())
            steps = range(1, 10) if high < 8 * low else (1, 2, 5) if high < 2000 * low else (1,)
            axis.set_major_locator(LogLocator(subs=tuple(steps)))
            axis.set_major_formatter(plain)
            axis.set_tick_params(which="minor", label1On=False)


def write_figure(figure: Figure, file: BinaryIO, format: str) -> None:
    """As png, svg or pdf. No date or random id goes in, so one study gives one file."""
    metadata = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}.get(format)
    with matplotlib.rc_context({"svg.hashsalt": "selector"}):
        figure.savefig(file, format=format, dpi=160, metadata=metadata)


def save_figure(figure: Figure, path: Path) -> None:
    with whole_file(path) as file:
        write_figure(figure, file, path.suffix.lower().lstrip("."))
