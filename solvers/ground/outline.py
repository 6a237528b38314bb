"""Simplifies a surveyed line.

It is no kernel, since the window's own thread draws with it and must not wait for numba.
"""

from bisect import bisect

import numpy as np
from numpy.typing import NDArray


def outline(points: NDArray[np.float64], most: int, tolerance: float) -> list[int]:
    """The indices of the points that most shape a line, by Douglas and Peucker's rule."""
    kept, squares = [0, len(points) - 1], np.zeros(len(points))

    def measure(start: int, end: int) -> None:
        if end > start + 1:
            along, out = points[end] - points[start], points[start + 1 : end] - points[start]
            share = (out @ along / max(along @ along, 1e-18)).clip(0, 1)
            squares[start + 1 : end] = ((out - share[:, None] * along) ** 2).sum(axis=1)

    measure(*kept)
    while len(kept) < most and squares[worst := int(squares.argmax())] > tolerance**2:
        kept.insert(place := bisect(kept, worst), worst)
        squares[worst] = 0
        measure(kept[place - 1], worst)
        measure(worst, kept[place + 1])
    return kept
