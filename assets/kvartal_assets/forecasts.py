"""From indicators to the report."""

import logging
from pathlib import Path

import dagster as dg
import pandas as pd

from kvartal.forecast import backtest as rolling
from kvartal.forecast.outlook import Outlook, current_outlook
from kvartal.forecast.scores import score
from kvartal.prepare.indicators import Prepared
from kvartal.rounds.inputs import Inputs
from kvartal.rounds.publishing import publish

log = logging.getLogger("kvartal.round")


@dg.asset(group_name="forecast")
def forecast(context: dg.AssetExecutionContext, accepted_data: Inputs, indicators: Prepared) -> Outlook:
    """The filtered history, and at least eight quarters ahead with intervals, beside the benchmarks."""
    log.info("Filtering and forecasting")
    outlook = current_outlook(accepted_data.request.specifications, indicators)
    context.add_output_metadata({"last_period": str(outlook.forecasts["period"].max())})
    return outlook


@dg.asset(group_name="forecast")
def backtest(context: dg.AssetExecutionContext, accepted_data: Inputs, indicators: Prepared) -> pd.DataFrame:
    """Forecasts from each quarter since 2018Q4, made afresh from what was known then."""

    def progress(done: int, total: int) -> None:
        if done % 4 == 1 or done == total:
            log.info("Backtest: origin %d of %d", done, total)

    table = rolling.backtest(accepted_data.request.specifications, accepted_data.vintages, indicators, progress)
    context.add_output_metadata({"origins": table["origin"].nunique()})
    return table


@dg.asset(group_name="forecast")
def scores(context: dg.AssetExecutionContext, backtest: pd.DataFrame) -> pd.DataFrame:
    """RMSE, and its ratio to that of ARMA(1,0)."""
    table = score(backtest)
    context.add_output_metadata({"rows": len(table)})
    return table


@dg.asset(group_name="report", kinds={"plotly"})
def report(
    context: dg.AssetExecutionContext,
    accepted_data: Inputs,
    indicators: Prepared,
    components: pd.DataFrame,
    forecast: Outlook,
    backtest: pd.DataFrame,
    scores: pd.DataFrame,
) -> Path:
    """The round's folder: the report, the CSV files and the manifest. The components go into the warehouse."""
    log.info("Writing the report")
    folder = publish(accepted_data, indicators, components, forecast, backtest, scores)
    context.add_output_metadata({"round": folder.name, "report": dg.MetadataValue.path(folder / "report.html")})
    return folder
