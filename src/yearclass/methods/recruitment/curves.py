"""The stock-recruit curves that are averaged over, each up to a constant factor."""

import numpy as np

FLAT, BEVERTON_HOLT, RICKER, HOCKEY_STICK = "flat", "beverton_holt", "ricker", "hockey_stick"
# With spawners in units of their median: where recruitment is half its limit, peaks, or levels off.
CURVES = [
    (FLAT, 0.0),
    *((BEVERTON_HOLT, half) for half in (0.15, 0.5, 1.5, 5.0)),
    *((RICKER, peak) for peak in (0.6, 1.0, 1.6, 3.0)),
    *((HOCKEY_STICK, corner) for corner in (0.3, 0.6, 1.2)),
]
FORMS = np.array([form for form, _ in CURVES])


def log_curve(curve: int, relative: np.ndarray) -> np.ndarray:
    """One of CURVES, from log spawners less their median."""
    form, bend = CURVES[curve]
    if form == BEVERTON_HOLT:
        return -np.log1p(bend / np.exp(relative))
    if form == RICKER:
        return relative - np.exp(relative) / bend
    if form == HOCKEY_STICK:
        return np.minimum(relative - np.log(bend), 0)
    return 0 * relative


def log_curves(relative: np.ndarray) -> np.ndarray:
    """Every curve, along a last axis."""
    return np.stack([log_curve(curve, relative) for curve in range(len(CURVES))], axis=-1)
