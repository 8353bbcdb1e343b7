"""Read the spawning biomass that the fit is to be compared with."""

import pandas as pd

from yearclass.io.recipes import Sources
from yearclass.io.series import Series, make_positive
from yearclass.study.running import running

with running(snakemake, __file__) as job:
    recipe = job["assessment_ssb"]
    series = make_positive(Sources().series(recipe), "missing", []) if recipe else Series("", {})
    job.write("assessment", pd.DataFrame({"year": series.years, "ssb": series.at(series.years)}))
