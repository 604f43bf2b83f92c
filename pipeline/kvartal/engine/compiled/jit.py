"""How kernels are compiled and cached, and how they call BLAS and LAPACK."""

import hashlib
import logging
from collections.abc import Callable
from pathlib import Path
from typing import Any, ParamSpec, TypeVar, cast

import numba
from llvmlite import binding, ir
from numba.core import cgutils, event, types
from numba.extending import get_cython_function_address, intrinsic, register_jitable

from kvartal.engine.qz import UNIT_ROOT_MARGIN
from kvartal.engine.unit_roots import IDLE_COEFFICIENT, NEGLIGIBLE_LOADING

P = ParamSpec("P")
R = TypeVar("R")

_ROUTINES = {"cython_blas": ("dgemm",), "cython_lapack": ("dgees", "dtrsen", "dgelsy")}
_OPTIONS = {"error_model": "numpy", "no_cfunc_wrapper": True, "fastmath": {"contract"}}
_INT, _BYTE = ir.IntType(32), ir.IntType(8)

# Machine code that names a routine can be cached; code that holds its address cannot.
for _library, _names in _ROUTINES.items():
    for _name in _names:
        binding.add_symbol(f"kvartal_{_name}", get_cython_function_address(f"scipy.linalg.{_library}", _name))


class _Notice(event.Listener):
    """numba compiles only what it does not find in its cache."""

    given = False

    def on_start(self, compilation: Any) -> None:
        if not self.given and compilation.data["dispatcher"].py_func.__module__.startswith(__package__):
            self.given = True
            logging.getLogger(__name__).info("Compiling the estimator. This is done once, for all models")

    def on_end(self, _: Any) -> None:
        pass


event.register("numba:compile", _Notice())


def kernel(function: Callable[P, R]) -> Callable[P, R]:
    """A function that only other kernels may call."""
    return register_jitable(**_OPTIONS)(function)


def leaf(function: Callable[P, R]) -> Callable[P, R]:
    """A kernel that allocates and returns no array. Free of reference counts, it compiles and runs faster."""
    return register_jitable(_nrt=False, **_OPTIONS)(function)


def entry(function: Callable[P, R]) -> Callable[P, R]:
    """A kernel that Python calls. It releases the GIL, and is cached on disk if there is anywhere to write."""
    compiled = numba.njit(nogil=True, **_OPTIONS)(function)  # type: ignore[call-overload]
    try:
        compiled.enable_caching()
    except RuntimeError:
        return cast(Callable[P, R], compiled)
    # numba would watch only the entry's own file, and run stale code after a change to a kernel that it calls.
    sources = b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py")))
    constants = UNIT_ROOT_MARGIN, NEGLIGIBLE_LOADING, IDLE_COEFFICIENT
    compiled._cache._cache_file._source_stamp = hashlib.sha256(sources).hexdigest(), constants
    return cast(Callable[P, R], compiled)


def _call(builder: Any, name: str, arguments: list[Any]) -> None:
    """Fortran takes everything by reference."""
    pointers = [
        builder.bitcast(
            value if isinstance(value.type, ir.PointerType) else cgutils.alloca_once_value(builder, value),
            _BYTE.as_pointer(),
        )
        for value in arguments
    ]
    signature = ir.FunctionType(ir.VoidType(), [pointer.type for pointer in pointers])
    builder.call(cgutils.get_or_insert_function(builder.module, signature, f"kvartal_{name}"), pointers)


def _lapack(_: Any, name: Any, arguments: Any) -> Any:
    """lapack("dgees", (...)) with LAPACK's own arguments. Letters are passed as `ord("V")`, results in arrays."""
    if not isinstance(name, types.StringLiteral):
        return None

    def generate(context: Any, builder: Any, _: Any, values: Any) -> None:
        passed = []
        for kind, value in zip(arguments, cgutils.unpack_tuple(builder, values[1]), strict=True):
            if isinstance(kind, types.Array):
                passed.append(context.make_array(kind)(context, builder, value).data)
            elif isinstance(kind, types.Integer):
                passed.append(context.cast(builder, value, kind, types.int32))
            else:
                passed.append(value)
        _call(builder, name.literal_value, passed)

    return types.void(name, arguments), generate


def _multiply(_: Any, out: Any, keep: Any, sign: Any, left: Any, right: Any) -> Any:
    """out = keep * out + sign * left @ right, by dgemm. The factors may be slices or transposes; `out` a slice."""

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> None:
        def larger(a: Any, b: Any) -> Any:
            return builder.select(builder.icmp_signed(">", a, b), a, b)

        def layout(position: int) -> tuple[Any, ...]:
            array = context.make_array(signature.args[position])(context, builder, values[position])
            rows, columns = (builder.trunc(size, _INT) for size in cgutils.unpack_tuple(builder, array.shape))
            down, across = (
                builder.trunc(builder.sdiv(stride, stride.type(8)), _INT)
                for stride in cgutils.unpack_tuple(builder, array.strides)
            )
            plain = builder.icmp_signed("<=", across, _INT(1))
            leading = larger(builder.select(plain, larger(down, columns), larger(across, rows)), _INT(1))
            return array.data, leading, builder.select(plain, _BYTE(ord("N")), _BYTE(ord("T"))), rows, columns

        # BLAS reads by columns, so it is asked for the transposed product.
        c, ldc, _, rows, columns = layout(0)
        a, lda, form_a, _, inner = layout(3)
        b, ldb, form_b, _, _ = layout(4)
        _call(builder, "dgemm", [form_b, form_a, columns, rows, inner, values[2], b, ldb, a, lda, values[1], c, ldc])

    return types.void(out, types.float64, types.float64, left, right), generate


lapack: Any = intrinsic(prefer_literal=True)(_lapack)
multiply: Any = intrinsic(_multiply)
