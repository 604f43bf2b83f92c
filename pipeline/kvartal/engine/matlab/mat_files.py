"""The numbers in a Matlab .mat file."""

import io
import math
import warnings
from pathlib import Path
from typing import Any

import numpy as np

from kvartal.engine.arrays import Floats
from kvartal.engine.sources import read_bytes
from kvartal.errors import KvartalError

MAX_DATA_BYTES = 20_000_000
_MAX_NUMBERS = 10_000_000
_NUMERIC = ("double", "single", "int8", "int16", "int32", "int64", "uint8", "uint16", "uint32", "uint64")


def read_mat(path: Path) -> dict[str, Floats | None]:
    """Each variable by name: its matrix, or None if it is anything but real numbers. Those are never unpacked."""
    from scipy.io import loadmat, whosmat

    content: Any = io.BytesIO(read_bytes(path, MAX_DATA_BYTES))
    try:
        with warnings.catch_warnings(action="ignore"):
            listed = whosmat(content)
            shapes = {name: shape for name, shape, kind in listed if kind in _NUMERIC and len(shape) == 2}
            if sum(map(math.prod, shapes.values())) > _MAX_NUMBERS:
                raise KvartalError(f"{path} holds more than {_MAX_NUMBERS:,} numbers")
            held = loadmat(content, variable_names=list(shapes)) if shapes else {}
    except KvartalError:
        raise
    except Exception:  # A damaged file raises errors of a dozen types.
        raise KvartalError(f"{path} is not a .mat file that can be read; save it with `save -v7`") from None
    arrays = {name: np.asarray(held[name]) for name in shapes}
    real = {name: array.astype(np.float64) for name, array in arrays.items() if array.dtype.kind in "fiu"}
    return {name: real.get(name) for name, _, _ in listed}
