"""Simulating a year class through all the stages, from its first abundance and the covariates."""

import numpy as np
import pandas as pd

from yearclass.stage_survival.data import DENSITY
from yearclass.stage_survival.models import Model
from yearclass.stage_survival.spec import Spec
from yearclass.stats.estimates import mean_interval


def simulate_chain(
    table: pd.DataFrame, stages: list[tuple[Spec, Model]], replicates: int, rng: np.random.Generator
) -> pd.DataFrame:
    """Each stage starts from the last one's simulated log survivors, plus a resampled residual."""
    first = table[table.stage == stages[0][0].name].dropna(subset="entering")
    years, frames = first.year_class.to_numpy(), []
    state = np.tile(np.log(first.entering.to_numpy(float)), (replicates, 1))
    used = table.year_class[table.fitted]
    for spec, model in stages:
        rows = table[table.stage == spec.name].set_index("year_class").reindex(years)
        known = rows[spec.covariates].notna().all(axis=1).to_numpy()
        rows, years, state = rows[known], years[known], state[:, known]
        variables = {
            name: np.tile(rows[name].to_numpy(float), replicates) for name in spec.covariates
        }
        survival = model.predict({DENSITY: state.ravel(), **variables}).reshape(state.shape)
        state = state + survival + rng.choice(model.fit.residuals, state.shape)
        frames.append(
            pd.DataFrame(
                {
                    "stage": spec.name,
                    "year_class": years,
                    "independent": (years < used.min()) | (years > used.max()),
                    "observed": np.log(rows.survivors.to_numpy(float)),
                    **mean_interval(state),
                }
            )
        )
    return pd.concat(frames)


def chain_skill(chain: pd.DataFrame) -> pd.DataFrame:
    """R² (the squared correlation, as in the paper) in the fitted period, and error outside it."""
    rows = []
    for (stage, model), own in chain.dropna(subset="observed").groupby(
        ["stage", "model"], sort=False
    ):
        inside, outside = own[~own.independent], own[own.independent]
        rmse = np.sqrt(((outside.estimate - outside.observed) ** 2).mean())
        rows.append([stage, model, inside.estimate.corr(inside.observed) ** 2, len(outside), rmse])
    return pd.DataFrame(
        rows, columns=["stage", "model", "r2", "independent_years", "independent_rmse"]
    )
