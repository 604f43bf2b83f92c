"""The split of the state into a part with unit roots and a stationary part."""

from dataclasses import dataclass

import numpy as np
from scipy import linalg

from kvartal.engine.arrays import Floats
from kvartal.engine.qz import UNIT_ROOT_MARGIN
from kvartal.engine.solution import Solution

# A loading on a unit-root direction below this is taken for rounding error.
NEGLIGIBLE_LOADING = 1e-8
# Dynare leaves a lagged variable out of the units of the diffuse start if no coefficient on it reaches this.
IDLE_COEFFICIENT = 1e-10


@dataclass(frozen=True, eq=False)
class LongRun:
    """The state is mean + trends @ d + u, where d has no distribution and u ~ N(0, covariance)."""

    mean: Floats
    covariance: Floats
    trends: Floats


def long_run(solution: Solution) -> LongRun:
    """Order the Schur form T = [U V] [[T11, T12], [0, T22]] [U V]' with the unit roots in T11.

    Then z = V's follows z(t) = V'c + T22 z(t-1) + V'R e(t) by itself and is stationary, whatever the drift in U's.
    """
    states = solution.states
    if len(states) == 0:
        return LongRun(np.zeros(0), np.zeros((0, 0)), np.zeros((0, 0)))
    form, basis, count = linalg.schur(
        solution.transition[states], sort=lambda real, imaginary: np.hypot(real, imaginary) > 1 - UNIT_ROOT_MARGIN
    )
    stationary, dynamics = basis[:, count:], form[count:, count:]
    mean = np.linalg.solve(np.eye(len(dynamics)) - dynamics, stationary.T @ solution.constant[states])
    impact = stationary.T @ solution.impact[states] @ solution.shock_factor
    covariance = stationary @ _lyapunov(dynamics, impact @ impact.T) @ stationary.T
    return LongRun(stationary @ mean, covariance, basis[:, :count])


def _lyapunov(transition: Floats, innovation: Floats) -> Floats:
    """P = T P T' + Q by doubling: P <- P + T P T', T <- T T. Every term is positive, so nothing cancels."""
    covariance = innovation
    # 2^32 terms of the series are enough for any root below 1 - UNIT_ROOT_MARGIN.
    for _ in range(32):
        if np.abs(transition).max(initial=0.0) < 1e-18:
            break
        covariance = covariance + transition @ covariance @ transition.T
        transition = transition @ transition
    return covariance
