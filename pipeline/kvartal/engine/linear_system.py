"""The model as matrices, with one lead and one lag: A E[x(t+1)] + B x(t) + C x(t-1) + D e(t) + k = 0."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from kvartal.engine.arrays import Floats, Indices
from kvartal.engine.formulas import evaluate
from kvartal.engine.model import Model
from kvartal.errors import KvartalError

MAX_SIZE = 2000


@dataclass(frozen=True, eq=False)
class LinearSystem:
    """The declared variables come first. `names` gives each auxiliary the name of the variable it shifts."""

    source: str
    names: tuple[str, ...]
    equations: tuple[str, ...]
    lead: Floats
    current: Floats
    lag: Floats
    shock: Floats
    constant: Floats
    lagged: Indices
    led: Indices


def linear_system(
    model: Model, parameters: Mapping[str, float], levels: Mapping[str, float] | None = None
) -> LinearSystem:
    """Evaluate the coefficients. A longer lead or lag goes through a chain of auxiliary variables.

    A nonlinear model is expanded around `levels`, which are taken for its steady state. A linear one needs only the
    shocks' levels. In both, x is in levels and e is the shocks' deviation from theirs.
    """
    levels = levels or {}
    point = {name: levels.get(name, 0.0) for name in model.shocks} if model.linear else levels
    values = evaluate(model.program, parameters, point)
    shocks = {name: j for j, name in enumerate(model.shocks)}
    layout = columns(model)
    size = len(layout)
    by_timing = np.zeros((3, size, size))
    appears = np.zeros((3, size), dtype=bool)
    shock, constant = np.zeros((size, len(shocks))), np.zeros(size)

    def enter(row: int, name: str, shift: int, value: float) -> None:
        if name in shocks and shift == 0:
            shock[row, shocks[name]] = value
        elif name not in shocks or shift < 0:  # A future shock is expected to be zero.
            step = (shift > 0) - (shift < 0)
            column = layout[name, shift - step]
            by_timing[1 + step, row, column] = value
            appears[1 + step, column] = True

    for row, equation in enumerate(model.equations):
        constant[row] = values[equation.residual]
        for (name, shift), node in equation.coefficients.items():
            if not math.isfinite(values[node] + constant[row]):
                raise equation.place.error(
                    "a coefficient of this equation is not finite; is a parameter in a divisor 0?"
                    if model.linear
                    else f"this equation has no finite derivative by `{name}` at the steady state"
                )
            enter(row, name, shift, values[node])
    for (name, shift), row in list(layout.items())[len(model.equations) :]:
        by_timing[1, row, row] = -1.0
        enter(row, name, shift, 1.0)
    if not model.linear:
        constant = -by_timing.sum(axis=0) @ [0.0 if name in shocks else point.get(name, 0.0) for name, _ in layout]

    return LinearSystem(
        source=model.source,
        names=tuple(name for name, _ in layout),
        equations=tuple(equation.label for equation in model.equations),
        lead=by_timing[2],
        current=by_timing[1],
        lag=by_timing[0],
        shock=shock,
        constant=constant,
        lagged=np.flatnonzero(appears[0]),
        led=np.flatnonzero(appears[2]),
    )


def columns(model: Model) -> dict[tuple[str, int], int]:
    """The position of each (name, shift) that is held as a variable dated t."""
    held = dict.fromkeys((name, 0) for name in model.endogenous)
    shocks = set(model.shocks)
    for equation in model.equations:
        for name, shift in equation.coefficients:
            if shift < 0 or (shift > 0 and name not in shocks):
                held.update(dict.fromkeys((name, nearer) for nearer in range(0, shift, 1 if shift > 0 else -1)))
        if len(held) > MAX_SIZE:
            raise KvartalError(f"{model.source} has more than {MAX_SIZE} variables, counting each lead and lag")
    return {key: column for column, key in enumerate(held)}
