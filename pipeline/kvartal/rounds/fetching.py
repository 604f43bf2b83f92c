"""Fetching: each publisher's routes into the warehouse. One's failure stops no other, and touches nothing stored."""

import logging
import queue
import threading
from collections.abc import Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, field, replace
from datetime import date

import pandas as pd

from kvartal.alerts.ledger import alert
from kvartal.alerts.topics import tell_downloads
from kvartal.errors import KvartalError
from kvartal.home import Home
from kvartal.publishers.editions import check_promise, judge_edition, overdue, rows_of
from kvartal.publishers.faults import Cause, Fault
from kvartal.publishers.recognition import read_published
from kvartal.publishers.registry import FETCHED, find_publishers
from kvartal.publishers.routes import Download, Publisher, Route, Stored
from kvartal.publishers.site import Site
from kvartal.publishers.validators import Validators
from kvartal.settings import PublisherSettings
from kvartal.warehouse.catalogue import last_periods
from kvartal.warehouse.database import has_warehouse, open_warehouse, require_warehouse
from kvartal.warehouse.imports import Imported, Table, import_tables
from kvartal.warehouse.snapshots import Snapshot

log = logging.getLogger(__name__)

NO_NETWORK = (
    "No publisher could be reached. Check the network or the proxy; or download the files elsewhere and bring them in "
    "with `kvartal import FILE`; or try a simulated economy with `kvartal round --sample`."
)
# After one of these, the publisher's other routes would only fail in the same way.
_WHOLE_SITE = (Cause.UNREACHABLE, Cause.CERTIFICATE, Cause.RATE_LIMITED)


@dataclass
class Outcome:
    """What came of one route."""

    publisher: Publisher
    route: Route
    imports: list[Imported] = field(default_factory=list)
    fault: Fault | None = None
    late: list[str] = field(default_factory=list)

    @property
    def title(self) -> str:
        return f"{self.publisher.name}, {self.route.title}"

    def __str__(self) -> str:
        added, revised = (sum(getattr(each, count) for each in self.imports) for count in ("added", "revised"))
        stored = f"{added:,} added, {revised:,} revised" if added or revised else "nothing new"
        if self.fault:
            return (
                f"{self.title}: FAILED, {self.fault} {f'Stored meanwhile: {stored}. ' if added or revised else ''}"
                f"Open {self.publisher.base_url}{self.route.page}, save the file, and run `kvartal import FILE`."
            )
        late = f"; warning, stale or stopped at the publisher: {', '.join(self.late)}" if self.late else ""
        return f"{self.title}: {stored}{late}"


def fetch(home: Home, names: Sequence[str] = ()) -> Iterator[Outcome]:
    """Each route's outcome as it ends. Publishers are asked at the same time, each at its own pace."""
    settings = home.settings().publishers
    find_publishers(settings, "kvartal.toml, [publishers]: ")
    settings = {name.lower(): own for name, own in settings.items()}
    validators = Validators(home.cache / "requests", home.data / "snapshots")
    sites = []
    for publisher in find_publishers(names or FETCHED):
        own = settings.get(publisher.name, PublisherSettings())
        bundle = own.ca_bundle and home.root / own.ca_bundle.expanduser()
        sites.append(Site(publisher, own.model_copy(update={"ca_bundle": bundle}), validators))
    log.info("Fetching from %s", ", ".join(site.publisher.name for site in sites))

    store, results = _Store(home), queue.SimpleQueue[Outcome | Exception | None]()
    for site in sites:
        # A daemon, so that Ctrl-C does not wait for a slow site.
        threading.Thread(target=_visit, args=(site, store, results), daemon=True).start()
    outcomes = []
    for _ in sites:
        while (result := results.get()) is not None:
            if isinstance(result, Exception):
                raise result
            outcomes.append(result)
            yield result
    if has_warehouse(home.data) or not nothing_answered(outcomes):
        causes = {each.title: each.fault.cause if each.fault else None for each in outcomes}
        alert(home.root, lambda ledger: tell_downloads(ledger, causes, {each.title: str(each) for each in outcomes}))


