"""The observations that a command's `datafile` holds: CSV, Excel, .mat, or a .m file of plain assignments."""

import csv
import io
import math
import re
import zipfile
from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np
import pandas as pd

from kvartal.engine.arrays import Floats
from kvartal.engine.language.macros import verbatim
from kvartal.engine.language.names import Names
from kvartal.engine.language.scanner import scan
from kvartal.engine.matlab.mat_files import MAX_DATA_BYTES, read_mat
from kvartal.engine.matlab.script import Script
from kvartal.engine.messages import Place, quoted, suggestion
from kvartal.engine.model import Command, Model
from kvartal.engine.sources import find_within, read_bytes, read_text, require_within
from kvartal.errors import KvartalError

DATA_OPTIONS = ("datafile", "xls_sheet", "xls_range", "first_obs", "nobs", "loglinear", "logdata")
MAX_OBSERVATIONS = 100_000

_SUFFIXES = (".m", ".mat", ".xls", ".xlsx", ".csv")
_MISSING = ("", "nan", "na", "#n/a", "n/a", ".")


def observed_data(model: Model, command: Command) -> pd.DataFrame:
    """The `varobs` columns over the command's sample, from period 1. NaN is missing."""
    place = command.place
    if not model.observed:
        raise place.error(f"`{command.name}` needs to know what is observed; add a `varobs` line")
    if "datafile" not in command.options:
        raise place.error(f"`{command.name}` needs the option `datafile`")
    path = beside(model, command.text("datafile"), _SUFFIXES, place)
    columns = _read(path, model.observed, command)
    if len({len(column) for column in columns.values()}) > 1:
        lengths = ", ".join(f"`{name}` {len(column)}" for name, column in columns.items())
        raise KvartalError(f"{path}: the series differ in length ({lengths}); fill the gaps with NaN")
    data = pd.DataFrame(columns)
    if not 0 < len(data) <= MAX_OBSERVATIONS:
        raise KvartalError(f"{path} has {len(data):,} periods; from 1 to {MAX_OBSERVATIONS:,} can be used")
    first = command.integer("first_obs", 1, least=1, most=len(data))
    count = command.integer("nobs", len(data) - first + 1, least=1, most=len(data) - first + 1)
    data = data.iloc[first - 1 : first - 1 + count].set_axis(pd.RangeIndex(1, count + 1))
    if huge := [name for name in data if (data[name].abs() > 1e100).any()]:
        raise KvartalError(f"{path}: {quoted(huge)} has a value that is infinite, or too large to compute with")
    if command.flag("loglinear") and not command.flag("logdata"):
        if bad := [name for name in data if (data[name] <= 0).any()]:
            raise place.error(
                f"`loglinear` takes the logarithm of the data, but {quoted(bad)} is not always positive. "
                "If the file holds logarithms, add `logdata`"
            )
        data = np.log(data)
    return data


def beside(model: Model, name: str, suffixes: Sequence[str], place: Place) -> Path:
    """The file of that name in the model's folder. Without a suffix, just one of `suffixes` must fit."""
    if Path(name).suffix.lower() in suffixes:
        return require_within(model.folder, [name], place)
    found = [path for suffix in suffixes if (path := find_within(model.folder, [name + suffix], place))]
    if len(found) > 1:
        raise place.error(f"`{name}` could be {quoted(path.name for path in found)}; name one, in quotes")
    if not found:
        raise place.error(f"there is no file `{name}` in the model's folder with the suffix {', '.join(suffixes)}")
    return found[0]


def _read(path: Path, names: Sequence[str], command: Command) -> dict[str, Floats]:
    suffix = path.suffix.lower()
    if suffix == ".csv":
        return _columns(_csv_rows(path), names, path)
    if suffix in (".xls", ".xlsx"):
        return _columns(_sheet_rows(path, command), names, path)
    held: Mapping[str, object] = read_mat(path) if suffix == ".mat" else _assignments(path)
    columns = {}
    for name in names:
        value = held[_present(name, list(held), path)]
        if isinstance(value, Place):
            raise value.error(f"`{name}` is not plain arithmetic on numbers, and Matlab code is never executed")
        if not isinstance(value, np.ndarray) or 1 not in value.shape:
            raise KvartalError(f"{path}: `{name}` must be one row or one column of numbers")
        columns[name] = value.ravel()
    return columns


def _present(name: str, held: Sequence[str], path: Path) -> str:
    if name not in held:
        raise KvartalError(f"{path} has no series `{name}`{suggestion(name, held)}")
    return name


def _assignments(path: Path) -> Mapping[str, object]:
    names = Names()
    script = Script(names, path.parent, {})
    list(script.follow(scan(verbatim(read_text(path, MAX_DATA_BYTES // 4), str(path)), matlab_only=True)))
    script.refuse_doubts("the data")
    return names.workspace


def _csv_rows(path: Path) -> list[tuple[int, Sequence[object]]]:
    text = read_text(path, MAX_DATA_BYTES)
    delimiter = max(",;\t", key=text.lstrip().partition("\n")[0].count)
    try:
        rows = list(enumerate(csv.reader(io.StringIO(text.rstrip("\r\n"), newline=""), delimiter=delimiter), start=1))
    except csv.Error as error:
        raise KvartalError(f"{path} is not a CSV file: {error}") from None
    for number, row in rows:
        if row and len(row) != len(rows[0][1]):
            raise KvartalError(f"{path}, row {number}: there are {len(row)} cells under {len(rows[0][1])} headings")
    # With one column, an empty line is a missing value.
    return [(number, row or [""]) for number, row in rows if row or len(rows[0][1]) == 1]


def _sheet_rows(path: Path, command: Command) -> list[tuple[int, Sequence[object]]]:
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
    rows: list[tuple[int, Sequence[object]]] = list(enumerate(cells, start=1))
    if "xls_range" in command.options:
        corners = re.fullmatch(
            r"([A-Z]{1,3})([1-9]\d{0,6})\s*:\s*([A-Z]{1,3})(\d{1,7})", command.text("xls_range").upper()
        )
        if not corners:
            raise command.place.error("`xls_range` is written like B1:F120")
        left, right = _column(corners[1]), _column(corners[3])
        rows = [(number, row[left - 1 : right]) for number, row in rows[int(corners[2]) - 1 : int(corners[4])]]
    filled = [i for i, (_, row) in enumerate(rows) if any(cell != "" for cell in row)]
    return rows[filled[0] : filled[-1] + 1] if filled else []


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


def _columns(rows: list[tuple[int, Sequence[object]]], names: Sequence[str], path: Path) -> dict[str, Floats]:
    headings = [str(cell).strip().strip("'") for cell in rows[0][1]] if rows else []
    columns = {}
    for name in names:
        if headings.count(_present(name, headings, path)) > 1:
            raise KvartalError(f"{path} has more than one column `{name}`")
        column = headings.index(name)
        columns[name] = np.array([_number(row[column], f"{path}, row {number}, `{name}`") for number, row in rows[1:]])
    return columns


def _number(cell: object, where: str) -> float:
    text = str(cell).strip()
    if text.lower() in _MISSING:
        return math.nan
    if not re.fullmatch(r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?", text):
        raise KvartalError(f'{where}: "{text[:40]}" is not a number. Use a decimal point, and leave a gap empty')
    return float(text)
