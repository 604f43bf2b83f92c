"""Delimited text as spreadsheets save it: the encoding, the separator and the numbers."""

import codecs
import csv
import io
import re
from collections.abc import Iterator

import numpy as np
import pandas as pd

from kvartal.errors import KvartalError

SEPARATORS = ",;\t|"
NO_VALUE = ("", "-", "–", "—", "…", "...", "na", "n/a", "#n/a", "nan", "null", "#н/д", "н/д")

_MARKS = [(codecs.BOM_UTF8, "utf-8-sig"), (codecs.BOM_UTF16_LE, "utf-16"), (codecs.BOM_UTF16_BE, "utf-16")]
_ARCHIVES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"PAR1", b"\x1f\x8b")
_SPACES = "[ \u00a0\u202f\u2009']"
_NUMBER = r"[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?"
# Each of these can be read one way only. 1,234 and 1.234 alone settle nothing.
_DECIMAL_COMMA = r"[+-]?(?:[0-9]{1,3}(?:\.[0-9]{3})+,[0-9]+|(?:0|[0-9]{4,}),[0-9]+|[0-9]*,(?:[0-9]{1,2}|[0-9]{4,}))"
_DECIMAL_POINT = r"[+-]?(?:[0-9]{1,3}(?:,[0-9]{3})+\.[0-9]+|(?:0|[0-9]{4,})\.[0-9]+|[0-9]*\.(?:[0-9]{1,2}|[0-9]{4,}))"
_EXPONENT = r"(?:[eE][+-]?[0-9]+)?"


def decode(content: bytes, name: str, encodings: tuple[str, ...] = ("utf-8", "cp1251")) -> str:
    """By the byte-order mark if there is one, else by the first of `encodings` that fits."""
    if content.startswith(_ARCHIVES):
        raise KvartalError(f"{name} is a workbook or an archive, not text. Save the table as CSV and import that.")
    encoding = next((encoding for mark, encoding in _MARKS if content.startswith(mark)), None)
    if encoding is None and b"\x00" in content[:200]:
        encoding = "utf-16-be" if content[:200:2].count(0) > content[1:200:2].count(0) else "utf-16-le"
    for attempt in [encoding] if encoding else encodings:
        try:
            return content.decode(attempt)
        except UnicodeDecodeError:
            continue
    raise KvartalError(f"{name} is not text in UTF-8, UTF-16 or windows-1251. Save it as CSV in UTF-8.")


def rows(text: str, separator: str, name: str) -> Iterator[tuple[int, list[str]]]:
    """Each row with the number of the line that it ends on."""
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=separator != "\t")
    try:
        for row in reader:
            yield reader.line_num, row
    except csv.Error as error:
        raise KvartalError(f"{name}, line {reader.line_num}: {error}. Look for a quote left open.") from error


def numbers(cells: pd.Series, separator: str, name: str) -> pd.Series:
    """Read a column, indexed by line, with one decimal mark throughout."""
    text = cells.str.replace("\u2212", "-")
    grouped = text.str.match(rf"[+-]?[0-9]{{1,3}}(?:{_SPACES}[0-9]{{3}})+(?:[.,].*)?$")
    text = text.mask(grouped, text[grouped].str.replace(_SPACES, "", regex=True))
    thousands, decimal = (".", ",") if _has_decimal_comma(text, separator, name) else (",", ".")
    grouped = text.str.fullmatch(rf"[+-]?[1-9][0-9]{{0,2}}(?:{re.escape(thousands)}[0-9]{{3}})+(?:[{decimal}][0-9]*)?")
    text = text.mask(grouped, text[grouped].str.replace(thousands, ""))
    readable = ~text.str.contains(thousands, regex=False) & text.str.replace(decimal, ".").str.fullmatch(_NUMBER)
    values = text.where(readable).str.replace(decimal, ".").astype(float)
    if len(bad := values.index[~np.isfinite(values)]):
        raise KvartalError(
            f'{name}, line {bad[0]}: "{cells[bad[0]][:40]}" is not a number with "{decimal}" as its decimal mark. '
            "Correct the cell, or leave it empty if there is no value."
        )
    return values


def _has_decimal_comma(text: pd.Series, separator: str, name: str) -> bool:
    commas = text[text.str.contains(",", regex=False)]
    points = text[text.str.contains(".", regex=False)]
    sure_commas = commas.str.fullmatch(_DECIMAL_COMMA + _EXPONENT).sum()
    sure_points = points.str.fullmatch(_DECIMAL_POINT + _EXPONENT).sum()
    if sure_commas or sure_points:
        if sure_commas and sure_points:
            line = (commas if sure_commas <= sure_points else points).index[0]
            raise KvartalError(
                f'{name}, line {line}: "{text[line][:40]}" has another decimal mark than the rest. Use one throughout.'
            )
        return bool(sure_commas)
    # A semicolon is the separator where the decimal mark is a comma; elsewhere a point is a point.
    doubtful = pd.concat([commas, points]) if separator == ";" and len(points) and len(commas) else commas
    doubtful = doubtful[doubtful.str.fullmatch(r"[+-]?[0-9]{1,3}[.,][0-9]{3}")]
    if len(doubtful) and (separator != ";" or len(points)):
        raise KvartalError(
            f'{name}, line {doubtful.index[0]}: in "{doubtful.iloc[0]}" the mark may stand for decimals or for '
            "thousands. Write the numbers with a decimal point and no separator of thousands."
        )
    return separator == ";" and len(commas) > 0
