"""From .mod text to a checked `Model`."""

import re
from collections.abc import Collection, Iterable
from pathlib import Path
from typing import Literal, cast

from lark import Token, Tree

from kvartal.engine.derivatives import NotLinearError, gradient
from kvartal.engine.expressions import Scope, branches, locate, record, tokens
from kvartal.engine.formulas import ARGUMENT_COUNTS, Node, Tape, constants_in
from kvartal.engine.grammar import KEYWORDS, PRESENTATION_COMMANDS, syntax_tree
from kvartal.engine.macros import MAX_CHARACTERS, Expansion, expand
from kvartal.engine.messages import Place, counted, quoted, suggestion
from kvartal.engine.model import (
    Assignment,
    Check,
    Equation,
    Formula,
    InitialValues,
    Model,
    ShockMoment,
    ShocksBlock,
    Statement,
    Steady,
    StochSimul,
)
from kvartal.engine.options import settings, sort_options
from kvartal.engine.responses import MAX_PERIODS
from kvartal.errors import KvartalError

MAX_NAMES = 5000

_KINDS = {"var": "variable", "varexo": "shock", "parameters": "parameter"}
_NONLINEAR = {"*": "multiplies variables", "/": "divides by a variable", "^": "has a variable in a power"}


def load(path: Path) -> Model:
    try:
        with path.open("rb") as file:
            content = file.read(MAX_CHARACTERS + 1)
    except OSError as error:
        raise KvartalError(f"cannot read the model file {path}: {error.strerror}") from None
    if len(content) > MAX_CHARACTERS:
        raise KvartalError(f"{path} is larger than {MAX_CHARACTERS:,} bytes, the limit for a model file")
    # Bytes that are not UTF-8 are harmless in a comment, and a syntax error anywhere that matters.
    encoding = "utf-16" if content.startswith((b"\xff\xfe", b"\xfe\xff")) else "utf-8"
    return parse(content.decode(encoding, errors="replace"), str(path))


def parse(text: str, source: str) -> Model:
    """`source` names the text in error messages."""
    if len(text) > MAX_CHARACTERS:
        raise KvartalError(f"{source} is longer than {MAX_CHARACTERS:,} characters, the limit for a model file")
    expansion = expand(text.removeprefix("\ufeff"), source)
    reader = _Reader(expansion)
    for statement in branches(syntax_tree(expansion)):
        reader.read(statement)
    return reader.finish()


