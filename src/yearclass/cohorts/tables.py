"""The shares and the parameters as tables."""

import numpy as np
import pandas as pd

from yearclass.cohorts.data import Classes
from yearclass.stats.estimates import median_interval, row
from yearclass.stats.posterior import Posterior


def tabulate(classes: Classes, posterior: Posterior) -> dict[str, pd.DataFrame]:
    shares = posterior.draws["share"].reshape(-1, len(classes.stages) - 1)
    shares = np.column_stack([shares, np.ones(len(shares))])
    most = np.diff(shares, prepend=0).argmax(axis=1)
    stages = pd.DataFrame({"stage": classes.stages, **median_interval(shares)})
    stages["adds_most"] = np.bincount(most, minlength=len(stages)) / len(most)
    estimates = [
        row("cohorts", f"share/{s.stage}", s.estimate, s.lower, s.upper)
        for s in stages[:-1].itertuples()
    ]
    estimates += [
        row("cohorts", name, **median_interval(draws.ravel()))
        for name, draws in sorted(posterior.draws.items())
        if name != "share"
    ]
    converged = posterior.convergence.converged
    return {
        "stages": stages.rename(columns={"estimate": "share"}).assign(converged=converged),
        "estimates": pd.DataFrame(estimates).assign(converged=converged),
        "convergence": pd.DataFrame([posterior.convergence.row("cohorts")]),
    }
