"""The dimensions of a section: each batter's angle, run and rise, and each footing's setback."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import lru_cache
from itertools import pairwise

import numpy as np

from models.errors import InputError
from models.ground.faces import faces
from models.ground.section import Section, level_at
from models.project import Project
from models.value import Line, Point
from reports import colours
from reports.figures.figure import Curve, Mark
from reports.figures.section.ground import guide
from reports.figures.section.labels import Labels
from solvers.ground.outline import outline
from solvers.ground.setback import FACE_GRADIENT, crest_of

MOST_CORNERS = 24
CLEARANCE = 14  # pixels from the ground to a dimension line


@lru_cache(maxsize=4)
def corners_of(ground: Line) -> list[Point]:
    """Where the ground changes its slope, with the bumps of a survey left out."""
    points = np.array(ground)
    tolerance = np.ptp(points[:, 1]) / (100 if len(ground) <= MOST_CORNERS else 30)
    return [ground[at] for at in outline(points, MOST_CORNERS, tolerance)]


def batters_of(ground: Line) -> list[tuple[Point, Point]]:
    return [
        (a, b)
        for a, b in pairwise(corners_of(ground))
        if abs(b[1] - a[1]) > FACE_GRADIENT * (b[0] - a[0])
    ]


def dimension_marks(project: Project, section: Section, labels: Labels) -> Iterator[Mark]:
    pixel, batters = labels.pixel, batters_of(section.ground)
    for footing in project.footings:
        with suppress(InputError):
            crest = crest_of(footing, section)
            if crest.setback(footing) > 0:
                ends = sorted((crest.edge, footing.x + crest.direction * footing.width / 2))
                level = level_at(section.ground, crest.edge)
                yield _line(ends, level + 5 * pixel, pixel)
                text = f"{round(crest.setback(footing), 2):g} m"
                labels.add(text, [(sum(ends) / 2, level - 9 * pixel)], colours.FAINT, step=-1)
    for batter in batters:
        _add_angle(*batter, labels)
    if not batters:
        return
    xs = sorted({x for batter in batters for x, _ in batter})
    highest = max(y for x, y in section.ground if xs[0] <= x <= xs[-1])
    yield from _chain(xs, highest + CLEARANCE * pixel, labels)
    _, (toe, _), direction = faces(section)[0]
    own = [ends for ends in batters if direction * (ends[0][1] - ends[1][1]) > 0]
    if own:
        foot = max((x for ends in own for x, _ in ends), key=lambda x: direction * x)
        beside = (foot if abs(foot - toe) < 60 * pixel else toe) + direction * 26 * pixel
        levels = sorted({y for ends in own for x, y in ends if direction * (beside - x) > 0})
        yield from _chain(levels, beside, labels, upright=direction)


def _add_angle(left: Point, right: Point, labels: Labels) -> None:
    """In the air, along the batter. A short one has room for its angle alone."""
    run, rise = right[0] - left[0], right[1] - left[1]
    length, angle = math.hypot(run, rise), math.degrees(math.atan2(rise, run))
    degrees = f"{abs(angle):.3g}°"
    whole = f"{degrees}, 1:{run / abs(rise):.3g}" if run else degrees
    out = 9 * labels.pixel / length
    places = [
        (left[0] + share * run - out * rise, left[1] + share * rise + out * run)
        for share in (0.5, 0.3, 0.7, 0.15, 0.85)
    ]
    if labels.width(whole) < length and labels.add(whole, places, angle=angle, step=0):
        return
    if length > 12 * labels.pixel:
        labels.add(degrees, places, angle=angle, step=0)


def _line(stops: Sequence[float], at: float, pixel: float, is_upright: bool = False) -> Curve:
    """A dimension line, with a tick at each stop."""
    tick, points = 3 * pixel, [(stops[0], at), (stops[-1], at)]
    for stop in stops:
        points += [(np.nan, np.nan), (stop - tick, at - tick), (stop + tick, at + tick)]
    return guide([point[:: -1 if is_upright else 1] for point in points], colours.FAINT, 0.8)


def _chain(stops: Sequence[float], at: float, labels: Labels, upright: int = 0) -> Iterator[Mark]:
    """With the length of each step that has room. An `upright` one has its text on that side."""
    if len(stops) < 2:
        return
    pixel = labels.pixel
    # It stays clear of the labels that are there already, such as that of a load on the crest.
    while not upright and not labels.is_clear([(stops[0], at - 3 * pixel), (stops[-1], at)]):
        at += 4 * pixel
    yield (line := _line(stops, at, pixel, bool(upright)))
    labels.avoid(np.column_stack([line.x[:2], line.y[:2]]))
    for low, high in pairwise(stops):
        middle, text = (low + high) / 2, f"{round(high - low, 2):g} m"
        if upright and high - low > 11 * pixel:
            place = (at + upright * (labels.width(text) / 2 + 3 * pixel), middle)
            labels.add(text, [place], colours.FAINT, step=0)
        elif not upright and high - low > 0.55 * labels.width(text):
            shift = max(high - low - labels.width(text), 0) / 2
            places = [(middle + side * shift, at + 8 * pixel) for side in (0, 1, -1)]
            labels.add(text, [*places, (middle, at - 8 * pixel)], colours.FAINT, step=0)
