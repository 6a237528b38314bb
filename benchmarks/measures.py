"""What the benchmarks share: a timer, the peak memory, and a suite of real records."""

import statistics
import sys
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from models.earthquake.record import Record
from models.formats.records import Facts
from models.formats.records.batch import Batch
from models.formats.records.sources import sources_in
from solvers.runtime.cache import clear_caches

RECORDS = 30


def timed(job: Callable[[], Any], runs: int = 9) -> tuple[float, float, Any]:
    """The median elapsed and CPU seconds with nothing cached but the kernels, and the result."""
    result, elapsed, used = job() if runs > 1 else None, [], []
    for _ in range(runs):
        clear_caches()
        began = time.perf_counter(), time.process_time()
        result = job()
        elapsed.append(time.perf_counter() - began[0])
        used.append(time.process_time() - began[1])
    return statistics.median(elapsed), statistics.median(used), result


def in_turns(*measures: Callable[[], float], rounds: int = 5) -> list[float]:
    """The median of each. They take turns, since a machine's speed drifts."""
    found = [[measure() for measure in measures] for _ in range(rounds)]
    return [statistics.median(values) for values in zip(*found, strict=True)]


def peak_memory() -> str:
    if sys.platform == "win32":
        return "not measured"
    import resource

    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return f"{peak / (1e6 if sys.platform == 'darwin' else 1e3):.0f} MB"


def _real_records(sources: list[Path]) -> Iterator[Record]:
    for path in sources:
        for reading in Batch().read(sources_in(path), Facts()).readings:
            if reading.components[0].vertical is None:
                yield Record(
                    name=reading.source.stem, components=reading.components, scale_to_pga=0.5
                )


def thirty_records(sources: list[Path]) -> tuple[Record, ...]:
    records = tuple(_real_records(sources))[:RECORDS]
    if len(records) < RECORDS:
        sys.exit(f"Found {len(records)} readable horizontal records; {RECORDS} are needed.")
    return records
