"""The chain of stages as a Kalman filter's tape, with its priors. docs/methods/cohorts.md has the
equations."""

from collections import Counter
from collections.abc import Collection
from typing import NamedTuple

import numpy as np
from scipy.special import expit

from yearclass.cohorts.data import RECRUITS, Classes, Index
from yearclass.stats.kalman import NONE, Tape, smooth

PERSISTENCE = 0.9
"""Of the first stage's level, from one year class to the next."""
_VAGUE = 100.0  # the variance of a log catchability about its series' first value
_FREEDOM = 4


class Prior(NamedTuple):
    """Student's t. For an SD it is folded, and multiplied by the SD to the given power."""

    scale: float
    centre: float = 0.0
    is_sd: bool = True
    power: int = 0


PRIORS = {
    "level_sd": Prior(0.7),
    "first_sd": Prior(1.0),
    "shock_sd": Prior(0.5),
    "error_sd": Prior(0.4, power=1),  # no survey is exact
    "year_effect_sd": Prior(0.3),
    "drift_sd": Prior(0.05),
    "slope": Prior(0.4, centre=1.0, is_sd=False),
    "effect": Prior(0.5, is_sd=False),
}


class Chain:
    """The model of these classes. It can also predict `wanted` classes' final index, and with
    `every_state` each class's true abundance at each stage."""

    def __init__(
        self,
        classes: Classes,
        final: int | None = None,
        wanted: Collection[int] = (),
        every_state: bool = False,
    ) -> None:
        self.classes, self.names = classes, list[str]()
        self.observed: dict[tuple[int, int], int] = {}
        """The tape's step for each index and year class."""
        self.states: dict[tuple[int, int], int] = {}
        """The same for each stage and year class."""
        self.centres = [next(iter(index.logs[index.seen]), 0.0) for index in classes.indices]
        self._asked = {(final, year_class) for year_class in wanted}
        self._every_state = every_state
        self.codes, self.numbers, self.size = self._lay_tape().arrays()
        priors = np.array([PRIORS[name.split("/")[0]] for name in self.names], float)
        self._scale, self._centre, is_sd, self._power = priors.T
        self._is_sd = is_sd > 0
        self._unit = np.where(self._is_sd, self._scale / 4, 1.0)
        self.start = np.where(self._is_sd, 2.0, self._centre)

    def _parameter(self, *parts: str) -> int:
        if (name := "/".join(parts)) not in self.names:
            self.names.append(name)
        return self.names.index(name)

    def _lay_tape(self) -> Tape:
        """Calendar year by calendar year, so that a survey's ages meet their year effect."""
        classes, tape = self.classes, Tape()
        used = {i: index for i, index in enumerate(classes.indices) if index.seen.any()}
        ages = Counter(index.survey for index in used.values())
        level = tape.state()
        living = [tape.state() for _ in range(classes.lags[-1] - classes.lags[0] + 1)]
        catchability = {i: tape.state() for i in used}
        shared = [index for index in used.values() if ages[index.survey] > 1]
        year_effect = {
            s: tape.state() for s in dict.fromkeys(i.survey for i in shared if i.year_effects)
        }
        drift = {s: tape.state() for s in dict.fromkeys(i.survey for i in shared if i.drift)}
        tape.shock(level, self._parameter("level_sd"))
        for state in catchability.values():
            tape.shock(state, factor=_VAGUE)
        counted = [
            *(y for i in used.values() for y in classes.years[i.seen]),
            *(y for _, y in self._asked),
        ]
        first, last = min(counted), max(counted)
        scores = [(covariate, covariate.scores) for covariate in classes.covariates]
        for year in range(first + classes.lags[0], last + classes.lags[-1] + 1):
            tape.scale(level, factor=PERSISTENCE)
            tape.shock(level, self._parameter("level_sd"), 1 - PERSISTENCE**2)
            for survey, state in year_effect.items():
                tape.scale(state)
                tape.shock(state, self._parameter("year_effect_sd", survey))
            for survey, state in drift.items():
                tape.shock(state, self._parameter("drift_sd", survey), 0.5)
            for stage, lag in enumerate(classes.lags):
                if not first <= (year_class := year - lag) <= last:
                    continue
                own, at = living[year_class % len(living)], year_class - classes.years[0]
                self._advance(tape, own, stage, level)
                for covariate, values in (pair for pair in scores if pair[0].stage == stage):
                    effect = self._parameter("effect", classes.step_name(covariate), covariate.name)
                    if np.isnan(values[at]):
                        tape.shock(own, effect)  # an unknown value is one more source of noise
                    else:
                        tape.shift(own, effect, values[at])
                if self._every_state:
                    self.states[stage, year_class] = tape.observe([own], np.nan)
                for i, index in (pair for pair in used.items() if pair[1].stage == stage):
                    if index.drift:
                        share = 0.5 if index.survey in drift else 1.0
                        tape.shock(
                            catchability[i], self._parameter("drift_sd", index.survey), share
                        )
                    if year_class in index.breaks and index.seen[at]:
                        tape.shock(catchability[i], factor=_VAGUE)
                    if index.seen[at] or (i, year_class) in self._asked:
                        others = [
                            s[index.survey] for s in (year_effect, drift) if index.survey in s
                        ]
                        self.observed[i, year_class] = tape.observe(
                            [own, catchability[i], *others],
                            index.logs[at] - self.centres[i],
                            *self._error(index, at),
                        )
        return tape

    def _advance(self, tape: Tape, state: int, stage: int, level: int) -> None:
        if stage:
            before = self.classes.stages[stage - 1]
            tape.scale(state, self._parameter("slope", before))
            tape.shock(state, self._parameter("shock_sd", before))
        else:
            tape.scale(state)
            tape.add(state, level)
            tape.shock(state, self._parameter("first_sd"))

    def _error(self, index: Index, at: int) -> tuple[int, float]:
        known = index.known_variance
        variance = known[at] if index.seen[at] else np.mean(known[index.seen])
        if index.estimated_error and self.classes.stages[index.stage] != RECRUITS:
            return self._parameter("error_sd", self.classes.label(index)), variance
        # Without a floor, two exact indices of one stage would have no likelihood.
        return NONE, max(variance, 1e-4)

    def parameters(self, point: np.ndarray) -> np.ndarray:
        """From the sampler's scale. An SD's is linear far from zero, where a log's would pinch."""
        return np.where(self._is_sd, self._unit * np.logaddexp(0, point), point)

    def density(self, point: np.ndarray) -> tuple[float, np.ndarray]:
        values, rise = self.parameters(point), np.where(self._is_sd, expit(point), 1.0)
        total, gradient, _ = smooth(values, self.codes, self.numbers, self.size)
        away = values - self._centre
        spread = _FREEDOM * self._scale**2 + away**2
        positive = np.where(self._is_sd, values, 1.0)
        total += np.log(rise * positive**self._power * spread ** (-(_FREEDOM + 1) / 2)).sum()
        gradient += self._power / positive - (_FREEDOM + 1) * away / spread
        return total, gradient * self._unit * rise + (1 - rise)

    def moments(self, values: np.ndarray, numbers: np.ndarray | None = None) -> np.ndarray:
        """By step of the tape: the mean and variance, given every other observation."""
        own = self.numbers if numbers is None else numbers
        return smooth(np.ascontiguousarray(values), self.codes, own, self.size)[2]
