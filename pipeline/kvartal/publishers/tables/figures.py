"""The numbers of a table, read with one decimal mark throughout."""

import re

import numpy as np
import pandas as pd

from kvartal.contracts import contracts
from kvartal.errors import KvartalError
from kvartal.publishers.tables.grids import STORED, quoted
from kvartal.publishers.tables.labels import Place

_SPACES = "[ \u00a0\u202f\u2009'\u2019]"
_EXPONENT = r"(?:[eE][+-]?[0-9]+)?"
_NUMBER = rf"[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+){_EXPONENT}"
_LEADING_GROUP = r"[+-]?[1-9][0-9]{0,2}"
_EITHER_WAY = rf"{_LEADING_GROUP}[.,][0-9]{{3}}"


def read_figures(cells: pd.Series, series: pd.Series, separator: str, place: Place) -> pd.Series:
    """A cell that shows 7.5% is 7.5, as the contracts count percent."""
    percent = cells.str.endswith("%")
    for index, name in series[percent].drop_duplicates().items():
        if name in contracts() and not contracts()[name].unit.startswith(("percent", "index")):
            raise KvartalError(
                f"{place(index)}: {quoted(cells[index])} is a percentage, but {name} is in {contracts()[name].unit}. "
                "Correct the cell or its format."
            )
    text = cells.mask(percent, cells[percent].str.removesuffix("%").str.rstrip())
    stored = text.str.startswith(STORED)
    text = _with_points(text[~stored], separator, place).reindex(text.index).fillna(text[stored].str.slice(1))
    values = text.where(text.str.fullmatch(_NUMBER)).astype(float)
    if len(bad := values.index[~np.isfinite(values)]):
        raise KvartalError(
            f"{place(bad[0])}: {quoted(cells[bad[0]])} is not a number. "
            "Correct the cell, or leave it empty if there is no value."
        )
    return values


def _with_points(cells: pd.Series, separator: str, place: Place) -> pd.Series:
    text = cells.str.replace("^[\u2212\u2013]", "-", regex=True)
    spaced = text.str.fullmatch(rf"{_LEADING_GROUP}(?:{_SPACES}[0-9]{{3}})+(?:[.,][0-9]*)?")
    text = text.mask(spaced, text[spaced].str.replace(_SPACES, "", regex=True))
    doubtful = text[text.str.fullmatch(_EITHER_WAY)]
    sure = text.drop(doubtful.index)
    grouped = {mark: sure[sure.str.fullmatch(_grouped(mark))] for mark in ".,"}
    votes = {mark: sure.index[sure.str.fullmatch(_decimal(mark))].union(grouped[mark].index) for mark in ".,"}
    decimal, other = sorted(".,", key=lambda mark: -len(votes[mark]))
    if len(votes[other]):
        raise KvartalError(
            f"{place(votes[other][0])}: {quoted(cells[votes[other][0]])} has another decimal mark than "
            f"{quoted(cells[votes[decimal][0]])}. Use one throughout."
        )
    # With nothing to go by a point is a point, except among semicolons, which are written where it is not.
    if len(votes[decimal]) or separator != ";":
        doubtful = doubtful[doubtful.str.contains(other, regex=False)]
    if len(doubtful) and grouped[decimal].empty:
        raise KvartalError(
            f"{place(doubtful.index[0])}: in {quoted(doubtful.iloc[0])} the mark may stand for decimals or for "
            "thousands. Use one decimal mark and no mark for thousands; a zero at the end shows that it is decimals."
        )
    thousands = grouped[decimal].index.union(doubtful.index)
    text[thousands] = text[thousands].str.replace(other, "")
    return text.str.replace(decimal, ".")


def _decimal(mark: str) -> str:
    return rf"[+-]?[0-9]*{re.escape(mark)}[0-9]+{_EXPONENT}"


def _grouped(decimal: str) -> str:
    thousands = "," if decimal == "." else r"\."
    return rf"{_LEADING_GROUP}(?:{thousands}[0-9]{{3}})+(?:{re.escape(decimal)}[0-9]*)?"
