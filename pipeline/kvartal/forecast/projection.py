"""A model's view of the past and the future: the smoother, run over the data and then over empty quarters."""

from collections.abc import Mapping
from dataclasses import dataclass

import pandas as pd
from scipy.stats import norm

from kvartal.engine import Smoothed, smooth, solve
from kvartal.forecast.observables import observables, parameters
from kvartal.forecast.specification import Specification
from kvartal.forecast.targets import Target
from kvartal.prepare.indicators import Prepared

Z_90 = float(norm.ppf(0.95))
BAND = ["forecast", "lower_90", "upper_90"]


@dataclass(frozen=True)
class Projection:
    specification: Specification
    parameters: Mapping[str, float]
    smoothed: Smoothed

    def band(self, target: Target) -> pd.DataFrame | None:
        """The median and the 90% interval in the published unit, given the parameters. None if not forecast."""
        link = next((link for link in self.specification.links.forecasts if link.is_about(target)), None)
        if link is None:
            return None
        return normal_band(self.smoothed.mean[link.source], self.smoothed.std[link.source]).apply(
            target.in_published_unit
        )


def normal_band(mean: pd.Series, std: pd.Series) -> pd.DataFrame:
    return pd.DataFrame(dict(zip(BAND, [mean, mean - Z_90 * std, mean + Z_90 * std], strict=True)))


def project(specification: Specification, prepared: Prepared, origin: pd.Period, end: pd.Period) -> Projection:
    values = parameters(specification.links, prepared, origin)
    data, errors = observables(specification.links, prepared, end)
    return Projection(specification, values, smooth(solve(specification.model, values), data, errors))
