"""Arrays as tidy tables."""

import math
from collections.abc import Sequence

import numpy as np
import pandas as pd

from kvartal.engine.arrays import Floats, Indices
from kvartal.engine.model import Command, Model

MAX_ROWS = 20_000_000


def tidy(values: Floats, **axes: Sequence[object]) -> pd.DataFrame:
    """A column for each axis, in order, and `value`."""
    index = pd.MultiIndex.from_product(list(axes.values()), names=list(axes))
    # Adding zero turns -0.0 into 0.0, which would otherwise show in the CSV.
    return pd.DataFrame({"value": values.ravel() + 0.0}, index=index).reset_index()


def chosen(model: Model, command: Command) -> tuple[tuple[str, ...], Indices]:
    """The variables listed after the command, or else all, with their positions."""
    names = command.variables or model.variables
    return names, np.array([model.variables.index(name) for name in names], dtype=np.intp)


def check_size(command: Command, *lengths: int) -> None:
    if (rows := math.prod(lengths)) > MAX_ROWS:
        raise command.place.error(f"the result would have {rows:,} rows, and the limit is {MAX_ROWS:,}; ask for less")
