"""Adaptive Metropolis chains. The proposal learns only during the draws that are dropped, so the rest are exact.

Random numbers depend on the seed, the chain and the draw alone: neither the number of cores nor an interruption
changes a bit of the result.
"""

import logging
import math
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from scipy.linalg import solve_triangular

from kvartal.engine.arrays import Floats
from kvartal.engine.compiled.posterior import FREEDOM, walk
from kvartal.engine.estimation import checkpoints
from kvartal.engine.estimation.checkpoints import Chain
from kvartal.engine.estimation.coordinates import constrained, freed
from kvartal.engine.estimation.problem import Problem
from kvartal.engine.estimation.proposal import adapted, first_proposal, log_target
from kvartal.engine.estimation.threads import in_parallel, stop_if_asked
from kvartal.errors import KvartalError

log = logging.getLogger(__name__)

BLOCK = 200
MOST_NUMBERS = 250_000_000
_CHECKPOINT_SECONDS = 10.0


@dataclass(frozen=True)
class Plan:
    """`draws` for each chain, of which the share `drop` is dropped. `extend` adds them to those in `folder`."""

    draws: int
    chains: int = 2
    drop: float = 0.5
    seed: int = 0
    folder: Path | None = None
    extend: bool = False


@dataclass(frozen=True, eq=False)
class Draws:
    """What is kept, as chains by draws (by parameters)."""

    points: Floats
    log_posterior: Floats
    log_likelihood: Floats
    dropped: int

    @property
    def acceptance(self) -> Floats:
        moved = (self.points[:, 1:] != self.points[:, :-1]).any(axis=2)
        return np.asarray(moved.sum(axis=1) / max(moved.shape[1], 1), dtype=np.float64)


def check_size(plan: Plan, parameters: int, stored: int = 0) -> None:
    if (plan.draws + stored) * plan.chains * (parameters + 2) > MOST_NUMBERS:
        most = MOST_NUMBERS // (plan.chains * (parameters + 2))
        raise KvartalError(f"the draws would take over 2 GB; ask for at most {most:,} in each of {plan.chains} chains")


def sample(problem: Problem, peaks: Sequence[Floats], plan: Plan) -> Draws:
    """Chains start around the peaks in turn, so that R-hat shows it if they cannot pass between them."""
    size = len(peaks[0])
    folder = plan.folder and plan.folder / checkpoints.fingerprint(*problem.identity(), plan.seed)
    stored = [checkpoints.load(folder, number, size) if folder else None for number in range(1, plan.chains + 1)]
    if plan.extend:
        chains = [chain for chain in stored if chain]
        if len(chains) < plan.chains:
            raise KvartalError(
                f"`load_mh_file` finds no {plan.chains} chains for this model, data and seed in the output folder; "
                "run once without it, with the same --out"
            )
        check_size(plan, size, length := min(chain.done for chain in chains))
        length += plan.draws
    else:
        length, tuning = plan.draws, int(plan.drop * plan.draws)
        origins = in_parallel(lambda peak: first_proposal(problem, peak), peaks[: plan.chains])
        chains = []
        for number, chain in enumerate(stored, start=1):
            origin = origins[(number - 1) % len(origins)]
            fits = chain is not None and chain.tuning == tuning and np.array_equal(chain.origin, origin)
            chains.append(chain if chain and fits else _start(problem, origin, number, tuning, plan.seed))
    for chain in chains:
        chain.draws = np.concatenate([chain.draws, np.empty((max(length - chain.done, 0), size + 2))])

    _walk(problem, chains[0], np.empty((0, size + 3)), 0)  # Any compiling is no part of the rate reported.
    total, began = length * plan.chains, time.monotonic()
    if resumed := sum(min(chain.done, length) for chain in chains):
        log.info("Resuming from %s saved draws in %s", f"{resumed:,}", folder)

    def report() -> None:
        done = sum(min(chain.done, length) for chain in chains)
        rate = max(done - resumed, 1) / (time.monotonic() - began)
        log.info(
            "Metropolis: %s", f"{done:,} of {total:,} draws, {rate:,.0f} a second, {(total - done) / rate:,.0f} s left"
        )

    try:
        in_parallel(lambda chain: _run(problem, chain, length, plan.seed, folder), chains, report)
    except KeyboardInterrupt:
        if folder:
            log.info("Stopped. The draws so far are saved in %s; run the same command to go on", folder)
        raise
    dropped = min(max(int(plan.drop * length), *(chain.tuning for chain in chains)), length - 1)
    kept = np.stack([chain.draws[dropped:length] for chain in chains])
    return Draws(kept[:, :, :size], kept[:, :, size], kept[:, :, size + 1], dropped)


