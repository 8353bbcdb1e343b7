"""Past years forecast again from the years before them, beside the rivals."""

import numpy as np
import pandas as pd

from yearclass.methods.recruitment.data import AHEAD, LEAST_CLASSES, History
from yearclass.methods.recruitment.forecast import forecast
from yearclass.methods.recruitment.learned_prior import PRIOR
from yearclass.methods.recruitment.rivals import of_draws, rivals, variants
from yearclass.methods.recruitment.settings import Hindcast
from yearclass.stats.scores import score_hindcasts
from yearclass.stats.seed import Seed

_DRAWS = 1000
_COLUMNS = ["model", "year", "ahead", "estimate", "lower", "upper", "observed"]


def origins(history: History, count: int) -> np.ndarray:
    """The places of the last settled years that have enough before them."""
    return np.flatnonzero(np.isfinite(history.logs[: history.settled]))[LEAST_CLASSES:][-count:]


def look_back(data: pd.DataFrame, settings: Hindcast, seed: Seed) -> dict[str, pd.DataFrame]:
    history, rows = History.of(data, settings.unsettled), []
    for now in origins(history, settings.hindcast_years):
        then, purpose = history.as_of(now), ("recruitment.hindcast", int(history.now - now))
        ours = {
            model: forecast(own, PRIOR, seed.rng(*purpose), _DRAWS)[:, -AHEAD:]
            for model, own in variants(then).items()
        }
        for place in range(now, min(now + AHEAD, history.settled)):
            guesses = {model: of_draws(logs[:, place - now]) for model, logs in ours.items()}
            guesses |= rivals(then, place)
            when, outcome = (history.years[place], place - now + 1), history.logs[place]
            rows += [
                (model, *when, *np.exp([guess.median, guess.lower, guess.upper, outcome]))
                for model, guess in guesses.items()
            ]
    past = pd.DataFrame(rows, columns=_COLUMNS).dropna(subset="observed")
    return {"hindcast": past, "skill": skill(past)}


def skill(past: pd.DataFrame) -> pd.DataFrame:
    """The scores of each model's hindcasts, in logs, by how far ahead they looked."""
    logs = {name: np.log(past[name]) for name in ("estimate", "lower", "upper", "observed")}
    return score_hindcasts(past.assign(**logs), "ahead")
