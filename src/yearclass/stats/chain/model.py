"""The chain of stages, after Myers & Cadigan (1993), as a Kalman filter's tape.

Class c has a true log abundance x at each stage k, and survey s counts it in year t:

    x[c, 1] = L[c] + pi log S[c] + gamma . z[c] + Normal(0, sigma[1])
    x[c, k] = b[k] x[c, k - 1] + D[c, k] + gamma . z[c] + Normal(0, sigma[k])
    log index[s, k, c] = q[s, k, t] + x[c, k] + u[s, t] + v[c, k] + Normal(0, tau[s, k])
    log recruits[c] = q[t] + (1 - w) x[c, last] + w (the class's mean log index)

    symbol  parameter              meaning
    L       level_sd               the first stage's slow level, an AR(1)
    pi      parents                the effect of log spawners S
    gamma   effect, trend          the effects of covariates z, and of a trend beside them
    sigma   first_sd, shock_sd     variation at the first stage, and in survival to each later one
    b       slope                  below 1 is compensation
    D       slow_sd                a slow change in survival, an AR(1)
    q       drift_sd               log catchability, a random walk
    u       year_effect_sd         an error that a survey's ages share in one year
    v       shared_error_sd        an error that a stage's surveys share
    tau     error_sd               an index's own error
    w       recruits_from_surveys  the weight of these surveys in the recruits
"""

import math
from collections import Counter
from collections.abc import Collection, Mapping

import numpy as np

from yearclass.stats.chain.classes import RECRUITS, Classes, Covariate, Index
from yearclass.stats.chain.learned_priors import LEARNED
from yearclass.stats.chain.options import ALL_ESTIMATED, Model
from yearclass.stats.chain.priors import (
    CENTRE,
    FREEDOM,
    IS_SD,
    REUSE,
    SCALE,
    WIDE,
    Prior,
    locate,
    prior_table,
)
from yearclass.stats.kalman import NONE, Tape, smooth

PERSISTENCE = 0.9
"""Of the first stage's level and of slow changes in survival, from one class to the next."""
_VAGUE = 100.0  # the variance of a log catchability about its series' first value
_OLDEST_APART = 2  # older ages share this age's learned priors


def may_share_error(classes: Classes, stage: int) -> bool:
    """At the final stage, nothing could tell such an error from variation in survival."""
    several = len(classes.at(stage)) > 1 and stage < len(classes.stages) - 1
    return several and not classes.has_known_error(stage)


