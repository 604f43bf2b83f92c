"""The forecasts to beat. Each is fitted to the scored variable itself, and gives a band for every quarter to `end`."""

import warnings
from collections.abc import Callable

import numpy as np
import pandas as pd
from statsmodels.tools.sm_exceptions import ModelWarning
from statsmodels.tsa.arima.model import ARIMA

from kvartal.forecast.projection import normal_band

REFERENCE = "ar1"


def ar1(history: pd.Series, end: pd.Period) -> pd.DataFrame:
    """ARMA(1,0) with a constant, by exact maximum likelihood."""
    ahead = pd.period_range(history.index[-1] + 1, end)
    with warnings.catch_warnings():
        # On a nearly integrated series statsmodels remarks on its starting values and its line search.
        warnings.simplefilter("ignore", ModelWarning)
        warnings.filterwarnings("ignore", "Non-stationary starting")
        forecast = ARIMA(history.to_numpy(), order=(1, 0, 0), trend="c").fit(cov_type="none").get_forecast(len(ahead))
    return normal_band(pd.Series(forecast.predicted_mean, index=ahead), pd.Series(forecast.se_mean, index=ahead))


def random_walk(history: pd.Series, end: pd.Period) -> pd.DataFrame:
    ahead = pd.period_range(history.index[-1] + 1, end)
    variance = (history.diff() ** 2).mean() * np.arange(1, len(ahead) + 1)
    return normal_band(pd.Series(history.iloc[-1], index=ahead), pd.Series(np.sqrt(variance), index=ahead))


BENCHMARKS: dict[str, Callable[[pd.Series, pd.Period], pd.DataFrame]] = {REFERENCE: ar1, "random_walk": random_walk}
