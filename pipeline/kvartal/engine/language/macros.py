"""The macro language: `@#define`, `@#for`, `@#if`, `@#include` and `@{...}`.

As in Dynare, macros are expanded before comments are removed, so a directive inside /* */ still acts.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from kvartal.engine.language.macro_operations import MAX_DEPTH, MacroError, render, truth
from kvartal.engine.language.macro_values import Interpreter
from kvartal.engine.messages import Place, suggestion
from kvartal.engine.sources import MAX_CHARACTERS, read_text, require_within

_NAME = r"[A-Za-z_][A-Za-z0-9_]*"
_DIRECTIVE = re.compile(r"\s*@#\s*(\w*)(.*)", re.DOTALL)
_DEFINITION = re.compile(rf"({_NAME})\s*(?:(\([\w\s,]*\))?\s*=(.*)|//.*)?", re.DOTALL)
_SUBSTITUTION = re.compile(r'@\{((?:"[^"]*+"|[^}])*+)(\}?)')
_CLOSERS = {"for": "endfor", "if": "endif", "ifdef": "endif", "ifndef": "endif"}
_SILENT = ("echo", "echomacrovars", "line")
_DIRECTIVES = (*_CLOSERS, *_SILENT, "endfor", "endif", "else", "elseif", "define", "error", "include", "includepath")


@dataclass(frozen=True)
class Expansion:
    """Text free of macros, with the place in the original files that each of its lines came from."""

    lines: tuple[str, ...]
    origins: tuple[Place, ...]


@dataclass(frozen=True)
class _Item:
    """A line of text (no directive), or a directive with the lines it governs and its `else` branches."""

    place: Place
    directive: str
    text: str
    body: list["_Item"] = field(default_factory=list)
    branches: list["_Item"] = field(default_factory=list)


def expand(text: str, source: str, folder: Path | None = None) -> Expansion:
    """`folder` is where included files must lie."""
    lines: list[str] = []
    origins: list[Place] = []
    characters = 0
    for origin, line in _Expander(folder).expand([*_first_line(text, source), *_nest(text, source, False)], 0):
        characters += len(line) + 1
        if characters > MAX_CHARACTERS + 1:
            raise origin.error(f"the macros expand to more than {MAX_CHARACTERS:,} characters")
        lines.append(line)
        origins.append(origin)
    return Expansion(tuple(lines) or ("",), tuple(origins) or (Place(source, 1),))


def verbatim(text: str, source: str, included: bool = False) -> Expansion:
    """A Matlab file, in which macros mean nothing."""
    lines = tuple(re.split(r"\r\n|\r|\n", text))
    return Expansion(lines, tuple(Place(source, number + 1, included) for number in range(len(lines))))


def _first_line(text: str, source: str) -> Iterator[_Item]:
    """`// --+ options: -Dname=value +--` stands for Dynare's command line."""
    match = re.match(r"\s*//\s*--\+\s*options:([^+\r\n]*)\+--", text)
    for option in re.findall(r'(?:[^\s,"]|"[^"]*")+', match[1]) if match else ():
        if option.startswith("-D"):
            yield _Item(Place(source, 1), "define", option[2:])
        elif option.startswith("-I"):
            yield _Item(Place(source, 1), "includepath", f'"{option[2:]}"')


def _items(text: str, source: str, included: bool) -> Iterator[_Item]:
    numbered = enumerate(re.split(r"\r\n|\r|\n", text), start=1)
    for number, line in numbered:
        if match := _DIRECTIVE.match(line):
            parts = [match[2].strip()]
            while parts[-1].endswith("\\\\"):
                parts[-1:] = [parts[-1][:-2], next(numbered, (0, ""))[1].strip()]
            yield _Item(Place(source, number, included), match[1].lower() or "@#", " ".join(parts))
        else:
            yield _Item(Place(source, number, included), "", line)


