"""A `NAME_steadystate.m` file of the usual form, read as if it were a `steady_state_model` block.

The usual form copies the parameters in with a loop, computes scalars, perhaps solves a few equations with `fzero` or
`fsolve`, gives up on some conditions, and copies the results out with two more loops. Anything else is refused.
"""

import re
from collections.abc import Sequence
from pathlib import Path

from kvartal.engine.formulas import Node
from kvartal.engine.language.names import Names, in_workspace
from kvartal.engine.language.passages import NAME, Passage
from kvartal.engine.language.scanner import Piece
from kvartal.engine.matlab import effects
from kvartal.engine.matlab.inlining import Inliner, Variables, refusal
from kvartal.engine.matlab.nesting import Branch, Compound
from kvartal.engine.messages import Place
from kvartal.engine.model import Assignment
from kvartal.errors import KvartalError

_SOLVER = re.compile(rf"(fzero|fsolve|csolve)\s*(?=\(\s*@\s*\(\s*({NAME})\s*\))")
_ABOUT_MATLAB = re.compile(r"~?\s*(?:isoctave|user_has_\w+|matlab_ver_less_than|octave_ver_less_than)\b[^&|]*")
_BLANK_PARAMETERS = re.compile(r"params=(?:M_\.params|(?:NaN|zeros)\(.*)")
_LOOP = r"for\w+=1:[A-Za-z][\w.()]*(?:;\w+=(?:deblank\()?M_\.(?:param|endo)_names[({]\w+(?:,:)?[)}]\)?)?;eval\(\["
_INDEX = r"\(',?(?:int|num)2str\(\w+\),?'\)"
_NAME_OF = r"[\w.(){},:]+"
_COPIES_IN = re.compile(rf"{_LOOP}{_NAME_OF}'=M_\.params{_INDEX};'\]\)")
_COPIES_PARAMETERS = re.compile(rf"{_LOOP}'(?:M_\.)?params{_INDEX}='{_NAME_OF}';'\]\)")
_COPIES_VARIABLES = re.compile(rf"{_LOOP}'ys{_INDEX}=(?:'{_NAME_OF}'|(0));'\]\)")


def read_steady_state_file(path: Path, names: Names) -> list[Assignment]:
    inliner = Inliner(path)
    if not inliner.main:
        raise refusal(Place(str(path), 1), "a file without a function")
    reader = _Reader(inliner, names)
    reader.read(inliner.main.body)
    if not reader.complete:
        raise refusal(inliner.main.header.passage.place, "the way this function fills `ys`")
    return reader.assignments


