"""The kernels' vectors, tables and references, against numpy."""

import math
import sys
from copy import deepcopy
from dataclasses import dataclass
from itertools import accumulate
from typing import NamedTuple

import numba
import numpy as np
import pytest

from solvers.runtime.kernel import columns
from solvers.runtime.references import ByReference
from solvers.runtime.vector_table import (
    empty_groups,
    first_groups,
    gather,
    group,
    rows_of,
    vector_table,
)
from solvers.runtime.vectors import (
    LANES,
    count_of,
    least_of,
    most_of,
    previous,
    running_sum,
    sum_of,
    vector,
    vector_at,
    where,
)

FIELDS = columns("index mixed chosen before running first second third")


@vector_table(FIELDS)
class Rows(NamedTuple):
    groups: np.ndarray


@dataclass(frozen=True)
class Given(ByReference):
    is_used: bool
    numbers: np.ndarray
    table: np.ndarray
    rows: Rows


@numba.njit
def filled(given):
    for index in range(len(given.numbers)):
        given.rows[index].index = (5 * index) % len(given.table)
    before = running = total = vector(0.0)
    least, most, positive = math.inf, -math.inf, 0
    for first in range(0, len(given.numbers) if given.is_used else 0, LANES):
        x, rows = vector_at(given.numbers, first), group(given.rows, first)
        rows.mixed = (1 - x) * math.sqrt(abs(x)) / (2 + max(x, 0.5)) + min(-x, 0)
        rows.chosen = where((x > 0) & (x <= 1) | (x < -1), x, 7.0)
        rows.before, before = previous(before, x), x
        rows.running = running = running_sum(running, x, x / 2)
        found = gather(given.table, rows.index)
        rows.first, rows.second, rows.third = found.a, found.b, found.c
        total += x
        least, most = min(least, least_of(x)), max(most, most_of(x))
        positive += count_of(x >= 0)
    return sum_of(total), least, most, positive


def test_a_kernel_with_vectors_gives_what_numpy_does_and_keeps_no_array():
    x = np.random.default_rng(0).normal(size=12)
    table = np.arange(21.0).view(columns("a b c"))
    given = Given(True, x, table, Rows(empty_groups(FIELDS, len(x))))
    assert filled(given) == pytest.approx((x.sum(), x.min(), x.max(), (x >= 0).sum()))

    rows, x = rows_of(first_groups(given.rows.groups, FIELDS, 11), FIELDS, 11), x[:11]
    mixed = (1 - x) * np.sqrt(abs(x)) / (2 + np.maximum(x, 0.5)) + np.minimum(-x, 0)
    assert rows["mixed"] == pytest.approx(mixed)
    assert rows["chosen"].tolist() == np.where((x > 0) & (x <= 1) | (x < -1), x, 7).tolist()
    assert rows["before"].tolist() == [0, *x[:-1]]
    running = accumulate(x, lambda before, number: number + number / 2 * before)
    assert rows["running"] == pytest.approx(list(running))
    assert rows[["first", "second", "third"]].tolist() == table[5 * np.arange(11) % 7].tolist()

    counts = sys.getrefcount(table), sys.getrefcount(given.rows.groups)
    filled(given)
    assert (sys.getrefcount(table), sys.getrefcount(given.rows.groups)) == counts

    copy = deepcopy(given)
    copy.numbers[:] = 1
    assert filled(copy) == (12, 1, 1, 12)
