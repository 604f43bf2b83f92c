"""Cutting a file into statements, and telling Dynare's from Matlab's.

The rule is Dynare's: a statement that begins with a keyword or a declared name runs to its semicolon, and any other
is Matlab, which ends with the line.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from kvartal.engine.language.keywords import BLOCKS, DECLARATIONS, KEYWORDS
from kvartal.engine.language.macros import Expansion
from kvartal.engine.language.passages import NAME, STRING, TEX, Document, Passage

MAX_STATEMENTS = 50_000

_COMMENT = r"//[^\n]*|%[^\n]*|/\*(?s:.*?)(?:\*/|\Z)"
# Dynare reads the lines between `%{` and `%}`, but in a Matlab file they are a comment.
_BLOCK_COMMENT = r"(?m:^[ \t]*%\{[ \t]*$(?s:.*?)(?:^[ \t]*%\}[ \t]*$|\Z))"
_GAP = re.compile(rf"[\s;,\x1a]+|{_COMMENT}")
_MATLAB_GAP = re.compile(rf"{_BLOCK_COMMENT}|[\s;,\x1a]|{_COMMENT}|#[^\n]*")
_DYNARE_MARKS = re.compile(rf"(?P<comment>{_COMMENT})|{STRING}|{TEX}|;")
_MATLAB_STRING = r"""(?<![\w)\]}.'])'(?:[^'\n]|'')*+'|"[^"\n]*\""""
_MATLAB_MARKS = re.compile(rf"(?P<comment>{_COMMENT}|\.\.\.[^\n]*\n?)|{_MATLAB_STRING}|[(\[{{)\]}};,\n]")
_OPENING = re.compile(rf"({NAME})\s*(=(?!=)|\.(?!\.)|)")


@dataclass(frozen=True)
class Piece:
    """One statement without its semicolon. A block has its `entries`.

    An `assignment` begins with a declared name. It is `swallowed` if it follows Matlab on the same line, where Dynare
    takes it for Matlab too.
    """

    kind: Literal["keyword", "assignment", "matlab"]
    word: str
    passage: Passage
    entries: tuple[Passage, ...] = ()
    swallowed: bool = False


def scan(expansion: Expansion, matlab_only: bool = False) -> list[Piece]:
    return list(_Scanner(Document(expansion), matlab_only).pieces())


def without_strings(text: str) -> str:
    """Matlab code with the contents of its strings blanked."""
    return re.sub(_MATLAB_STRING, lambda match: "'" + " " * (len(match[0]) - 2) + "'", text)


class _Scanner:
    def __init__(self, document: Document, matlab_only: bool) -> None:
        self._document, self._text, self._position = document, document.text, 0
        self._matlab_only, self._statements = matlab_only, 0

    def pieces(self) -> Iterator[Piece]:
        declared: set[str] = set()
        verbatim, matlab_end = False, -1
        while self._skip_gap():
            opening = _OPENING.match(self._text, self._position)
            word, assigned = (opening[1], opening[2]) if opening else ("", "")
            dynare = not (verbatim or self._matlab_only)
            if dynare and word in declared:
                swallowed = matlab_end >= 0 and self._text.find("\n", matlab_end, self._position) < 0
                yield Piece("assignment", word, self._matlab() if swallowed else self._dynare(), swallowed=swallowed)
                matlab_end = self._position if swallowed else -1
            elif dynare and word.lower() in KEYWORDS and (not assigned or word in ("Sigma_e", "periods")):
                passage, word, matlab_end = self._dynare(), word.lower(), -1
                if word in DECLARATIONS:
                    declared.update(re.findall(NAME, re.sub(rf"{TEX}|\((?:{STRING}|[^()])*+\)", " ", passage.text))[1:])
                yield Piece("keyword", word, passage, tuple(self._entries(passage)) if word in BLOCKS else ())
            else:
                passage = self._matlab()
                matlab_end = self._position
                if dynare and passage.text == "verbatim":
                    verbatim = True
                elif verbatim and passage.text == "end" and self._text.startswith(";", self._position):
                    verbatim, matlab_end = False, -1
                else:
                    yield Piece("matlab", word, passage)

    def _skip_gap(self) -> bool:
        while gap := (_MATLAB_GAP if self._matlab_only else _GAP).match(self._text, self._position):
            self._blank(gap)
            self._position = gap.end()
        return self._position < len(self._text)

    def _entries(self, header: Passage) -> Iterator[Passage]:
        while self._skip_gap():
            entry = self._dynare()
            if entry.text.lower() == "end":
                return
            if stray := re.search(r"\send$", entry.text):
                raise entry.syntax_error(stray.start() + 1, "unexpected 'end'; is a `;` missing before it?")
            yield entry
        raise header.syntax_error(0, "the file ends too early: this block has no `end;`")

    def _dynare(self) -> Passage:
        start, parts = self._begin(), []
        for mark in _DYNARE_MARKS.finditer(self._text, start):
            parts.append(self._text[self._position : mark.start()])
            self._position = mark.end()
            if mark[0] == ";":
                return Passage(self._document, start, "".join(parts).rstrip())
            parts.append(self._blank(mark) if mark["comment"] else mark[0])
        rest = Passage(self._document, start, "".join(parts) + self._text[self._position :]).part(0)
        raise rest.syntax_error(len(rest.text), "the file ends too early; is a `;` missing?")

    def _matlab(self) -> Passage:
        start, parts = self._begin(), []
        opened: list[int] = []
        for mark in _MATLAB_MARKS.finditer(self._text, start):
            parts.append(self._text[self._position : mark.start()])
            self._position = mark.start()
            if mark[0] in (";", ",", "\n") and not opened:
                break
            if mark[0] in ("(", "[", "{"):
                opened.append(mark.start())
            elif mark[0] in (")", "]", "}"):
                del opened[-1:]
            parts.append(self._blank(mark) if mark["comment"] else mark[0])
            self._position = mark.end()
        else:
            parts.append(self._text[self._position :])
            self._position = len(self._text)
        passage = Passage(self._document, start, "".join(parts).rstrip())
        if opened:
            raise passage.syntax_error(opened[0] - start, f"this `{self._text[opened[0]]}` is never closed")
        return passage

    def _begin(self) -> int:
        self._statements += 1
        if self._statements > MAX_STATEMENTS:
            place = Passage(self._document, self._position, "").place
            raise place.error(f"the file has more than {MAX_STATEMENTS:,} statements")
        return self._position

    def _blank(self, comment: re.Match[str]) -> str:
        if comment[0].startswith("/*") and not comment[0][2:].endswith("*/"):
            raise Passage(self._document, comment.start(), "").syntax_error(0, "this comment has no closing `*/`")
        return " " * len(comment[0])
