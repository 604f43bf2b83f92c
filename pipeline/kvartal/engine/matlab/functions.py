"""The Matlab functions that a calibration or a data file may use, on two-dimensional arrays."""

import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from kvartal.engine.arrays import Floats

MAX_ELEMENTS = 1_000_000


class UnreadableError(Exception):
    """The text is not arithmetic on known numbers."""


def within_limit(shape: Sequence[int]) -> tuple[int, ...]:
    if math.prod(max(int(length), 1) for length in shape) > MAX_ELEMENTS:
        raise UnreadableError
    return tuple(shape)


def colon(*bounds: Floats) -> Floats:
    if any(bound.size != 1 for bound in bounds):
        raise UnreadableError
    first, last, step = bounds[0].item(), bounds[-1].item(), bounds[1].item() if len(bounds) == 3 else 1.0
    if step == 0 or not abs((last - first) / step) < MAX_ELEMENTS:
        raise UnreadableError
    return first + step * np.arange(math.floor((last - first) / step + 1e-10) + 1, dtype=np.float64)[None, :]


def _shape(*sizes: Floats) -> tuple[int, ...]:
    lengths = [int(length) for size in sizes for length in size.ravel()]
    rows, columns = lengths * 2 if len(lengths) == 1 else lengths
    return within_limit((rows, columns))


def _along(reduction: Callable[..., Any], **keywords: Any) -> Callable[[Floats], Any]:
    """Down the columns, or along a single row."""
    return lambda x: reduction(x, axis=int(len(x) == 1), **keywords)


def _real(function: Callable[[Floats], Any]) -> Callable[[Floats], Any]:
    """Matlab would go on with complex numbers."""

    def checked(x: Floats) -> Any:
        if (x < 0).any():
            raise UnreadableError
        return function(x)

    return checked


def _filled(value: float) -> Callable[..., Floats]:
    return lambda *sizes: np.full(_shape(*sizes), value)


def _plain(function: Callable[[Floats], Any]) -> Callable[[Floats], Any]:
    """A second argument would be taken by numpy as the place for the result."""
    return lambda x: function(x)


def _extreme(pick: np.ufunc) -> Callable[..., Any]:
    """Of one array, or of a number and an array. Like Matlab's, it passes over NaN."""

    def extreme(x: Floats, other: Floats | None = None) -> Any:
        if other is not None and min(x.size, other.size) != 1:
            raise UnreadableError
        return _along(pick.reduce, keepdims=True)(x) if other is None else pick(x, other)

    return extreme


def _repeated(x: Floats, *counts: Floats) -> Floats:
    within_limit((x.size, *_shape(*counts)))
    return np.tile(x, _shape(*counts))


FUNCTIONS: dict[str, Callable[..., Any]] = {
    **{name: _real(getattr(np, name)) for name in ("log", "log10", "sqrt")},
    **{name: _plain(getattr(np, name)) for name in ("exp", "abs", "sign", "floor", "ceil", "sin", "cos", "transpose")},
    **{name: _along(getattr(np, name), keepdims=True) for name in ("sum", "mean", "prod")},
    **{"zeros": _filled(0.0), "ones": _filled(1.0), "NaN": _filled(math.nan), "nan": _filled(math.nan)},
    **{"max": _extreme(np.fmax), "min": _extreme(np.fmin)},
    "std": _along(np.std, ddof=1, keepdims=True),
    "nanmean": _along(np.nanmean, keepdims=True),
    "cumsum": _along(np.cumsum),
    "cumprod": _along(np.cumprod),
    "demean": lambda x: x - _along(np.mean, keepdims=True)(x),
    "diff": _along(np.diff),
    "round": lambda x: np.copysign(np.floor(np.abs(x) + 0.5), x),
    "length": lambda x: max(x.shape) if x.size else 0,
    "numel": lambda x: x.size,
    "size": lambda x, axis=None: x.shape if axis is None else x.shape[int(axis.item()) - 1],
    "linspace": lambda a, b, n: np.linspace(a.item(), b.item(), _shape(n, np.ones(1))[0]),
    "repmat": _repeated,
}
