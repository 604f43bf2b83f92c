"""A model, its data and its priors as the arrays that the kernels read."""

from typing import NamedTuple

from kvartal.engine.arrays import Floats, Indices

# Why a point has no likelihood.
FINE, OUT_OF_BOUNDS, NO_STEADY_STATE, NOT_FINITE, NO_UNIQUE_SOLUTION, BAD_COVARIANCE, SINGULAR_FILTER = range(7)

# Dynare's values of `lik_init`.
STATIONARY, WIDE, DIFFUSE = 1, 2, 3

FLAT, BETA, GAMMA, NORMAL, INVERSE_GAMMA_1, INVERSE_GAMMA_2, WEIBULL = range(7)


class Equations(NamedTuple):
    """Three programs that run in turn on one set of registers. The estimated parameters are the first registers.

    A row of a program is (operation, result, left, right). A row of a list of entries is (row, column, register).
    `static` and `newton` (the Jacobian, then the residual) are repeated until the registers `unknowns` are a steady
    state. `entries` fill [B C A D k] in  B x(t) + C x(t-1)[lagged] + A E x(t+1)[led] + D e(t) + k = 0.
    """

    registers: Floats
    prelude: Indices
    static: Indices
    dynamic: Indices
    unknowns: Indices
    newton: Indices
    must_vanish: Indices
    entries: Indices
    size: int
    lagged: Indices
    led: Indices
    guess: Floats
    covariance: Indices


class Sample(NamedTuple):
    """values[t, i] = x(t)[observed[i]] + level + slope * time[t] + an error of variance noise[t, i] + variance.

    The rows of `measurement` are the registers (level, slope, variance) of each observable.
    """

    observed: Indices
    measurement: Indices
    values: Floats
    noise: Floats
    time: Floats
    presample: int
    start: int


class Priors(NamedTuple):
    """A row of `numbers` is (a, b, shift, end, the log of the normalising constant). Outside `bounds` is rejected.

    `support` is the range that each parameter's free coordinate is mapped into.
    """

    shapes: Indices
    numbers: Floats
    bounds: Floats
    support: Floats
