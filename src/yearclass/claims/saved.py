"""An analysis's saved results, as the report reads them."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from yearclass.io.checksum import sha256_of
from yearclass.io.writing.atomic import read_json
from yearclass.io.writing.safe_csv import read_records, records_of

MARKER = "OUT_OF_DATE.txt"
ADVISED_BY = "advised_by"
"""Among a `cohorts` analysis's settings: the analysis whose forecast of that stock is shown."""
"""Stands in an analysis's folder from the start of a rerun until its successful end."""


def package_of(analysis: Mapping[str, Any]) -> str:
    """The package that speaks for an analysis with these settings."""
    return "stocks" if "for_each" in analysis else str(analysis["method"])


@dataclass(frozen=True)
class Saved:
    folder: Path
    provenance: dict[str, Any]

    @property
    def settings(self) -> dict[str, Any]:
        return dict(self.provenance["settings"])

    @property
    def stamp(self) -> str:
        """What stands before its findings, if they are simulated or a preview."""
        return "".join(f"{label.capitalize()}. " for label in self.provenance["labels"])

    @cached_property
    def findings(self) -> dict[str, Any]:
        return dict(read_json(self.folder / "findings.json"))

    @cached_property
    def noticed(self) -> dict[str, list[str]]:
        """The notes and warnings on the data."""
        return dict(read_json(self.folder / "input_notes.json"))

    def table(self, name: str) -> list[dict[str, str]]:
        """Empty if the analysis has no such table."""
        path = self.folder / "tables" / f"{name}.csv"
        return read_records(path) if path.exists() else []

    @cached_property
    def verdicts(self) -> list[dict[str, str]]:
        """Those that had data."""
        return [row for row in self.table("verdicts") if row.get("has_data") != "False"]

    @cached_property
    def fitted(self) -> list[dict[str, str]]:
        return read_records(self.folder / "input.csv")

    def is_current(self, target: str, fit: str) -> bool:
        """Whether a result made on request exists, and rests on this fit as it is today."""
        record = self.folder / ".records" / f"{target}.json"
        if not (record.exists() and (self.folder / "figures" / f"{target}.png").exists()):
            return False
        return sha256_of(self.folder / fit) in read_json(record)["inputs"].values()


@dataclass(frozen=True)
class SavedStock(Saved):
    """One of many stocks, from its line in a batch's file and its entry in the listing."""

    record: Mapping[str, Any]
    entry: Mapping[str, Any]

    @cached_property
    def findings(self) -> dict[str, Any]:
        return dict(self.record["findings"])

    @cached_property
    def noticed(self) -> dict[str, list[str]]:
        return {key: self.entry[key] for key in ("notes", "warnings")}

    def table(self, name: str) -> list[dict[str, str]]:
        return records_of(self.record["tables"][name]) if name in self.record["tables"] else []

    @cached_property
    def fitted(self) -> list[dict[str, str]]:
        return self.table("data")
