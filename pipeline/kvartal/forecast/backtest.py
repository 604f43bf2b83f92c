"""The rolling out-of-sample test: at each origin, everything again from what was known then."""

from collections.abc import Callable, Sequence
from functools import partial

import pandas as pd

from kvartal.forecast.outlook import FORECAST_KEY, HORIZON, outlook_from
from kvartal.forecast.specification import Specification
from kvartal.forecast.targets import last_quarter_with_gdp, missing_essentials, outturns
from kvartal.forecast.workers import map_in_order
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


def forecast_from(
    specifications: Sequence[Specification], vintages: pd.DataFrame, region: Region, origin: pd.Period
) -> pd.DataFrame:
    """Eight quarters from one origin; nothing if too little was known then for a round."""
    prepared = prepare(known_at_origin(vintages, origin), region)
    if missing_essentials(outturns(prepared)):
        return pd.DataFrame()
    table = outlook_from(specifications, prepared, origin, origin + HORIZON).forecasts
    table = table[table["period"] > origin]
    return table.assign(origin=origin, horizon=[(period - origin).n for period in table["period"]])


def backtest(
    specifications: Sequence[Specification],
    vintages: pd.DataFrame,
    current: Prepared,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> pd.DataFrame:
    """`current` gives the origins and the outturns, and nothing else."""
    quarters, tables = origins(current), []
    forecast = partial(forecast_from, specifications, vintages, current.information.region)
    for done, table in enumerate(map_in_order(forecast, quarters), 1):
        tables += [table] if len(table) else []
        progress(done, len(quarters))
    if not tables:
        return pd.DataFrame(columns=COLUMNS)
    actuals = {
        (current.information.code(target.of), target.variable): outturn for target, outturn in outturns(current).items()
    }
    actual = pd.concat(actuals, names=["region", "variable", "period"]).rename("actual")
    return pd.concat(tables, ignore_index=True).join(actual, on=["region", "variable", "period"])[COLUMNS]
