"""From a model's expressions to the programs and index arrays that the kernels interpret."""

from collections.abc import Iterable, Sequence
from graphlib import TopologicalSorter

import numpy as np
from scipy.sparse import csgraph, csr_array

from kvartal.engine.arrays import Indices
from kvartal.engine.compiled.interpreter import OPERATIONS
from kvartal.engine.compiled.layout import Equations
from kvartal.engine.estimation.expansion_point import ExpansionPoint
from kvartal.engine.estimation.symbolic_values import SymbolicValues
from kvartal.engine.formulas import sliced
from kvartal.engine.linear_system import columns
from kvartal.engine.model import Model

# (row, timing, column, node). A shock has the timing 2, and the constant 3.
Term = tuple[int, int, int, int]
_SHOCK, _CONSTANT = 2, 3


def translate(
    model: Model,
    point: ExpansionPoint,
    values: SymbolicValues,
    observed: Sequence[str],
    loglinear: bool,
    drift: bool,
) -> tuple[Equations, Indices, Indices]:
    """The equations, and the observables' positions in them with the registers of their measurement.

    With `drift` the model is linear and is taken in levels. Otherwise it is in deviations from the steady state.
    """
    names, nodes, newton, must_vanish = point.names, point.nodes, point.newton, point.must_vanish
    layout = columns(model)
    terms = _terms(model, layout, nodes, values)
    if drift:
        terms += [(row, _CONSTANT, 0, nodes[equation.residual]) for row, equation in enumerate(model.equations)]
    if loglinear:
        units = [names[name] if name in model.variables else values.tape.number(1.0) for name, _ in layout]
        terms = [(r, t, c, node if t == _SHOCK else values.apply("*", node, units[c])) for r, t, c, node in terms]

    position = _block_order(terms, len(layout))
    lagged, led = (sorted({position[c] for _, t, c, _ in terms if t == timing}) for timing in (-1, 1))
    keys = [(0, c) for c in range(len(layout))] + [(-1, c) for c in lagged] + [(1, c) for c in led]
    keys += [(_SHOCK, c) for c in range(len(model.shocks))] + [(_CONSTANT, 0)]
    column = {key: i for i, key in enumerate(keys)}
    entries = [
        (r, column[t, c if t >= _SHOCK else position[c]], node) for r, t, c, node in terms if node != values.zero
    ]

    measurement = [
        (
            values.zero if drift else values.apply("log", names[name]) if loglinear else names[name],
            values.formula(model.observation_trends[name], names) if name in model.observation_trends else values.zero,
            values.moment(name),
        )
        for name in observed
    ]
    covariance = [[values.moment(first, second) for second in model.shocks] for first in model.shocks]

    tape = values.tape
    static = _needed(values, (node for *_, node in newton))
    rest = _needed(
        values, [*(node for *_, node in entries), *must_vanish, *np.ravel(measurement), *np.ravel(covariance)]
    )
    registers = np.array([node.number for node in tape.nodes])
    registers[list(point.unknowns)] = list(point.unknowns.values())
    equations = Equations(
        registers=registers,
        prelude=_program(values, (node for node in static | rest if not tape.varies[node])),
        static=_program(values, (node for node in static if tape.varies[node])),
        dynamic=_program(values, (node for node in rest - static if tape.varies[node])),
        unknowns=_indices(list(point.unknowns), -1),
        newton=_indices(newton, -1, 3),
        must_vanish=_indices(must_vanish, -1),
        entries=_indices(entries, -1, 3),
        size=len(layout),
        lagged=_indices(lagged, -1),
        led=_indices(led, -1),
        guess=np.zeros((len(led), len(lagged))),
        covariance=_indices(covariance, len(covariance), len(covariance)),
    )
    return equations, _indices([position[layout[name, 0]] for name in observed], -1), _indices(measurement, -1, 3)


def _terms(model: Model, layout: dict[tuple[str, int], int], nodes: list[int], values: SymbolicValues) -> list[Term]:
    """As in `linear_system`, with nodes in place of numbers."""
    shocks = {name: j for j, name in enumerate(model.shocks)}
    chains = list(layout.items())[len(model.equations) :]
    terms = [(row, 0, row, values.tape.number(-1.0)) for _, row in chains]
    dated = [(row, key, values.tape.number(1.0)) for key, row in chains]
    for row, equation in enumerate(model.equations):
        dated += [(row, key, nodes[node]) for key, node in equation.coefficients.items()]
    for row, (name, shift), node in dated:
        if name in shocks and shift == 0:
            terms.append((row, _SHOCK, shocks[name], node))
        elif name not in shocks or shift < 0:
            timing = (shift > 0) - (shift < 0)
            terms.append((row, timing, layout[name, shift - timing], node))
    return terms


def _block_order(terms: list[Term], size: int) -> list[int]:
    """A position for each variable, before all that it depends on but that do not depend on it.

    Elimination in this order never mixes blocks, so what a variable cannot respond to gets an exact zero.
    """
    uses = np.zeros((size, size), dtype=bool)
    for row, timing, column, _ in terms:
        if timing < _SHOCK:
            uses[row, column] = True
    uses = uses[csgraph.maximum_bipartite_matching(csr_array(uses), perm_type="row")]
    count, block_of = csgraph.connected_components(csr_array(uses), connection="strong")
    needs = {block: set(block_of[uses[block_of == block].any(axis=0)].tolist()) - {block} for block in range(count)}
    rank = np.argsort(list(TopologicalSorter(needs).static_order()))
    return [int(i) for i in np.argsort(np.argsort(-rank[block_of], kind="stable"))]


def _needed(values: SymbolicValues, results: Iterable[int]) -> set[int]:
    return set(sliced(tuple(values.tape.nodes), map(int, results))[1])


def _program(values: SymbolicValues, results: Iterable[int]) -> Indices:
    steps = [(result, values.tape.nodes[result]) for result in sorted(results)]
    rows = [(OPERATIONS.index(n.operation), i, n.arguments[0], n.arguments[-1]) for i, n in steps if n.arguments]
    return _indices(rows, -1, 4)


def _indices(items: Sequence[object], *shape: int) -> Indices:
    return np.array(items, dtype=np.intp).reshape(shape)
