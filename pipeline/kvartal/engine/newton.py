"""Roots of a system of nonlinear equations, from a guess that may be poor."""

from collections.abc import Callable

import numpy as np

from kvartal.engine.arrays import Floats

# The residuals and their Jacobian at a point. NaN marks a point outside the domain.
System = Callable[[Floats], tuple[Floats, Floats]]

_TOLERANCE = 1e-10


def find_root(system: System, guess: Floats) -> tuple[Floats, bool]:
    """The best point found, and whether it is a root.

    A trust region comes first, since it stays near the guess where there are several roots. Newton's method then
    polishes its answer, or starts afresh: it is better at equations of very different sizes.
    """
    with np.errstate(all="ignore"):
        if not _defined(*system(guess)):
            return guess, False
        attempts = []
        for method in (_dogleg, lambda _, start: start, _reflective):
            point = _newton(system, method(system, guess))
            if is_root(point, *system(point)):
                return point, True
            attempts.append(point)
        return min(attempts, key=lambda point: float(np.abs(system(point)[0]).sum())), False


def by_differences(residuals: Callable[[Floats], Floats]) -> System:
    def system(point: Floats) -> tuple[Floats, Floats]:
        steps = np.diag(1e-6 * np.maximum(np.abs(point), 1e-3))
        columns = [(residuals(point + step) - residuals(point - step)) / (2 * step.sum()) for step in steps]
        return residuals(point), np.column_stack(columns)

    return system


def is_root(point: Floats, residuals: Floats, jacobian: Floats) -> bool:
    """Small residuals are not enough: 1/x is small far from any root. They must be small beside the terms too."""
    terms = np.abs(jacobian) @ np.maximum(np.abs(point), 1.0)
    return bool((np.abs(residuals) <= _TOLERANCE * np.where(terms > 0, terms, 1e-4)).all())


def _defined(residuals: Floats, jacobian: Floats) -> bool:
    return bool(np.abs(residuals).max() < 1e150 and np.abs(jacobian).max() < 1e150)


def _step(residuals: Floats, jacobian: Floats) -> Floats:
    """The shortest Newton step, so that levels which the equations leave free stay where they are."""
    rows = np.abs(jacobian).max(axis=1)
    rows[rows == 0] = 1.0
    return np.asarray(np.linalg.lstsq(jacobian / rows[:, None], -residuals / rows, rcond=1e-13)[0], dtype=np.float64)


def _dogleg(system: System, point: Floats) -> Floats:
    """Powell's method (Nocedal and Wright 2006, algorithm 11.5), with each unknown scaled by its column."""
    residuals, jacobian = system(point)
    scale, radius = np.zeros(len(point)), 0.0
    for _ in range(100):
        if is_root(point, residuals, jacobian):
            break
        scale = np.maximum(0.1 * scale, np.linalg.norm(jacobian, axis=0))
        scale[scale == 0] = 1.0
        radius = radius or max(float(np.linalg.norm(scale * point)), 1.0)
        step = _within(radius, scale * _step(residuals, jacobian), residuals, jacobian / scale)
        length, trial = float(np.linalg.norm(step)), point + step / scale
        new_residuals, new_jacobian = system(trial)
        before = residuals @ residuals
        promised = before - np.square(residuals + jacobian @ (step / scale)).sum()
        if not promised > 1e-14 * before:
            break
        ratio = (before - new_residuals @ new_residuals) / promised if _defined(new_residuals, new_jacobian) else -1
        radius = 0.5 * length if ratio < 0.1 else max(radius, 2 * length) if ratio > 0.5 else radius
        if ratio > 1e-4:
            point, residuals, jacobian = trial, new_residuals, new_jacobian
    return point


def _within(radius: float, newton: Floats, residuals: Floats, jacobian: Floats) -> Floats:
    """Where the path through the steepest-descent minimum to the Newton point leaves the region."""
    if np.linalg.norm(newton) <= radius:
        return newton
    slope = jacobian.T @ residuals
    cauchy: Floats = -slope * (slope @ slope) / np.square(jacobian @ slope).sum()
    if not np.linalg.norm(cauchy) < radius:
        return -slope * (radius / float(np.linalg.norm(slope) or 1.0))
    rest = newton - cauchy
    a, b, c = rest @ rest, cauchy @ rest, cauchy @ cauchy - radius * radius
    return cauchy + rest * float((np.sqrt(b * b - a * c) - b) / a)


def _newton(system: System, point: Floats) -> Floats:
    """Steps are halved until the next Newton step would be shorter: a test that no scaling of equations affects."""
    residuals, jacobian = system(point)
    for _ in range(50):
        step = _step(residuals, jacobian)
        weights = 1 / np.maximum(np.abs(point), 1e-2)
        length = np.linalg.norm(weights * step)
        if not length > 1e-15:
            break
        for share in 0.5 ** np.arange(1 if length < 1e-9 else 20):
            new_residuals, new_jacobian = system(trial := point + share * step)
            if _defined(new_residuals, new_jacobian) and (
                np.linalg.norm(weights * _step(new_residuals, jacobian)) < (1 - share / 4) * length
            ):
                point, residuals, jacobian = trial, new_residuals, new_jacobian
                break
        else:
            break
    return point


def _reflective(system: System, guess: Floats) -> Floats:
    from scipy.optimize import least_squares  # Slow to import, and seldom needed.

    def residuals(point: Floats) -> Floats:
        found = system(point)
        return found[0] if _defined(*found) else np.full(len(point), np.inf)

    def jacobian(point: Floats) -> Floats:
        return system(point)[1]

    return least_squares(residuals, guess, jacobian, ftol=1e-12, gtol=None, max_nfev=200).x
