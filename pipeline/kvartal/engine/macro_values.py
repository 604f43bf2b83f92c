"""Expressions of the macro language: parsed by a grammar and interpreted, never passed to Python."""

import math
import operator
from collections.abc import Callable, Mapping
from functools import cache, lru_cache
from typing import Any, TypeAlias

from lark import Lark, Token, Tree, UnexpectedInput

from kvartal.engine.messages import excerpt, suggestion

Value: TypeAlias = "bool | float | str | tuple[Value, ...]"

MAX_VALUE_SIZE = 100_000
MAX_DEPTH = 50
MAX_STEPS = 2_000_000

_GRAMMAR = r"""
?start: either
?either: both | either OR both -> logical
?both: comparison | both AND comparison -> logical
?comparison: span | span (COMPARE | IN) span -> binary
?span: sum | sum ":" sum (":" sum)? -> span
?sum: product | sum (PLUS | MINUS) product -> binary
?product: unary | product (TIMES | DIVIDE) unary -> binary
?unary: power | (PLUS | MINUS | NOT) unary -> unary
?power: atom | atom POWER unary -> binary
?atom: NUMBER -> number
     | STRING -> string
     | NAME -> name
     | NAME "(" either ")" -> call
     | atom "[" either "]" -> index
     | "[" (either ("," either)*)? "]" -> array
     | "(" either ("," either)+ ")" -> array
     | "(" either ")"
OR: "||"
AND: "&&"
IN: "in"
COMPARE: "==" | "!=" | "<=" | ">=" | "<" | ">"
PLUS: "+"
MINUS: "-"
TIMES: "*"
DIVIDE: "/"
POWER: "^"
NOT: "!"
NAME: /[A-Za-z_][A-Za-z0-9_]*/
NUMBER: /([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?/
STRING: /"[^"]*"/
%ignore /\s+/
%ignore /\/\/.*/
"""

_ORDERINGS: dict[str, Callable[[Any, Any], bool]] = {
    "<": operator.lt,
    ">": operator.gt,
    "<=": operator.le,
    ">=": operator.ge,
}
_ARITHMETIC: dict[str, Callable[[float, float], float]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": math.pow,
}


class MacroError(Exception):
    """A fault in a macro expression. The expander adds the line."""


class Interpreter:
    """Holds the macro variables, and the budget of work that keeps a runaway file from hanging."""

    def __init__(self) -> None:
        self.values: dict[str, Value] = {"true": True, "false": False}
        self._steps = 0

    def spend(self, steps: int) -> None:
        self._steps += steps
        if self._steps > MAX_STEPS:
            raise MacroError(f"the macros take more than {MAX_STEPS:,} steps to expand; shorten the loops")

    def evaluate(self, text: str) -> Value:
        return self._value(_parse(text), 0)

    def holds(self, text: str) -> bool:
        return _truth(self.evaluate(text))

    def _value(self, tree: Tree[Token], depth: int) -> Value:
        if depth > MAX_DEPTH:
            raise MacroError(f"the macro expression is nested more than {MAX_DEPTH} deep")
        word = next((str(child) for child in tree.children if isinstance(child, Token)), "")
        branches = [child for child in tree.children if isinstance(child, Tree)]
        if tree.data == "logical":
            left = _truth(self._value(branches[0], depth + 1))
            return left if left == (word == "||") else _truth(self._value(branches[1], depth + 1))
        if tree.data == "call" and word == "defined" and branches[0].data == "name":
            return branches[0].children[0] in self.values
        operands = [self._value(branch, depth + 1) for branch in branches]
        if word == "-" and all(isinstance(operand, tuple) for operand in operands):
            self.spend(math.prod(_size(operand, 0) for operand in operands) // 100)
        value = _combine(tree, word, operands, self.values)
        size = _size(value, 0)
        if size > MAX_VALUE_SIZE:
            raise MacroError(f"a macro value has more than {MAX_VALUE_SIZE:,} elements")
        self.spend(size)
        return value


def render(value: Value) -> str:
    """The text that `@{...}` puts in the file."""
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, float):
        return f"{value:.15g}"
    if isinstance(value, str):
        return value
    return f"[{', '.join(render(item) for item in value)}]"


