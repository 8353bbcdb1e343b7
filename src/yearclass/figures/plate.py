"""A figure with its caption, and the stamps that say what it rests on."""

from collections.abc import Callable, Mapping, Sequence
from string import ascii_lowercase
from typing import NamedTuple

import matplotlib
import numpy as np
from matplotlib.figure import Figure

from yearclass.figures.fitting_text import lay_out, wrap
from yearclass.figures.look import LOOK, Look
from yearclass.figures.style import INTERVAL, RED, style


class Plate(NamedTuple):
    figure: Figure
    caption: str
    unconverged: Sequence[str] = ()
    """The fits in it that failed the convergence check, in a reader's words."""


Plates = Mapping[str, Callable[[], Plate]]
"""By name. Each reads its results only when it is drawn."""

_RUNS_OFF = " An arrowhead marks an interval that runs off its panel."


def finished(draw: Callable[[], Plate], labels: Sequence[str], look: Look) -> Plate:
    """Drawn in our style, stamped and laid out. The user's own Matplotlib settings are kept."""
    before = LOOK.set(look)
    try:
        with matplotlib.rc_context(style(look)):
            plate = draw()
            _relabel(plate.figure, look.labels)
            _letter(plate.figure)
            _stamp(plate, labels)
            marked = _mark_cut_intervals(plate.figure)
            lay_out(plate.figure)
    finally:
        LOOK.reset(before)
    return plate._replace(caption=plate.caption + _RUNS_OFF) if marked else plate


def _relabel(figure: Figure, labels: Mapping[str, str]) -> None:
    texts = [text for a in figure.axes for text in (a.title, a.xaxis.label, a.yaxis.label)]
    for text in (*figure.texts, *texts):
        text.set_text(labels.get(text.get_text().replace("\n", " "), text.get_text()))


def _letter(figure: Figure) -> None:
    """So that a manuscript can refer to each panel. A colour bar is none."""
    panels = [axes for axes in figure.axes if axes.axison and axes.get_label() != "<colorbar>"]
    panels = [*{axes.get_subplotspec(): axes for axes in reversed(panels)}.values()][::-1]
    if 1 < len(panels) <= len(ascii_lowercase):
        for letter, axes in zip(ascii_lowercase, panels, strict=False):
            axes.title.set_text(f"({letter}) {axes.get_title()}".strip())


def _stamp(plate: Plate, labels: Sequence[str]) -> None:
    figure, stamps = plate.figure, [label.upper() for label in labels]
    if plate.unconverged:
        fits = [*dict.fromkeys(plate.unconverged)]
        others = " and others" if len(fits) > 2 else ""
        stamps.append(f"NOT CONVERGED: {'; '.join(fits[:2])}{others}")
    if not stamps:
        return
    if figure.legends:  # the layout would put a title on top of the legend
        figure.legends[0].set_title("  |  ".join(stamps))
        title = figure.legends[0].get_title()
    else:
        title = figure.suptitle("  |  ".join(stamps))
    title.set(color=RED, weight="bold", size="medium", multialignment="center")
    wrap(title, 0.9 * figure.bbox.width)


def _mark_cut_intervals(figure: Figure) -> bool:
    marked = False
    for axes in figure.axes:
        limits = np.array([axes.get_xlim(), axes.get_ylim()])
        low, high = limits.min(axis=1), limits.max(axis=1)
        for lines in (lines for lines in axes.collections if lines.get_gid() == INTERVAL):
            ends = np.vstack([path.vertices for path in lines.get_paths()] or [low])
            for beyond, markers in ((ends < low, "<v"), (ends > high, ">^")):
                for cut, marker in zip(beyond.T, markers, strict=True):
                    if cut.any():
                        x, y = np.clip(ends[cut], low, high).T
                        (head,) = axes.plot(x, y, marker, scalex=False, scaley=False, ms=5)
                        head.set(color=lines.get_edgecolor()[0], clip_on=False)
                        marked = True
    return marked
