"""Whether chains have converged, by the rank-normalised statistics of Vehtari et al. (2021).

Each function takes one quantity's draws, chains by draws. They equal arviz's, which takes seconds to import.
"""

import math

import numpy as np
from scipy import fft, special

from kvartal.engine.arrays import Floats

LARGEST_R_HAT = 1.01
LEAST_EFFECTIVE_DRAWS = 400


def convergence(draws: Floats) -> dict[str, float]:
    """R-hat, the effective sample sizes of the bulk and of the 5% tails, and the Monte Carlo error of the mean."""
    half = draws.shape[1] // 2
    if half < 4 or np.ptp(draws) == 0:
        return dict.fromkeys(("r_hat", "ess_bulk", "ess_tail", "mcse"), math.nan)
    split = np.vstack([draws[:, :half], draws[:, -half:]])
    bulk, folded = _normal_scores(split), _normal_scores(np.abs(split - np.median(split)))
    tails = [(split <= edge).astype(np.float64) for edge in np.quantile(draws, [0.05, 0.95])]
    return {
        "r_hat": max(_r_hat(bulk), _r_hat(folded)),
        "ess_bulk": _effective_size(bulk),
        "ess_tail": min(map(_effective_size, tails)),
        "mcse": float(draws.std(ddof=1)) / math.sqrt(_effective_size(split)),
    }


def shortest_interval(draws: Floats, probability: float) -> tuple[float, float]:
    ordered = np.sort(draws, axis=None)
    inside = min(int(probability * len(ordered)), len(ordered) - 1)
    first = int(np.argmin(ordered[inside:] - ordered[: len(ordered) - inside]))
    return float(ordered[first]), float(ordered[first + inside])


def _normal_scores(draws: Floats) -> Floats:
    _, position, ties = np.unique(draws, return_inverse=True, return_counts=True)
    ranks = np.cumsum(ties) - (ties - 1) / 2
    scores: Floats = special.ndtri((ranks - 3 / 8) / (draws.size + 1 / 4))[position].reshape(draws.shape)
    return scores


def _r_hat(draws: Floats) -> float:
    length, within = draws.shape[1], float(draws.var(axis=1, ddof=1).mean())
    between = float(draws.mean(axis=1).var(ddof=1))
    return math.sqrt((length - 1) / length + between / within) if within else math.inf


def _effective_size(draws: Floats) -> float:
    """Autocorrelations are summed in pairs while the pairs are positive, and made to fall (Geyer 1992)."""
    length = draws.shape[1]
    padded = fft.next_fast_len(2 * length, real=True)
    spectrum = np.abs(fft.rfft(draws - draws.mean(axis=1, keepdims=True), padded)) ** 2
    covariances = fft.irfft(spectrum.mean(axis=0), padded)[:length] / length
    if not (total := covariances[0] + draws.mean(axis=1).var(ddof=1)):
        return 1.0
    correlations = 1 - (covariances[0] * length / (length - 1) - covariances) / total
    correlations[0] = 1.0
    pairs = correlations[: (length - 1) // 2 * 2].reshape(-1, 2).sum(axis=1)
    kept = int(np.argmax(np.append(pairs[:-1] <= 0, True)))
    time = 2 * np.minimum.accumulate(pairs[:kept]).sum() - 1 + max(correlations[2 * kept], 0.0)
    return float(draws.size / max(time, 1 / math.log10(draws.size)))
