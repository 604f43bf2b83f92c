"""Cholesky factors of covariance matrices that may be singular."""

import numpy as np

from kvartal.engine.arrays import Floats
from kvartal.engine.messages import quoted
from kvartal.errors import KvartalError


def shock_factor(covariance: Floats, shocks: tuple[str, ...], source: str) -> Floats:
    """Lower triangular L with L L' = covariance. A shock that earlier ones determine gets a zero column."""
    rest = covariance.copy()
    factor = np.zeros_like(rest)
    variances = np.diag(covariance)
    for j in range(len(shocks)):
        if rest[j, j] > 1e-14 * variances[j]:
            factor[j:, j] = rest[j:, j] / np.sqrt(rest[j, j])
            rest[j:, j:] -= np.outer(factor[j:, j], factor[j:, j])
    unexplained = np.abs(factor @ factor.T - covariance) > 1e-7 * np.outer(np.sqrt(variances), np.sqrt(variances))
    if unexplained.any():
        names = quoted(shocks[i] for i in np.flatnonzero(unexplained.any(axis=0)))
        raise KvartalError(
            f"{source}: the covariances of {names} are too large for their variances "
            "(the matrix is not positive semidefinite); correct the `shocks` block"
        )
    return factor
