"""The stable solution of a linear rational-expectations model, by the generalised Schur (QZ) decomposition."""

from dataclasses import dataclass, replace
from typing import Any, NoReturn

import numpy as np
from scipy import linalg

from kvartal.engine.arrays import Floats
from kvartal.engine.linear_system import LinearSystem
from kvartal.engine.messages import counted, heaviest, listing, quoted
from kvartal.errors import KvartalError

# A root this close to the unit circle is a unit root. The margin is Dynare's default.
UNIT_ROOT_MARGIN = 1e-6
_SINGULAR = 1e-11
_LARGEST_RESIDUAL = 1e-8


@dataclass(frozen=True, eq=False)
class LawOfMotion:
    """x(t) = constant + transition @ x(t-1)[system.lagged] + impact @ e(t), and the moduli of the model's roots."""

    constant: Floats
    transition: Floats
    impact: Floats
    roots: Floats


def stable_solution(system: LinearSystem) -> LawOfMotion:
    """Solve A E[x(t+1)] + B x(t) + C x(t-1) + D e(t) + k = 0 for x(t) = c + T x(t-1) + R e(t).

    QZ gives the rows of T for the variables with a lead (Klein 2000). With M = B + A T, matching terms gives
    T = -M^-1 C, R = -M^-1 D and c = -(M + A)^-1 k. M + A is singular only if an *explosive* root equals 1, so c
    exists with unit roots and drift, where there is no steady state to expand around.
    """
    system, units = equilibrated(system)
    forward_rule, roots = _forward_rule(system)
    combined = system.current.copy()
    combined[:, system.lagged] += system.lead[:, system.led] @ forward_rule
    transition, impact = np.hsplit(
        -_divide(combined, np.hstack([system.lag[:, system.lagged], system.shock]), system), [len(system.lagged)]
    )
    error = np.abs(transition[system.led] - forward_rule).max(initial=0.0)
    if not error <= _LARGEST_RESIDUAL * np.abs(transition).max(initial=1.0):
        _fail(system, "the model is too ill-conditioned to solve accurately; rescale its variables")
    constant = -_divide(combined + system.lead, system.constant[:, None], system)[:, 0]
    return LawOfMotion(
        constant=units * constant,
        transition=units[:, None] * transition / units[system.lagged],
        impact=units[:, None] * impact,
        roots=roots,
    )


def equilibrated(system: LinearSystem) -> tuple[LinearSystem, Floats]:
    """The system in y = x / units, with each row and column of size about 1, so that one tolerance fits all.

    The factors are powers of two, which cost no rounding.
    """
    size = np.abs(system.lead) + np.abs(system.current) + np.abs(system.lag)
    rows = np.ldexp(1.0, -np.frexp(size.max(axis=1))[1])
    units = np.ldexp(1.0, -np.frexp((rows[:, None] * size).max(axis=0))[1])
    both = np.outer(rows, units)
    scaled = replace(
        system,
        lead=system.lead * both,
        current=system.current * both,
        lag=system.lag * both,
        shock=system.shock * rows[:, None],
        constant=system.constant * rows,
    )
    return scaled, units


def _forward_rule(system: LinearSystem) -> tuple[Floats, Floats]:
    """G in x(t)[led] = G x(t-1)[lagged], and the sorted moduli of the roots."""
    states = len(system.lagged)
    if states + len(system.led) == 0:
        return np.zeros((0, 0)), np.zeros(0)
    try:
        _, _, alpha, beta, _, vectors = linalg.ordqz(*_pencil(system), sort=_is_stable, output="real")
    except (ValueError, linalg.LinAlgError):
        _fail(system, "the model's stable and explosive roots are too close to be told apart")
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        roots = np.sort(np.abs(alpha) / np.abs(beta))
    stable = int(_is_stable(alpha, beta).sum())
    past, future = np.vsplit(vectors[:, :stable].astype(np.float64), [states])
    if stable != states or linalg.svdvals(past).min(initial=1.0) < _SINGULAR:
        _fail(system, _blanchard_kahn_failure(system, past, future, roots))
    return np.linalg.solve(past.T, future.T).T.astype(np.float64), roots


def _is_stable(alpha: Any, beta: Any) -> Any:
    """Elementwise. scipy passes arrays, though its type stubs say scalars."""
    return np.abs(alpha) < (1 + UNIT_ROOT_MARGIN) * np.abs(beta)


def _pencil(system: LinearSystem) -> tuple[Floats, Floats]:
    """(F, E) with E z(t+1) = F z(t) for z(t) = (x(t-1)[lagged], x(t)[led]). A QR step removes static variables."""
    lagged, led = system.lagged, system.led
    static = np.setdiff1d(np.arange(len(system.names)), np.union1d(lagged, led))
    dynamic = np.linalg.qr(system.current[:, static], mode="complete").Q[:, len(static) :].T
    mixed, in_lagged, in_led = np.intersect1d(lagged, led, return_indices=True)
    current_of_led = system.current[:, led] * ~np.isin(led, mixed)
    identity = np.eye(len(lagged) + len(led))
    before = -dynamic @ np.hstack([system.lag[:, lagged], current_of_led])
    after = dynamic @ np.hstack([system.current[:, lagged], system.lead[:, led]])
    return np.vstack([before, identity[len(lagged) + in_led]]), np.vstack([after, identity[in_lagged]])


