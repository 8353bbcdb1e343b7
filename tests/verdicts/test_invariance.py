"""A verdict may not depend on a unit, on the calendar, or on the order and names of things."""

import copy

import numpy as np
import pandas as pd
import pytest

from benchmarks.shipped import configured
from yearclass.bundle import ROOT
from yearclass.study.load import gather

CONFIG = gather([ROOT / "config/quick.yaml"])
# The recipes that get a new unit together, and the covariate whose sign is reversed.
CHANGES = {
    "haddock_recruitment": ([["recruits", "recruits_se"], ["spawners"], ["series"]], None),
    "pollock_forecast": ([["recruits"], ["juveniles"], ["predator"], ["fall SST"]], "spring SST"),
    "pollock_stages": ([["start"], ["survivors"]], "spring SST (°C)"),
    "cod_pelagics": ([["recruits"], ["spawners"], ["biomass"]], None),
    "cod_life_cycle": ([["landings"], ["index"], ["eggs"]], "temperature"),
    "surfperch_survival": ([["adults", "juveniles"], ["all_sites", "by_site"]], None),
    "herring_cohorts": ([["recruits"], ["index"], ["series"]], "summer SST"),
}
UNDATED = ("regions", "at_age", "outlines", "repeats", "compare")


def changed(value, key, factors, shift, folder, rng):
    if key in ("year", "assessment_year"):
        return value + shift
    if key in ("years", "mean_years"):
        return [year + shift for year in value]
    if key in ("interacting", "shared", "log"):
        return [f"{name}′" for name in value]
    if isinstance(value, list):
        return [changed(item, None, factors, shift, folder, rng) for item in value]
    if not isinstance(value, dict):
        return value
    if "file" in value:
        return changed_recipe(value, key, factors, shift, folder, rng)
    return {k: changed(v, k, factors, shift, folder, rng) for k, v in value.items()}


def changed_recipe(recipe, key, factors, shift, folder, rng):
    path = ROOT / recipe["file"]
    if path.suffix == ".csv":
        table, path = pd.read_csv(path, comment="#", dtype=str), folder / f"{rng.integers(1e9)}.csv"
        table = table if key == "outlines" else table.sample(frac=1, random_state=rng)
        table.to_csv(path, index=False)
    moved = {"shift": recipe.get("shift", 0) + shift, "factor": factors.get(key, 1)}
    return recipe | {"file": str(path)} | ({} if key in UNDATED else moved)


def renamed(analysis):
    """Covariates get new names. Where their order has no meaning, it is reversed."""
    if analysis["method"] == "stage_survival":
        for stage in analysis["stages"].values():
            stage["covariates"] = {f"{name}′": own for name, own in stage["covariates"].items()}
    elif analysis["method"] == "forecast":
        analysis["covariates"] = {
            f"{n}′": own for n, own in reversed(analysis["covariates"].items())
        }
    elif analysis["method"] == "interactions":
        analysis["species"] = dict(reversed(analysis["species"].items()))
    return analysis


def verdicts(analysis, folder):
    config = CONFIG | {"analyses": {"a": analysis}}
    table = configured(folder, config)["verdicts"]
    return table.set_index(table.claim.str.replace("′", "")).sort_index()


@pytest.mark.parametrize("name", CHANGES)
def test_verdicts_survive_new_units_years_orders_names_and_signs(name, tmp_path):
    rng, (groups, reversed_sign) = np.random.default_rng(list(name.encode())), CHANGES[name]
    factors = {
        key: size for group in groups for size in [10 ** rng.uniform(-3, 3)] for key in group
    }
    factors[reversed_sign] = -1
    analysis = copy.deepcopy(CONFIG["analyses"][name])
    analysis.pop("catch_options", None)  # they tie the units together, and make no claim
    before = verdicts(analysis, tmp_path)
    moved = changed(analysis, None, factors, int(rng.integers(5, 40)), tmp_path, rng)
    after = verdicts(renamed(moved), tmp_path)
    settled = ~(before.borderline | after.borderline)
    assert list(after.verdict[settled]) == list(before.verdict[settled])
    # A line's two sides and a sampler's draws are not kept exactly.
    exact = ~before.claim.str.contains("threshold|switch").to_numpy() & (name != "herring_cohorts")
    assert np.allclose(after.p_value[exact], before.p_value[exact], atol=0.01, equal_nan=True)
    clear = (before.verdict == "supported") & ~before.claim.str.contains("threshold|switch")
    signs = np.where([claim.endswith(str(reversed_sign)) for claim in before.claim], -1, 1)
    assert (np.sign(after.estimate) == signs * np.sign(before.estimate))[clear].all()
