"""Reading as of a date."""

from collections.abc import Collection
from datetime import date, timedelta

import pandas as pd

from kvartal.contracts import contracts
from kvartal.periods import last_day
from kvartal.publishers.tidy import KEY
from kvartal.warehouse.database import Warehouse

ORIGIN_DELAY = timedelta(days=90)


def accepted_vintages(
    warehouse: Warehouse, series: Collection[str], regions: Collection[str] | None = None
) -> pd.DataFrame:
    """Every vintage that is not held out, oldest first within each period, with the day its period is `released`."""
    rows = warehouse.query(
        """
        SELECT * EXCLUDE (held_out, import_id) FROM screened
        WHERE NOT held_out AND series IN (SELECT unnest($1)) AND ($2 IS NULL OR region IN (SELECT unnest($2)))
        ORDER BY series, region, period_end, vintage, import_id
        """,
        [list(series), None if regions is None else list(regions)],
    )
    return with_release_days(rows)


def with_release_days(rows: pd.DataFrame) -> pd.DataFrame:
    lags = rows["series"].map({name: contract.lag_days for name, contract in contracts().items()})
    return rows.assign(released=rows["period_end"] + pd.to_timedelta(lags.astype(float).fillna(0), unit="D"))


def as_of(vintages: pd.DataFrame, day: date) -> pd.DataFrame:
    """One value for each period released by `day`: the last vintage up to it, or else the earliest.

    `stand_in` marks the second kind, which makes the result pseudo real time.
    """
    moment = pd.Timestamp(day)
    rows = vintages[vintages["released"] <= moment]
    rows = rows.assign(stand_in=rows["vintage"] > moment)
    rows = rows[~rows["stand_in"] | ~rows.duplicated(KEY)]
    return rows.drop_duplicates(KEY, keep="last").reset_index(drop=True)


def known_at_origin(vintages: pd.DataFrame, origin: pd.Period) -> pd.DataFrame:
    """The backtest's information: periods that end by the origin's last day, as of 90 days after it."""
    end = last_day(origin)
    known = as_of(vintages, end.date() + ORIGIN_DELAY)
    return _up_to(known, end, later=vintages[vintages["period_end"] > end])


def known_on(vintages: pd.DataFrame, day: date) -> pd.DataFrame:
    """A round's information: all that had come out by its day."""
    end = pd.Timestamp(day)
    return _up_to(as_of(vintages, day), end, later=vintages[vintages["period_end"] > end])


def _up_to(known: pd.DataFrame, end: pd.Timestamp, later: pd.DataFrame) -> pd.DataFrame:
    """Cut at `end`, and restate on that day each rate whose table of changes goes on after it.

    Anyone alive on that day knew the rate in force. Only the fact that the table goes on is used, never what it says.
    """
    known = known[known["period_end"] <= end]
    tables = {name for name in later["series"].unique() if name in contracts() and contracts()[name].form == "changes"}
    last = known[known["series"].isin(tables)].drop_duplicates(["series", "region"], keep="last")
    restated = last[last["period_end"] < end].assign(period=f"{end:%Y-%m-%d}", period_end=end)
    return pd.concat([known, restated], ignore_index=True) if len(restated) else known
