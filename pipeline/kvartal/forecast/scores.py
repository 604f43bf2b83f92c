"""Root mean squared errors, and their ratios to ARMA(1,0)'s, on the same forecast–outturn pairs."""

import numpy as np
import pandas as pd

from kvartal.forecast.benchmarks import REFERENCE
from kvartal.forecast.outlook import FORECAST_KEY, HORIZON
from kvartal.forecast.targets import TARGETS

HORIZONS = {str(h): (h, h) for h in range(1, HORIZON + 1)} | {"1-4": (1, 4), "5-8": (5, 8)}
COLUMNS = [*FORECAST_KEY, "window", "horizons", "n", "rmse", "rmse_ratio", "coverage_90"]

_PAPER_WINDOWS = {target.variable: target.paper_window for target in TARGETS}


def score(backtest: pd.DataFrame) -> pd.DataFrame:
    rows = []
    for (region, variable), table in backtest.groupby(["region", "variable"], sort=False):
        judged = table.assign(
            square=(table["forecast"] - table["actual"]) ** 2,
            covered=table["actual"].between(table["lower_90"], table["upper_90"]).astype(float),
        )
        shared = judged.pivot(index=["period", "horizon"], columns="model", values=["square", "covered"]).dropna()
        period, horizon = (shared.index.get_level_values(level) for level in ("period", "horizon"))
        first, last = map(pd.Period, _PAPER_WINDOWS[variable])
        for window, inside in {"all": True, "paper": (period >= first) & (period <= last)}.items():
            for name, (shortest, longest) in HORIZONS.items():
                pairs = shared[inside & (horizon >= shortest) & (horizon <= longest)]
                rmse, coverage = np.sqrt(pairs["square"].mean()), pairs["covered"].mean()
                ratio = rmse / (rmse[REFERENCE] or np.nan)
                rows += [
                    (model, region, variable, window, name, len(pairs), rmse[model], ratio[model], coverage[model])
                    for model in table["model"].unique()
                    if len(pairs)
                ]
    return pd.DataFrame(rows, columns=COLUMNS)
