"""Numbers of fish on an axis, for results that are saved as natural logs."""

from typing import Any

import numpy as np
import pandas as pd

_LOGGED = ("observed", "fitted", "estimate", "lower", "upper")


def readable_scale(values: Any, name: str) -> tuple[float, str]:
    """A divisor that spares the axis long rows of zeros, and the label that says so."""
    if np.nanmedian(values) >= 1e7:
        return 1e6, f"{name} (millions)"
    return 1, name


def unlogged(rows: pd.DataFrame, divisor: float = 1) -> pd.DataFrame:
    return rows.assign(**{name: np.exp(rows[name]) / divisor for name in _LOGGED if name in rows})
