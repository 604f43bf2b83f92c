"""What the warehouse holds already, by which a route tells what it need not ask for."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from itertools import pairwise

import pandas as pd

from kvartal.periods import LONGEST_HOLIDAY

# Russia has over eighty regions. Fewer than this came from single reports or from a user's table of one district.
MOST_REGIONS = 60


@dataclass(frozen=True)
class Stored:
    """`periods` are by series and region, in order. `addresses` are those that fetches have stored something from."""

    periods: Mapping[str, Mapping[str, Sequence[str]]] = field(default_factory=dict)
    addresses: frozenset[str] = frozenset()

    def of(self, series: str, region: str) -> Sequence[str]:
        return self.periods.get(series, {}).get(region, ())

    def last(self, series: str, regions: Sequence[str] = ()) -> pd.Period | None:
        """In any of `regions`, or anywhere if none is named."""
        lasts = [self.of(series, region)[-1:] for region in regions or self.periods.get(series, {})]
        return max((pd.Period(text) for text in {text for last in lasts for text in last}), default=None)

    def covered(self, series: str, regions: int = 1) -> set[pd.Period]:
        """The periods that at least so many regions have."""
        counts = Counter(period for periods in self.periods.get(series, {}).values() for period in periods)
        return {pd.Period(period) for period, count in counts.items() if count >= regions}

    def resume_from(self, series: str, region: str, start: date) -> date:
        """Where to take up a daily series that is served from `start`: shortly before its first hole, or its end."""
        days = [start, *(day for day in map(date.fromisoformat, self.of(series, region)) if day >= start)]
        whole_to = next((day for day, after in pairwise(days) if (after - day).days > LONGEST_HOLIDAY), days[-1])
        return max(start, shortly_before(whole_to))


def shortly_before(day: date) -> date:
    """Far enough back to hold a whole month and any late correction. It stays the same for a month, as replies may."""
    first: date = (pd.Period(day, "M") - 2).start_time.date()
    return first
