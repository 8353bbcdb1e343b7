"""What the blocks of a new study's config share: the assessment, its files, and what is assumed."""

import json

import pandas as pd
import yaml

from yearclass import FORMAT
from yearclass.commands.data_folder import DataFolder
from yearclass.io.assessments.contents import Assessment
from yearclass.io.assessments.parts import SURVEYS
from yearclass.study.in_memory import in_memory
from yearclass.study.load import ORIGIN, study_of

LEAST_YEARS = 10
"""Of a survey."""


def quoted(name: str) -> str:
    """As YAML reads text, whatever is in it."""
    return json.dumps(name, ensure_ascii=False)


class Draft:
    def __init__(self, assessment: Assessment, stock: str = "", folder: str = "data") -> None:
        self.of, self.data = assessment, DataFolder(assessment, folder)
        self.stock = stock or assessment.stock
        self.assumed = ["A zero is a count too small to see, unless the data show no survey then."]
        self.left_out: list[str] = []

    @property
    def has_spawners(self) -> bool:
        results = self.of.results
        return bool(results and "ssb" in results.by_year and (results.by_year.ssb > 0).any())

    def input_table(self, block: list[str]) -> pd.DataFrame:
        """As a run would make it from this block, whose recipes read plain tables alone."""
        analyses = yaml.safe_load("\n".join(block))
        held = {place: text for place, text in self.data.files.items() if isinstance(text, str)}
        study = study_of({ORIGIN: "config.yaml", "format": FORMAT, "analyses": analyses})
        return in_memory(study, next(iter(analyses)), held)["data"]

    def opening(self, method: str, title: str) -> list[str]:
        return [
            f"  {method}:",
            f"    method: {method}",
            f"    title: {title}",
            f"    stock: {quoted(self.stock)}",
        ]

    def offset(self) -> str:
        if self.of.facts.offset is None:
            return "    # offset: 1 # for autumn spawners aged by winter rings"
        return f"    offset: {self.of.facts.offset}"

    def name(self, fleet: str) -> str:
        # These names mean something else in one method or the other.
        taken = fleet in ("landings", "eggs", "larvae", "zero_group", "recruits", "start")
        return quoted(f"{fleet} survey" if taken else fleet)

    def survey(self, fleet: str) -> list[str]:
        lines = [f"      {self.name(fleet)}:", f"        index: {self.data.survey(fleet)}"]
        if SURVEYS not in self.of.files:
            lines.append(f"        timing: {self.of.fleets[fleet].timing:.3g}")
        return lines
