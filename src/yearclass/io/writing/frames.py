"""Result tables as data frames."""

from pathlib import Path

import pandas as pd

from yearclass.io.writing.atomic import write_text
from yearclass.io.writing.safe_csv import format_csv, restore

# Users' names stay text even when they look like numbers (region 4, site 007).
_NAME_COLUMNS = (
    *("model", "quantity", "species", "region", "site", "stage", "covariate", "series"),
    *("left_out", "parameter"),
)


def write_frame(path: Path, frame: pd.DataFrame) -> None:
    cells = frame.astype(object).where(frame.notna(), None)
    write_text(path, format_csv([frame.columns, *cells.itertuples(index=False)]))


def read_frame(path: Path) -> pd.DataFrame:
    frame = pd.read_csv(
        path, keep_default_na=False, na_values=[""], dtype=dict.fromkeys(_NAME_COLUMNS, str)
    )
    for name in frame.columns:
        if not pd.api.types.is_numeric_dtype(frame[name]):
            frame[name] = frame[name].map(lambda v: restore(v) if isinstance(v, str) else v)
    return frame.rename(columns=restore)
