"""Symbolic derivatives of an equation that is linear in its variables."""

import heapq

from kvartal.engine.formulas import Tape


class NotLinearError(Exception):
    """Carries the operation that makes an equation nonlinear."""


def gradient(tape: Tape, residual: int) -> dict[tuple[str, int], int]:
    """For each (variable, shift) in the residual, the node that holds its coefficient.

    Reverse accumulation: a node's adjoint is the sum, over the nodes that use it, of their adjoint times the
    partial derivative. Users come later on the tape, so visiting nodes last to first finds each adjoint complete.
    """
    coefficients: dict[tuple[str, int], int] = {}
    adjoints = {residual: tape.number(1.0)}
    pending = [-residual] if tape.varies[residual] else []
    while pending:
        position = -heapq.heappop(pending)
        node = tape.nodes[position]
        if node.operation == "variable":
            coefficients[node.name, node.shift] = adjoints[position]
            continue
        for argument, term in _chain_rule(tape, position, adjoints[position]):
            if argument in adjoints:
                adjoints[argument] = tape.apply("+", adjoints[argument], term)
            elif tape.varies[argument]:
                adjoints[argument] = term
                heapq.heappush(pending, -argument)
    return coefficients


def _chain_rule(tape: Tape, position: int, adjoint: int) -> list[tuple[int, int]]:
    node = tape.nodes[position]
    match node.operation, node.arguments:
        case "+", (left, right):
            return [(left, adjoint), (right, adjoint)]
        case "-", (left, right):
            return [(left, adjoint), (right, tape.negate(adjoint))]
        case "*" | "/", (left, right) if not tape.varies[right]:
            return [(left, tape.apply(node.operation, adjoint, right))]
        case "*", (left, right) if not tape.varies[left]:
            return [(right, tape.apply("*", adjoint, left))]
    raise NotLinearError(node.operation)
