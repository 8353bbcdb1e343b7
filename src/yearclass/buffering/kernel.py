"""The compiled population simulator (eqn 7), which solves z for every series.

The innermost loops run across replicates and have no branch or library call, so they compile to
vector instructions; that is why exp and log are written out here. They stay in this file because
Numba's cache does not notice edits to other files.
"""

import math
from typing import Any

import numpy as np
from numba import njit, types
from numba.extending import intrinsic

TOLERANCE = 1e-6
"""On each series' mean survival."""
_MOST_ITERATIONS = 200
_LN2 = math.log(2)
_TWO_52 = 2.0**52
_TWO_52_BITS = 0x4330000000000000
_SQRT_HALF_BITS = 0x3FE6A09E667F3BCD
_ONE_BITS = 0x3FF0000000000000
_MANTISSA = 2**52 - 1

_OPTIONS: dict[str, Any] = {"error_model": "numpy", "fastmath": {"contract", "nnan", "nsz"}}


def _reinterpret(source: Any, target: Any) -> Any:
    def definition(context: Any, value: Any) -> Any:
        def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
            return builder.bitcast(arguments[0], context.get_value_type(target))

        return target(source), generate

    return intrinsic(definition)


_bits = _reinterpret(types.float64, types.int64)
_float = _reinterpret(types.int64, types.float64)


@njit(inline="always", **_OPTIONS)
def fast_exp(x: float) -> float:
    """2ⁿ times a Taylor series, good to 1e-11."""
    x = min(max(x, -700.0), 700.0)
    shifted = x * (1 / _LN2) + (_TWO_52 + 1023)  # rounds, and leaves 1023 + n in the low bits
    r = x - (shifted - (_TWO_52 + 1023)) * _LN2
    r2 = r * r
    r4 = r2 * r2
    low = (1 + r) + r2 * (1 / 2 + r * (1 / 6))
    high = (1 / 24 + r * (1 / 120)) + r2 * (1 / 720 + r * (1 / 5040))
    return (low + r4 * (high + r4 * (1 / 40320 + r * (1 / 362880)))) * _float(_bits(shifted) << 52)


@njit(inline="always", **_OPTIONS)
def fast_log(x: float) -> float:
    """n log 2 plus the series of 2 atanh, good to 1e-12 for normal positive numbers."""
    bits = _bits(x) + (_ONE_BITS - _SQRT_HALF_BITS)
    exponent = _float(((bits >> 52) & 0x7FF) | _TWO_52_BITS) - (_TWO_52 + 1023)
    mantissa = _float((bits & _MANTISSA) + _SQRT_HALF_BITS)
    s = (mantissa - 1) / (mantissa + 1)
    s2 = s * s
    s4 = s2 * s2
    tail = (2 / 9 + s2 * (2 / 11)) + s4 * (2 / 13)
    return exponent * _LN2 + s * ((2 + s2 * (2 / 3)) + s4 * ((2 / 5 + s2 * (2 / 7)) + s4 * tail))


@njit(cache=True, **_OPTIONS)
def advance(
    gamma: float,
    beta: float,
    base: np.ndarray,
    log_crowding: np.ndarray,
    productivity: np.ndarray,
    lagged: np.ndarray,
    adults: np.ndarray,
    survival_sum: np.ndarray,
    scratch: np.ndarray,
) -> None:
    """One year for every replicate. `lagged` holds log A of two years ago, then of this one.

    Short loops let the processor overlap many replicates; one long loop would wait on each.
    """
    for r in range(len(adults)):
        scratch[r] = productivity[r] * fast_exp(beta * lagged[r])
    for r in range(len(adults)):
        lagged[r] = fast_log(adults[r])
    for r in range(len(adults)):
        survival = base[r] / (1 + fast_exp(log_crowding[r] + gamma * lagged[r]))
        survival_sum[r] += survival
        adults[r] = adults[r] * survival + scratch[r]


