"""Indicators made from others: the `blend` and `rest` methods."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
from statsmodels.tsa.interp import dentonm

from kvartal.prepare.aggregation import (
    member_weights,
    share_of_russia,
    share_of_sections,
    weighted_mean,
)
from kvartal.prepare.chaining import chain, without_gaps
from kvartal.prepare.indicator import LOG_POINTS, Indicator, exact_quarters
from kvartal.prepare.information import Information
from kvartal.prepare.recipes import OUTPUT_WEIGHT, Blend, Rest

_BASE = 100 * np.log(100)


def build_blend(recipe: Blend, information: Information, built: Mapping[str, Indicator]) -> Indicator | None:
    """The weighted growth of the parts at hand. What they leave of the whole grows as `remainder`, if there is one."""
    parts = {name: built[name] for name in recipe.parts if name in built}
    if not parts or (recipe.remainder and recipe.remainder not in built):
        return None
    growths = pd.DataFrame({name: _growth(part) for name, part in parts.items()})
    weights = pd.DataFrame(index=growths.index)
    for name in parts:
        share = share_of_sections(information, recipe.of, growths.index, recipe.parts[name].shares)
        weights[name] = recipe.parts[name].weight if share is None else share
    weights = weights.where(growths.notna())
    covered, growth = weights.sum(axis=1, min_count=1), (growths * weights).sum(axis=1)
    growth = growth + (1 - covered) * _growth(built[recipe.remainder]) if recipe.remainder else growth / covered
    if (growth := without_gaps(growth)).empty:
        return None

    level, last_year = _BASE + chain(growth.fillna(0.0)), None
    if recipe.benchmark:
        level, last_year = benchmark(level, annual_growth(information, recipe.benchmark, recipe.of))
    sources = (*parts, *filter(None, [recipe.remainder, recipe.benchmark if last_year else None]))
    bridged = growth.isna().reindex(level.index, fill_value=False)
    return Indicator(LOG_POINTS, exact_quarters(level, level, bridged), sources, benchmarked_to=last_year)


def annual_growth(information: Information, series: str, place: str) -> pd.Series:
    """A group's volume index, previous year = 100, from all its members at the previous year's prices."""
    indices = information.table(series, place)
    return weighted_mean(indices, member_weights(information, place, indices.index, OUTPUT_WEIGHT), coverage=1).dropna()


def benchmark(level: pd.Series, annual: pd.Series) -> tuple[pd.Series, int | None]:
    """Bend a level, in 100 × log, to the annual indices by the proportional Denton method.

    Quarters after the last index keep their own growth. Also gives the year of that index, if there is one.
    """
    start = level.index[level.index.quarter == 1][:1]
    values = np.exp(level[start[0] :] / 100) if len(start) else level[:0]
    sums = values.groupby(values.index.year).sum()[values.groupby(values.index.year).size() == 4]
    published = (annual.set_axis(annual.index.year) / 100).reindex(sums.index[1:])
    if published.isna().all():
        return level, None
    last_year = int(published.last_valid_index())
    growth = published.reindex(sums.index).fillna(sums / sums.shift()).fillna(1.0).loc[:last_year]
    bent = dentonm(values.to_numpy(), (sums.iloc[0] * growth.cumprod()).to_numpy(), freq="aq")
    return pd.Series(100 * np.log(bent), index=values.index), last_year


def build_rest(recipe: Rest, information: Information, built: Mapping[str, Indicator]) -> Indicator | None:
    """Russia without the region: growth such that the two, weighted by the previous year, give Russia's."""
    if recipe.whole not in built or recipe.part not in built:
        return None
    whole, part = built[recipe.whole].complete, built[recipe.part].complete
    columns = ["observed", "adjusted"]
    share = share_of_russia(information, recipe.weight, whole.index)
    growth = (whole[columns].diff() - part[columns].diff().mul(share, axis=0)).div(1 - share, axis=0).dropna()
    if growth.empty:
        return None
    adjusted = _BASE + chain(growth["adjusted"])
    first = adjusted.index[0]
    seasons = [rows.at[first, "observed"] - rows.at[first, "adjusted"] for rows in (whole, part)]
    observed = _BASE + chain(growth["observed"]) + (seasons[0] - share[first] * seasons[1]) / (1 - share[first])
    bridged = whole["bridged"][adjusted.index] | part["bridged"][adjusted.index]
    return Indicator(LOG_POINTS, exact_quarters(observed, adjusted, bridged), (recipe.whole, recipe.part))


def _growth(indicator: Indicator) -> pd.Series:
    return indicator.complete["adjusted"].diff().dropna()
