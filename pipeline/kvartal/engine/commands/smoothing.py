"""`calib_smoother`, `smoother2histval` and `shock_decomposition`: the model's reading of the data."""

from dataclasses import dataclass, replace

import numpy as np

from kvartal.engine.arrays import Floats
from kvartal.engine.calibration import Calibration
from kvartal.engine.commands.forecast import report_forecast
from kvartal.engine.commands.tables import check_size, chosen, tidy
from kvartal.engine.datafiles import DATA_OPTIONS, observed_data
from kvartal.engine.kalman_smoother import smooth
from kvartal.engine.linear_system import columns
from kvartal.engine.messages import quoted, suggestion
from kvartal.engine.model import Command
from kvartal.engine.moments import means
from kvartal.engine.options import PRESENTATION, Options
from kvartal.engine.responses import MAX_PERIODS
from kvartal.engine.session import Session
from kvartal.engine.solution import Solution, solve_at
from kvartal.engine.steady_state import find_steady_state
from kvartal.engine.wide_start import smooth_from_wide_start

OPTIONS = Options(
    honoured=(*DATA_OPTIONS, "prefilter", "diffuse_filter", "lik_init", "parameter_set", "use_shock_groups", "period"),
    skipped=(
        *PRESENTATION,
        *("filtered_vars", "filter_step_ahead", "filter_covariance", "filter_decomposition", "kalman_algo"),
        *("smoothed_state_uncertainty", "diffuse_kalman_tol", "kalman_tol", "smoother_redux", "colormap"),
    ),
)


@dataclass(frozen=True, eq=False)
class _History:
    """Periods by variables or shocks, with any periods of forecast last. The data are `values` + `offsets`."""

    solution: Solution
    steady: Floats
    values: Floats
    offsets: Floats
    shocks: Floats


def carry_out(session: Session, command: Command) -> None:
    if command.name == "calib_smoother":
        report_smoothed(session, command)
    elif command.name == "shock_decomposition":
        _decompose(session, command)
    else:
        _to_history(session, command)


def report_smoothed(session: Session, command: Command) -> None:
    """Smooth the command's data at the values in force, and forecast from their end if it has `forecast`."""
    horizon = command.integer("forecast", 0, most=MAX_PERIODS)
    history = _smoothed(session, command, _calibration(session, command, ()), horizon)
    _report(session, history, len(history.values) - horizon)
    if horizon:
        values = (history.values + history.offsets)[-horizon:, chosen(session.model, command)[1]]
        report_forecast(session, command, history.solution, values)


def _report(session: Session, history: _History, periods: int) -> None:
    model, values, dates = session.model, history.values + history.offsets, range(1, periods + 1)
    session.report("smoothed", tidy(values[:periods].T, variable=model.variables, period=dates))
    session.report("smoothed_shocks", tidy(history.shocks[:periods].T, shock=model.shocks, period=dates))


def _calibration(session: Session, command: Command, preferred: tuple[str, ...]) -> Calibration:
    available = {**session.estimates, "calibration": session.calibration}
    name = command.text("parameter_set", next(name for name in (*preferred, "calibration") if name in available))
    if name not in available:
        raise command.place.error(f"`parameter_set={name}` is not at hand here; use {quoted(available)}")
    return available[name].copy()


