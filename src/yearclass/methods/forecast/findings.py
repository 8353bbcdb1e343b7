"""The forecast in words."""

import math

import pandas as pd

from yearclass.claims.findings import (
    VERDICTS_CAPTION,
    Findings,
    PaperTest,
    disagreements,
    interval,
    join_words,
)
from yearclass.claims.verdict import reported
from yearclass.claims.words import term
from yearclass.methods.forecast.data import Cohorts
from yearclass.methods.forecast.settings import Threshold
from yearclass.methods.forecast.terms import TERMS
from yearclass.steps.results import Results

_RIVALS = {
    "long_term_mean": "the long-term mean",
    "last_value": "last year's value",
    "index_only": "the index-only regression",
}
_INTERVALS = (
    " These 95% intervals allow for the uncertainty of the coefficients, the threshold and the AR "
    "order."
)
_UNTESTED = "The series is too short for a hindcast, so the forecast's skill is untested."
_TABLES = {
    "verdicts": VERDICTS_CAPTION,
    "quoted_forecast": "The forecast, in the unit of the recruits that were given: medians, 95% "
    "intervals that allow for all uncertainty, and any later outcome.",
    "forecasts": "Every model's forecasts of log recruits. The answer quotes the main model with "
    "all uncertainty; the other intervals take their model as known, and are too narrow.",
    "hindcast_skill": "Hindcast errors in log recruits, and the share of 95% intervals that held.",
    "models": "AIC of the models over the same years (the paper's Table 1).",
    "ar_orders": "AIC by AR order at the selected threshold (Table 2).",
    "estimates": "All estimates, with the coefficients of the paper's Tables 3 and 4.",
    "threshold_test": "The paper's bootstrap test of a threshold, against a predator effect in all "
    "years. It is not the verdict.",
    "screening": "The paper's screening of covariates by AIC, which is not the verdict. A delta "
    "AIC below zero favours the covariate.",
    "residual_tests": "Residual checks.",
    "outliers": "Each year's score as an outlier in the main model. P allows for their number.",
}


def findings(results: Results, settings: Threshold) -> Findings:
    estimates = results["estimates"]
    forecasts, residuals = results["forecasts"], results["residual_tests"]
    main = estimates[estimates.model == "ar_errors"].set_index("quantity")
    verdicts = results["verdicts"]
    ahead, skill = forecasts[forecasts.model == "ar_errors_full"], results["hindcast_skill"]
    opening = headline = _forecast_sentence(ahead)
    if not ahead.empty:
        opening += _INTERVALS
        # A forecast must not stand on the first screen without its record.
        headline += _doubt(skill)
    answer = [
        opening,
        _trust_sentence(skill),
        *_outcome_sentence(ahead),
        *reported(verdicts),
        *disagreements(verdicts, _paper_tests(main, results["screening"])),
    ]
    paper = [
        _effects_sentence(main, settings.threshold_variable, Cohorts.of(results["data"], settings)),
        _threshold_sentence(main, results["threshold_profile"], results["models"]),
        _screening_sentence(results["screening"]),
    ]
    gap = main.estimate["log_likelihood_gap"]
    checks = [
        f"The fast likelihood and statsmodels differ by {gap:.1g} in log likelihood.",
        *(
            f"Residuals of the {term(r.model, TERMS)}: Shapiro–Wilk P = {r.shapiro_wilk_p:.2f}, "
            f"Ljung–Box P = {r.ljung_box_p:.2f} over {r.ljung_box_lags} lags."
            for r in residuals.itertuples()
        ),
    ]
    checks += _shape_checks(results["outliers"], results["smooth_effects"])
    warnings = []
    if gap > 0.01:
        warnings.append("The two optimisers disagree, so the likelihood may have several maxima.")
    if residuals.iloc[0][["shapiro_wilk_p", "ljung_box_p"]].min() < 0.05:
        warnings.append(
            "The main model fails a residual check at the 5% level; its intervals may mislead."
        )
    if absent := {"lagged", "lagged_monotone"} - set(estimates.model):
        warnings.append(
            "Too few years have their lags to fit "
            f"{join_words([f'the {term(name, TERMS)}' for name in sorted(absent)])}."
        )
    question = "How many recruits are coming, and do predators decide it after the juvenile survey?"
    paper = list(filter(None, paper))
    return Findings(question, answer, _TABLES, checks, warnings, paper=paper, headline=headline)


