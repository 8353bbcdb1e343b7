"""Format 1, which the versions before 1.0.0 wrote. No other module knows it.

Configs are migrated as they are loaded, and results as they are opened. The stored files do not
change. An archive, and a folder under previous/, are a config with its data and results.
"""

import copy
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from yearclass import FORMAT
from yearclass.claims.outline import Outline
from yearclass.claims.saved import Saved
from yearclass.errors import InputError
from yearclass.io.writing.atomic import read_json

_RENAMED = {
    "buffering": {"shards": "batches"},
    "forecast": {"hindcast_years": "first_fit_years"},
    "life_cycle": {"bootstrap_replicates": "interval_replicates"},
    "stage_survival": {"permutations": "test_replicates", "line_replicates": "interval_replicates"},
}
_RENAMED_IN_STAGES = {"offset": "age"}
_LIFE_CYCLE = (
    "the defaults follow from your data. Before version 1.0.0 they were the paper's, for Northeast "
    "Arctic cod; `preset: paper` gives those"
)
_OPENING = {"buffering": slice(1, 2), "cohorts": slice(1), "forecast": slice(2)}
"""The paragraphs of the answer that stand in for a headline."""
_UNTESTED = "These results have no verdicts, so their findings are untested. Run the study again."


def migrate_config(config: Mapping[str, Any], source: str) -> tuple[dict[str, Any], list[str]]:
    """The config in the present format, and what its user should edit.

    One that names no format is of format 1. A default that has since been corrected is not put
    back, and anything malformed is left for the schema to explain.
    """
    migrated = copy.deepcopy(dict(config))
    edits: list[str] = []
    if config.get("format", 1) != 1:
        return migrated, []
    for name, analysis in _mappings(migrated.get("analyses")):
        where, method = f"{source}, at analyses > {name}", str(analysis.get("method"))
        edits += _rename(analysis, _RENAMED.get(method, {}), where)
        if method == "stage_survival":
            for stage, own in _mappings(analysis.get("stages")):
                edits += _rename(own, _RENAMED_IN_STAGES, f"{where} > stages > {stage}")
        elif method == "cohorts" and analysis.get("model") in ("full", "basic"):
            del analysis["model"]
            edits.append(f"{where}: remove `model`. The full model is always used.")
        elif method == "life_cycle" and not {"preset", "early_survival"} & analysis.keys():
            edits.append(f"{where}: {_LIFE_CYCLE}.")
    if edits:
        edits.append(f"The run goes on. Write `format: {FORMAT}` in {source} to end these notes.")
    return migrated | {"format": FORMAT}, edits


def _mappings(named: Any) -> Iterator[tuple[str, dict[str, Any]]]:
    """Each is made a copy, since YAML's aliases let several names stand for one mapping."""
    for name, value in named.items() if isinstance(named, dict) else ():
        if isinstance(value, dict):
            named[name] = dict(value)
            yield name, named[name]


def _rename(settings: dict[str, Any], names: Mapping[str, str], where: str) -> Iterator[str]:
    for old, new in names.items():
        if old in settings:
            value = settings.pop(old)
            if settings.setdefault(new, value) != value:
                raise InputError(f"{where}: `{old}` is the former name of `{new}`. Remove `{old}`.")
            yield f"{where}: write `{new}` for `{old}`."


def open_results(folder: Path) -> tuple[Saved, Outline]:
    """A finished analysis's results and their outline, from any format."""
    provenance = read_json(folder / "provenance.json")
    if provenance["format_version"] != 1:
        return Saved(folder, provenance), Outline.restore(read_json(folder / "outline.json"))
    saved = _FirstFormat(folder, provenance)
    # Today's methods paragraph would describe steps that these results did not take.
    methods = "The methods are described in the report that was written with these results."
    return saved, Outline(methods, references=[], key_figures=[], has_claims=saved.has_claims)


@dataclass(frozen=True)
class _FirstFormat(Saved):
    """The first two releases did not always save a headline, and the first had no verdicts."""

    @property
    def has_claims(self) -> bool:
        return self.provenance["method"] != "buffering" and "for_each" not in self.settings

    @cached_property
    def findings(self) -> dict[str, Any]:
        absent: dict[str, Any] = {"paper": [], "headline": None, "without_support": None}
        absent |= {"trust": "", "brief": []}
        findings = absent | read_json(self.folder / "findings.json")
        if self.has_claims and not self.table("verdicts"):
            findings["headline"] = _UNTESTED
        elif not findings["headline"] and self.provenance["method"] in _OPENING:
            findings["headline"] = " ".join(findings["answer"][_OPENING[self.provenance["method"]]])
        return findings
