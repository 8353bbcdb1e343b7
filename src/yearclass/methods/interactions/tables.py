"""Gather every species' fits into the paper's tables."""

from typing import Any

import numpy as np
import pandas as pd
from scipy import stats

from yearclass.methods.interactions.effects import describe, regional
from yearclass.methods.interactions.families import families_of, fits_of, of_full_models
from yearclass.methods.interactions.variants import COEFFICIENTS, REGIONAL_MODELS, pairs
from yearclass.names import slug
from yearclass.stats.convergence import CONVERGENCE_COLUMNS
from yearclass.stats.estimates import row
from yearclass.stats.model_comparison import total_error
from yearclass.stats.posterior import Posterior
from yearclass.steps.results import Results

_EFFECT = ["estimate", "lower", "upper", "sd", "p_negative", "mc_error", "converged"]


def tabulate(results: Results) -> dict[str, pd.DataFrame]:
    data = results["data"]
    models, effects, estimates, robustness, errors = [], [], [], [], []
    for species, rows in data.groupby("species", sort=False):
        models.append(_model_table(results, species))
        fits = fits_of(results, species)
        for name in filter(fits.__contains__, REGIONAL_MODELS):
            found = regional(fits[name], list(rows.region.unique()))
            effects += [{"species": species, "model": name, **effect} for effect in found]
            estimates += _estimates(f"{species}/{name}", fits[name], found)
        robustness += results[f"refits/{slug(species)}"].values()
        errors.append(results[f"errors/{slug(species)}"])
    compared, by_region, error = pd.concat(models), pd.DataFrame(effects), pd.concat(errors)
    columns = ["species", "case", "left_out", *_EFFECT]
    robust = pd.concat(robustness) if robustness else pd.DataFrame(columns=columns)
    named = compared.assign(model=compared.species + "/" + compared.model)
    estimates += [
        row(m.model, quantity, getattr(m, quantity), converged=m.converged)
        for m in named.itertuples()
        for quantity in ("mean_deviance", "pd", "delta_dic")
    ]
    return {
        "estimates": pd.DataFrame(estimates),
        "model_comparison": compared.drop(columns=CONVERGENCE_COLUMNS[2:]),
        "regional_interactions": by_region,
        "robustness": robust[columns],
        "measurement_error": error[["species", "model", "cv", "region", *_EFFECT]],
        "gradients": _gradients(of_full_models(by_region), results["regions"]),
        "convergence": pd.concat([named, *robustness, error])[CONVERGENCE_COLUMNS].drop_duplicates(
            "model"
        ),
    }


def _model_table(results: Results, species: str) -> pd.DataFrame:
    """The paper's Table 2, with PSIS-LOO beside DIC."""
    families = [family for family in families_of(results, species) if family]
    table = pd.concat([family["criteria"] for family in families], ignore_index=True)
    elpd = pd.concat([family["pointwise_elpd"] for family in families], axis=1)
    shortfall = elpd.sub(elpd[elpd.sum().idxmax()], axis=0)
    table.insert(0, "species", species)
    after_dic = list(table.columns).index("dic") + 1
    added = {
        "delta_dic": table.dic - table.dic.min(),
        "elpd_loo": elpd.sum().to_numpy(),
        "elpd_se": elpd.apply(total_error).to_numpy(),
        "delta_elpd": shortfall.sum().to_numpy(),
        "delta_elpd_se": shortfall.apply(total_error).to_numpy(),
    }
    for offset, (name, values) in enumerate(added.items()):
        table.insert(after_dic + offset, name, values)
    return table


def _estimates(
    model: str, posterior: Posterior, effects: list[dict[str, Any]]
) -> list[dict[str, Any]]:
    quantities: dict[str, dict[str, Any]] = {}
    if "overall" in posterior:
        draws = {
            f"overall_{c}": posterior.draws["overall"][..., k] for k, c in enumerate(COEFFICIENTS)
        }
        draws["interaction_spread"] = posterior.draws["spread"][..., 2]
        draws["new_region_interaction"] = posterior.draws["new_region"][..., 2]
        quantities = {name: describe(values, posterior) for name, values in draws.items()}
    quantities |= {f"interaction/{e['region']}": {k: e[k] for k in _EFFECT} for e in effects}
    regions = [effect["region"] for effect in effects]
    others = _other_parameters(posterior, regions)
    quantities |= {name: describe(values, posterior) for name, values in others.items()}
    rows = [row(model, name, **values) for name, values in quantities.items()]
    return rows + [
        row(model, f"p_negative/{name}", values["p_negative"], converged=posterior.converged)
        for name, values in quantities.items()
        if name == "overall_interaction" or name.startswith("interaction/")
    ]


def _other_parameters(posterior: Posterior, regions: list[str]) -> dict[str, np.ndarray]:
    draws = posterior.draws
    by_region = {c: draws["coefficients"][..., k] for k, c in enumerate(COEFFICIENTS[:2])}
    by_region |= {name: draws[name] for name in ("sigma", "phi") if name in draws}
    found = {
        f"{name}/{region}": values[..., j]
        for name, values in by_region.items()
        for j, region in enumerate(regions)
    }
    if "spread" in draws:
        found |= {f"{c}_spread": draws["spread"][..., k] for k, c in enumerate(COEFFICIENTS[:2])}
        found |= {
            f"correlation/{pair}": draws["correlation"][..., k] for k, pair in enumerate(pairs(3))
        }
    return found


def _gradients(effects: pd.DataFrame, regions: pd.DataFrame) -> pd.DataFrame:
    """Regressions of the regional posterior means on each covariate of the region table."""
    covariates, rows = regions.set_index("region").drop(columns="spr"), []
    for species, found in effects.groupby("species", sort=False):
        for name in covariates:
            x, y = covariates[name].reindex(found.region).to_numpy(float), found.estimate.to_numpy()
            x, y = x[np.isfinite(x)], y[np.isfinite(x)]
            if len(x) >= 4 and np.ptp(x):
                line = stats.linregress(x, y)
                half = stats.t.ppf(0.975, len(x) - 2) * line.stderr
                limits = [line.slope, line.slope - half, line.slope + half]
                rows.append(
                    [
                        species,
                        name,
                        len(x),
                        *limits,
                        line.intercept,
                        line.pvalue,
                        found.converged.all(),
                    ]
                )
    columns = ["species", "covariate", "regions", "slope", "lower", "upper", "intercept", "p_value"]
    return pd.DataFrame(rows, columns=[*columns, "converged"])
