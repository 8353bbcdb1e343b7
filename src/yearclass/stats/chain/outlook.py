"""What the chain expects of unfinished classes' final index."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from yearclass.stats.chain.classes import Classes
from yearclass.stats.chain.model import Chain
from yearclass.stats.effect import Effect
from yearclass.stats.hamiltonian import laplace

_PAIRS = 40


class Outlook:
    """Everything is estimated from these data alone. Parameters are drawn from the posterior's
    Laplace approximation, in forecasts and hindcasts alike."""

    def __init__(
        self, classes: Classes, final: int, wanted: Sequence[int], rng: np.random.Generator
    ) -> None:
        self.classes, self.final = classes, final
        self.model = Chain(replace(classes, parents=None), final, wanted, for_forecasts=True)
        mode, root = laplace(self.model.density, self.model.start)
        steps = rng.standard_normal((_PAIRS, len(mode))) @ root
        self.values = self.model.parameters(mode + np.vstack([steps, -steps]))
        asked = [self.model.observed[final, year_class] for year_class in wanted]
        moments = np.array([self.model.moments(values)[asked] for values in self.values])
        self.moments = dict(zip(wanted, moments.transpose(1, 2, 0), strict=True))

    def interval(self, year_class: int) -> tuple[float, float, float]:
        """The median and the 95% interval, in logs."""
        means, variances = self.moments[year_class]
        even = np.full(len(means), 1 / len(means))
        centres = means + self.model.centres[self.final]
        return Effect(centres, np.sqrt(variances), 1e6, even).interval()
