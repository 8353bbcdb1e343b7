"""The regions' full names, where the region table has them, in place of their short ones."""

from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import Any

import pandas as pd

from yearclass.steps.results import Results


def full_names(scaling: Iterable[Mapping[Any, Any]]) -> dict[str, str]:
    """Also as they stand in the names of the fits without a region."""
    named = {
        r["region"]: r["name"] for r in scaling if isinstance(r.get("name"), str) and r["name"]
    }
    return named | {f"without {short}": f"without {full}" for short, full in named.items()}


class Named:
    """The results, for figures and sentences."""

    def __init__(self, results: Results) -> None:
        self._results = results

    @cached_property
    def names(self) -> dict[str, str]:
        return full_names(self._results["scaling"].to_dict("records"))

    def __getitem__(self, name: str) -> Any:
        found = self._results[name]
        if not isinstance(found, pd.DataFrame):
            return found
        return found.replace(
            {key: self.names for key in ("region", "case") if key in found and self.names}
        )
