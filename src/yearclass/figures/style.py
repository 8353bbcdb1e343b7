"""One look for every figure."""

import io
import math
from collections.abc import Callable, Iterable
from colorsys import hsv_to_rgb
from typing import Any

import numpy as np
from cycler import cycler
from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.colors import to_hex
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullFormatter

from yearclass.figures.fitting_text import wrap
from yearclass.figures.look import LOOK, Look

# Okabe and Ito's palette, which stays distinct under colour blindness.
BLUE, ORANGE, GREEN, RED = "#0072B2", "#E69F00", "#009E73", "#D55E00"
COLOURS = [BLUE, ORANGE, GREEN, RED, "#CC79A7", "#56B4E9", "#000000"]
GREY = "#777777"
INTERVAL = "interval"
"""Marks the lines that get an arrowhead where they leave their panel."""
# Hinted text is wider at some resolutions than it was laid out for.
_UNHINTED: dict[Any, Any] = {"text.hinting": "no_hinting"}
_DASHES = ("-", "--", ":", "-.")
_MARKERS = "os^D"
# How far a panel's width and height may shrink, among few and among many. Past that width, the
# figure takes fewer columns.
_LEAST_SCALES = ((0.62, 0.85), (0.52, 0.7))


def style(look: Look) -> dict[Any, Any]:
    return {
        "axes.prop_cycle": cycler(color=COLOURS),
        "axes.spines.top": False,
        "axes.spines.right": False,
        "axes.titlesize": look.font_size + 0.5,
        "axes.formatter.useoffset": False,
        "font.size": look.font_size,
        "figure.labelsize": look.font_size + 0.5,
        "legend.frameon": False,
        "legend.fontsize": max(look.font_size - 1, 7),
        "lines.markersize": 3.5,
        **_UNHINTED,
        "text.parse_math": False,  # a $ in a user's name is text
        # Publishers ask for TrueType, and for text that can be edited.
        "pdf.fonttype": 42,
        "ps.fonttype": 42,
        "svg.fonttype": "none",
        "svg.hashsalt": "yearclass",
    }


class _Figure(Figure):
    def draw(self, renderer: RendererBase) -> None:
        """A Python user saves it outside our style."""
        with rc_context(_UNHINTED):
            super().draw(renderer)

    def _repr_png_(self) -> bytes:
        """A notebook shows it, whether or not pyplot has been imported."""
        picture = io.BytesIO()
        self.savefig(picture, format="png", dpi=120)
        return picture.getvalue()


def colour(index: int) -> str:
    """Past the palette, hues a golden angle apart."""
    if index < len(COLOURS):
        return COLOURS[index]
    return to_hex(hsv_to_rgb(0.618 * index % 1, 0.85, (0.5, 0.8)[index % 2]))