class _Reader:
    """Each assignment gets a name of its own, so that a later one cannot change what an earlier formula meant."""

    def __init__(self, inliner: Inliner, names: Names) -> None:
        self.assignments: list[Assignment] = []
        self.complete = self._copied = False
        self._inliner, self._names = inliner, names
        self._variables: Variables = {}

    def read(self, items: Sequence[Piece | Compound]) -> None:
        for item in items:
            if isinstance(item, Piece):
                self._statement(item)
            elif (word := item.branches[0].header.word) == "for":
                self._loop(item)
            elif word == "try":
                self.read(item.branches[0].body)
            elif word == "if":
                self._condition(item)
            elif word != "function":
                raise refusal(item.branches[0].header.passage.place, f"this `{word}`")

    def _statement(self, piece: Piece) -> None:
        passage = piece.passage
        if not (assignment := effects.sides(passage)):
            if piece.word not in effects.DISPLAY and piece.word not in self._variables:
                raise refusal(passage.place, "this line")
            return
        target, source = assignment
        written = effects.written(passage, "")
        if target == "ys" and source.text.startswith("["):
            self._give(self._names.of_kind("variable"), self._inliner.values(source, self._variables), passage.place)
        elif {"M_", "oo_", "options_"} & set(written) or (self.complete and "ys" in written):
            raise refusal(passage.place, "this line")
        elif "params" in written and (self._copied or not _BLANK_PARAMETERS.fullmatch(_squeezed(passage))):
            raise refusal(passage.place, "this change of the parameters")
        elif written and (solver := _SOLVER.match(source.text)):
            self._solve(written, solver, source)
        elif re.fullmatch(NAME, target):
            try:
                values = self._inliner.values(source, self._variables)
            except KvartalError:
                causes = (self._variables.get(name) for name in re.findall(NAME, source.text))
                self._variables[target] = next((cause for cause in causes if isinstance(cause, Place)), passage.place)
            else:
                self._variables[target] = [self._keep(target, node, passage.place) for node in values]
        else:
            self._variables.update(dict.fromkeys(written, passage.place))

    def _keep(self, name: str, node: int, place: Place) -> int:
        key = in_workspace(name, len(self.assignments))
        self.assignments.append(Assignment(key, self._inliner.formula(node, place)))
        return self._inliner.tape.add(Node("constant", name=key))

    def _solve(self, written: list[str], solver: re.Match[str], source: Passage) -> None:
        inliner, place = self._inliner, source.place
        inside, rest = source.part(solver.end()).bracketed()
        function, *others = inside.split(",")
        if rest.text or not others:
            raise refusal(place, "this line")
        guesses = inliner.values(others[0], self._variables)
        if solver[1] == "fzero" and len(guesses) == 2:
            guesses = [inliner.tape.apply("/", inliner.tape.apply("+", *guesses), inliner.tape.number(2.0))]
        # An ordinary assignment keeps these equations apart from those of a solver on the line before.
        self._keep("solver", guesses[0], place)
        keys = [in_workspace(written[0], len(self.assignments) + i) for i in range(len(guesses))]
        unknowns = [inliner.tape.add(Node("constant", name=key)) for key in keys]
        residuals = inliner.values(function.part(1).bracketed()[1], {**self._variables, solver[2]: unknowns})
        if len(residuals) != len(unknowns):
            raise refusal(place, f"a system of {len(residuals)} equations in {len(unknowns)} unknowns")
        self.assignments += [
            Assignment(key, inliner.formula(residual, place), guess=inliner.formula(guess, place))
            for key, residual, guess in zip(keys, residuals, guesses, strict=True)
        ]
        # A root that is not found is an error, so what follows may take the solver's flags for success.
        success = [unknowns, [inliner.tape.number(0.0)], [inliner.tape.number(1.0)]]
        self._variables.update({**dict.fromkeys(written, place), **dict(zip(written, success, strict=False))})

    def _condition(self, compound: Compound) -> None:
        first, *others = compound.branches
        condition = first.header.passage.part(len("if"))
        otherwise = others[0].body if others else []
        simple = all(branch.header.word == "else" for branch in others)
        if simple and _ABOUT_MATLAB.fullmatch(condition.text):
            self.read(otherwise or first.body)
        elif simple and _gives_up(first) != any(map(_gives_up, others)):
            tape, (node, *more) = self._inliner.tape, self._inliner.values(condition, self._variables)
            if more:
                raise refusal(condition.place, "this condition")
            # 0/0, and so an error, where the file gives up.
            goes_on = tape.apply("==" if _gives_up(first) else "!=", node, tape.number(0.0))
            self._keep("check", tape.apply("/", tape.number(0.0), goes_on), condition.place)
            self.read(otherwise if _gives_up(first) else first.body)
        else:
            self._skip(compound)

    def _loop(self, compound: Compound) -> None:
        text, tape = ";".join(_squeezed(piece.passage) for piece in compound.pieces()), self._inliner.tape
        place, parameters = compound.branches[0].header.passage.place, self._names.of_kind("parameter")
        if _COPIES_IN.fullmatch(text):
            self._variables.update({name: [tape.add(Node("constant", name=name))] for name in parameters})
        elif _COPIES_PARAMETERS.fullmatch(text):
            self._copied = True
            held = {name: self._inliner.scalar(name, self._variables, place) for name in parameters}
            changed = {name: node for name, node in held.items() if tape.nodes[node] != Node("constant", name=name)}
            self.assignments += [Assignment(name, self._inliner.formula(node, place)) for name, node in changed.items()]
        elif match := _COPIES_VARIABLES.fullmatch(text):
            names = self._names.of_kind("variable")
            nodes = [tape.number(0.0) if match[1] else self._inliner.scalar(x, self._variables, place) for x in names]
            self._give(names, nodes, place)
        else:
            self._skip(compound)

    def _give(self, names: Sequence[str], nodes: Sequence[int], place: Place) -> None:
        if len(names) != len(nodes):
            raise place.error(f"`ys` has {len(nodes)} values for {len(names)} variables")
        self.assignments += [
            Assignment(name, self._inliner.formula(node, place)) for name, node in zip(names, nodes, strict=True)
        ]
        self.complete = True

    def _skip(self, compound: Compound) -> None:
        for piece in compound.pieces():
            written = effects.written(piece.passage, piece.word)
            known = written or piece.word in effects.DISPLAY or piece.word in effects.CONTROL
            if not known or piece.word == "return" or {"M_", "params", "ys", "check"} & set(written):
                raise refusal(compound.branches[0].header.passage.place, "this block")
            self._variables.update(dict.fromkeys(written, piece.passage.place))


def _gives_up(branch: Branch) -> bool:
    pieces = [item for item in branch.body if isinstance(item, Piece)]
    return any(piece.word == "error" or _squeezed(piece.passage) in ("check=1", "info=1") for piece in pieces)


def _squeezed(passage: Passage) -> str:
    return "".join(passage.text.split())
