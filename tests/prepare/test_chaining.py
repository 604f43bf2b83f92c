import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from kvartal.prepare import chaining

seeds = st.integers(0, 10_000)


def random_level(seed, months=60):
    steps = np.random.default_rng(seed).normal(0.004, 0.02, months)
    return pd.Series(100 * np.exp(steps.cumsum()), index=pd.period_range("2014-12", periods=months, freq="M"))


def changes_of(values, form):
    return chaining.changes(chaining.logarithm(values.dropna().to_frame(), form).iloc[:, 0], form)


@given(seeds)
def test_every_published_form_chains_back_to_the_level(seed):
    level = random_level(seed)
    december = level.where(level.index.month == 12).ffill().shift()
    forms = {
        "level": level,
        "index_on_previous": 100 * level / level.shift(),
        "percent_on_previous": 100 * level.pct_change(),
        "index_on_december": 100 * level / december,
    }
    for form, values in forms.items():
        chained = np.exp(chaining.chain(changes_of(values, form).dropna()))
        pd.testing.assert_series_equal(chained, level / level.iloc[0], check_names=False)


@given(seeds, st.booleans())
def test_a_level_built_from_annual_indices_has_those_annual_indices(seed, with_shape):
    level = random_level(seed)
    annual = changes_of(100 * level / level.shift(12), "index_on_year")
    shape = np.log(level).diff() if with_shape else None
    logs = chaining.chain(chaining.extend_by_annual_changes(chaining.seed_year(annual, shape), annual))
    np.testing.assert_allclose(logs.diff(12).dropna(), annual, atol=1e-12)
    assert np.allclose(logs, np.log(level / level.iloc[0])) == with_shape


@given(seeds, st.integers(15, 57))
def test_annual_indices_fill_a_missing_month_exactly(seed, hole):
    logs = np.log(random_level(seed))
    growth = logs.diff().dropna()
    mended = chaining.extend_by_annual_changes(growth.mask(growth.index == growth.index[hole]), logs.diff(12).dropna())
    np.testing.assert_allclose(mended, growth, atol=1e-12)


@given(seeds, st.integers(2, 55))
def test_a_hole_in_a_level_leaves_the_later_levels_right(seed, hole):
    logs = np.log(random_level(seed))
    holed = logs.mask(logs.index.isin(logs.index[hole : hole + 2]))
    chained = chaining.chain(chaining.bridge(holed.diff().iloc[1:], holed)) + logs.iloc[0]
    np.testing.assert_allclose(chained[holed.notna()], holed.dropna())


def test_the_first_source_that_has_a_period_gives_it():
    months = pd.period_range("2020-01", periods=5, freq="M")
    spliced = chaining.splice([pd.Series([1, np.nan, 3], months[1:4]), pd.Series([10, 20, 30, 40], months[:4])])
    assert spliced.tolist() == [10, 1, 30, 3]


@given(seeds)
def test_decumulating_gives_back_each_quarters_flow(seed):
    flows = random_level(seed).iloc[1:58]
    quarters = chaining.decumulate(flows.groupby(flows.index.year).cumsum())
    np.testing.assert_allclose(quarters, flows.groupby(flows.index.asfreq("Q")).sum())


def test_no_flow_is_taken_across_a_missing_quarter():
    totals = pd.Series([3.0, 9, 12, 4], pd.PeriodIndex(["2020-03", "2020-09", "2020-12", "2021-03"], freq="M"))
    assert chaining.decumulate(totals).tolist() == pytest.approx([3, np.nan, np.nan, 3, 4], nan_ok=True)
