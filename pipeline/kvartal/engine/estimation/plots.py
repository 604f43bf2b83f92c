"""The geometry of one parameter's plot: its prior, its posterior and the chains' paths, in SVG coordinates."""

import math
from dataclasses import dataclass

import numpy as np

from kvartal.engine.arrays import Floats
from kvartal.engine.compiled.posterior import log_prior
from kvartal.engine.estimation.parameters import prior_arrays
from kvartal.engine.estimation.priors import Prior

WIDTH, DENSITY_HEIGHT, TRACE_HEIGHT = 280, 100, 40
_POINTS, _TRACE_POINTS, _MOST_TRACES = 200, 200, 4


@dataclass(frozen=True)
class Plot:
    """Curves are lists of points for `<polyline>`. Without draws, the posterior is the normal one at the mode."""

    prior: str
    posterior: str
    traces: list[str]
    mode: float
    interval: tuple[float, float] | None
    ticks: list[tuple[float, str]]


def plot(prior: Prior, mode: float, std: float, draws: Floats | None, interval: tuple[float, float] | None) -> Plot:
    if draws is not None:
        low, high = np.quantile(draws, [0.001, 0.999])
    else:
        low, high = mode + np.array([-3.3, 3.3]) * np.nan_to_num(std)
    low, high = min(low, mode), max(high, mode)
    # A vague prior is shown only as far as it leaves the posterior readable.
    first, last = prior.quantile(np.array([0.005, 0.98]))
    reach = 1.5 * (high - low) or math.inf
    low, high = min(low, max(first, low - reach)), max(high, min(last, high + reach))
    margin, ends = 0.04 * (high - low), prior.support
    low, high = max(low - margin, ends[0]), min(high + margin, ends[1])
    edges = np.linspace(low, high, _POINTS + 1)
    grid, step = (edges[1:] + edges[:-1]) / 2, edges[1] - edges[0]

    arrays = prior_arrays([prior], 0.0)
    before, after = np.exp([log_prior(arrays, np.array([x])) for x in grid]), np.zeros(0)
    if draws is not None:
        spread = np.ptp(np.quantile(draws, [0.25, 0.75])) / 1.34
        bandwidth = max(spread * (draws.size / 10) ** -0.2 / step, 0.7)
        weights = np.exp(-0.5 * (np.subtract.outer(grid, grid) / (step * bandwidth)) ** 2)
        after = weights @ np.histogram(draws, edges)[0] / (weights.sum(axis=1) * draws.size * step)
    elif std > 0:
        after = np.exp(-0.5 * ((grid - mode) / std) ** 2) / (std * math.sqrt(2 * math.pi))
    top = 1.05 * max(after.max(initial=1e-300), np.quantile(before, 0.98))

    def across(x: float) -> float:
        return round(float(WIDTH * (x - low) / (high - low)), 1)

    return Plot(
        prior=_curve(before / top, DENSITY_HEIGHT),
        posterior=_curve(after / top, DENSITY_HEIGHT),
        traces=[] if draws is None else _traces(draws),
        mode=across(mode),
        interval=interval and (across(interval[0]), across(interval[1])),
        ticks=[(across(x), f"{x:.7g}") for x in _ticks(low, high)],
    )


def _curve(shares: Floats, height: int) -> str:
    x, y = np.linspace(0, WIDTH, len(shares)), height * (1 - shares.clip(0, 1))
    return " ".join(f"{a:.1f},{b:.1f}" for a, b in zip(x, y, strict=True))


def _traces(draws: Floats) -> list[str]:
    shown = draws[:_MOST_TRACES, :: max(draws.shape[1] // _TRACE_POINTS, 1)]
    return [_curve((chain - shown.min()) / (np.ptp(shown) or 1.0), TRACE_HEIGHT) for chain in shown]


def _ticks(low: float, high: float) -> list[float]:
    unit = 10.0 ** math.floor(math.log10((high - low) / 6))
    step = next(unit * factor for factor in (1, 2, 2.5, 5, 10) if (high - low) / (unit * factor) <= 6.001)
    return [step * k for k in range(math.ceil(low / step), math.floor(high / step) + 1)]
