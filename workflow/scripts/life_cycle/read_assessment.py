"""Read the spawning biomass that the fit is to be compared with."""

import pandas as pd

from yearclass.io.recipes.series import Series, make_positive
from yearclass.io.recipes.sources import Sources
from yearclass.study.running import running

with running(snakemake, __file__) as job:
    sources = Sources()
    recipe = job["assessment_ssb"]
    series = (
        make_positive(sources.series(recipe), "missing", sources.notes)
        if recipe
        else Series("", {})
    )
    job.write("assessment", pd.DataFrame({"year": series.years, "ssb": series.at(series.years)}))
    job.write_json("assessment_notes", [*dict.fromkeys(sources.notes + sources.warnings)])
