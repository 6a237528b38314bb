"""Simplifies a surveyed line."""

import numpy as np

from solvers.runtime.kernel import Floats, brief_kernel


def outline(points: Floats, most: int, tolerance: float) -> list[int]:
    """The indices of the points that most shape a line, by Douglas and Peucker's rule."""
    misses = np.zeros(len(points))
    _mark(np.array(points, float, order="C"), misses, int(most), float(tolerance))
    return list((misses < 0).nonzero()[0].tolist())


@brief_kernel
def _mark(points: Floats, misses: Floats, most: int, tolerance: float) -> None:
    """Set the square of each point's distance from the outline, or -1 where the point is kept."""
    first, last = 0, len(points) - 1
    misses[first] = misses[last] = -1.0
    for _ in range(2, most):
        start = first
        for end in range(first + 1, last + 1):
            if misses[end] >= 0:
                continue
            run, rise = points[end, 0] - points[start, 0], points[end, 1] - points[start, 1]
            for index in range(start + 1, end):
                x, y = points[index, 0] - points[start, 0], points[index, 1] - points[start, 1]
                share = min(max((x * run + y * rise) / max(run**2 + rise**2, 1e-18), 0.0), 1.0)
                misses[index] = (x - share * run) ** 2 + (y - share * rise) ** 2
            start = end
        worst = 0
        for index in range(len(points)):
            worst = index if misses[index] > misses[worst] else worst
        if misses[worst] <= tolerance**2:
            return
        misses[worst], first, last = -1.0, worst - 1, worst + 1
        while misses[first] >= 0:
            first -= 1
        while misses[last] >= 0:
            last += 1
