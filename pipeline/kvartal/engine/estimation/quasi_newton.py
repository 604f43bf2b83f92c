"""Maximising a function that is minus infinity in places, and measuring its curvature.

scipy's line searches give up where a model has no solution, and its differences cannot be evaluated in one batch.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from kvartal.engine.arrays import Floats

# Takes a row for each point.
Objective = Callable[[Floats], Floats]

_RESTARTS, _STEPS = 12, 300
_SETTLED = 1e-6
# The steepest slope allowed at a maximum, per width.
_LEVEL = 0.02


@dataclass(frozen=True, eq=False)
class Summit:
    """`widths` are the distances along each axis over which the function falls by a half."""

    point: Floats
    height: float
    widths: Floats
    level: bool


def climb(objective: Objective, point: Floats, widest: Floats) -> Summit:
    """BFGS, restarted with fresh scales until it gains nothing. No step is longer than twice `widest`."""
    height, widths, slopes = float(objective(point[None])[0]), 0.1 * widest, np.full(len(point), np.inf)
    gain = np.inf
    for _ in range(_RESTARTS):
        widths, slopes = _survey(objective, point, height, widths, widest)
        if gain < _SETTLED or np.abs(slopes).max() < 1e-4:
            leap = _leap(objective, point, np.diag(widest)[widths == widest])
            if not (reached := float(objective(leap[None])[0])) > height + 1e-4:
                break
            point, height, gain = leap, reached, np.inf
            continue
        before = height
        point, height = _bfgs(objective, point, height, widths, widest)
        if height - before < 1e-2 and np.abs(slopes).max() > 10 * _LEVEL:
            point, height = _simplex(objective, point, widths)
        gain = height - before
    return Summit(point, height, widths, bool(np.abs(slopes).max() < _LEVEL))


def summit_at(objective: Objective, point: Floats, widest: Floats) -> Summit:
    """For a maximum found elsewhere, which may be a little less exact."""
    height = float(objective(point[None])[0])
    widths, slopes = _survey(objective, point, height, 0.1 * widest, widest)
    return Summit(point, height, widths, bool(np.abs(slopes).max() < 5 * _LEVEL))


def curvature(objective: Objective, summit: Summit) -> Floats:
    """Minus the Hessian, by central differences. NaN where they leave the function's domain."""
    sizes = 0.005 * summit.widths
    steps = np.diag(sizes)

    def bend(moves: Floats) -> Floats:
        return 2 * summit.height - objective(summit.point + moves) - objective(summit.point - moves)

    own = bend(steps)
    matrix = np.diag(own)
    with np.errstate(invalid="ignore"):
        for i in range(1, len(steps)):
            matrix[i, :i] = matrix[:i, i] = (bend(steps[i] + steps[:i]) - own[i] - own[:i]) / 2
    return np.where(np.isfinite(matrix), matrix, np.nan) / np.outer(sizes, sizes)


def _survey(
    objective: Objective, point: Floats, height: float, widths: Floats, widest: Floats
) -> tuple[Floats, Floats]:
    """New widths, and the slopes per width."""
    for _ in range(4):
        steps = 0.003 * widths
        up, down = objective(point + np.diag(steps)) - height, objective(point - np.diag(steps)) - height
        inside = np.isfinite(up + down)
        bends = np.abs(np.where(inside, up + down, 0.0)) + 1e-300
        before, widths = widths, np.where(inside, np.minimum(steps / np.sqrt(bends), widest), widths)
        if (widths > 0.1 * before).all():
            break
    up, down = np.where(np.isfinite(up), up, -down), np.where(np.isfinite(down), down, -up)
    return widths, np.nan_to_num((up - down) / (2 * steps) * widths, posinf=0.0, neginf=0.0)


def _leap(objective: Objective, point: Floats, flat: Floats) -> Floats:
    """The best point far along the flat directions. Beside a bound all is flat in logs, though it may rise inside."""
    moves = (np.arange(-24.0, 25.0, 1.5)[:, None, None] * flat).reshape(-1, len(point))
    tries = np.vstack([point, point + moves])
    return np.asarray(tries[objective(tries).argmax()])


def _bfgs(objective: Objective, point: Floats, height: float, widths: Floats, widest: Floats) -> tuple[Floats, float]:
    def gradient(at: Floats, value: float) -> Floats:
        steps = np.diag(1e-5 * widths)
        rises = objective(at + steps) - value
        if (blocked := ~np.isfinite(rises)).any():
            rises[blocked] = value - objective(at - steps[blocked])
        return np.where(np.isfinite(rises), rises, 0.0) / steps.diagonal()

    inverse, slope = np.diag(widths**2), gradient(point, height)
    for _ in range(_STEPS):
        step = inverse @ slope
        if step @ slope < 1e-8:
            break
        step /= max(1.0, np.abs(step / widest).max() / 2)
        for _ in range(20):
            if (reached := float(objective((point + step)[None])[0])) > height + 1e-4 * (step @ slope):
                break
            step *= 0.4
        else:
            break
        point, height, before = point + step, reached, slope
        slope = gradient(point, height)
        change = before - slope
        if (bend := step @ change) > 1e-10 * np.linalg.norm(step / widths) * np.linalg.norm(change * widths):
            turn = np.eye(len(point)) - np.outer(step, change) / bend
            inverse = turn @ inverse @ turn.T + np.outer(step, step) / bend
    return point, height


def _simplex(objective: Objective, point: Floats, widths: Floats) -> tuple[Floats, float]:
    """Nelder-Mead can move along the edge of the domain, where a gradient only points across it."""
    from scipy.optimize import minimize  # Slow to import, and seldom needed.

    corners = point + np.vstack([np.zeros(len(point)), np.diag(widths)])
    options: Any = {"initial_simplex": corners, "adaptive": True, "maxfev": 150 * len(point), "xatol": 1e-7}

    def depth(at: Floats, *_: Any, **__: Any) -> float:
        return -float(objective(at[None])[0])

    with np.errstate(invalid="ignore"):
        result = minimize(depth, point, method="Nelder-Mead", options=options)
    return result.x, -float(result.fun)
