"""Simplifies a surveyed line.

It is no kernel, since the window's own thread draws with it and must not wait for numba.
"""

from bisect import bisect

import numpy as np
from numpy.typing import NDArray


def outline(points: NDArray[np.float64], most: int, tolerance: float) -> list[int]:
    """The indices of the points that most shape a line, by Douglas and Peucker's rule."""
    kept, distances = [0, len(points) - 1], np.zeros(len(points))
    line = points[:, 0] + 1j * points[:, 1]

    def measure(start: int, end: int) -> None:
        if end > start + 1:
            along, out = line.item(end) - line.item(start), line[start + 1 : end] - line[start]
            share = np.minimum(np.maximum((out / (along or 1)).real, 0.0), 1.0)
            distances[start + 1 : end] = abs(out - share * along)

    measure(*kept)
    while len(kept) < most and distances[worst := int(distances.argmax())] > tolerance:
        kept.insert(place := bisect(kept, worst), worst)
        distances[worst] = 0
        measure(kept[place - 1], worst)
        measure(worst, kept[place + 1])
    return kept
