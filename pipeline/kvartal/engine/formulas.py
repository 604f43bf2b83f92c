"""Expressions as straight-line programs: a list of nodes, each computed from earlier ones.

Being flat, they need no recursion to evaluate, differentiate or pickle, and a shared part is computed once.
"""

import math
import operator
from collections.abc import Callable, Iterable, Mapping, Sequence
from statistics import NormalDist
from typing import NamedTuple

_UNARY = ("exp", "log", "log10", "sqrt", "cbrt", "sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh")
FUNCTIONS: dict[str, Callable[..., float]] = {
    **{name: getattr(math, name) for name in (*_UNARY, "erf")},
    "ln": math.log,
    "abs": abs,
    "sign": lambda x: (x > 0) - (x < 0),
    "min": min,
    "max": max,
    "normcdf": lambda x: 0.5 * math.erfc(-x / math.sqrt(2)),
    "normpdf": lambda x: math.exp(-0.5 * x * x) / math.sqrt(2 * math.pi),
}
# Outside its blocks Dynare hands any function to Matlab. These have no derivatives here.
MATLAB_FUNCTIONS: dict[str, Callable[..., float]] = {
    **{name: getattr(math, name) for name in ("floor", "ceil", "gamma", "erfc")},
    "gammaln": math.lgamma,
    "round": lambda x: math.copysign(math.floor(abs(x) + 0.5), x),
    "norminv": lambda p, mean=0.0, std=1.0: NormalDist(mean, std).inv_cdf(p),
    "logncdf": lambda x, mean=0.0, std=1.0: NormalDist(mean, std).cdf(math.log(x)),
    "lognpdf": lambda x, mean=0.0, std=1.0: NormalDist(mean, std).pdf(math.log(x)) / x,
}
COMPARISONS: dict[str, Callable[..., float]] = {
    "<": operator.lt,
    ">": operator.gt,
    "<=": operator.le,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
}
_OPERATIONS: dict[str, Callable[..., float]] = {
    **FUNCTIONS,
    **MATLAB_FUNCTIONS,
    **COMPARISONS,
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": math.pow,
}


class Node(NamedTuple):
    """An operation on earlier nodes, or a leaf: a `number`, a `constant` looked up by name, a dated `variable` or
    shock, or the `steady` state of one.
    """

    operation: str
    arguments: tuple[int, ...] = ()
    number: float = 0.0
    name: str = ""
    shift: int = 0


Program = tuple[Node, ...]

_ZERO, _ONE = Node("number", number=0.0), Node("number", number=1.0)


class Tape:
    """A program under construction. Equal nodes are stored once."""

    def __init__(self) -> None:
        self.nodes: list[Node] = []
        self.varies: list[bool] = []
        self.substituted = 0
        self._positions: dict[Node, int] = {}

    def add(self, node: Node) -> int:
        if node not in self._positions:
            self._positions[node] = len(self.nodes)
            self.nodes.append(node)
            self.varies.append(node.operation in ("variable", "steady") or any(self.varies[i] for i in node.arguments))
        return self._positions[node]

    def number(self, value: float) -> int:
        return self.add(Node("number", number=value))

    def apply(self, operation: str, *arguments: int) -> int:
        nodes = [self.nodes[i] for i in arguments]
        if all(node.operation == "number" for node in nodes):
            return self.number(_calculate(operation, [node.number for node in nodes]))
        # As in Dynare, a term switched off by a literal 0 is gone, with its leads and any parameter that has no value.
        if operation == "*" and _ZERO in nodes:
            return self.number(0.0)
        if operation in ("*", "/", "^") and nodes[1] == _ONE:
            return arguments[0]
        if operation == "*" and nodes[0] == _ONE:
            return arguments[1]
        return self.add(Node(operation, arguments))

    def negate(self, position: int) -> int:
        return self.apply("-", self.number(0.0), position)

    def substitute(self, position: int, replacement: Callable[[Node], int]) -> int:
        """The same expression with each dated variable replaced by the node that `replacement` gives for it."""
        moved: dict[int, int] = {}
        for old in _needed(self.nodes, [position]):
            node = self.nodes[old]
            if node.operation == "variable":
                moved[old] = replacement(node)
            elif node.arguments and self.varies[old]:
                moved[old] = self.apply(node.operation, *(moved[i] for i in node.arguments))
            else:
                moved[old] = old
        self.substituted += len(moved)
        return moved[position]

    def shifted(self, position: int, periods: int) -> int:
        return self.substitute(position, lambda node: self.add(node._replace(shift=node.shift + periods)))


def evaluate(
    program: Program, constants: Mapping[str, float], levels: Mapping[str, float] | None = None
) -> list[float]:
    """Every node's value, with each variable at its level (0 if it has none) whatever its date.

    What has no real value is NaN, and so is all built on it.
    """
    levels = levels or {}
    values: list[float] = []
    for operation, arguments, number, name, _ in program:
        if arguments:
            values.append(_calculate(operation, [values[i] for i in arguments]))
        elif operation == "constant":
            values.append(constants.get(name, math.nan))
        else:
            values.append(levels.get(name, number))
    return values


def sliced(program: Sequence[Node], results: Iterable[int]) -> tuple[Program, dict[int, int]]:
    """The part of the program that the results need, and the new position of each node in it."""
    positions = {old: new for new, old in enumerate(_needed(program, results))}
    nodes = (program[old] for old in positions)
    return tuple(node._replace(arguments=tuple(positions[i] for i in node.arguments)) for node in nodes), positions


def constants_in(program: Program) -> list[str]:
    return [node.name for node in program if node.operation == "constant"]


def _needed(nodes: Sequence[Node], results: Iterable[int]) -> list[int]:
    pending = list(results)
    found = set(pending)
    while pending:
        fresh = set(nodes[pending.pop()].arguments) - found
        found |= fresh
        pending += fresh
    return sorted(found)


def _calculate(operation: str, operands: list[float]) -> float:
    # Comparisons, `min` and `max` would otherwise turn a NaN back into a number.
    if any(map(math.isnan, operands)):
        return math.nan
    try:
        return float(_OPERATIONS[operation](*operands))
    except (ArithmeticError, ValueError, TypeError):
        return math.nan
