"""These run wherever a usable CmdStan is found."""

from dataclasses import replace

import numpy as np
import pytest

from tests.helpers import prepare
from yearclass.adult_survival.data import Surveys
from yearclass.adult_survival.model import fit_survival
from yearclass.interactions.data import Stocks
from yearclass.interactions.model import Prior, fit_variant
from yearclass.interactions.variants import Variant
from yearclass.life_cycle.data import Stock
from yearclass.life_cycle.fitting import fit_stock
from yearclass.life_cycle.settings import Model
from yearclass.stats.convergence import mean_error
from yearclass.stats.stan_engines import Sampler, compile_program
from yearclass.study.engine_choice import cmdstan_problem

pytestmark = pytest.mark.skipif(bool(cmdstan_problem()), reason=str(cmdstan_problem()))


def interactions(folder, sampler):
    table = prepare("example", "cod_pelagics", folder).read("input.csv")
    return fit_variant(
        Stocks.of(table[table.species == "herring"]), Variant.named("h3.3"), Prior(), sampler, 1
    )


def life_cycle(folder, sampler):
    job = prepare("example", "cod_life_cycle", folder, years=[1981, 2005])
    return fit_stock(Stock.of(job.read("input.csv"), 9), Model.of(job.settings), sampler, 1, "main")


def adult_survival(folder, sampler):
    job = prepare("example", "surfperch_survival", folder)
    return fit_survival(
        Surveys.of(job.read("input.csv"), [], 1, 1),
        "logistic",
        ["adults", "food"],
        None,
        sampler,
        1,
    )


@pytest.mark.parametrize("fit", [interactions, life_cycle, adult_survival])
def test_the_engines_agree(tmp_path, fit):
    compile_program(fit.__name__, tmp_path / "program")
    sampler = Sampler(fit.__name__, warmup=300, draws=300, retry=False)
    ours = fit(tmp_path, sampler)
    theirs = fit(tmp_path, replace(sampler, engine="cmdstan", executable=str(tmp_path / "program")))
    assert {k: v.shape for k, v in ours.draws.items()} == {
        k: v.shape for k, v in theirs.draws.items()
    }
    name = "log_ssb" if fit is life_cycle else "coefficients"
    error = np.hypot(mean_error(ours.draws[name]), mean_error(theirs.draws[name]))
    assert (np.abs(ours[name].mean(axis=0) - theirs[name].mean(axis=0)) < 4.5 * error).all()
