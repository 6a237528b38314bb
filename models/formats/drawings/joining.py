"""Joins the loose pieces of one CAD layer end to end."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product
from statistics import median_low

import numpy as np

from models.formats.drawings.drawing import DrawnLine, Points, checked, is_closed

End = tuple[int, int]  # a piece's number, and 0 for its first point or -1 for its last


def lines_of(name: str, pieces: Sequence[Points]) -> list[DrawnLine]:
    """Highest first. A closed line is followed by its upper and lower edges."""
    sizes = [float(np.hypot(*np.ptp(piece, axis=0))) for piece in pieces]
    # The units may not be known yet, so the gap that is closed is a share: 1 mm in 100 m.
    slack = 1e-5 * min(sum(sizes), 50 * median_low(sizes)) or 1e-9
    chains = sorted(_chains(pieces, slack), key=lambda chain: -chain[:, 1].mean())
    lines = []
    for number, chain in enumerate(chains, 1):
        part = f"{number}" if len(chains) > 1 else ""
        lines.append(replace(checked(name, chain, slack), part=part))
        for side, points in _edges(chain).items() if is_closed(chain, slack) else ():
            if not (edge := checked(name, points, slack)).fault:
                lines.append(replace(edge, part=f"{part} {side} edge".strip()))
    return lines


def _chains(pieces: Sequence[Points], slack: float) -> Iterator[Points]:
    pieces = list(
        {min(p.tobytes(), p[::-1].tobytes()): p for p in pieces if np.ptp(p, 0).any()}.values()
    )
    partner = _partners(pieces, slack)
    unused = set(range(len(pieces)))
    ends = [(index, side) for index in range(len(pieces)) for side in (0, -1)]
    for first in sorted(ends, key=lambda end: end in partner):  # Loops come last.
        end: End | None = first
        chain: list[Points] = []
        while end is not None and end[0] in unused:
            index, side = end
            unused.remove(index)
            chain.append((pieces[index][::-1] if side else pieces[index])[bool(chain) :])
            end = partner.get((index, -1 - side))
        if chain:
            yield np.vstack(chain)


def _partners(pieces: Sequence[Points], slack: float) -> dict[End, End]:
    """Where three ends meet, none is joined, as nothing says which two belong together."""
    meetings: dict[tuple[int, int], list[End]] = defaultdict(list)
    for index, piece in enumerate(pieces):
        for side in () if is_closed(piece, slack) else (0, -1):
            i, j = (round(value / slack) for value in piece[side].tolist())
            near = (
                cell for cell in product((i, i - 1, i + 1), (j, j - 1, j + 1)) if cell in meetings
            )
            meeting = meetings[next(near, (i, j))]
            if meeting[-1:] == [(index, 0)]:  # A speck, which must not part its neighbours.
                meeting.pop()
            else:
                meeting.append((index, side))
    partner = {}
    for a, b in (ends for ends in meetings.values() if len(ends) == 2):
        runs = [pieces[index][-1 - side, 0] - pieces[index][side, 0] for index, side in (a, b)]
        # Two polylines that leave a point on the same side are two lines that pinch out there.
        pinch = min(runs) > slack or max(runs) < -slack
        if not pinch or len(pieces[a[0]]) == len(pieces[b[0]]) == 2:
            partner[a], partner[b] = b, a
    return partner


def _edges(loop: Points) -> dict[str, Points]:
    """The two ways from the left of a closed line to its right, less any upright sides."""
    x, y = (loop - loop[0]).T
    ring = loop[:-1] if x[:-1] @ y[1:] < x[1:] @ y[:-1] else loop[:0:-1]  # clockwise
    ring = np.roll(ring, -int(ring[:, 0].argmin()), axis=0)
    right = int(ring[:, 0].argmax())
    edges = {"upper": ring[: right + 1], "lower": np.vstack([ring[right:], ring[:1]])}
    for side, edge in edges.items():
        if len(moving := np.flatnonzero(np.diff(edge[:, 0]))):
            edges[side] = edge[moving[0] : moving[-1] + 2]
    return edges
