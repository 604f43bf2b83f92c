"""What is known at one moment, arranged for preparation."""

from collections.abc import Sequence

import pandas as pd

from kvartal.contracts import contracts
from kvartal.periods import PANDAS_FREQUENCY, period_index
from kvartal.prepare.recipes import THE_REGION
from kvartal.regions import Region


class Information:
    """One value for each series, region and period. Preparation sees nothing else, so it cannot look ahead."""

    def __init__(self, known: pd.DataFrame, region: Region) -> None:
        self.region = region
        self._rows = dict(iter(known[["series", "region", "period_end", "value"]].groupby("series")))
        self._tables: dict[str, pd.DataFrame] = {}

    def code(self, place: str) -> str:
        return self.region.code if place == THE_REGION else place

    def members(self, place: str) -> Sequence[str]:
        return self.region.members if place == THE_REGION else [place]

    def table(self, series: str, place: str) -> pd.DataFrame:
        """Periods by the place's members, without the periods that none of them has."""
        if series not in self._tables:
            freq = contracts()[series].freq
            if series in self._rows:
                wide = self._rows[series].pivot(index="period_end", columns="region", values="value")
                self._tables[series] = wide.set_axis(period_index(wide.index.to_series(), freq))
            else:
                self._tables[series] = pd.DataFrame(index=pd.PeriodIndex([], freq=PANDAS_FREQUENCY[freq]))
        return self._tables[series].reindex(columns=self.members(place)).dropna(how="all")

    def total(self, series: str, place: str) -> pd.Series:
        """The sum over the place's members, in the periods that all of them have."""
        return self.table(series, place).dropna().sum(axis=1)
