"""Symbolic first derivatives of an equation."""

import heapq
import math

from kvartal.engine.formulas import COMPARISONS, Node, Tape


def gradient(tape: Tape, residual: int) -> dict[Node, int]:
    """For each `variable` and `steady` leaf in the residual, the node that holds the derivative.

    Reverse accumulation: a node's adjoint is the sum, over the nodes that use it, of their adjoint times the
    partial derivative. Users come later on the tape, so visiting nodes last to first finds each adjoint complete.
    """
    derivatives: dict[Node, int] = {}
    adjoints = {residual: tape.number(1.0)}
    pending = [-residual] if tape.varies[residual] else []
    while pending:
        position = -heapq.heappop(pending)
        node = tape.nodes[position]
        if not node.arguments:
            derivatives[node] = adjoints[position]
        for which, argument in enumerate(node.arguments):
            if tape.varies[argument]:
                term = _chain_rule(tape, position, which, adjoints[position])
                if argument in adjoints:
                    adjoints[argument] = tape.apply("+", adjoints[argument], term)
                else:
                    adjoints[argument] = term
                    heapq.heappush(pending, -argument)
    return derivatives


def _chain_rule(tape: Tape, position: int, which: int, adjoint: int) -> int:
    node = tape.nodes[position]
    match node.operation, which:
        case ("+", _) | ("-", 0):
            return adjoint
        case "-", 1:
            return tape.negate(adjoint)
        case "/", 0:
            return tape.apply("/", adjoint, node.arguments[1])
    return tape.apply("*", adjoint, _partial(tape, position, which))


def _partial(tape: Tape, position: int, which: int) -> int:
    node, apply, number = tape.nodes[position], tape.apply, tape.number
    x, other, one = node.arguments[which], node.arguments[-1 - which], tape.number(1.0)
    match node.operation, which:
        case "*", _:
            return other
        case "/", _:
            return tape.negate(apply("/", position, x))
        case "^", 0:
            # The exponent is left alone where it is 0, so that x^0 has a derivative at x = 0.
            return apply("*", other, apply("^", x, apply("-", other, apply("!=", other, number(0.0)))))
        case "^", 1:
            return apply("*", position, apply("log", other))
        # At a kink the second argument counts, as in Dynare.
        case "max", _:
            return apply(">=" if which else ">", x, other)
        case "min", _:
            return apply("<=" if which else "<", x, other)
        case "exp", _:
            return position
        case "log" | "ln", _:
            return apply("/", one, x)
        case "log10", _:
            return apply("/", number(1 / math.log(10)), x)
        case "sqrt", _:
            return apply("/", number(0.5), position)
        case "cbrt", _:
            return apply("/", number(1 / 3), apply("*", position, position))
        case "abs", _:
            return apply("sign", x)
        case "sin", _:
            return apply("cos", x)
        case "cos", _:
            return tape.negate(apply("sin", x))
        case "tan" | "tanh", _:
            return apply("+" if node.operation == "tan" else "-", one, apply("*", position, position))
        case "sinh" | "cosh", _:
            return apply("cosh" if node.operation == "sinh" else "sinh", x)
        case "asin" | "acos", _:
            sign = number(1.0 if node.operation == "asin" else -1.0)
            return apply("/", sign, apply("sqrt", apply("-", one, apply("*", x, x))))
        case "atan", _:
            return apply("/", one, apply("+", one, apply("*", x, x)))
        case "erf", _:
            return apply("*", number(2 / math.sqrt(math.pi)), apply("exp", tape.negate(apply("*", x, x))))
        case "normcdf", _:
            return apply("normpdf", x)
        case "normpdf", _:
            return tape.negate(apply("*", x, position))
    assert node.operation == "sign" or node.operation in COMPARISONS
    # Zero, but written with x in it: a constant derivative would pass a step function off as linear.
    return apply("!=", x, x)
