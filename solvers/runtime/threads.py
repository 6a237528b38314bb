"""Runs parts of an analysis, or whole analyses, on several threads."""

import os
import threading
from collections import deque
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from typing import TypeVar

from solvers.runtime.progress import Progress

Item = TypeVar("Item")
Result = TypeVar("Result")


# Those that this process may use, where the system says.
CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
# The caller's own thread takes the last core. More threads would only compete for the GIL.
_POOL = ThreadPoolExecutor(max(CORES - 1, 1), "solver")
# Whole analyses wait on that pool, so they need threads of their own.
_TRIALS = ThreadPoolExecutor(max(CORES // 2, 2), "trial")


def parallel_map(function: Callable[[Item], Result], items: Iterable[Item]) -> list[Result]:
    """Map over items, with the help of any thread that is idle. The function may call this too.

    The caller takes items as well, so it never waits for a thread that is busy with other work.
    """
    waiting, results, errors = deque(enumerate(items)), dict[int, Result](), dict[int, Exception]()
    count = len(waiting)

    def work() -> None:
        while True:
            try:
                number, item = waiting.popleft()
            except IndexError:
                return
            try:
                results[number] = function(item)
            except Exception as error:
                errors[number] = error
                waiting.clear()

    helpers = [_POOL.submit(work) for _ in range(min(count, CORES) - 1)]
    work()
    for helper in helpers:
        if not helper.cancel():
            helper.result()
    if errors:
        raise errors[min(errors)]
    return [results[number] for number in range(count)]


def in_background(function: Callable[[], Result]) -> Future[Result]:
    """Start work on another core. It must not wait for other such work."""
    return _POOL.submit(function)


def map_analyses(
    function: Callable[[Item], Result], items: Sequence[Item], progress: Progress, each: int = 0
) -> list[Result]:
    """Map whole analyses over items, several at a time, and count them.

    `each` is the number of further steps that the function counts for itself.
    """

    def counted(item: Item) -> Result:
        progress.check()
        result = function(item)
        progress.advance()
        return result

    progress.begin(len(items) * (each + 1))
    # From one of the pool's own threads, waiting on the pool could wait for ever.
    is_nested = threading.current_thread().name.startswith("trial")
    return list((map if is_nested else _TRIALS.map)(counted, items))
