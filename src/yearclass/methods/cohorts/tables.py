"""The shares and the parameters as tables."""

import numpy as np
import pandas as pd

from yearclass.methods.cohorts.followed import followed
from yearclass.methods.cohorts.measured import measured_stages
from yearclass.methods.cohorts.shares import SHARES
from yearclass.stats.estimates import median_interval, row
from yearclass.stats.posterior import Posterior


def tabulate(data: pd.DataFrame, posterior: Posterior, _: object = None) -> dict[str, pd.DataFrame]:
    classes = followed(data)
    shares = posterior["share"]
    shares = np.column_stack([shares, np.ones(len(shares))])
    most = np.diff(shares, prepend=0).argmax(axis=1)
    stages = pd.DataFrame({"stage": classes.stages, **median_interval(shares)})
    stages["adds_most"] = np.bincount(most, minlength=len(stages)) / len(most)
    stages["converged"] = converged = posterior.converged
    quick = median_interval(np.column_stack([posterior["share_without_trend"], shares[:, -1]]))
    stages["share_without_trend"] = quick["estimate"]
    stages["lower_without_trend"], stages["upper_without_trend"] = quick["lower"], quick["upper"]
    stages["measured"] = measured_stages(classes.unfished())
    estimates = [
        row("cohorts", f"share/{s.stage}", s.estimate, s.lower, s.upper)
        for s in stages[:-1].itertuples()
    ]
    estimates += [
        row("cohorts", name, **median_interval(draws.ravel()))
        for name, draws in sorted(posterior.draws.items())
        if name not in SHARES
    ]
    return {
        "stages": stages.rename(columns={"estimate": "share"}),
        "estimates": pd.DataFrame(estimates).assign(converged=converged),
        "convergence": pd.DataFrame([posterior.convergence.row("cohorts")]),
    }
