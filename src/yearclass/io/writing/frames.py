"""Result tables as data frames."""

import io
from collections.abc import Sequence
from pathlib import Path

import pandas as pd

from yearclass.io.writing.atomic import write_text
from yearclass.io.writing.safe_csv import format_csv, restore

# Users' names stay text even when they look like numbers (region 4, site 007).
_NAME_COLUMNS = (
    *("model", "quantity", "species", "region", "site", "stage", "covariate", "series"),
    *("left_out", "parameter", "group", "acts_at", "stock"),
)


def labelled(frame: pd.DataFrame, labels: Sequence[str]) -> pd.DataFrame:
    """A table from simulated data or a preview says so in every row."""
    return frame.assign(label="; ".join(labels)) if labels else frame


def frame_text(frame: pd.DataFrame) -> str:
    cells = frame.astype(object).where(frame.notna(), None).to_numpy().tolist()
    return format_csv([frame.columns, *cells])


def write_frame(path: Path, frame: pd.DataFrame) -> None:
    write_text(path, frame_text(frame))


def as_saved(frame: pd.DataFrame) -> pd.DataFrame:
    """The table as its file would give it back: with the same rounding, types and row numbers."""
    return frame_of_text(frame_text(frame))


def frame_of_text(text: str) -> pd.DataFrame:
    names = dict.fromkeys(_NAME_COLUMNS, str)
    frame = pd.read_csv(
        io.StringIO(text, newline=""), keep_default_na=False, na_values=[""], dtype=names
    )
    if "'" not in text:  # no cell was protected
        return frame
    for name in frame.columns:
        if not pd.api.types.is_numeric_dtype(frame[name]):
            frame[name] = frame[name].map(lambda v: restore(v) if isinstance(v, str) else v)
    return frame.rename(columns=restore)


def read_frame(path: Path) -> pd.DataFrame:
    return frame_of_text(path.read_bytes().decode())
