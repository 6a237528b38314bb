"""Where a footing stands in relation to the edge of a slope."""

import math
from dataclasses import dataclass
from itertools import groupby, pairwise

import numpy as np

from models.errors import InputError
from models.ground.faces import faces as main_faces
from models.ground.section import Section
from models.structures.footing import Footing
from models.value import Line, Point
from solvers.ground.outline import outline

FACE_GRADIENT = 0.1  # ground steeper than 1 in 10 is a face
LEAST_FACE = 0.25  # of the footing's width: a lower step is no slope
REACH = 5.0  # footing widths behind the edge at which the slope no longer softens the ground


@dataclass(frozen=True)
class Face:
    """A face seen from a footing: x runs from its back edge towards the face, y from its base.

    `ground` is the ground from that edge to the toe, and the face begins at its point `edge`.
    `origin` is the footing's back edge in the section's coordinates.
    """

    direction: int
    origin: Point
    ground: tuple[Point, ...]
    edge: int

    def setback(self, footing: Footing) -> float:
        return self.ground[self.edge][0] - footing.width

    @property
    def angle(self) -> float:
        """From the edge to the toe, in degrees."""
        (x0, y0), (x1, y1) = self.ground[self.edge], self.ground[-1]
        return math.degrees(math.atan2(y0 - y1, x1 - x0))

    def wedge(self, area: float) -> tuple[Point, ...]:
        """The outline, in the section's coordinates, of the wedge that has this area."""
        outline, swept = [self.ground[0]], 0.0
        for (x0, y0), (x1, y1) in pairwise(self.ground):
            gain = (x1 * y0 - x0 * y1) / 2
            if gain > 0 and swept + gain >= area * (1 - 1e-12):
                share = (area - swept) / gain
                outline.append((x0 + share * (x1 - x0), y0 + share * (y1 - y0)))
                break
            outline.append((x1, y1))
            swept += gain
        x, y = self.origin
        return tuple((x + self.direction * dx, y + dy) for dx, dy in outline) if area > 0 else ()

    def largest_wedge(self) -> float:
        """The area above the steepest plane from the footing's back edge to a point of the face.

        Every smaller area belongs to some flatter plane. On a plain slope this is
        L² tan α tan β / (2 (tan β − tan α)), with the plane through the toe.
        """
        area = largest = steepest = 0.0
        for (x0, y0), (x1, y1) in pairwise(self.ground):
            area += (x1 * y0 - x0 * y1) / 2
            if -y1 >= steepest * x1:  # A flatter plane to this point would pass through the air.
                steepest, largest = -y1 / x1, max(largest, area)
        return largest


@dataclass(frozen=True)
class Crest:
    """The x of a slope's edge, and the largest setback worth trying behind it."""

    edge: float
    direction: int
    room: float

    def centre(self, footing: Footing, setback: float) -> float:
        return round(self.edge - self.direction * (setback + footing.width / 2), 7)

    def setback(self, footing: Footing) -> float:
        return self.direction * (self.edge - footing.x) - footing.width / 2


def crest_of(footing: Footing, section: Section) -> Crest:
    """The nearest edge that falls away from a footing, or else that of the main face."""
    ground = smoothed(section.ground, footing)
    if stands_on_face(footing, ground) or not faces_below(footing, ground):
        (crest, _), _, direction = main_faces(section)[0]
        footing = footing.model_copy(update={"x": crest - direction * footing.width / 2})
    if not (faces := faces_below(footing, ground)):
        raise InputError("The ground has no slope to set the footing back from.")
    face = min(faces, key=lambda nearby: nearby.setback(footing))
    edge = face.origin[0] + face.direction * face.ground[face.edge][0]
    backwards = [(face.direction * (edge - x), y) for x, y in ground[:: -face.direction]]
    ends = [backwards[-1][0]]
    for points in (backwards, [(x, -y) for x, y in backwards]):
        ends += [points[start][0] for start, _ in _faces(points, footing.width)]
    level = min((end for end in ends if end > 1e-6), default=0.0)
    if level < footing.width:
        raise InputError("The ground behind the slope's edge is too narrow for the footing.")
    height = face.ground[face.edge][1] - face.ground[-1][1]
    wanted = max(8 * footing.width, 2 * height, 1.2 * face.setback(footing))
    return Crest(edge, face.direction, min(level - footing.width, wanted))


def smoothed(ground: Line, footing: Footing) -> Line:
    """The ground without the bumps of a survey, which are too small to matter to this footing."""
    return tuple(
        ground[at] for at in outline(np.array(ground), 200, min(0.1 * footing.width, 0.15))
    )


def stands_on_face(footing: Footing, ground: Line) -> bool:
    for direction in (1, -1):
        points = [(direction * (x - footing.x), y) for x, y in ground[::direction]]
        for start, end in _faces(points, footing.width):
            if (
                points[start][0] < footing.width / 2 - 1e-6
                and points[end][0] > 1e-6 - footing.width / 2
            ):
                return True
    return False


def faces_below(footing: Footing, ground: Line) -> list[Face]:
    """The nearest face on each side that falls away from a footing which is not on one."""
    found = []
    for direction in (1, -1):
        points = [
            (direction * (x - footing.x) + footing.width / 2, y) for x, y in ground[::direction]
        ]
        level = float(np.interp(1e-6, *np.transpose(points)))
        ahead = [(0.0, 0.0), *((x, y - level) for x, y in points if x > 1e-6)]
        for start, end in _faces(ahead, footing.width):
            # A face beyond a rise in the ground is another slope's, if it stays above the footing.
            if ahead[end][1] < 0:
                origin = (footing.x - direction * footing.width / 2, level)
                found.append(Face(direction, origin, tuple(ahead[: end + 1]), start))
                break
    return found


def _faces(points: list[Point], width: float) -> list[tuple[int, int]]:
    """The first and last point of each run of steeply falling ground."""

    def falls(index: int) -> bool:
        (x0, y0), (x1, y1) = points[index], points[index + 1]
        return y0 - y1 > FACE_GRADIENT * (x1 - x0)

    moves = (index for index in range(len(points) - 1) if points[index] != points[index + 1])
    runs = [list(run) for steep, run in groupby(moves, falls) if steep]
    ends: list[tuple[int, int]] = []
    for run in runs:
        # A berm that is too narrow to hold the footing is part of the face.
        joins = ends and points[run[0]][0] - points[ends[-1][1]][0] < width
        falls_on = joins and points[run[-1] + 1][1] < points[ends[-1][1]][1]
        ends.append((ends.pop()[0] if falls_on else run[0], run[-1] + 1))
    return [
        (start, end)
        for start, end in ends
        if points[start][1] - points[end][1] >= LEAST_FACE * width
    ]
