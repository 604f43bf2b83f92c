"""The numbers in a Matlab .mat file.

scipy's reader of versions 5 to 7 is compiled code that a damaged file can crash, so their real matrices are read here,
after MathWorks' "MAT-File Format", chapter 1. Its reader of version 4 is plain Python.
"""

import io
import struct
import warnings
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from kvartal.engine.arrays import Floats
from kvartal.engine.sources import read_bytes
from kvartal.errors import KvartalError

MAX_DATA_BYTES = 20_000_000

_MAX_UNPACKED = 5 * MAX_DATA_BYTES
_MATRIX, _COMPRESSED = 14, 15
_NUMBER_TYPES = {1: "i1", 2: "u1", 3: "i2", 4: "u2", 5: "i4", 6: "u4", 7: "f4", 9: "f8", 12: "i8", 13: "u8"}
_NUMERIC_CLASSES, _OPAQUE_CLASS = range(6, 16), 17
_COMPLEX, _LOGICAL = 0x800, 0x200


def read_mat(path: Path) -> dict[str, Floats | None]:
    """Each variable by name: its matrix, or None if it is anything but real numbers."""
    content = read_bytes(path, MAX_DATA_BYTES)
    try:
        return _version_4(content) if 0 in content[:4] else dict(_version_5(content))
    except (ArithmeticError, LookupError, MemoryError, OSError, TypeError, ValueError, struct.error, zlib.error):
        raise KvartalError(
            f"{path} is not a .mat file that can be read, or unpacks to more than {_MAX_UNPACKED:,} bytes; "
            "save the variables that are needed with `save -v7`"
        ) from None


def _version_4(content: bytes) -> dict[str, Floats | None]:
    from scipy.io.matlab import MatReadError, loadmat

    stream: Any = io.BytesIO(content)
    try:
        with warnings.catch_warnings(action="ignore"):
            arrays = {name: np.asarray(value) for name, value in loadmat(stream).items()}
    except MatReadError as error:
        raise ValueError from error
    return {name: array.astype(np.float64) if array.dtype.kind in "fiu" else None for name, array in arrays.items()}


def _version_5(content: bytes) -> Iterator[tuple[str, Floats | None]]:
    order, room = {b"\x00\x01IM": "<", b"\x01\x00MI": ">"}[content[124:128]], _MAX_UNPACKED
    for kind, body in _elements(content[128:], order):
        if kind == _COMPRESSED:
            stream = zlib.decompressobj()
            unpacked = stream.decompress(body, max(room, 1))
            if not stream.eof:
                raise ValueError
            room -= len(unpacked)
            ((kind, body),) = _elements(unpacked, order)
        if kind != _MATRIX:
            raise ValueError
        (_, head), *parts = _elements(body, order)
        (flags,) = struct.unpack_from(f"{order}I", head)
        name = parts[0 if flags & 0xFF == _OPAQUE_CLASS else 1][1].decode("ascii")
        if flags & 0xFF not in _NUMERIC_CLASSES or flags & (_COMPLEX | _LOGICAL) or len(parts[0][1]) != 8:
            yield name, None
        else:
            numbers = np.frombuffer(parts[2][1], order + _NUMBER_TYPES[parts[2][0]]).astype(np.float64)
            yield name, numbers.reshape(struct.unpack(f"{order}II", parts[0][1]), order="F")


def _elements(content: bytes, order: str) -> Iterator[tuple[int, bytes]]:
    """Each is a type, a length and that many bytes, padded to 8. Up to 4 bytes may share the place of the length."""
    start = 0
    while start < len(content):
        kind, length = struct.unpack_from(f"{order}II", content, start)
        if kind >> 16:
            yield kind & 0xFFFF, content[start + 4 : start + 4 + (kind >> 16)]
            start += 8
        else:
            yield kind, content[start + 8 : start + 8 + length]
            start += 8 + length + (0 if kind == _COMPRESSED else -length % 8)
