import re

import pytest
from pytest import approx

from benchmarks.published import PUBLISHED
from benchmarks.verification import PAGE


@pytest.mark.parametrize("case", PUBLISHED, ids=lambda case: case.name)
def test_published_value(case):
    low, high = case.accepted
    assert low <= case.computed() <= high


def test_the_verification_page_is_up_to_date():
    listed = re.findall(r"\| ([\d.]+) \| [-+][\d.]+% \|", PAGE.read_text(encoding="utf-8"))
    assert list(map(float, listed)) == approx([case.computed() for case in PUBLISHED], rel=0.004)
