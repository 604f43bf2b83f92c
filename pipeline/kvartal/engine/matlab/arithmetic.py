"""Matlab's arithmetic on matrices of numbers: literals, ranges, indexing and a short list of functions.

A parser of our own reads the text and calls numpy. It is written by hand because, inside brackets, a space matters.
"""

import math
import re
import warnings
from collections.abc import Callable, Mapping
from typing import Any, cast

import numpy as np

from kvartal.engine.arrays import Floats
from kvartal.engine.matlab.functions import FUNCTIONS, MAX_ELEMENTS, UnreadableError, colon, within_limit

_NUMBER = r"(?:[0-9]+(?:\.(?![*/^'])[0-9]*)?|\.[0-9]+)(?:[eEdD][-+]?[0-9]+)?"
_TOKEN = re.compile(rf"([^\S\n]*)({_NUMBER}|[A-Za-z]\w*|\.[*/^']|[<>=~!]=|&&|\|\||\S|\n)")
_CONSTANTS = {"pi": math.pi, "eps": 2.0**-52, "true": 1.0, "false": 0.0}
_CONSTANTS |= {"NaN": math.nan, "nan": math.nan, "Inf": math.inf, "inf": math.inf}
_MAX_DEPTH = 30
# From the loosest binding to the tightest. The range operator has a rule of its own.
_LEVELS: tuple[dict[str, Callable[[Any, Any], Any]], ...] = (
    {"||": np.logical_or},
    {"&&": np.logical_and},
    {"|": np.logical_or},
    {"&": np.logical_and},
    {"==": np.equal, "~=": np.not_equal, "!=": np.not_equal, "<": np.less, ">": np.greater}
    | {"<=": np.less_equal, ">=": np.greater_equal},
    {},
    {"+": np.add, "-": np.subtract},
    {"*": np.multiply, ".*": np.multiply, "/": np.divide, "./": np.divide},
)


class Budget:
    """The count of numbers computed for one file. Once it is spent, nothing more is worked out."""

    def __init__(self) -> None:
        self._left = 100 * MAX_ELEMENTS

    def spend(self, count: int) -> None:
        self._left -= count
        if self._left < 0:
            raise UnreadableError


def calculate(text: str, workspace: Mapping[str, object], budget: Budget) -> Floats:
    """Always two-dimensional; a comparison gives booleans, which index as a mask.

    A name in the workspace that is not an array cannot be used.
    """
    parser = _Parser(text, workspace, budget)
    with np.errstate(all="ignore"):
        value = parser.expression()
    parser.expect("")
    return value


