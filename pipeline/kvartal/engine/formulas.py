"""Expressions as straight-line programs: a list of nodes, each computed from earlier ones.

Being flat, they need no recursion to evaluate, differentiate or pickle, and a shared part is computed once.
"""

import math
import operator
from collections.abc import Callable, Mapping
from typing import NamedTuple


def _normcdf(x: float, mean: float = 0.0, std: float = 1.0) -> float:
    return 0.5 * math.erfc((mean - x) / (std * math.sqrt(2)))


def _normpdf(x: float, mean: float = 0.0, std: float = 1.0) -> float:
    return math.exp(-0.5 * ((x - mean) / std) ** 2) / (std * math.sqrt(2 * math.pi))


_UNARY = ("exp", "log", "log10", "sqrt", "cbrt", "sin", "cos", "tan", "asin", "acos", "atan", "erf")
_FUNCTIONS: dict[str, Callable[..., float]] = {
    **{name: getattr(math, name) for name in _UNARY},
    "ln": math.log,
    "abs": abs,
    "sign": lambda x: (x > 0) - (x < 0),
    "min": min,
    "max": max,
    "normcdf": _normcdf,
    "normpdf": _normpdf,
}
ARGUMENT_COUNTS: dict[str, tuple[int, ...]] = {
    **dict.fromkeys(_FUNCTIONS, (1,)),
    **dict.fromkeys(("min", "max"), (2,)),
    **dict.fromkeys(("normcdf", "normpdf"), (1, 3)),
}
_OPERATIONS: dict[str, Callable[..., float]] = {
    **_FUNCTIONS,
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": math.pow,
    "<": operator.lt,
    ">": operator.gt,
    "<=": operator.le,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
}


class Node(NamedTuple):
    """A `number`, a `constant` looked up by name, a dated `variable` or shock, or an operation on earlier nodes."""

    operation: str
    arguments: tuple[int, ...] = ()
    number: float = 0.0
    name: str = ""
    shift: int = 0


Program = tuple[Node, ...]


class Tape:
    """A program under construction. Equal nodes are stored once."""

    def __init__(self) -> None:
        self.nodes: list[Node] = []
        self.varies: list[bool] = []
        self._positions: dict[Node, int] = {}

    def add(self, node: Node) -> int:
        if node not in self._positions:
            self._positions[node] = len(self.nodes)
            self.nodes.append(node)
            self.varies.append(node.operation == "variable" or any(self.varies[i] for i in node.arguments))
        return self._positions[node]

    def number(self, value: float) -> int:
        return self.add(Node("number", number=value))

    def apply(self, operation: str, *arguments: int) -> int:
        if operation in ("*", "/", "^") and self.nodes[arguments[1]] == Node("number", number=1.0):
            return arguments[0]
        if operation == "*" and self.nodes[arguments[0]] == Node("number", number=1.0):
            return arguments[1]
        if all(self.nodes[i].operation == "number" for i in arguments):
            return self.number(_calculate(operation, [self.nodes[i].number for i in arguments]))
        return self.add(Node(operation, arguments))

    def negate(self, position: int) -> int:
        return self.apply("-", self.number(0.0), position)


def evaluate(program: Program, constants: Mapping[str, float]) -> list[float]:
    """Every node's value with the variables at zero. What has no real value is NaN, and so is all built on it."""
    values: list[float] = []
    for operation, arguments, number, name, _ in program:
        if arguments:
            values.append(_calculate(operation, [values[i] for i in arguments]))
        else:
            values.append(constants.get(name, math.nan) if operation == "constant" else number)
    return values


def constants_in(program: Program) -> list[str]:
    return [node.name for node in program if node.operation == "constant"]


def _calculate(operation: str, operands: list[float]) -> float:
    # Comparisons, `min` and `max` would otherwise turn a NaN back into a number.
    if any(map(math.isnan, operands)):
        return math.nan
    try:
        return float(_OPERATIONS[operation](*operands))
    except (ArithmeticError, ValueError):
        return math.nan