def _start(problem: Problem, proposal: Floats, number: int, tuning: int, seed: int) -> Chain:
    """At a point more spread out than the posterior, drawn nearer to the centre until the model has a solution."""
    size, random = len(proposal), np.random.default_rng([seed, number, 0])
    for spread in (*(1.5 * 0.95 ** np.arange(100)), 0.0):
        position = spread * random.standard_normal(size)
        free = proposal @ np.append(position, 1.0)
        if np.isfinite(height := log_target(problem, free[None])[0]):
            break
    priors = problem.parameters.sampling
    point = constrained(free, priors.support)
    prior, likelihood, _ = problem.evaluate(point[None], priors)[0]
    step = min(2.0 / math.sqrt(size), 1.0)
    state = np.append(point, [prior + likelihood, likelihood, height - _log_student(position), step])
    return Chain(number, proposal, tuning, proposal, position, state, np.empty((0, size + 2)))


def _run(problem: Problem, chain: Chain, length: int, seed: int, folder: Path | None) -> None:
    due = time.monotonic() + _CHECKPOINT_SECONDS
    # The shape is learnt at ever longer intervals, and early enough for the step to settle afterwards.
    lessons = {BLOCK * int(0.85 * 0.7**k * chain.tuning / BLOCK) for k in range(40)} - {0}
    try:
        while chain.done < length:
            stop_if_asked()
            block, first = divmod(chain.done, BLOCK)
            end = min((block + 1) * BLOCK, length)
            _walk(problem, chain, _random_numbers(seed, chain, block)[first:], end - chain.done)
            if end in lessons:
                _adapt(chain, problem.parameters.sampling.support)
            if folder and time.monotonic() > due:
                checkpoints.save(chain, folder)
                due = time.monotonic() + _CHECKPOINT_SECONDS
    finally:
        if folder and chain.done > chain.saved:
            checkpoints.save(chain, folder)


def _walk(problem: Problem, chain: Chain, random: Floats, count: int) -> None:
    priors, draws = problem.parameters.sampling, chain.draws[chain.done : chain.done + count]
    walk(problem.equations, problem.sample, priors, chain.proposal, chain.position, chain.state, random, draws)
    chain.done += count


def _random_numbers(seed: int, chain: Chain, block: int) -> Floats:
    size, random = len(chain.position), np.random.default_rng([seed, chain.number, block + 1])
    draws = block * BLOCK + np.arange(BLOCK)
    rates = np.where(draws < chain.tuning, (draws + 10.0) ** -0.5, 0.0)
    normal, chi_square = random.standard_normal((BLOCK, size)), random.chisquare(FREEDOM + size, BLOCK)
    return np.column_stack([normal, chi_square, -random.standard_exponential(BLOCK), rates])


def _adapt(chain: Chain, support: Floats) -> None:
    size, free = len(chain.position), chain.proposal @ np.append(chain.position, 1.0)
    height = chain.state[size + 2] + _log_student(chain.position)
    recent = freed(chain.draws[chain.done // 4 : chain.done, :size], support)
    chain.proposal = adapted(chain.proposal, recent)
    chain.position = solve_triangular(chain.proposal[:, :size], free - chain.proposal[:, size], lower=True)
    chain.state[size + 2] = height - _log_student(chain.position)


def _log_student(position: Floats) -> float:
    return -0.5 * (FREEDOM + len(position)) * math.log1p(position @ position / FREEDOM)