def _shape_checks(outliers: pd.DataFrame, curves: pd.DataFrame) -> list[str]:
    odd = [str(year) for year in outliers.recruit_year[outliers.p_value < 0.05]]
    freedom = curves.groupby("quantity").edf.first()
    return [
        f"The recruits of {join_words(odd)} are outliers in the main model, at the 5% level."
        if odd
        else "No year is an outlier in the main model, at the 5% level.",
        f"As curves, the index's effect takes {freedom['juveniles']:.1f} degrees of freedom and "
        f"the predator's {freedom['predator']:.1f}; a line takes 1. The verdicts test this.",
    ]


def _amount(log_value: float) -> str:
    value = math.exp(log_value)
    for size, word in ((1e9, " billion"), (1e6, " million")):
        if value >= size:
            return f"{value / size:.3g}{word}"
    return f"{float(f'{value:.3g}'):,.10g}"


def _forecast_sentence(forecasts: pd.DataFrame) -> str:
    if forecasts.empty:
        return "There is no forecast: no later year has both a juvenile index and a predator value."
    parts = [
        f"{_amount(f.estimate)} in {f.recruit_year} ({_amount(f.lower)} to {_amount(f.upper)})"
        for f in forecasts.itertuples()
    ]
    return f"The median forecast of recruits is {join_words(parts)}."


def _unbeaten(skill: pd.DataFrame) -> list[str]:
    errors = skill[skill.horizon == "all"].set_index("model").rmse
    return [words for name, words in _RIVALS.items() if errors[name] <= errors["ar_errors"]]


def _doubt(skill: pd.DataFrame) -> str:
    if skill.empty:
        return f" {_UNTESTED}"
    better = join_words(_unbeaten(skill))
    return better and f" In hindcasts it did no better than {better}, so treat it with caution."


def _outcome_sentence(forecasts: pd.DataFrame) -> list[str]:
    known = forecasts.dropna(subset="observed")
    if known.empty:
        return []
    parts = [f"{_amount(f.observed)} in {f.recruit_year}" for f in known.itertuples()]
    held = known.observed.between(known.lower, known.upper).sum()
    return [
        f"Recruits turned out at {join_words(parts)}, inside {held} of those {len(known)} "
        "intervals."
    ]


def _trust_sentence(skill: pd.DataFrame) -> str:
    if skill.empty:
        return _UNTESTED
    overall = skill[skill.horizon == "all"].set_index("model")
    ours = overall.loc["ar_errors"]
    rivals = join_words(
        [f"{overall.rmse[name]:.2f} for {words}" for name, words in _RIVALS.items()]
    )
    better = _unbeaten(skill)
    verdict = (
        f"It did no better than {join_words(better)}, so treat it with caution."
        if better
        else "Its error was the smallest of the four, though a small lead can be chance."
    )
    return (
        f"In {ours.forecasts} hindcasts, each selected and fitted on earlier years only, the "
        f"model's root-mean-square error in log recruits was {ours.rmse:.2f}, against {rivals}. "
        f"{verdict} The 95% intervals held {overall.coverage['ar_errors_full']:.0%} of the time; "
        f"narrower ones that take the model as known held {ours.coverage:.0%} of the time."
    )