def line_look(index: int) -> dict[str, Any]:
    """Many colours are hard to tell apart, so each further seven series get other dashes."""
    return {"color": colour(index), "ls": _DASHES[index // len(COLOURS) % len(_DASHES)]}


def marker(index: int) -> str:
    return _MARKERS[index // len(COLOURS) % len(_MARKERS)]


def panels(
    count: int, columns: int = 3, size: tuple[float, float] = (3.2, 2.6), **options: Any
) -> tuple[Figure, list[Axes]]:
    """A figure with `count` panels, each about `size` inches unless the user sets a width."""
    columns = max(min(columns, count), math.isqrt(count // 2), 1)
    width, height = max(size[0] * columns, 6), size[1]
    if given := LOOK.get(Look()).inches:
        narrowest, lowest = _LEAST_SCALES[1 if count > 4 else 0]
        most = max(int(given / (narrowest * size[0])), 1)
        # Where rows mean something, such as one for each model, they break evenly.
        even = [n for n in range(1, min(most, columns) + 1) if not columns % n]
        columns = even[-1] if 2 * even[-1] > min(most, columns) else min(most, columns)
        width, height = given, height * np.clip(given / columns / size[0], lowest, 1.2)
    rows = max(math.ceil(count / columns), 1)
    figure = _Figure((width, height * rows + 0.3), layout="constrained")
    axes = list(figure.subplots(rows, columns, squeeze=False, **options).ravel())
    for unused in axes[count:]:
        unused.remove()
    if options.get("sharex"):
        for last in axes[max(count - columns, 0) : count]:
            last.tick_params(labelbottom=True)
    return figure, axes[:count]


def single(width: float = 6.5, height: float = 3.4) -> tuple[Figure, Axes]:
    figure, (axes,) = panels(1, size=(width, height))
    return figure, axes


def message(text: str) -> Figure:
    """Stands in for a figure that these data cannot give."""
    figure, axes = single(height=0.7)
    say(axes, text)
    return figure


def say(axes: Axes, text: str) -> None:
    axes.axis("off")
    axes.text(0.5, 0.5, text, ha="center", va="center", color=GREY, in_layout=False)


def band(
    axes: Axes, x: Any, estimate: Any, lower: Any, upper: Any, color: str = BLUE, **line: Any
) -> None:
    axes.fill_between(x, lower, upper, color=color, alpha=0.2, linewidth=0)
    axes.plot(x, estimate, color=color, **line)


def whiskers(axes: Axes, x: Any, rows: Any, color: str = BLUE, **points: Any) -> None:
    """Points with vertical intervals, from rows with `estimate`, `lower` and `upper`."""
    axes.vlines(x, rows["lower"], rows["upper"], color=color, linewidth=1.2, gid=INTERVAL)
    points.setdefault("marker", "o")
    axes.plot(x, rows["estimate"], ls="", color=color, **points)


def forest(axes: Axes, y: Any, rows: Any, color: str = BLUE, **points: Any) -> None:
    """As `whiskers`, with horizontal intervals."""
    axes.hlines(y, rows["lower"], rows["upper"], color=color, linewidth=1.2, gid=INTERVAL)
    axes.plot(rows["estimate"], y, "o", color=color, **points)


def whole_numbers(axes: Axes, bins: int = 5) -> None:
    axes.xaxis.set_major_locator(MaxNLocator(bins, integer=True, steps=[1, 2, 5, 10]))


def log_scale(axes: Axes, which: str = "y") -> None:
    """A logarithmic axis with plain numbers, since mathematical text is switched off."""
    for name in which:
        axes.set(**{f"{name}scale": "log"})
        axis = getattr(axes, f"{name}axis")
        low, high = axis.get_data_interval()
        narrow = 0 < high < 60 * max(low, axis.get_minpos())
        axis.set_major_locator(LogLocator(subs=(1, 2, 5) if narrow else (1,)))
        axis.set_major_formatter(FuncFormatter(lambda value, _: f"{value:,.10g}"))
        axis.set_minor_formatter(NullFormatter())
        axis.set_minor_locator(LogLocator(subs=()))


def shared_legend(figure: Figure, axes: Iterable[Axes], columns: int = 4) -> None:
    entries: dict[str, Any] = {}
    for panel in axes:
        handles, labels = panel.get_legend_handles_labels()
        entries |= dict(zip(labels, handles, strict=True))
    if not entries:
        return
    names, room = [LOOK.get(Look()).labels.get(n, n) for n in entries], 0.97 * figure.bbox.width
    for count in range(min(columns, len(names)), 0, -1):
        legend = figure.legend(entries.values(), names, loc="outside upper center", ncols=count)
        if count == 1 or legend.get_window_extent().width <= room:
            break
        legend.remove()
    for text in legend.get_texts():
        wrap(text, 0.8 * room)
    # The first line is allowed for.
    figure.set_figheight(
        figure.get_figheight() + legend.get_window_extent().height / figure.dpi - 0.2
    )


def density_curve(draws: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """A Gaussian kernel density over the central 99% of the draws."""
    low, first, third, high = np.quantile(draws, [0.005, 0.25, 0.75, 0.995])
    width = (third - first) * len(draws) ** -0.2 or 1e-12
    x = np.linspace(low, high, 100)
    kernel = np.exp(-0.5 * ((x[:, None] - draws) / width) ** 2)
    return x, kernel.mean(axis=1) / (width * math.sqrt(2 * math.pi))


def prior_and_posterior(
    axes: Axes, draws: np.ndarray, prior: Callable[[np.ndarray], np.ndarray], scale: float = 1
) -> None:
    """A histogram of the draws under the prior's density, with the axis multiplied by `scale`."""
    low, high = np.quantile(draws, [0.001, 0.999])
    x = np.linspace(low - (high - low) / 4, high + (high - low) / 4, 200)
    axes.hist(
        draws * scale,
        30,
        range=(low * scale, high * scale),
        density=True,
        color="#BBBBBB",
        histtype="stepfilled",
    )
    axes.plot(x * scale, prior(x) / scale, color=BLUE)
    axes.set_yticks([])


def quantile_plot(axes: Axes, residuals: Any) -> None:
    from scipy.special import ndtri

    ordered = np.sort(np.asarray(residuals))
    expected = ndtri((np.arange(len(ordered)) + 0.5) / len(ordered))
    axes.plot(expected, ordered.mean() + ordered.std() * expected, color=GREY, linewidth=1)
    axes.plot(expected, ordered, "o")
    axes.set(xlabel="Normal quantile", ylabel="Residual")
