"""Where the Treasury's packages are: one archive a month, on cards listed by year."""

import re
from collections.abc import Iterator
from datetime import date
from statistics import median_low

import pandas as pd

from kvartal.publishers.backlog import oldest_first
from kvartal.publishers.cells import label, month_number
from kvartal.publishers.faults import Cause, Fault
from kvartal.publishers.routes import Download, Route, Stored
from kvartal.publishers.site import Site
from kvartal.publishers.source import Source
from kvartal.publishers.treasury.reports import NATIONAL, REGIONAL

_REGIONS = "/ispolnenie-byudzhetov/konsolidirovannye-byudzhety-subektov-rossijskoj-federacii/"
_RUSSIA = "/ispolnenie-byudzhetov/konsolidirovannyj-byudzhet-rf-i-byudzhetov-gosudarstvennyh-vnebyudzhetnyh-fondov/"
_MONTHLY = "48"
_MOST_PAGES = 10
# Earlier regional reports are web pages, not workbooks.
_FIRST_MONTH = pd.Period("2012-01")
# Only the present layout of form 0507021 is known.
_FIRST_NATIONAL_MONTH = pd.Period("2024-01")
# A package takes up to 90 MB and the models read only the ends of quarters, so the far past is not fetched by month.
_RECENT_MONTHS = 12
# Fewer regions than this in the warehouse came from single reports, not from a package.
_LEAST_REGIONS = 10


def _cards(page: Source, site: Site) -> dict[pd.Period, str]:
    """By the last month covered: "на 1 июня" is May."""
    cards: dict[pd.Period, str] = {}
    for anchor in page.html.find_all("a", href=re.compile(r"\.(?:zip|xlsx?)(?:[#?].*)?\s*$", re.IGNORECASE)):
        title = re.search(r"\bна 0?1 ([а-я]+) (20\d\d)", label(anchor.get_text(" ")))
        if title and (month := month_number(title[1])):
            cards.setdefault(pd.Period(f"{title[2]}-{month:02d}") - 1, site.url(str(anchor["href"]), page))
    return cards


def _packages(site: Site, section: str, last: pd.Period) -> dict[pd.Period, str]:
    """Those after `last`. The year of `last` is always read, to tell a changed page from one with nothing new."""
    packages: dict[pd.Period, str] = {}
    for year in range(last.year, date.today().year + 1):
        listed: dict[pd.Period, str] = {}
        for number in range(1, _MOST_PAGES + 1):
            page = site.page(section, {"filter_type": _MONTHLY, "filter_year": str(year), "page": str(number)})
            cards = _cards(page, site)
            if cards.keys() <= listed.keys():
                break
            listed = cards | listed
        packages |= listed
    if not packages:
        raise Fault(Cause.LAYOUT, f"{site.url(section)} lists no monthly report since {last.year}.")
    return {month: link for month, link in packages.items() if month > last}


def _regions(site: Site, stored: Stored) -> Iterator[Download]:
    lasts = [last for (series, _), last in stored.items() if series == "budget_revenue_cum"]
    packages = _packages(site, _REGIONS, median_low(lasts) if len(lasts) >= _LEAST_REGIONS else _FIRST_MONTH - 1)
    recent = max(packages, default=_FIRST_MONTH) - _RECENT_MONTHS
    wanted = {month: link for month, link in packages.items() if month > recent or month.month % 3 == 0}
    yield from oldest_first(wanted, site.get, [REGIONAL])


def _russia(site: Site, stored: Stored) -> Iterator[Download]:
    last = stored.get(("cons_budget_revenue_rub_ytd", "RU"), _FIRST_NATIONAL_MONTH - 1)
    yield from oldest_first(_packages(site, _RUSSIA, last), site.get, [NATIONAL])


ROUTES = (
    Route(
        "budgets by region",
        _REGIONS,
        ("budget_revenue_cum", "budget_expenditure_cum", "budget_transfers_cum"),
        _regions,
        history="From 2012: the end of each quarter, and each of the last twelve months. The first fetch takes about "
        "70 archives of up to 90 MB; later ones take only what follows the last month stored. Other months can be "
        "imported from the same page. Reports before 2012 are web pages, which kvartal does not read.",
        confirmed="One report, Primorye's for 2024. No archive, no listing, and no earlier layout of the form.",
        piecewise=True,
    ),
    Route(
        "consolidated budget",
        _RUSSIA,
        ("cons_budget_revenue_rub_ytd", "cons_budget_expenditure_rub_ytd"),
        _russia,
        history="From 2024. The Ministry of Finance gives the same totals from 2011.",
        piecewise=True,
    ),
)
