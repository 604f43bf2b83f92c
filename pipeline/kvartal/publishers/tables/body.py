"""The rows under a header, without what only dresses the table: empty rows, repeated titles and footnotes."""

import logging
import re

import numpy as np
import pandas as pd
import pyarrow as pa

from kvartal.errors import KvartalError
from kvartal.publishers.tables.dates import is_period
from kvartal.publishers.tables.grids import STORED, Grid, quoted
from kvartal.publishers.tables.headers import Header
from kvartal.publishers.text import NO_VALUE
from kvartal.publishers.workbooks import MAX_CELLS

log = logging.getLogger(__name__)

_NOTE = re.compile(r"[*#¹²³]|//|\(?[0-9]\)|(?:источник|примечани|прим\.|source|note)(?![a-z]*_)", re.IGNORECASE)
_FIGURE = re.compile(rf"{STORED}?[+\u2212-]?[0-9][0-9\s.,]*%?")
_NEIGHBOURS = 12


def body_cells(grid: Grid, header: Header) -> pd.DataFrame:
    """Trimmed text, indexed by the grid's row and column."""
    _refuse_data_above(grid, header)
    if len(grid.rows) * header.width > MAX_CELLS:
        raise KvartalError(
            f"{grid.name} spans more than the limit of {MAX_CELLS:,} cells. Split it into several files."
        )
    cells = _rectangle(grid.rows, header.width).iloc[header.row + 1 :]
    period = cells[header.columns["period"]]
    dated = period.isin([cell for cell in period.unique() if is_period(cell)])
    cells = cells.drop(_dressing(grid, header, cells.index[~dated].tolist()))
    _check_widths(grid, header, cells)
    if not header.tidy:
        _refuse_untitled_values(grid, header, cells)
    if grid.open_ended and len(cells) and cells.index[-1] == len(grid.rows) - 1:
        _check_last_cell(grid, header, cells)
    return cells


def _rectangle(rows: list[list[str]], width: int) -> pd.DataFrame:
    even = [row if len(row) == width else (row + [""] * width)[:width] for row in rows]
    flat = pd.array(pa.array(even, pa.list_(pa.large_string())).flatten(), dtype="str")
    return pd.DataFrame({column: pd.Series(flat[column::width]).str.strip() for column in range(width)})


def _filled(row: list[str]) -> list[str]:
    return [cell.strip() for cell in row if cell.strip()]


def _cell(row: list[str], column: int) -> str:
    return row[column].strip() if column < len(row) else ""


def _has_figure(row: list[str], header: Header) -> bool:
    return any(_FIGURE.fullmatch(_cell(row, column)) for column in header.values)


def _refuse_data_above(grid: Grid, header: Header) -> None:
    for number, row in enumerate(grid.rows[: header.row]):
        if is_period(_cell(row, header.columns["period"])) and _has_figure(row, header):
            raise KvartalError(f"{grid.place(number, 0)}: a row of data stands above the header. Move the header up.")


def _dressing(grid: Grid, header: Header, undated: list[int]) -> list[int]:
    """Those of the rows with no period that hold no data. Text amid the data may change its meaning, so it stays."""
    above = {tuple(map(str.lower, _filled(row))) for row in grid.rows[: header.row]}
    titles = [title.lower() for title in header.titles[: header.width]]
    dressing, last_of_data = [], len(grid.rows) - 1
    for number in reversed(undated):
        row = grid.rows[number]
        filled = _filled(row)
        if (
            not "".join(filled).strip("-=_")
            or _NOTE.match(filled[0])
            or tuple(map(str.lower, filled)) in above
            or [cell.strip('\ufeff "').lower() for cell in row[: header.width]] == titles
            or (number == last_of_data and _is_footnote(grid, header, number))
        ):
            dressing.append(number)
            last_of_data -= number == last_of_data
    return dressing


