"""A new study's data/: a copy of each file that a recipe can read, and a plain table of the
rest."""

import json
import re
from collections.abc import Mapping
from pathlib import Path

import pandas as pd

from yearclass.io.assessments.contents import Assessment
from yearclass.io.assessments.parts import SURVEYS
from yearclass.io.assessments.results import SERIES
from yearclass.io.origin import HEADER
from yearclass.io.recipes.at_age import frame_of
from yearclass.io.writing.safe_csv import format_csv


class DataFolder:
    """Each method returns a recipe, and notes the file that it needs."""

    def __init__(self, assessment: Assessment, folder: str = "data") -> None:
        self.of, self.folder = assessment, folder
        self.files: dict[str, Path | str] = {}

    def _keep(self, name: str, contents: Path | str) -> str:
        place = f"{self.folder}/" + re.sub(r"[^\w.-]", "_", name)
        others = {p.casefold() for p, kept in self.files.items() if kept != contents}
        if place.casefold() in others:
            return self._keep(f"other_{name}", contents)
        self.files[place] = contents
        return place

    def _plain(self, name: str, frame: pd.DataFrame) -> str:
        text = frame.dropna(how="all").to_csv(index_label="year", float_format="%.10g")
        return self._keep(f"{name}.csv", text)

    def table(self, part: str) -> str:
        own = self.of.files.get(part)
        place = (
            self._keep(own.name, own) if own else self._plain(part, frame_of(self.of.tables[part]))
        )
        factor = f", factor: {self.of.factors[part]:g}" if part in self.of.factors else ""
        return f"{{file: {place}{factor}}}"

    def survey(self, fleet: str) -> str:
        table = self.of.fleets[fleet]
        plus = ", plus_group: true" if table.plus_age is not None else ""
        if own := self.of.files.get(SURVEYS):
            name = json.dumps(fleet, ensure_ascii=False)
            return f"{{file: {self._keep(own.name, own)}, fleet: {name}{plus}}}"
        return f"{{file: {self._plain(f'survey {fleet}', frame_of(table))}{plus}}}"

    def cv(self, fleet: str) -> str:
        place = self._plain(f"cv {fleet}", self.of.survey_cvs[fleet].to_frame("cv"))
        return f"{{file: {place}, column: cv}}"

    def biomass(self, name: str) -> str:
        place = self._plain(f"biomass {name}", self.of.biomass[name].by_year.to_frame("index"))
        return f"{{file: {place}, column: index}}"

    def zero_group(self, fleet: str) -> str:
        counts = frame_of(self.of.fleets[fleet])[0].to_frame("index")
        return f"{{file: {self._plain('zero_group', counts)}, column: index}}"

    def state(self, key: str) -> str:
        """One of the tables of the stock at age."""
        assert self.of.results and self.of.results.states
        table = self.of.results.states.tables[key]
        name = key if key in ("fishing", "numbers") else f"{key} at age"
        return f"{{file: {self._plain(name, table.where(table >= 0))}}}"

    def reported_catch(self, by_year: pd.Series) -> str:
        return (
            f"{{file: {self._plain('reported_catch', by_year.to_frame('catch'))}, column: catch}}"
        )

    def covariance(self) -> str:
        assert self.of.results and self.of.results.states
        matrix = self.of.results.states.covariance
        assert matrix is not None
        text = matrix.to_csv(index_label="age", float_format="%.10g")
        return f"{{file: {self._keep('covariance.csv', text)}}}"

    def origin(self, rows: Mapping[str, str]) -> str:
        return f"{{file: {self._keep('origin.csv', format_csv([HEADER, *rows.items()]))}}}"

    def peels(self) -> str | None:
        """Their file's place. Each is dated as far before the assessment as it ends before it."""
        assert self.of.results
        full, year = self.of.results, self.of.assessment_year
        peels = {
            year - (full.last_year - peel.last_year): peel.by_year.reindex(
                columns=["recruits", "ssb"]
            )
            for peel in full.peels
            if peel.last_year < full.last_year and peel.age == full.age
        }
        if not peels:
            return None
        table = pd.concat(peels, names=["assessment_year", "year"]).sort_index()
        text = table.rename(columns={"ssb": "spawners"}).to_csv(float_format="%.10g")
        return self._keep("earlier_recruitment.csv", text)

    def classes(self, recruits: pd.Series) -> str:
        place = self._plain("recruits_by_class", recruits.to_frame("recruits"))
        return f"{{file: {place}, column: recruits}}"

    def result(self, column: str) -> str:
        assert self.of.results
        table = self.of.results.by_year.filter(SERIES)
        table = table.dropna(how="all", subset=table.columns.difference(["assumed"]))
        return f"{{file: {self._plain('summary', table)}, column: {column}}}"
