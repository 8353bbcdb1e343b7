"""Past years forecast again from the years before them, beside the rivals."""

import numpy as np
import pandas as pd

from yearclass.methods.recruitment.data import LEAST_CLASSES, History
from yearclass.methods.recruitment.forecast import forecast
from yearclass.methods.recruitment.learned_prior import PRIOR
from yearclass.methods.recruitment.rivals import of_draws, rivals, variants
from yearclass.methods.recruitment.settings import Hindcast
from yearclass.stats.scores import score_hindcasts
from yearclass.stats.seed import Seed

_DRAWS = 500
_COLUMNS = ["model", "year", "ahead", "estimate", "lower", "upper", "observed", "as_it_stood"]


def origins(history: History, count: int) -> list[tuple[History, bool]]:
    """The last settled years that have enough before them. Each is as its own assessment stood, if
    that was given, and otherwise at today's values."""
    places = np.flatnonzero(np.isfinite(history.logs[: history.settled]))[LEAST_CLASSES:][-count:]
    versions = {version.now: version for version in history.earlier}
    return [
        (history.as_it_stood(versions[now]), True)
        if now in versions
        else (history.as_of(now), False)
        for now in places
    ]


def look_back(data: pd.DataFrame, settings: Hindcast, seed: Seed) -> dict[str, pd.DataFrame]:
    history, rows = History.of(data, settings.unsettled), []
    for then, as_it_stood in origins(history, settings.hindcast_years):
        now = then.now
        purpose = ("recruitment.hindcast", int(history.now - now))
        ours = {
            model: forecast(own, PRIOR, seed.rng(*purpose), _DRAWS)[:, -then.ahead :]
            for model, own in variants(then).items()
        }
        for place in range(now, min(now + then.ahead, history.settled)):
            guesses = {model: of_draws(logs[:, place - now]) for model, logs in ours.items()}
            guesses |= rivals(then, place)
            when, outcome = (history.years[place], place - now + 1), history.logs[place]
            rows += [
                (
                    model,
                    *when,
                    *np.exp([guess.median, guess.lower, guess.upper, outcome]),
                    as_it_stood,
                )
                for model, guess in guesses.items()
            ]
    past = pd.DataFrame(rows, columns=_COLUMNS).dropna(subset="observed")
    return {"hindcast": past, "skill": skill(past)}


def skill(past: pd.DataFrame) -> pd.DataFrame:
    """The scores of each model's hindcasts, in logs, by how far ahead they looked."""
    logs = {name: np.log(past[name]) for name in ("estimate", "lower", "upper", "observed")}
    return score_hindcasts(past.assign(**logs), "ahead")
