"""Compiled choice of smoothing parameters by GCV, for many small regressions.

Every column of a design has a block number: -1 if it is unpenalised, or else the number of the
smoothing parameter that ridges it. All the compiled functions stay in this file because Numba's
cache does not notice edits to other files.
"""

import numpy as np

from yearclass.stats.compiled import cached, one_compiler

# Log smoothing parameters, relative to the size of their block's columns.
_GRID = np.array([-12.0, -9.0, -7.0, -5.0, -3.0, -1.5, 0.0, 2.0, 18.0])
_STARTS = np.array([18.0, -3.0, -12.0])
_BOUND = 18.0

_compiled = cached(error_model="numpy", fastmath={"contract", "reassoc"})


@_compiled
def _invert_factor(matrix: np.ndarray, ridge: np.ndarray, out: np.ndarray) -> bool:
    """Put the inverse Cholesky factor of matrix + diag(ridge) in the lower triangle of `out`."""
    size = len(ridge)
    for j in range(size):
        pivot = matrix[j, j] + ridge[j]
        for k in range(j):
            pivot -= out[j, k] * out[j, k]
        if not pivot > 0:
            return False
        out[j, j] = 1 / np.sqrt(pivot)
        for i in range(j + 1, size):
            total = matrix[i, j]
            for k in range(j):
                total -= out[i, k] * out[j, k]
            out[i, j] = total * out[j, j]
    for j in range(size):
        for i in range(j + 1, size):
            total = 0.0
            for k in range(j, i):
                total -= out[i, k] * out[k, j]
            out[i, j] = total * out[i, i]
    return True


@_compiled
def _score(
    gram: np.ndarray, ridge: np.ndarray, spare: float, factor: np.ndarray, state: np.ndarray
) -> float:
    """RSS / (residual df)². The last row of `gram` is the response's.

    Leaves the coefficients in state[0], and the RSS and residual df in state[2].
    """
    size = len(ridge)
    if not _invert_factor(gram, ridge, factor):
        return np.inf
    rss, freedom = gram[size, size], spare - size
    for i in range(size):
        total = 0.0
        for k in range(i + 1):
            total += factor[i, k] * gram[size, k]
        state[1, i] = total
        rss -= total * total
    for k in range(size):
        coefficient, variance = 0.0, 0.0
        for i in range(k, size):
            coefficient += factor[i, k] * state[1, i]
            variance += factor[i, k] * factor[i, k]
        state[0, k] = coefficient
        rss -= ridge[k] * coefficient * coefficient
        freedom += ridge[k] * variance
    rss = max(rss, 1e-14 * gram[size, size] + 1e-300)
    state[2, 0], state[2, 1] = rss, freedom
    return rss / (freedom * freedom) if freedom > 0.5 else np.inf


@_compiled
def _newton_step(
    ridge: np.ndarray, blocks: np.ndarray, factor: np.ndarray, state: np.ndarray, step: np.ndarray
) -> float:
    """A descent step for log GCV, from exact derivatives. Returns the largest gradient."""
    size, count = len(ridge), len(step)
    inverse, sandwich = np.zeros((size, size)), np.zeros((size, size))
    for i in range(size):
        for j in range(i + 1):
            for k in range(i, size):
                inverse[i, j] += factor[k, i] * factor[k, j]
            inverse[j, i] = inverse[i, j]
    beta, rss, freedom = state[0], state[2, 0], state[2, 1]
    pull = state[1]
    for i in range(size):
        pull[i] = 0.0
        for j in range(size):
            pull[i] += inverse[i, j] * ridge[j] * beta[j]
            for k in range(size):
                sandwich[i, j] += inverse[i, k] * ridge[k] * inverse[k, j]
    of_rss, of_df, hessian = np.zeros(count), np.zeros(count), np.zeros((count, count))
    for i in range(size):
        of_rss[blocks[i]] += 2 * ridge[i] * beta[i] * pull[i] / rss
        of_df[blocks[i]] += ridge[i] * (inverse[i, i] - sandwich[i, i]) / freedom
        for j in range(size):
            v, gap = inverse[i, j], inverse[i, j] - sandwich[i, j]
            cross = beta[i] * beta[j] * gap - v * (beta[i] * pull[j] + beta[j] * pull[i])
            second = 2 * cross / rss + 4 * v * gap / freedom
            hessian[blocks[i], blocks[j]] += ridge[i] * ridge[j] * second
    gradient, damping, largest = of_rss - 2 * of_df, np.zeros(count), 0.0
    for i in range(count):
        for j in range(count):
            hessian[i, j] += 2 * of_df[i] * of_df[j] - of_rss[i] * of_rss[j]
        hessian[i, i] = abs(hessian[i, i] + gradient[i]) + 1e-12
        largest = max(largest, abs(gradient[i]))
    while not _invert_factor(hessian, damping, inverse):
        for i in range(count):
            damping[i] = 4 * damping[i] + 0.1 * hessian[i, i]
        if not damping[0] < 1e30:
            return 0.0
    step[:] = 0.0
    for i in range(count):
        total = 0.0
        for k in range(i + 1):
            total += inverse[i, k] * gradient[k]
        for k in range(i + 1):
            step[k] -= inverse[i, k] * total
    return largest


@_compiled
def _set_ridge(ridge: np.ndarray, blocks: np.ndarray, block: int, value: float) -> None:
    for i in range(len(ridge)):
        if blocks[i] == block:
            ridge[i] = value


