"""Carrying out a model file's own commands."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from kvartal.engine.calibration import Calibration
from kvartal.engine.messages import counted
from kvartal.engine.model import Check, InitialValues, Model, Statement, Steady, StochSimul
from kvartal.engine.qz import UNIT_ROOT_MARGIN
from kvartal.engine.responses import impulse_responses
from kvartal.engine.solution import Solution, solve_at
from kvartal.engine.steady_state import levels, steady_state

_DEFAULT_PERIODS = 40


@dataclass(frozen=True, eq=False)
class RunResult:
    """Tables by file stem. Of several with one stem the last is `irf`, say, and the earlier `irf_1`, `irf_2`."""

    tables: Mapping[str, pd.DataFrame]
    warnings: tuple[str, ...]
    messages: tuple[str, ...]


def run(model: Model, overrides: Mapping[str, float] | None = None) -> RunResult:
    """Each command sees the parameters and shock sizes assigned above it."""
    calibration = Calibration(model, overrides)
    results: dict[str, list[pd.DataFrame]] = {"steady_state": [], "irf": []}
    warnings, messages = _file_warnings(model), []
    initial: Mapping[str, float] = {}
    periods, shocks = _DEFAULT_PERIODS, model.shocks
    for statement in _with_steady(model.statements):
        calibration.apply(statement)
        if isinstance(statement, InitialValues):
            initial = levels(model, statement.assignments, calibration.values)
        elif isinstance(statement, Steady):
            steady = steady_state(model, calibration, initial, statement)
            results["steady_state"].append(pd.DataFrame({"variable": model.variables, "value": steady.values}))
            warnings += steady.warnings
        elif isinstance(statement, Check):
            messages.append(_describe_roots(solve_at(model, calibration)))
        elif isinstance(statement, StochSimul):
            periods = periods if statement.periods is None else statement.periods
            shocks = statement.shocks or shocks
            table = impulse_responses(solve_at(model, calibration), periods)
            table = table[table["shock"].isin(shocks) & table["variable"].isin(statement.variables or model.variables)]
            if periods:
                results["irf"].append(table.reset_index(drop=True))
            if periods and table.empty:
                warnings.append("there are no impulse responses: give the shocks a size in a `shocks` block")
    tables = {
        stem if number == len(frames) else f"{stem}_{number}": frame
        for stem, frames in results.items()
        for number, frame in enumerate(frames, start=1)
    }
    return RunResult(tables, tuple(dict.fromkeys(warnings)), tuple(messages))


def _with_steady(statements: tuple[Statement, ...]) -> Iterator[Statement]:
    """`stoch_simul` finds the steady state by itself, so a file need not ask for it."""
    asked = any(isinstance(statement, Steady) for statement in statements)
    for statement in statements:
        if isinstance(statement, StochSimul) and not asked:
            yield Steady(statement.place, nocheck=False)
        yield statement


def _file_warnings(model: Model) -> list[str]:
    warnings = []
    if model.skipped:
        warnings.append(f"skipped, with no effect on the numbers reported: {', '.join(model.skipped)}")
    if not any(isinstance(statement, Steady | Check | StochSimul) for statement in model.statements):
        warnings.append(f"{model.source} has no command to carry out; add `steady;`, `check;` or `stoch_simul;`")
    return warnings


def _describe_roots(solution: Solution) -> str:
    explosive = int((solution.roots >= 1 + UNIT_ROOT_MARGIN).sum())
    unit = int((np.abs(solution.roots - 1) < UNIT_ROOT_MARGIN).sum())
    return (
        f"check: the solution is unique, with {counted(explosive, 'explosive root')} for as many forward-looking "
        f"variables, {counted(unit, 'unit root')} and {counted(len(solution.states) - unit, 'stable root')}"
    )
