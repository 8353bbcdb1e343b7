"""The forecast and its rivals, in the assessment's unit."""

import numpy as np
import pandas as pd

from yearclass.claims.digits import rounded
from yearclass.methods.recruitment.data import History
from yearclass.methods.recruitment.forecast import forecast
from yearclass.methods.recruitment.learned_prior import PRIOR
from yearclass.methods.recruitment.revisions import revision_table
from yearclass.methods.recruitment.rivals import OURS, TEN_YEARS, of_draws, rivals, variants
from yearclass.methods.recruitment.settings import Advice, Model
from yearclass.stats.seed import Seed

_NUMBERS = ["estimate", "mean", "lower", "upper"]


def forecasts(data: pd.DataFrame, settings: Model, seed: Seed) -> dict[str, np.ndarray]:
    """Each model's draws of log recruits, by year after the settled ones."""
    own = variants(History.of(data, settings.unsettled))
    return {model: forecast(own[model], PRIOR, seed.rng("recruitment.advice")) for model in own}


def list_draws(data: pd.DataFrame, logs: np.ndarray) -> dict[str, pd.DataFrame]:
    """The joint draws of future recruits, as a table."""
    years = data.year[data.advised.eq(True)].to_numpy()
    draws = {
        "draw": np.repeat(np.arange(1, len(logs) + 1), len(years)),
        "year": np.tile(years, len(logs)),
        "recruits": np.exp(logs[:, -len(years) :]).ravel(),
    }
    return {"draws": pd.DataFrame(draws)}


def advise(
    data: pd.DataFrame, logs: dict[str, np.ndarray], settings: Advice
) -> dict[str, pd.DataFrame]:
    """`logs` are the `forecasts`."""
    history = History.of(data, settings.unsettled)
    later = np.arange(history.settled, len(history.years))
    ours = {
        place: {model: of_draws(draws[:, i]) for model, draws in logs.items()}
        for i, place in enumerate(later)
    }
    by_year = {
        history.years[place]: ours[place] | rivals(history, place, settings.mean_years)
        for place in later[-history.ahead :]
    }
    rows = [
        [model, year, year - history.lag, *np.exp(guesses[model]), settings.unit or ""]
        for model in dict.fromkeys(model for guesses in by_year.values() for model in guesses)
        for year, guesses in by_year.items()
        if model in guesses
    ]
    advice = pd.DataFrame(rows, columns=["model", "year", "year_class", *_NUMBERS, "unit"])
    sheet = advice[advice.model == OURS][["year", "estimate", "lower", "upper", "unit"]]
    sheet.insert(4, "ten_year_mean", advice.estimate[advice.model == TEN_YEARS].iloc[0])
    amounts = ["estimate", "lower", "upper", "ten_year_mean"]
    sheet[amounts] = sheet[amounts].map(rounded)
    sheet = sheet.assign(age=None if settings.by_class else settings.recruit_age, interval="95%")
    provisional = [
        [
            history.years[at],
            np.exp(history.given[at]),
            at in history.assumed,
            *np.exp(ours[at][OURS]),
        ]
        for at in later[np.isfinite(history.given[later])]
    ]
    return {
        "advice": advice,
        "advice_sheet": sheet.rename(columns={"estimate": "recruits"}),
        "provisional": pd.DataFrame(provisional, columns=["year", "given", "assumed", *_NUMBERS]),
        "revisions": revision_table(history),
    }