def _nest(text: str, source: str, included: bool) -> list[_Item]:
    root = _Item(Place(source, 0), "", "")
    opened = [root]
    for item in _items(text, source, included):
        place, block = item.place, opened[-1]
        latest = block.branches[-1] if block.branches else block
        closer = _CLOSERS.get(block.directive)
        if item.directive in ("else", "endif", "endfor") and item.text and not item.text.startswith(("//", "%")):
            raise place.error(f"nothing may follow `@#{item.directive}` on its line")
        if item.directive == closer:
            opened.pop()
        elif item.directive in ("else", "elseif") and closer == "endif" and latest.directive != "else":
            block.branches.append(item)
        elif item.directive in ("else", "elseif", "endif", "endfor"):
            raise place.error(f"`@#{item.directive}` has no matching `@#{'for' if 'for' in item.directive else 'if'}`")
        else:
            latest.body.append(item)
            if item.directive in _CLOSERS:
                opened.append(item)
            if len(opened) > MAX_DEPTH + 1:
                raise place.error(f"macro blocks are nested more than {MAX_DEPTH} deep")
    if (block := opened[-1]) is not root:
        raise block.place.error(f"`@#{block.directive}` has no `@#{_CLOSERS[block.directive]}`")
    return root.body


class _Expander:
    def __init__(self, folder: Path | None) -> None:
        self._folder = folder
        self._interpreter = Interpreter()
        self._search_path = [""]
        self._files: dict[Path, list[_Item]] = {}

    def expand(self, items: list[_Item], depth: int) -> Iterator[tuple[Place, str]]:
        for item in items:
            current = item
            try:
                self._interpreter.spend(1)
                if depth > MAX_DEPTH:
                    raise MacroError(f"macros are nested more than {MAX_DEPTH} deep; does a file include itself?")
                if not item.directive:
                    yield item.place, _SUBSTITUTION.sub(self._substitute, item.text)
                elif item.directive == "for":
                    for _ in self._interpreter.iterate(item.text):
                        yield from self.expand(item.body, depth + 1)
                elif item.directive in _CLOSERS:
                    for current in (item, *item.branches):
                        if self._is_taken(current):
                            yield from self.expand(current.body, depth + 1)
                            break
                elif item.directive == "include":
                    yield from self.expand(self._included(item), depth + 1)
                else:
                    self._carry_out(item)
            except MacroError as error:
                raise current.place.error(str(error)) from None

    def _substitute(self, match: re.Match[str]) -> str:
        if not match[2]:
            raise MacroError("`@{` has no closing `}`")
        return render(self._interpreter.evaluate(match[1]))

    def _is_taken(self, branch: _Item) -> bool:
        if branch.directive in ("ifdef", "ifndef"):
            name = branch.text.partition("//")[0].strip()
            if not re.fullmatch(_NAME, name):
                raise MacroError(f"`@#{branch.directive}` takes one name")
            return self._interpreter.is_defined(name) == (branch.directive == "ifdef")
        return branch.directive == "else" or truth(self._interpreter.evaluate(branch.text))

    def _included(self, item: _Item) -> list[_Item]:
        name = render(self._interpreter.evaluate(item.text))
        self._interpreter.spend(100 * len(self._search_path))
        path = require_within(self._folder, [prefix + name for prefix in self._search_path], item.place)
        if path not in self._files:
            text = read_text(path)
            self._interpreter.spend(len(text) // 10)
            self._files[path] = _nest(text, str(path), included=True)
        return self._files[path]

    def _carry_out(self, item: _Item) -> None:
        interpreter = self._interpreter
        if item.directive == "define":
            match = _DEFINITION.fullmatch(item.text)
            if not match:
                raise MacroError("a definition is written `@#define name = value` or `@#define name(x) = value`")
            if match[2]:
                interpreter.define_function(match[1], re.findall(_NAME, match[2]), match[3])
            else:
                interpreter.values[match[1]] = 1.0 if match[3] is None else interpreter.evaluate(match[3])
        elif item.directive == "includepath":
            self._search_path.append(render(interpreter.evaluate(item.text)) + "/")
        elif item.directive == "error":
            raise MacroError(render(interpreter.evaluate(item.text)))
        elif item.directive not in _SILENT:
            raise MacroError(f"`@#{item.directive}` is not a directive{suggestion(item.directive, _DIRECTIVES)}")
