"""R-hat and effective sample sizes (Vehtari et al. 2021), for many variables at once.

ArviZ takes one variable at a time, which for a life-cycle fit costs as much as a short chain. A
test holds these to its values. Arrays are by variable, chain and draw.
"""

import numpy as np
from scipy.fft import irfft, next_fast_len, rfft
from scipy.special import ndtri


def split(draws: np.ndarray) -> np.ndarray:
    half = draws.shape[2] // 2
    return np.concatenate([draws[..., :half], draws[..., -half:]], axis=1)


def normal_scores(draws: np.ndarray) -> np.ndarray:
    """Ties share their mean rank."""
    flat = draws.reshape(len(draws), -1)
    order, places = flat.argsort(axis=1), np.arange(flat.shape[1])
    steps = np.diff(np.take_along_axis(flat, order, 1), axis=1) != 0
    first = np.maximum.accumulate(np.pad(steps, [(0, 0), (1, 0)]) * places, axis=1)
    from_end = np.maximum.accumulate(np.pad(steps[:, ::-1], [(0, 0), (1, 0)]) * places, axis=1)
    by_half_rank = ndtri((np.arange(2 * len(places) - 1) / 2 + 5 / 8) / (len(places) + 1 / 4))
    scores = np.empty(flat.shape)
    np.put_along_axis(scores, order, by_half_rank[first + places[-1] - from_end[:, ::-1]], 1)
    return scores.reshape(draws.shape)


def plain_rhat(draws: np.ndarray) -> np.ndarray:
    count = draws.shape[2]
    between, within = draws.mean(axis=2).var(axis=1, ddof=1), draws.var(axis=2, ddof=1).mean(axis=1)
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.sqrt(between / within + (count - 1) / count)


def effective_size(draws: np.ndarray) -> np.ndarray:
    """By Geyer's initial monotone sequence."""
    _, chains, count = draws.shape
    length = next_fast_len(2 * count, real=True)
    waves = rfft(draws - draws.mean(axis=2, keepdims=True), length)
    covariances = irfft(np.mean(waves.real**2 + waves.imag**2, axis=1), length)[:, :count] / count
    total = covariances[:, :1] + draws.mean(axis=2).var(axis=1, ddof=1, keepdims=True)
    constant = total[:, 0] == 0
    rho = 1 - (covariances[:, :1] * count / (count - 1) - covariances) / np.where(total, total, 1)
    rho[:, 0], most = 1, max((count - 3) // 2, 0)
    pairs = rho[:, 0 : 2 * most + 2 : 2] + rho[:, 1 : 2 * most + 2 : 2]
    used = np.logical_and.accumulate(pairs[:, :most] > 0, axis=1)
    rows, stop = np.arange(len(rho)), used.sum(axis=1)
    last = rho[rows, 2 * stop]
    last = np.where((last > 0) | (pairs[rows, stop] >= 0), last, 0)
    time = 2 * np.sum(np.minimum.accumulate(pairs[:, :most], axis=1) * used, axis=1) - 1 + last
    return chains * count / np.where(constant, 1, np.maximum(time, 1 / np.log10(chains * count)))


def diagnose(draws: np.ndarray) -> np.ndarray:
    """Rank-normalised R-hat, bulk ESS and tail ESS; NaN for a variable with any NaN."""
    halves = split(draws)
    scores = normal_scores(halves)
    folded = normal_scores(np.abs(halves - np.median(halves, axis=(1, 2), keepdims=True)))
    limits = np.quantile(draws, [0.05, 0.95], axis=(1, 2), keepdims=True)
    tail = np.minimum(*(effective_size(1.0 * (halves <= limit)) for limit in limits))
    found = np.array(
        [np.fmax(plain_rhat(scores), plain_rhat(folded)), effective_size(scores), tail]
    )
    return np.where(np.isnan(draws).any(axis=(1, 2)), np.nan, found)
