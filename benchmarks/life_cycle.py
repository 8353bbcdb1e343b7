"""Northeast Arctic cod against JAGS, which is stopped after about 20 minutes."""

import resource
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from benchmarks.measure import ess_lines, run_jags, side_by_side, timed
from benchmarks.shipped import shipped
from yearclass.methods.life_cycle.data import Stock
from yearclass.methods.life_cycle.fitting import fit_stock
from yearclass.methods.life_cycle.settings import Model
from yearclass.methods.life_cycle.stan_data import stan_data
from yearclass.stats.stan.sampler import Sampler

MONITORED = [
    *("beta", "effort_sd", "gamma", "index_log_q", "index_sd", "juvenile_mortality", "landings_sd"),
    *(
        "log_ssb",
        "selectivity",
        "spawning_sd",
        "year_effect_sd",
        "zero_group_mortality",
        "zero_group_sd",
    ),
]


def run(folder: Path) -> Iterator[str]:
    job = shipped("public", "cod_life_cycle")
    stock, model = Stock.of(job["data"], 9), Model.of(job.settings)
    ours, seconds = timed(
        lambda: fit_stock(stock, model, Sampler("life_cycle", **job.settings["sampler"]), 1, "main")
    )
    yield (
        f"peak memory {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024:.0f} MB; "
        f"{ours.convergence}"
    )
    given = stan_data(stock, model)
    series, year = np.nonzero(given["index_seen"])
    shared = (
        "Y",
        "spawning_weight",
        "log_landings",
        "initial_mean",
        "n_fleets",
        "n_index",
        "index_q_mean",
        "beta_limit",
        "gamma_limit",
    )
    data = {name: given[name] for name in shared} | {
        "log_per_spawner": given["log_per_spawner"][2],
        "N": len(year),
        "series": series + 1,
        "year": year + 1,
        "log_index": given["log_index"][series, year],
        **{name: np.asarray(given[f"index_{name}"])[series] for name in ("age", "fleet", "timing")},
    }
    # JAGS starts from our posterior medians, which favours it.
    middle = {name: np.median(ours[name], axis=0) for name in ours.draws}
    start = {name: middle[name] for name in MONITORED if name != "log_ssb"} | {
        "log_initial": middle["log_numbers"][:, 0],
        "log_age_one": np.append(np.nan, middle["log_numbers"][0, 1:]),
        "log_zero_group": np.append(np.nan, middle["log_early"][2, :-1]),
        "effort": np.append(np.nan, middle["effort"][1:]),
    }
    theirs = run_jags("life_cycle.jags", folder, data, start, MONITORED, 1200)
    yield from ess_lines(side_by_side(ours.draws, MONITORED), seconds, theirs)
