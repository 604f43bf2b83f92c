"""Expressions of the macro language: parsed by a grammar and interpreted, never passed to Python."""

from collections.abc import Iterator
from functools import cache, lru_cache

from lark import Lark, Token, Tree, UnexpectedInput

from kvartal.engine.language import macro_operations as operations
from kvartal.engine.language.macro_operations import MAX_DEPTH, Group, MacroError, Value, shown, truth
from kvartal.engine.messages import excerpt, suggestion

MAX_STEPS = 2_000_000
# Deeper than a plain expression needs, for functions that call themselves; within Python's own limit.
_MAX_CALL_DEPTH = 3 * MAX_DEPTH

_GRAMMAR = r"""
?value: either
loop: either ("when" either)?
?either: both | either OR both -> logical
?both: equality | both AND equality -> logical
?equality: ordering | equality EQUAL ordering -> binary
?ordering: member | ordering ORDER member -> binary
?member: union | union IN union -> binary
?union: common | union UNION common -> binary
?common: span | common INTERSECTION span -> binary
?span: sum | sum ":" sum (":" sum)? -> span
?sum: product | sum (PLUS | MINUS) product -> binary
?product: unary | product (TIMES | DIVIDE) unary -> binary
?unary: power | (PLUS | MINUS | NOT) unary -> unary | CAST unary -> cast
?power: atom | atom POWER unary -> binary
?atom: NUMBER -> number
     | STRING -> string
     | NAME -> name
     | NAME "(" (either ("," either)*)? ")" -> call
     | atom "[" either ("," either)* "]" -> index
     | "[" (either ("," either)*)? "]" -> array
     | "[" either "for" loop "]" -> mapping
     | "[" either "when" either "]" -> filtering
     | "(" either ("," either)+ ")" -> group
     | "(" either "," ")" -> group
     | "(" either ")"
CAST.2: /\(\s*(bool|real|string|tuple|array)\s*\)/
OR: "||"
AND: "&&"
UNION: "|"
INTERSECTION: "&"
IN: "in"
EQUAL: "==" | "!="
ORDER: "<=" | ">=" | "<" | ">"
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


class Interpreter:
    """Holds the macro variables and functions, and the budget of work that keeps a runaway file from hanging."""

    def __init__(self) -> None:
        self.values: dict[str, Value] = {"true": True, "false": False}
        self._functions: dict[str, tuple[list[str], Tree[Token]]] = {}
        self._steps = 0

    def spend(self, steps: int) -> None:
        self._steps += steps
        if self._steps > MAX_STEPS:
            raise MacroError(f"the macros take more than {MAX_STEPS:,} steps to expand; shorten the loops")

    def evaluate(self, text: str) -> Value:
        return self._value(_parse(text, "value"), self.values, 0)

    def define_function(self, name: str, arguments: list[str], body: str) -> None:
        self._functions[name] = arguments, _parse(body, "value")

    def is_defined(self, name: str) -> bool:
        return name in self.values or name in self._functions

    def iterate(self, header: str) -> Iterator[Value]:
        """Bind the variables of `names in list when condition` to each element in turn."""
        return self._loop(_branches(_parse(header, "loop")), self.values, 0)

    def _loop(self, parts: list[Tree[Token]], scope: dict[str, Value], depth: int) -> Iterator[Value]:
        header, *conditions = parts
        if header.data != "binary" or _word(header) != "in":
            raise MacroError("a loop is written `for name in list`")
        target, sequence = _branches(header)
        names = _branches(target) if target.data == "group" else [target]
        if any(name.data != "name" for name in names):
            raise MacroError("a loop is written `for name in list`")
        elements = self._value(sequence, scope, depth + 1)
        if not isinstance(elements, tuple):
            raise MacroError(f"a loop needs a list or a range, not {shown(elements)}")
        words = [_word(name) for name in names]
        for element in elements:
            self.spend(2)
            values = element if len(names) > 1 else (element,)
            if not isinstance(values, tuple) or len(values) != len(names):
                raise MacroError(f"{shown(element)} cannot be split into {len(names)} loop variables")
            scope.update(zip(words, values, strict=True))
            if not conditions or truth(self._value(conditions[0], scope, depth + 1)):
                yield element

    def _value(self, tree: Tree[Token], scope: dict[str, Value], depth: int) -> Value:
        if depth > _MAX_CALL_DEPTH:
            raise MacroError(f"the macro expression is nested more than {_MAX_CALL_DEPTH} deep")
        word, branches = _word(tree), _branches(tree)
        value: Value
        if tree.data == "logical":
            left = truth(self._value(branches[0], scope, depth + 1))
            return left if left == (word == "||") else truth(self._value(branches[1], scope, depth + 1))
        if tree.data == "call" and word == "defined" and [branch.data for branch in branches] == ["name"]:
            return self.is_defined(_word(branches[0]))
        if tree.data == "filtering":
            value = tuple(self._loop(branches, self._inner(scope), depth))
        elif tree.data == "mapping":
            inner = self._inner(scope)
            value = tuple(
                self._value(branches[0], inner, depth + 1) for _ in self._loop(_branches(branches[1]), inner, depth)
            )
        else:
            operands = [self._value(branch, scope, depth + 1) for branch in branches]
            if tree.data == "call" and word in self._functions:
                names, body = self._functions[word]
                if len(names) != len(operands):
                    raise MacroError(f"the macro function `{word}` takes {len(names)} argument(s)")
                return self._value(body, self._inner(scope) | dict(zip(names, operands, strict=True)), depth + 1)
            value = self._combine(tree, word, operands, scope)
        self.spend(operations.size(value) if isinstance(value, str | tuple) else 1)
        return value

    def _inner(self, scope: dict[str, Value]) -> dict[str, Value]:
        self.spend(3 + len(scope) // 50)
        return dict(scope)

    def _combine(self, tree: Tree[Token], word: str, operands: list[Value], scope: dict[str, Value]) -> Value:
        match tree.data, operands:
            case "number", _:
                return float(word)
            case "string", _:
                return word[1:-1]
            case "name", _:
                if word not in scope:
                    raise MacroError(f"unknown macro variable `{word}`{suggestion(word, scope)}")
                return scope[word]
            case "array", _:
                return tuple(operands)
            case "group", _:
                return Group(operands)
            case "span", [float(first), float(last)]:
                return operations.span(first, 1.0, last)
            case "span", [float(first), float(step), float(last)]:
                return operations.span(first, step, last)
            case "unary", [operand] if word == "!":
                return not truth(operand)
            case "unary", [float(number)]:
                return -number if word == "-" else number
            case "cast", [operand]:
                return operations.cast(word.strip("() \t"), operand)
            case "binary", [left, right]:
                return operations.binary(word, left, right)
            case "index", [items, *positions]:
                return operations.pick(items, positions)
            case "call", _ if word in operations.BUILT_IN:
                return operations.call(word, operands)
            case "call", _:
                known = (*self._functions, *operations.BUILT_IN)
                raise MacroError(f"unknown macro function `{word}`{suggestion(word, known)}")
        raise MacroError(f"the macro operation `{word or ':'}` is not supported on {shown(*operands)}")


def _word(tree: Tree[Token]) -> str:
    return next((str(child) for child in tree.children if isinstance(child, Token)), "")


def _branches(tree: Tree[Token]) -> list[Tree[Token]]:
    return [child for child in tree.children if isinstance(child, Tree)]


@cache
def _parser() -> Lark:
    return Lark(_GRAMMAR, parser="lalr", start=["value", "loop"], maybe_placeholders=False)


@lru_cache(maxsize=1024)
def _parse(text: str, start: str) -> Tree[Token]:
    try:
        return _parser().parse(text, start)
    except UnexpectedInput as error:
        raise MacroError("syntax error in a macro expression" + excerpt(text, max(error.column - 1, 0))) from None
