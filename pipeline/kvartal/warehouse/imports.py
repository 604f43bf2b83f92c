"""Bringing tables into the warehouse: all or nothing, and nothing twice."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, date, datetime

import pandas as pd

from kvartal.contracts import contracts
from kvartal.errors import KvartalError
from kvartal.publishers.tidy import KEY
from kvartal.warehouse.database import Warehouse
from kvartal.warehouse.snapshots import Snapshot, store_snapshot

# Fewer rows than this are a correction, not an edition of the series.
_EDITION_ROWS = 8


@dataclass(frozen=True)
class Imported:
    """What one file changed. `id` is None if it had been imported before."""

    address: str
    id: int | None
    added: int = 0
    revised: int = 0
    unchanged: int = 0
    older_editions: tuple[str, ...] = ()
    without_contract: tuple[str, ...] = ()


def import_tables(
    warehouse: Warehouse, tables: Sequence[tuple[Snapshot, pd.DataFrame]], vintage: date | None = None
) -> list[Imported]:
    if vintage and vintage > date.today():
        raise KvartalError(f"The vintage {vintage} is in the future. Give the day on which the data were published.")
    with warehouse.transaction():
        results = [_import(warehouse, snapshot, table, vintage) for snapshot, table in tables]
        # Last, so that a refused import leaves no snapshot, and a committed one never lacks its own.
        for (snapshot, _), result in zip(tables, results, strict=True):
            if result.id is not None:
                store_snapshot(warehouse.folder / "snapshots", snapshot, datetime.now(UTC), vintage)
    return results


def _import(warehouse: Warehouse, snapshot: Snapshot, table: pd.DataFrame, vintage: date | None) -> Imported:
    names = list(table["series"].unique())
    stored = warehouse.query("SELECT * FROM latest WHERE series IN (SELECT unnest(?))", [names])
    day = vintage or date.today()
    rows = table.merge(stored[[*KEY, "value", "held_out"]], on=KEY, how="left", suffixes=("", "_stored"))
    rows["vintage"] = pd.Timestamp(day)
    differs = (rows["value"] - rows["value_stored"]).abs() > 1e-11 * rows["value"].abs()
    mends = differs & rows["held_out"].eq(True).fillna(False)
    older = pd.Series(False, index=rows.index)

    seen = warehouse.query("SELECT vintage FROM imports WHERE snapshot = ?", [snapshot.sha256])["vintage"]
    if len(seen) and (vintage is None or seen.eq(pd.Timestamp(vintage)).any()):
        # The right file, imported again after a wrong one, must still clear what that one left held out.
        rows, differs = rows[mends], differs[mends]
        if rows.empty:
            return Imported(snapshot.address, None, unchanged=len(table))
    elif vintage is None:
        dates = _dates_of_older_editions(rows, stored[~stored["held_out"]])
        older = dates.notna() & ~mends
        rows["vintage"] = dates.where(older, rows["vintage"])

    number = int(warehouse.query("SELECT coalesce(max(id), 0) + 1 AS id FROM imports").at[0, "id"])
    warehouse.connection.execute(
        "INSERT INTO imports VALUES (?, ?, ?, ?, ?)",
        [number, snapshot.sha256, snapshot.address, datetime.now(UTC).replace(tzinfo=None), day],
    )
    warehouse.append("readings", rows[[*KEY, "freq", "period_end", "value", "vintage"]].assign(import_id=number))
    added = int(rows["value_stored"].isna().sum())
    return Imported(
        snapshot.address,
        number,
        added=added,
        revised=int(differs.sum()),
        unchanged=len(table) - added - int(differs.sum()),
        older_editions=tuple(rows.loc[older[rows.index] & differs, "series"].unique()),
        without_contract=tuple(sorted(set(names) - set(contracts()) - set(stored["series"]))),
    )


def _dates_of_older_editions(rows: pd.DataFrame, stored: pd.DataFrame) -> pd.Series:
    """Date each series that runs from the start of its stored history and stops short of the end.

    Such a table is an older edition, and must not hide newer values. It gets the day on which its last period
    came out, or the eve of the first stored vintage if that is earlier. Other rows get no date.
    """
    by = ["series", "region"]
    new = rows.groupby(by)["period_end"].agg(first="min", last="max", count="size")
    old = stored.groupby(by).agg(start=("period_end", "min"), end=("period_end", "max"), since=("vintage", "min"))
    both = new.join(old, how="inner")
    both = both[(both["first"] <= both["start"]) & (both["last"] < both["end"]) & (both["count"] >= _EDITION_ROWS)]
    lags = [contracts()[series].lag_days if series in contracts() else 0 for series, _ in both.index]
    released = both["last"] + pd.to_timedelta(lags, unit="D")
    eve = both["since"] - pd.Timedelta(days=1)
    return rows[by].join(released.where(released < eve, eve).rename("date"), on=by)["date"]
