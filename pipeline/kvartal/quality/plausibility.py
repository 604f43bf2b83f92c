"""What the blocking checks measure: each observation's bounds, its jump and its revision.

Observations are judged in the order of their arrival, against those accepted before. So nothing that comes later can
change a verdict, and one wrong value does not condemn the right one after it.
"""

import math
from bisect import bisect_left, bisect_right, insort
from collections.abc import Sequence
from itertools import groupby

import numpy as np
import pandas as pd

from kvartal.contracts import Contract, DataSet, Limit
from kvartal.periods import LONGEST_HOLIDAY, first_day, last_day, ordinals

RULES = ("range", "jump", "revision")

_MOST_ALLOWANCE = 2.0
# So many accepted periods bear each other out, and history that is added before them must join on to them.
_ESTABLISHED = 8


def measure(observations: pd.DataFrame, data_set: DataSet) -> pd.DataFrame:
    """Add the bounds, and the jump and the revision as shares of their limits: above 1 is implausible.

    `arrival` is the import that first brought each value. A value that is `vouched` for is accepted whatever it is.
    """
    ordered = observations.sort_values(["series", "region", "arrival", "period_end", "vintage", "import_id"])
    measured = [_measure_series(rows, data_set.series[name]) for name, rows in ordered.groupby("series")]
    return pd.concat(measured, ignore_index=True)


def _measure_series(rows: pd.DataFrame, contract: Contract) -> pd.DataFrame:
    rows = rows.assign(contract_freq=contract.freq, **_terms(rows, contract)).reset_index(drop=True)
    judge = _Judge(rows, contract)
    regions, arrivals = rows["region"].tolist(), rows["arrival"].tolist()
    for _, own in groupby(np.flatnonzero(rows["freq"] == contract.freq).tolist(), regions.__getitem__):
        judge.begin_region()
        for _, batch in groupby(own, arrivals.__getitem__):
            judge.take(list(batch))
    return rows.assign(
        jump=judge.jump,
        revision=judge.revision,
        neighbour_period=rows["period"].reindex(judge.neighbour).to_numpy(),
        neighbour_value=rows["value"].reindex(judge.neighbour).to_numpy(),
        replaced_value=rows["value"].reindex(judge.replaced).to_numpy(),
    )


class _Judge:
    """Holds what has been accepted so far in one region. Rows are known by their positions, periods by numbers."""

    def __init__(self, rows: pd.DataFrame, contract: Contract) -> None:
        months = rows["period_end"].dt.month if contract.form == "cumulative" else 1
        self._values, self._comparable = rows["value"].tolist(), (rows["value"] / months).tolist()
        self._jump_limits, self._revision_limits = rows["jump_limit"].tolist(), rows["revision_limit"].tolist()
        self._in_range = rows["value"].between(rows["lowest"], rows["highest"]).tolist()
        self._vouched, self._daily = rows["vouched"].tolist(), contract.freq == "D"
        self._numbers: list[int] = ordinals(rows["period_end"], contract.freq).tolist()
        self._vintages: list[int] = ordinals(rows["vintage"], "D").tolist()
        self.jump, self.revision = [0.0] * len(rows), [0.0] * len(rows)
        self.neighbour, self.replaced = [-1] * len(rows), [-1] * len(rows)

    def begin_region(self) -> None:
        self._accepted: dict[int, list[int]] = {}
        self._yardsticks: list[int] = []
        self._reported: list[int] = []

    def take(self, batch: Sequence[int]) -> None:
        """One import's rows, oldest period first. Those that lead up to an established series are judged backwards."""
        early = 0
        if len(self._yardsticks) >= _ESTABLISHED:
            early = bisect_left(batch, self._reported[0], key=self._numbers.__getitem__)
            if early and self._reported[0] - self._numbers[batch[early - 1]] > (LONGEST_HOLIDAY if self._daily else 1):
                early = 0
        for row in reversed(batch[:early]):
            self._judge(row, self._yardsticks[0], self._reported[0])
        for row in batch[early:]:
            number = self._numbers[row]
            place = bisect_left(self._yardsticks, number)
            reported = self._reported[bisect_left(self._reported, number) - 1] if place else number
            self._judge(row, self._yardsticks[place - 1] if place else None, reported)

    def _judge(self, row: int, yardstick: int | None, reported: int) -> None:
        number = self._numbers[row]
        if yardstick is not None:
            other = self.neighbour[row] = self._in_force(yardstick, row)
            limit = self._jump_limits[row if yardstick < number else other]
            # Across a hole a series may have moved further. Across held-out values it gets no such allowance.
            allowance = 1.0 if self._daily else min(math.sqrt(abs(number - reported) or 1), _MOST_ALLOWANCE)
            self.jump[row] = _share(self._comparable[row], self._comparable[other], limit) / allowance
        if number in self._accepted:
            other = self.replaced[row] = self._in_force(number, row)
            self.revision[row] = _share(self._values[row], self._values[other], self._revision_limits[row])
        insort(self._reported, number)
        if self._vouched[row] or (self._in_range[row] and self.jump[row] <= 1 and self.revision[row] <= 1):
            # A value too erratic to have a limit is no yardstick for the next one.
            if number not in self._accepted and (self._jump_limits[row].points or self._jump_limits[row].times):
                insort(self._yardsticks, number)
            insort(self._accepted.setdefault(number, []), row, key=self._vintages.__getitem__)

    def _in_force(self, number: int, row: int) -> int:
        """The period's accepted value as of the row's vintage, or else its earliest."""
        rows = self._accepted[number]
        return rows[max(0, bisect_right(rows, self._vintages[row], key=self._vintages.__getitem__) - 1)]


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
