"""The macro language: `@#define`, `@#for`, `@#if` and `@{...}`.

As in Dynare, macros are expanded before comments are removed, so a directive inside /* */ still acts.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from kvartal.engine.macro_values import MAX_DEPTH, Interpreter, MacroError, render
from kvartal.engine.messages import Place, suggestion

MAX_CHARACTERS = 2_000_000

_NAME = r"[A-Za-z_][A-Za-z0-9_]*"
_DIRECTIVE = re.compile(r"\s*@#\s*(\w*)(.*)", re.DOTALL)
_DEFINITION = re.compile(rf"({_NAME})\s*=(.*)", re.DOTALL)
_LOOP = re.compile(rf"({_NAME}\b|\(\s*{_NAME}(?:\s*,\s*{_NAME})+\s*\))\s*in\b(.*)", re.DOTALL)
_FILTER = re.compile(r'\bwhen\b(?=[^"]*(?:"[^"]*"[^"]*)*$)')
_SUBSTITUTION = re.compile(r"@\{([^}]*)(\}?)")
_CLOSERS = {"for": "endfor", "if": "endif", "ifdef": "endif", "ifndef": "endif"}
_DIRECTIVES = (*_CLOSERS, "endfor", "endif", "else", "elseif", "define", "echo", "error")


@dataclass(frozen=True)
class Expansion:
    """Text free of macros, with the line of the original file that each of its lines came from."""

    source: str
    lines: tuple[str, ...]
    origins: tuple[int, ...]

    def place(self, line: int) -> Place:
        return Place(self.source, self.origins[line - 1])


@dataclass(frozen=True)
class _Item:
    """A line of text (no directive), or a directive with the lines it governs and its `else` branches."""

    line: int
    directive: str
    text: str
    body: list["_Item"] = field(default_factory=list)
    branches: list["_Item"] = field(default_factory=list)


def expand(text: str, source: str) -> Expansion:
    lines: list[str] = []
    origins: list[int] = []
    characters = 0
    for origin, line in _expand(_nest(text, source), Interpreter(), source):
        characters += len(line) + 1
        if characters > MAX_CHARACTERS:
            raise Place(source, origin).error(f"the macros expand to more than {MAX_CHARACTERS:,} characters")
        lines.append(line)
        origins.append(origin)
    return Expansion(source, tuple(lines), tuple(origins))


def _items(text: str) -> Iterator[_Item]:
    numbered = enumerate(re.split(r"\r\n|\r|\n", text), start=1)
    for number, line in numbered:
        if match := _DIRECTIVE.match(line):
            parts = [match[2].strip()]
            while parts[-1].endswith("\\\\"):
                parts[-1:] = [parts[-1][:-2], next(numbered, (0, ""))[1].strip()]
            yield _Item(number, match[1] or "@#", " ".join(parts))
        else:
            yield _Item(number, "", line)


def _nest(text: str, source: str) -> list[_Item]:
    root = _Item(0, "", "")
    opened = [root]
    for item in _items(text):
        place, block = Place(source, item.line), opened[-1]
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
        raise Place(source, block.line).error(f"`@#{block.directive}` has no `@#{_CLOSERS[block.directive]}`")
    return root.body


def _expand(items: list[_Item], interpreter: Interpreter, source: str) -> Iterator[tuple[int, str]]:
    for item in items:
        current = item
        try:
            interpreter.spend(1)
            if not item.directive:
                yield item.line, _substitute(item.text, interpreter)
            elif item.directive == "for":
                for _ in _iterate(item.text, interpreter):
                    yield from _expand(item.body, interpreter, source)
            elif item.directive in _CLOSERS:
                for current in (item, *item.branches):
                    if _is_taken(current, interpreter):
                        yield from _expand(current.body, interpreter, source)
                        break
            else:
                _carry_out(item, interpreter)
        except MacroError as error:
            raise Place(source, current.line).error(str(error)) from None


def _substitute(text: str, interpreter: Interpreter) -> str:
    def value_of(match: re.Match[str]) -> str:
        if not match[2]:
            raise MacroError("`@{` has no closing `}`")
        return render(interpreter.evaluate(match[1]))

    return _SUBSTITUTION.sub(value_of, text)


def _iterate(header: str, interpreter: Interpreter) -> Iterator[None]:
    """Bind the loop's variables to each element in turn."""
    match = _LOOP.fullmatch(header)
    if not match:
        raise MacroError("a loop is written `@#for name in list`")
    names = re.findall(_NAME, match[1])
    sequence, *conditions = _FILTER.split(re.sub(r'//[^"]*$', "", match[2]), maxsplit=1)
    elements = interpreter.evaluate(sequence)
    if not isinstance(elements, tuple):
        raise MacroError(f"`@#for` needs a list or a range, not `{render(elements)[:40]}`")
    for element in elements:
        parts = element if len(names) > 1 else (element,)
        if not isinstance(parts, tuple) or len(parts) != len(names):
            raise MacroError(f"`{render(element)[:40]}` cannot be split into {len(names)} loop variables")
        interpreter.values.update(zip(names, parts, strict=True))
        if all(interpreter.holds(condition) for condition in conditions):
            yield


def _is_taken(branch: _Item, interpreter: Interpreter) -> bool:
    if branch.directive in ("ifdef", "ifndef"):
        name = branch.text.partition("//")[0].strip()
        if not re.fullmatch(_NAME, name):
            raise MacroError(f"`@#{branch.directive}` takes one name")
        return (name in interpreter.values) == (branch.directive == "ifdef")
    return branch.directive == "else" or interpreter.holds(branch.text)


def _carry_out(item: _Item, interpreter: Interpreter) -> None:
    if item.directive == "define":
        match = _DEFINITION.fullmatch(item.text)
        if not match:
            raise MacroError("a definition is written `@#define name = value`; macro functions are not supported")
        interpreter.values[match[1]] = interpreter.evaluate(match[2])
    elif item.directive == "error":
        raise MacroError(render(interpreter.evaluate(item.text)))
    elif item.directive != "echo":
        raise MacroError(f"the directive `{item.directive}` is not supported{suggestion(item.directive, _DIRECTIVES)}")
