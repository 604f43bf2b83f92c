"""The smoother under Dynare's `lik_init=2`, with which the estimates of Smets and Wouters and others were made."""

import numpy as np
import pandas as pd

from kvartal.engine.arrays import Floats
from kvartal.engine.messages import quoted
from kvartal.engine.observations import observations
from kvartal.engine.solution import Solution
from kvartal.errors import KvartalError

_START_VARIANCE = 10.0


def smooth_from_wide_start(solution: Solution, data: pd.DataFrame, steady: Floats) -> tuple[Floats, Floats]:
    """The variables and the shocks, by period, if in the first period all variables are independent, with variance 10.

    That start ignores the model's identities, so the state must hold every variable. The recursions are those of
    Durbin and Koopman (2012, sections 4.3 and 4.6.2), on deviations from `steady`.
    """
    model, observed = solution.model, observations(solution, data, None)
    size, impact = len(solution.constant), solution.impact @ solution.shock_factor
    transition = np.zeros((size, size))
    transition[:, solution.states] = solution.transition
    mean, variance, steps = np.zeros(size), _START_VARIANCE * np.eye(size), []
    for period, values, noise in zip(data.index, observed.values, observed.noise_variance, strict=True):
        seen = ~np.isnan(values)
        rows = observed.variables[seen]
        spread = variance[np.ix_(rows, rows)] + np.diag(noise[seen])
        if len(rows) and not np.linalg.cond(spread) < 1e13:
            raise KvartalError(
                f"in {period} the model ties {quoted(model.variables[i] for i in rows)} to one another or to "
                "the past. Drop one of these observations, give it a measurement error, or add a shock"
            )
        weighted = np.linalg.solve(spread, values[seen] - steady[rows] - mean[rows])
        gain = np.linalg.solve(spread, variance[rows])
        steps.append((rows, weighted, gain))
        mean = transition @ (mean + variance[:, rows] @ weighted)
        variance = transition @ (variance - variance[:, rows] @ gain) @ transition.T + impact @ impact.T
        variance = 0.5 * (variance + variance.T)

    score, shocks = np.zeros(size), np.empty((len(steps), len(model.shocks)))
    for period, (rows, weighted, gain) in reversed(list(enumerate(steps))):
        score = transition.T @ score
        score[rows] += weighted - gain @ score
        shocks[period] = solution.shock_factor @ (impact.T @ score)
    states = [_START_VARIANCE * score]
    for shock in shocks[1:]:
        states.append(transition @ states[-1] + solution.impact @ shock)
    return np.array(states)[:, : len(steady)] + steady, shocks
