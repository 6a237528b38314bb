"""Compiles the solvers into the user's cache, on all cores.

    python installer/start.py compile

It fails if the jobs in jobs.py leave out a kernel, since a bundle would then have to compile it.
"""

import json
import os
import subprocess
import sys
import time
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from typing import NamedTuple

from installer.kernels import ROOT, entry_kernels
from main import use_one_blas_thread
from system.processor import LEVELS, numba_settings, usable_levels

Files = dict[str, list[str]]  # The names of each kernel's files of compiled code

_PATIENCE = 15  # s, at the most, between lines of progress


class Job(NamedTuple):
    """`name` is of a function in jobs.py. It waits for those whose kernels it would repeat."""

    name: str
    title: str
    after: tuple[str, ...] = ()


# The longest chain comes first.
JOBS = (
    Job("slices", "the methods of slices"),
    Job("circles", "the circular search", ("slices",)),
    Job("blocks", "the non-circular search", ("slices",)),
    Job("piles", "piles"),
    Job("footings", "bearing capacity"),
    Job("shaking", "sliding and site response"),
    Job("projects", "whole projects", ("circles", "blocks", "piles", "footings", "shaking")),
)


def compile_for_any_computer() -> set[str]:
    """For a bundle: once for each level of x86-64, or else for this kind of processor."""
    if not (levels := usable_levels()):
        return compile_solvers()
    if levels != LEVELS:  # The jobs run the code that they compile.
        sys.exit("Build the bundle on a computer that has AVX2. This one cannot run all its code.")
    return {name for level in levels for name in compile_solvers(level)}


def compile_solvers(level: str | None = None) -> set[str]:
    """Returns the names of the files, in the cache, that hold the compiled code."""
    use_one_blas_thread()
    used = _run_all(os.cpu_count() or 1, level)
    if missed := entry_kernels().difference(*used):
        sys.exit(f"No job in installer/jobs.py calls {', '.join(sorted(missed))}.")
    return {name for files in used for names in files.values() for name in names}


def _run_all(cores: int, level: str | None) -> list[Files]:
    subject = f"the solvers for {level}" if level else "the solvers"
    began, done = time.monotonic(), dict[str, Files]()
    waiting, running = list(JOBS), dict[Future[Files], Job]()
    with ThreadPoolExecutor(cores) as pool:
        while waiting or running:
            ready = [job for job in waiting if done.keys() >= set(job.after)]
            for job in ready[: cores - len(running)]:
                waiting.remove(job)
                running[pool.submit(_run, job, level)] = job
            titles = ", ".join(job.title for job in running.values())
            count = f"{len(done)} of {len(JOBS)} parts done after {time.monotonic() - began:.0f} s"
            _say(f"Compiling {subject}: {count}. Now: {titles}")
            for future in wait(running, _PATIENCE, FIRST_COMPLETED).done:
                done[running.pop(future).name] = future.result()
    _say(f"The solvers are compiled, after {time.monotonic() - began:.0f} s.")
    return list(done.values())


def _run(job: Job, level: str | None) -> Files:
    command = [sys.executable, "-m", "installer.jobs", job.name]
    env = os.environ | (numba_settings(level) if level else {})
    finished = subprocess.run(
        command, cwd=ROOT, env=env, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE
    )
    if finished.returncode:
        sys.exit(f"Compiling failed for {job.title}: see above.")
    return dict(json.loads(finished.stdout))


def _say(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


if __name__ == "__main__":
    compile_solvers()
