"""Saving a rule's figures, and their captions for the report."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import matplotlib

from yearclass.figures.look import Look
from yearclass.figures.plate import Plate, Plates, finished
from yearclass.figures.style import style
from yearclass.io.writing.atomic import atomic
from yearclass.steps.results import Only, Results
from yearclass.study.rule import Rule

# Without a date, the same figure is the same file.
_OPTIONS: dict[str, dict[str, Any]] = {
    "pdf": {"metadata": {"CreationDate": None}},
    "svg": {"metadata": {"Date": None}},
    "tiff": {"pil_kwargs": {"compression": "tiff_lzw"}},
}


def save_figures(rule: Rule, plates: Callable[[Results], Plates]) -> None:
    """Each is drawn from the results that it declares, so that it can be asked for alone."""
    needs = rule.params["figures"]
    captions = {
        name: save_figure(rule, name, plates(Only(rule.__getitem__, needs[name]))[name])
        for name in plates(Only(rule.__getitem__, ()))
        if name in needs
    }
    if "captions" in rule.output:
        rule.write({"captions": captions})


def save_figure(rule: Rule, name: str, draw: Callable[[], Plate]) -> str:
    """Returns the caption."""
    return save_plate(rule, draw, [path for path in rule.output["figures"] if path.stem == name])


def save_plate(rule: Rule, draw: Callable[[], Plate], paths: list[Path]) -> str:
    look = Look(**rule.params["look"])
    plate = finished(draw, rule.labels, look)
    for path in paths:
        kind = path.suffix[1:]
        with atomic(path) as scratch, matplotlib.rc_context(style(look)):
            plate.figure.savefig(scratch, format=kind, dpi=look.dpi, **_OPTIONS.get(kind, {}))
    return plate.caption