def assign_part(
    whole: Floats, subscripts: str, value: Floats, workspace: Mapping[str, object], budget: Budget
) -> Floats:
    """`whole(subscripts) = value`, on a copy that grows with zeros as need be."""
    parser = _Parser(subscripts + ")", workspace, budget)
    with np.errstate(all="ignore"):
        indices = parser.subscripts(whole)
    parser.expect("")
    if len(indices) == 1:
        if min(whole.shape) > 1 or indices[0] is None:
            raise UnreadableError
        indices = [indices[0], np.ones((1, 1))] if len(whole) > 1 else [np.ones((1, 1)), indices[0]]
    lengths = whole.shape if whole.size else [value.size if sum(i is None for i in indices) == 1 else 0] * 2
    rows, columns = (_positions(index, length) for index, length in zip(indices, lengths, strict=True))
    shape = max(len(whole), rows.max(initial=-1) + 1), max(whole.shape[1], columns.max(initial=-1) + 1)
    if value.size not in (1, len(rows) * len(columns)) or not value.size:
        raise UnreadableError
    budget.spend(math.prod(shape) // 10)
    grown = np.zeros(within_limit(shape))
    grown[: len(whole), : whole.shape[1]] = whole
    grown[np.ix_(rows, columns)] = value if value.size == 1 else value.reshape(len(rows), len(columns))
    return grown


class _Parser:
    def __init__(self, text: str, workspace: Mapping[str, object], budget: Budget) -> None:
        budget.spend(len(text))
        self._tokens = [(bool(gap), str(word)) for gap, word in _TOKEN.findall(text.strip())] + [(False, "")] * 2
        self._workspace, self._budget = workspace, budget
        self._at = self._depth = 0
        self._in_brackets = False
        self._end: Callable[[], int] | None = None

    def expect(self, word: str) -> None:
        if self._next() != word:
            raise UnreadableError

    def expression(self, level: int = 0) -> Floats:
        if level == len(_LEVELS):
            return self._signed(self._power)
        value = self.expression(level + 1)
        if not _LEVELS[level]:
            bounds = [value]
            while self._peek() == ":" and len(bounds) < 3:
                self._next()
                bounds.append(self.expression(level + 1))
            return self._spent(colon(*bounds)) if len(bounds) > 1 else value
        while (sign := self._peek()) in _LEVELS[level] and not self._starts_element():
            self._next()
            value = self._spent(_combine(sign, _LEVELS[level][sign], value, self.expression(level + 1)))
        return value

    def subscripts(self, whole: Floats | None) -> list[Floats | None]:
        """The arguments up to the closing parenthesis. None stands for a bare colon."""
        found: list[Floats | None] = []
        outer = self._in_brackets, self._end
        self._in_brackets = False
        if whole is not None:
            self._end = lambda: whole.shape[len(found)] if found or self._comma_ahead() else whole.size
        while len(found) < 4:
            if self._peek() == ":":
                self._next()
                found.append(None)
            else:
                found.append(self.expression())
            if (word := self._next()) == ")":
                self._in_brackets, self._end = outer
                return found
            if word != "," or (whole is not None and len(found) == 2):
                break
        raise UnreadableError

    def _comma_ahead(self) -> bool:
        depth = 0
        for _, word in self._tokens[self._at : self._at + 200]:
            depth += (word in ("(", "[")) - (word in (")", "]"))
            if depth < 0 or (depth == 0 and word == ","):
                return word == ","
        raise UnreadableError

    def _peek(self) -> str:
        return self._tokens[self._at][1]

    def _next(self) -> str:
        word = self._peek()
        self._at += bool(word)
        return word

    def _spaced(self) -> bool:
        return self._in_brackets and self._tokens[self._at][0]

    def _starts_element(self) -> bool:
        """[1 -2] has two elements, and [1 - 2] has one."""
        return self._spaced() and self._peek() in ("+", "-") and not self._tokens[self._at + 1][0]

    def _spent(self, value: Floats) -> Floats:
        self._budget.spend(value.size)
        return value

    def _signed(self, operand: Callable[[], Floats]) -> Floats:
        signs = []
        while self._peek() in ("+", "-", "~", "!"):
            signs.append(self._next())
        value = operand()
        for sign in reversed(signs):
            value = self._spent(1.0 * value if sign == "+" else -1.0 * value if sign == "-" else value == 0)
        return value

    def _power(self) -> Floats:
        value = self._atom()
        while (sign := self._peek()) in ("^", ".^", "'", ".'"):
            if "'" in sign and self._spaced():
                raise UnreadableError
            self._next()
            value = value.T if "'" in sign else self._spent(_combine(sign, np.power, value, self._signed(self._atom)))
        return value

    def _atom(self) -> Floats:
        word = self._next()
        if re.fullmatch(_NUMBER, word):
            return np.full((1, 1), float(word.lower().replace("d", "e")))
        self._depth += 1
        if self._depth > _MAX_DEPTH:
            raise UnreadableError
        if word == "[":
            value = self._matrix()
        elif word == "(":
            inner = self.subscripts(None)
            if len(inner) > 1 or inner[0] is None:
                raise UnreadableError
            value = inner[0]
        else:
            value = self._named(word)
        self._depth -= 1
        return self._spent(value)

    def _named(self, name: str) -> Floats:
        called = self._peek() == "(" and not self._spaced()
        self._at += called
        if isinstance(held := self._workspace.get(name), np.ndarray):
            return _picked(held, self.subscripts(held)) if called else held
        if name not in self._workspace:
            if called and name in FUNCTIONS:
                try:
                    arguments = [1.0 * x for x in cast(list[Floats], self.subscripts(None))]
                    with warnings.catch_warnings(action="ignore"):
                        return np.atleast_2d(np.asarray(FUNCTIONS[name](*arguments), dtype=np.float64))
                except (TypeError, ValueError, AttributeError, IndexError, OverflowError):
                    raise UnreadableError from None
            if not called and name in _CONSTANTS:
                return np.full((1, 1), _CONSTANTS[name], dtype=bool if name in ("true", "false") else float)
            if not called and name == "end" and self._end:
                return np.full((1, 1), float(self._end()))
        raise UnreadableError

    def _matrix(self) -> Floats:
        outer, self._in_brackets = self._in_brackets, True
        rows: list[list[Floats]] = [[]]
        while (word := self._peek()) != "]":
            if word in (",", ";", "\n"):
                self._next()
                rows += [[]] * (word != ",")
            elif (element := self.expression()).size:
                rows[-1].append(element)
        self._next()
        self._in_brackets = outer
        within_limit((sum(element.size for row in rows for element in row),))
        try:
            return np.vstack([np.hstack(row) for row in rows if row]) if any(rows) else np.zeros((0, 0))
        except ValueError:
            raise UnreadableError from None


def _combine(sign: str, operation: Callable[[Any, Any], Any], left: Floats, right: Floats) -> Floats:
    try:
        if sign == "*" and left.size != 1 and right.size != 1:
            within_limit((len(left), right.shape[1], max(1, len(right) // 100)))
            return left.astype(np.float64) @ right
        if (sign in ("/", "^") and right.size != 1) or (sign == "^" and left.size != 1):
            raise UnreadableError
        within_limit(np.broadcast_shapes(left.shape, right.shape))
    except ValueError:
        raise UnreadableError from None
    result: Floats = operation(left.astype(np.float64), right.astype(np.float64))
    if operation is np.power and (np.isnan(result) & ~np.isnan(left) & ~np.isnan(right)).any():
        raise UnreadableError
    return result


def _positions(index: Floats | None, length: int) -> Any:
    if index is None:
        return np.arange(length)
    if index.dtype == np.bool_:
        return np.flatnonzero(index.ravel(order="F"))
    if not ((index >= 1) & (index <= MAX_ELEMENTS) & (index == np.floor(index))).all():
        raise UnreadableError
    return index.ravel(order="F").astype(np.intp) - 1


def _picked(whole: Floats, indices: list[Floats | None]) -> Floats:
    try:
        if len(indices) == 2:
            rows, columns = _positions(indices[0], len(whole)), _positions(indices[1], whole.shape[1])
            within_limit((len(rows), len(columns)))
            return np.asarray(whole[np.ix_(rows, columns)])
        picked: Floats = whole.ravel(order="F")[_positions(indices[0], whole.size)]
    except IndexError:
        raise UnreadableError from None
    if indices[0] is None or indices[0].dtype == np.bool_:
        return picked[None, :] if indices[0] is not None and len(whole) == 1 else picked[:, None]
    if 1 in whole.shape and 1 in indices[0].shape and whole.size > 1:
        return picked[None, :] if len(whole) == 1 else picked[:, None]
    return picked.reshape(indices[0].shape, order="F")
