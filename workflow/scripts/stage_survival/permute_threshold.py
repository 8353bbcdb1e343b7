"""Is one stage's gain in GCV from a threshold real, and how firmly is its line placed?"""

import numpy as np
import pandas as pd

from yearclass.stage_survival.data import Cases
from yearclass.stage_survival.spec import Spec
from yearclass.stage_survival.threshold_test import bootstrap_lines, permutation_gains
from yearclass.study.running import running

with running(snakemake, __file__) as job:
    spec = Spec(**job["spec"])
    cases = Cases.of(job.read("data"), spec)
    gains = permutation_gains(cases, spec, job["permutations"], job.rng(spec.name, "test"))
    job.write("permutations", pd.DataFrame({"observed": np.arange(len(gains)) == 0, "gain": gains}))
    job.write(
        "lines", bootstrap_lines(cases, spec, job["line_replicates"], job.rng(spec.name, "lines"))
    )
