"""The meta-analysis in words."""

from collections.abc import Mapping

import pandas as pd

from yearclass.claims.findings import (
    VERDICTS_CAPTION,
    Findings,
    PaperTest,
    capitalised,
    caution,
    convergence_check,
    disagreements,
    interval,
    join_words,
)
from yearclass.claims.verdict import reported
from yearclass.methods.interactions.naming import Named
from yearclass.methods.interactions.variants import Variant
from yearclass.steps.results import Results

_TABLES = {
    "verdicts": VERDICTS_CAPTION,
    "scaling": "What put each region's series into Mg/km²: its spawners per recruit (kg), the ages "
    "that any computed one came from, and its two areas (km²; the paper's Table 1).",
    "model_comparison": "Mean deviance, pD and ΔDIC (the paper's Table 2), with PSIS-LOO. Each "
    "model's name says whether the regions are pooled, what it holds, and the kind of its errors.",
    "regional_interactions": "The paper's model: interaction coefficients by region, per Mg/km² "
    "(Table 3).",
    "robustness": "The paper's overall effect under the other prior, and without any region tried.",
    "measurement_error": (
        "Interaction coefficients with measurement error; no region means overall."
    ),
    "gradients": "Regressions of the regional coefficients on regional covariates.",
    "estimates": "All estimates.",
    "convergence": "Convergence of every fit.",
}
_BY_SPECIES = ("model_comparison", "regional_interactions", "robustness", "measurement_error")


def findings(given: Results) -> Findings:
    results = Named(given)
    models, gradients = results["model_comparison"], results["gradients"]
    paper, theirs = [], {}
    for species in models.species.unique():
        own = {name: results[name][results[name].species == species] for name in _BY_SPECIES}
        pooled = results["estimates"].model == f"{species}/h3.3"
        estimates = results["estimates"][pooled].set_index("quantity")
        sentences = [] if estimates.empty else _overall(estimates, own)
        sentences += [_regions(own["regional_interactions"]), _support(own["model_comparison"])]
        paper.append(f"{capitalised(species)}. {' '.join(sentences)}")
        theirs[f"{species}/interaction"] = _paper_test(species, estimates, own)
    if len(gradients):
        trends = [
            f"{g.species} with {g.covariate}" for g in gradients.itertuples() if g.p_value < 0.05
        ]
        paper.append(
            f"Of {len(gradients)} regressions on regional covariates, of which one in twenty "
            f"would pass "
            "by chance, "
            + (f"these have P < 0.05: {join_words(trends)}." if trends else "none has P < 0.05.")
            + caution(gradients.converged.all())
        )
    answer = [*reported(results["verdicts"]), *disagreements(results["verdicts"], theirs)]
    check, unconverged = convergence_check(results["convergence"])
    checks = [check]
    if len(shaky := models[models.high_pareto_k > 0]):
        checks.append(
            f"In {len(shaky)} of {len(models)} models, up to {shaky.high_pareto_k.max()} "
            "observations have a high Pareto k, so PSIS-LOO may flatter those models."
        )
    question = "Does recruitment fall where and when the interacting species are abundant?"
    return Findings(question, answer, _TABLES, checks, [], unconverged, paper)


def _paper_test(
    species: str, estimates: pd.DataFrame, own: Mapping[str, pd.DataFrame]
) -> PaperTest:
    """It reads a 90% chance of a negative coefficient as an effect: overall, or else anywhere."""
    effects = own["regional_interactions"]
    rows = (
        effects[effects.model == "u3.3"]
        if estimates.empty
        else estimates.loc[["overall_interaction"]]
    )
    return PaperTest(
        f"an effect of {species}",
        bool(((rows.p_negative >= 0.9) & rows.converged.astype(bool)).any()),
        "it asks only for a 90% chance, reads opposite trends as an effect, and counts a stock "
        "once for each region that it covers",
        "it looks only for a negative effect, leaves trends in the data, and has a prior that "
        "favours a wide spread between regions",
    )


def _overall(estimates: pd.DataFrame, own: Mapping[str, pd.DataFrame]) -> list[str]:
    mean, new = estimates.loc["overall_interaction"], estimates.loc["new_region_interaction"]
    robust, errors = own["robustness"], own["measurement_error"]
    prior, others, without = robust.iloc[0], robust.p_negative.iloc[1:], ""
    if len(others):
        without = f", and {others.min():.2f} to {others.max():.2f} with any one region left out"
    noisiest = errors[errors.region.isna()].sort_values("cv").iloc[-1]
    sentences = [
        f"The overall coefficient, in log recruits per Mg/km², is "
        f"{interval(mean, '.3f')}, which is negative with "
        f"probability {mean.p_negative:.2f}. For a new region the model gives {new.lower:.2f} to "
        f"{new.upper:.2f}.{caution(mean.converged)}",
        f"The probability is {prior.p_negative:.2f} under the {prior.case}{without}."
        f"{caution(robust.converged.all())}",
    ]
    if noisiest.cv:
        sentences.append(
            f"Corrected for a measurement CV of {noisiest.cv:g}, the coefficient is "
            f"{interval(noisiest, '.3f')}."
            f"{caution(noisiest.converged)}"
        )
    return sentences


def _regions(effects: pd.DataFrame) -> str:
    model = "h3.3" if "h3.3" in set(effects.model) else "u3.3"
    rows = effects[effects.model == model]
    negative = list(rows.region[rows.p_negative >= 0.9])
    pooled = "" if model == "h3.3" else "There are too few regions to pool. "
    return (
        f"{pooled}The coefficient is negative with at least 90% probability in {len(negative)} of "
        f"{len(rows)} regions{f' ({join_words(negative)})' if negative else ''}."
        f"{caution(rows.converged.all())}"
    )


def _support(models: pd.DataFrame) -> str:
    by_dic, by_loo = (models.loc[i] for i in (models.dic.idxmin(), models.elpd_loo.idxmax()))
    with_species = models.model.str[1] == "3"
    gain = models.dic[~with_species].min() - models.dic[with_species].min()
    first, second = (Variant.named(row.model).words for row in (by_dic, by_loo))
    verdict = "improves" if gain > 2 else "worsens" if gain < -2 else "hardly changes"
    return (
        f"The best model by DIC is {first}. By PSIS-LOO it is "
        f"{'the same' if first == second else second}. Including the species {verdict} DIC (by "
        f"{abs(gain):.1f}).{caution(models.converged.all())}"
    )
