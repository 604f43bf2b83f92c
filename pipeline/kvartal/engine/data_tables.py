"""Named columns of numbers, with a row for each period, from a CSV file or a sheet."""

import csv
import io
import math
import re
import zipfile
from collections.abc import Sequence
from itertools import islice
from pathlib import Path

import numpy as np

from kvartal.engine.arrays import Floats
from kvartal.engine.matlab.mat_files import MAX_DATA_BYTES
from kvartal.engine.messages import quoted, suggestion
from kvartal.engine.model import Command
from kvartal.engine.sources import read_bytes, read_text
from kvartal.errors import KvartalError

Rows = list[tuple[int, Sequence[object]]]

_TITLE_ROWS = 20
_MISSING = ("", "nan", "na", "#n/a", "n/a", ".")
_NUMBER = re.compile(r"[-+]?(?:[0-9]+[.,]?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
_MAY_BE_THOUSANDS = re.compile(r"[-+]?[1-9][0-9]{0,2},[0-9]{3}")
_SUMMARY = re.compile(r"(?:grand )?total|sum|average|mean|итого|всего|сумма|среднее")


def present(name: str, held: Sequence[str], path: Path) -> str:
    if name not in held:
        raise KvartalError(f"{path} has no series `{name}`{suggestion(name, held)}")
    return name


def csv_rows(path: Path, names: Sequence[str]) -> Rows:
    """From the headings on. The delimiter is the one that makes the most of the names into headings."""
    text = read_text(path, MAX_DATA_BYTES).rstrip("\r\n")

    def read(delimiter: str, most: int | None = None) -> Rows:
        return list(islice(enumerate(csv.reader(io.StringIO(text, newline=""), delimiter=delimiter), start=1), most))

    try:
        rows = read(
            max(
                ",;\t",
                key=lambda each: (_headings(read(each, _TITLE_ROWS), names)[0], text.partition("\n")[0].count(each)),
            )
        )
    except csv.Error as error:
        raise KvartalError(f"{path} is not a CSV file: {error}") from None
    rows = rows[_headings(rows, names)[1] :]
    if rows and len(rows[0][1]) > 1:  # with one column, an empty line is a missing value
        rows = [(number, row) for number, row in rows if len(row) > 1 or not _is_empty(row)]
    for number, row in rows:
        if row and len(row) != len(rows[0][1]):
            raise KvartalError(f"{path}, row {number}: there are {len(row)} cells under {len(rows[0][1])} headings")
    return [(number, row or [""]) for number, row in rows]


def sheet_rows(path: Path, command: Command) -> Rows:
    from python_calamine import CalamineWorkbook

    content, wanted = read_bytes(path, MAX_DATA_BYTES), command.text("xls_sheet", "1")
    try:
        if content.startswith(b"PK"):
            _check_packed(content, path)
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        sheets = {str(number): name for number, name in enumerate(book.sheet_names, start=1)}
        if (name := wanted if wanted in book.sheet_names else sheets.get(wanted)) is None:
            raise command.place.error(f"{path.name} has no sheet `{wanted}`, only {quoted(book.sheet_names)}")
        cells = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
    except (KvartalError, KeyboardInterrupt):
        raise
    except BaseException as error:  # The reader is Rust, and its panics are no Exception.
        raise KvartalError(f"{path} is not a workbook that can be read ({error}); save it again as .xlsx") from None
    rows: Rows = list(enumerate(cells, start=1))
    if "xls_range" in command.options:
        corners = re.fullmatch(
            r"([A-Z]{1,3})([1-9]\d{0,6})\s*:\s*([A-Z]{1,3})(\d{1,7})", command.text("xls_range").upper()
        )
        if not corners:
            raise command.place.error("`xls_range` is written like B1:F120")
        left, right = _column(corners[1]), _column(corners[3])
        rows = [(number, row[left - 1 : right]) for number, row in rows[int(corners[2]) - 1 : int(corners[4])]]
    filled = [i for i, (_, row) in enumerate(rows) if not _is_empty(row)]
    return rows[: filled[-1] + 1] if filled else []


def _check_packed(content: bytes, path: Path) -> None:
    """A sheet is read as a full rectangle, so a small file with one far cell could fill the memory."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > 10 * MAX_DATA_BYTES:
            raise KvartalError(f"{path} unpacks to more than {10 * MAX_DATA_BYTES:,} bytes")
        for entry in archive.namelist():
            cells = re.findall(rb""" r=["']([A-Z]{1,3})([0-9]{1,9})""", archive.read(entry))
            width = max((_column(letters.decode()) for letters in {letters for letters, _ in cells}), default=0)
            if width * max((int(row) for _, row in cells), default=0) > MAX_DATA_BYTES:
                raise KvartalError(f"{path} has a sheet of more than {MAX_DATA_BYTES:,} cells")


def _column(letters: str) -> int:
    return sum((ord(letter) - 64) * 26**power for power, letter in enumerate(reversed(letters)))


def named_columns(rows: Rows, names: Sequence[str], path: Path) -> dict[str, Floats]:
    rows = rows[_headings(rows, names)[1] :]
    headings = [_text(cell) for cell in rows[0][1]] if rows else []
    for name in names:
        if headings.count(present(name, headings, path)) > 1:
            raise KvartalError(f"{path} has more than one column `{name}`")
    places = {name: headings.index(name) for name in names}
    body = _periods(rows[1:], [column for column in range(len(headings)) if column not in places.values()], path)
    texts = [cell.strip() for _, row in body for column in places.values() if isinstance(cell := row[column], str)]
    commas = [text for text in texts if "," in text]
    points = any("." in text.rstrip(".") for text in texts)
    decimal_comma = not points and not all(map(_MAY_BE_THOUSANDS.fullmatch, commas))
    return {
        name: np.array([_number(row[column], f"{path}, row {number}, `{name}`", decimal_comma) for number, row in body])
        for name, column in places.items()
    }


def _headings(rows: Rows, names: Sequence[str]) -> tuple[int, int]:
    """How many of the names the best of the first rows has, and its place."""
    first = [(place, row) for place, (_, row) in enumerate(rows) if not _is_empty(row)][:_TITLE_ROWS]
    counts = [(len({_text(cell) for cell in row} & set(names)), place) for place, row in first]
    return max(counts, key=lambda count: count[0], default=(0, 0))


def _periods(rows: Rows, others: Sequence[int], path: Path) -> Rows:
    """Each row counts as a period, so one that may be something else is refused."""
    if not any(_text(row[column]) for _, row in rows for column in others):
        return rows
    rows = rows[: max(place for place, (_, row) in enumerate(rows) if not _is_empty(row)) + 1]
    for number, row in rows:
        if _is_empty(row):
            raise KvartalError(f"{path}, row {number} is empty. Delete it, or give it its date if it is a period")
        if any(_SUMMARY.fullmatch(_text(row[column]).lower().rstrip(":")) for column in others):
            raise KvartalError(f"{path}, row {number} is a total or a mean, and would count as a period. Delete it")
    return rows


def _text(cell: object) -> str:
    return str(cell).strip().strip("'")


def _is_empty(row: Sequence[object]) -> bool:
    return not any(str(cell).strip() for cell in row)


def _number(cell: object, where: str, decimal_comma: bool) -> float:
    text = str(cell).strip().replace("\u2212", "-")
    if text.lower() in _MISSING:
        return math.nan
    if not _NUMBER.fullmatch(text):
        raise KvartalError(f'{where}: "{text[:40]}" is not a number. Write plain numbers, and leave a gap empty')
    if "," in text and not decimal_comma:
        raise KvartalError(f'{where}: the comma in "{text}" may mark decimals or thousands. Use a decimal point')
    return float(text.replace(",", "."))
