"""Perfect foresight: the equations of all periods as one sparse system (Laffargue 1990, Juillard 1996)."""

import math
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from scipy import sparse, special
from scipy.sparse.linalg import splu

from kvartal.engine.arrays import Floats
from kvartal.engine.formulas import COMPARISONS, evaluate
from kvartal.engine.model import Model

_ARRAY_OPERATIONS: dict[str, Callable[..., Any]] = {
    **{name: getattr(np, name) for name in ("exp", "log", "log10", "sqrt", "cbrt", "abs", "sign")},
    **{name: getattr(np, name) for name in ("sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh")},
    **{
        sign: lambda x, y, test=test: np.where(np.isnan(x + y), np.nan, test(x, y))
        for sign, test in COMPARISONS.items()
    },
    **{"+": np.add, "-": np.subtract, "*": np.multiply, "/": np.divide, "^": np.power, "ln": np.log},
    **{"min": np.minimum, "max": np.maximum, "erf": special.erf, "normcdf": special.ndtr},
    "normpdf": lambda x: np.exp(-0.5 * x * x) / math.sqrt(2 * math.pi),
}
_TOLERANCE = 1e-11
_SMALLEST_SHARE = 1e-3
_MAX_ATTEMPTS = 60


def reach(model: Model) -> tuple[int, int]:
    """The longest lag and the longest lead. A path holds as many periods before and after those simulated."""
    shifts = [0, *(shift for equation in model.equations for _, shift in equation.coefficients)]
    return -min(shifts), max(shifts)


class StackedSystem:
    """A path is periods by names: the endogenous variables, then the shocks."""

    def __init__(self, model: Model, parameters: Mapping[str, float], steady: Mapping[str, float], periods: int):
        self._model, self._periods, self._size = model, periods, len(model.endogenous)
        self._columns = {name: column for column, name in enumerate((*model.endogenous, *model.shocks))}
        self._constants = evaluate(model.program, parameters, steady)
        self._first = reach(model)[0]
        self.unknown = np.s_[self._first : self._first + periods, : self._size]
        self._entries = [
            (row, self._columns[name], shift, node)
            for row, equation in enumerate(model.equations)
            for (name, shift), node in equation.coefficients.items()
            if self._columns[name] < self._size
        ]
        rows, columns, shifts, _ = np.array(self._entries).T[:, :, None]
        dates = np.arange(periods)
        self._inside = (dates + shifts >= 0) & (dates + shifts < periods)
        self._rows = (dates * self._size + rows)[self._inside]
        self._unknowns = ((dates + shifts) * self._size + columns)[self._inside]

    def evaluate(self, path: Floats) -> tuple[Floats, Any]:
        """The residuals, periods by equations, and their sparse Jacobian."""
        values: list[Any] = list(self._constants)
        moves = [False] * len(values)
        for position, (operation, arguments, _, name, shift) in enumerate(self._model.program):
            if operation == "variable" and name in self._columns and self._is_read(shift, len(path)):
                start = self._first + shift
                values[position], moves[position] = path[start : start + self._periods, self._columns[name]], True
            elif any(moves[i] for i in arguments):
                values[position], moves[position] = _ARRAY_OPERATIONS[operation](*(values[i] for i in arguments)), True
        residuals = np.empty((self._periods, self._size))
        for row, equation in enumerate(self._model.equations):
            residuals[:, row] = values[equation.residual]
        derivatives = np.empty(self._inside.shape)
        for row, entry in enumerate(self._entries):
            derivatives[row] = values[entry[3]]
        cells = derivatives[self._inside], (self._rows, self._unknowns)
        return residuals, sparse.csc_array(cells, shape=(residuals.size, residuals.size))

    def _is_read(self, shift: int, length: int) -> bool:
        """The program also holds dates that no equation uses, such as those of a variable before it was redated."""
        return 0 <= self._first + shift <= length - self._periods

    def newton(self, guess: Floats, target: Floats | float = 0.0) -> tuple[Floats, bool]:
        """Solve residuals = target. A step is halved until the next one would be shorter (Deuflhard 2004)."""
        path = guess
        residuals, jacobian = self.evaluate(path)
        for _ in range(50):
            errors, levels = (residuals - target).ravel(), np.abs(path[self.unknown]).ravel()
            if not (np.isfinite(errors).all() and np.isfinite(jacobian.data).all()):
                break
            terms = abs(jacobian) @ np.maximum(levels, 1.0)
            if not terms.all() or not (factors := _factored(jacobian / terms[:, None])):
                break
            weights, step = 1 / np.maximum(levels, 1.0), -factors.solve(errors / terms)
            length = np.linalg.norm(weights * step)
            if np.abs(errors / terms).max() <= _TOLERANCE and np.abs(weights * step).max() <= 1e-7:
                return self._moved(path, step), True
            for share in (*0.5 ** np.arange(8), 1.0):
                trial = self._moved(path, share * step)
                residuals, jacobian = self.evaluate(trial)
                following = np.linalg.norm(weights * factors.solve((residuals - target).ravel() / terms))
                if following < (1 - share / 4) * length and np.isfinite(jacobian.data).all():
                    break
            else:
                # At a kink no short step looks better, and the full one is what finds the right regime.
                if not following < 100 * length:
                    break
            path = trial
        return path, False

    def _moved(self, path: Floats, step: Floats) -> Floats:
        moved = path.copy()
        moved[self.unknown] += step.reshape(self._periods, self._size)
        return moved


def _factored(matrix: Any) -> Any:
    """LU factors, or None if the matrix is singular.

    The ordering that keeps the factors sparse can blow up along an explosive root; the order of time is slow but safe.
    """
    matrix, probe = sparse.csc_array(matrix), np.cos(np.arange(matrix.shape[0]))
    for ordering in ("COLAMD", "NATURAL"):
        try:
            factors = splu(matrix, ordering)
        except RuntimeError:
            continue
        if ordering == "NATURAL" or np.abs(matrix @ factors.solve(probe) - probe).max() < 1e-6:
            return factors
    return None


def solve_path(system: StackedSystem, wanted: Floats, calm: Floats) -> tuple[Floats, float]:
    """The path, and the share of the way to it that was solved: 1 for success.

    If Newton's method fails from the guess in `wanted`, the shocks and the boundary values are moved there by steps
    from `calm`, a constant path. Its residuals are taken away by the same steps, so it need not be a steady state.
    """
    with np.errstate(all="ignore"):
        path, solved = system.newton(wanted)
        if solved:
            return path, 1.0
        offset, path, done, step = system.evaluate(calm)[0], calm, 0.0, 0.5
        for _ in range(_MAX_ATTEMPTS):
            share = min(done + step, 1.0)
            guess = wanted.copy() if share == 1 else calm + share * (wanted - calm)
            guess[system.unknown] = path[system.unknown]
            trial, solved = system.newton(guess, (1 - share) * offset)
            if solved:
                path, done = trial, share
            step = 1.5 * step if solved else (share - done) / 2
            if done == 1 or step < _SMALLEST_SHARE:
                break
        if done < 1:
            guess = wanted.copy()
            guess[system.unknown] = path[system.unknown]
            return guess, done
        return path, done
