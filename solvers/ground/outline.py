"""Simplifies a surveyed line."""

from heapq import heappop, heappush

import numpy as np
from numpy.typing import NDArray


def outline(points: NDArray[np.float64], most: int, tolerance: float) -> list[int]:
    """The indices of the points that most shape a line, by Douglas and Peucker's rule."""
    kept, pieces = [0, len(points) - 1], list[tuple[float, int, int, int]]()
    xs, ys = np.array(points.T, float)

    def measure(first: int, last: int) -> None:
        """Queue the point between two that lies furthest from the side which joins them."""
        if last - first > 1:
            x, y = xs[first + 1 : last + 1] - xs[first], ys[first + 1 : last + 1] - ys[first]
            run, rise = float(x[-1]), float(y[-1])
            share = (x * run + y * rise) / max(run * run + rise * rise, 1e-18)
            share = np.minimum(np.maximum(share, 0), 1)
            misses = np.hypot(x - share * run, y - share * rise)[:-1]
            if (miss := float(misses[at := int(misses.argmax())])) > tolerance:
                heappush(pieces, (-miss, first + 1 + at, first, last))

    measure(*kept)
    while pieces and len(kept) < most:
        _, furthest, first, last = heappop(pieces)
        kept.append(furthest)
        measure(first, furthest)
        measure(furthest, last)
    return sorted(kept)
