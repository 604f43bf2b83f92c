"""A model solved at one set of parameter values."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from kvartal.engine.arrays import Floats, Indices, single_threaded
from kvartal.engine.calibration import Calibration
from kvartal.engine.cholesky import shock_factor
from kvartal.engine.linear_system import linear_system
from kvartal.engine.model import Model
from kvartal.engine.qz import stable_solution


@dataclass(frozen=True, eq=False, repr=False)
class Solution:
    """x(t) = constant + transition @ x(t-1)[states] + impact @ e(t), with e(t) ~ N(0, shock_factor @ shock_factor.T).

    x holds the declared variables in their order, then the auxiliaries for long leads and lags.
    """

    model: Model
    parameters: Mapping[str, float]
    constant: Floats
    transition: Floats
    impact: Floats
    states: Indices
    shock_factor: Floats
    measurement_errors: Mapping[str, float]
    roots: Floats

    @property
    def shock_sizes(self) -> Floats:
        """The shocks' standard deviations, in declared order."""
        sizes: Floats = np.linalg.norm(self.shock_factor, axis=1)
        return sizes

    def with_shocks_scaled(self, scales: Floats) -> "Solution":
        """The same law of motion and correlations, with each shock's standard deviation multiplied."""
        return replace(self, shock_factor=scales[:, None] * self.shock_factor)


def solve(model: Model, overrides: Mapping[str, float] | None = None) -> Solution:
    """Solve at the values in force at the end of the file.

    An override replaces every assignment to its parameter, so whatever is computed from that parameter follows.
    """
    calibration = Calibration(model, overrides)
    for statement in model.statements:
        calibration.apply(statement)
    return solve_at(model, calibration)


def solve_at(model: Model, calibration: Calibration) -> Solution:
    system = linear_system(model, calibration.values)
    with single_threaded():
        law = stable_solution(system)
        factor = shock_factor(calibration.covariance, model.shocks, model.source)
    return Solution(
        model=model,
        parameters={name: calibration.values.get(name, math.nan) for name in model.parameters},
        constant=law.constant,
        transition=law.transition,
        impact=law.impact,
        states=system.lagged,
        shock_factor=factor,
        measurement_errors=dict(calibration.measurement_errors),
        roots=law.roots,
    )
