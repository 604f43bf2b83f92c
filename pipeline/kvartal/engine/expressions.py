"""From an expression's syntax tree to nodes on a tape, resolving each name."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import cast

from lark import Token, Tree

from kvartal.engine.formulas import ARGUMENT_COUNTS, Node, Tape
from kvartal.engine.macros import Expansion
from kvartal.engine.messages import Place, suggestion

MAX_SHIFT = 400

_UNSUPPORTED_OPERATORS = ("steady_state", "expectation", "diff", "adl", "var_expectation", "pac_expectation")


@dataclass(frozen=True)
class Scope:
    """What names mean in one part of the file. `barred` says why a declared name cannot be used there."""

    constants: frozenset[str]
    variables: frozenset[str] = frozenset()
    local_nodes: Mapping[str, int] = field(default_factory=dict)
    barred: Mapping[str, str] = field(default_factory=dict)


def tokens(tree: Tree[Token]) -> list[Token]:
    return [child for child in tree.children if isinstance(child, Token)]


def branches(tree: Tree[Token]) -> list[Tree[Token]]:
    return [child for child in tree.children if isinstance(child, Tree)]


def locate(token: Token, expansion: Expansion) -> Place:
    return expansion.place(cast(int, token.line))


def record(expression: Tree[Token], tape: Tape, scope: Scope, expansion: Expansion) -> int:
    """Put the expression on the tape and return its node. A loop, since a long sum is a very deep tree."""
    positions: dict[int, int] = {}
    for tree in expression.iter_subtrees():
        (token,) = tokens(tree)
        arguments = [positions[id(branch)] for branch in branches(tree)]
        if tree.data == "number":
            position = tape.number(float(token))
        elif tree.data == "signed":
            position = tape.negate(arguments[0]) if token == "-" else arguments[0]
        elif tree.data == "binary":
            position = tape.apply(str(token), *arguments)
        else:
            position = _named(str(token), arguments, tape, scope, locate(token, expansion))
        positions[id(tree)] = position
    return positions[id(expression)]


def _named(name: str, arguments: list[int], tape: Tape, scope: Scope, place: Place) -> int:
    if name in scope.variables:
        return tape.add(Node("variable", name=name, shift=_shift(name, arguments, tape, place)))
    if name in scope.constants or name in scope.local_nodes:
        if arguments:
            raise place.error(f"`{name}` is not a variable and takes no lead or lag; is a `*` missing after it?")
        return scope.local_nodes[name] if name in scope.local_nodes else tape.add(Node("constant", name=name))
    if name in scope.barred:
        raise place.error(f"`{name}` {scope.barred[name]}")
    if name in ARGUMENT_COUNTS:
        if len(arguments) not in ARGUMENT_COUNTS[name]:
            expected = " or ".join(map(str, ARGUMENT_COUNTS[name]))
            raise place.error(f"`{name}` takes {expected} argument(s), not {len(arguments)}")
        return tape.apply(name, *arguments)
    if name.lower() in _UNSUPPORTED_OPERATORS:
        raise place.error(f"the operator `{name}` is not supported")
    known = sorted({*scope.variables, *scope.constants, *scope.local_nodes, *(ARGUMENT_COUNTS if arguments else ())})
    raise place.error(f"unknown name `{name}`{suggestion(name, known)}")


def _shift(name: str, arguments: list[int], tape: Tape, place: Place) -> int:
    if not arguments:
        return 0
    node = tape.nodes[arguments[0]]
    if len(arguments) > 1 or node.operation != "number" or not node.number.is_integer():
        raise place.error(f"the lead or lag of `{name}` must be a whole number, as in {name}(-1)")
    if abs(node.number) > MAX_SHIFT:
        raise place.error(f"the lead or lag of `{name}` is longer than {MAX_SHIFT} periods")
    return int(node.number)
