"""Keeps the kernels' machine code between runs, in place of numba's own files.

numba ties its files to the path and the date of the source, or of a bundle's executable, and fails
on one that is damaged. These are named after all that the code depends on, and carry a checksum. So
a bundle can bring them along, several processes can write them at once, and a bad one is replaced.
"""

import hashlib
import os
import pickle
import re
import sys
import zlib
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import numba
from numba.core import entrypoints
from numba.core.caching import NullCache
from numba.core.serialize import dumps

from solvers.runtime.machine_code import packed, unpacked
from solvers.runtime.separate import callees_in, link
from system.folders import BUNDLED_SOLVERS, cache_folder
from system.processor import numba_settings, usable_levels

_ROOT = Path(__file__).parents[2]
_IMPORT = re.compile(rb"^from (solvers[\w.]*) import (\([^)]*|.*)", re.MULTILINE)
_CHECKSUM_BYTES = 4


def _choose_processor() -> None:
    """Compile for a standard level of x86-64, whose code runs on any such computer alike."""
    if "NUMBA_CPU_NAME" not in os.environ and (levels := usable_levels()):
        os.environ.update(numba_settings(levels[0]))
        numba.config.reload_config()


_choose_processor()
# No other package may change the compiler, and looking for them reads a file of each.
entrypoints._already_initialized = True


class CompiledCache(NullCache):
    """Of one kernel, with a file for each set of types that it is called with."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self._function = function

    def load_overload(self, signature: Any, context: Any) -> Any:
        name = self._file_name(signature, context)
        for folder in (BUNDLED_SOLVERS, cache_folder() / "solvers"):
            try:
                stored = memoryview((folder / name).read_bytes())
            except OSError:
                continue
            checksum, code = stored[:_CHECKSUM_BYTES], stored[_CHECKSUM_BYTES:]
            if code and _checksum(code) == checksum:
                callees, compiled = pickle.loads(code)
                for callee in callees:
                    link(callee)
                return unpacked(compiled, context)
        context.refresh()  # This loads the compiler, which takes a second.
        return None

    def save_overload(self, signature: Any, result: Any) -> None:
        if result.library.has_dynamic_globals:  # It holds addresses of this process.
            return
        path = cache_folder() / "solvers" / self._file_name(signature, result.target_context)
        compiled = packed(result)
        code, scratch = dumps((callees_in(compiled), compiled)), path.with_suffix(f".{os.getpid()}")
        with suppress(OSError):  # With nowhere to write, every run compiles.
            path.parent.mkdir(parents=True, exist_ok=True)
            scratch.write_bytes(_checksum(code) + code)
            scratch.replace(path)

    def _file_name(self, signature: Any, context: Any) -> str:
        module, name = self._function.__globals__["__file__"], self._function.__qualname__
        types = [str(kind) for kind in getattr(signature, "args", signature)]
        tools = sys.version_info[:2], numba.__version__, context.codegen().magic_tuple()
        key = repr((_digest_of(module), name, types, tools))
        return f"{self._function.__name__}-{hashlib.sha256(key.encode()).hexdigest()[:20]}.bin"


def _checksum(code: bytes | memoryview) -> bytes:
    return zlib.crc32(code).to_bytes(_CHECKSUM_BYTES)


@cache
def _digest_of(module: str) -> str:
    """Of the source of a module, and of every solver that it imports, since it may call those."""
    sources, waiting = set(), [Path(module).with_suffix(".py")]  # A bundle may name its bytecode.
    while waiting:
        sources.add(source := waiting.pop())
        waiting += _read(source)[1] - sources
    return hashlib.sha256(b"".join(sorted(_read(source)[0] for source in sources))).hexdigest()


@cache
def _read(module: Path) -> tuple[bytes, set[Path]]:
    """The digest of a module's own source, and the solvers that it imports."""
    source = module.read_bytes().replace(b"\r\n", b"\n")
    imported = set()
    for package, names in _IMPORT.findall(source):
        *folders, last = package.decode().split(".")
        inside = ("__init__", *re.findall(r"\b[a-z_]+\b", names.decode()))
        imported |= _modules_in(*folders, names=(last,)) | _modules_in(*folders, last, names=inside)
    return hashlib.sha256(source).digest(), imported


def _modules_in(*folders: str, names: tuple[str, ...]) -> set[Path]:
    found = _listing(folders)
    return {found[name] for name in names if name in found}


@cache
def _listing(folders: tuple[str, ...]) -> dict[str, Path]:
    return {path.stem: path for path in _ROOT.joinpath(*folders).glob("*.py")}
