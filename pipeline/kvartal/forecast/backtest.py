"""The rolling out-of-sample test: at each origin, everything again from what was known then."""

import os
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor

import pandas as pd

from kvartal.forecast.outlook import FORECAST_KEY, HORIZON, outlook_from
from kvartal.forecast.specification import Specification
from kvartal.forecast.targets import last_quarter_with_gdp, missing_essentials, outturns
from kvartal.prepare.indicators import Prepared, prepare
from kvartal.regions import Region
from kvartal.warehouse.vintages import known_at_origin

FIRST_ORIGIN = pd.Period("2018Q4")
COLUMNS = [*FORECAST_KEY, "origin", "horizon", "period", "forecast", "actual", "lower_90", "upper_90"]


def origins(prepared: Prepared) -> list[pd.Period]:
    return list(pd.period_range(FIRST_ORIGIN, last_quarter_with_gdp(prepared)))


def is_pseudo_real_time(vintages: pd.DataFrame, quarters: Sequence[pd.Period]) -> bool:
    """Whether any origin sees a value from a later vintage, for want of one of its own time."""
    return any(known_at_origin(vintages, origin)["stand_in"].any() for origin in quarters)


def forecasts_from(
    specifications: Sequence[Specification], vintages: pd.DataFrame, region: Region, quarters: Sequence[pd.Period]
) -> Iterator[pd.DataFrame]:
    """One table for each origin, empty where too little was known for a round."""
    # Preparation mostly waits for X-13, so threads can do the next origins' while this one is forecast.
    pool = ThreadPoolExecutor(min(os.cpu_count() or 1, 4))
    try:
        prepared = pool.map(lambda origin: prepare(known_at_origin(vintages, origin), region), quarters)
        for origin, known in zip(quarters, prepared, strict=True):
            if missing_essentials(outturns(known)):
                yield pd.DataFrame()
                continue
            table = outlook_from(specifications, known, origin, origin + HORIZON).forecasts
            table = table[table["period"] > origin]
            yield table.assign(origin=origin, horizon=[(period - origin).n for period in table["period"]])
    finally:
        pool.shutdown(cancel_futures=True)


def backtest(
    specifications: Sequence[Specification],
    vintages: pd.DataFrame,
    current: Prepared,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> pd.DataFrame:
    """`current` gives the origins and the outturns, and nothing else."""
    quarters, tables = origins(current), []
    for done, table in enumerate(forecasts_from(specifications, vintages, current.information.region, quarters), 1):
        tables += [table] if len(table) else []
        progress(done, len(quarters))
    if not tables:
        return pd.DataFrame(columns=COLUMNS)
    actuals = {
        (current.information.code(target.of), target.variable): outturn for target, outturn in outturns(current).items()
    }
    actual = pd.concat(actuals, names=["region", "variable", "period"]).rename("actual")
    return pd.concat(tables, ignore_index=True).join(actual, on=["region", "variable", "period"])[COLUMNS]
