"""The steady state as expressions in the estimated parameters, and in unknowns that Newton's method is to find."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from kvartal.engine.arrays import Floats
from kvartal.engine.calibration import Calibration
from kvartal.engine.derivatives import gradient
from kvartal.engine.estimation.symbolic_values import SymbolicValues
from kvartal.engine.formulas import Node, evaluate, sliced
from kvartal.engine.model import Model
from kvartal.engine.newton import by_differences, find_root


@dataclass(frozen=True, eq=False)
class ExpansionPoint:
    """Nodes: of each name, of the model's program, of the unknowns with their starting values, and of residuals.

    `newton` lists (row, column, node) of the Jacobian and, in the last column, of the residuals that it zeroes.
    """

    names: dict[str, int]
    nodes: list[int]
    unknowns: dict[int, float]
    newton: list[tuple[int, int, int]]
    must_vanish: list[int]


def expansion_point(
    model: Model, calibration: Calibration, values: SymbolicValues, start: Floats, drift: bool
) -> ExpansionPoint:
    """With `drift` the model is linear, and is expanded at 0. The calibration is solved at the parameters `start`."""
    at_zero = dict.fromkeys(model.endogenous, values.zero)
    given = {name: values.tape.number(calibration.given_levels[name]) for name in model.endogenous}
    names, unknowns, solved = _steady_state_model(model, values, values.names | given, start)
    searched = model.steady_state_model is None and not drift
    if drift:
        names |= at_zero
    elif searched:
        names |= {name: values.tape.add(Node("variable", name=name)) for name in model.endogenous}
        unknowns = {names[name]: calibration.levels[name] for name in model.endogenous}
    else:
        for name, node in model.definitions.items():
            program, moved = sliced(model.program, [node])
            names[name] = values.copy(program, names)[moved[node]]
    nodes = values.copy(model.program, names)
    residuals = [nodes[equation.residual] for equation in model.static_equations]
    solved = residuals if searched else solved

    column = {values.tape.nodes[node]: j for j, node in enumerate(unknowns)}
    newton = [(row, len(column), node) for row, node in enumerate(solved)]
    for row, residual in enumerate(solved):
        newton += [(row, column[leaf], node) for leaf, node in gradient(values.tape, residual).items()]
    checked = [] if searched or drift or calibration.nocheck else residuals
    return ExpansionPoint(names, nodes, unknowns, newton, solved + checked)


def _steady_state_model(
    model: Model, values: SymbolicValues, names: dict[str, int], start: Floats
) -> tuple[dict[str, int], dict[int, float], list[int]]:
    """The names after the block, the roots that its `fzero` and `fsolve` lines stand for, and their residuals."""
    lines, tape = model.steady_state_model or (), values.tape
    parameters = {str(i): value for i, value in enumerate(start.tolist())}
    roots: dict[str, float] = {}
    residuals: list[int] = []

    def at(nodes: list[int], point: Floats) -> Floats:
        program, moved = sliced(tuple(tape.nodes), nodes)
        numbers = evaluate(program, parameters, dict(zip(roots, point.tolist(), strict=True)))
        return np.array([numbers[moved[node]] for node in nodes])

    system = []
    for position, line in enumerate(lines):
        if line.guess is None:
            names[line.name] = values.formula(line.formula, names)
            continue
        guess = at([values.formula(line.guess, names)], np.array(list(roots.values())))
        roots[str(position)] = float(guess[0])
        names[line.name] = tape.add(Node("variable", name=str(position)))
        system.append(line.formula)
        if position + 1 == len(lines) or lines[position + 1].guess is None:
            residuals += [values.formula(formula, names) for formula in system]
            system.clear()
            found = find_root(by_differences(partial(at, residuals)), np.array(list(roots.values())))[0]
            roots.update(zip(list(roots), found.tolist(), strict=True))
    return names, {tape.add(Node("variable", name=name)): root for name, root in roots.items()}, residuals
