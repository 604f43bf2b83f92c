"""The table of the forecast."""

from dataclasses import dataclass
from typing import Literal

import pandas as pd

from kvartal.forecast.targets import Target
from kvartal.report.numbers import number
from kvartal.report.results import Results


@dataclass(frozen=True)
class Cell:
    kind: Literal["outturn", "forecast", "none"]
    value: str = ""
    interval: str = ""


@dataclass(frozen=True)
class ForecastTable:
    periods: list[pd.Period]
    rows: dict[Target, list[Cell]]


def forecast_table(results: Results) -> ForecastTable:
    """From the last quarter with GDP. Variables that are known for longer show their outturns."""
    periods = list(pd.period_range(results.outlook.origin, results.outlook.forecasts["period"].max()))
    rows = {}
    for target in results.targets:
        cells = {
            period: Cell("outturn", number(value))
            for period, value in results.outlook.outturns[target].dropna().items()
        }
        for row in results.rows(results.outlook.forecasts, target).itertuples():
            cells[row.period] = Cell(
                "forecast", number(row.forecast), f"{number(row.lower_90)} to {number(row.upper_90)}"
            )
        rows[target] = [cells.get(period, Cell("none")) for period in periods]
    return ForecastTable(periods, rows)