def _divide(matrix: Floats, right: Floats, system: LinearSystem) -> Floats:
    factors, pivots, singular = linalg.lapack.dgetrf(matrix)
    if singular or not linalg.lapack.dgecon(factors, np.abs(matrix).sum(axis=0).max())[0] > 1e-14:
        _fail(system, "the equations do not determine this period's variables from the last period's")
    return linalg.lu_solve((factors, pivots), right)


def _blanchard_kahn_failure(system: LinearSystem, past: Floats, future: Floats, roots: Floats) -> str:
    """Name the variables at fault from the basis (past, future) of the stable paths.

    Starting points outside the range of `past` explode; its null space holds the paths that the past leaves free.
    """
    states, stable = past.shape
    left, values, right = np.linalg.svd(past)
    rank = int((values >= _SINGULAR).sum())
    if stable > states:
        free = heaviest([system.names[i] for i in system.led], np.linalg.norm(future @ right[rank:].T, axis=1))
        return (
            f"many stable solutions (indeterminacy): {counted(stable - states, 'explosive root')} too few, "
            f"leaving {quoted(free)} undetermined{_carriers(system, free, stable - states, explosive=False)}. "
            f"The largest stable roots are {_moduli(roots[:stable][::-1])}"
        )
    exploding = heaviest([system.names[i] for i in system.lagged], np.linalg.norm(left[:, rank:], axis=1))
    if stable == states:
        return (
            "no stable solution: the number of explosive roots is right, but no forward-looking variable can "
            f"offset those in {quoted(exploding)} (the rank condition fails){_carriers(system, exploding, 1, True)}"
        )
    hint = ". If they are a repeated unit root blurred by rounding, write it as a chain of first differences"
    return (
        f"no stable solution: {counted(states - stable, 'explosive root')} too many, mostly in {quoted(exploding)}"
        f"{_carriers(system, exploding, states - stable, explosive=True)}. "
        f"The smallest explosive roots are {_moduli(roots[stable:])}{hint if roots[stable] < 1.001 else ''}"
    )


def _carriers(system: LinearSystem, names: list[str], count: int, explosive: bool) -> str:
    """The equations behind the `count` roots, on one side of the unit circle, that most belong to those variables.

    With (A z^2 + B z + C) v = 0 and w its left null vector, a coefficient moves the root z in proportion to w(i) v(j).
    So the equations named are those in the feedback loop, and not those that merely follow it.
    """
    candidates = [
        root
        for root in linalg.eigvals(*_pencil(system))
        if 1e-9 < abs(root) < 1e9 and root.imag >= 0 and (abs(root) >= 1 + UNIT_ROOT_MARGIN) == explosive
    ]
    size, found = len(system.names), []
    for root in sorted(candidates, key=lambda root: abs(np.log(abs(root))))[: max(3, 10_000 // size)]:
        z = root * (1 + 1e-9)
        matrix, probe = system.lead * z * z + system.current * z + system.lag, np.cos(np.arange(size))
        try:
            right, left = np.abs(np.linalg.solve(matrix, probe)), np.abs(np.linalg.solve(matrix.T, probe))
        except np.linalg.LinAlgError:
            continue
        shares = np.outer(left, right) * (np.abs(system.lead * z * z) + np.abs(system.current * z) + np.abs(system.lag))
        shares /= shares.sum()
        found.append((shares[:, np.isin(system.names, names)].sum(), shares.sum(axis=1)[: len(system.equations)]))
    chosen = sorted(found, key=lambda pair: -round(pair[0], 1))[:count]
    equations = heaviest(system.equations, np.sum([pair[1] for pair in chosen], axis=0)) if chosen else []
    return f", from the equation{'s' * (len(equations) > 1)} at {listing(equations)}" if equations else ""


def _moduli(roots: Floats) -> str:
    return ", ".join(f"{root:.7g}" for root in roots[:3])


def _fail(system: LinearSystem, reason: str) -> NoReturn:
    """Dependent equations make the roots meaningless, so they are ruled out before any other reason is given."""
    z = 0.83 + 0.61j  # A z^2 + B z + C is singular at an arbitrary point only if it is singular everywhere.
    left, values, right = np.linalg.svd(system.lead * z * z + system.current * z + system.lag)
    if (null := values <= _SINGULAR * values[0]).any():
        equations = heaviest(system.equations, np.linalg.norm(left[: len(system.equations), null], axis=1))
        variables = heaviest(system.names, np.linalg.norm(right[null], axis=0))
        reason = (
            f"the equations are not independent: {listing(equations)} repeat or contradict one another, "
            f"which leaves {quoted(variables)} undetermined"
        )
    raise KvartalError(f"{system.source}: {reason}")
