"""Where the articles on Urals are: their addresses vary, so they are picked from the section's list by title."""

from collections.abc import Iterator

import pandas as pd

from kvartal.publishers.backlog import oldest_first
from kvartal.publishers.economy.urals import LAYOUT, month_in_title
from kvartal.publishers.faults import Cause, Fault
from kvartal.publishers.routes import Download, Route, Stored
from kvartal.publishers.site import Site

_SECTION = "/material/departments/d12/konyunktura_mirovyh_tovarnyh_rynkov/"
_MOST_PAGES = 100


def _articles(site: Site, last: pd.Period | None) -> dict[pd.Period, str]:
    """The list runs from the newest, and is read back to `last`. Of two articles on a month, the later stands."""
    articles: dict[pd.Period, str] = {}
    seen: set[str] = set()
    for number in range(1, _MOST_PAGES + 1):
        try:
            page = site.page(f"{_SECTION}materials.html", {"page": str(number)})
        except Fault as fault:
            # Past its end the list answers with a blank body.
            if number > 1 and fault.cause in (Cause.EMPTY, Cause.MOVED):
                return articles
            raise
        links = [(str(anchor["href"]), anchor.get_text(" ")) for anchor in page.html.find_all("a", href=True)]
        for link, title in links:
            if month := month_in_title(title):
                articles.setdefault(pd.Period(month), site.url(link, page))
        if seen.issuperset(link for link, _ in links) or (last and any(month <= last for month in articles)):
            return articles
        seen.update(link for link, _ in links)
    raise Fault(Cause.LAYOUT, f"the list at {site.url(_SECTION)} has no end after {_MOST_PAGES} pages.")


def _urals(site: Site, stored: Stored) -> Iterator[Download]:
    last = stored.get(("urals_price", "RU"))
    if not (articles := _articles(site, last)):
        raise Fault(Cause.LAYOUT, f"{site.url(_SECTION)} lists no article on the month's price of Urals.")
    wanted = {month: link for month, link in articles.items() if last is None or month > last}
    yield from oldest_first(wanted, site.page, [LAYOUT])


ROUTES = (
    Route(
        "Urals",
        _SECTION,
        ("urals_price",),
        _urals,
        history="From 2018, an article a month. Brent's changes stand in for earlier months, "
        "unless you import Urals for them as a table of your own.",
        piecewise=True,
    ),
)
