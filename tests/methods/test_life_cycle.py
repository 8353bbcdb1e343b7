from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from scipy import fft, integrate, special, stats

from benchmarks.shipped import shipped
from tests.helpers import EXAMPLE
from yearclass.errors import InputError
from yearclass.methods.life_cycle import dynamics
from yearclass.methods.life_cycle.data import TONNES, Observed, Stock
from yearclass.methods.life_cycle.fitting import derive, fit_stock, process_error, rates_of
from yearclass.methods.life_cycle.parameters import Parameter, parameter_table, parameters
from yearclass.methods.life_cycle.projection import project
from yearclass.methods.life_cycle.retrospective import mohns_rho
from yearclass.methods.life_cycle.settings import Model
from yearclass.methods.life_cycle.simulate import PUBLISHED
from yearclass.methods.life_cycle.stages import summaries
from yearclass.methods.life_cycle.stan_data import stan_data, start
from yearclass.stats.posterior import Posterior
from yearclass.stats.stan.engines import stanli_model
from yearclass.stats.stan.sampler import Sampler

VARIANTS = {
    "the paper's": {},
    "Ricker, plus group": {
        "juvenile_survival": "ricker",
        "overcompensation": True,
        "plus_group": True,
    },
    "noise in F, egg temperature": {
        "noisy_f": True,
        "egg_temperature": True,
        "landings_error": "by_age",
        "plus_group": True,
    },
    "noisy F, no plus group": {"noisy_f": True},
    "no density dependence, tied F": {
        "cannibal_ages": [],
        "density_dependent_ages": [],
        "oldest_f": "tied",
    },
    "process error, plus group": {
        "survival_change": 0.05,
        "survival_change_by_age": True,
        "plus_group": True,
    },
    "process error by age alone": {"survival_change_by_age": True},
}


def load(job):
    model = Model.of(job.settings).with_ages(job["data"])
    return Stock.of(job["data"], model.oldest_age), model


@pytest.fixture(scope="module")
def short(tmp_path_factory):
    return load(shipped("example", "cod_life_cycle", years=[1986, 1997]))


def stan_values(program, point):
    """Everything that the program computes at an unconstrained point, as one chain of one draw."""
    fit = program.sample(
        chains=1,
        warmup=0,
        samples=1,
        inits=point,
        adapt_engaged=False,
        step_size=1e-14,
        max_depth=1,
        refresh=0,
    )
    return {name: fit.draws(name) for name in fit.variables}


@pytest.mark.parametrize("variant", VARIANTS)
def test_numpy_dynamics_agree_with_stan(short, variant):
    stock, model, rng = short[0], replace(short[1], **VARIANTS[variant]), np.random.default_rng(1)
    data = stan_data(stock, model)
    program = stanli_model("life_cycle", data)
    raw = stan_values(program, program.unconstrain(start(stock, data, rng)))
    draws = {name: values[0, 0] for name, values in derive(raw, stock, model, rng).items()}
    rates, numbers = rates_of(draws, model), np.exp(draws["log_numbers"][:, 0])
    warming = draws["temperature_effect"] @ stock.temperature[: len(draws["temperature_effect"])]
    for y in range(len(stock.years) - 1):
        f = np.pad(np.exp(draws["selectivity"] + draws["effort"][y]), (model.recruit_age - 1, 0))
        z = (
            raw["z"][0, 0, :, y]
            if model.noisy_f
            else dynamics.total_mortality(f, stock.mortality[:, y], rates, model)
        )
        per_kg = (
            dynamics.log_per_spawner(model.early_life)[2] + warming[y] + draws["spawning_error"][y]
        )
        assert draws["zero_group_error"][y] <= dynamics.cap(numbers, rates, model)
        zero_group = numbers @ stock.spawning_weight[:, y] * np.exp(per_kg)
        error, change = draws["zero_group_error"][y], process_error(draws)[:, y]
        numbers = dynamics.next_year(numbers, zero_group, error, z, rates, model, change)
        assert numbers == pytest.approx(np.exp(draws["log_numbers"][:, y + 1]), rel=1e-8)


