"""Small tables for tests, in the shapes that the steps take."""

import io
from datetime import date
from functools import cache

import pandas as pd

from kvartal.contracts import contracts
from kvartal.periods import last_day
from kvartal.prepare.indicators import prepare
from kvartal.prepare.recipes import places_read, series_read
from kvartal.publishers import sample
from kvartal.regions import find_region
from kvartal.warehouse.imports import Table
from kvartal.warehouse.snapshots import Snapshot
from kvartal.warehouse.vintages import as_of, with_release_days

FAR_EAST = find_region("far_east")


def run_of(series, start, values, region="RU"):
    """Consecutive periods from `start`; None leaves one out."""
    freq = contracts()[series].freq if series in contracts() else "M"
    periods = [str(pd.Period(start) + step) for step in range(len(values))]
    rows = pd.DataFrame({"series": series, "region": region, "freq": freq, "period": periods, "value": values})
    return rows.dropna().astype({"value": float})


def dated(series, values, region="RU"):
    return pd.concat(run_of(series, period, [value], region) for period, value in values.items())


def with_ends(rows):
    ends = {period: last_day(period) for period in rows["period"].unique()}
    return rows.assign(period_end=rows["period"].map(ends)).reset_index(drop=True)


def table_of(*runs, kind="table"):
    rows = pd.concat(runs)
    return Table(Snapshot("test.csv", rows.to_csv(index=False).encode()), with_ends(rows), kind)


def vintages_of(*runs, vintage="2026-01-01"):
    rows = with_ends(pd.concat(runs)).assign(vintage=pd.Timestamp(vintage))
    return with_release_days(rows.sort_values(["series", "region", "period_end"], ignore_index=True))


def read_by_rounds(rows, region=FAR_EAST):
    return rows[rows["series"].isin(series_read()) & rows["region"].isin({*places_read(), *region.members})]


def prepared_from(*runs, region=FAR_EAST, day=date(2026, 12, 1)):
    return prepare(as_of(vintages_of(*runs), day), region)


@cache
def _sample():
    return pd.read_csv(io.BytesIO(sample.simulate(FAR_EAST.members)), dtype={"period": str})


def sample_table():
    return _sample().copy()


def essentials(last="2019-06"):
    """The four series that a round needs. They end early, so that its backtest has two origins."""
    rows = sample_table().query("series in ['gdp_real_yoy', 'cpi_headline_mom', 'usd_rub', 'key_rate_changes']")
    ends = rows["period"].map(last_day)
    return rows[(ends < last_day(last)) | ((ends == last_day(last)) & (rows["freq"] != "Q"))]