class _Reader:
    """Takes statements in the file's order, so that a name is known only after its declaration."""

    def __init__(self, expansion: Expansion) -> None:
        self.expansion = expansion
        self.kinds: dict[str, str] = {}
        self.long_names: dict[str, str] = {}
        self.helpers: dict[str, Token] = {}
        self.used_constants: set[str] = set()
        self.observed: list[str] = []
        self.measured: list[Token] = []
        self.tape = Tape()
        self.local_nodes: dict[str, int] = {}
        self.equations: list[Equation] = []
        self.steady_state_model: tuple[Assignment, ...] | None = None
        self.statements: list[Statement] = []
        self.skipped: list[Token] = []

    def read(self, tree: Tree[Token]) -> None:
        {
            "declaration": self._declaration,
            "varobs": self._varobs,
            "assignment": self._assignment,
            "model": self._model,
            "shocks": self._shocks,
            "steady_state_model": self._steady_state_model,
            "initval": self._initval,
            "command": self._command,
            "unsupported": self._unsupported,
        }[tree.data](tree)

    def finish(self) -> Model:
        source, variables = self.expansion.source, self._names("variable")
        if not self.equations:
            raise KvartalError(f"{source} has no equations; add a `model(linear); ... end;` block")
        used = {name for equation in self.equations for name, _ in equation.coefficients}
        if unused := [name for name in variables if name not in used]:
            raise KvartalError(f"{source}: no equation uses {quoted(unused)}; add one, or remove the declaration")
        if len(self.equations) != len(variables):
            raise KvartalError(
                f"{source} has {counted(len(self.equations), 'equation')} for {counted(len(variables), 'variable')}; "
                "the numbers must be equal"
            )
        for name in self.measured:
            if name not in self.observed:
                raise self._place(name).error(f"`{name}` is given a measurement error but is not in `varobs`")
        for helper, token in self.helpers.items():
            # Most likely a misspelt parameter, which would silently keep its earlier value.
            if helper not in self.used_constants:
                hint = suggestion(helper, self._names("parameter"))
                raise self._place(token).error(f"`{helper}` is neither declared nor used{hint}")
        return Model(
            source=source,
            variables=variables,
            shocks=self._names("shock"),
            parameters=self._names("parameter"),
            observed=tuple(self.observed),
            long_names=self.long_names,
            program=tuple(self.tape.nodes),
            equations=tuple(self.equations),
            steady_state_model=self.steady_state_model,
            statements=tuple(self.statements),
            skipped=tuple(dict.fromkeys(f"`{name}` (line {self._place(name).line})" for name in self.skipped)),
        )

    def _declaration(self, tree: Tree[Token]) -> None:
        (keyword,), (options, *entries) = tokens(tree), branches(tree)
        self._options(keyword, options)
        for entry in entries:
            name = tokens(entry)[0]
            self._require_new(name)
            if len(self.kinds) == MAX_NAMES:
                raise self._place(name).error(f"the file declares more than {MAX_NAMES} names")
            self.kinds[str(name)] = _KINDS[keyword]
            attributes = {str(key): "".join(words) for key, words in settings(branches(entry)[0]).items()}
            self.long_names[str(name)] = attributes.get("long_name", str(name))

    def _varobs(self, tree: Tree[Token]) -> None:
        for name in tokens(tree):
            self._require(name, self._place(name), "variable")
            if name in self.observed:
                raise self._place(name).error(f"`{name}` is in `varobs` twice")
            self.observed.append(str(name))

    def _assignment(self, tree: Tree[Token]) -> None:
        (name,) = tokens(tree)
        if self.kinds.get(name, "parameter") != "parameter":
            raise self._place(name).error(f"`{name}` is a {self.kinds[name]}; only a parameter can be assigned here")
        self.statements.append(Assignment(str(name), self._formula(tree)))
        if name not in self.kinds:
            self.helpers[str(name)] = name

    def _model(self, tree: Tree[Token]) -> None:
        options, *entries = branches(tree)
        self._options("model", options)
        scope = Scope(
            constants=frozenset(self._names("parameter")),
            variables=frozenset(self._names("variable", "shock")),
            local_nodes=self.local_nodes,
            barred=dict.fromkeys(self.helpers, "is assigned but not declared; add it to `parameters`"),
        )
        for entry in entries:
            if entry.data == "local":
                (name,) = tokens(entry)
                self._require_new(name)
                self.local_nodes[str(name)] = record(branches(entry)[0], self.tape, scope, self.expansion)
            else:
                self.equations.append(self._equation(entry, scope))

    def _equation(self, tree: Tree[Token], scope: Scope) -> Equation:
        tag_list, *sides = branches(tree)
        place = self._place(min((tokens(part)[0] for part in sides[0].iter_subtrees()), key=lambda t: t.line or 0))
        tags = {str(key): "".join(words) for key, words in settings(tag_list).items()}
        if refused := [key for key in tags if key in ("static", "dynamic", "mcp", "bind", "relax")]:
            raise place.error(f"the equation tag {quoted(refused)} is not supported")
        nodes = [record(side, self.tape, scope, self.expansion) for side in sides]
        residual = self.tape.apply("-", *nodes) if len(nodes) == 2 else nodes[0]
        subject = f'equation "{tags["name"]}"' if "name" in tags else "this equation"
        try:
            coefficients = gradient(self.tape, residual)
        except NotLinearError as error:
            fault = _NONLINEAR.get(str(error), f"applies `{error}` to a variable")
            raise place.error(f"{subject} is nonlinear: it {fault}. Only linear models are supported") from None
        if not any(self.kinds[name] == "variable" for name, _ in coefficients):
            raise place.error(f"{subject} has no variable in it")
        return Equation(place, tags.get("name", ""), residual, coefficients)

    def _shocks(self, tree: Tree[Token]) -> None:
        options, *entries = branches(tree)
        moments: dict[frozenset[str], ShockMoment] = {}
        for entry in entries:
            names = tokens(entry)
            place = self._place(names[0])
            if entry.data == "deterministic":
                raise place.error("deterministic shocks (`periods` and `values`) are not supported")
            for name in names:
                self._require(name, place, "shock", "variable")
                if self.kinds[name] == "variable":
                    if len(names) == 2:
                        raise place.error(f"correlated measurement errors (`{name}`) are not supported")
                    self.measured.append(name)
            if frozenset(names) in moments or len(set(names)) < len(names):
                raise place.error(f"this block mentions {quoted(names)} twice")
            kind = cast(Literal["stderr", "variance", "covariance", "correlation"], str(entry.data))
            moments[frozenset(names)] = ShockMoment(kind, (str(names[0]), str(names[-1])), self._formula(entry))
        self.statements.append(ShocksBlock(tuple(moments.values()), "overwrite" in self._options("shocks", options)))

    def _steady_state_model(self, tree: Tree[Token]) -> None:
        for entry in branches(tree):
            (name,) = tokens(entry)
            if self.kinds.get(name, "variable") != "variable":
                raise self._place(name).error(
                    f"setting the {self.kinds[name]} `{name}` in `steady_state_model` is not supported"
                )
        self.steady_state_model = (*(self.steady_state_model or ()), *self._levels(branches(tree)))

    def _initval(self, tree: Tree[Token]) -> None:
        options, *entries = branches(tree)
        self._options("initval", options)
        for entry in entries:
            self._require(tokens(entry)[0], self._place(tokens(entry)[0]), "variable", "shock")
        assignments = self._levels(entries)
        for assignment in assignments:
            formula = assignment.formula
            if self.kinds[assignment.name] == "shock" and formula.program[formula.result] != Node("number"):
                raise formula.place.error(f"a value other than 0 for the shock `{assignment.name}` is not supported")
        self.statements.append(InitialValues(assignments))

    def _levels(self, entries: Iterable[Tree[Token]]) -> tuple[Assignment, ...]:
        assignments = []
        known = set(self._names("shock"))
        for entry in entries:
            name = str(tokens(entry)[0])
            assignments.append(Assignment(name, self._formula(entry, known)))
            known.add(name)
        return tuple(assignments)

    def _command(self, tree: Tree[Token]) -> None:
        command, *variables = tokens(tree)
        place = self._place(command)
        if command in PRESENTATION_COMMANDS:
            # These take no names, so a name is the next command, swallowed for want of a semicolon.
            if swallowed := [name for name in variables if name != "all" and name not in self.kinds]:
                raise place.error(f"unexpected {quoted(swallowed)} after `{command}`; is a `;` missing?")
            self.skipped.append(command)
            return
        options = self._options(command, branches(tree)[0])
        if command == "stoch_simul":
            self.statements.append(self._stoch_simul(options, variables, place))
        elif variables:
            raise place.error(f"unexpected {quoted(variables)} after `{command}`; is a `;` missing?")
        else:
            self.statements.append(Steady(place, "nocheck" in options) if command == "steady" else Check())

    def _stoch_simul(self, options: dict[str, list[str]], variables: list[Token], place: Place) -> StochSimul:
        if (order := "".join(options.get("order", ["1"]))) != "1":
            raise place.error(f"`order={order}` is not supported; use order=1")
        periods = "".join(options["irf"]) if "irf" in options else None
        if periods is not None and not (re.fullmatch("[0-9]{1,9}", periods) and int(periods) <= MAX_PERIODS):
            raise place.error(f"`irf` must be a whole number from 0 to {MAX_PERIODS}")
        for name in variables:
            self._require(name, place, "variable")
        for shock in options.get("irf_shocks", ()):
            self._require(shock, place, "shock")
        return StochSimul(
            place=place,
            periods=None if periods is None else int(periods),
            shocks=tuple(options["irf_shocks"]) if "irf_shocks" in options else None,
            variables=tuple(map(str, variables)),
        )

    def _unsupported(self, tree: Tree[Token]) -> None:
        (rest,) = tokens(tree)
        name = re.split(r"\W", rest, maxsplit=1)[0]
        hint = suggestion(name, KEYWORDS, cutoff=0.8)
        raise self._place(rest).error(f"`{name}` is not a supported statement{hint}")

    def _formula(self, tree: Tree[Token], also_known: Collection[str] = ()) -> Formula:
        """The expression that ends a statement."""
        scope = Scope(
            constants=frozenset((*self._names("parameter"), *self.helpers, *also_known)),
            barred=dict.fromkeys(self._names("variable", "shock"), "is not a parameter, and has no value here"),
        )
        tape = Tape()
        result = record(branches(tree)[-1], tape, scope, self.expansion)
        self.used_constants.update(constants_in(tuple(tape.nodes)))
        return Formula(self._place(tokens(tree)[0]), tuple(tape.nodes), result)

    def _options(self, statement: str, options: Tree[Token]) -> dict[str, list[str]]:
        honoured, skipped = sort_options(statement, options, self.expansion)
        self.skipped += skipped
        return honoured

    def _names(self, *kinds: str) -> tuple[str, ...]:
        return tuple(name for name, kind in self.kinds.items() if kind in kinds)

    def _place(self, token: Token) -> Place:
        return locate(token, self.expansion)

    def _require(self, name: str, place: Place, *kinds: str) -> None:
        if name not in self.kinds:
            raise place.error(f"unknown {kinds[0]} `{name}`{suggestion(name, self._names(*kinds))}")
        if self.kinds[name] not in kinds:
            raise place.error(f"`{name}` is a {self.kinds[name]}, not a {kinds[0]}")

    def _require_new(self, name: Token) -> None:
        if name in self.kinds or name in self.local_nodes:
            raise self._place(name).error(f"`{name}` is declared twice")
        if name in self.helpers:
            raise self._place(name).error(f"`{name}` is assigned above its declaration; declare it first")
        if name in KEYWORDS or name in ARGUMENT_COUNTS:
            raise self._place(name).error(f"`{name}` is a reserved word and cannot be declared; is a `;` missing?")
