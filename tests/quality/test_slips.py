"""How many slipped decimal points the contracts stop, in the series that a round on the Far East reads."""

import numpy as np
import pandas as pd
import pytest

from frames import read_by_rounds, with_ends
from kvartal.contracts import contracts, data_sets
from kvartal.quality.plausibility import measure

TRIALS = 12


def stopped_share(rows, factor):
    """Each trial is the series up to a random period since 2013 whose value is multiplied by `factor`."""
    random, shares = np.random.default_rng(0), {}
    for name, series in with_ends(rows).groupby("series"):
        data_set = next(data_set for data_set in data_sets().values() if name in data_set.series)
        usable = series[(series["period"] >= "2013") & (series["value"] != 0)]
        if contracts()[name].form == "cumulative":
            usable = usable[usable["period_end"].dt.month % 3 == 0]  # no other month reaches a forecast
        trials = []
        for number, row in enumerate(
            usable.sample(TRIALS, replace=True, random_state=random).itertuples() if len(usable) else []
        ):
            earlier = (
                series[(series["region"] == row.region) & (series["period_end"] <= row.period_end)].tail(14).copy()
            )
            earlier.loc[row.Index, "value"] *= factor
            trials.append(
                measure(
                    earlier.assign(vintage=pd.Timestamp(0), import_id=number, vouched=False, arrival=1), data_set
                ).iloc[-1]
            )
        if trials:
            last = pd.DataFrame(trials)
            shares[name] = (~last["value"].between(last["lowest"], last["highest"]) | (last["jump"] > 1)).mean()
    return pd.Series(shares)


@pytest.mark.parametrize("factor", [10, 0.1])
def test_a_slipped_decimal_point_is_stopped_in_levels_and_indices(real_series, factor):
    rows = read_by_rounds(real_series)
    # A small percentage or share, ten times larger or smaller, is still a plausible one.
    small = {name for name, terms in contracts().items() if terms.unit.startswith("percent")}
    shares = stopped_share(rows[~rows["series"].isin(small - {"key_rate_changes", "key_rate_end_of_month"})], factor)
    essential = ["gdp_real_2021p", "gdp_real_yoy", "cpi_headline_mom", "usd_rub", "key_rate_changes", "ip_yoy"]
    assert (shares[essential] == 1).all()
    assert shares.mean() > 0.97
