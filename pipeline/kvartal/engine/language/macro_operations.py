"""The values of the macro language, and its operators and built-in functions."""

import itertools
import math
import operator
from collections.abc import Callable
from typing import Any, TypeAlias

from kvartal.engine.formulas import FUNCTIONS

Value: TypeAlias = "bool | float | str | tuple[Value, ...]"

MAX_VALUE_SIZE = 100_000
MAX_DEPTH = 50


class Group(tuple[Value, ...]):
    """A tuple of the macro language. Its arrays are plain tuples."""


class MacroError(Exception):
    """A fault in a macro expression. The expander adds the line."""


_ORDERINGS: dict[str, Callable[[Any, Any], bool]] = {
    "<": operator.lt,
    ">": operator.gt,
    "<=": operator.le,
    ">=": operator.ge,
}
_NUMERIC: dict[str, Callable[..., float]] = {
    **FUNCTIONS,
    **{name: getattr(math, name) for name in ("floor", "ceil", "trunc", "erfc", "gamma", "lgamma")},
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": math.pow,
    "mod": math.fmod,
    "round": lambda x: math.copysign(math.floor(abs(x) + 0.5), x),
    "normcdf": lambda x, mean=0.0, std=1.0: FUNCTIONS["normcdf"]((x - mean) / std),
    "normpdf": lambda x, mean=0.0, std=1.0: FUNCTIONS["normpdf"]((x - mean) / std) / std,
}
_TYPES = {"isboolean": bool, "isreal": float, "isstring": str, "istuple": Group, "isarray": tuple}
BUILT_IN = (*filter(str.isidentifier, _NUMERIC), *_TYPES, "length", "isempty", "empty", "sum", "defined")


def render(value: Value) -> str:
    """The text that `@{...}` puts in the file."""
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, float):
        return f"{value:.15g}"
    if isinstance(value, str):
        return value
    items = ", ".join(render(item) for item in value)
    return f"({items})" if isinstance(value, Group) else f"[{items}]"


def binary(sign: str, left: Value, right: Value) -> Value:
    match sign, left, right:
        case "==" | "!=", _, _:
            return (type(left) is type(right) and left == right) == (sign == "==")
        case "in", _, tuple(items):
            return any(type(item) is type(left) and item == left for item in items)
        case "+", str(head), str(tail):
            return head + tail
        case "+", tuple(first), tuple(second):
            return first + second
        case "-" | "&", tuple(first), tuple(second):
            kept, others = (first, set(second)) if sign == "-" else (second, set(first))
            return tuple(item for item in kept if (item in others) == (sign == "&"))
        case "|", tuple(first), tuple(second):
            held = set(first)
            return first + tuple(item for item in dict.fromkeys(second) if item not in held)
        case "*", tuple(first), tuple(second):
            return _product([first, second])
        case "^", tuple(items), float(power) if power.is_integer() and 1 <= power <= MAX_DEPTH:
            return _product([items] * int(power)) if power > 1 else items
        case (_, float(), float()) | (_, str(), str()) if sign in _ORDERINGS:
            return _ORDERINGS[sign](left, right)
    return call(sign, [left, right])


def call(name: str, operands: list[Value]) -> Value:
    match name, operands:
        case _, [value] if name in _TYPES:
            return type(value) is _TYPES[name]
        case "length", [str() | tuple() as items]:
            return float(len(items))
        case "isempty" | "empty", [str() | tuple() as items]:
            return not items
        case "sum", [tuple(items)] if all(isinstance(item, float) for item in items):
            return float(sum(item for item in items if isinstance(item, float)))
        case _ if name in _NUMERIC and all(isinstance(operand, float) for operand in operands):
            try:
                return float(_NUMERIC[name](*operands))
            except (ArithmeticError, ValueError, TypeError):
                raise MacroError(f"`{name}` has no value for {shown(*operands)}") from None
    raise MacroError(f"the macro operation `{name}` is not supported on {shown(*operands)}")


def cast(kind: str, value: Value) -> Value:
    match kind, value:
        case "string", _:
            return render(value)
        case "array" | "tuple", _:
            return (tuple if kind == "array" else Group)(value if isinstance(value, tuple) else (value,))
        case _, (only,):
            return cast(kind, only)
        case "bool", "true" | "false":
            return value == "true"
        case _, bool() | float() | str():
            try:
                return float(value) if kind == "real" else bool(float(value))
            except ValueError:
                pass
    raise MacroError(f"{shown(value)} cannot be cast to {kind}")


def span(first: float, step: float, last: float) -> Value:
    if step == 0 or not abs((last - first) / step) < MAX_VALUE_SIZE:
        raise MacroError(f"a macro range has more than {MAX_VALUE_SIZE:,} elements")
    items: list[float] = []
    # Repeated addition, as in Dynare: with a fractional step, rounding decides whether the last value is reached.
    while (last - first) * step >= 0 and len(items) <= MAX_VALUE_SIZE:
        items.append(first)
        first += step
    return tuple(items)


def pick(items: Value, positions: list[Value]) -> Value:
    if not isinstance(items, str | tuple):
        raise MacroError(f"{shown(items)} is not a list or a string, and takes no index")
    picked = []
    for position in (one for part in positions for one in (part if isinstance(part, tuple) else (part,))):
        if not (isinstance(position, float) and position.is_integer() and 1 <= position <= len(items)):
            raise MacroError(f"index {shown(position)} is not a whole number from 1 to {len(items)}")
        picked.append(items[int(position) - 1])
    if isinstance(items, str):
        return "".join(map(render, picked))
    return picked[0] if len(picked) == 1 and not isinstance(positions[0], tuple) else tuple(picked)


def truth(value: Value) -> bool:
    if not isinstance(value, bool | float):
        raise MacroError(f"a condition must be true, false or a number, not {shown(value)}")
    return bool(value)


def size(value: Value) -> int:
    """Counted level by level, so that a list which holds a large one many times is refused before it is walked."""
    total, level = 1, [value]
    for _ in range(MAX_DEPTH + 1):
        total += sum(len(item) for item in level if isinstance(item, str | tuple))
        if total > MAX_VALUE_SIZE:
            raise MacroError(f"a macro value has more than {MAX_VALUE_SIZE:,} elements")
        if not (level := [inner for item in level if isinstance(item, tuple) for inner in item]):
            return total
    raise MacroError(f"a macro list is nested more than {MAX_DEPTH} deep")


def shown(*values: Value) -> str:
    return " and ".join(f"`{render(value)[:40]}`" for value in values)


def _product(factors: list[tuple[Value, ...]]) -> Value:
    if math.prod(size(factor) - 1 for factor in factors) > MAX_VALUE_SIZE:
        raise MacroError(f"a macro value has more than {MAX_VALUE_SIZE:,} elements")
    return tuple(
        Group(part for item in items for part in (item if isinstance(item, Group) else (item,)))
        for items in itertools.product(*factors)
    )
