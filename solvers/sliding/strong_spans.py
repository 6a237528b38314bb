"""Finds the parts of a record in which a rigid block could start to slide, in any direction.

Each span is a row of its first and last samples. Most of a record lies outside them.
"""

import numpy as np

from solvers.runtime.kernel import Floats, allocating_kernel

_MARGIN = 1 + 1e-12  # for round-off in resolving the record


@allocating_kernel
def strong_spans(peaks: Floats, lift: float, threshold: float) -> np.ndarray:
    """`peaks` are those of `Prepared`, and the vertical drives with a share `lift`."""
    spans, count = np.empty((len(peaks), 2), np.int64), np.int64(0)
    for stretch in range(len(peaks)):
        if (peaks[stretch, 1] + abs(lift) * peaks[stretch, 2]) * _MARGIN > threshold:
            first = np.int64(peaks[stretch, 0])
            if count == 0 or spans[count - 1, 1] < first:
                spans[count, 0] = first
                count += 1
            spans[count - 1, 1] = np.int64(peaks[min(stretch + 1, len(peaks) - 1), 0])
    return spans[:count]


@allocating_kernel
def narrowed(spans: np.ndarray, rows: Floats, lift: float, threshold: float) -> np.ndarray:
    """Only the strong samples. Finding them repays its cost where many directions are tried."""
    found, count = np.empty((rows.shape[1] // 2 + len(spans) + 1, 2), np.int64), np.uint64(0)
    ends = found.reshape(-1)
    for span in range(len(spans)):
        was_strong = False
        for at in range(np.uint64(spans[span, 0]), np.uint64(spans[span, 1] + 1)):
            limit = threshold - lift * rows[2, at]
            is_strong = rows[0, at] ** 2 + rows[1, at] ** 2 > limit * abs(limit)
            ends[count] = at  # It is kept only at a change, with no branch to be guessed wrongly.
            count += np.uint64(is_strong != was_strong)
            was_strong = is_strong
        ends[count] = spans[span, 1]
        count += np.uint64(was_strong)
    return found[: np.int64(count) // 2]
