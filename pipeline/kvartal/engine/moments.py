"""Theoretical moments of a solved model, as they are or after a filter, and the shocks' shares in them."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import linalg

from kvartal.engine.arrays import Floats, Indices
from kvartal.engine.qz import UNIT_ROOT_MARGIN
from kvartal.engine.solution import Solution
from kvartal.engine.unit_roots import NEGLIGIBLE_LOADING, long_run


@dataclass(frozen=True, eq=False)
class Moments:
    """NaN for a variable with a unit root. `by_shock` splits each variance among the shocks, made orthogonal in
    their declared order. `autocovariances` is variables by lags, from 1.
    """

    covariance: Floats
    autocovariances: Floats
    by_shock: Floats


def means(solution: Solution, rows: Indices) -> Floats:
    state, output = long_run(solution), solution.transition[rows]
    trending = np.linalg.norm(output @ state.trends, axis=1) > NEGLIGIBLE_LOADING
    return np.where(trending, np.nan, solution.constant[rows] + output @ state.mean)


def moments(solution: Solution, rows: Indices, lags: int) -> Moments:
    """With the stationary part of the state z(t) = A z(t-1) + B e(t), and x(t) = C z(t-1) + D e(t):

    Var z = P = A P A' + B B'       Var x = C P C' + D D'       Cov(x(t), x(t-k)) = C A^(k-1) (A P C' + B D')
    """
    dynamics, basis, trends = _stationary_part(solution)
    impact = solution.impact @ solution.shock_factor
    output, direct, loading = solution.transition[rows] @ basis, impact[rows], basis.T @ impact[solution.states]
    powers = [dynamics]
    while len(powers) < 32 and np.abs(powers[-1]).max(initial=0.0) > 1e-18:
        powers.append(powers[-1] @ powers[-1])
    state, by_shock = np.zeros_like(dynamics), np.square(direct)
    for shock in np.flatnonzero(loading.any(axis=0)):
        # Doubling, on a factor of the variance: no term is negative, so a variance of zero comes out as zero.
        factor = loading[:, [shock]]
        for power in powers:
            factor = np.hstack([factor, power @ factor])
            if factor.shape[1] > 32:
                # One shock moves the state in few directions, so the factor stays narrow however large the model.
                directions, sizes, _ = np.linalg.svd(factor, full_matrices=False)
                factor = (directions * sizes)[:, sizes > 1e-15 * sizes[0]]
        state += factor @ factor.T
        by_shock[:, shock] += np.square(output @ factor).sum(axis=1)
    covariance = output @ state @ output.T + direct @ direct.T
    np.fill_diagonal(covariance, by_shock.sum(axis=1))
    cross, autocovariances = dynamics @ state @ output.T + loading @ direct.T, np.empty((len(rows), lags))
    for lag in range(lags):
        autocovariances[:, lag] = (output * cross.T).sum(axis=1)
        cross = dynamics @ cross
    trending = np.linalg.norm(solution.transition[rows] @ trends, axis=1) > NEGLIGIBLE_LOADING
    covariance[trending] = covariance[:, trending] = autocovariances[trending] = by_shock[trending] = np.nan
    return Moments(covariance, autocovariances, by_shock)


def filtered_moments(
    solution: Solution, rows: Indices, lags: int, gain: Callable[[Floats], Floats], points: int
) -> Moments:
    """The spectrum times the filter's squared gain, summed over equally spaced frequencies (Uhlig 1999, section 3.8).

    The filters remove frequency zero, and unit roots with it.
    """
    impact = solution.impact @ solution.shock_factor
    form, basis = linalg.schur(solution.transition[solution.states].astype(complex)) if len(solution.states) else _NONE
    output, loading = solution.transition[rows] @ basis, basis.conj().T @ impact[solution.states]
    covariance, autocovariances = np.zeros((len(rows), len(rows))), np.zeros((len(rows), lags))
    by_shock = np.zeros((len(rows), impact.shape[1]))
    frequencies = 2 * np.pi * np.arange(1, points // 2 + 1) / points
    # Each frequency stands for its mirror image too, but for the highest, which is its own.
    weights = np.square(gain(frequencies)) * np.where(2 * np.arange(1, points // 2 + 1) == points, 1, 2) / points
    for frequency, weight in zip(frequencies[weights > 0], weights[weights > 0], strict=True):
        shifted = np.exp(1j * frequency) * np.eye(len(form)) - form
        if np.abs(shifted.diagonal()).min(initial=1.0) < UNIT_ROOT_MARGIN:
            return Moments(covariance + np.nan, autocovariances + np.nan, by_shock + np.nan)
        response = impact[rows] + output @ linalg.solve_triangular(shifted, loading)
        power = weight * np.square(np.abs(response))
        covariance += weight * (response @ response.conj().T).real
        autocovariances += np.outer(power.sum(axis=1), np.cos(frequency * np.arange(1, lags + 1)))
        by_shock += power
    return Moments(covariance, autocovariances, by_shock)


def forecast_variances(solution: Solution, rows: Indices, periods: int) -> Floats:
    """Periods by variables by shocks: the variance of the error of a forecast made from a known state."""
    response = solution.impact @ solution.shock_factor
    squares = np.empty((periods, len(rows), response.shape[1]))
    for period in range(periods):
        squares[period] = np.square(response[rows])
        response = solution.transition @ response[solution.states]
    return squares.cumsum(axis=0)


_NONE = np.zeros((0, 0)), np.zeros((0, 0))


def _stationary_part(solution: Solution) -> tuple[Floats, Floats, Floats]:
    """The dynamics of the state off its unit roots, the basis that they are in, and the unit roots' own basis."""
    trends = long_run(solution).trends
    basis = np.linalg.qr(trends, mode="complete").Q[:, trends.shape[1] :].astype(np.float64)
    return basis.T @ solution.transition[solution.states] @ basis, basis, trends
