"""From a publisher's file or archive to observations, by the layout that recognises it."""

import math
from collections.abc import Iterable, Sequence

import pandas as pd

from kvartal.contracts import contracts
from kvartal.errors import KvartalError
from kvartal.periods import last_day
from kvartal.publishers.routes import Layout, Row
from kvartal.publishers.source import Source

_KEY = ["series", "region", "period"]


def layout_of(source: Source, layouts: Sequence[Layout]) -> Layout | None:
    return next((layout for layout in layouts if layout.recognises(source)), None)


def read_published(source: Source, layouts: Sequence[Layout]) -> pd.DataFrame | None:
    """All that the file says, or the files in it if it is an archive. None if no layout recognises any of it."""
    found = [
        observations(layout.parse(member), member.name)
        for member in source.unpacked()
        if (layout := layout_of(member, layouts))
    ]
    return newest_editions(found, source.name) if found else None


def newest_editions(tables: Sequence[pd.DataFrame], name: str) -> pd.DataFrame:
    """One table from an archive's. Where two have a value, the one whose series reaches further gives it."""
    if len(tables) == 1:
        return tables[0]
    reach = [table.groupby(["series", "region"])["period_end"].transform("max") for table in tables]
    rows = pd.concat([table.assign(reach=last) for table, last in zip(tables, reach, strict=True)], ignore_index=True)
    rows = rows[rows["reach"] == rows.groupby(_KEY)["reach"].transform("max")].drop(columns="reach")
    # Workbooks of one edition differ in the last digits of the same figure.
    first = rows.groupby(_KEY)["value"].transform("first")
    same = (rows["value"] - first).abs() <= 1e-11 * first.abs()
    return without_repeats(rows.assign(value=first.where(same, rows["value"])), name)


def observations(rows: Iterable[Row], name: str) -> pd.DataFrame:
    """A parser's rows as a tidy table with `period_end`."""
    table = pd.DataFrame(list(rows), columns=[*_KEY, "value"]).astype({"value": float} | dict.fromkeys(_KEY, "str"))
    if len(bad := table[~table["value"].map(math.isfinite).astype(bool)]):
        raise KvartalError(f"{name}: {', '.join(bad.iloc[0][_KEY])} is not a finite number. Download the file again.")
    ends = {period: last_day(period) for period in table["period"].unique()}
    table["freq"] = table["series"].map({series: contracts()[series].freq for series in table["series"].unique()})
    return without_repeats(table.assign(period_end=pd.to_datetime(table["period"].map(ends))), name)


def without_repeats(table: pd.DataFrame, name: str) -> pd.DataFrame:
    table = table.drop_duplicates([*_KEY, "value"], ignore_index=True)
    if len(clashes := table[table.duplicated(_KEY, keep=False)].sort_values(_KEY, kind="stable")):
        first, second = clashes.iloc[0], clashes.iloc[1]
        raise KvartalError(
            f"{name} gives {', '.join(first[_KEY])} twice, as {first.value:.10g} and {second.value:.10g}. "
            "If it holds two editions, import them one after the other."
        )
    return table