@pytest.mark.parametrize("floor", [0.001, 0.2])
def test_no_survey_error_falls_below_its_floor(short, floor):
    stock, model = short
    data = stan_data(stock, replace(model, priors=replace(model.priors, least_index_sd=floor)))
    program = stanli_model("life_cycle", data)
    usual = start(stock, data, np.random.default_rng(1))
    point, moved = (
        program.unconstrain(usual | {"index_sd": usual["index_sd"] + step}) for step in (0, 0.1)
    )
    lowest = stan_values(program, np.where(point == moved, point, -12))["index_sd"]
    assert lowest == pytest.approx(floor, abs=1e-4)


def test_indices_of_biomass_add_the_density_of_their_ratios_at_any_scale(short):
    (stock, model), rng = short, np.random.default_rng(3)
    logs = np.where(np.arange(12) == 4, np.nan, rng.normal(5, 1, (2, 12)))
    weighed = replace(
        stock,
        of_spawners=[Observed("eggs at sea", 0, logs[0])],
        of_stock=[Observed("trawl", 0, logs[1], 0.6)],
        stock_weight=np.arange(9.0)[:, None],
    )
    plain, data = stanli_model("life_cycle", stan_data(stock, model)), stan_data(weighed, model)
    program, differences = stanli_model("life_cycle", data), []
    for _ in range(3):
        point = program.unconstrain(start(weighed, data, rng))
        v = {name: values[0, 0] for name, values in stan_values(program, point).items()}
        total = np.arange(9) @ np.exp(v["log_numbers"] - 0.6 * v["z"])
        added = 0
        for ratio, sd in zip(logs - [v["log_ssb"], np.log(total)], v["biomass_sd"], strict=True):
            ratio = ratio[np.isfinite(ratio)]
            grid = ratio.mean() + np.linspace(-3, 3, 2001)
            added += special.logsumexp(stats.norm.logpdf(ratio[:, None], grid, sd).sum(axis=0))
            added += np.log((sd - 0.001) * (3 - sd))  # the Jacobian of the SD's limits
        both = program.log_prob_grad(point)[0] - plain.log_prob_grad(point[:-2])[0]
        differences.append(both - added)
    assert np.ptp(differences) < 1e-4


def walks(v, model, data):
    """Each smooth walk in log survival, its yearly SD, and the heights of its long waves."""
    found = [(v["survival_change"], model.survival_change)] if model.survival_change else []
    found += [(own, v["own_survival_sd"][0]) for own in v.get("own_survival_change", [])]
    return [(walk, sd, fft.dct(walk)[1 : data["n_changes"] + 1]) for walk, sd in found]


