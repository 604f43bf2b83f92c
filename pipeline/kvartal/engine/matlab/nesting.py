"""Matlab's `if`, `for` and the like, from a flat list of statements."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from kvartal.engine.language.scanner import Piece

MAX_NESTING = 30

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
        if word in ("else", "try", "otherwise") and (rest := piece.passage.part(len(word))).text:
            # These need no comma before the next statement.
            pending.append(Piece("matlab", _first_word(rest.text), rest))
            piece = Piece("matlab", word, piece.passage.part(0, len(word)))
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


def _first_word(text: str) -> str:
    return text[: next((i for i, c in enumerate(text) if not (c.isalnum() or c == "_")), len(text))]
