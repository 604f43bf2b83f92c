"""What is said of each kind of event."""

from collections.abc import Mapping, Sequence
from functools import partial

import pandas as pd

from kvartal.alerts.ledger import Ledger, Message
from kvartal.quality.messages import HELD_REMEDY, summarise

# A Telegram message ends at 4,096 characters.
_MOST_LINES = 15

_DATA = {
    "held out": ("Values held out of rounds", HELD_REMEDY),
    "revision": ("Large revision, held out of rounds", HELD_REMEDY),
    "stale": ("Stale series", "Run `kvartal fetch`, or import the publisher's newest file. Rounds go on meanwhile."),
    "warning": ("Warnings from the checks", "Compare with the publisher, and import a whole file. Rounds go on."),
}


def tell_findings(ledger: Ledger, held_out: pd.DataFrame, warnings: pd.DataFrame) -> None:
    found = {
        "held out": held_out[held_out["rule"] != "revision"],
        "revision": held_out[held_out["rule"] == "revision"],
        "stale": warnings[warnings["rule"] == "stale"],
        "warning": warnings[warnings["rule"] != "stale"],
    }
    ended: dict[str, str] = {}
    for topic, rows in found.items():
        rows = rows.set_axis([_key(row) for row in rows.itertuples()])
        ended |= ledger.track(topic, rows["message"].to_dict(), partial(_about_data, rows, *_DATA[topic]))
    # A wrong value that another wrong one has replaced is not mended.
    still = tuple(f"{row.series} {row.region} {row.period} " for row in held_out.itertuples())
    if lines := [text for key, text in ended.items() if not key.startswith(still)]:
        ledger.say(Message("Recovered: data", _body(lines, "These findings no longer stand. Nothing to do.")))


def _key(row: "pd.Series") -> str:
    """A series that gains a period and is still behind is stale as before; another import's value is a new fault."""
    if row.rule in ("stale", "region"):
        return f"{row.series} {row.region} {row.rule}"
    place = f"{row.series} {row.region} {row.period}"
    return f"{place} {row.import_id}" if row.blocking else f"{row.rule} {place}"


def _about_data(rows: pd.DataFrame, title: str, remedy: str, new: Sequence[str]) -> Message:
    rows = rows[rows.index.isin(new)]
    return Message(title, _body(summarise(rows, each=3 if rows["series"].nunique() < 6 else 1), remedy))


def tell_downloads(ledger: Ledger, causes: Mapping[str, str | None], accounts: Mapping[str, str]) -> None:
    """For each route that was tried, the cause of its failure, if any, and the whole account."""
    faults = {key: route for key, route in ledger.told("download").items() if route not in causes}
    faults |= {f"{route}: {cause}": route for route, cause in causes.items() if cause}

    def opened(new: Sequence[str]) -> Message:
        return Message("Downloads failed", _body([accounts[faults[key]] for key in new], "Stored data are untouched."))

    if ended := [route for route in ledger.track("download", faults, opened).values() if not causes[route]]:
        ledger.say(Message("Recovered: downloads", _body(ended, "These work again. Nothing to do.")))


def tell_run(ledger: Ledger, what: str, error: str | None) -> None:
    """`what` names the kind of run. `error` is None if it succeeded."""
    message = Message(f"Failed: {what}", f"{error}\nNothing stored is lost. Mend the cause, and run it again.")
    if ledger.track(f"run: {what}", {error: error} if error else {}, lambda _: message) and not error:
        ledger.say(Message(f"Recovered: {what}", "It has now succeeded. Nothing to do."))


def tell_waiting(ledger: Ledger, quarter: str, reason: str) -> None:
    """Once a round. The round's own message tells that the wait is over."""
    ledger.track("waiting", {quarter: reason}, lambda _: Message(f"The round of {quarter} is waiting", reason))


def _body(lines: Sequence[str], ending: str) -> str:
    more = len(lines) - _MOST_LINES
    rest = [f"And {more:,} more; the command line has them all."] if more > 0 else []
    return "\n".join([*lines[:_MOST_LINES], *rest, ending])
