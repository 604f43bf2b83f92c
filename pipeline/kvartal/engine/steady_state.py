"""The steady state: the file's own `steady_state_model`, checked, or a root of the static equations."""

import math
from collections.abc import Mapping, Sequence
from graphlib import TopologicalSorter

import numpy as np

from kvartal.engine.arrays import Floats, single_threaded
from kvartal.engine.calibration import Calibration
from kvartal.engine.formulas import evaluate, sliced
from kvartal.engine.messages import listing
from kvartal.engine.model import Equation, Model
from kvartal.engine.newton import find_root, is_root
from kvartal.errors import KvartalError

# Values typed to six digits pass the check of a `steady_state_model`.
TYPING_TOLERANCE = 1e-5
_GUESS_TOLERANCE = 6e-6


class StaticSystem:
    """Some equations with every date alike, as a function of some variables. The others keep their `levels`."""

    def __init__(
        self, model: Model, calibration: Calibration, equations: Sequence[Equation], unknowns: Sequence[str]
    ) -> None:
        columns = {name: column for column, name in enumerate(unknowns)}
        entries = [
            (row, columns[name], node)
            for row, equation in enumerate(equations)
            for name, node in _derivatives(equation)
            if name in columns
        ]
        residuals = [equation.residual for equation in equations]
        self._program, moved = sliced(model.program, residuals + [node for _, _, node in entries])
        self._residuals = [moved[node] for node in residuals]
        self._derivatives = [moved[node] for _, _, node in entries]
        self._cells = np.array([row * len(unknowns) + column for row, column, _ in entries], dtype=np.intp)
        self._unknowns, self._values, self._levels = unknowns, calibration.values, dict(calibration.levels)
        self.start = np.array([calibration.levels[name] for name in unknowns])

    def __call__(self, point: Floats) -> tuple[Floats, Floats]:
        self._levels.update(zip(self._unknowns, point.tolist(), strict=True))
        values = np.array(evaluate(self._program, self._values, self._levels))
        shape = len(self._residuals), len(point)
        jacobian = np.bincount(self._cells, values[self._derivatives], math.prod(shape)).astype(np.float64)
        return values[self._residuals], jacobian.reshape(shape)


def find_steady_state(model: Model, calibration: Calibration) -> None:
    """Put the steady state into `calibration.levels`, which hold the guess."""
    claimed = calibration.follow_steady_state_model()
    calibration.levels.update(claimed or {})
    set_auxiliaries(model, calibration.values, calibration.levels)
    if model.steady_state_model is None:
        with single_threaded():
            _search(model, calibration)
    elif not calibration.nocheck and (failed := violated(model, calibration)):
        raise model.steady_state_model[0].formula.place.error(
            f"the values of the steady state given here do not solve the equations at {listing(failed)}. Correct "
            "them or, if the model has drifting trends and so no steady state, write `steady(nocheck);`"
        )


def set_auxiliaries(model: Model, parameters: Mapping[str, float], levels: dict[str, float]) -> None:
    for name, node in model.definitions.items():
        program, moved = sliced(model.program, [node])
        levels[name] = evaluate(program, parameters, levels)[moved[node]]


def static_residuals(model: Model, calibration: Calibration) -> Floats:
    values = evaluate(model.program, calibration.values, calibration.levels)
    return np.array([values[equation.residual] for equation in model.static_equations])


def violated(model: Model, calibration: Calibration, tolerance: float = TYPING_TOLERANCE) -> list[str]:
    """The equations that the levels fail by more than rounding and the tolerance, worst first."""
    values, levels = evaluate(model.program, calibration.values, calibration.levels), calibration.levels
    failed = []
    for equation in model.static_equations:
        error = abs(values[equation.residual])
        terms = sum(abs(values[node] * levels[name]) for name, node in _derivatives(equation))
        if not math.isfinite(error):
            failed.append((math.inf, f"{equation.label} (no finite value)"))
        elif error > tolerance + (1e-14 * terms if math.isfinite(terms) else 0.0):
            failed.append((error, f"{equation.label} (off by {error:.3g})"))
    return [text for _, text in sorted(failed, key=lambda pair: -pair[0])]


def _derivatives(equation: Equation) -> list[tuple[str, int]]:
    dated = [(name, node) for (name, _), node in equation.coefficients.items()]
    return dated + list(equation.steady_coefficients.items())


def _search(model: Model, calibration: Calibration) -> None:
    """Block by block, which forgives a poor guess; then all at once, which copes with singular blocks."""
    whole = StaticSystem(model, calibration, model.static_equations, model.endogenous)
    with np.errstate(all="ignore"):
        residuals, jacobian = whole(whole.start)
        if not residuals.any():
            return
        # A guess that is nearly right needs no blocks, and they might move a level that a unit root leaves free.
        near = is_root(whole.start, 1e-5 * residuals, jacobian)
    guess = dict(calibration.levels)
    if not near and _solve_blocks(model, calibration):
        return
    partial = dict(calibration.levels)
    for start in (guess, partial):
        point, found = find_root(whole, np.array([start[name] for name in model.endogenous]))
        calibration.levels.update(zip(model.endogenous, point.tolist(), strict=True))
        if found:
            return
    # With a unit root, parameters typed to a few digits may leave no exact solution. Dynare then keeps the guess.
    if np.abs(residuals).max() < _GUESS_TOLERANCE:
        calibration.levels.update(guess)
        return
    failed = violated(model, calibration, 1e-8) or violated(model, calibration, 0.0)
    raise KvartalError(
        f"{model.source}: no steady state was found. At the best point the worst equations are {listing(failed)}. "
        "Check them, give better guesses in `initval`, or write a `steady_state_model`"
    )


def _solve_blocks(model: Model, calibration: Calibration) -> bool:
    solved = True
    for equations, unknowns in _blocks(model):
        system = StaticSystem(model, calibration, equations, unknowns)
        point, found = find_root(system, system.start)
        if not found:
            # A variable that `initval` leaves out starts at 0, where logarithms and powers fail.
            for filler in (1.0, 0.3) if not system.start.all() else ():
                other, found = find_root(system, np.where(system.start == 0, filler, system.start))
                if found or not np.isfinite(system(point)[0]).all():
                    point = other
                if found:
                    break
        calibration.levels.update(zip(unknowns, point.tolist(), strict=True))
        solved &= found
    return solved


def _blocks(model: Model) -> list[tuple[list[Equation], list[str]]]:
    """The smallest sets of equations that must be solved together, in order (Dulmage and Mendelsohn 1958)."""
    from scipy.sparse import csgraph, csr_array

    names, equations = model.endogenous, model.static_equations
    columns = {name: column for column, name in enumerate(names)}
    uses = np.zeros((len(names), len(names)), dtype=bool)
    for row, equation in enumerate(equations):
        uses[row, [columns[name] for name, _ in _derivatives(equation) if name in columns]] = True
    equation_of = csgraph.maximum_bipartite_matching(csr_array(uses), perm_type="row")
    if (equation_of < 0).any():
        return [(list(equations), list(names))]
    _, block_of = csgraph.connected_components(csr_array(uses[equation_of]), connection="strong")
    members = {block: np.flatnonzero(block_of == block) for block in np.unique(block_of)}
    needs = {block: set(block_of[uses[equation_of[held]].any(axis=0)]) - {block} for block, held in members.items()}
    ordered = (members[block] for block in TopologicalSorter(needs).static_order())
    return [([equations[row] for row in equation_of[held]], [names[i] for i in held]) for held in ordered]
