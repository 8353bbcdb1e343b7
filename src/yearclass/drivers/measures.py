"""Each driver's effect in one stock, for pooling across stocks."""

from collections.abc import Iterator

from yearclass.drivers.question import Question, answered
from yearclass.stats.estimates import Z95
from yearclass.stats.influence import on_slope
from yearclass.stocks.measure import Measure, driver_quantity, measured


def driver_measures(question: Question, total: int) -> Iterator[Measure]:
    """Unshrunk, alone and at every lag, so that no choice of the best flatters the mean. The
    analysis has `total` covariates."""
    response, subject = question.response, question.subject
    for _, one in answered([question], total):
        for lag, effect in one.alone.items():
            driver, own, (estimate, lower, upper) = one.driver, one.scores[lag], effect.interval()
            searched = lag if len(driver.by_lag) > 1 else None
            yield from measured(
                driver_quantity(question.claim(driver.name), subject, driver.name, searched),
                estimate,
                (upper - lower) / 2 / Z95,
                question.classes,
                on_slope(response.logs, own, *response.beside),
            )