def plain_log_density(v, stock, model, data):
    """The paper's model, term by term. What Stan integrates out is done here by quadrature."""
    normal, numbers, first = stats.norm.logpdf, v["log_numbers"], model.recruit_age - 1
    f = (v["z"] - stock.mortality)[first:]
    total = (
        normal(numbers[:, 0], data["initial_mean"], 3).sum()
        + normal(np.diff(v["effort"]), 0, v["effort_sd"]).sum()
    )
    total += normal(
        [*v["log_zero_group_mortality"], *v["log_juvenile_mortality"]],
        np.log([0.425, 0.2]),
        0.5**0.5,
    ).sum()
    total += normal(v["temperature_effect"]).sum() + normal(v["selectivity"], -1.6, 1000**0.5).sum()
    total += normal(
        np.append(v["early_log_q"], v["index_log_q"]) - np.log(1e9),
        [-25, -25] + [0] * (1 + len(stock.indices)),
        1000**0.5,
    ).sum()
    if model.oldest_f == "tied":
        total += normal(v["selectivity"][-1], v["selectivity"][-2], 0.1)
    for walk, sd, heights in walks(v, model, data):
        total -= np.sum(np.diff(walk) ** 2) / (2 * sd**2) + len(heights) * np.log(sd)
    if model.noisy_f:
        total += normal(np.log(f), v["selectivity"][:, None] + v["effort"], v["f_noise_sd"]).sum()
    caught, sd = (
        dynamics.catch(np.exp(numbers[first:]), f, v["z"][first:]),
        v["landings_sd"][:, None],
    )
    total += normal([s.logs for s in stock.landings], np.log(caught) - sd**2 / 2, sd).sum()
    early = v["log_ssb"] + dynamics.log_per_spawner(model.early_life)[:, None]
    early[2] += v["temperature_effect"][0] * stock.temperature[0]
    early[1:] += v["temperature_effect"][1:].sum() * stock.temperature[1]
    for y in range(len(stock.years)):
        cap = np.log1p(np.sum(v.get("gamma", 0)) * np.exp(numbers[2:4, y]).sum())
        last = y + 1 == len(stock.years)
        both = (
            0
            if last
            else numbers[0, y + 1]
            - early[2, y]
            + cap
            + np.exp(v["log_zero_group_mortality"][0]) / 2
        )
        error = np.linspace(-8 if last else both - cap, 8, 8001)[:, None]
        logs = normal(error[:, 0], 0, v["spawning_sd"])
        logs += np.nansum(
            normal(
                [s.logs[y] for s in stock.early],
                early[:, y] + v["early_log_q"] + error,
                v["early_sd"],
            ),
            axis=1,
        )
        if not last:
            logs += normal(both - error[:, 0], 0, v["zero_group_sd"]) - stats.norm.logcdf(
                cap / v["zero_group_sd"]
            )
        total += np.log(integrate.simpson(np.exp(logs), x=error[:, 0]))
        seen = [
            (s.logs[y] - numbers[s.age - 1, y] - q, v["index_sd"][s.age - 1])
            for s, q in zip(stock.indices, v["index_log_q"], strict=True)
            if s.seen[y]
        ]
        residuals, sds = np.transpose(seen)
        total += stats.multivariate_normal(cov=np.diag(sds**2) + v["year_effect_sd"] ** 2).logpdf(
            residuals
        )
    return total


@pytest.mark.parametrize("variant", VARIANTS)
def test_stan_samples_the_papers_posterior(short, variant):
    """Its density is the plain model's times the Jacobian of all its changes of coordinates."""
    stock, model, rng = short[0], replace(short[1], **VARIANTS[variant]), np.random.default_rng(2)
    data = stan_data(stock, model)
    program = stanli_model("life_cycle", data)

    def natural(point):
        v = {name: values[0, 0] for name, values in stan_values(program, point).items()}
        names = [
            "log_zero_group_mortality",
            "log_juvenile_mortality",
            "gamma",
            "beta",
            "temperature_effect",
            "early_log_q",
            "index_log_q",
            "log_initial",
        ]
        parts = [
            v[name] for name in v if name in names or (name.endswith("_sd") and name != "catch_sd")
        ]
        parts += [v["log_numbers"][0, 1:], v["effort"][1:], v["selectivity"]]
        parts += [np.log((v["z"] - stock.mortality)[3:])] * model.noisy_f
        parts += [heights for _, _, heights in walks(v, model, data)]
        return v, np.concatenate([np.ravel(part) for part in parts])

    differences = []
    for _ in range(2):
        point = program.unconstrain(start(stock, data, rng))
        values, centre = natural(point)
        jacobian = (
            np.array([natural(point + shift)[1] - centre for shift in 1e-6 * np.eye(len(point))])
            / 1e-6
        )
        plain = plain_log_density(values, stock, model, data) + np.linalg.slogdet(jacobian)[1]
        differences.append(program.log_prob_grad(point)[0] - plain)
    assert np.ptp(differences) < 1e-3


def fit(job):
    stock, model = load(job)
    return (
        stock,
        model,
        fit_stock(stock, model, Sampler("life_cycle", **job.settings["sampler"]), 1, "main"),
    )


