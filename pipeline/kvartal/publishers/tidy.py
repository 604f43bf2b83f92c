"""Tidy tables: a row for each observation, with the columns series, region, freq, period and value."""

from collections.abc import Callable

import pandas as pd

from kvartal.errors import KvartalError

COLUMNS = ["series", "region", "freq", "period", "value"]
KEY = ["series", "region", "period"]


def without_repeats(table: pd.DataFrame, name: str, place: Callable[[pd.Series], str] | None = None) -> pd.DataFrame:
    """One row for each key, or an error if a key has two values. `place` says where a row stands in the file."""
    if table.duplicated(KEY).any():
        table = table.drop_duplicates([*KEY, "value"])
        if len(clashes := table[table.duplicated(KEY, keep=False)].sort_values(KEY, kind="stable")):
            first, second = clashes.iloc[0], clashes.iloc[1]
            here, there = (f" ({place(row).removeprefix(f'{name}, ')})" if place else "" for row in (first, second))
            raise KvartalError(
                f"{name} gives {', '.join(first[KEY])} twice, as {first.value:.15g}{here} and {second.value:.15g}"
                f"{there}. Keep the right one; if these are two editions, import them one after the other."
            )
    return table.reset_index(drop=True)
