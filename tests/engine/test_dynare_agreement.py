"""Our numbers against Dynare's, as stored by make_fixtures.py."""

import numpy as np
import pandas as pd
import pytest

from engine.dynare import dynare_available, dynare_irfs
from engine.make_fixtures import FIXTURES, NO_DRIFT
from kvartal.engine import load, run, smooth, solve


@pytest.mark.parametrize(
    ("model", "overrides", "fixture"),
    [
        ("trends", None, "trends_irf"),
        ("language", None, "language_irf"),
        ("language", {"rho": 0.3}, "language_rho_irf"),
    ],
)
def test_impulse_responses_are_dynares(model, overrides, fixture):
    ours = run(load(FIXTURES / f"{model}.mod"), overrides).tables["irf"]
    pd.testing.assert_frame_equal(ours, pd.read_csv(FIXTURES / f"{fixture}.csv"), rtol=0, atol=1e-10)


def test_a_full_size_model_agrees_with_a_live_dynare():
    if not dynare_available():
        pytest.skip("Dynare is not installed")
    path = FIXTURES / "regions.mod"
    pd.testing.assert_frame_equal(run(load(path)).tables["irf"], dynare_irfs(path), rtol=0, atol=1e-9)


def test_smoothed_states_shocks_and_likelihood_are_those_of_dynares_diffuse_filter():
    ours = smooth(solve(load(FIXTURES / "trends.mod"), NO_DRIFT), pd.read_csv(FIXTURES / "trends_data.csv"))
    theirs = pd.read_csv(FIXTURES / "trends_smoothed.csv")
    np.testing.assert_allclose(ours.mean, theirs[ours.mean.columns], rtol=0, atol=1e-7)
    np.testing.assert_allclose(ours.shocks, theirs[ours.shocks.columns], rtol=0, atol=1e-7)
    assert ours.log_likelihood == pytest.approx(pd.read_csv(FIXTURES / "trends_likelihood.csv").iloc[0, 0], abs=1e-7)