@pytest.mark.slow
def test_the_example_recovers_its_truth_and_projects_sensibly(tmp_path):
    stock, model, posterior = fit(shipped("example", "cod_life_cycle"))
    table = parameter_table(parameters(posterior, stock, model)).set_index("parameter")
    assert posterior.converged
    for name, value in PUBLISHED.items():
        assert table.lower[name] < value < table.upper[name], name
    true_ssb = pd.read_csv(EXAMPLE / "life_cycle/true_ssb.csv", comment="#").ssb
    lower, upper = np.quantile(np.exp(posterior["log_ssb"]) * TONNES, [0.025, 0.975], axis=0)
    assert np.mean((lower < true_ssb) & (true_ssb < upper)) > 0.85
    none, heavy = (
        project(posterior.joined(500), stock, model, f, 5, np.random.default_rng(0))
        .groupby("quantity")
        .estimate.agg(list)
        for f in (0, 0.8)
    )
    assert (
        none["catch"] == [0] * 5
        and none["ssb"][0] == heavy["ssb"][0]
        and none["ssb"][-1] > 2 * heavy["ssb"][-1]
    )


def test_process_error_counts_in_survival_but_cannot_make_a_projected_plus_group_grow(short):
    by_age = {"survival_change_by_age": True, "plus_group": True, "density_dependent_ages": [4]}
    stock, model, rng = short[0], replace(short[1], **by_age), np.random.default_rng(1)
    data = stan_data(stock, model)
    program = stanli_model("life_cycle", data)
    raw = stan_values(program, program.unconstrain(start(stock, data, rng)))
    posterior = Posterior(derive(raw, stock, model, rng), None)
    numbers, f = posterior["log_numbers"][0], (raw["z"] - stock.mortality)[0, 0]
    unfished = np.exp(numbers[4, 1:] - numbers[3, :-1] + f[3, :-1])
    assert summaries(posterior, stock, model)["mean_survival/age 4"] == pytest.approx(
        [unfished.mean()]
    )

    def projected(change):
        draws = posterior.joined()
        draws["own_survival_change"][:, -1] = change
        return list(project(draws, stock, model, 0, 5, np.random.default_rng(0)).estimate)

    assert projected(1.0) == projected(2.0) != projected(0.1)


@pytest.mark.slow
def test_northeast_arctic_cod_follows_the_assessment(mirror, tmp_path):
    job = shipped("public", "cod_life_cycle")
    stock, _, posterior = fit(job)
    assessment = job["assessment"].set_index("year").ssb[stock.years]
    assert posterior.converged
    assert np.corrcoef(np.median(posterior["log_ssb"], axis=0), np.log(assessment))[0, 1] >= 0.9


def test_a_posterior_against_its_limit_is_marked():
    draws = np.linspace(0, 1, 400).reshape(4, -1)
    table = parameter_table(
        [Parameter("x", draws, stats.uniform(0, limit), "sd_limit") for limit in (1, 3)]
    )
    assert list(table.near_limit.notna()) == [True, False]


def test_mohns_rho():
    rows = [(0, 1, 10), (0, 2, 20), (0, 3, 30), (1, 1, 99), (1, 2, 22), (2, 1, 13)]
    assert mohns_rho(
        pd.DataFrame(rows, columns=["peel", "year", "estimate"]).assign(quantity="ssb")
    )["ssb"] == pytest.approx(0.2)


def test_a_plus_group_gathers_older_landings(tmp_path):
    full = load(shipped("example", "cod_life_cycle"))[0]
    pooled = load(shipped("example", "cod_life_cycle", oldest_age=7, plus_group=True))[0]
    assert np.exp(pooled.landings[-1].logs) == pytest.approx(
        sum(np.exp(s.logs) for s in full.landings[-3:])
    )


def test_missing_biology_is_named(tmp_path):
    with pytest.raises(
        InputError, match=r"maturity.csv: there is no maturity at age 1 in 1950–1958"
    ):
        shipped("example", "cod_life_cycle", years=[1950, 2000])
