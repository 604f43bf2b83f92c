"""What the blocking checks measure: each observation's bounds, its jump and its revision.

An observation is compared only with accepted values of earlier periods and earlier vintages, so nothing that comes
later can change its verdict, and one wrong value does not condemn the right one after it.
"""

import math
from bisect import bisect_left, insort

import numpy as np
import pandas as pd

from kvartal.contracts import Contract, DataSet, Limit
from kvartal.periods import first_day, last_day, ordinals

RULES = ("range", "jump", "revision")

_MOST_ALLOWANCE = 2.0


def measure(observations: pd.DataFrame, data_set: DataSet) -> pd.DataFrame:
    """Add the bounds, and the jump and the revision as shares of their limits: above 1 is implausible."""
    ordered = observations.sort_values(["series", "region", "vintage", "import_id", "period_end"])
    measured = [_measure_series(rows, data_set.series[name]) for name, rows in ordered.groupby("series")]
    return pd.concat(measured, ignore_index=True)


def _measure_series(rows: pd.DataFrame, contract: Contract) -> pd.DataFrame:
    rows = rows.assign(contract_freq=contract.freq, **_terms(rows, contract)).reset_index(drop=True)
    months = rows["period_end"].dt.month if contract.form == "cumulative" else 1
    comparable = (rows["value"] / months).tolist()
    values, regions, jump_limits, revision_limits = (
        rows[column].tolist() for column in ("value", "region", "jump_limit", "revision_limit")
    )
    numbers = ordinals(rows["period_end"], contract.freq).tolist()
    usable = (rows["freq"] == contract.freq).tolist()
    vouched = rows["vouched"].tolist()
    in_range = rows["value"].between(rows["lowest"], rows["highest"]).tolist()
    jump, revision = [0.0] * len(rows), [0.0] * len(rows)
    previous, replaced = [-1] * len(rows), [-1] * len(rows)

    accepted: dict[int, int] = {}
    yardsticks: list[int] = []
    reported: list[int] = []
    for i, number in enumerate(numbers):
        if i and regions[i] != regions[i - 1]:
            accepted, yardsticks, reported = {}, [], []
        if not usable[i]:
            continue
        if place := bisect_left(yardsticks, number):
            previous[i] = accepted[yardsticks[place - 1]]
            # Across a hole a series may have moved further. Across held-out values it gets no such allowance.
            steps = number - reported[bisect_left(reported, number) - 1]
            allowance = 1.0 if contract.freq == "D" else min(math.sqrt(steps), _MOST_ALLOWANCE)
            jump[i] = _share(comparable[i], comparable[previous[i]], jump_limits[i]) / allowance
        if number in accepted:
            replaced[i] = accepted[number]
            revision[i] = _share(values[i], values[replaced[i]], revision_limits[i])
        insort(reported, number)
        if vouched[i] or (in_range[i] and jump[i] <= 1 and revision[i] <= 1):
            # A value too erratic to have a limit is no yardstick for the next one.
            if number not in accepted and (jump_limits[i].points or jump_limits[i].times):
                insort(yardsticks, number)
            accepted[number] = i

    return rows.assign(
        jump=jump,
        revision=revision,
        previous_period=rows["period"].reindex(previous).to_numpy(),
        previous_value=rows["value"].reindex(previous).to_numpy(),
        replaced_value=rows["value"].reindex(replaced).to_numpy(),
    )


def _terms(rows: pd.DataFrame, contract: Contract) -> dict[str, object]:
    lowest, highest = (np.full(len(rows), bound) for bound in contract.range)
    jump, revision = (np.full(len(rows), limit, dtype=object) for limit in (contract.jump, contract.revision))
    for override in contract.overrides:
        applies = np.ones(len(rows), dtype=bool)
        if override.regions:
            applies &= rows["region"].isin(override.regions).to_numpy()
        if override.months:
            applies &= rows["period_end"].dt.month.isin(override.months).to_numpy()
        if override.since:
            applies &= (rows["period_end"] >= first_day(override.since)).to_numpy()
        if override.until:
            applies &= (rows["period_end"] <= last_day(override.until)).to_numpy()
        if override.range:
            lowest[applies], highest[applies] = override.range
        if override.jump:
            jump[applies] = override.jump
        if override.revision:
            revision[applies] = override.revision
    return {"lowest": lowest, "highest": highest, "jump_limit": jump, "revision_limit": revision}


def _share(new: float, old: float, limit: Limit) -> float:
    in_points = abs(new - old) / limit.points if limit.points else None
    if limit.times is None or new == old:
        return in_points or 0.0
    in_times = abs(math.log(abs(new)) - math.log(abs(old))) / math.log(limit.times) if new * old > 0 else math.inf
    return in_times if in_points is None else min(in_points, in_times)
