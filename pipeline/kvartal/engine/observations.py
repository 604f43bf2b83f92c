"""Data for the filter, checked once at the edge."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import pandas as pd

from kvartal.engine.arrays import Floats, Indices
from kvartal.engine.messages import quoted, suggestion
from kvartal.engine.solution import Solution
from kvartal.errors import KvartalError


@dataclass(frozen=True, eq=False)
class Observations:
    """Periods by observables. The observables are in declared order, whatever the order of the data's columns."""

    periods: pd.Index
    names: tuple[str, ...]
    variables: Indices
    values: Floats
    noise_variance: Floats


def observations(solution: Solution, data: pd.DataFrame, noise: pd.DataFrame | None) -> Observations:
    model = solution.model
    for name in data.columns:
        if name not in model.variables:
            hint = suggestion(str(name), model.variables)
            raise KvartalError(f"the data's column `{name}` is not a variable of {model.source}{hint}")
    if data.columns.has_duplicates:
        raise KvartalError(f"the data have more than one column {quoted(data.columns[data.columns.duplicated()])}")
    if isinstance(data.index, pd.PeriodIndex):
        for earlier, later in pairwise(data.index):
            if later != earlier + 1:
                raise KvartalError(f"the data go from {earlier} to {later}; give one row for each period, in order")
    variables = np.array(sorted(map(model.variables.index, data.columns)), dtype=np.intp)
    names = [model.variables[i] for i in variables]
    values = _numbers(data[names], "data")
    if noise is None:
        std = np.broadcast_to([solution.measurement_errors.get(name, 0.0) for name in names], values.shape)
    elif noise.shape == data.shape and noise.index.equals(data.index) and set(noise.columns) == set(names):
        std = _numbers(noise[names], "noise")
    else:
        raise KvartalError("the noise must have the same periods and columns as the data")
    for faulty, problem in (
        (np.isinf(values), "the value is infinite"),
        (~np.isnan(values) & ~(np.isfinite(std) & (std >= 0)), "the noise must be a finite number, 0 or more"),
    ):
        if faulty.any():
            period, column = np.argwhere(faulty)[0]
            raise KvartalError(f"`{names[column]}` in {data.index[period]}: {problem}")
    return Observations(data.index, tuple(names), variables, values, np.square(std))


def _numbers(frame: pd.DataFrame, what: str) -> Floats:
    try:
        return np.ascontiguousarray(frame.to_numpy(dtype=np.float64, na_value=np.nan))
    except (TypeError, ValueError) as error:
        raise KvartalError(f"the {what} must be numbers: {error}") from None
