"""What the stand-ins for the Bank, the Treasury and the ministries share, and their tests."""

import pandas as pd
import pytest

from kvartal.errors import KvartalError
from kvartal.publishers.recognition import read_published
from kvartal.publishers.registry import LAYOUTS
from kvartal.publishers.source import Source
from kvartal.publishers.stored import Stored

MONTHS = "январь февраль март апрель май июнь июль август сентябрь октябрь ноябрь декабрь".split()  # noqa: SIM905
EVERY_REGION = ["RU", *(f"R{number}" for number in range(85))]
OF_MONTHS = [name + "а" if name.endswith("т") else name[:-1] + "я" for name in MONTHS]


def values_of(table, series, region="RU", freq="M"):
    rows = table[(table["series"] == series) & (table["region"] == region)]
    return pd.Series(rows["value"].to_numpy(), pd.PeriodIndex(rows["period"], freq=freq)).sort_index()


def first_day(month):
    return month.start_time.date()


def page(body, title="Страница"):
    return f'<!DOCTYPE html><html><head><meta charset="utf-8"><title>{title}</title></head><body>{body}</body></html>'


def shifted(grid, down, right):
    """The table as another edition might place it."""
    return [["Официальная публикация"]] * down + [[None] * right + list(row) for row in grid]


def as_dict(table):
    return dict(zip(zip(table["series"], table["region"], table["period"], strict=True), table["value"], strict=True))


def read(content):
    """By series, region and period, through every publisher's layouts. None if none recognises the file."""
    table = read_published(Source("file", content.encode() if isinstance(content, str) else content), LAYOUTS)
    return None if table is None else as_dict(table)


def refusal(content):
    with pytest.raises(KvartalError) as caught:
        read(content)
    return str(caught.value)


def route_of(publisher, title):
    return next(route for route in publisher.routes if route.title == title)


def holding(series, first, last, regions=("RU",), addresses=()):
    """A warehouse with these months of one series or several."""
    months = [str(month) for month in pd.period_range(first, last, freq="M")]
    return Stored({name: dict.fromkeys(regions, months) for name in series.split()}, frozenset(addresses))


def follow(server, publisher, title, stored=None):
    """The months that a piecewise route gives, and the fault that it ends with."""
    site, months = server.site(publisher), []
    try:
        months.extend(
            str(download.promised) for download in route_of(publisher, title).download(site, stored or Stored())
        )
    except KvartalError as fault:
        return months, str(fault)
    finally:
        site.close()
    return months, None
