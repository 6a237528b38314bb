"""A real job beside release 0.1.0, on one core and on all, and on a surveyed ground line.

    python -m benchmarks.release JOB FOLDER_OF_THE_RELEASE

JOB is a project of format 1. The folder is a checkout of commit 3632d02, which is run with this
environment's packages. One core is taken only on Linux.
"""

import os
import statistics
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

import numpy as np

from benchmarks.measures import in_turns, timed
from benchmarks.published.acads import ACADS_3A
from models.editing.edits import with_value
from models.formats.project_file import open_project
from models.project import Project
from models.value import MOST_VERTICES
from solvers.analysis import solve
from solvers.runtime.progress import Progress

HERE = Path(__file__).parents[1]

# Each prints the median seconds of a solution, and then its numbers. It may be given one core.
_START = """
import os, sys
from pathlib import Path
if sys.argv[2:]:
    os.sched_setaffinity(0, [int(sys.argv[2])])
from benchmarks.measures import timed
from models.formats.project_file import open_project
job = open_project(Path(sys.argv[1]))
"""
_RELEASED = """
from solvers.analysis import analyse
print(timed(lambda: analyse(job), 3)[0])
"""
_PRESENT = """
from system.process import long_lived
with long_lived():  # as in the program itself
    from reports.json.results import results_json
    from solvers.analysis import solve
    from solvers.runtime.progress import Progress
seconds, _, results = timed(lambda: solve(job, Progress()), 5)
print(seconds, results_json(results))
"""


def run(folder: Path, *arguments: object) -> str:
    settings = os.environ | {"PYTHONPATH": str(folder), "OPENBLAS_NUM_THREADS": "1"}
    command = [sys.executable, *map(str, arguments)]
    return subprocess.check_output(command, cwd=folder, env=settings, text=True)


def solved(folder: Path, script: str, *arguments: object) -> tuple[float, str]:
    seconds, _, numbers = run(folder, "-c", _START + script, *arguments).partition(" ")
    return float(seconds), numbers


def beside_the_release(job: Path, release: Path) -> None:
    before, now = in_turns(
        lambda: solved(release, _RELEASED, job)[0], lambda: solved(HERE, _PRESENT, job)[0]
    )
    print(f"The job: {now:.2f} s against the release's {before:.2f} s, {before / now:.2f}")

    def command(folder: Path, project: Path) -> float:
        began = time.perf_counter()
        run(folder, "main.py", "run", project)
        return time.perf_counter() - began

    for project in (release / "resources/examples/road-cutting.json", job):
        commands = [partial(command, folder, project) for folder in (release, HERE)]
        for first in commands:
            first()  # It may have to compile.
        before, now = in_turns(*commands)
        print(f"run {project.name}: {now:.2f} s against {before:.2f} s, {before / now:.2f}")


def on_one_core(job: Path, cores: list[int]) -> None:
    """A program on each core, all at once, shows the most that this machine's cores can gain."""
    answers = set()

    def seconds(*core: int) -> float:
        elapsed, numbers = solved(HERE, _PRESENT, job, *core)
        answers.add(numbers)
        return elapsed

    def side_by_side() -> float:
        with ThreadPoolExecutor(len(cores)) as pool:
            return statistics.fmean(pool.map(seconds, cores)) / len(cores)

    alone, together, apart = in_turns(partial(seconds, cores[0]), seconds, side_by_side)
    print(
        f"{len(cores)} cores are {alone / together:.2f} times as quick as one, with "
        f"{'DIFFERENT' if len(answers) > 1 else 'identical'} answers. "
        f"Separate programs gain {alone / apart:.2f} times"
    )


def surveyed(name: str, project: Project) -> None:
    assert project.section is not None
    x, y = np.transpose(project.section.ground)
    along = np.unique([*x, *np.linspace(x[0], x[-1], MOST_VERTICES - len(x))])
    levels = np.interp(along, x, y) + np.random.default_rng(0).normal(0, 0.01, len(along))
    ground = np.column_stack([along, levels]).tolist()
    rough = with_value(project, ("section", "layers", 0, "top"), ground)
    seconds, _, results = timed(lambda: solve(rough, Progress()), 3)
    plain = solve(project, Progress()).stability
    assert plain is not None
    print(
        f"{name} with {len(along):,} rough points: {seconds:.1f} s. FS "
        f"{results.stability.factor_of_safety:.3f}, against {plain.factor_of_safety:.3f} if smooth"
    )


def main(job: Path, release: Path) -> None:
    beside_the_release(job, release)
    if sys.platform == "linux":
        on_one_core(job, sorted(os.sched_getaffinity(0)))
    surveyed("ACADS 3(a)", ACADS_3A)
    surveyed("The job", open_project(job))


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(*(Path(word).resolve() for word in sys.argv[1:]))
