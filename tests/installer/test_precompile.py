import json
import platform
import threading
from subprocess import CompletedProcess

import llvmlite.binding
import pytest

from installer import precompile
from installer.kernels import entry_kernels
from system.processor import usable_levels

SOURCES = {
    "loops.py": """
@inner_kernel
def inner(): ...
@kernel
def renamed(): inner()
@kernel
def by_attribute(): ...
@allocating_kernel
def _own(): ...
@kernel
def unused(): ...
def plain(): return _own(), inner.py_func()
""",
    "user.py": """
from solvers import loops
from solvers.loops import renamed as other
SCHEMES = [loops]
def plain(): return other(), SCHEMES[0].by_attribute()
""",
}


def test_the_kernels_that_python_calls_are_found_however_they_are_named(tmp_path):
    (tmp_path / "solvers").mkdir()
    for name, text in SOURCES.items():
        (tmp_path / "solvers" / name).write_text(text)
    names = ("renamed", "by_attribute", "_own")
    assert entry_kernels(tmp_path) == {f"solvers.loops.{name}" for name in names}


@pytest.fixture
def finished(monkeypatch):
    """The names of the jobs that have run, on three cores. Each uses one kernel of its own name."""
    names, together = [], threading.Barrier(3, timeout=30)

    def run(job, level):
        assert set(job.after) <= set(names)
        if job.name in ("slices", "piles", "footings"):
            together.wait()
        names.append(job.name)
        return {job.name: [f"{job.name}.bin"]}

    monkeypatch.setattr(precompile, "_run", run)
    monkeypatch.setattr(precompile.os, "cpu_count", lambda: 3)
    return names


def test_the_jobs_fill_the_cores_in_order_and_show_progress(finished, monkeypatch, capsys):
    monkeypatch.setattr(precompile, "entry_kernels", lambda: {"piles"})
    assert precompile.compile_solvers() == {f"{job.name}.bin" for job in precompile.JOBS}
    assert len(finished) == 7 and "6 of 7 parts done" in capsys.readouterr().err


def test_a_kernel_that_no_job_calls_is_named(finished, monkeypatch):
    monkeypatch.setattr(precompile, "entry_kernels", lambda: {"piles", "solvers.new.loop"})
    with pytest.raises(SystemExit, match=r"calls solvers\.new\.loop\.$"):
        precompile.compile_solvers()


def pretend_processor(monkeypatch, triple, lacking=()):
    has = dict.fromkeys(
        ["sse4.2", "avx", "avx2", "fma", "bmi", "bmi2", "movbe", "lzcnt", "f16c"], True
    )
    has |= dict.fromkeys(lacking, False)
    monkeypatch.setattr(llvmlite.binding, "get_process_triple", lambda: triple)
    monkeypatch.setattr(llvmlite.binding, "get_host_cpu_features", lambda: has)


@pytest.fixture
def files_named_by_processor(monkeypatch):
    def run(_, env, **__):
        name = env.get("NUMBA_CPU_NAME", "host") + env.get("NUMBA_CPU_FEATURES", "")
        return CompletedProcess([], 0, json.dumps({"loop": [name]}))

    monkeypatch.setattr(precompile.subprocess, "run", run)
    monkeypatch.setattr(precompile, "entry_kernels", lambda: {"loop"})
    for name in ("NUMBA_CPU_NAME", "NUMBA_CPU_FEATURES"):
        monkeypatch.delenv(name, raising=False)


def test_a_bundle_is_compiled_for_both_levels_of_x86(files_named_by_processor, monkeypatch):
    pretend_processor(monkeypatch, "arm64-apple-darwin")
    assert precompile.compile_for_any_computer() == {"host"}
    pretend_processor(monkeypatch, "x86_64-pc-windows-msvc")
    monkeypatch.setenv("NUMBA_CPU_NAME", "znver4")
    assert precompile.compile_for_any_computer() == {"x86-64-v3+sse2", "x86-64-v2+sse2"}


def test_a_bundle_is_not_built_without_avx2(files_named_by_processor, monkeypatch):
    pretend_processor(monkeypatch, "x86_64-unknown-linux-gnu", lacking=["avx2"])
    with pytest.raises(SystemExit, match="a computer that has AVX2"):
        precompile.compile_for_any_computer()


def test_windows_on_arm_takes_the_level_that_it_emulates(monkeypatch):
    monkeypatch.setattr(platform, "machine", lambda: "ARM64")
    pretend_processor(monkeypatch, "x86_64-pc-windows-msvc", lacking=["avx", "avx2", "fma"])
    assert usable_levels() == ("x86-64-v2",)
