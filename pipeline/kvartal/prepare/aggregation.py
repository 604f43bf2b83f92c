"""A group of regions from its members, weighted by the previous year."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from kvartal.prepare.information import Information
from kvartal.prepare.recipes import OUTPUT_WEIGHT, THE_REGION
from kvartal.regions import RUSSIA

# A period counts if members with this share of the weight have it.
LEAST_COVERAGE = 0.9


def of_previous_year(annual: pd.DataFrame | pd.Series, periods: pd.PeriodIndex) -> pd.DataFrame | pd.Series:
    """For each period the year before, or the last year known before that, or else the first year."""
    if annual.empty:
        return annual.reindex(periods.asfreq("Y")).set_axis(periods)
    places = np.maximum(np.searchsorted(annual.index.year, periods.year - 1, side="right") - 1, 0)
    return annual.ffill().bfill().iloc[places].set_axis(periods)


def member_weights(
    information: Information, place: str, periods: pd.PeriodIndex, weight: str, shares: Sequence[str] = ()
) -> pd.DataFrame:
    """The members' `weight`, times the sum of their `shares` where the warehouse has those."""
    if len(members := information.members(place)) == 1:
        return pd.DataFrame(1.0, index=periods, columns=members)
    weights = of_previous_year(information.table(weight, place), periods)
    part = _sum_of_shares(information, place, periods, shares)
    return weights if part is None else weights * part


def weighted_mean(values: pd.DataFrame, weights: pd.DataFrame, coverage: float = LEAST_COVERAGE) -> pd.Series:
    present = weights.where(values.notna()).sum(axis=1)
    enough = present >= (coverage - 1e-12) * weights.sum(axis=1, skipna=False)
    return ((values * weights).sum(axis=1) / present).where(enough)


def share_of_sections(
    information: Information, place: str, periods: pd.PeriodIndex, shares: Sequence[str]
) -> pd.Series | None:
    """The share of these sections in the place's value added, or None if it is not known."""
    part = _sum_of_shares(information, place, periods, shares)
    if part is None:
        return None
    share = weighted_mean(part, member_weights(information, place, periods, OUTPUT_WEIGHT))
    return share if share.notna().all() else None


def share_of_russia(information: Information, weight: str, periods: pd.PeriodIndex) -> pd.Series:
    share = (information.total(weight, THE_REGION) / information.total(weight, RUSSIA)).dropna()
    return of_previous_year(share, periods)


def _sum_of_shares(
    information: Information, place: str, periods: pd.PeriodIndex, shares: Sequence[str]
) -> pd.DataFrame | None:
    tables = [of_previous_year(information.table(share, place), periods) / 100 for share in shares]
    total = sum(tables[1:], tables[0]) if tables else None
    return total if total is not None and total.notna().all(axis=None) else None
