import numpy as np
import pandas as pd
import pytest
from statsmodels.tsa.arima.model import ARIMA

from engine.estimation import cases
from engine.simulation import simulate
from kvartal.engine import log_likelihood, parse, solve
from kvartal.engine.estimation.point_estimate import posterior_mode

ARMA = parse(
    """var y; varexo e; parameters mean rho theta size constant;
    mean = 2; rho = 0.7; theta = 0.4; size = 1.5; constant = (1 - rho)*mean;
    model; y = constant + rho*y(-1) + e + theta*e(-1); end;
    shocks; var e; stderr size; end;
    estimated_params; mean, 0; rho, 0, -1, 1; theta, 0, -1, 1; size, 1, 0, 100; end;""",
    "arma.mod",
)
DATA = simulate(solve(ARMA), 200, 0, {})


def test_what_is_computed_from_the_estimates_follows_them_and_the_result_is_that_of_statsmodels():
    ours, theirs = posterior_mode(ARMA, DATA), ARIMA(DATA["y"], order=(1, 0, 1)).fit()
    assert list(ours.values.values()) == pytest.approx([*theirs.params[:3], np.sqrt(theirs.params["sigma2"])], abs=1e-3)
    assert ours.log_likelihood == pytest.approx(theirs.llf, abs=1e-5)
    assert ours.converged


def test_overrides_stay_fixed_and_the_solution_has_the_likelihood_reported():
    noise = pd.DataFrame({"y": np.where(np.arange(200) % 50 < 4, 3.0, 0.0)}, index=DATA.index)
    found = posterior_mode(ARMA, DATA, noise, {"theta": 0.1})
    assert list(found.values) == ["mean", "rho", "size"]
    assert found.solution.parameters["theta"] == 0.1
    assert log_likelihood(found.solution, DATA, noise) == pytest.approx(found.log_likelihood, abs=1e-8)


def test_known_parameters_of_a_nonlinear_model_are_recovered_from_a_long_sample():
    model = parse(cases.text_of("growth"), "growth.mod")
    truth = {"alpha": 0.37, "delta": 0.018, "rho_a": 0.95, "rho_g": 0.5}
    found = posterior_mode(model, simulate(solve(model, truth), 3000, 0, {"k": 17, "a": 1, "g": 1})[["y", "c"]])
    errors = np.array(list(found.values.values())) - [*truth.values(), 0.01, 0.03]
    assert (np.abs(errors) < [0.001, 0.0005, 0.0012, 0.15, 0.0005, 0.009]).all()  # About three standard errors.
