"""The `model` block: equations, their tags and local names, on one tape with their derivatives."""

import re

from kvartal.engine.derivatives import gradient
from kvartal.engine.formulas import FUNCTIONS, Node, Tape, sliced
from kvartal.engine.language.expressions import branches, function, record, unknown_name, whole_number
from kvartal.engine.language.grammar import syntax_tree
from kvartal.engine.language.names import Names
from kvartal.engine.language.passages import NAME, Passage
from kvartal.engine.messages import Place, quoted
from kvartal.engine.model import Equation

MAX_SHIFT = 400
MAX_NODES = 1_000_000


class Equations:
    """`deflators` and `growth` give, by name, a node and the operation that joins it: `*` in levels, `+` in logs."""

    def __init__(self, names: Names) -> None:
        self.tape = Tape()
        self.dynamic: list[Equation] = []
        self.static: list[Equation] = []
        self.auxiliary: list[Equation] = []
        self.definitions: dict[str, int] = {}
        self.predetermined: set[str] = set()
        self.deflators: dict[str, tuple[int, str]] = {}
        self.growth: dict[str, tuple[int, str]] = {}
        self._names = names
        self._locals: dict[str, int] = {}
        self._work = 0

    def read(self, entry: Passage, declared_linear: bool) -> None:
        if local := re.match(rf"#\s*({NAME})\s*=", entry.text):
            if local[1] in self._names.kinds or local[1] in self._locals:
                raise entry.place.error(f"`{local[1]}` is declared twice")
            self._locals[local[1]] = self.expression(entry.part(local.end()))
            return
        tags: dict[str, Passage] = {}
        if entry.text.startswith("["):
            inside, entry = entry.bracketed()
            tags = inside.settings()
        if refused := [key for key in tags if key in ("mcp", "bind", "relax")]:
            raise entry.place.error(
                f"the equation tag {quoted(refused)} is not supported: it marks an occasionally binding constraint. "
                "Under perfect foresight, write the constraint with `max` or `min`"
            )
        sides = [record(side, entry, self.tape, self._resolve) for side in branches(syntax_tree(entry, "equation"))]
        residual = self.tape.apply("-", *sides) if len(sides) == 2 else sides[0]
        tag = tags["name"].text.strip("'\"") if "name" in tags else ""
        equation = self._equation(self._detrended(residual, entry.place), tag, entry.place)
        subject = f'equation "{tag}"' if tag else "this equation"
        if all(self._names.kinds.get(name) == "shock" for name, _ in equation.coefficients):
            raise entry.place.error(f"{subject} has no variable in it")
        if declared_linear and (culprits := self._nonlinear_in(equation)):
            raise entry.place.error(
                f"{subject} is nonlinear in {quoted(culprits)}, but the block says `model(linear)`. "
                "Correct the equation, or write `model;`"
            )
        if "static" not in tags:
            self.dynamic.append(equation)
        if "dynamic" not in tags:
            self.static.append(equation)

    def expression(self, passage: Passage) -> int:
        return record(syntax_tree(passage), passage, self.tape, self._resolve)

    def are_linear(self) -> bool:
        return self.static == self.dynamic and not any(
            equation.steady_coefficients or any(self.tape.varies[node] for node in equation.coefficients.values())
            for equation in (*self.dynamic, *self.auxiliary)
        )

    def _nonlinear_in(self, equation: Equation) -> list[str]:
        varying = [node for node in equation.coefficients.values() if self.tape.varies[node]]
        program, _ = sliced(self.tape.nodes, varying)
        return list(dict.fromkeys(node.name for node in program if node.operation == "variable"))

    def _equation(self, residual: int, tag: str, place: Place) -> Equation:
        derivatives = gradient(self.tape, residual)
        self._spend(len(derivatives), place)
        dated = {(leaf.name, leaf.shift): node for leaf, node in derivatives.items() if leaf.operation == "variable"}
        steady = {leaf.name: node for leaf, node in derivatives.items() if leaf.operation == "steady"}
        for name, shift in dated:
            _check_shift(name, shift, place)
        return Equation(place, tag, residual, dated, steady)

    def _spend(self, steps: int, place: Place) -> None:
        self._work += steps
        if len(self.tape.nodes) + self.tape.substituted + self._work > MAX_NODES:
            raise place.error(f"the equations and their derivatives have more than {MAX_NODES:,} terms")

    def _resolve(self, name: str, arguments: list[int], place: Place) -> int:
        tape, kind = self.tape, self._names.kinds.get(name)
        self._spend(0, place)
        shift = whole_number(arguments, tape) if arguments else 0
        if kind in ("variable", "shock", "trend"):
            if shift is None:
                raise place.error(f"the lead or lag of `{name}` must be a whole number, as in {name}(-1)")
            _check_shift(name, shift, place)
            return tape.add(Node("variable", name=name, shift=shift))
        if kind == "parameter" or name in self._locals:
            # Dynare lets a parameter carry a date, and ignores it.
            if shift is None or (arguments and not kind):
                raise place.error(f"`{name}` is not a variable and takes no lead or lag; is a `*` missing after it?")
            return tape.add(Node("constant", name=name)) if kind else self._locals[name]
        match name.lower(), arguments:
            case "steady_state", [inner]:
                return tape.substitute(inner, self._steady)
            case "diff", [inner]:
                return tape.apply("-", inner, tape.shifted(inner, -1))
            case "expectation", [date, inner]:
                return self._expectation(whole_number([date], tape), inner, place)
        if name.lower() in FUNCTIONS:
            return function(name, arguments, tape, place)
        if name in self._names.workspace:
            raise place.error(f"`{name}` is assigned but not declared; add it to `parameters`")
        raise unknown_name(name, bool(arguments), (*self._names.kinds, *self._locals), place)

    def _steady(self, leaf: Node) -> int:
        return self.tape.add(Node("steady", name=leaf.name))

    def _expectation(self, date: int | None, inner: int, place: Place) -> int:
        """E[t-k] f(t) is the k-th lag of a new variable that equals f(t+k)."""
        if date is None or not -MAX_SHIFT <= date <= 0:
            raise place.error("`EXPECTATION` takes the date of a past period, as in EXPECTATION(-1)(x)")
        if self.growth:
            raise place.error("`EXPECTATION` in a model with `trend_var` is not supported")
        definition = self._detrended(self.tape.shifted(inner, -date), place)
        name = next((name for name, node in self.definitions.items() if node == definition), "")
        if not name:
            name = f"expectation {len(self.definitions) + 1}"
            self.definitions[name] = definition
            residual = self.tape.apply("-", self.tape.add(Node("variable", name=name)), definition)
            self.auxiliary.append(self._equation(residual, "", place))
        return self.tape.add(Node("variable", name=name, shift=date))

    def _detrended(self, position: int, place: Place) -> int:
        """Date each predetermined variable when it is chosen, and divide the trends out, taking them as 1 today."""
        tape = self.tape

        def redate(leaf: Node) -> int:
            return tape.add(leaf._replace(shift=leaf.shift - (leaf.name in self.predetermined)))

        def grown(leaf: Node) -> int:
            if leaf.name not in self.growth:
                return tape.add(leaf)
            factor, join = self.growth[leaf.name]
            level = tape.number(1.0 if join == "*" else 0.0)
            for date in range(1, leaf.shift + 1):
                level = tape.apply(join, level, tape.shifted(factor, date))
            for date in range(0, leaf.shift, -1):
                level = tape.apply("/" if join == "*" else "-", level, tape.shifted(factor, date))
            return level

        if self.predetermined:
            position = tape.substitute(position, redate)
        # Last declared first, since a deflator may hold a variable that has a deflator of its own.
        for name, (deflator, join) in reversed(self.deflators.items()):

            def inflate(leaf: Node, name: str = name, deflator: int = deflator, join: str = join) -> int:
                itself = tape.add(leaf)
                return tape.apply(join, itself, tape.shifted(deflator, leaf.shift)) if leaf.name == name else itself

            position = tape.substitute(position, inflate)
            self._spend(1, place)
        if self.growth:
            position = tape.substitute(position, grown)
            if any(node.name in self.growth for node in sliced(tape.nodes, [position])[0]):
                raise place.error("the growth factor of a trend must not depend on a trend")
        return position


def _check_shift(name: str, shift: int, place: Place) -> None:
    if abs(shift) > MAX_SHIFT:
        raise place.error(f"the lead or lag of `{name}` is longer than {MAX_SHIFT} periods")
