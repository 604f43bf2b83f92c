"""The values of parameters and shock sizes, found by carrying out the file's assignments in order."""

import math
from collections.abc import Mapping

import numpy as np

from kvartal.engine.arrays import Floats
from kvartal.engine.formulas import constants_in, evaluate
from kvartal.engine.messages import quoted, suggestion
from kvartal.engine.model import Assignment, Formula, Model, ShockMoment, ShocksBlock, Statement
from kvartal.errors import KvartalError


class Calibration:
    """The values in force at one point of the file."""

    def __init__(self, model: Model, overrides: Mapping[str, float] | None) -> None:
        self._overrides = _checked(model, overrides or {})
        self._shocks = model.shocks
        self.values = dict(self._overrides)
        self.covariance: Floats = np.zeros((len(model.shocks), len(model.shocks)))
        self.measurement_errors: dict[str, float] = {}

    def apply(self, statement: Statement) -> None:
        if isinstance(statement, Assignment) and statement.name not in self._overrides:
            self.values[statement.name] = value_of(statement.formula, self.values)
        elif isinstance(statement, ShocksBlock):
            if statement.overwrite:
                self.covariance[:] = 0.0
                self.measurement_errors.clear()
            # A correlation is scaled by the block's variances, wherever in the block they stand.
            for moment in sorted(statement.moments, key=lambda moment: moment.kind == "correlation"):
                self._set(moment)

    def _set(self, moment: ShockMoment) -> None:
        value, place = value_of(moment.formula, self.values), moment.formula.place
        if moment.kind == "variance" and value < 0:
            raise place.error(f"the variance of `{moment.names[0]}` is negative ({value:g})")
        if moment.kind == "correlation" and abs(value) > 1:
            raise place.error(f"the correlation of {quoted(moment.names)} is {value:g}, outside -1 to 1")
        if moment.kind == "stderr":
            value *= value
        if math.isinf(value):
            raise place.error(f"the variance of `{moment.names[0]}` is too large to compute with")
        if moment.names[0] not in self._shocks:
            self.measurement_errors[moment.names[0]] = math.sqrt(value)
            return
        i, j = map(self._shocks.index, moment.names)
        if moment.kind == "correlation":
            value *= math.sqrt(self.covariance[i, i] * self.covariance[j, j])
        self.covariance[i, j] = self.covariance[j, i] = value


def value_of(formula: Formula, values: Mapping[str, float]) -> float:
    value = evaluate(formula.program, values)[formula.result]
    if math.isfinite(value):
        return value
    if unset := [name for name in constants_in(formula.program) if name not in values]:
        raise formula.place.error(f"no value has been given to {quoted(unset)} before this line")
    inputs = "".join(f", {name} = {values[name]:g}" for name in constants_in(formula.program))
    raise formula.place.error(f"the expression has no finite value{inputs.replace(',', ' with', 1)}")


def _checked(model: Model, overrides: Mapping[str, float]) -> dict[str, float]:
    for name, value in overrides.items():
        if name not in model.parameters:
            raise KvartalError(f"{model.source} has no parameter `{name}`{suggestion(name, model.parameters)}")
        if not math.isfinite(value):
            raise KvartalError(f"the value given for the parameter `{name}` is {value}, not a finite number")
    return {name: float(value) for name, value in overrides.items()}
