"""Periods as tidy tables write them: 2024-03-15, 2024-03, 2024Q1 and 2024."""

from functools import cache
from typing import Literal

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

Frequency = Literal["D", "M", "Q", "A"]

MONTHS = {"M": 1, "Q": 3, "A": 12}
# Days in a row with no fixing that make a hole: markets close for just under two weeks at the New Year.
LONGEST_HOLIDAY = 14


def first_day(period: str) -> pd.Timestamp:
    return pd.Period(period).start_time


@cache
def last_day(period: str | pd.Period) -> pd.Timestamp:
    return pd.Period(period).end_time.normalize()


def ordinals(ends: ArrayLike, freq: str) -> NDArray[np.int64]:
    """Number the periods with these last days, so that neighbours differ by one."""
    unit, step = ("D", 1) if freq == "D" else ("M", MONTHS[freq])
    numbers: NDArray[np.int64] = np.asarray(ends).astype(f"datetime64[{unit}]").astype(np.int64) // step
    return numbers


def period_index(ends: ArrayLike, freq: str) -> pd.PeriodIndex:
    return pd.PeriodIndex.from_ordinals(ordinals(ends, freq), freq="Y" if freq == "A" else freq)