def _is_footnote(grid: Grid, header: Header, number: int) -> bool:
    row = grid.rows[number]
    first = _filled(row)[0]
    # What is left of a row that was cut off has no period either, but it is no sentence.
    stump = grid.open_ended and number == len(grid.rows) - 1
    begins_as_data = any(_cell(earlier, 0).startswith(first) for earlier in grid.rows[header.row + 1 : number])
    sentence = re.search(r"[^\W\d]{2}", first) and (re.search(r"\S\s+\S+\s|:", first) or not stump)
    return bool(sentence) and not begins_as_data and not _has_figure(row, header)


def _check_widths(grid: Grid, header: Header, cells: pd.DataFrame) -> None:
    lengths = np.array([len(row) for row in grid.rows])[cells.index]
    width = header.width
    # Spare commas are harmless where all rows have them. In one row, they may be a decimal comma and an empty cell.
    shifted = grid.separator == "," and not (header.tidy and header.values == [width - 1])
    usual = max(len(header.titles), lengths.min()) if len(lengths) else 0
    for number in cells.index[lengths != width]:
        row = grid.rows[number]
        if len(row) <= max(*header.values, *header.columns.values()):
            raise KvartalError(
                f"{grid.place(number, 0)}: {len(row)} of the header's {width} cells, beginning {quoted(row[0])}. "
                "Mend or delete the line, or copy the file again if it is cut off."
            )
        spare = [column for column in range(width, len(row)) if row[column].strip()]
        if spare and not grid.separator:
            raise _untitled(grid, number, spare[0])
        if spare or (shifted and len(row) > usual):
            raise KvartalError(
                f"{grid.place(number, 0)}: {len(row)} cells under a header of {width}. Mend or delete the line; "
                "a decimal comma needs quotes, or semicolons between the cells."
            )


def _refuse_untitled_values(grid: Grid, header: Header, cells: pd.DataFrame) -> None:
    for column in cells.columns:
        if header.titles[column] or column == header.columns["period"]:
            continue
        filled = cells[column][cells[column] != ""].str.removeprefix(STORED)
        counts_rows = column < header.columns["period"] and filled.str.isdigit().all()
        if len(filled) and not counts_rows:
            raise _untitled(grid, filled.index[0], column)


def _untitled(grid: Grid, row: int, column: int) -> KvartalError:
    return KvartalError(
        f"{grid.place(row, column)}: {quoted(grid.rows[row][column])} is in a column with no title. "
        "Title the column with its series' name, or with note, or delete it."
    )


def _check_last_cell(grid: Grid, header: Header, cells: pd.DataFrame) -> None:
    """A file cut inside its last number has the right count of cells. Only the numbers above can tell."""
    column = len(grid.rows[-1]) - 1
    if column not in header.values:
        return
    *above, last = cells[column].iloc[-_NEIGHBOURS - 1 :]
    figures = [cell for cell in above if cell.lower() not in NO_VALUE]
    whole, decimals = _digits(last)
    if not last:
        cut = len(figures) == len(above) > 0 and header.tidy
    elif last.lower() in NO_VALUE or not figures:
        return
    else:
        wholes, fractions = zip(*map(_digits, figures), strict=True)
        padded = len(set(fractions)) == 1 and any(cell.endswith("0") for cell in figures)
        short = decimals < min(fractions) and (padded or (not decimals and whole < min(wholes)))
        cut = last.endswith((".", ",")) or short
    where = grid.place(len(grid.rows) - 1, column)
    if cut:
        raise KvartalError(
            f"{where}: the file ends at {quoted(last)} with no line end, and looks cut off. "
            "Copy it again, or add a line end if it is whole."
        )
    if figures and decimals < max(_digits(cell)[1] for cell in figures):
        log.warning("%s: the file ends at %s with no line end. Check that it is not cut off.", where, quoted(last))


def _digits(figure: str) -> tuple[int, int]:
    whole, *fraction = re.split(r"[.,](?=[0-9]*$)", figure)
    return sum(map(str.isdigit, whole)), len("".join(fraction))