def _paper_tests(main: pd.DataFrame, screening: pd.DataFrame) -> dict[str, PaperTest]:
    threshold = main.estimate["threshold_test_p"] < 0.05
    chosen = "it takes the threshold and autocorrelation that fit best as known"
    rival = "its rival lets the predator absorb the step"
    screened = screening[screening.model == "ar_errors"].groupby("covariate").delta_aic.min()
    return {
        "change": PaperTest(
            "a change in level",
            threshold,
            "it keeps one estimate of the autocorrelation, which is too low in a short series",
            rival,
        ),
        "threshold": PaperTest(
            "a threshold", threshold, "it does not try a smooth drift as a rival", rival
        ),
        "predator": PaperTest(
            "a predator effect",
            main.p_value["predator"] < 0.05,
            "its β1 is a step divided by mean log biomass, so any step passes for one",
            "its β1 measures a step, not a slope",
        ),
        "index": PaperTest(
            "an effect of the index",
            main.p_value["juveniles"] < 0.05,
            chosen,
            "it rests on one choice of threshold and AR order, where ours weighs them all",
        ),
        "cycle": PaperTest(
            "a cycle",
            not math.isnan(main.estimate["cycle_length"]),
            "it reads one from the AR order of least AIC, with no test",
            "the AR order of least AIC has none",
        ),
    } | {
        f"covariate/{name}": PaperTest(
            f"an effect of {name}",
            gain < -2,
            "AIC does not allow for the number of covariates screened",
            "it compares AICs over the years that the lagged models can use, at one AR order",
        )
        for name, gain in screened.items()
    }


def _effects_sentence(main: pd.DataFrame, variable: str, cohorts: Cohorts) -> str:
    threshold, cycle = main.estimate["threshold"], main.estimate["cycle_length"]
    when = (
        f"after {threshold:.0f}" if variable == "year" else f"with {variable} above {threshold:.4g}"
    )
    level = cohorts.predator[cohorts.usable & (cohorts.switch > threshold)].mean()
    step = main.estimate["predator"] * level
    return (
        f"The main model's predator coefficient, β1, is {interval(main.loc['predator'])}. It "
        f"stands for a step of {step:+.2f} in "
        f"log recruits {when}, divided by the predator's mean log of {level:.1f}; it is not a "
        f"slope. β2, for the log juvenile index, is "
        f"{interval(main.loc['juveniles'])}. AIC picks AR({main.estimate['ar_order']:.0f}) errors"
        f"{'' if math.isnan(cycle) else f', whose roots have a period of {cycle:.1f} years'}."
    )


def _threshold_sentence(main: pd.DataFrame, profile: pd.DataFrame, models: pd.DataFrame) -> str:
    p_value = main.estimate["threshold_test_p"]
    ranked = profile[profile.model == "ar_errors"].sort_values("aic")
    close = sorted(ranked.threshold[ranked.aic < ranked.aic.min() + 2].iloc[1:])
    near = join_words([f"{threshold:.5g}" for threshold in close[:6]])
    others = f" Other thresholds within 2 AIC units: {near}." if close else ""
    aics = models.set_index("model").aic
    difference = aics["step_only"] - aics["ar_errors"]
    if abs(difference) < 2:
        rival = (
            "The data cannot tell its predator term from a plain step, such as a change of "
            "survey gear would cause"
        )
    else:
        rival = (
            f"A plain step fits {'worse' if difference > 0 else 'better'} than its predator term"
        )
    return (
        f"The paper's bootstrap test of a threshold, against a predator term in all years, gives "
        f"P = {p_value:.3f}.{others} {rival} (AIC difference {difference:+.1f})."
    )


def _screening_sentence(screening: pd.DataFrame) -> str:
    main = screening[screening.model == "ar_errors"]
    useful = [f"{s.covariate} ({s.use})" for s in main.itertuples() if s.delta_aic < -2]
    if useful:
        return (
            f"AIC falls by more than 2 with {join_words(useful)}; the forecast does not use this."
        )
    return "" if main.empty else "No environmental covariate lowers the model's AIC by more than 2."