def _smoothed(session: Session, command: Command, calibration: Calibration, horizon: int = 0) -> _History:
    model, data = session.model, observed_data(session.model, command)
    calibration.nocheck |= command.flag("diffuse_filter")
    solution = solve_at(model, calibration, command.flag("loglinear"))
    if model.linear and model.steady_state_model:
        find_steady_state(model, calibration)
    levels = np.array([calibration.levels[name] for name in model.variables])
    wide = command.integer("lik_init", 1, least=1, most=3) == 2 and not command.flag("diffuse_filter")
    if (
        model.linear
        and model.steady_state_model
        and (model.observation_trends or wide)
        and not command.flag("loglinear")
    ):
        # The file gives its levels a steady state and trends by hand, so the drift in its equations must not count too.
        point = np.array([0.0 if name in model.shocks else calibration.levels[name] for name, _ in columns(model)])
        solution = replace(solution, constant=point - solution.transition @ point[solution.states])
    steady = means(solution, np.arange(len(model.variables)))
    steady = np.where(np.isnan(steady), np.log(levels) if command.flag("loglinear") else levels, steady)

    observed = [model.variables.index(name) for name in data]
    offsets = np.zeros((len(data) + horizon, len(model.variables)))
    dates = command.integer("first_obs", 1) + np.arange(len(offsets))
    for name, slope in model.observation_trends.items():
        offsets[:, model.variables.index(name)] = calibration.value(slope) * dates
    if command.flag("prefilter"):
        centre = data.mean().fillna(0.0).to_numpy() - offsets[: len(data), observed].mean(axis=0)
        offsets[:, observed] += centre - steady[observed]
    data = (data.reindex(range(1, len(offsets) + 1)) - offsets[:, observed]).rename(index="period {}".format)

    if wide:
        values, shocks = smooth_from_wide_start(solution, data, steady)
    else:
        smoothed = smooth(solution, data)
        values, shocks = smoothed.mean.to_numpy(), smoothed.shocks.to_numpy()
    if unknown := [name for name, column in zip(model.variables, values.T, strict=True) if np.isnan(column).any()]:
        session.warn(f"the data do not pin down the level of {quoted(unknown)}, so its smoothed values are empty")
    return _History(solution, steady, values, offsets, shocks)


def _decompose(session: Session, command: Command) -> None:
    """Each shock's part is the response to its smoothed values. What they leave is owed to the starting point."""
    model = session.model
    calibration = _calibration(session, command, ("posterior_mean", "posterior_mode", "mle_mode"))
    history, (names, rows) = _smoothed(session, command, calibration), chosen(model, command)
    solution, periods = history.solution, len(history.values)
    if "smoothed" not in session.results:
        _report(session, history, periods)
    check_size(command, periods, len(rows), len(model.shocks))
    parts, current = np.empty((len(model.shocks), len(rows), periods)), np.zeros_like(solution.impact)
    for period, shocks in enumerate(history.shocks):
        current = solution.transition @ current[solution.states] + solution.impact * shocks
        parts[:, :, period] = current[rows].T
    initial = (history.values - history.steady)[:, rows].T - parts.sum(axis=0)
    groups = _groups(session, command)
    grouped = [parts[np.isin(model.shocks, members)].sum(axis=0) for members in groups.values()]
    values = np.stack([*grouped, initial, (history.steady + history.offsets)[:, rows].T])
    labels = [*groups, "initial_values", "steady_state"]
    session.report("shock_decomposition", tidy(values, shock=labels, variable=names, period=range(1, periods + 1)))


def _groups(session: Session, command: Command) -> dict[str, tuple[str, ...]]:
    model = session.model
    if "use_shock_groups" not in command.options:
        return {name: (name,) for name in model.shocks}
    name = command.text("use_shock_groups") or "default"
    if name not in model.shock_groups:
        raise command.place.error(f"there is no `shock_groups` block `{name}`{suggestion(name, model.shock_groups)}")
    members = [shock for group in model.shock_groups[name].values() for shock in group]
    if twice := [shock for shock in model.shocks if members.count(shock) > 1]:
        raise command.place.error(f"{quoted(twice)} is in more than one group, so the parts would not add up")
    others = tuple(shock for shock in model.shocks if shock not in members)
    return {**model.shock_groups[name], **({"other_shocks": others} if others else {})}


def _to_history(session: Session, command: Command) -> None:
    model = session.model
    if "datafile" not in command.options:
        raise command.place.error("`smoother2histval` needs a `calib_smoother` or an `estimation` above it")
    history = _smoothed(session, command, session.calibration.copy())
    last = command.integer("period", len(history.values), least=1, most=len(history.values))
    values = np.exp(history.values) if command.flag("loglinear") else history.values
    shocks = history.shocks + np.array([session.calibration.levels[name] for name in model.shocks])
    session.calibration.history = {
        (name, period + 1 - last): float(value)
        for period, row in enumerate(np.hstack([values, shocks])[:last])
        for name, value in zip((*model.variables, *model.shocks), row, strict=True)
    }
