"""Each driver's effect in one stock, for pooling across stocks."""

from collections.abc import Iterator

from yearclass.drivers.question import Question
from yearclass.stats.drivers.driver import scores
from yearclass.stats.estimates import Z95
from yearclass.stats.influence import on_slope
from yearclass.stocks.measure import Measure, driver_quantity, measured


def driver_measures(question: Question) -> Iterator[Measure]:
    """Unshrunk, alone and at every lag, so that no choice of the best flatters the mean."""
    response, subject = question.response, question.subject
    for driver in question.drivers:
        for lag, values in driver.by_lag.items():
            if (own := scores(values, response.known)) is None or not response.varies_beside(own):
                continue
            estimate, lower, upper = response.effect(own).interval()
            searched = lag if len(driver.by_lag) > 1 else None
            yield from measured(
                driver_quantity(question.claim(driver.name), subject, driver.name, searched),
                estimate,
                (upper - lower) / 2 / Z95,
                question.classes,
                on_slope(response.logs, own, *response.beside),
            )
