"""What is wrong with a figure's text, as a reader would see it."""

import re
from itertools import combinations

from matplotlib.colors import to_hex
from matplotlib.lines import Line2D

# Such as food_next, shepherd/refit, h3.3 and tgam.
CODE_NAME = re.compile(r"[a-z0-9]_[a-z]|[a-z]{3}/[a-z]{3}|\b[hu]\d\.\d|\b[ct]?gam\b")


def _texts(figure):
    yield from figure.texts
    for legend in filter(None, [*figure.legends, *(axes.get_legend() for axes in figure.axes)]):
        yield from (legend.get_title(), *legend.get_texts())
    for axes in figure.axes:
        yield axes.title
        if not axes.axison:
            yield from axes.texts
            continue
        for axis in (axes.xaxis, axes.yaxis):
            low, high = sorted(axis.get_view_interval())
            yield from (axis.label, axis.offsetText)
            for place, tick in zip(axis.get_majorticklocs(), axis.get_major_ticks(), strict=False):
                if low <= place <= high:
                    yield from (tick.label1, tick.label2)


def problems(figure):
    figure.draw_without_rendering()
    # A text's box has a margin, which may touch its neighbour's.
    boxes = [
        (text.get_text(), text.get_window_extent().padded(-1))
        for text in _texts(figure)
        if text.get_visible() and text.get_text()
    ]
    found = [
        f"clipped: {text}"
        for text, box in boxes
        if not (figure.bbox.contains(box.x0, box.y0) and figure.bbox.contains(box.x1, box.y1))
    ]
    found += [
        f"overprinted: {a} and {b}" for (a, x), (b, y) in combinations(boxes, 2) if x.overlaps(y)
    ]
    looks = [
        (to_hex(line.get_color()), line.get_linestyle(), line.get_marker(), line.get_lw())
        for legend in figure.legends
        for line in legend.legend_handles
        if isinstance(line, Line2D)
        and (line.get_linestyle(), line.get_marker()) != ("None", "None")
    ]
    if len(set(looks)) < len(looks):
        found.append("two series share a look")
    return found + [f"code name: {text}" for text, _ in boxes if CODE_NAME.search(text)]
