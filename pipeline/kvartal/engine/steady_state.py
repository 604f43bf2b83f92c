"""The steady state of a linear model, or as much of one as exists."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from kvartal.engine.arrays import Floats, single_threaded
from kvartal.engine.calibration import Calibration, value_of
from kvartal.engine.linear_system import LinearSystem, linear_system
from kvartal.engine.messages import listing, quoted
from kvartal.engine.model import Assignment, Model, Steady
from kvartal.engine.qz import equilibrated
from kvartal.engine.solution import solve_at
from kvartal.engine.unit_roots import NEGLIGIBLE_LOADING, long_run

# Values typed to six digits pass the check of a `steady_state_model`, but only exact ones are reported as they are.
_TYPING_TOLERANCE = 1e-5
_ROUNDING_TOLERANCE = 1e-14
_SINGULAR = 1e-11


@dataclass(frozen=True, eq=False)
class SteadyState:
    """A value for each declared variable; NaN where it has none."""

    values: Floats
    warnings: tuple[str, ...]


def levels(model: Model, assignments: tuple[Assignment, ...], parameters: Mapping[str, float]) -> dict[str, float]:
    """The values that an `initval` or `steady_state_model` block gives. A variable it leaves out is zero."""
    values = {**parameters, **dict.fromkeys((*model.variables, *model.shocks), 0.0)}
    for assignment in assignments:
        values[assignment.name] = value_of(assignment.formula, values)
    return {name: values[name] for name in model.variables}


def steady_state(model: Model, calibration: Calibration, initial: Mapping[str, float], command: Steady) -> SteadyState:
    """Solve (A + B + C) x + k = 0. The file's own values are used only if they are one of many solutions."""
    system = linear_system(model, calibration.values)
    if model.steady_state_model is not None:
        initial = levels(model, model.steady_state_model, calibration.values)
    claimed = np.array([initial.get(name, 0.0) for name in system.names])
    declared = len(model.variables)
    with single_threaded():
        violated = [] if model.steady_state_model is None else _violated(system, claimed, _TYPING_TOLERANCE)
        if violated and not command.nocheck:
            raise command.place.error(
                f"the values in `steady_state_model` do not solve the equations at {listing(violated)}. Correct "
                "them or, if the model has drifting trends and so no steady state, write `steady(nocheck);`"
            )
        scaled, units = equilibrated(system)
        static = scaled.lead + scaled.current + scaled.lag
        _, strengths, directions = np.linalg.svd(static)
        free = np.linalg.norm(directions[strengths < _SINGULAR], axis=0)[:declared] > NEGLIGIBLE_LOADING
        if not free.any():
            values = -units * np.linalg.solve(static, scaled.constant)
            warning = "the values in `steady_state_model` are not the steady state; the true one is reported"
            return SteadyState(values[:declared] + 0.0, (warning,) if violated else ())
        if not _violated(system, claimed, _ROUNDING_TOLERANCE):
            names = quoted(model.variables[i] for i in np.flatnonzero(free))
            warning = f"the steady state is one of many: unit roots leave the levels of {names} free"
            return SteadyState(claimed[:declared], (warning,))
        values = _stationary_means(model, calibration)
    names = quoted(model.variables[i] for i in np.flatnonzero(np.isnan(values)))
    warning = (
        f"no steady state is reported for {names}: unit roots let them drift or settle at any level. "
        "The other variables are shown at their long-run means"
    )
    return SteadyState(values, (warning,))


def _violated(system: LinearSystem, values: Floats, tolerance: float) -> list[str]:
    """The equations that the values fail, worst first."""
    residuals = np.abs((system.lead + system.current + system.lag) @ values + system.constant)
    size = np.abs(system.lead) + np.abs(system.current) + np.abs(system.lag)
    failed = residuals > tolerance + _ROUNDING_TOLERANCE * (size @ np.abs(values) + np.abs(system.constant))
    worst_first = np.argsort(-residuals[: len(system.equations)], kind="stable")
    return [f"{system.equations[i]} (off by {residuals[i]:.3g})" for i in worst_first if failed[i]]


def _stationary_means(model: Model, calibration: Calibration) -> Floats:
    solution = solve_at(model, calibration)
    state = long_run(solution)
    trending = np.linalg.norm(solution.transition @ state.trends, axis=1) > NEGLIGIBLE_LOADING
    return np.where(trending, np.nan, solution.constant + solution.transition @ state.mean)[: len(model.variables)]
