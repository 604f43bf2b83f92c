"""From .mod text to a solution, impulse responses and smoothed states. The manual is docs/engine.md."""

from kvartal.engine.commands.sequence import RunResult, run
from kvartal.engine.kalman_filter import log_likelihood
from kvartal.engine.kalman_smoother import Smoothed, smooth
from kvartal.engine.language.parser import load, parse
from kvartal.engine.leftovers import clear_leftovers
from kvartal.engine.model import Model
from kvartal.engine.responses import impulse_responses
from kvartal.engine.solution import Solution, solve

__all__ = [
    "Model",
    "RunResult",
    "Smoothed",
    "Solution",
    "clear_leftovers",
    "impulse_responses",
    "load",
    "log_likelihood",
    "parse",
    "run",
    "smooth",
    "solve",
]