def fetch_for_round(home: Home, names: Sequence[str]) -> list[Outcome]:
    """A round goes on with the last good data, and stops here only if there are none at all."""
    outcomes = []
    for outcome in fetch(home, names):
        log.log(logging.WARNING if outcome.fault else logging.INFO, "%s", outcome)
        outcomes.append(outcome)
    if nothing_answered(outcomes):
        if not has_warehouse(home.data):
            raise KvartalError(NO_NETWORK)
        log.warning("%s", NO_NETWORK)
    require_warehouse(home.data)
    return outcomes


def nothing_answered(outcomes: Sequence[Outcome]) -> bool:
    return all(outcome.fault and outcome.fault.cause == Cause.UNREACHABLE for outcome in outcomes)


class _Store:
    """The warehouse, open only while one thread reads or writes it, and never during a download."""

    def __init__(self, home: Home) -> None:
        self._folder, self._lock = home.data, threading.Lock()
        self.stored: Stored = {}
        if has_warehouse(home.data):
            with open_warehouse(home.data) as warehouse:
                self.stored = last_periods(warehouse)

    def add(self, tables: Sequence[Table]) -> list[Imported]:
        with self._lock, open_warehouse(self._folder, create=True) as warehouse:
            return import_tables(warehouse, tables)


def _visit(site: Site, store: _Store, results: "queue.SimpleQueue[Outcome | Exception | None]") -> None:
    down: Fault | None = None
    try:
        with closing(site):
            for route in site.publisher.routes:
                outcome = Outcome(site.publisher, route, fault=down)
                if not down:
                    _follow(site, store, outcome)
                    down = outcome.fault if outcome.fault and outcome.fault.cause in _WHOLE_SITE else None
                results.put(outcome)
    except Exception as error:  # trouble with the warehouse itself, which the caller must see
        results.put(error)
    finally:
        results.put(None)


def _follow(site: Site, store: _Store, outcome: Outcome) -> None:
    route, tables = outcome.route, []
    lasts = dict(store.stored)
    try:
        for table in _tables(site, route, store.stored):
            for key, period in table.rows.groupby(["series", "region"])["period"].max().map(pd.Period).items():
                lasts[key] = max(period, lasts.get(key, period))
            if route.piecewise:
                outcome.imports += store.add([table])
            else:
                tables.append(table)
        if not route.piecewise:
            if not tables:
                raise Fault(Cause.EMPTY, "there was nothing to download.")
            verdict = judge_edition(route, pd.concat([table.rows for table in tables], ignore_index=True), store.stored)
            outcome.imports, outcome.fault = store.add(_without(verdict.behind, tables)), verdict.fault
    except Fault as fault:
        outcome.fault = fault
    outcome.late = overdue(route, lasts, date.today())


def _tables(site: Site, route: Route, stored: Stored) -> Iterator[Table]:
    """Whatever else goes wrong between a reply and its numbers means that the reply is not as we know it."""
    try:
        for download in route.download(site, stored):
            yield _table(download, site.publisher)
    except Fault:
        raise
    except KvartalError as error:
        raise Fault(Cause.LAYOUT, str(error)) from error
    except Exception as error:
        log.debug("The reply broke its reader", exc_info=True)
        raise Fault(Cause.LAYOUT, f"the reply broke its reader ({type(error).__name__}: {error}).") from error


def _table(download: Download, publisher: Publisher) -> Table:
    source = download.source
    rows = read_published(source, publisher.layouts)
    if rows is None:
        raise Fault(Cause.LAYOUT, f"{source.name} is like no file that we know from {publisher.title}.")
    if rows.empty:
        raise Fault(Cause.EMPTY, f"{source.name} has no values.")
    check_promise(download, rows)
    return Table(Snapshot(source.name, source.content), rows, "current")


def _without(entries: Sequence[str], tables: Sequence[Table]) -> Sequence[Table]:
    if not entries:
        return tables
    skipped = [pd.concat([rows_of(entry, table.rows) for entry in entries], axis=1).any(axis=1) for table in tables]
    return [replace(table, skipped=rows) for table, rows in zip(tables, skipped, strict=True) if not rows.all()]
