"""A footing's bearing capacity in each load case, at rest and shaken."""

from collections.abc import Iterator
from concurrent.futures import Future
from dataclasses import replace
from functools import partial

from models.project import Project
from models.settings.cases import LoadCase
from models.settings.stability import Stability
from models.structures.footing import Footing
from solvers.bearing import Bearing, bearing_capacity
from solvers.footing import CaseBearing, FootingResult
from solvers.ground.model import GroundModel
from solvers.runtime.threads import in_background


def start_bearing(project: Project) -> list[Future[list[Bearing]]]:
    """Begin each footing's capacities on another core, so that `with_bearing` finds them cached."""
    loadings = [loading for _, loading in _loadings(project)] if project.footings else []

    def capacities(footing: Footing) -> list[Bearing]:
        return [bearing_capacity(ground, footing, kh, kv) for ground, kh, kv in loadings]

    return [in_background(partial(capacities, footing)) for footing in project.footings]


def with_bearing(
    result: FootingResult, footing: Footing, project: Project, design: LoadCase | None
) -> FootingResult:
    static, seismic, capacity = list[CaseBearing](), list[CaseBearing](), None
    for case, (ground, kh, kv) in _loadings(project):
        bearing = bearing_capacity(ground, footing, kh, kv)
        (seismic if kh or kv else static).append(
            CaseBearing(case.name if case else "", kh, bearing)
        )
        if case is design:
            capacity = bearing.capacity
    return replace(
        result,
        bearing_capacity=capacity,
        static_bearing=min(static, key=lambda found: found.bearing.capacity),
        seismic_bearing=min(seismic, key=lambda found: found.bearing.capacity, default=None),
    )


def _loadings(
    project: Project,
) -> Iterator[tuple[LoadCase | None, tuple[GroundModel, float, float]]]:
    """Each case's ground with its kh and kv: at rest, and then shaken if the case is."""
    for case in project.cases or (None,):
        stated = project.in_case(case)
        ground, settings = GroundModel.of(stated), stated.stability or Stability()
        yield case, (ground, 0.0, 0.0)
        if settings.kh or settings.kv:
            shaken = ground.softened(settings.softening) if settings.kh else ground
            yield case, (shaken, settings.kh, settings.kv)
