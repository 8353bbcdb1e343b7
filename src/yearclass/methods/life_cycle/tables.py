"""The life-cycle model's tables, from its saved fits."""

import numpy as np
import pandas as pd

from yearclass.methods.life_cycle.correlations import survival_correlations
from yearclass.methods.life_cycle.data import TONNES, Stock
from yearclass.methods.life_cycle.parameters import KEY_PARAMETERS, parameter_table, parameters
from yearclass.methods.life_cycle.predictive import fits_and_checks
from yearclass.methods.life_cycle.rivals import cannibal_age_table, rival_table
from yearclass.methods.life_cycle.settings import Summary
from yearclass.methods.life_cycle.stages import (
    abundance_table,
    assumed_note,
    juvenile_survival_table,
    natural_survival_table,
    stage_curves,
    stock_recruit_table,
    summaries,
)
from yearclass.stats.estimates import median_interval, row
from yearclass.stats.posterior import Posterior
from yearclass.stats.seed import Seed
from yearclass.steps.results import Results


def tabulate(results: Results, model: Summary, seed: Seed) -> dict[str, pd.DataFrame]:
    model = model.with_ages(results["data"])
    stock = Stock.of(results["data"], model.oldest_age)
    fits = {name: results[name] for name in model.runs}
    main = fits["main"]
    by_run = {
        name: parameter_table(parameters(fit, stock, model.variant(name)))
        for name, fit in fits.items()
    }
    ssb = {name: _by_year(stock, np.exp(fit["log_ssb"]) * TONNES) for name, fit in fits.items()}
    assessment = results["assessment"].set_index("year").ssb.reindex(stock.years).to_numpy(float)
    series_fits, checks = fits_and_checks(
        main, stock, model, seed.rng("life_cycle.tables", "checks")
    )
    estimates = [
        row("main", p.parameter, p.estimate, p.lower, p.upper) for p in by_run["main"].itertuples()
    ]
    estimates += [
        row("main", name, **median_interval(d)) for name, d in summaries(main, stock, model).items()
    ]
    # Without a spawning error of its own, the 0-group's stands for all of early life.
    errors = {"spawning": "spawning_error"}
    errors["zero_group" if "spawning_error" in main else "recruitment"] = "zero_group_error"
    errors["survival"] = "survival_change"
    process = {name: main[key] for name, key in errors.items() if key in main}
    if "own_survival_change" in main:
        own = enumerate(main["own_survival_change"].swapaxes(0, 1), model.recruit_age)
        process |= {f"survival/age {age}": change for age, change in own}
    tables = {
        "estimates": pd.DataFrame(estimates),
        "parameters": by_run["main"],
        "ssb": ssb["main"].assign(assessment=assessment),
        "abundance": abundance_table(main, stock, model),
        "fishing": _yearly(stock, {"effort": main["effort"], "mean_f": main["mean_f"]}),
        "process_errors": _yearly(stock, process),
        "natural_survival": natural_survival_table(main, stock, model),
        "stock_recruit": stock_recruit_table(main, stock, model),
        "series_fits": series_fits,
        "predictive_checks": checks,
        "juvenile_survival": juvenile_survival_table(main, stock, model),
        "stage_curves": stage_curves(main, stock, model),
    }
    tables = {name: table.assign(converged=main.converged) for name, table in tables.items()}
    tables["estimates"]["note"] = [
        assumed_note(q, stock, model) for q in tables["estimates"].quantity
    ]
    key = {
        name: t[t.parameter.str.match(KEY_PARAMETERS.pattern)].drop(columns="prior_overlap")
        for name, t in by_run.items()
    }
    rng = seed.rng("life_cycle.tables", "correlations")
    tables |= {
        "survival_correlations": survival_correlations(stock, model.interval_replicates, rng),
        "rivals": rival_table(fits),
        "cannibal_ages": cannibal_age_table(fits),
        "sensitivity": _by_run(key, fits),
        "sensitivity_ssb": _by_run(ssb, fits),
        "convergence": pd.DataFrame([fit.convergence.row(name) for name, fit in fits.items()]),
    }
    return tables


def _by_year(stock: Stock, draws: np.ndarray) -> pd.DataFrame:
    return pd.DataFrame({"year": stock.years[: draws.shape[1]], **median_interval(draws)})


def _yearly(stock: Stock, draws: dict[str, np.ndarray]) -> pd.DataFrame:
    return pd.concat(
        pd.DataFrame({"quantity": name, **_by_year(stock, d)}) for name, d in draws.items()
    )


def _by_run(tables: dict[str, pd.DataFrame], fits: dict[str, Posterior]) -> pd.DataFrame:
    return pd.concat(
        pd.DataFrame({"model": name, **table, "converged": fits[name].converged})
        for name, table in tables.items()
    )
