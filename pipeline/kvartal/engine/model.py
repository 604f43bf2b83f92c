"""What a .mod file says, with every name checked. Plain data: no numbers are computed here."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from kvartal.engine.formulas import Program
from kvartal.engine.messages import Place


@dataclass(frozen=True)
class Formula:
    """One expression in parameters: the node `result` of its program."""

    place: Place
    program: Program
    result: int


@dataclass(frozen=True)
class Assignment:
    name: str
    formula: Formula


@dataclass(frozen=True)
class ShockMoment:
    """A line of a `shocks` block. For a variance or a standard error the two names are the same."""

    kind: Literal["stderr", "variance", "covariance", "correlation"]
    names: tuple[str, str]
    formula: Formula


@dataclass(frozen=True)
class ShocksBlock:
    moments: tuple[ShockMoment, ...]
    overwrite: bool


@dataclass(frozen=True)
class InitialValues:
    assignments: tuple[Assignment, ...]


@dataclass(frozen=True)
class Steady:
    place: Place
    nocheck: bool


@dataclass(frozen=True)
class Check:
    """The `check` command."""


@dataclass(frozen=True)
class StochSimul:
    """None stands for an option that is not given, and so keeps its value from the command before."""

    place: Place
    periods: int | None
    shocks: tuple[str, ...] | None
    variables: tuple[str, ...]


Statement = Assignment | ShocksBlock | InitialValues | Steady | Check | StochSimul


@dataclass(frozen=True)
class Equation:
    """`residual` (left side less right) and the coefficients, by (name, shift), are nodes of the model's program."""

    place: Place
    tag: str
    residual: int
    coefficients: Mapping[tuple[str, int], int]

    @property
    def label(self) -> str:
        return f'"{self.tag}" (line {self.place.line})' if self.tag else f"line {self.place.line}"


@dataclass(frozen=True, eq=False, repr=False)
class Model:
    source: str
    variables: tuple[str, ...]
    shocks: tuple[str, ...]
    parameters: tuple[str, ...]
    observed: tuple[str, ...]
    long_names: Mapping[str, str]
    program: Program
    equations: tuple[Equation, ...]
    steady_state_model: tuple[Assignment, ...] | None
    statements: tuple[Statement, ...]
    skipped: tuple[str, ...]