class Chain:
    """The model of these classes. It can also predict `wanted` classes' final index, and with
    `every_state` each class's true abundance at each stage.

    `for_forecasts` leaves out D, v, w and the trends. They serve to say where strength is set,
    whereas a forecast's aim is only the number that the final index will give. It keeps the
    wide priors, since the learned ones are those of the whole model.
    """

    def __init__(
        self,
        classes: Classes,
        final: int | None = None,
        wanted: Collection[int] = (),
        every_state: bool = False,
        model: Model = ALL_ESTIMATED,
        for_forecasts: bool = False,
        learned: Mapping[str, Prior] = LEARNED,
    ) -> None:
        self.classes, self.model, self.names = classes, model, list[str]()
        self.observed: dict[tuple[int, int], int] = {}
        """The tape's step for each index and year class."""
        self.states: dict[tuple[int, int], int] = {}
        """The same for each stage and year class."""
        self.centres = [next(iter(index.logs[index.seen]), 0.0) for index in classes.indices]
        self._asked = {(final, year_class) for year_class in wanted}
        self._every_state, self._for_forecasts = every_state, for_forecasts
        self.codes, self.numbers, self.size = self._lay_tape().arrays()
        self.families = {} if for_forecasts else self._families()
        """By parameter, the name of the prior that other stocks' surveys can teach."""
        self.priors = [
            learned.get(self.families.get(name, ""), WIDE[name.split("/")[0]])
            for name in self.names
        ]
        self._priors = prior_table(self.priors)
        self._centre = self._priors[:, CENTRE]
        self.start = np.where(self._priors[:, IS_SD], 2.0, self._centre)
        self._reuse = self.names.index(REUSE) if REUSE in self.names else NONE
        last = classes.step_name(len(classes.stages) - 1)
        own = {f"{kind}/{last}" for kind in ("slope", "shock_sd", "slow_sd")}
        own |= set(self._drivers().get(len(classes.stages) - 1, ()))
        self._last_step = np.flatnonzero([name in own for name in self.names])

    def _families(self) -> dict[str, str]:
        """Those of surveys at age, and of steps from one age to the next. Surveys cannot tell a
        slow change in survival from a drift in catchability, and so teach neither."""
        classes, ages, found = self.classes, self.classes.ages, {}
        for stage, age in ages.items():
            group = f"age {min(age, _OLDEST_APART)}"
            if ages.get(stage + 1) == age + 1:
                for kind in ("slope", "shock_sd"):
                    found[f"{kind}/age {age}"] = f"{kind}/{group}"
            for index in classes.at(stage):
                has_cv = np.all(index.known_variance[index.seen] > 0)
                family = "error_sd/beyond cv" if has_cv else f"error_sd/{group}"
                found[f"error_sd/{classes.label(index)}"] = family
                found[f"year_effect_sd/{index.survey}"] = "year_effect_sd"
        return {name: found[name] for name in self.names if name in found}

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
        slow = {k: tape.state() for k in range(1, len(classes.stages)) if not self._for_forecasts}
        for stage, state in slow.items():
            tape.shock(state, self._parameter("slow_sd", classes.stages[stage - 1]))
        common = NONE if self._for_forecasts else tape.state()
        for state in catchability.values():
            tape.shock(state, factor=_VAGUE)
        counted = [
            *(y for i in used.values() for y in classes.years[i.seen]),
            *(y for _, y in self._asked),
        ]
        first, last = min(counted), max(counted)
        drivers = self._drivers()
        surveyed = classes.mean_index(range(len(classes.stages) - classes.has_recruits))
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
                self._advance(tape, own, stage, slow.get(stage, NONE) if stage else level)
                for name, values in drivers.get(stage, {}).items():
                    if np.isnan(values[at]):
                        # An unknown value is one more source of noise.
                        tape.shock(own, self._parameter(name))
                    else:
                        tape.shift(own, self._parameter(name), values[at])
                errors = self._common_error(tape, common, own, stage, surveyed[at])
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
                            [own, catchability[i], *others, *errors],
                            index.logs[at] - self.centres[i],
                            *self._error(index, at),
                        )
        return tape

    def _drivers(self) -> dict[int, dict[str, np.ndarray]]:
        """Scores by stage and parameter. A covariate stands beside a trend."""
        classes, found = self.classes, dict[int, dict[str, np.ndarray]]()
        if classes.parents:
            found[0] = {"parents": classes.parents.scores}
        for covariate in classes.covariates:
            step, own = classes.step_name(covariate.stage), found.setdefault(covariate.stage, {})
            own[f"effect/{step}/{covariate.name}"] = covariate.scores
            if not self._for_forecasts:
                own[f"trend/{step}"] = Covariate(step, covariate.stage, 1.0 * classes.years).scores
        return found

    def _advance(self, tape: Tape, state: int, stage: int, slow: int) -> None:
        if not stage:
            tape.scale(state)
            tape.add(state, slow)
            tape.shock(state, self._parameter("first_sd"))
            return
        before = self.classes.stages[stage - 1]
        tape.scale(state, self._parameter("slope", before))
        tape.shock(state, self._parameter("shock_sd", before))
        if slow != NONE:
            tape.scale(slow, factor=PERSISTENCE)
            tape.shock(slow, self._parameter("slow_sd", before), 1 - PERSISTENCE**2)
            tape.add(state, slow)

    def _common_error(
        self, tape: Tape, state: int, own: int, stage: int, surveyed: float
    ) -> list[int]:
        """Sets the state to an error of all this stage's indices, and returns it if there is one.

        That of recruits is a pull from the class's true abundance towards its mean index.
        """
        if self._for_forecasts:
            return []
        name = self.classes.stages[stage]
        cv, weight = self.model.shared_cv, self.model.recruits_from_surveys
        if name == RECRUITS and weight != 0 and np.isfinite(surveyed):
            tape.scale(state)
            tape.add(state, own)
            tape.scale(state, factor=-1)
            tape.shift(state, NONE, surveyed)
            unknown = self._parameter(REUSE) if weight is None else NONE
            tape.scale(state, unknown, weight or 0)
            return [state]
        if cv == 0 or not may_share_error(self.classes, stage):
            return []
        tape.scale(state)
        if cv is None:
            tape.shock(state, self._parameter("shared_error_sd", name))
        else:
            tape.shock(state, factor=np.log1p(cv**2))
        return [state]

    def _error(self, index: Index, at: int) -> tuple[int, float]:
        known = index.known_variance
        variance = known[at] if index.seen[at] else np.mean(known[index.seen])
        if index.estimated_error and self.classes.stages[index.stage] != RECRUITS:
            return self._parameter("error_sd", self.classes.label(index)), variance
        # Without a floor, two exact indices of one stage would have no likelihood.
        return NONE, max(variance, 1e-4)

    def _undamped(self, values: np.ndarray) -> np.ndarray:
        """Reused surveys damp all that the last step adds to the recruits. The data fix the damped
        values, so those are the ones that are explored, and that have the priors."""
        if self._reuse != NONE:
            own, centre = self._last_step, self._centre[self._last_step]
            values[own] = centre + (values[own] - centre) / (1 - values[self._reuse])
        return values

    def parameters(self, points: np.ndarray, tail: float = math.inf) -> np.ndarray:
        rows = points.reshape(-1, len(self.names))
        found = [self._undamped(locate(row, self._priors, tail)[0]) for row in rows]
        return np.reshape(found, points.shape)

    def density(self, point: np.ndarray, tail: float = math.inf) -> tuple[float, np.ndarray]:
        values, slopes, prior, pull = locate(point, self._priors, tail)
        total, gradient, _ = smooth(self._undamped(values), self.codes, self.numbers, self.size)
        if self._reuse != NONE:
            own = self._last_step
            gradient[own] /= 1 - values[self._reuse]
            gradient[self._reuse] += gradient[own] @ (values[own] - self._centre[own])
        return total + prior, gradient * slopes + pull

    def penalised(self, values: np.ndarray, free: np.ndarray) -> tuple[float, np.ndarray]:
        """The log likelihood and its gradient, with the priors of all but the `free` parameters."""
        total, gradient, _ = smooth(values, self.codes, self.numbers, self.size)
        away, freedom = np.where(free, 0, values - self._centre), self._priors[:, FREEDOM]
        spread = freedom * self._priors[:, SCALE] ** 2 + away**2
        return total - (freedom + 1) / 2 @ np.log(spread), gradient - (freedom + 1) * away / spread

    def moments(self, values: np.ndarray, numbers: np.ndarray | None = None) -> np.ndarray:
        """By step of the tape: the mean and variance, given every other observation."""
        own = self.numbers if numbers is None else numbers
        return smooth(np.ascontiguousarray(values), self.codes, own, self.size)[2]
