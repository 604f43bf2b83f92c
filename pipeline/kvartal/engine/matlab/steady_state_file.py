"""A `NAME_steadystate.m` file."""

from pathlib import Path

from kvartal.engine.language.names import Names
from kvartal.engine.model import Assignment
from kvartal.errors import KvartalError


def read_steady_state_file(path: Path, names: Names) -> list[Assignment]:
    raise KvartalError(f"{path} is Matlab code, which is never executed; write a `steady_state_model` block")
