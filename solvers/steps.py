"""Searches over whole steps."""

from collections.abc import Callable


def last_that(holds: Callable[[int], bool], good: int, bad: int) -> int:
    """A step that holds, beside one towards `bad` that does not. The two ends are not tried."""
    while abs(bad - good) > 1:
        middle = (good + bad) // 2
        good, bad = (middle, bad) if holds(middle) else (good, middle)
    return good
