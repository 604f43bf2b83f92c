"""The parts that error messages are made of: a place in a file, a suggestion, a list of names."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import PurePath

from kvartal.errors import KvartalError
from kvartal.names import nearest

_EXCERPT_MARGIN = 70
_MOST_NAMES = 8


@dataclass(frozen=True)
class Place:
    """A line of the file as the user wrote it, before macros were expanded."""

    source: str
    line: int
    included: bool = False

    @property
    def brief(self) -> str:
        """For a message that has named the main file already."""
        return f"{PurePath(self.source).name}, line {self.line}" if self.included else f"line {self.line}"

    def error(self, message: str) -> KvartalError:
        shortened = re.sub(r"(\w{200})\w+", r"\1...", message)
        return KvartalError(f"{self.source}, line {self.line}: {shortened}")


def excerpt(text: str, column: int) -> str:
    """The line, and under it a caret at the column (counted from 0)."""
    start = max(0, column - _EXCERPT_MARGIN)
    shown = "".join(c if c.isprintable() else " " for c in text[start : column + _EXCERPT_MARGIN])
    return f"\n    {shown}\n    {' ' * (column - start)}^"


def suggestion(name: str, known: Iterable[str], cutoff: float = 0.6) -> str:
    """'; did you mean `x`?' if some known name is close, else nothing."""
    return f"; did you mean `{close}`?" if (close := nearest(name, known, cutoff)) else ""


def listing(items: Sequence[str]) -> str:
    rest = len(items) - _MOST_NAMES
    return ", ".join(items[:_MOST_NAMES]) + (f" and {rest} more" if rest > 0 else "")


def quoted(names: Iterable[str]) -> str:
    return listing([f"`{name}`" for name in names])


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"


def heaviest(names: Sequence[str], weights: Iterable[float]) -> list[str]:
    """The names whose weight is at least a tenth of the largest, heaviest first, each once."""
    ranked = sorted(zip(names, weights, strict=True), key=lambda pair: -round(pair[1], 9))
    return list(dict.fromkeys(name for name, weight in ranked if weight >= 0.1 * ranked[0][1]))
