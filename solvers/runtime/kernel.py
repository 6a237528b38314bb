"""Compiles numerical loops with numba."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.core import event
from numpy.typing import NDArray

from solvers.runtime.compiled_cache import CompiledCache
from solvers.runtime.separate import called_by_address

Floats = NDArray[np.float64]
Table = Any  # a numpy record array; a kernel reads its fields as attributes
Function = TypeVar("Function", bound=Callable[..., Any])


class _Compiling(event.Listener):
    depth = 0

    def on_start(self, _: object) -> None:
        self.depth += 1

    def on_end(self, _: object) -> None:
        self.depth -= 1


_COMPILING = _Compiling()
event.register("numba:compile", _COMPILING)


def kernel(function: Function) -> Function:
    """Compile a function that makes no arrays, and so need not count references to them."""
    return _compiled(function, _nrt=False)


def brief_kernel(function: Function) -> Function:
    """A kernel that keeps the GIL, since it ends before another thread could take that over."""
    return _compiled(function, _nrt=False, nogil=False)


def inner_kernel(function: Function) -> Function:
    """A kernel that only other kernels call. An entry from Python would take long to compile."""
    return _compiled(function, _nrt=False, no_cpython_wrapper=True)


def separate_kernel(function: Function) -> Function:
    """A large kernel, which is compiled once and is not copied into its callers."""
    return cast(Function, called_by_address(brief_kernel(function)))


def inline_kernel(function: Function) -> Function:
    """An inner kernel for which passing a tuple of arrays would cost more than the work."""
    return _compiled(function, _nrt=False, forceinline=True, no_cpython_wrapper=True)


def merged_kernel(function: Function) -> Function:
    """A kernel with one caller, into which it is copied before either is compiled.

    Each kernel is compiled with all that it calls, so one level fewer saves seconds.
    """
    return cast(Function, numba.njit(inline="always")(function))


def allocating_kernel(function: Function) -> Function:
    return _compiled(function, _nrt=True)


def is_compiling() -> bool:
    """Whether a kernel is being compiled now, as opposed to being loaded or run."""
    return _COMPILING.depth > 0


def columns(names: str) -> np.dtype[np.void]:
    """The type of a table with these float fields."""
    return np.dtype([(name, np.float64) for name in names.split()], align=True)


def _compiled(function: Function, nogil: bool = True, **options: bool) -> Function:
    # Kernels release the GIL and run on plain threads: numba's own pool aborts when two
    # threads enter it. Of fastmath only fused multiplication is on: the rest would remove the
    # tests for NaN.
    jit = numba.njit(
        nogil=nogil, error_model="numpy", no_cfunc_wrapper=True, fastmath={"contract"}, **options
    )
    compiled = jit(function)
    compiled._cache = CompiledCache(function)
    return cast(Function, compiled)
