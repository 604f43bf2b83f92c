"""Data drawn from a solved model."""

import numpy as np
import pandas as pd

from kvartal.engine import Solution


def simulate(solution: Solution, periods: int, seed: int, start: dict[str, float]) -> pd.DataFrame:
    """All declared variables, after a burn-in from `start` (other variables at zero)."""
    names, random = solution.model.variables, np.random.default_rng(seed)
    state = np.zeros(len(solution.constant))
    for name, value in start.items():
        state[names.index(name)] = value
    rows = []
    for _ in range(100 + periods):
        shocks = solution.shock_factor @ random.normal(size=len(solution.shock_factor))
        state = solution.constant + solution.transition @ state[solution.states] + solution.impact @ shocks
        rows.append(state[: len(names)])
    return pd.DataFrame(rows[100:], columns=list(names), index=pd.period_range("2013Q1", periods=periods, freq="Q"))
