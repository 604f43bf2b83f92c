"""Impulse responses."""

import numpy as np
import pandas as pd

from kvartal.engine.arrays import single_threaded
from kvartal.engine.solution import Solution
from kvartal.errors import KvartalError

MAX_PERIODS = 10_000


def impulse_responses(solution: Solution, periods: int) -> pd.DataFrame:
    """Responses to one standard deviation of each shock that has one, as deviations from the path without it.

    Correlated shocks are made orthogonal by Cholesky, in their declared order. The shock falls in period 1.
    """
    if not 0 <= periods <= MAX_PERIODS:
        raise KvartalError(f"impulse responses take from 0 to {MAX_PERIODS} periods, not {periods}")
    model = solution.model
    active = np.flatnonzero(solution.shock_factor.any(axis=1))
    values = np.empty((len(active), len(model.variables), periods))
    with single_threaded():
        response = solution.impact @ solution.shock_factor[:, active]
        for period in range(periods):
            values[:, :, period] = response[: len(model.variables)].T
            response = solution.transition @ response[solution.states]
    index = pd.MultiIndex.from_product(
        [[model.shocks[j] for j in active], model.variables, range(1, periods + 1)],
        names=["shock", "variable", "period"],
    )
    # Adding zero turns -0.0 into 0.0, which would otherwise show in the CSV.
    return pd.DataFrame({"value": values.ravel() + 0.0}, index=index).reset_index()
