"""A stretch of a file's text that knows where it came from, so that an error can point into it."""

import re
from bisect import bisect_right
from dataclasses import dataclass
from itertools import accumulate

from kvartal.engine.language.macros import Expansion
from kvartal.engine.messages import Place, excerpt
from kvartal.engine.model import Command
from kvartal.errors import KvartalError

NAME = r"[A-Za-z_][A-Za-z0-9_]*+"
STRING = r"""'[^'\n]*'|"[^"\n]*\""""
TEX = r"\$[^$]*\$"

_MARKS = re.compile(rf"{STRING}|{TEX}|[(\[)\],;]")


class Document:
    def __init__(self, expansion: Expansion) -> None:
        self.expansion = expansion
        self.text = "\n".join(expansion.lines)
        self.starts = list(accumulate((len(line) + 1 for line in expansion.lines[:-1]), initial=0))


@dataclass(frozen=True)
class Passage:
    """`text` has spaces in place of comments, and begins at `offset` in the document."""

    document: Document
    offset: int
    text: str

    @property
    def place(self) -> Place:
        return self.place_at(0)

    def place_at(self, position: int) -> Place:
        return self.document.expansion.origins[bisect_right(self.document.starts, self.offset + position) - 1]

    def part(self, start: int, end: int | None = None) -> "Passage":
        """Without the space around it."""
        text = self.text[start:end]
        stripped = text.lstrip()
        return Passage(self.document, self.offset + start + len(text) - len(stripped), stripped.rstrip())

    def group(self, match: re.Match[str], number: int) -> "Passage":
        return self.part(*match.span(number))

    def split(self, separator: str) -> list["Passage"]:
        """At the commas or semicolons that are outside strings and, for commas, outside brackets."""
        parts, start, depth = [], 0, 0
        for mark in _MARKS.finditer(self.text):
            depth += (mark[0] in ("(", "[")) - (mark[0] in (")", "]"))
            if mark[0] == separator and (depth == 0 or separator == ";"):
                parts.append(self.part(start, mark.start()))
                start = mark.end()
        return [*parts, self.part(start)]

    def bracketed(self) -> tuple["Passage", "Passage"]:
        """What is inside the bracket that opens the passage, and what follows."""
        depth = 0
        for mark in _MARKS.finditer(self.text):
            depth += (mark[0] in ("(", "[")) - (mark[0] in (")", "]"))
            if depth == 0:
                return self.part(1, mark.start()), self.part(mark.end())
        raise self.syntax_error(0, f"this `{self.text[0]}` is never closed")

    def settings(self) -> dict[str, "Passage"]:
        """`name, name = value, ...` by name in lower case."""
        found = {}
        for item in self.split(",") if self.text else ():
            if not (match := re.match(rf"({NAME}|[0-9]+$)\s*(?:=(?=\s*\S)|$)", item.text)):
                word = re.match(rf"(?:{NAME}\s*)?", item.text)
                raise item.syntax_error(word.end() if word else 0)
            found[match[1].lower()] = item.part(match.end())
        return found

    def header(self) -> tuple[Command, dict[str, "Passage"], "Passage"]:
        """`word(options) rest`."""
        word = re.split(r"\W", self.text, maxsplit=1, flags=re.ASCII)[0]
        rest, options = self.part(len(word)), {}
        if rest.text.startswith("("):
            inside, rest = rest.bracketed()
            options = inside.settings()
        return Command(word.lower(), self.place, {name: value.text for name, value in options.items()}), options, rest

    def names(self) -> list["Passage"]:
        """A list of names, with or without commas."""
        if stray := re.search(r"[^A-Za-z0-9_\s,]|\b[0-9]", self.text):
            raise self.syntax_error(stray.start())
        return [self.group(match, 0) for match in re.finditer(NAME, self.text)]

    def syntax_error(self, position: int, problem: str = "") -> KvartalError:
        row = bisect_right(self.document.starts, self.offset + position) - 1
        line, column = self.document.expansion.lines[row], self.offset + position - self.document.starts[row]
        if not problem:
            word = re.match(r"\w{1,40}|.", line[column:])
            problem = f"unexpected {word[0]!r}" if word else "the statement ends too early"
            if word and not line[:column].strip():
                problem += "; is a `;` missing before it?"
        return self.place_at(position).error(f"syntax error: {problem}{excerpt(line, column)}")
