"""Matlab's `if`, `for` and the like, from a flat list of statements."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from kvartal.engine.language.scanner import Piece, without_strings

MAX_NESTING = 30

_MAX_HEADER = 5000
_OPENERS = ("if", "for", "parfor", "while", "switch", "try", "function")
_DIVIDERS = {"elseif": "if", "else": "if", "case": "switch", "otherwise": "switch", "catch": "try"}
_CLOSERS = ("end", "endif", "endfor", "endwhile", "endswitch", "end_try_catch", "endfunction")


@dataclass(frozen=True)
class Branch:
    header: Piece
    body: list["Piece | Compound"] = field(default_factory=list)


@dataclass(frozen=True)
class Compound:
    branches: list[Branch]

    def pieces(self) -> Iterator[Piece]:
        """Every statement in it, headers included."""
        for branch in self.branches:
            yield branch.header
            for item in branch.body:
                yield from item.pieces() if isinstance(item, Compound) else (item,)


def nested(pieces: Sequence[Piece]) -> list[Piece | Compound]:
    top: list[Piece | Compound] = []
    opened: list[Compound] = []
    pending = list(reversed(pieces))
    while pending:
        piece = pending.pop()
        body = opened[-1].branches[-1].body if opened else top
        word = piece.word if piece.kind == "matlab" else ""
        if (word in _OPENERS or word in _DIVIDERS) and len(piece.passage.text) > _MAX_HEADER:
            raise piece.passage.place.error(f"this Matlab `{word}` line is longer than {_MAX_HEADER:,} characters")
        if (word in _OPENERS or word in _DIVIDERS) and (end := _header_end(piece)) < len(piece.passage.text):
            rest = piece.passage.part(end)
            pending.append(Piece("matlab", re.split(r"\W", rest.text, maxsplit=1)[0], rest, swallowed=True))
            piece = Piece("matlab", word, piece.passage.part(0, end))
        if word in _OPENERS:
            opened.append(Compound([Branch(piece)]))
            body.append(opened[-1])
            if len(opened) > MAX_NESTING:
                raise piece.passage.place.error(f"Matlab blocks are nested more than {MAX_NESTING} deep")
        elif word in _DIVIDERS and opened and opened[-1].branches[0].header.word == _DIVIDERS[word]:
            opened[-1].branches.append(Branch(piece))
        elif word in _CLOSERS and opened and piece.passage.text == word:
            opened.pop()
        elif word in _DIVIDERS or word in _CLOSERS:
            raise piece.passage.syntax_error(0, f"this `{word}` belongs to no block; is the block's first line right?")
        else:
            body.append(piece)
    for compound in opened:
        if (header := compound.branches[0].header).word != "function":
            raise header.passage.syntax_error(0, f"this Matlab `{header.word}` has no `end`")
    return top


def _header_end(piece: Piece) -> int:
    """Matlab needs no comma after a header: the next statement begins where one operand follows another."""
    code, depth = without_strings(piece.passage.text), 0
    if piece.word in ("else", "try", "otherwise"):
        return len(piece.word)
    for mark in re.finditer(r"[(\[{)\]}]|(?<=[\w)\]}'])\s++(?=[A-Za-z\[])", code) if piece.word != "function" else ():
        depth += (mark[0] in "([{") - (mark[0] in ")]}")
        if depth == 0 and mark[0].isspace() and mark.start() > len(piece.word):
            return mark.start()
    return len(code)
