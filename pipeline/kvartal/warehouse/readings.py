"""Which of a snapshot's rows an import stored, put briefly enough for the journal, and back."""

import hashlib
from collections.abc import Sequence
from datetime import date

import pandas as pd

from kvartal.publishers.tidy import KEY
from kvartal.warehouse.journal import Run

COLUMNS = [*KEY, "freq", "period_end", "value", "vintage"]


def runs_of(read: pd.DataFrame, stored: pd.DataFrame, day: date) -> tuple[Run, ...] | None:
    """`stored` is a part of `read`, with vintages. None if it is the whole, all of `day`."""
    if len(stored) == len(read) and (stored["vintage"] == pd.Timestamp(day)).all():
        return None
    rows = read[KEY].merge(stored[[*KEY, "vintage"]], how="left").sort_values(KEY)
    marks = rows[["series", "region", "vintage"]]
    run = (marks != marks.shift()).any(axis=1).cumsum()[rows["vintage"].notna()]
    ends = rows.loc[run.index].groupby(run)
    return tuple(
        (first.series, first.region, first.period, last, first.vintage.date())
        for first, last in zip(ends.first().itertuples(), ends["period"].last(), strict=True)
    )


def select(read: pd.DataFrame, runs: Sequence[Run] | None, day: date) -> pd.DataFrame:
    if runs is None:
        return read.assign(vintage=pd.Timestamp(day))[COLUMNS]
    rows = read.merge(pd.DataFrame(runs, columns=["series", "region", "first", "last", "vintage"]))
    rows = rows[(rows["first"] <= rows["period"]) & (rows["period"] <= rows["last"])]
    return rows.assign(vintage=pd.to_datetime(rows["vintage"]))[COLUMNS]


def checksum(stored: pd.DataFrame) -> str:
    """Of the values in the order of their keys, as little-endian doubles."""
    return hashlib.sha256(stored.sort_values(KEY)["value"].to_numpy("<f8").tobytes()).hexdigest()
