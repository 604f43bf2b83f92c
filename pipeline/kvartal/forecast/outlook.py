"""Every model's forecast from one moment's information. The round and each origin of the backtest share this path."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import pandas as pd

from kvartal.errors import KvartalError
from kvartal.forecast.benchmarks import BENCHMARKS
from kvartal.forecast.projection import BAND, Projection, normal_band, project
from kvartal.forecast.specification import Specification
from kvartal.forecast.targets import Target, last_quarter_with_gdp, outturns
from kvartal.prepare.indicators import Prepared

HORIZON = 8
FORECAST_KEY = ["model", "region", "variable"]


@dataclass(frozen=True)
class Outlook:
    """`forecasts` runs from each variable's first unobserved quarter."""

    origin: pd.Period
    outturns: Mapping[Target, pd.Series]
    projections: Sequence[Projection]
    forecasts: pd.DataFrame


def outlook_from(
    specifications: Sequence[Specification], prepared: Prepared, origin: pd.Period, end: pd.Period
) -> Outlook:
    histories = outturns(prepared)
    projections = [project(specification, prepared, origin, end) for specification in specifications]
    tables = []
    for target, history in histories.items():
        bands = {projection.specification.name: projection.band(target) for projection in projections}
        bands |= {name: benchmark(history, end) for name, benchmark in BENCHMARKS.items()}
        region = prepared.information.code(target.of)
        for model, band in bands.items():
            if band is None:
                continue
            ahead = band.loc[history.index[-1] + 1 :]
            if ahead["forecast"].isna().any():
                raise KvartalError(
                    f"{model} cannot forecast {target.variable} of {region} from {origin}: the data do not pin it "
                    "down. Check what the model observes in its model.yaml."
                )
            tables.append(ahead.assign(model=model, region=region, variable=target.variable, period=ahead.index))
    table = pd.concat(tables, ignore_index=True)
    order = {name: place for place, name in enumerate(table["model"].unique())}
    table = table.sort_values("model", key=lambda names: names.map(order), kind="stable", ignore_index=True)
    return Outlook(origin, histories, projections, table[[*FORECAST_KEY, "period", *BAND]])


def current_outlook(specifications: Sequence[Specification], prepared: Prepared) -> Outlook:
    """Eight quarters past the last outturn of the most recent variable, so at least eight for each."""
    origin = last_quarter_with_gdp(prepared)
    latest = max(history.index[-1] for history in outturns(prepared).values())
    return outlook_from(specifications, prepared, origin, latest + HORIZON)


def output_gaps(outlook: Outlook, prepared: Prepared) -> pd.DataFrame:
    """Each model's output gaps, for the places whose output is observed."""
    places = {target.of for target in outlook.outturns if target.variable in ("gdp_yoy", "grp_yoy")}
    tables = [
        normal_band(projection.mean[variable], projection.std[variable])
        .rename(columns={"forecast": "gap"})
        .rename_axis("period")
        .reset_index()
        .assign(model=projection.specification.name, region=prepared.information.code(place))
        for projection in outlook.projections
        for place, variable in projection.specification.links.output_gaps.items()
        if place in places
    ]
    return pd.concat(tables, ignore_index=True)[["model", "region", "period", "gap", *BAND[1:]]]
