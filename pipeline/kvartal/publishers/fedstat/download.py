"""Exports from EMISS, a year at a time: larger ones time out, and each takes a fresh token."""

from collections.abc import Callable, Iterator

import pandas as pd

from kvartal.publishers.cells import label, month_number
from kvartal.publishers.faults import Cause, Fault
from kvartal.publishers.fedstat.form import Form, read_form
from kvartal.publishers.fedstat.parse import CONSUMER_PRICES, ITEMS, ON_DECEMBER, UTILITIES, wanted_territory
from kvartal.publishers.routes import Download, Stored
from kvartal.publishers.site import Site
from kvartal.publishers.source import Source
from kvartal.regions import RUSSIA

PAGE = f"/indicator/{CONSUMER_PRICES}"
FIRST_YEAR = 2009

# From this year Rosstat's regional monitoring gives the other items.
_MONITORING_FROM = 2016
_YEAR, _PERIOD, _TERRITORY, _UNIT, _KIND, _ITEM = "3", "33560", "57831", "30611", "57937", "58273"


def regional_prices(site: Site, stored: Stored) -> Iterator[Download]:
    lasts = [last for (series, region), last in stored.items() if series == ITEMS[UTILITIES] and region != RUSSIA]
    first = (max(lasts) + 1).year if lasts else FIRST_YEAR
    form = read_form(site.page(PAGE))
    years = [year for year in sorted(map(int, _choose(form, _YEAR, "years", str.isdecimal))) if year >= first]
    for year in years:
        try:
            reply = _export(site, form if year == years[0] else read_form(site.page(PAGE)), year)
        except Fault as fault:
            if fault.cause != Cause.EMPTY:
                raise
            # A request that was repeated after a 503 has gone with a spent token.
            reply = _export(site, read_form(site.page(PAGE)), year)
        yield Download(reply, pd.Period(str(year)))


def _export(site: Site, form: Form, year: int) -> Source:
    _choose(form, _ITEM, f'item "{UTILITIES}"', lambda title: label(title) == UTILITIES)
    items = ITEMS.keys() if year < _MONITORING_FROM else {UTILITIES}
    selection = {
        "0": [CONSUMER_PRICES],
        _YEAR: [str(year)],
        _PERIOD: _choose(form, _PERIOD, "months", month_number),
        _UNIT: _choose(form, _UNIT, "percent", lambda title: label(title) == "процент"),
        _TERRITORY: _choose(form, _TERRITORY, "regions", wanted_territory),
        _KIND: _choose(form, _KIND, f'index "{ON_DECEMBER}"', lambda title: label(title) == ON_DECEMBER),
        _ITEM: _choose(form, _ITEM, "items", lambda title: label(title) in items),
    }
    # In any other order the reply is a sound document with no series.
    fields = [
        ("title", "Индексы потребительских цен на товары и услуги"),
        ("struts.token.name", form.token_name),
        (form.token_name, form.token),
        ("id", CONSUMER_PRICES),
        *(("lineObjectIds", dimension) for dimension in (_TERRITORY, _ITEM)),
        *(("columnObjectIds", dimension) for dimension in (_YEAR, _PERIOD, _KIND)),
        *(("selectedFilterIds", f"{dimension}_{value}") for dimension, ids in selection.items() for value in ids),
        *(("filterObjectIds", dimension) for dimension in ("0", _UNIT)),
    ]
    headers = {"Referer": site.url(PAGE), "Origin": site.base_url}
    try:
        reply = site.post("/indicator/downloadData.do?format=sdmx", fields, headers)
    except Fault as fault:
        if fault.cause == Cause.CHALLENGE or (fault.cause == Cause.MOVED and "redirect" in str(fault)):
            raise Fault(Cause.EMPTY, f"EMISS has no data for {year}, or it did not accept the token.") from fault
        raise
    return Source(f"{reply.name} ({year})", reply.content)


def _choose(form: Form, dimension: str, what: str, wanted: Callable[[str], object]) -> list[str]:
    ids = [value for value, title in form.dimensions.get(dimension, {}).items() if wanted(title)]
    if not ids:
        raise Fault(Cause.LAYOUT, f"the page of indicator {CONSUMER_PRICES} offers no {what} in dimension {dimension}.")
    return ids