@njit(cache=True, **_OPTIONS)
def _simulate(
    logit: np.ndarray,
    gamma: float,
    beta: float,
    start: float,
    productivity: np.ndarray,
    out: np.ndarray,
) -> None:
    """Put mean survivals in out[0] and CVs in out[1]. `logit` is that of exp(−z)."""
    years, count = productivity.shape
    base, log_crowding = np.empty(count), np.empty(count)
    for r in range(count):
        log_crowding[r] = -max(logit[r], 0.0) - fast_log(1 + fast_exp(-abs(logit[r])))
        base[r] = fast_exp(logit[r] + log_crowding[r])
    adults, lagged = np.full(count, start), np.full((2, count), math.log(start))
    scratch = np.empty(count)
    survival, total, squares = np.zeros(count), np.zeros(count), np.zeros(count)
    for year in range(years):
        for r in range(count):
            deviation = adults[r] - start
            total[r] += deviation
            squares[r] += deviation * deviation
        advance(
            gamma,
            beta,
            base,
            log_crowding,
            productivity[year],
            lagged[year % 2],
            adults,
            survival,
            scratch,
        )
    for r in range(count):
        variance = (squares[r] - total[r] ** 2 / years) / (years - 1)
        out[0, r] = survival[r] / years
        out[1, r] = np.sqrt(max(variance, 0.0)) / (start + total[r] / years)


@njit(cache=True, **_OPTIONS)
def sweep(
    gammas: np.ndarray, beta: float, target: float, start: float, productivity: np.ndarray
) -> tuple[np.ndarray, np.ndarray, int]:
    """At each γ, the replicates' mean CV and their worst miss of the target; and the passes made.

    `productivity` is α by year and replicate. The roots at earlier γ predict the next one so well
    that most need a single pass.
    """
    count = productivity.shape[1]
    mean_cv, worst = np.empty(len(gammas)), np.empty(len(gammas))
    roots, out = np.empty((len(gammas), count)), np.empty((2, count))
    slope, logit = np.full(count, target * (1 - target)), np.empty(count)
    low, high, last_logit, last_miss = np.empty((4, count))
    passes = 0
    for g, gamma in enumerate(gammas):
        # The root without noise, where target = p / (1 + (1 − p) start^γ).
        steady = math.log(target / (1 - target)) + np.logaddexp(0.0, gamma * math.log(start))
        logit[:] = steady
        for i in range(max(g - 5, 0), g):  # Lagrange extrapolation of the roots' offsets from it
            weight = 1.0
            for j in range(max(g - 5, 0), g):
                if j != i:
                    weight *= (gamma - gammas[j]) / (gammas[i] - gammas[j])
            for r in range(count):
                logit[r] += weight * roots[i, r]
        for r in range(count):
            low[r], high[r] = steady - 60, steady + 60
            logit[r] = min(max(logit[r], steady - 10), steady + 10)
        for iteration in range(_MOST_ITERATIONS):
            _simulate(logit, gamma, beta, start, productivity, out)
            passes += 1
            worst[g] = 0.0
            for r in range(count):
                miss = out[0, r] - target
                worst[g] = max(worst[g], abs(miss))
                if iteration and abs(logit[r] - last_logit[r]) > 1e-10:
                    slope[r] = max((miss - last_miss[r]) / (logit[r] - last_logit[r]), 1e-6)
                last_logit[r], last_miss[r] = logit[r], miss
                if miss > 0:
                    high[r] = logit[r]
                else:
                    low[r] = logit[r]
                # A secant step, or bisection if that leaves the bracket or is slow to converge.
                logit[r] -= min(max(miss / slope[r], -3.0), 3.0)
                slow = iteration > 12 and iteration % 2 == 1 and abs(miss) > TOLERANCE
                if slow or not low[r] <= logit[r] <= high[r]:
                    logit[r] = (low[r] + high[r]) / 2
            if worst[g] <= TOLERANCE:
                break
        for r in range(count):
            roots[g, r] = logit[r] - steady
        mean_cv[g] = out[1].mean()
    return mean_cv, worst, passes
