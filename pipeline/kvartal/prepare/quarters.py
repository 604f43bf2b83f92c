"""From days and months to quarters."""

import numpy as np
import pandas as pd

_RECENT_YEARS = 3


def quarter_means(values: pd.Series) -> pd.Series:
    """The mean of each quarter, empty unless all its days or months have a value."""
    first, last = (period.asfreq("Q") for period in (values.index[0], values.index[-1]))
    whole = values.reindex(pd.period_range(first.asfreq(values.index.freq, "start"), last.asfreq(values.index.freq)))
    return whole.groupby(whole.index.asfreq("Q")).mean(skipna=False)


def in_any_quarter(flags: pd.Series, quarters: pd.PeriodIndex) -> pd.Series:
    return flags.groupby(flags.index.asfreq("Q")).any().reindex(quarters, fill_value=False)


def complete_last_quarter(values: pd.Series, *, drift: bool) -> tuple[pd.Series, float]:
    """Carry a series to the end of its last quarter as a random walk, and give the error of that quarter's mean.

    With k of n periods missing and steps of standard deviation s, the error is s · sqrt(1² + … + k²) / n.
    The steps, and their median if `drift`, are those of the last three years.
    """
    last, freq = values.index[-1], values.index.freq
    quarter = pd.period_range(last.asfreq("Q").asfreq(freq, "start"), last.asfreq("Q").asfreq(freq))
    missing = quarter[quarter > last]
    steps = values.diff().tail(4 * _RECENT_YEARS * len(quarter)).dropna()
    if missing.empty or len(steps) < 2:
        return values, 0.0
    ahead = np.arange(1, len(missing) + 1)
    path = pd.Series(values.iloc[-1] + (steps.median() if drift else 0.0) * ahead, index=missing)
    return pd.concat([values, path]), float(steps.std() * np.sqrt((ahead**2).sum()) / len(quarter))
