import threading

import pytest

from models.settings.stability import Surface
from reports.json.results import results_json
from solvers.analysis import solve
from solvers.runtime import threads
from solvers.runtime.cache import clear_caches
from solvers.runtime.progress import Progress
from solvers.runtime.threads import parallel_map
from tests.random_slopes import random_project


def test_maps_inside_maps_finish_and_keep_their_order():
    def products(first):
        return parallel_map(lambda second: first * second, range(20))

    assert parallel_map(products, range(20)) == [[a * b for b in range(20)] for a in range(20)]


def test_an_idle_thread_takes_a_share(monkeypatch):
    monkeypatch.setattr(threads, "CORES", 2)
    together = threading.Barrier(2, timeout=60)
    assert sorted(parallel_map(lambda _: together.wait(), "ab")) == [0, 1]


def test_a_thread_that_waits_leaves_its_core_to_a_map_inside_its_own(monkeypatch):
    monkeypatch.setattr(threads, "CORES", 2)
    caller = threading.current_thread()
    outer, inner = (threading.Barrier(2, timeout=60) for _ in range(2))

    def work(_):
        outer.wait()
        is_caller = threading.current_thread() is caller
        return [] if is_caller else sorted(parallel_map(lambda _: inner.wait(), "ab"))

    assert sorted(parallel_map(work, "ab")) == [[], [0, 1]]


def test_the_error_is_that_of_the_first_item_that_fails():
    def checked(number):
        if number >= 5:
            raise ValueError(number)

    with pytest.raises(ValueError, match=r"^5$"):
        parallel_map(checked, range(50))


@pytest.mark.parametrize("seed", range(3))
def test_one_core_gives_the_very_answers_of_several(seed, monkeypatch):
    project = random_project(seed, "spencer", piles=seed % 2)
    free = project.stability.model_copy(update={"surface": Surface(search="noncircular")})
    answers = []
    for cores in (1, 4):
        monkeypatch.setattr(threads, "CORES", cores)
        clear_caches()
        results = solve(project.model_copy(update={"stability": free}), Progress())
        answers.append((results_json(results), results.stability.yielding.tried[0].counts.tolist()))
    assert answers[0] == answers[1]
