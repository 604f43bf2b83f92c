"""Whether what a route brought is the current edition. A superseded file goes on answering as if it were."""

from dataclasses import dataclass
from datetime import date

import pandas as pd

from kvartal.contracts import contracts
from kvartal.publishers.faults import Cause, Fault
from kvartal.publishers.routes import Download, Route, Stored


@dataclass(frozen=True)
class Verdict:
    """`behind` are the entries of the route's series that must not be stored; the rest may be, despite a `fault`."""

    behind: tuple[str, ...] = ()
    fault: Fault | None = None


def check_promise(download: Download, table: pd.DataFrame) -> None:
    if download.promised is not None and table["period_end"].max() < download.promised.start_time:
        last = table.at[table["period_end"].idxmax(), "period"]
        raise Fault(
            Cause.STALE_FILE, f"{download.source.name} is named for {download.promised}, but its data end in {last}."
        )


def rows_of(entry: str, table: pd.DataFrame) -> pd.Series:
    """Which rows belong to one entry of a route's series: a name, or REGION/name."""
    region, _, series = entry.rpartition("/")
    return (table["series"] == series) & ((table["region"] == region) if region else True)


def judge_edition(route: Route, table: pd.DataFrame, stored: Stored) -> Verdict:
    """Raise for an older edition. A series that is missing, or has shrunk while others grew, has stopped."""
    missing, behind, ahead = [], {}, False
    for entry in route.series:
        rows = table[rows_of(entry, table)]
        if rows.empty:
            missing.append(entry)
            continue
        last, series = pd.Period(rows["period"].max()), rows["series"].iloc[0]
        before = [stored[key] for key in ((series, region) for region in rows["region"].unique()) if key in stored]
        if before and last < max(before):
            behind[entry] = f"{entry} ends in {last}, and the warehouse has it to {max(before)}"
        ahead |= not before or last > max(before)
    if behind and not ahead:
        raise Fault(Cause.OLDER_EDITION, f"{next(iter(behind.values()))}. It may be a stale file under an old name.")
    troubles = [*behind.values(), *([f"the reply has no {', '.join(missing)}"] if missing else [])]
    return Verdict(tuple(behind), Fault(Cause.STOPPED, f"{'; '.join(troubles)}.") if troubles else None)


def overdue(route: Route, stored: Stored, day: date) -> list[str]:
    """The route's series whose next value is well past due, although the publisher answered."""
    late = []
    for entry in route.series:
        region, _, series = entry.rpartition("/")
        contract = contracts()[series]
        lasts = [last for (name, place), last in stored.items() if name == series and region in ("", place)]
        if lasts and not contract.discontinued:
            waited = (day - (max(lasts) + 1).end_time.date()).days - contract.lag_days
            late += [f"{entry} ends in {max(lasts)}"] if waited > contract.grace_days else []
    return late
