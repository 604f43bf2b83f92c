"""The centre and shape of the Metropolis proposal in free coordinates, held as one matrix [L m]."""

import numpy as np

from kvartal.engine.arrays import Floats
from kvartal.engine.estimation.coordinates import constrained, freed, log_stretch
from kvartal.engine.estimation.mode import spreads
from kvartal.engine.estimation.problem import Problem
from kvartal.engine.estimation.quasi_newton import climb, curvature


def log_target(problem: Problem, free: Floats) -> Floats:
    """The log posterior density of the free coordinates."""
    priors = problem.parameters.sampling
    height = problem.evaluate(constrained(free, priors.support), priors)[:, :2].sum(axis=1)
    return np.asarray(height + log_stretch(free, priors.support).sum(axis=1), dtype=np.float64)


def first_proposal(problem: Problem, point: Floats) -> Floats:
    """The normal approximation at the target's own mode, which is off the bounds even if the parameters' mode is not.

    Whatever the Hessian, the result is usable: no direction is made more than twice as wide as the prior.
    """
    support = problem.parameters.sampling.support
    quantiles = np.column_stack([prior.quantile(np.array([0.16, 0.84])) for prior in problem.parameters.priors])
    prior_widths = np.diff(freed(quantiles, support), axis=0)[0].clip(1e-12, None) / 2
    start = freed(point, support)
    off_bounds = np.where(np.isfinite(support).any(axis=1), start.clip(-15, 15), start)
    start = max(start, off_bounds, key=lambda free: float(log_target(problem, free[None])[0]))
    summit = climb(lambda free: log_target(problem, free), start, spreads(problem, support))
    matrix = curvature(lambda free: log_target(problem, free), summit)
    matrix = np.where(np.isnan(matrix), np.diag(summit.widths**-2.0), matrix)
    values, vectors = np.linalg.eigh(matrix * np.outer(prior_widths, prior_widths))
    root = prior_widths[:, None] * vectors / np.sqrt(np.maximum(np.abs(values), 0.25))
    return _proposal(root, summit.point)


def adapted(proposal: Floats, free: Floats) -> Floats:
    """Move towards the mean and covariance of a chain's draws, as far as their effective number warrants."""
    size, mean = free.shape[1], free.mean(axis=0)
    variances = free.var(axis=0)
    if not (variances > 0).all():
        return proposal
    # For an autoregression of order 1, the effective share of draws follows from the mean squared jump.
    jump = float((np.square(np.diff(free, axis=0)).mean(axis=0) / variances).mean())
    effective = len(free) * jump / max(4 - jump, 2.0)
    weight = effective / (effective + 4 * size)
    root = np.hstack([np.sqrt(1 - weight) * proposal[:, :size], np.sqrt(weight / len(free)) * (free - mean).T])
    return _proposal(root, mean + (proposal[:, size] - mean) * 10 / (effective + 10))


def _proposal(root: Floats, centre: Floats) -> Floats:
    """L is lower triangular with L L' = root root'. Forming that product would lose half the digits."""
    return np.ascontiguousarray(np.column_stack([np.asarray(np.linalg.qr(root.T, mode="r")).T, centre]))
