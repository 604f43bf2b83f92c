"""The smoother for the augmented filter: every variable and shock, given all the data."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from kvartal.engine.arrays import Floats, single_threaded
from kvartal.engine.diffuse_start import diffuse_start
from kvartal.engine.kalman_filter import Filtered, kalman_filter
from kvartal.engine.observations import observations
from kvartal.engine.solution import Solution


@dataclass(frozen=True, eq=False)
class Smoothed:
    """Frames on the data's index. A level that the data never pin down has mean NaN and std inf."""

    mean: pd.DataFrame
    std: pd.DataFrame
    shocks: pd.DataFrame
    log_likelihood: float


def smooth(solution: Solution, data: pd.DataFrame, noise: pd.DataFrame | None = None) -> Smoothed:
    """`data` has a row for each consecutive period and a column for any of the variables; NaN is missing.

    `noise` is the standard deviation of each cell's measurement error (0 is exact). If given, it replaces the
    measurement errors of the model file. Empty rows at the end make a forecast.
    """
    model = solution.model
    observed = observations(solution, data, noise)
    with single_threaded():
        start = diffuse_start(solution, observed)
        filtered = kalman_filter(solution, observed, start)
        mean, variance, shocks = _backward_pass(solution, filtered)

    unknown = start.unknown[:, : len(model.variables)]
    mean[unknown], variance[unknown] = np.nan, np.inf
    periods, columns = np.nonzero(~np.isnan(observed.values) & (observed.noise_variance == 0))
    mean[periods, observed.variables[columns]] = observed.values[periods, columns]
    variance[periods, observed.variables[columns]] = 0.0
    return Smoothed(
        mean=pd.DataFrame(mean, index=data.index, columns=list(model.variables)),
        std=pd.DataFrame(np.sqrt(np.maximum(variance, 0.0)), index=data.index, columns=list(model.variables)),
        shocks=pd.DataFrame(shocks, index=data.index, columns=list(model.shocks)),
        log_likelihood=filtered.log_likelihood,
    )


def _backward_pass(solution: Solution, filtered: Filtered) -> tuple[Floats, Floats, Floats]:
    """Means and variances of the variables, and means of the shocks (Durbin and Koopman 2012, sections 4.4 and 5.7).

    In the filter's notation, with J = W Z and L = I - G'J, from r = 0 and N = 0 after the last period:

        E[x | d] = (A_x + C r) (1, d)       Var[x | d] = P_x - C N C'
        r <- J'V + L'r          N <- J'J + L'N L            E[e | d] = Q R'r (1, d)
        r <- T'r                N <- T'N T

    A_x and P_x are the moments of x given the data up to and including the period, and C is its covariance with the
    lagged variables, so variables outside the state cost little. Starting from these, not from the prediction, keeps
    large variances out of the subtraction. N is held as S'S: formed in full, it loses the digits that C N C' needs
    where a large variance meets a precise observation. The uncertainty about d adds a positive term to the variance.
    """
    declared, states, tracked = len(solution.model.variables), len(solution.states), filtered.tracked
    impact = solution.impact @ solution.shock_factor
    transition, output = solution.transition[tracked], solution.transition[:declared]
    shock_cross = impact[:declared] @ impact[tracked].T
    shock_variance = np.square(impact[:declared]).sum(axis=1)
    shock_gain = solution.shock_factor @ impact[tracked].T

    mean = np.empty((len(filtered.steps), declared))
    variance = np.empty_like(mean)
    shocks = np.empty((len(filtered.steps), len(shock_gain)))
    later_score, information_root = np.zeros((states, len(filtered.weights))), np.zeros((0, states))
    for period, step in reversed(list(enumerate(filtered.steps))):
        state_gain = step.gain[:, :states]
        with_past = output @ step.covariance
        predicted_cross = with_past @ transition.T + shock_cross
        gain = predicted_cross[:, step.rows] @ step.whitener.T
        cross = predicted_cross[:, :states] - gain @ state_gain
        means = output @ step.means + gain @ step.innovations + cross @ later_score
        mean[period] = solution.constant[:declared] + means @ filtered.weights
        variance[period] = (
            (with_past * output).sum(axis=1)
            + shock_variance
            - np.square(gain).sum(axis=1)
            - np.square(cross @ information_root.T).sum(axis=1)
            + np.square(means @ filtered.spread).sum(axis=1)
        )

        selection = np.zeros((len(step.rows), len(tracked)))
        selection[:, step.rows] = step.whitener
        carry = np.eye(states, len(tracked)) - state_gain.T @ selection
        score = selection.T @ step.innovations + carry.T @ later_score
        shocks[period] = shock_gain @ (score @ filtered.weights)
        later_score = transition.T @ score
        stacked = np.vstack([selection, information_root @ carry]) @ transition
        information_root = np.asarray(np.linalg.qr(stacked, mode="r"))
    return mean, variance, shocks
