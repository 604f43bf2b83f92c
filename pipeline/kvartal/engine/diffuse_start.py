"""The filter's starting point: which unit-root directions the data resolve, and which variables stay unknown."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from kvartal.engine.arrays import Floats
from kvartal.engine.observations import Observations
from kvartal.engine.solution import Solution
from kvartal.engine.unit_roots import IDLE_COEFFICIENT, NEGLIGIBLE_LOADING, long_run


@dataclass(frozen=True, eq=False)
class DiffuseStart:
    """Before the first period the state is means @ (1, d) + N(0, covariance), with a flat prior on d.

    d holds only the directions that the data resolve. `unknown` (periods by variables) marks what rests on the others.
    """

    means: Floats
    covariance: Floats
    unknown: NDArray[np.bool_]


def diffuse_start(solution: Solution, data: Observations) -> DiffuseStart:
    """What is resolved depends on the transition and on which cells are observed, never on values or shock sizes."""
    start = long_run(solution)
    # The diffuse likelihood depends on the units of d. As in Dynare, d is orthonormal over those lagged variables
    # that move another or an observable.
    reach = np.abs(solution.transition[np.union1d(solution.states, data.variables)]).max(axis=0, initial=0.0)
    trends = start.trends @ np.linalg.inv(np.linalg.qr(start.trends[reach >= IDLE_COEFFICIENT], mode="r"))
    loadings = np.empty((len(data.periods), len(solution.constant), trends.shape[1]))
    previous = trends
    for loading in loadings:
        loading[:] = solution.transition @ previous
        previous = loading[solution.states]
    loadings /= np.maximum(np.linalg.norm(loadings, axis=2, keepdims=True), 1.0)
    seen = loadings[:, data.variables][~np.isnan(data.values)]
    _, strengths, directions = np.linalg.svd(np.linalg.qr(seen, mode="r"))
    rank = int((strengths > NEGLIGIBLE_LOADING).sum())
    resolved = trends @ directions[:rank].T

    # Finite variance added to an infinite one changes no result. It leaves every observation that says something
    # about d with a positive variance given d, so that exact observations need no case of their own.
    shock_variance = np.square(solution.impact[solution.states] @ solution.shock_factor).sum()
    padding = shock_variance / len(solution.states) if shock_variance > 1e-20 else 1.0
    return DiffuseStart(
        means=np.column_stack([start.mean, resolved]),
        covariance=start.covariance + padding * resolved @ resolved.T,
        unknown=np.linalg.norm(loadings @ directions[rank:].T, axis=2) > NEGLIGIBLE_LOADING,
    )
