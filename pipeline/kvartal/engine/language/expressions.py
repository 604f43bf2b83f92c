"""From an expression's syntax tree to nodes on a tape."""

from collections.abc import Callable, Iterable

from lark import Token, Tree

from kvartal.engine.formulas import FUNCTIONS, Tape
from kvartal.engine.language.passages import Passage
from kvartal.engine.messages import Place, suggestion
from kvartal.errors import KvartalError

# The node for a name with its arguments, if it has any.
Resolver = Callable[[str, list[int], Place], int]

_UNSUPPORTED_OPERATORS = ("adl", "var_expectation", "pac_expectation")


def branches(tree: Tree[Token]) -> list[Tree[Token]]:
    return [child for child in tree.children if isinstance(child, Tree)]


def record(expression: Tree[Token], passage: Passage, tape: Tape, resolve: Resolver) -> int:
    """Put the expression on the tape and return its node. A loop, since a long sum is a very deep tree."""
    positions: dict[int, int] = {}
    for tree in expression.iter_subtrees():
        (token,) = (child for child in tree.children if isinstance(child, Token))
        arguments = [positions[id(branch)] for branch in branches(tree)]
        if tree.data == "number":
            position = tape.number(float(token.lower().replace("d", "e")))
        elif tree.data == "signed":
            position = tape.negate(arguments[0]) if token == "-" else arguments[0]
        elif tree.data == "binary":
            position = tape.apply(str(token), *arguments)
        else:
            position = resolve(str(token), arguments, passage.place_at(token.start_pos or 0))
        positions[id(tree)] = position
    return positions[id(expression)]


def function(name: str, arguments: list[int], tape: Tape, place: Place) -> int:
    """A call of one of `FUNCTIONS`, whose names Dynare reads in any case."""
    name = name.lower()
    counts = (2,) if name in ("min", "max") else (1, 3) if name in ("normcdf", "normpdf") else (1,)
    if len(arguments) not in counts:
        raise place.error(f"`{name}` takes {' or '.join(map(str, counts))} argument(s), not {len(arguments)}")
    if len(arguments) < 3:
        return tape.apply(name, *arguments)
    x, mean, std = arguments
    standard = tape.apply(name, tape.apply("/", tape.apply("-", x, mean), std))
    return tape.apply("/", standard, std) if name == "normpdf" else standard


def whole_number(arguments: list[int], tape: Tape) -> int | None:
    node = tape.nodes[arguments[0]]
    return int(node.number) if len(arguments) == 1 and node.operation == "number" and node.number.is_integer() else None


def unknown_name(name: str, called: bool, known: Iterable[str], place: Place) -> KvartalError:
    if name.lower() in _UNSUPPORTED_OPERATORS:
        return place.error(f"the operator `{name}` is not supported")
    hint = suggestion(name, sorted({*known, *(FUNCTIONS if called else ())}))
    if called and not hint:
        hint = ". If it is a Matlab function, it is never executed: write out its formula, or use `initval`"
    return place.error(f"unknown name `{name}`{hint}")
