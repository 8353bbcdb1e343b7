"""From a function's arguments to a config."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from yearclass.errors import InputError

Folder: TypeAlias = str | Path
Options: TypeAlias = Mapping[str, Any]
Series: TypeAlias = pd.Series | Options
Table: TypeAlias = pd.DataFrame | Options
Numbers: TypeAlias = Sequence[float] | np.ndarray
_YEARS = (1000, 2999)
STUDY_KEYS = ("seed", "preview", "simulated", "stan")
Keep = Callable[[tuple[str, ...], str], str]
"""Takes a table's place among the settings and its CSV, and gives the name to read it by."""


@dataclass(frozen=True, repr=False)
class _Unset:
    """Leaves a setting to the schema, and shows in `help()` what that will do."""

    words: str

    def __repr__(self) -> str:
        return f"<{self.words}>"


REQUIRED: Any = _Unset("required")
DEFAULT: Any = _Unset("default")


def config_of(method: str, settings: Mapping[str, Any], keep: Keep) -> dict[str, Any]:
    given = {k: v for k, v in settings.items() if v is not None and not isinstance(v, _Unset)}
    own = _plain(given, keep, ())
    config = {key: own.pop(key) for key in STUDY_KEYS if key in own}
    return config | {"analyses": {method: {"method": method, **own}}}


def _plain(value: Any, keep: Keep, keys: tuple[str, ...]) -> Any:
    """Settings as JSON can hold them."""
    if isinstance(value, pd.Series):
        # A lone driver has no other name than its own.
        column = str(value.name or "driver") if "covariates" in keys[-2:] else "value"
        table = _by_year(value, keys).rename(column).reset_index()
        return _plain({"file": table, "column": column}, keep, keys)
    if isinstance(value, pd.DataFrame):
        if not any(value.index.names) and "year" not in value and _holds_years(value.index):
            value = value.rename_axis("year")
        name = keep(keys, value.to_csv(index=any(value.index.names)))
        return name if keys[-1] == "file" else {"file": name}
    if isinstance(value, Mapping):
        return {str(key): _plain(item, keep, (*keys, str(key))) for key, item in value.items()}
    if isinstance(value, list | tuple | range | np.ndarray):
        return [_plain(item, keep, (*keys, str(i))) for i, item in enumerate(value)]
    if isinstance(value, str | Path) and keys[-1] == "file":
        return str(Path(value).expanduser().resolve())
    return value.item() if isinstance(value, np.generic) else value


def _holds_years(index: pd.Index) -> bool:
    """And not row numbers, which a long table may also have in the thousands."""
    if not pd.api.types.is_numeric_dtype(index) or index.empty:
        return False
    return bool(_YEARS[0] <= index.min() <= index.max() <= _YEARS[1])


def _by_year(series: pd.Series, keys: tuple[str, ...]) -> pd.Series:
    index, where = series.index, f"At {' > '.join(keys)}"
    if index.nlevels > 1:
        raise InputError(
            f"{where}: this Series has an index of {index.nlevels} levels. Index it by year alone. "
            "For several stocks, give a DataFrame and `for_each`."
        )
    if index.name is None and pd.api.types.is_numeric_dtype(index) and index.min() < _YEARS[0]:
        raise InputError(
            f"{where}: this Series is indexed by row numbers, from {index.min()}. Index it by "
            "year, as in `table.set_index('year')`."
        )
    return series.rename_axis("year")
