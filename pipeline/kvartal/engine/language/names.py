"""The names of a file, and what each means in an expression outside the model block."""

import math
import re
from collections.abc import Collection

from kvartal.engine.arrays import Floats
from kvartal.engine.formulas import FUNCTIONS, MATLAB_FUNCTIONS, Node, Tape
from kvartal.engine.language.expressions import function, record, unknown_name, whole_number
from kvartal.engine.language.grammar import syntax_tree
from kvartal.engine.language.keywords import BLOCKS, DECLARATIONS, LISTS
from kvartal.engine.language.passages import NAME, TEX, Passage
from kvartal.engine.matlab.arithmetic import Budget
from kvartal.engine.messages import Place, suggestion
from kvartal.engine.model import Formula

MAX_NAMES = 5000
CONSTANTS = {"pi": math.pi, "inf": math.inf, "Inf": math.inf, "INF": math.inf, "nan": math.nan, "NaN": math.nan}

_DECLARED = re.compile(rf"({NAME})\s*(?:{TEX}\s*)?")
_RESERVED = frozenset((*DECLARATIONS, *LISTS, *BLOCKS, *FUNCTIONS, "end"))


def in_workspace(name: str, version: int | None = None) -> str:
    """The key of a Matlab variable among the values. It is apart from the parameter of the same name, which
    `set_param_value` and `steady_state_model` change without it.
    """
    return f"%{name}" if version is None else f"%{name}%{version}"


class Names:
    """Each Matlab variable in `workspace` is an array of known numbers, a formula of parameters (None), or the
    result of a line that we cannot carry out (its place).
    """

    def __init__(self) -> None:
        self.kinds: dict[str, str] = {}
        self.long_names: dict[str, str] = {}
        self.workspace: dict[str, Floats | Place | None] = {}
        self.budget = Budget()
        self.used: set[str] = set()
        self.has_levels = False

    def of_kind(self, *kinds: str) -> tuple[str, ...]:
        return tuple(name for name, kind in self.kinds.items() if kind in kinds)

    def declare(self, passage: Passage, kind: str) -> list[str]:
        """`name $tex$ (long_name='...'), ...`"""
        names: list[str] = []
        position = 0
        while (position := _after_commas(passage.text, position)) < len(passage.text):
            if not (match := _DECLARED.match(passage.text, position)):
                raise passage.syntax_error(position)
            name, place, position = match[1], passage.place_at(position), match.end()
            if name in _RESERVED:
                raise place.error(f"`{name}` is a reserved word and cannot be declared; is a `;` missing?")
            if self.kinds.setdefault(name, kind) != kind:
                raise place.error(f"`{name}` is declared twice, as a {self.kinds[name]} and as a {kind}")
            if max(len(self.kinds), len(names)) > MAX_NAMES:
                raise place.error(f"the file declares more than {MAX_NAMES} names")
            self.long_names.setdefault(name, name)
            if passage.text.startswith("(", position):
                inside, rest = passage.part(position).bracketed()
                if title := inside.settings().get("long_name"):
                    self.long_names[name] = title.text[1:-1]
                position = rest.offset - passage.offset
            names.append(name)
        return names

    def require(self, name: str, place: Place, *kinds: str) -> str:
        if name not in self.kinds:
            if name.lower() in _RESERVED or name in ("steady", "check", "stoch_simul"):
                raise place.error(f"unexpected `{name}`; is a `;` missing before it?")
            raise place.error(f"unknown {kinds[0]} `{name}`{suggestion(name, self.of_kind(*kinds))}")
        if self.kinds[name] not in kinds:
            raise place.error(f"`{name}` is a {self.kinds[name]}, not a {kinds[0]}")
        return name

    def listed(self, passage: Passage, *kinds: str) -> tuple[str, ...]:
        return tuple(self.require(name.text, name.place, *kinds) for name in passage.names())

    def formula(self, passage: Passage, *, matlab: bool = False, assigned: Collection[str] | None = None) -> Formula:
        """Matlab sees only its workspace. `steady_state_model` sees the names that it has `assigned` so far."""
        tape = Tape()

        def resolve(name: str, arguments: list[int], place: Place) -> int:
            kind = None if matlab else self.kinds.get(name)
            has_level = self.has_levels if assigned is None else kind == "shock"
            if name in (assigned or ()) or kind == "parameter" or (kind in ("variable", "shock") and has_level):
                return _constant(name, name, arguments, tape, place)
            if kind:
                raise place.error(f"`{name}` is not a parameter, and has no value here")
            if name in self.workspace:
                return self._from_workspace(name, arguments, tape, place)
            if name.lower() in FUNCTIONS:
                return function(name, arguments, tape, place)
            if name in MATLAB_FUNCTIONS and arguments and assigned is None:
                return tape.apply(name, *arguments)
            if name in CONSTANTS and not arguments:
                return tape.number(CONSTANTS[name])
            known = (*self.of_kind("parameter"), *self.workspace, *(assigned or ()))
            raise unknown_name(name, bool(arguments), () if matlab else known, place)

        result = record(syntax_tree(passage), passage, tape, resolve)
        return Formula(passage.place, tuple(tape.nodes), result)

    def _from_workspace(self, name: str, arguments: list[int], tape: Tape, place: Place) -> int:
        self.used.add(name)
        held = self.workspace[name]
        if held is None:
            return _constant(name, in_workspace(name), arguments, tape, place)
        if isinstance(held, Place):
            raise place.error(
                f"`{name}` comes from Matlab code that cannot be carried out ({held.brief}); give it as a number"
            )
        indices = [whole_number([argument], tape) or 0 for argument in arguments]
        shape = held.shape if len(indices) == 2 else (held.size,)
        if len(indices) > 2 or (not indices and held.size != 1):
            raise place.error(f"`{name}` holds {held.size} numbers, and one is needed here")
        if not all(1 <= index <= size for index, size in zip(indices, shape, strict=False)):
            raise place.error(f"the index of `{name}` is not a whole number within its size")
        return tape.number(float(held.reshape(shape, order="F")[tuple(i - 1 for i in indices or [1])]))


def literal(value: float, place: Place) -> Formula:
    return Formula(place, (Node("number", number=value),), 0)


def _constant(name: str, key: str, arguments: list[int], tape: Tape, place: Place) -> int:
    if arguments:
        raise place.error(f"`{name}` takes no lead or lag here; is a `*` missing after it?")
    return tape.add(Node("constant", name=key))


def _after_commas(text: str, position: int) -> int:
    while position < len(text) and (text[position] == "," or text[position].isspace()):
        position += 1
    return position
