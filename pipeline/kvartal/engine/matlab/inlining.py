"""Scalar Matlab expressions as nodes on a tape, with calls of plain functions written out in place."""

import re
from pathlib import Path

from kvartal.engine.formulas import FUNCTIONS, Tape, sliced
from kvartal.engine.language.expressions import function, record, whole_number
from kvartal.engine.language.grammar import syntax_tree
from kvartal.engine.language.macros import verbatim
from kvartal.engine.language.names import CONSTANTS
from kvartal.engine.language.passages import NAME, Passage
from kvartal.engine.language.scanner import Piece, scan
from kvartal.engine.matlab import effects
from kvartal.engine.matlab.nesting import Branch, Compound, nested
from kvartal.engine.messages import Place
from kvartal.engine.model import Formula
from kvartal.engine.sources import find_within, read_text
from kvartal.errors import KvartalError

# The nodes of each variable's elements, or the place of the line that made it and could not be read.
Variables = dict[str, list[int] | Place]

_MAX_CALLS = 100
_HEADER = re.compile(rf"function\s*\[?\s*({NAME})[^=]*=\s*({NAME})\s*\(([^()]*)\)")
_ELEMENT = re.compile(rf"({NAME})\s*(?:\(\s*(?:1\s*,\s*)?([0-9]{{1,3}})\s*(?:,\s*1\s*)?\))?")


def refusal(place: Place, what: str) -> KvartalError:
    return place.error(
        f"{what} cannot be read, and Matlab code is never executed. "
        "Give the steady state in a `steady_state_model` or `initval` block, and remove the Matlab file"
    )


def as_dynare(passage: Passage) -> Passage:
    """The same arithmetic on scalars in Dynare's spelling, with every character in its place."""
    text = re.sub(r"\.([*/^])", r" \1", passage.text).replace("~=", "!=")
    return Passage(passage.document, passage.offset, text)


class Inliner:
    def __init__(self, path: Path) -> None:
        self.tape = Tape()
        self._folder, self._calls = path.parent, 0
        self._functions: dict[str, tuple[str, list[str], Branch]] = {}
        self.main = self._read(path)

    def formula(self, node: int, place: Place) -> Formula:
        program, moved = sliced(self.tape.nodes, [node])
        return Formula(place, program, moved[node])

    def scalar(self, name: str, variables: Variables, place: Place) -> int:
        if len(nodes := self._held(name, variables, place)) != 1:
            raise refusal(place, f"the vector `{name}`")
        return nodes[0]

    def values(self, passage: Passage, variables: Variables) -> list[int]:
        """A scalar, a vector in brackets, a whole variable, or the result of a call."""
        if match := re.fullmatch(r"\[([^\[\]]+)\]'?", passage.text):
            inside, nodes = passage.group(match, 1), []
            # A line break parts rows, and a space parts elements if they are bare names or numbers.
            bare = re.fullmatch(r"(?:-?[\w.]++[\s,;]*+)++", inside.text)
            text = re.sub(r"[\s;]" if bare else r"[\n;]", ",", inside.text)
            for item in Passage(inside.document, inside.offset, text).split(","):
                if re.search(r"[\w)]\s+[-+][\w(]", item.text):
                    raise refusal(item.place, "a sign that may begin a new element")
                nodes += self.values(item, variables) if item.text else []
            return nodes or [self.scalar(passage.text, {}, passage.place)]
        if passage.text in variables:
            return self._held(passage.text, variables, passage.place)
        if (call := re.match(rf"({NAME})\s*(?=\()", passage.text)) and self._is_function(call[1], variables, passage):
            inside, rest = passage.part(call.end()).bracketed()
            if not rest.text:
                self._count(passage.place)
                return self._call(call[1], [self.values(item, variables) for item in inside.split(",")], passage.place)

        def resolve(name: str, arguments: list[int], place: Place) -> int:
            if name in variables and arguments:
                nodes, index = self._held(name, variables, place), whole_number(arguments, self.tape) or 0
                if not 1 <= index <= len(nodes):
                    raise refusal(place, f"this index of `{name}`")
                return nodes[index - 1]
            if name not in variables and name in FUNCTIONS:
                return function(name, arguments, self.tape, place)
            if name not in variables and name in CONSTANTS and not arguments:
                return self.tape.number(CONSTANTS[name])
            return self.scalar(name, variables, place)

        return [record(syntax_tree(as_dynare(passage)), passage, self.tape, resolve)]

    def _held(self, name: str, variables: Variables, place: Place) -> list[int]:
        held = variables.get(name, place)
        if isinstance(held, Place):
            raise refusal(held, f"this line, on which `{name[:40]}` depends,")
        return held

    def _count(self, place: Place) -> None:
        self._calls += 1
        if self._calls > _MAX_CALLS:
            raise refusal(place, f"a file with more than {_MAX_CALLS} calls")

    def _is_function(self, name: str, variables: Variables, passage: Passage) -> bool:
        if name in variables:
            return False
        if name not in self._functions and (path := find_within(self._folder, [f"{name}.m"], passage.place)):
            self._read(path)
        return name in self._functions

    def _read(self, path: Path) -> Branch | None:
        """Note the file's functions, and return the first."""
        items = nested(scan(verbatim(read_text(path), str(path), included=True), matlab_only=True))
        first = None
        while items:
            if isinstance(item := items.pop(0), Compound) and (branch := item.branches[0]).header.word == "function":
                if header := _HEADER.fullmatch(branch.header.passage.text):
                    self._functions[header[2]] = header[1], re.findall(NAME, header[3]), branch
                first, items = first or branch, items + branch.body
        return first

    def _call(self, name: str, arguments: list[list[int]], place: Place) -> list[int]:
        result, names, branch = self._functions[name]
        variables: Variables = dict(zip(names, arguments, strict=False))
        for item in branch.body:
            piece = item if isinstance(item, Piece) else item.branches[0].header
            if piece.word == "function":
                continue
            assignment = effects.sides(piece.passage) if piece is item else None
            if not assignment or not (target := _ELEMENT.fullmatch(assignment[0])):
                raise refusal(piece.passage.place, "this line")
            blank = re.match(r"(?:NaN|nan|zeros)\s*\(", assignment[1].text)
            nodes = [] if blank else self.values(assignment[1], variables)
            if target[2]:
                held, index = self._held(target[1], {target[1]: []} | variables, place), int(target[2])
                if not 1 <= index <= len(held) + 1 or len(nodes) != 1:
                    raise refusal(piece.passage.place, "this line")
                nodes = held[: index - 1] + nodes + held[index:]
            variables[target[1]] = nodes
        return self._held(result, variables, place) or [self.scalar(result, {}, place)]
