"""The results of the Beaufort Assessment Model, from its report for R (.rdat)."""

import pandas as pd

from yearclass.io.assessments.choice import Choice
from yearclass.io.assessments.contents import Assessment
from yearclass.io.assessments.r_files import laid_out_by
from yearclass.io.assessments.results import Results
from yearclass.io.formats.r_objects import numbers
from yearclass.io.formats.r_text import parse_r_text
from yearclass.io.formats.text import decode
from yearclass.io.units import unit_named


def read_bam(choice: Choice) -> Assessment | None:
    reports = [
        p for p in choice.files if p.suffix.lower() == ".rdat" and b"t.series" in p.read_bytes()
    ]
    if not (path := choice.one(reports, "the BAM report")):
        return None
    report = parse_r_text(decode(path.read_bytes(), str(path)), str(path)).elements
    with laid_out_by(path, "BAM"):
        series = {name: numbers(own) for name, own in report["t.series"].elements.items()}
        said = {name: str(own.values[0]) for name, own in report["info"].elements.items()}
        last = int(numbers(report["parms"].elements["endyr"])[0])
        by_year = pd.DataFrame(series, series["year"].astype(int)).loc[:last]
        results = Results(
            choice.short(path),
            by_year.rename(columns={"SSB": "ssb"})[["recruits", "ssb"]].where(lambda own: own >= 0),
            int(report["N.age"].attribute("dimnames")[1].values[0]),
            unit_named(said.get("units.rec")),
            said.get("species"),
            last,
            no_states="BAM's stock at age is not read.",
        )
    if "logR.dev" in by_year:
        results.set_aside(by_year.index[by_year["logR.dev"] == 0], "on the model's own curve")
    return Assessment(choice.folder, "BAM", results=results)
