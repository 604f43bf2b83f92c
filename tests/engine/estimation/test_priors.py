import math

import numpy as np
import pytest
from scipy import integrate

from kvartal.engine.compiled.posterior import log_prior
from kvartal.engine.estimation.parameters import prior_arrays
from kvartal.engine.estimation.priors import prior

NAN = math.nan


@pytest.mark.parametrize(
    "fields",
    [
        ("beta_pdf", 0.7, 0.1),
        ("beta_pdf", 0.2, 0.3, -1, 1),
        ("gamma_pdf", 2, 0.5, 1),
        ("normal_pdf", -1, 2),
        ("inv_gamma_pdf", 0.5, 0.2),
        ("inv_gamma_pdf", 1, 0.001),
        ("inv_gamma2_pdf", 0.5, 0.2),
        ("weibull_pdf", 2, 0.7, 0.5),
        ("uniform_pdf", 1, 0.5),
        ("uniform_pdf", 4, 8 / math.sqrt(12), 0, 8),
    ],
)
def test_a_density_has_the_mass_mean_deviation_and_quantiles_that_it_claims(fields):
    shape = prior(*fields)
    arrays = prior_arrays([shape], 0.0)
    first, lower, middle, last = shape.quantile(np.array([1e-15, 0.2, 0.5, 1 - 1e-15]))

    def expected(function, end=last):
        def weighted(x):
            return function(x) * math.exp(log_prior(arrays, np.array([x])))

        return integrate.quad(weighted, first, end, points=[min(middle, end)], limit=200)[0]

    assert expected(lambda _: 1) == pytest.approx(1, abs=1e-6)
    assert expected(lambda _: 1, lower) == pytest.approx(0.2, abs=1e-6)
    assert expected(lambda x: x) == pytest.approx(fields[1], abs=1e-6)
    assert math.sqrt(expected(lambda x: (x - fields[1]) ** 2)) == pytest.approx(fields[2], rel=1e-4)


@pytest.mark.parametrize(
    ("fields", "reason"),
    [
        (("beta_pdf", 0.9, 0.4), "must be below 0.3"),
        (("beta_pdf", 1.2, 0.1), "below the upper end"),
        (("gamma_pdf", -1, 1), "above the lower end"),
        (("normal_pdf", 0, 0), "positive standard deviation"),
        (("normal_pdf", 0, math.inf), "only an inverse gamma"),
        (("uniform_pdf", 0.5, 0.1, 0, 1), "either the mean"),
        (("uniform_pdf", NAN, NAN, 1, 0), "the lower first"),
        (("gama_pdf", 1, 1), "did you mean `gamma_pdf`"),
    ],
)
def test_an_impossible_prior_is_refused_with_the_reason(fields, reason):
    with pytest.raises(ValueError, match=reason):
        prior(*fields)