@cache
def _parser() -> Lark:
    return Lark(_GRAMMAR, parser="lalr")


@lru_cache(maxsize=1024)
def _parse(text: str) -> Tree[Token]:
    try:
        return _parser().parse(text)
    except UnexpectedInput as error:
        raise MacroError("syntax error in a macro expression" + excerpt(text, max(error.column - 1, 0))) from None


def _combine(tree: Tree[Token], word: str, operands: list[Value], values: Mapping[str, Value]) -> Value:
    match tree.data, operands:
        case "number", _:
            return float(word)
        case "string", _:
            return word[1:-1]
        case "name", _:
            if word not in values:
                raise MacroError(f"unknown macro variable `{word}`{suggestion(word, values)}")
            return values[word]
        case "array", [tuple() as span] if isinstance(tree.children[0], Tree) and tree.children[0].data == "span":
            raise MacroError(f"write a range without brackets, as in 1:{len(span)}; in brackets it is a list of lists")
        case "array", _:
            return tuple(operands)
        case "span", [float(first), float(last)]:
            return _span(first, 1.0, last)
        case "span", [float(first), float(step), float(last)]:
            return _span(first, step, last)
        case "unary", [operand] if word == "!":
            return not _truth(operand)
        case "unary", [float(number)]:
            return -number if word == "-" else number
        case "binary", [left, right]:
            return _binary(word, left, right)
        case "index", [str() | tuple() as items, tuple() as positions]:
            picked = tuple(_item(items, position) for position in positions)
            return "".join(map(render, picked)) if isinstance(items, str) else picked
        case "index", [str() | tuple() as items, position]:
            return _item(items, position)
        case "call", [str() | tuple() as items] if word in ("length", "isempty"):
            return float(len(items)) if word == "length" else not items
    raise MacroError(f"the macro operation `{word or tree.data}` is not supported on {_shown(*operands)}")


def _binary(sign: str, left: Value, right: Value) -> Value:
    match sign, left, right:
        case "==" | "!=", _, _:
            return (type(left) is type(right) and left == right) == (sign == "==")
        case "in", _, tuple(items):
            return left in items
        case "+", str(head), str(tail):
            return head + tail
        case "+", tuple(first), tuple(second):
            return first + second
        case "-", tuple(first), tuple(second):
            return tuple(item for item in first if item not in second)
        case (_, float(), float()) | (_, str(), str()) if sign in _ORDERINGS:
            return _ORDERINGS[sign](left, right)
        case _, float(x), float(y) if sign in _ARITHMETIC:
            try:
                return _ARITHMETIC[sign](x, y)
            except (ArithmeticError, ValueError):
                raise MacroError(f"{x:g} {sign} {y:g} has no value") from None
    raise MacroError(f"the macro operation `{sign}` is not supported on {_shown(left, right)}")


def _span(first: float, step: float, last: float) -> Value:
    if step == 0 or not abs((last - first) / step) < MAX_VALUE_SIZE:
        raise MacroError(f"a macro range has more than {MAX_VALUE_SIZE:,} elements")
    items: list[float] = []
    # Repeated addition, as in Dynare: with a fractional step, rounding decides whether the last value is reached.
    while (last - first) * step >= 0 and len(items) <= MAX_VALUE_SIZE:
        items.append(first)
        first += step
    return tuple(items)


def _item(items: str | tuple[Value, ...], position: Value) -> Value:
    if not (isinstance(position, float) and position.is_integer() and 1 <= position <= len(items)):
        raise MacroError(f"index {_shown(position)} is not a whole number from 1 to {len(items)}")
    return items[int(position) - 1]


def _truth(value: Value) -> bool:
    if not isinstance(value, bool | float):
        raise MacroError(f"a condition must be true, false or a number, not {_shown(value)}")
    return bool(value)


def _size(value: Value, depth: int) -> int:
    if depth > MAX_DEPTH:
        raise MacroError(f"a macro list is nested more than {MAX_DEPTH} deep")
    if isinstance(value, tuple):
        return 1 + sum(_size(item, depth + 1) for item in value)
    return 1 + len(value) if isinstance(value, str) else 1


def _shown(*values: Value) -> str:
    return " and ".join(f"`{render(value)[:40]}`" for value in values)