@_compiled
def _minimise(gram: np.ndarray, blocks: np.ndarray, spare: float, best_ridge: np.ndarray) -> float:
    """GCV often has several minima, so scan each parameter from three starts, then polish."""
    size = len(blocks)
    count = blocks.max() + 1
    scale = np.full(count, 1e-12)
    for i in range(size):
        scale[blocks[i]] += gram[i, i]
    factor, state = np.empty((size, size)), np.empty((3, size + 2))
    ridge, logs, step = np.empty(size), np.empty(count), np.empty(count)
    levels, scanned = np.exp(_GRID), np.full(len(_STARTS), np.nan)
    best = np.inf
    best_ridge[:] = 1e12
    for attempt, start in enumerate(_STARTS):
        logs[:] = start
        for block in range(count):
            _set_ridge(ridge, blocks, block, scale[block] * np.exp(start))
        score, settled, block = _score(gram, ridge, spare, factor, state), 0, 0
        while settled < count:
            settled, current = settled + 1, logs[block]
            for level in range(len(_GRID)):
                if _GRID[level] != current:
                    _set_ridge(ridge, blocks, block, scale[block] * levels[level])
                    trial = _score(gram, ridge, spare, factor, state)
                    if trial < score * (1 - 1e-10):
                        score, logs[block], settled = trial, _GRID[level], 1
            _set_ridge(ridge, blocks, block, scale[block] * np.exp(logs[block]))
            block = (block + 1) % count
        known = False
        for earlier in range(attempt):
            known = known or scanned[earlier] == score
        scanned[attempt] = score
        if known or score == np.inf:
            continue
        score = _polish(gram, blocks, spare, scale, logs, ridge, factor, state, step)
        if score < best:
            best = score
            for i in range(size):
                best_ridge[i] = scale[blocks[i]] * np.exp(logs[blocks[i]])
    return best


@_compiled
def _polish(
    gram: np.ndarray,
    blocks: np.ndarray,
    spare: float,
    scale: np.ndarray,
    logs: np.ndarray,
    ridge: np.ndarray,
    factor: np.ndarray,
    state: np.ndarray,
    step: np.ndarray,
) -> float:
    score = _score(gram, ridge, spare, factor, state)
    moved = logs.copy()
    for _ in range(40):
        if _newton_step(ridge, blocks, factor, state, step) < 1e-7:
            break
        trial, length = np.inf, 1.0
        while not trial < score and length > 1e-3:
            for block in range(len(logs)):
                change = length * min(max(step[block], -2.0), 2.0)
                moved[block] = min(max(logs[block] + change, -_BOUND), _BOUND)
                _set_ridge(ridge, blocks, block, scale[block] * np.exp(moved[block]))
            trial, length = _score(gram, ridge, spare, factor, state), length / 2
        if not trial < score:
            break
        score = trial
        for block in range(len(logs)):
            logs[block] = moved[block]
    return score


@_compiled
def _choose_ridge(columns: np.ndarray, blocks: np.ndarray, ridge: np.ndarray) -> float:
    """The least GCV, with each column's penalty left in `ridge`.

    `columns` has a row for each column of the design and the response last; it is overwritten.
    """
    width, length = len(blocks), columns.shape[1]
    penalised, size, spare = np.empty(width + 1, np.int64), 0, float(length)
    floor = np.zeros(width)
    for i in range(width):
        for t in range(length):
            floor[i] += 1e-14 * columns[i, t] * columns[i, t]
    # Project out the unpenalised columns, which leaves a much smaller problem.
    for i in range(width):
        if blocks[i] >= 0:
            penalised[size] = i
            size += 1
            continue
        norm = 0.0
        for t in range(length):
            norm += columns[i, t] * columns[i, t]
        if norm <= floor[i]:
            continue
        spare -= 1
        for j in range(width + 1):
            if j > i or blocks[j] >= 0:
                share = 0.0
                for t in range(length):
                    share += columns[i, t] * columns[j, t]
                share /= norm
                for t in range(length):
                    columns[j, t] -= share * columns[i, t]
    penalised[size] = width
    gram = np.zeros((size + 1, size + 1))
    for i in range(size + 1):
        for j in range(i + 1):
            for t in range(length):
                gram[i, j] += columns[penalised[i], t] * columns[penalised[j], t]
    ridge[:] = 0.0
    if size == 0:
        return length * gram[0, 0] / spare**2
    chosen, own_blocks = np.empty(size), np.empty(size, np.int64)
    for i in range(size):
        own_blocks[i] = blocks[penalised[i]]
    score = _minimise(gram, own_blocks, spare, chosen)
    for i in range(size):
        ridge[penalised[i]] = chosen[i]
    return length * score


choose_ridge = one_compiler(_choose_ridge)


@one_compiler
@_compiled
def score_splits(
    columns: np.ndarray, blocks: np.ndarray, sides: np.ndarray, splits: np.ndarray
) -> np.ndarray:
    """The least GCV for each split of the cases in two.

    A column whose side is 0 or 1 acts only on that side of the split; -1 acts on both.
    """
    scores, masked, ridge = np.empty(len(splits)), np.empty_like(columns), np.empty(len(blocks))
    for s in range(len(splits)):
        for i in range(len(columns)):
            everywhere = i == len(sides) or sides[i] < 0
            for t in range(columns.shape[1]):
                masked[i, t] = columns[i, t] if everywhere or splits[s, t] == sides[i] else 0.0
        scores[s] = _choose_ridge(masked, blocks, ridge)
    return scores
