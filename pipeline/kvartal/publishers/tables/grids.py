"""A text file or a sheet as rows of text, so that both are read by the same rules."""

import csv
import io
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from itertools import chain

from kvartal.errors import KvartalError
from kvartal.publishers.workbooks import Cell, Sheet

# Stands before a number that a workbook stores as a number, whose point is therefore beyond doubt.
STORED = "\ue000"

_SEPARATORS = ",;\t|"
_DECLARED = re.compile(r'\s*"?sep=(.)"?[,;]*[\r\n]', re.IGNORECASE)
_END = "\ue001"


@dataclass(frozen=True)
class Grid:
    """`place` names a row and a column, both counted from 0. `open_ended`: the text has no last line end."""

    name: str
    rows: list[list[str]]
    place: Callable[[int, int], str]
    separator: str = ""
    open_ended: bool = False


def first_rows(text: str, count: int) -> Iterator[tuple[str, list[list[str]]]]:
    """Each separator that the text may have, with the first rows as it would split them."""
    declared = _DECLARED.match(text)
    lines = io.StringIO(text[:1_000_000], newline="").readlines()[:count]
    for separator in declared[1] if declared and declared[1] != '"' else _SEPARATORS:
        try:
            yield separator, list(csv.reader(lines, delimiter=separator, skipinitialspace=separator != "\t"))
        except (csv.Error, ValueError):
            continue


def text_grid(text: str, separator: str, name: str) -> Grid:
    text = text.rstrip("\x1a")
    # A quote left open swallows all that follows it, so one more line shows whether any was.
    lines = chain(io.StringIO(text, newline=""), [_END])
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=separator != "\t")
    rows, ends = [], [0]
    try:
        for row in reader:
            rows.append(row)
            ends.append(reader.line_num)
    except csv.Error as error:
        raise KvartalError(f"{name}, line {ends[-1] + 1}: {error}. Look for a quote left open.") from error
    if rows.pop() != [_END]:
        raise KvartalError(
            f"{name}, line {ends[-2] + 1}: a quote is never closed. Close it, or copy the file again if it is cut off."
        )
    return Grid(name, rows, lambda row, _: f"{name}, line {ends[row] + 1}", separator, not text.endswith(("\n", "\r")))


def sheet_grid(sheet: Sheet, shown: Mapping[tuple[int, int], str]) -> Grid:
    """`shown` has the cells whose value is not what the user sees."""
    rows = [[_text(cell) for cell in row] for row in sheet.rows]
    for (row, column), text in shown.items():
        if row < len(rows) and column < len(rows[row]):
            rows[row][column] = text
    return Grid(f"{sheet.file}, sheet {sheet.name.strip()}", rows, sheet.place)


def quoted(cell: str) -> str:
    """A cell as a message shows it."""
    return f'"{" ".join(cell.removeprefix(STORED).split())[:60]}"'


def _text(cell: Cell) -> str:
    return f"{STORED}{cell!r}".removesuffix(".0") if isinstance(cell, float) else str(cell or "")
