"""Step: read the spawning biomass that the fit is to be compared with."""

import pandas as pd

from yearclass.io.recipes import Sources
from yearclass.io.series import Series, make_positive
from yearclass.study.job import Job


def run(job: Job) -> None:
    recipe = job["assessment_ssb"]
    series = make_positive(Sources().series(recipe), "missing", []) if recipe else Series("", {})
    job.write(
        "assessment.csv", pd.DataFrame({"year": series.years, "ssb": series.at(series.years)})
    )
