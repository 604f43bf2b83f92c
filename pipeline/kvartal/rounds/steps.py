"""From inputs to results, for all the request's regions at once. Each step gives a list in their order."""

from collections.abc import Sequence
from functools import partial

import pandas as pd

from kvartal.cache import NO_CACHE, Cache
from kvartal.forecast.backtest import Backtest, backtests
from kvartal.forecast.outlook import Outlook, current_outlook, output_gaps
from kvartal.prepare.decomposition import seasonal_diagnostics
from kvartal.prepare.indicators import Prepared, prepare
from kvartal.rounds.inputs import Inputs
from kvartal.warehouse.vintages import as_of

TABLES = ("forecast.csv", "backtest.csv", "scores.csv", "output_gap.csv", "seasonal_adjustment.csv")


def prepare_all(inputs: Inputs, cache: Cache) -> list[Prepared]:
    request = inputs.request
    cache = NO_CACHE if request.workers.scheduler else cache  # another machine cannot see the home
    tasks = (
        partial(prepare, as_of(inputs.vintages_for(region), request.day), region, cache) for region in request.regions
    )
    return list(request.workers.run(tasks))


def forecast_all(inputs: Inputs, prepared: Sequence[Prepared]) -> list[Outlook]:
    request = inputs.request
    return list(request.workers.run(partial(current_outlook, request.specifications, each) for each in prepared))


def backtest_all(inputs: Inputs, prepared: Sequence[Prepared], cache: Cache) -> list[Backtest]:
    cases = [(inputs.vintages_for(each.information.region), each) for each in prepared]
    return backtests(inputs.request.specifications, cases, inputs.request.workers, cache)


def result_tables(
    prepared: Prepared, outlook: Outlook, backtest: Backtest, scores: pd.DataFrame
) -> dict[str, pd.DataFrame]:
    tables = (outlook.forecasts, backtest.table, scores, output_gaps(outlook, prepared), seasonal_diagnostics(prepared))
    return dict(zip(TABLES, tables, strict=True))
