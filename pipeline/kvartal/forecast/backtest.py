"""The rolling out-of-sample test: at each origin, everything again from what was known then."""

import logging
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

import pandas as pd

from kvartal.cache import Cache
from kvartal.forecast.outlook import FORECAST_KEY, HORIZON, outlook_from
from kvartal.forecast.specification import Specification
from kvartal.forecast.targets import last_quarter_with_gdp, missing_essentials, outturns
from kvartal.forecast.workers import Workers
from kvartal.prepare.indicators import Prepared, prepare
from kvartal.regions import Region
from kvartal.warehouse.vintages import known_at_origin

log = logging.getLogger(__name__)

FIRST_ORIGIN = pd.Period("2018Q4")
COLUMNS = [*FORECAST_KEY, "origin", "horizon", "period", "forecast", "actual", "lower_90", "upper_90"]

_INFORMATION = ["series", "region", "period_end", "value"]

Columns = dict[str, list[object]]


@dataclass(frozen=True)
class Backtest:
    """It is `pseudo_real_time` if any origin saw a later vintage, for want of one of its own time."""

    table: pd.DataFrame
    pseudo_real_time: bool
    origins: int
    reused: int


def forecast_from(
    specifications: Sequence[Specification], known: pd.DataFrame, region: Region, origin: pd.Period
) -> Columns:
    """Eight quarters from one origin, in a form that can be cached; nothing if too little was known for a round."""
    prepared = prepare(known, region)
    if missing_essentials(outturns(prepared)):
        return {}
    table = outlook_from(specifications, prepared, origin, origin + HORIZON).forecasts
    table = table[table["period"] > origin]
    columns: Columns = (
        table.assign(period=[(period - origin).n for period in table["period"]])
        .rename(columns={"period": "horizon"})
        .to_dict("list")
    )
    return columns


def backtests(
    specifications: Sequence[Specification],
    cases: Sequence[tuple[pd.DataFrame, Prepared]],
    workers: Workers,
    cache: Cache,
) -> list[Backtest]:
    """A case is a region's vintages, and its indicators of today, which give the origins and the outturns alone."""
    origins = [pd.period_range(FIRST_ORIGIN, last_quarter_with_gdp(current)) for _, current in cases]
    found: dict[tuple[int, pd.Period], Columns] = {}
    sent: list[tuple[int, pd.Period, str]] = []
    pseudo = [False] * len(cases)

    def tasks() -> Iterator[Callable[[], Columns]]:
        for case, (vintages, current) in enumerate(cases):
            for origin in origins[case]:
                known, region = known_at_origin(vintages, origin), current.information.region
                pseudo[case] |= bool(known["stand_in"].any())
                key = cache.key([each.name for each in specifications], known := known[_INFORMATION], region, origin)
                if (kept := cache.get(key)) is not None:
                    found[case, origin] = kept
                else:
                    sent.append((case, origin, key))
                    yield partial(forecast_from, specifications, known, region, origin)

    total = sum(map(len, origins))
    for done, columns in enumerate(workers.run(tasks())):
        case, origin, key = sent[done]
        found[case, origin] = columns
        cache.put(key, columns)
        if done % 4 == 0 or len(found) == total:
            log.info("Backtest: origin %d of %d", len(found), total)
    if len(sent) < total:
        log.info("Backtest: %d of %d origins had the same data as before, and were reused", total - len(sent), total)
    return [
        Backtest(
            _with_outturns({origin: found[case, origin] for origin in origins[case]}, current),
            pseudo[case],
            origins=len(origins[case]),
            reused=len(origins[case]) - sum(each[0] == case for each in sent),
        )
        for case, (_, current) in enumerate(cases)
    ]


def _with_outturns(forecasts: dict[pd.Period, Columns], current: Prepared) -> pd.DataFrame:
    tables = [pd.DataFrame(columns).assign(origin=origin) for origin, columns in forecasts.items() if columns]
    if not tables:
        return pd.DataFrame(columns=COLUMNS)
    table = pd.concat(tables, ignore_index=True)
    table["period"] = table["origin"] + table["horizon"]
    actuals = {
        (current.information.code(target.of), target.variable): outturn for target, outturn in outturns(current).items()
    }
    actual = pd.concat(actuals, names=["region", "variable", "period"]).rename("actual")
    return table.join(actual, on=["region", "variable", "period"])[COLUMNS]
