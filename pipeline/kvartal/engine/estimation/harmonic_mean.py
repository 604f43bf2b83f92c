"""The marginal likelihood by the modified harmonic mean (Geweke 1999)."""

import math

import numpy as np
from scipy import linalg, special

from kvartal.engine.arrays import Floats
from kvartal.engine.estimation.coordinates import freed, log_stretch
from kvartal.engine.estimation.metropolis import Draws

_SHARES = np.arange(1, 10) / 10
_FOLDS = 4


def log_marginal_likelihood(draws: Draws, support: Floats) -> tuple[float, float]:
    """The mean and the range of the estimates over nine truncations of the normal weights; NaN with too few draws.

    The weights are normal in the free coordinates, so none fall outside the priors' support. Each quarter of the
    draws is weighted by a normal fitted to the others: fitted to the same draws, it would bias the estimate down.
    """
    size = draws.points.shape[2]
    free = freed(draws.points, support)
    heights = draws.log_posterior + log_stretch(free, support).sum(axis=2)
    fold = np.arange(free.shape[1]) * _FOLDS // free.shape[1]
    if free.shape[1] < 10 * size:
        return math.nan, math.nan
    distances, ratios = np.empty_like(heights), np.empty_like(heights)
    for k in range(_FOLDS):
        others = free[:, fold != k].reshape(-1, size)
        try:
            root = np.linalg.cholesky(np.atleast_2d(np.cov(others.T)))
        except np.linalg.LinAlgError:
            return math.nan, math.nan
        whitener = linalg.solve_triangular(root, np.eye(size), lower=True)
        distances[:, fold == k] = np.square((free[:, fold == k] - others.mean(axis=0)) @ whitener.T).sum(axis=2)
        ratios[:, fold == k] = -np.log(root.diagonal()).sum()
    ratios -= 0.5 * (distances + size * math.log(2 * math.pi)) + heights
    edges = 2 * special.gammaincinv(size / 2, _SHARES)
    if not (distances <= edges[0]).any():
        return math.nan, math.nan
    estimates = np.log(_SHARES * heights.size) - [special.logsumexp(ratios[distances <= edge]) for edge in edges]
    return float(estimates.mean()), float(np.ptp(estimates))
