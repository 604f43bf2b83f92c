"""The models and data that are timed, and what each program reports about them."""

import math
import re
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import pandas as pd

from kvartal.engine import parse, solve
from kvartal.forecast.specification import load_specification
from kvartal.rulebook import model_folder

ROUNDS = 3
SECONDS = 0.4


@dataclass(frozen=True)
class Subject:
    """The text has no `estimation` command. `probe` is the unobserved variable whose smoothed path is compared."""

    name: str
    text: str
    data: pd.DataFrame
    probe: str
    draws: int = 0


@dataclass(frozen=True)
class Measured:
    """CPU seconds by task. `response` sums the probe's absolute responses on impact to a unit of each shock."""

    seconds: dict[str, float] = field(default_factory=dict)
    response: float = math.nan
    log_likelihood: float = math.nan
    smoothed: float = math.nan


def cpu_time(task: Callable[[], object]) -> float:
    """The least, over a few rounds, of the mean time of a call. The first call is not counted."""
    task()
    means = []
    for _ in range(ROUNDS):
        calls, began = 0, time.process_time()
        while (spent := time.process_time() - began) < SECONDS:
            task()
            calls += 1
        means.append(spent / calls)
    return min(means)


def open_economy(copies: int, periods: int, draws: int = 0) -> Subject:
    """Copies stand in a ring, each exporting to the next, so that the whole must be solved at once."""
    text = re.sub("//.*", "", Path(__file__).with_name("open_economy.mod").read_text(encoding="utf-8"))
    single = parse(text, "open_economy.mod")
    names = re.compile(rf"\b({'|'.join((*single.variables, *single.shocks, *single.parameters))})\b")
    sections = re.split(r"(model\(linear\);|end;\s*shocks;|end;\s*varobs|;\s*estimated_params;|end;\s*$)", text)
    for i in range(0, len(sections) - 1, 2):
        parts = [names.sub(rf"\1_{k}", sections[i]) for k in range(copies)]
        if copies > 1:
            parts = [
                part.replace(f"= y_star_{k} +", f"= 0.1*y_{(k + 1) % copies} + y_star_{k} +")
                for k, part in enumerate(parts)
            ]
        sections[i] = "".join(parts)
    return _simulated(
        f"open economy x{copies}" if copies > 1 else "open economy", "".join(sections), periods, "n_0", draws
    )


def regional_qpm(periods: int) -> Subject:
    """Two changes let Dynare give the same answer, and neither changes the cost.

    It ignores drift, and with a trend of 0 so does kvartal. And its diffuse start loses the unit root of a deficit
    target, so the targets get a root of 0.99.
    """
    specification = load_specification(model_folder("regional_qpm"))
    text = (specification.folder / "model.mod").read_text(encoding="utf-8").partition("\ncheck;")[0]
    text = text.replace("= g_@{b}_target(-1)", "= 0.99*g_@{b}_target(-1)")
    text += f"""
        varobs {" ".join(specification.links.observed)};
        observation_trends; y_ru (0); end;
        estimated_params; delta2, beta_pdf, 0.5, 0.1; end;
    """
    return _simulated("regional_qpm", text, periods, "y_ru_gap", 0)


def _simulated(name: str, text: str, periods: int, probe: str, draws: int) -> Subject:
    solution, random = solve(parse(text, name)), np.random.default_rng(0)
    state, rows = np.zeros(len(solution.constant)), []
    for _ in range(periods):
        shocks = solution.shock_factor @ random.standard_normal(len(solution.shock_factor))
        state = solution.transition @ state[solution.states] + solution.impact @ shocks
        rows.append(state[: len(solution.model.variables)])
    data = pd.DataFrame(rows, columns=list(solution.model.variables))[list(solution.model.observed)]
    return Subject(name, text, data, probe, draws)
