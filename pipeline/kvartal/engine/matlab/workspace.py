"""Matlab's variables, and the assignments to them that can be carried out."""

import math
import re
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

import numpy as np

from kvartal.engine.arrays import Floats
from kvartal.engine.formulas import evaluate
from kvartal.engine.language.names import Names, in_workspace, literal
from kvartal.engine.language.passages import NAME, Passage
from kvartal.engine.matlab import effects
from kvartal.engine.matlab.arithmetic import assign_part, calculate
from kvartal.engine.matlab.functions import UnreadableError
from kvartal.engine.matlab.inlining import as_dynare
from kvartal.engine.matlab.mat_files import MAX_DATA_BYTES, read_mat
from kvartal.engine.messages import Place
from kvartal.engine.model import Assignment, Assumption, Formula, Statement
from kvartal.engine.sources import find_within, read_text
from kvartal.errors import KvartalError

_MAX_LOADS = 20
_COUNT_OF_PARAMETERS = re.compile(r"M_\.param_nbr|(?:length|numel)\s*\(\s*M_\.param(?:s|_names)\s*\)")
_POSITION = re.compile(
    rf"strmatch\('({NAME})',M_\.param_names,'exact'\)|(?:find\()?strcmp\('({NAME})',M_\.param_names\)\)?"
    rf"|(?:find\()?strcmp\(M_\.param_names,'({NAME})'\)\)?"
)
_READING = re.compile(rf"(?<![\w.])(?:get_param_by_name\(\s*'({NAME})'\s*\)|M_\.params\(((?:[^()]|\([^()]*+\))*+)\))")


class Workspace:
    """A scalar that depends on parameters stays a formula. A vector or a condition needs their numbers at once, so it
    leaves an `Assumption` of what they were, which fails if the model is then run with others.
    """

    def __init__(self, names: Names, statements: list[Statement], overrides: Mapping[str, float]) -> None:
        self.variables = names.workspace
        self.helpers: dict[str, Place] = {}
        self.numbers: dict[str, float] = dict(overrides)
        self._names, self._statements, self._overrides = names, statements, overrides
        self._loads = 0

    def add(self, assignment: Assignment) -> None:
        if assignment.name not in self._overrides:
            formula = assignment.formula
            self.numbers[assignment.name] = evaluate(formula.program, self.numbers)[formula.result]
        self._statements.append(assignment)

    def value(self, text: str, place: Place, *, of_parameters: bool = True) -> Floats | None:
        text = _COUNT_OF_PARAMETERS.sub(str(len(self._names.of_kind("parameter"))), text) if "M_" in text else text
        try:
            return calculate(text, self._known(text, place, of_parameters), self._names.budget)
        except UnreadableError:
            return None
        finally:
            self._names.used.update(re.findall(NAME, text))

    def parameter_at(self, subscript: str, place: Place) -> str | None:
        """The parameter that `M_.params(subscript)` stands for."""
        parameters = self._names.of_kind("parameter")
        if match := _POSITION.fullmatch("".join(subscript.split())):
            return name if (name := match[1] or match[2] or match[3]) in parameters else None
        index = self.value(subscript, place)
        if index is None or index.size != 1 or index.item() not in range(1, len(parameters) + 1):
            return None
        return parameters[int(index.item()) - 1]

    def scalar(self, source: Passage) -> Formula | None:
        value = self.value(source.text, source.place, of_parameters=False)
        if value is None and (formula := self._formula(source)):
            return formula
        value = self.value(source.text, source.place) if value is None else value
        return literal(float(value.item()), source.place) if value is not None and value.size == 1 else None

    def assign(self, target: str, source: Passage) -> bool:
        match, place = re.fullmatch(rf"({NAME})\s*(?:\((.*)\))?", target, re.DOTALL), source.place
        if not match or match[1] in effects.STRUCTURES:
            return False
        name, subscripts = match[1], match[2]
        value = self.value(source.text, place, of_parameters=False)
        if value is None and subscripts is None and (formula := self._formula(source)):
            self.add(Assignment(in_workspace(name), formula))
        elif value is None and (value := self.value(source.text, place)) is None:
            return False
        if subscripts is not None:
            whole = self.variables.get(name, np.zeros((0, 0)))
            if value is None or not isinstance(whole, np.ndarray):
                return False
            try:
                value = assign_part(whole, subscripts, value, self._known(subscripts, place, True), self._names.budget)
            except UnreadableError:
                return False
        self.variables[name] = value
        self.helpers.setdefault(name, place)
        return True

    def load(self, folder: Path | None, name: str, place: Place) -> bool:
        """A .mat file, or a table of numbers in text, which takes the file's name."""
        path = find_within(folder, [name if Path(name).suffix else f"{name}.mat"], place)
        # A file that the model has just saved is not the one that we would find.
        if not path or "save" in self._names.used:
            return False
        self._loads += 1
        if self._loads > _MAX_LOADS:
            raise place.error(f"the Matlab lines load more than {_MAX_LOADS} files")
        if path.suffix == ".mat":
            held = read_mat(path)
        else:
            text = re.sub("%.*", "", read_text(path, MAX_DATA_BYTES // 4))
            held = {path.stem: self.value(f"[{text}]", place) if re.fullmatch(r"[-+.,;\s\deENaInf]*", text) else None}
        self.variables.update({key: place if value is None else value for key, value in held.items()})
        return not any(key in effects.STRUCTURES for key in held)

    def _known(self, text: str, place: Place, of_parameters: bool) -> dict[str, object]:
        known: dict[str, object] = {}
        for name in dict.fromkeys(re.findall(NAME, text)):
            if name in self.variables:
                known[name] = self.variables[name]
                number = self.numbers.get(in_workspace(name), math.nan)
                if known[name] is None and of_parameters and not math.isnan(number):
                    known[name] = np.full((1, 1), number)
        if not any(value is None or isinstance(value, Place) for value in known.values()):
            self._statements += [
                Assumption(place, in_workspace(name), self.numbers[in_workspace(name)])
                for name in known
                if self.variables[name] is None
            ]
        return known

    def _formula(self, source: Passage) -> Formula | None:
        def read(match: re.Match[str]) -> str:
            name = match[1] or self.parameter_at(match[2], source.place)
            if name is None or name not in self._names.of_kind("parameter"):
                return match[0]
            # No Matlab name begins with `_`. Its number stays unknown, since a command may have changed the parameter.
            alias = f"_{self._names.of_kind('parameter').index(name)}"
            self._statements.append(Assignment(in_workspace(alias), self._names.formula(replace(source, text=name))))
            self.variables[alias] = None
            return alias.ljust(len(match[0]))

        try:
            return self._names.formula(as_dynare(replace(source, text=_READING.sub(read, source.text))), matlab=True)
        except KvartalError:
            return None
