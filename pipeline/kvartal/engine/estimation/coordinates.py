"""Free coordinates: a logit between two bounds, a logarithm beside one, the parameter itself with none."""

import numpy as np
from scipy.special import expit

from kvartal.engine.arrays import Floats


def constrained(free: Floats, support: Floats) -> Floats:
    lower, upper = support.T
    with np.errstate(over="ignore", invalid="ignore"):
        both = np.minimum(lower + (upper - lower) * expit(free), upper)
        return _by_kind(support, both, lower + np.exp(free), upper - np.exp(-free), free)


def freed(points: Floats, support: Floats) -> Floats:
    lower, upper = support.T
    above, below = (np.log(np.maximum(gap, 1e-300)) for gap in (points - lower, upper - points))
    with np.errstate(invalid="ignore"):
        return _by_kind(support, above - below, above, -below, points)


def log_stretch(free: Floats, support: Floats) -> Floats:
    """The log of each parameter's derivative with respect to its free coordinate."""
    lower, upper = support.T
    both = np.log(upper - lower) - np.abs(free) - 2 * np.log1p(np.exp(-np.abs(free)))
    return _by_kind(support, both, free, -free, np.zeros_like(free))


def _by_kind(support: Floats, both: Floats, above: Floats, below: Floats, neither: Floats) -> Floats:
    has_lower, has_upper = np.isfinite(support).T
    return np.where(has_lower, np.where(has_upper, both, above), np.where(has_upper, below, neither))
