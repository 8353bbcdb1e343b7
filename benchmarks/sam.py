"""The life cycle of eight stocks, as `yearclass init --from` writes it, beside SAM.

Biomass is compared with the SAM fits that the stocks' study published, and time with SAM's default
configuration in this run.
"""

import resource
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path

import numpy as np
import yaml

from benchmarks.measure import run_r, timed
from benchmarks.shipped import configured
from benchmarks.stocks import NAMES, folder_of, sam_summary
from yearclass.commands.from_assessment import write_from
from yearclass.methods.life_cycle.data import TONNES, Stock
from yearclass.methods.life_cycle.fitting import fit_stock
from yearclass.methods.life_cycle.settings import Model, sensitivity_runs
from yearclass.methods.life_cycle.stan_data import stan_data, start
from yearclass.stats.posterior import Posterior
from yearclass.stats.stan.curvature import covariance_at, find_mode
from yearclass.stats.stan.engines import stanli_model
from yearclass.stats.stan.sampler import Sampler


def _laplace(stock: Stock, model: Model) -> np.ndarray:
    """Draws of log spawning biomass from a normal distribution about the posterior's mode."""
    data, rng = stan_data(stock, model), np.random.default_rng(1)
    program = stanli_model("life_cycle", data)
    mode = find_mode(start(stock, data, rng), program).x
    points = rng.multivariate_normal(mode, covariance_at(mode, program), 100)
    still = {"adapt_engaged": False, "step_size": 1e-14, "max_depth": 1, "refresh": 0}
    fit = program.sample(chains=100, parallel_chains=1, warmup=0, samples=1, inits=points, **still)
    return fit.draws("log_ssb")[:, 0]


def _laplace_gap(stock: Stock, model: Model, posterior: Posterior) -> str:
    try:
        gaps = np.median(_laplace(stock, model), axis=0) - np.median(posterior["log_ssb"], axis=0)
    except RuntimeError:
        return "fails"
    return f"{np.abs(gaps / posterior['log_ssb'].std(axis=0)).max():.1f}"


def _tries(fit: Posterior) -> str:
    tries = "on its retry" if fit.convergence.retried else "at first try"
    return tries if fit.converged else "NO"


def _variant_tries(stock: Stock, model: Model, sampler: Sampler, name: str) -> str:
    return _tries(fit_stock(stock, model.variant(name), sampler, 1, name))


def run(folder: Path, names: Sequence[str] = NAMES) -> Iterator[str]:
    yield (
        "| Stock | Converged | SSB over SAM's | Correlation | Seconds | SAM's | Ratio | Laplace "
        "| Sensitivity runs |"
    )
    yield "|---" * 9 + "|"
    ratios = []
    for name in names:
        write_from(own := folder / name, folder_of(name), ["life_cycle"])
        config = yaml.safe_load((own / "config.yaml").read_text(encoding="utf-8"))
        job = configured(own, config | {"study": "s"})
        model = Model.of(job.settings).with_ages(job["data"])
        sampler = Sampler("life_cycle", **job.settings["sampler"])
        stock = Stock.of(job["data"], model.oldest_age)
        fit, seconds = timed(lambda s=stock, m=model, how=sampler: fit_stock(s, m, how, 1, "main"))
        _, theirs = run_r("sam.R", own, files=str(folder_of(name)))
        ours = np.median(fit["log_ssb"], axis=0) + np.log(TONNES)
        sam = np.log(sam_summary(name)[0].ssb[stock.years])
        ratios.append(seconds / theirs)
        row = (
            f"| {name} | {_tries(fit)} | {np.exp(np.median(ours - sam)):.2f} "
            f"| {np.corrcoef(ours, sam)[0, 1]:.2f} | {seconds:.0f} | {theirs:.1f} | "
            f"{ratios[-1]:.0f} | {_laplace_gap(stock, model, fit)} |"
        )
        del fit  # each fit is a job of its own in a study, so their memory does not add up
        for other in sensitivity_runs({"temperature": None, **job.settings}):
            tries, seconds = timed(partial(_variant_tries, stock, model, sampler, other))
            row += f" {other}: {tries}, {seconds:.0f} s"
        yield f"{row} |"
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    yield f"Median ratio of times: {np.median(ratios):.1f}. Peak memory {peak:.0f} MB."
