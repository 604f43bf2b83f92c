"""A model's view of the past and the future: the smoother, run over the data and then over empty quarters."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd
from scipy.stats import norm

from kvartal.engine import smooth, solve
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
    mean: pd.DataFrame
    std: pd.DataFrame

    def band(self, target: Target) -> pd.DataFrame | None:
        """The median and the 90% interval in the published unit, given the parameters. None if not forecast."""
        link = next((link for link in self.specification.links.forecasts if link.is_about(target)), None)
        if link is None:
            return None
        return normal_band(self.mean[link.source], self.std[link.source]).apply(target.in_published_unit)


def normal_band(mean: pd.Series, std: pd.Series) -> pd.DataFrame:
    return pd.DataFrame(dict(zip(BAND, [mean, mean - Z_90 * std, mean + Z_90 * std], strict=True)))


def project(specification: Specification, prepared: Prepared, origin: pd.Period, end: pd.Period) -> Projection:
    """Means come from the model as written. For the intervals, a shock that has been larger up to the origin than
    the model says takes its root mean square there: sizes from calm years would understate the uncertainty.
    """
    values = parameters(specification.links, prepared, origin)
    data, errors = observables(specification.links, prepared, end)
    solution = solve(specification.model, values)
    smoothed = smooth(solution, data, errors)
    seen = np.sqrt((smoothed.shocks.loc[:origin] ** 2).mean().to_numpy())
    sizes = solution.shock_sizes
    scales = np.divide(seen, sizes, out=np.ones_like(sizes), where=seen > np.where(sizes > 0, sizes, np.inf))
    return Projection(
        specification, values, smoothed.mean, smooth(solution.with_shocks_scaled(scales), data, errors).std
    )
