"""Triangles between vertical lines of nodes, for the meshes of seepage and of site response."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from solvers.runtime.kernel import Floats, kernel


@dataclass(frozen=True, eq=False)
class Mesh:
    """`triangles` are counter-clockwise, and run up each strip in turn. `lines` bound the strips.

    `roofs` holds the level of each triangle's upper edge at its strip's left and right.
    """

    nodes: Floats
    triangles: np.ndarray
    layers: np.ndarray
    lines: Floats
    starts: np.ndarray
    roofs: Floats

    @property
    def centroids(self) -> Floats:
        return self.nodes[self.triangles].mean(axis=1)

    @property
    def areas(self) -> Floats:
        (ax, ay), (bx, by) = (
            self.nodes[self.triangles[:, k]].T - self.nodes[self.triangles[:, 0]].T for k in (1, 2)
        )
        return (ax * by - ay * bx) / 2

    @property
    def depths_in_layer(self) -> Floats:
        """Of each triangle's three nodes, below the top of its layer."""
        strips = np.repeat(np.arange(len(self.lines) - 1), np.diff(self.starts))
        tops = np.flatnonzero(np.diff(strips, append=-1) | np.diff(self.layers, append=-1))
        top = tops[np.searchsorted(tops, np.arange(len(strips)))]
        x, y = self.nodes[self.triangles].T
        return np.maximum(self.roof_levels(top, strips, x) - y, 0).T

    def locate(self, x: Floats, y: Floats) -> tuple[np.ndarray, Floats]:
        """The triangle of each point, and its area coordinates."""
        found, weights = np.empty(len(x), np.intp), np.empty((len(x), 3))
        _locate(self.nodes, self.triangles, *self._strips, *self.nearest(x, y), found, weights)
        return found, weights

    def roof_levels(self, triangles: np.ndarray, strips: np.ndarray, x: Floats) -> Floats:
        """The level of each triangle's upper edge, at an x in its strip."""
        share = (x - self.lines[strips]) / (self.lines[strips + 1] - self.lines[strips])
        return self.roofs[triangles, 0] * (1 - share) + self.roofs[triangles, 1] * share

    def nearest(self, x: Floats, y: Floats) -> tuple[np.ndarray, Floats, Floats]:
        """Each point's strip, and its place in it. One on a vertical face is in the higher."""
        strips, x, y = np.empty(len(x), np.intp), np.array(x, float), np.array(y, float)
        _move_inside(*self._strips, strips, x, y)
        return strips, x, y

    @property
    def _strips(self) -> tuple[Floats, np.ndarray, Floats]:
        return self.lines, self.starts, self.roofs


@kernel
def _move_inside(
    lines: Floats, starts: np.ndarray, roofs: Floats, strips: np.ndarray, xs: Floats, ys: Floats
) -> None:
    for at in range(len(xs)):
        x, y, least, own, beyond = xs[at], ys[at], math.inf, 0, len(lines) - 1
        while beyond - own > 1:
            middle = (own + beyond) // 2
            own, beyond = (middle, beyond) if lines[middle] <= x else (own, middle)
        strips[at] = own
        for strip in (own, max(own - 1, 0), min(own + 1, len(lines) - 2)):
            left, right, top = lines[strip], lines[strip + 1], starts[strip + 1] - 1
            inside = min(max(x, left), right)
            rise = (roofs[top, 1] - roofs[top, 0]) * (inside - left) / (right - left)
            under = min(y, roofs[top, 0] + rise)
            square = (inside - x) ** 2 + (under - y) ** 2
            if square < least:
                least, strips[at], xs[at], ys[at] = square, strip, inside, under


@kernel
def _locate(
    nodes: Floats,
    triangles: np.ndarray,
    lines: Floats,
    starts: np.ndarray,
    roofs: Floats,
    strips: np.ndarray,
    xs: Floats,
    ys: Floats,
    found: np.ndarray,
    weights: Floats,
) -> None:
    for at in range(len(xs)):
        strip, x, y = strips[at], xs[at], ys[at]
        share = (x - lines[strip]) / (lines[strip + 1] - lines[strip])
        low, high = starts[strip], starts[strip + 1] - 1
        while low < high:
            middle = (low + high) // 2
            is_above = y > roofs[middle, 0] * (1 - share) + roofs[middle, 1] * share
            low, high = (middle + 1, high) if is_above else (low, middle)
        found[at], total = low, 0.0
        for corner in range(3):
            a, b = nodes[triangles[low, (corner + 1) % 3]], nodes[triangles[low, (corner + 2) % 3]]
            weights[at, corner] = max((a[0] - x) * (b[1] - y) - (a[1] - y) * (b[0] - x), 0.0)
            total += weights[at, corner]
        for corner in range(3):
            weights[at, corner] /= total


def zipped_mesh(lines: Floats, levels: list[Floats], tops: Sequence[Floats] | Floats) -> Mesh:
    """`levels` are each line's nodes from the base up.

    `tops` holds, for each strip, the left and right level of each layer's top and of the base.
    """
    firsts = np.cumsum([0, *map(len, levels)])
    nodes = np.column_stack([np.repeat(lines, np.diff(firsts)), np.concatenate(levels)])
    zipped = [
        _zipped(levels[at : at + 2], firsts[at : at + 2], tops[at]) for at in range(len(tops))
    ]
    table = np.array([row for rows in zipped for row in rows])
    starts = np.cumsum([0, *map(len, zipped)])
    return Mesh(nodes, table[:, :3], table[:, 3], lines, starts, nodes[table[:, 4:], 1])


def _zipped(levels: list[Floats], firsts: np.ndarray, tops: Floats) -> list[tuple[int, ...]]:
    """One strip's triangles from the base up: three nodes, the layer, and the roof's two nodes."""
    ends = [
        np.abs(levels[side][:, None] - tops[:, side]).argmin(axis=0).tolist() for side in (0, 1)
    ]
    (left, right), (a, b) = (level.tolist() for level in levels), firsts.tolist()
    rows: list[tuple[int, ...]] = []
    i = j = 0
    for layer in reversed(range(len(tops) - 1)):
        while i < ends[0][layer] or j < ends[1][layer]:
            foot = (a + i, b + j)
            # Of the two diagonals, the shorter is drawn.
            on_left = j >= ends[1][layer] or (
                i < ends[0][layer]
                and abs(left[i + 1] - right[j])
                <= abs(right[j + 1] - left[i]) + 1e-9 * (-1) ** (i + j + a)
            )
            i, j = i + on_left, j + (not on_left)
            rows.append((*foot, a + i if on_left else b + j, layer, a + i, b + j))
    return rows
