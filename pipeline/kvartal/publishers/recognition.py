"""From a publisher's file or archive to observations, by the layout that recognises it."""

import logging
import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

import numpy as np
import pandas as pd

from kvartal.contracts import contracts
from kvartal.errors import KvartalError
from kvartal.periods import last_day
from kvartal.publishers.faults import Cause, Fault, NoContract
from kvartal.publishers.routes import Layout, Publisher, Row
from kvartal.publishers.source import Source
from kvartal.publishers.tidy import KEY, without_repeats

log = logging.getLogger(__name__)


def layout_of(source: Source, layouts: Sequence[Layout]) -> Layout | None:
    return next((layout for layout in layouts if layout.recognises(source)), None)


def read_published(source: Source, layouts: Sequence[Layout]) -> pd.DataFrame | None:
    """All that the file says, or the files in it if it is an archive. None if no layout recognises any of it."""
    found = []
    for member in source.unpacked():
        try:
            if layout := layout_of(member, layouts):
                found.append(observations(layout.parse(member), member.name))
        except NoContract as error:
            if member is source:
                raise
            log.debug("Passed over: %s", error)
    return newest_editions(found, source.name) if found else None


def read_reply(source: Source, publisher: Publisher) -> pd.DataFrame:
    """The same for what was fetched, where nothing to read is a fault."""
    with expecting_known_layout():
        rows = read_published(source, publisher.layouts)
    if rows is None:
        raise Fault(Cause.LAYOUT, f"{source.name} is like no file that we know from {publisher.title}.")
    if rows.empty:
        raise Fault(Cause.EMPTY, f"{source.name} has no values.")
    return rows


@contextmanager
def expecting_known_layout() -> Iterator[None]:
    """Whatever else goes wrong between a reply and its numbers means that the reply is not as we know it."""
    try:
        yield
    except Fault:
        raise
    except KvartalError as error:
        raise Fault(Cause.LAYOUT, str(error)) from error
    except Exception as error:
        if isinstance(error, OSError) and error.errno:  # our own disk, and not the reply
            raise
        log.debug("The reply broke its reader", exc_info=True)
        raise Fault(Cause.LAYOUT, f"the reply broke its reader ({type(error).__name__}: {error}).") from error


def newest_editions(tables: Sequence[pd.DataFrame], name: str) -> pd.DataFrame:
    """One table from an archive's. Where two have a value, the one whose series reaches further gives it."""
    if len(tables) == 1:
        return tables[0]
    rows = pd.concat(tables, ignore_index=True)
    member = np.repeat(np.arange(len(tables)), [len(table) for table in tables])
    reach = rows.groupby([member, "series", "region"])["period_end"].transform("max")
    rows = rows[reach == reach.groupby([rows[column] for column in KEY]).transform("max")]
    # Workbooks of one edition differ in the last digits of the same figure.
    first = rows.groupby(KEY)["value"].transform("first")
    same = (rows["value"] - first).abs() <= 1e-11 * first.abs()
    return without_repeats(rows.assign(value=first.where(same, rows["value"])), name)


def observations(rows: Iterable[Row], name: str) -> pd.DataFrame:
    """A parser's rows as a tidy table with `period_end`. An archive has hundreds of small ones, so it is built once."""
    listed = list(rows)
    if bad := next((row for row in listed if not math.isfinite(row[3])), None):
        raise KvartalError(f"{name}: {', '.join(bad[:3])} is not a finite number. Download the file again.")
    series, regions, periods, values = zip(*listed, strict=True) if listed else ((), (), (), ())
    freqs = {each: contracts()[each].freq for each in set(series)}
    ends = {each: last_day(each).to_datetime64() for each in set(periods)}
    table = pd.DataFrame(
        {
            "series": pd.array(series, dtype="str"),
            "region": pd.array(regions, dtype="str"),
            "period": pd.array(periods, dtype="str"),
            "value": np.array(values, dtype=float),
            "freq": pd.array([freqs[each] for each in series], dtype="str"),
            "period_end": np.array([ends[each] for each in periods], dtype="datetime64[us]"),
        },
        copy=False,
    )
    return table if len({row[:3] for row in listed}) == len(listed) else without_repeats(table, name)
