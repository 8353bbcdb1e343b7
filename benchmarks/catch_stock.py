"""A plain short-term forecast, one fish at a time, and simulated stocks to try ours on."""

import math

import numpy as np
import pandas as pd

NOW = 2020
M = 0.25


def plain_year(numbers, f, stock):
    """The catch, the spawners and the survivors. Each fleet has its own F and weights."""
    catch, spawners, survivors = 0.0, 0.0, []
    for age, count in enumerate(numbers):
        rates = [f * fleet["selectivity"][age] for fleet in stock["fleets"]]
        total = M + sum(rates)
        for rate, fleet in zip(rates, stock["fleets"], strict=True):
            catch += count * fleet["weight"][age] * rate / total * (1 - math.exp(-total))
        alive = math.exp(-stock["m_before"] * M - stock["f_before"] * sum(rates))
        spawners += count * alive * stock["weight"][age] * stock["maturity"][age]
        survivors.append(count * math.exp(-total))
    return catch, spawners, [*survivors[:-2], survivors[-2] + survivors[-1]]


def simulated_stock(rng, first_age=1, ages=8, spawning=0.0, fleets=1):
    """Its selectivity has a mean of 1 over all the ages."""
    size = 1 - np.exp(-0.4 * np.linspace(1, 8, ages))
    own = [
        {"selectivity": rng.uniform(0.3, 1, ages) * size, "weight": size**3 * rng.uniform(1, 1.3)}
        for _ in range(fleets)
    ]
    mean = sum(fleet["selectivity"] for fleet in own).mean()
    for fleet in own:
        fleet["selectivity"] = fleet["selectivity"] / mean
    stock = {"fleets": own, "weight": size**3, "maturity": size**2, "first_age": first_age}
    stock |= {"m_before": spawning, "f_before": spawning / 2}
    recruits = 1e5 * rng.lognormal(0, 0.5, 43)
    numbers = [list(recruits[0] * np.exp(-0.6 * np.arange(ages)))]
    for count in recruits[1:41]:
        numbers.append([count, *plain_year(numbers[-1], 0.4, stock)[2]])
    return stock | {"numbers": np.array(numbers), "later_recruits": recruits[41:]}


def settings_of(stock, **choices):
    """For `api.recruitment`. F was 0.4 in every year."""
    years = pd.RangeIndex(NOW - 40, NOW + 1, name="year")
    ages = stock["first_age"] + np.arange(len(stock["weight"]))

    def table(by_age):
        return pd.DataFrame(np.broadcast_to(by_age, (len(years), len(ages))), years, ages)

    selectivity = sum(fleet["selectivity"] for fleet in stock["fleets"])
    weighted = sum(fleet["selectivity"] * fleet["weight"] for fleet in stock["fleets"])
    return {
        "recruits": pd.Series(stock["numbers"][:, 0], years),
        "recruit_age": stock["first_age"],
        "assessment_year": NOW,
        "catch_options": {
            "numbers": table(stock["numbers"]),
            "fishing": table(0.4 * selectivity)[:-1],
            "weight": table(stock["weight"]),
            "catch_weight": table(weighted / selectivity),
            "maturity": table(stock["maturity"]),
            "natural_mortality": M,
            "m_before_spawning": stock["m_before"],
            "f_before_spawning": stock["f_before"],
            "f_ages": [ages[0], ages[-1]],
            **choices,
        },
    }
