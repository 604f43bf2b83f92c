"""The posterior mode or the maximum of the likelihood, from several starts, and the curvature there."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from kvartal.engine.arrays import Floats
from kvartal.engine.estimation.coordinates import constrained, freed, log_stretch
from kvartal.engine.estimation.problem import Problem
from kvartal.engine.estimation.quasi_newton import Objective, Summit, climb, curvature, summit_at
from kvartal.engine.estimation.threads import in_parallel

STARTS = 4
_TRIES_PER_START = 25
# The smallest eigenvalue of a Hessian with a unit diagonal that differences can tell from zero.
_DEFINITE = 1e-5


@dataclass(frozen=True, eq=False)
class Mode:
    """`summits` are the distinct ends of the searches, highest first, in free coordinates.

    `std` is NaN for a parameter that is `pinned` to a bound or on a flat, and for all if the rest have no positive
    definite Hessian; `ridge` then weighs each parameter's part in that. `laplace` needs every std and priors.
    """

    point: Floats
    log_prior: float
    log_likelihood: float
    summits: tuple[Summit, ...]
    std: Floats
    pinned: Floats
    ridge: Floats
    laplace: float


def search(problem: Problem, starts: Sequence[Floats]) -> tuple[Summit, ...]:
    support = problem.parameters.search.support
    objective, widest = _objective(problem), spreads(problem, support)
    found = in_parallel(lambda start: climb(objective, _inside(problem, start), widest), starts)
    return distinct(found)


def distinct(summits: Sequence[Summit]) -> tuple[Summit, ...]:
    kept: list[Summit] = []
    for summit in sorted(summits, key=lambda summit: -summit.height):
        # Searches that run into a bound stop at different distances from it, where the widths are at their widest.
        if not any(
            (np.abs(summit.point - other.point) < np.where(other.widths < 0.99, 1.0, np.inf) * other.widths).all()
            and other.height - summit.height < 0.01
            for other in kept
        ):
            kept.append(summit)
    return tuple(kept)


def starting_points(problem: Problem, count: int, seed: int) -> list[Floats]:
    """The file's own, then the best of some draws from the priors or, without priors, from around it."""
    parameters, random = problem.parameters, np.random.default_rng(seed)
    shape, support = (_TRIES_PER_START * (count - 1), len(parameters.start)), parameters.search.support
    if parameters.priors:
        shares = random.uniform(0.05, 0.95, shape)
        tries = np.column_stack(
            [prior.quantile(share) for prior, share in zip(parameters.priors, shares.T, strict=True)]
        )
        bounds = parameters.search.bounds
        tries = np.where((tries > bounds[:, 0]) & (tries < bounds[:, 1]), tries, parameters.start)
    else:
        moves = spreads(problem, support) * random.standard_normal(shape)
        tries = constrained(_inside(problem, parameters.start) + moves, support)
    heights = problem.log_posterior(tries)
    best = np.argsort(-heights, kind="stable")[: count - 1]
    return [parameters.start, *(tries[i] for i in best if np.isfinite(heights[i]))]


def mode_at(problem: Problem, summits: tuple[Summit, ...]) -> Mode:
    support, top = problem.parameters.search.support, summits[0]
    point = constrained(top.point, support)
    prior, likelihood, _ = problem.evaluate(point[None])[0]
    nearer = np.where(point - support[:, 0] < support[:, 1] - point, support[:, 0], support[:, 1])
    to_bound = np.where(np.isfinite(nearer), 0.99 * (nearer - point), 0.0)
    pinned = (to_bound != 0) & (problem.log_posterior(point + np.diag(to_bound)) > top.height - 1e-3)
    pinned |= point == nearer

    std, ridge, laplace = np.full(len(point), np.nan), np.zeros(len(point)), math.nan
    stretch, loose = np.exp(log_stretch(top.point, support)), np.flatnonzero(~pinned)
    widths = top.widths[loose]
    scaled = curvature(_objective(problem), top)[np.ix_(loose, loose)] * np.outer(widths, widths)
    if np.isnan(scaled).any():
        ridge[loose] = np.isnan(scaled).sum(axis=0)
    elif len(loose):
        values, vectors = np.linalg.eigh(scaled)
        ridge[loose] = np.linalg.norm(vectors[:, values < _DEFINITE], axis=1)
        if values[0] >= _DEFINITE and top.level:
            units = widths * stretch[loose]
            std[loose] = units * np.sqrt((vectors**2 / values).sum(axis=1))
            if problem.parameters.priors and not pinned.any():
                laplace = top.height + np.log(units).sum() + 0.5 * np.log(2 * math.pi / values).sum()
    return Mode(point, float(prior), float(likelihood), summits, std, pinned.astype(float), ridge, float(laplace))


def mode_given(problem: Problem) -> Mode:
    """The starting point as it is. It has standard errors only if it turns out to be a maximum."""
    point, support = problem.parameters.start, problem.parameters.search.support
    summit = summit_at(_objective(problem), freed(point, support), spreads(problem, support))
    if summit.level and np.isfinite(summit.height):
        return replace(mode_at(problem, (summit,)), point=point, summits=())
    prior, likelihood, _ = problem.evaluate(point[None])[0]
    nothing = np.zeros(len(point))
    return Mode(point, float(prior), float(likelihood), (), nothing * np.nan, nothing, nothing, math.nan)


def spreads(problem: Problem, support: Floats) -> Floats:
    """A long step in each free coordinate: 1 in a logarithm or logit, else the prior's or the value's own size."""
    parameters = problem.parameters
    sizes = [prior.std for prior in parameters.priors] or np.maximum(np.abs(parameters.start), 1.0)
    return np.where(np.isfinite(support).any(axis=1), 1.0, sizes)


def _objective(problem: Problem) -> Objective:
    return lambda free: problem.log_posterior(constrained(free, problem.parameters.search.support))


def _inside(problem: Problem, point: Floats) -> Floats:
    """Free coordinates of the point. On a bound, where they are infinite and nothing has a slope, of one beside it."""
    support = problem.parameters.search.support
    for share in (1e-2, 1e-5, 1e-10):
        margin = share * np.minimum(support[:, 1] - support[:, 0], 1.0)
        moved = point + margin * (point <= support[:, 0]) - margin * (point >= support[:, 1])
        if np.isfinite(problem.log_posterior(moved[None])[0]):
            break
    return freed(moved, support)
