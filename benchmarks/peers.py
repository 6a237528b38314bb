"""The solvers beside xslope and pyslope, as ratios in one run.

    python -m benchmarks.peers RUN_XSLOPE.py

The argument is a script that runs a project file through xslope and prints one line of JSON.
Install the peers with `pip install -e ".[peers]"`. xslope takes a few minutes.
"""

import contextlib
import io
import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import numpy as np
import pyslope

from benchmarks.measures import in_turns, timed
from benchmarks.published.acads import ACADS_1C, ACADS_3A
from benchmarks.published.problem import layered
from models.editing.edits import with_value
from models.formats.project_file import save_project
from models.project import Project
from solvers.analysis.cases import analyse_cases
from solvers.runtime.progress import Progress
from solvers.stability import StabilityResult
from solvers.stability.search.critical import critical
from solvers.stability.search.local_search import LocalSearch
from solvers.stability.slices.problem import SAFETY, STATUSES
from solvers.stability.slope import Slope
from solvers.stability.trials.scans import scan_arcs


def both_searches(project: Project) -> tuple[float, float, StabilityResult]:
    return timed(lambda: analyse_cases(project, Progress(), None)[0].stability)


def xslope(adapter: str, project: Project, *options: str) -> dict[str, Any]:
    with tempfile.TemporaryDirectory() as folder:
        save_project(project, path := Path(folder, "project.json"))
        done = subprocess.run(
            [sys.executable, adapter, path, *options], capture_output=True, check=True
        )
    return dict(json.loads(done.stdout))


def circular(adapter: str) -> None:
    elapsed, used, ours = both_searches(ACADS_1C)
    peer = xslope(adapter, ACADS_1C)
    theirs = sum(peer["seconds"].values())
    print(
        f"ACADS 1(c), FS and ky: {elapsed * 1e3:.1f} ms ({used * 1e3:.1f} ms of CPU) against "
        f"xslope's {theirs:.0f} s, {theirs / elapsed:,.0f} times faster. "
        f"FS {ours.factor_of_safety:.4f} against {peer['factor_of_safety']:.4f}; "
        f"ky {ours.critical_acceleration:.4f} against {peer['critical_acceleration']:.4f}"
    )


def noncircular(adapter: str) -> None:
    elapsed, _, ours = timed(lambda: critical(Slope.of(ACADS_3A), SAFETY, Progress()))
    peer = xslope(adapter, ACADS_3A, "--no-ky")
    theirs = peer["seconds"]["factor_of_safety"]
    print(
        f"ACADS 3(a), non-circular FS: {elapsed * 1e3:.0f} ms against xslope's {theirs:.0f} s, "
        f"{theirs / elapsed:,.0f} times faster. "
        f"FS {ours.value:.4f} against {peer['factor_of_safety']:.4f}"
    )


def bishop_rate() -> None:
    """One core each. Ours is a search's scan, with all 50 slices."""
    project = layered([(20, 10, 25, [[0, 10], [30, 10], [50, 0], [80, 0]])], -20, "bishop")
    slope = Slope.of(project)
    grids, local = slope.grids(1), LocalSearch(slope, 1, SAFETY, Progress())

    def ours() -> float:
        """For about as long as the peer runs."""
        before, began = local.search.tally[:STATUSES].sum(), time.perf_counter()
        for _ in range(150):
            scan_arcs(local.search, grids, 50)
        return float(local.search.tally[:STATUSES].sum() - before) / (time.perf_counter() - began)

    def theirs() -> float:
        peer = pyslope.Slope(height=10, angle=None, length=20)
        peer.set_materials(pyslope.Material(20, 25, 10, 30))
        peer.update_analysis_options(slices=50, iterations=1000)
        with contextlib.redirect_stderr(io.StringIO()):
            began = time.perf_counter()
            peer.analyse_slope()
        return len(peer._search) / (time.perf_counter() - began)

    own, peer = in_turns(ours, theirs, rounds=15)
    print(
        f"Bishop circles a second: {own:,.0f} against pyslope's {peer:,.0f}, {own / peer:.0f} times"
    )


def scaling() -> None:
    def surveyed(count: int) -> Project:
        assert ACADS_1C.section is not None
        x = np.linspace(20, 70, count + 1)
        ground = np.column_stack([x, np.interp(x, *np.transpose(ACADS_1C.section.ground))])
        return with_value(ACADS_1C, ("section", "layers", 0, "top"), ground.tolist())

    for name, pair in (
        ("100 to 1,000 slices", (ACADS_1C, with_value(ACADS_1C, ("stability", "slices"), 1000))),
        ("100 to 1,000 vertices", (surveyed(100), surveyed(1000))),
    ):
        fewer, more = (both_searches(project)[0] for project in pair)
        print(f"From {name}: {more / fewer:.1f} times the time")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    bishop_rate()
    scaling()
    circular(sys.argv[1])
    noncircular(sys.argv[1])
