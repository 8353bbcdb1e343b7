"""Forecasts of final strength by the chain, by RCT3 and by the recent mean, and how they fared."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import stdtrit

from yearclass.methods.cohorts.settings import Hindcast
from yearclass.stats.chain.classes import Classes
from yearclass.stats.chain.outlook import Outlook
from yearclass.stats.estimates import Z95
from yearclass.stats.rct3 import rct3, taper
from yearclass.stats.scores import score_hindcasts
from yearclass.stats.seed import Seed

OURS, RCT3, MEAN = "cohorts", "rct3", "recent mean"
LEAST_KNOWN = 6
_COLUMNS = ["model", "year_class", "after", "estimate", "lower", "upper", "observed"]
_RECENT = 10
_STREAM = "cohorts.hindcast"


class Forecaster(Outlook):
    """The chain's forecasts beside its rivals', and what each rests on."""

    def predict(self, year_class: int) -> Iterator[tuple[str, float, float, float]]:
        yield OURS, *self.interval(year_class)
        years, final = self.classes.years, self.classes.indices[self.final]
        others = [index.logs for index in self.classes.indices if index is not final]
        weights = taper(years[final.seen][-1] - years)
        middle, error = rct3(others, final.logs, weights, year_class - years[0])
        yield RCT3, middle, middle - Z95 * error, middle + Z95 * error
        recent = final.logs[final.seen][-_RECENT:]
        reach = stdtrit(len(recent) - 1, 0.975) * recent.std(ddof=1) * np.sqrt(1 + 1 / len(recent))
        yield MEAN, recent.mean(), recent.mean() - reach, recent.mean() + reach

    def slopes(self, year_class: int) -> Iterator[tuple[int, float]]:
        """How far the forecast moves with each of the class's own log indices."""
        asked = self.model.observed[self.final, year_class]
        for (i, other), step in self.model.observed.items():
            if other == year_class and step != asked:
                raised = self.model.numbers.copy()
                raised[step, 0] += 1
                moved = [self.model.moments(values, raised)[asked, 0] for values in self.values]
                yield i, float(np.mean(moved - self.moments[year_class][0]))


def look_back(data: pd.DataFrame, settings: Hindcast, seed: Seed) -> dict[str, pd.DataFrame]:
    rng_for = partial(seed.rng, _STREAM)
    past = hindcast(Classes.of(data), settings.hindcast_years, settings.recruit_lag, rng_for)
    return {"hindcast": past, "skill": score_hindcasts(past, "after")}


def look_ahead(data: pd.DataFrame, settings: Hindcast, seed: Seed) -> dict[str, pd.DataFrame]:
    classes = Classes.of(data)
    tables = forecasts(classes, seed.rng(_STREAM))
    if classes.has_recruits:
        table, age = tables["forecasts"], settings.recruit_age
        table["recruit_year"] = np.nan if age is None else table.year_class + age + settings.offset
        for name, column in (("", "estimate"), ("_lower", "lower"), ("_upper", "upper")):
            table[f"recruits{name}"] = np.exp(table[column].astype(float))
    return tables


def hindcast(
    classes: Classes, count: int, recruit_lag: int, rng_for: Callable[..., np.random.Generator]
) -> pd.DataFrame:
    final, rows = classes.indices[classes.final], []
    for year_class in classes.years[final.seen][-count:]:
        observed = final.logs[year_class - classes.years[0]]
        for stage, after in enumerate(classes.stages[:-1]):
            then = classes.known_after(year_class, stage, recruit_lag)
            if then.indices[classes.final].seen.sum() >= LEAST_KNOWN:
                seer = Forecaster(then, classes.final, [year_class], rng_for(year_class, after))
                rows += [
                    (model, year_class, after, *limits, observed)
                    for model, *limits in seer.predict(year_class)
                ]
    return pd.DataFrame(rows, columns=_COLUMNS)


def forecasts(classes: Classes, rng: np.random.Generator) -> dict[str, pd.DataFrame]:
    """For the surveyed classes after the last with a final value."""
    finished = classes.years[classes.indices[classes.final].seen][-1]
    reached = {
        year: max(stages)
        for at, year in enumerate(classes.years)
        if year > finished and (stages := [i.stage for i in classes.indices if i.seen[at]])
    }
    rows: list[tuple[Any, ...]] = []
    weights: list[tuple[Any, ...]] = []
    if reached:
        seer = Forecaster(classes, classes.final, list(reached), rng)
    for year, stage in reached.items():
        after = classes.stages[stage]
        rows += [(model, year, after, *limits, np.nan) for model, *limits in seer.predict(year)]
        slopes = dict(seer.slopes(year))
        for i, slope in slopes.items():
            index, weight = classes.indices[i], abs(slope) / sum(map(abs, slopes.values()))
            weights.append((year, index.survey, classes.stages[index.stage], weight, slope))
    columns = ["year_class", "survey", "stage", "weight", "slope"]
    return {
        "forecasts": pd.DataFrame(rows, columns=_COLUMNS),
        "weights": pd.DataFrame(weights, columns=columns),
    }
