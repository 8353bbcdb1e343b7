"""Values that are known only to lie below a limit."""

import numpy as np
from scipy.special import log_ndtr

_ROUNDS = 60


def fill_censored(logs: np.ndarray, limits: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The logs with each censored one at its expected value, and the variance about that value.

    `limits` is NaN but where a value is censored. The series is taken as normal, with the mean and
    SD that are likeliest given the values and the limits together (Tobit's model, by EM).
    """
    hidden, seen = np.isfinite(limits), logs[np.isfinite(logs)]
    filled, variances = logs.copy(), np.zeros(len(logs))
    if not hidden.any() or not len(seen):
        return filled, variances
    filled[hidden] = limits[hidden]
    for _ in range(_ROUNDS):
        known = np.isfinite(filled)
        mean = filled[known].mean()
        sd = max(np.sqrt(np.mean((filled[known] - mean) ** 2 + variances[known])), 1e-3)
        score = (limits[hidden] - mean) / sd
        mills = np.exp(-(score**2) / 2 - log_ndtr(score)) / np.sqrt(2 * np.pi)
        filled[hidden] = mean - sd * mills
        variances[hidden] = sd**2 * (1 - mills * (score + mills))
    return filled, variances
