"""A compiled kernel as bytes, and back again, with only as much work as running it needs.

numba's own way also parses the bitcode, compiles its allocator, and imports every module of its own
that went into the kernel. Those take four times as long as the rest, and serve only to compile.
"""

import pickle
from functools import cache, partial
from typing import Any

import llvmlite.binding as llvm
from numba.core.compiler import CompileResult
from numba.core.environment import Environment, lookup_environment
from numba.core.runtime import _nrt_python, rtsys
from numba.core.serialize import dumps


def packed(result: Any) -> bytes:
    (name, _, (code, bitcode)), *parts, _, reloads, environments = result._reduce()
    module = result.library._get_module_for_linking()
    symbols = {one.name: one for one in (*module.functions, *module.global_variables)}
    defined = {symbol for symbol, one in symbols.items() if not one.is_declaration}
    allocator = {function.name for function in rtsys.library.get_defined_functions()}
    calls_allocator = not allocator.isdisjoint(symbols.keys() - defined)
    text = str(module)  # Most environments are named there only once, and so are never read.
    used = (one for one in environments if text.count(one.env_name) > 1)
    inner = [(one.env_name, one.globals["__name__"], one.consts) for one in used]
    return bytes(dumps((name, code, bitcode, defined, calls_allocator, parts, reloads, inner)))


def unpacked(stored: bytes, context: Any) -> Any:
    name, code, bitcode, defined, calls_allocator, parts, reloads, inner = pickle.loads(stored)
    _name_memory_functions()
    if calls_allocator:
        rtsys.initialize(context)
    context.codegen()._engine._defined_symbols |= defined
    library = name, "object", (code, _no_bitcode())
    environments = [_environment(*one) for one in inner]
    result = CompileResult._rebuild(context, library, *parts, "", reloads, environments)
    # It is asked for only when a caller of this kernel is compiled.
    result.library._get_module_for_linking = cache(partial(llvm.parse_bitcode, bitcode))
    return result


@cache
def _name_memory_functions() -> None:
    """The part of numba's allocator that is written in C."""
    for name, address in _nrt_python.c_helpers.items():
        llvm.add_symbol(name if name.startswith("_") else f"NRT_{name}", address)


@cache
def _no_bitcode() -> bytes:
    return bytes(llvm.parse_assembly("").as_bitcode())


def _environment(name: str, module: str, constants: list[object]) -> Any:
    """Of a function inside the kernel. Compiled code reads its constants, and never its globals."""
    if (found := lookup_environment(name)) is None:
        found = Environment._memo[name] = Environment({"__name__": module})
        found.env_name = name
        found.consts[:] = constants
    return found
