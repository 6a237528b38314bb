"""Runs parts of an analysis, or whole analyses, on several threads."""

import os
from collections import deque
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from queue import SimpleQueue
from typing import Any, Generic, TypeVar

from solvers.runtime.progress import Progress

Item = TypeVar("Item")
Result = TypeVar("Result")


# Those that this process may use, where the system says.
CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
# Only as many threads work as there are cores, since more would only compete for the GIL. The pool
# has some to spare, to take over the cores of those that wait.
_POOL = ThreadPoolExecutor(2 * CORES, "solver")
# An entry for each of the pool's threads that is at work, and for each thread that waits on one.
_WORKING, _WAITING = list[None](), list[None]()


class _Map(Generic[Item, Result]):
    """Any thread may take its next item. `ended` gets an entry as each item ends."""

    def __init__(self, function: Callable[[Item], Result], items: Iterable[Item]) -> None:
        self.function, self.left = function, deque(enumerate(items))
        self.count, self.ended = len(self.left), SimpleQueue[None]()
        self.results, self.errors = dict[int, Result](), dict[int, Exception]()

    def take_one(self) -> None:
        try:
            number, item = self.left.popleft()
        except IndexError:
            return
        try:
            _call_for_help()
            if number <= min(self.errors.copy(), default=number):
                self.results[number] = self.function(item)
        except Exception as error:
            self.errors[number] = error
        finally:
            self.ended.put(None)


_MAPS: list[_Map[Any, Any]] = []  # The oldest are first, and have the largest items.


def parallel_map(function: Callable[[Item], Result], items: Iterable[Item]) -> list[Result]:
    """Map over items, with the help of any core that is idle. The function may call this too.

    The caller takes items as well, so it never waits for a thread that is busy with other work.
    """
    _MAPS.append(own := _Map(function, items))
    try:
        while own.left:
            own.take_one()
    finally:
        _MAPS.remove(own)
    if own.ended.qsize() < own.count:
        _WAITING.append(None)
        _call_for_help()
        for _ in range(own.count):
            own.ended.get()
        _WAITING.pop()
    if own.errors:
        raise own.errors[min(own.errors)]
    return [own.results[number] for number in range(own.count)]


def in_background(function: Callable[[], Result]) -> Future[Result]:
    """Start work on another core."""
    _WORKING.append(None)
    started = _POOL.submit(function)
    started.add_done_callback(_leave_the_core)
    return started


def _leave_the_core(_: object) -> None:
    _WORKING.pop()
    _call_for_help()


def _idle_cores() -> int:
    return CORES - 1 - len(_WORKING) + len(_WAITING)


def _unfinished() -> _Map[Any, Any] | None:
    return next((other for other in _MAPS.copy() if other.left), None)


def _call_for_help() -> None:
    if _idle_cores() > 0 and _unfinished():
        in_background(_help)


def _help() -> None:
    while _idle_cores() >= 0 and (other := _unfinished()):
        other.take_one()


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
    return parallel_map(counted, items)
