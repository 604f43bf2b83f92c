"""Tidy tables: the columns series, region, freq, period and value, as CSV."""

import re
from collections.abc import Callable
from datetime import date
from itertools import islice

import pandas as pd

from kvartal.errors import KvartalError
from kvartal.periods import last_day
from kvartal.publishers.text import NO_VALUE, SEPARATORS, decode, numbers, rows

COLUMNS = ["series", "region", "freq", "period", "value"]
KEY = ["series", "region", "period"]
YEARS = range(1900, 2101)

_HEADER_WITHIN = 30
_EXAMPLES = {"D": "2024-03-15", "M": "2024-03", "Q": "2024Q1", "A": "2024"}
_MIDNIGHT = r"(?:[ T]0?0:00(?::00)?)?"
_DAYS = [
    rf"(?P<y>\d{{4}})-(?P<m>\d\d)-(?P<d>\d\d){_MIDNIGHT}",
    rf"(?P<d>\d\d?)\.(?P<m>\d\d)\.(?P<y>\d{{4}}){_MIDNIGHT}",
]
_NAMES = {"series": r"[a-z0-9_][a-z0-9_.-]{0,99}", "region": r"[A-Z0-9][A-Z0-9_-]{0,39}"}


def read_tidy(content: bytes, name: str) -> pd.DataFrame:
    """The table's observations, with `period_end`. Rows with no value are left out; any fault refuses the file."""
    cells, separator = _cells(decode(content, name), name)
    cells = cells[~cells["value"].str.lower().isin(NO_VALUE)]
    if cells.empty:
        raise KvartalError(f"{name} has a header and no values. Check that it is the file you meant.")
    table = cells.assign(
        series=cells["series"].str.lower(), region=cells["region"].str.upper(), freq=cells["freq"].str.upper()
    )
    for column, pattern in _NAMES.items():
        if len(bad := table.index[~table[column].str.fullmatch(pattern)]):
            raise KvartalError(
                f'{name}, line {bad[0]}: "{cells.at[bad[0], column][:60]}" cannot be the name of a {column}. '
                "Use Latin letters, digits, _ and -, as in cpi_mom_pct and RU-PRI."
            )
    table = _with_periods(table, name).assign(value=numbers(cells["value"], separator, name))
    return without_repeats(table, name)


def _cells(text: str, name: str) -> tuple[pd.DataFrame, str]:
    separator, header_line, header = _header(text, name)
    places = [header.index(column) for column in COLUMNS]
    width = max(i for i, title in enumerate(header) if title) + 1
    lines, kept = [], []
    for line, row in rows(text, separator, name):
        if line <= header_line or not "".join(row).strip():
            continue
        if len(row) < width or "".join(row[width:]).strip():
            raise KvartalError(
                f"{name}, line {line}: {len(row)} cells under a header of {width}. Mend or delete the line; "
                "a decimal comma needs quotes, or semicolons between the cells."
            )
        lines.append(line)
        kept.append(row)
    columns = {column: [row[place].strip() for row in kept] for column, place in zip(COLUMNS, places, strict=True)}
    return pd.DataFrame(columns, index=lines, dtype="str"), separator


def _header(text: str, name: str) -> tuple[str, int, list[str]]:
    nearest: set[str] = set()
    for separator in SEPARATORS:
        for line, row in islice(rows(text[:100_000], separator, name), _HEADER_WITHIN):
            titles = [cell.strip().lower() for cell in row]
            nearest = max(nearest, set(COLUMNS) & set(titles), key=len)
            if len(nearest) == len(COLUMNS):
                if twice := [column for column in COLUMNS if titles.count(column) > 1]:
                    raise KvartalError(f"{name}, line {line}: the column {twice[0]} comes twice. Keep one.")
                return separator, line, titles
    raise KvartalError(
        f"{name} is not a tidy table: no header with {', '.join(c for c in COLUMNS if c not in nearest)} "
        f"in its first {_HEADER_WITHIN} lines. The columns must be {','.join(COLUMNS)}."
    )


def _with_periods(table: pd.DataFrame, name: str) -> pd.DataFrame:
    written = table["freq"] + " " + table["period"]
    periods, ends = {}, {}
    for line, freq, text in table.loc[~written.duplicated(), ["freq", "period"]].itertuples():
        if freq not in _EXAMPLES:
            raise KvartalError(f'{name}, line {line}: "{freq[:20]}" is not a frequency. Use D, M, Q or A.')
        period = _period(freq, text)
        if period is None:
            raise KvartalError(
                f'{name}, line {line}: "{text[:40]}" is not a period of frequency {freq} '
                f"in the years {YEARS[0]}–{YEARS[-1]}. Write it like {_EXAMPLES[freq]}."
            )
        periods[f"{freq} {text}"] = period
        ends[f"{freq} {text}"] = pd.Timestamp(period) if freq == "D" else last_day(period)
    return table.assign(period=written.map(periods), period_end=written.map(ends))


def _period(freq: str, text: str) -> str | None:
    period = None
    if day := next(filter(None, (re.fullmatch(pattern, text, re.ASCII) for pattern in _DAYS)), None):
        try:
            full = date(int(day["y"]), int(day["m"]), int(day["d"]))
        except ValueError:
            return None
        # A spreadsheet turns 2024-03 into the first of March. Any other day under M, Q or A would be a guess.
        period = full.isoformat() if freq == "D" else f"{full:%Y-%m}" if freq == "M" and full.day == 1 else None
    elif freq == "Q" and (quarter := re.fullmatch(r"(\d{4})[- ]?[Qq]([1-4])", text, re.ASCII)):
        period = f"{quarter[1]}Q{quarter[2]}"
    elif re.fullmatch({"M": r"\d{4}-(0[1-9]|1[0-2])", "A": r"\d{4}"}.get(freq, "(?!)"), text, re.ASCII):
        period = text
    return period if period and period[:4].isdigit() and int(period[:4]) in YEARS else None


def without_repeats(table: pd.DataFrame, name: str, place: Callable[[pd.Series], str] | None = None) -> pd.DataFrame:
    """One row for each key, or an error if a key has two values. `place` says where a row stands in the file."""
    if table.duplicated(KEY).any():
        table = table.drop_duplicates([*KEY, "value"])
        if len(clashes := table[table.duplicated(KEY, keep=False)].sort_values(KEY, kind="stable")):
            first, second = clashes.iloc[0], clashes.iloc[1]
            here, there = (f" ({place(row).removeprefix(f'{name}, ')})" if place else "" for row in (first, second))
            raise KvartalError(
                f"{name} gives {', '.join(first[KEY])} twice, as {first.value:.15g}{here} and {second.value:.15g}"
                f"{there}. Keep the right one; if these are two editions, import them one after the other."
            )
    return table.reset_index(drop=True)
