"""The result of steady seepage: the pressures, the free surface and the flows."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from models.ground.section import Section, Soil
from models.value import Line
from solvers.runtime.cache import cached
from solvers.runtime.kernel import Floats
from solvers.seepage.boundary import Pond, boundary_of, check_heads
from solvers.seepage.equations import State, solved
from solvers.seepage.mesh import model_of
from solvers.seepage.problem import Problem
from solvers.seepage.triangles import Mesh


@dataclass(frozen=True, eq=False)
class SeepageField:
    """`flow` is the total inflow, and `drain_flows` each drain's name and outflow, in m³/s per m.

    `free_surface` is the top of the highest saturated soil, or of a pond. It lies on the base where
    all the soil is dry. Each of the `ponds` is (x0, x1, level).
    """

    flow: float
    drain_flows: tuple[tuple[str, float], ...]
    free_surface: Line
    ponds: tuple[Pond, ...]
    mesh: Mesh
    node_pressures: Floats
    triangle_velocities: Floats

    def pressure_heads(self, xs: ArrayLike, ys: ArrayLike) -> Floats:
        """In m of water. In dry soil it is about minus the distance to saturated soil.

        Outside the soil, the total head is that of the nearest soil.
        """
        x, y = np.ravel(xs).astype(float), np.ravel(ys).astype(float)
        triangles, weights = self._located(x, y)
        corners = self.mesh.triangles[triangles]
        heads = ((self.node_pressures + self.mesh.nodes[:, 1])[corners] * weights).sum(axis=1)
        return (heads - y).reshape(np.shape(xs))

    def velocities(self, xs: ArrayLike, ys: ArrayLike) -> Floats:
        """Darcy's velocity in m/s, with (vx, vy) along a last axis."""
        triangles, _ = self._located(np.ravel(xs).astype(float), np.ravel(ys).astype(float))
        return self.triangle_velocities[triangles].reshape(*np.shape(xs), 2)

    def _located(self, x: Floats, y: Floats) -> tuple[np.ndarray, Floats]:
        return self.mesh.locate(x, np.maximum(y, self.mesh.nodes[0, 1]))


def seepage_of(soils: Iterable[Soil], section: Section, water_unit_weight: float) -> SeepageField:
    """`soils` are found by name. Heads and flows do not depend on the unit weight of water."""
    return field_of(Problem.of(soils, section))


@cached(keep=16)
def field_of(problem: Problem) -> SeepageField:
    check_heads(problem)
    # A coarse mesh finds the free surface roughly, which saves most passes on the fine one.
    model = model_of(problem, 1 / 3)
    mesh, boundary = model.mesh, boundary_of(problem, model)
    state = solved(model, boundary)
    if not problem.is_rough:
        model, guess = model_of(problem, 1.0), _signed_pressures(mesh, state)[mesh.triangles]
        triangles, weights = mesh.locate(*model.mesh.nodes.T)
        mesh, boundary = model.mesh, boundary_of(problem, model)
        state = solved(model, boundary, (guess[triangles] * weights).sum(axis=1) > -problem.snap)

    pressures = _signed_pressures(mesh, state)
    drain_flows = tuple(
        (drain.name, float(np.maximum(-state.inflows[boundary.drains == number], 0).sum()))
        for number, drain in enumerate(problem.drains)
    )
    return SeepageField(
        state.flow,
        drain_flows,
        _free_surface(mesh, pressures, boundary.ponds),
        boundary.ponds,
        mesh,
        pressures,
        state.velocities,
    )


def _signed_pressures(mesh: Mesh, state: State) -> Floats:
    """The pressure heads, carried on below zero into the dry soil.

    Beside wet soil, a dry node's share tells how far up the edge below it the water stands.
    """
    pressures = np.maximum(state.pressures, 0)
    beside = np.zeros(len(pressures), dtype=bool)
    beside[mesh.triangles[state.wet[mesh.triangles].any(axis=1)]] = True
    front, far = np.flatnonzero(beside & ~state.wet), np.flatnonzero(~beside)
    x, y = mesh.nodes.T
    pressures[front] = (state.shares[front].clip(0, 1) - 1) * (y[front] - y[front - 1])
    if len(far):
        for some in np.array_split(far, 1 + len(far) * len(front) // 200_000):
            apart = np.sqrt((x[some, None] - x[front]) ** 2 + (y[some, None] - y[front]) ** 2)
            pressures[some] = (pressures[front] - apart).max(axis=1)
    return pressures


def _free_surface(mesh: Mesh, pressures: Floats, ponds: tuple[Pond, ...]) -> Line:
    x, y = mesh.nodes.T
    firsts = np.searchsorted(x, mesh.lines)
    lasts = np.append(firsts[1:], len(x)) - 1
    wet = np.maximum.reduceat(np.where(pressures >= 0, np.arange(len(x)), 0), firsts)
    dry = np.minimum(wet + 1, lasts)
    share = pressures[wet] / np.maximum(pressures[wet] - pressures[dry], 1e-30)
    levels = y[wet] + share * (y[dry] - y[wet])
    for x0, x1, level in ponds:
        under = (mesh.lines >= x0) & (mesh.lines <= x1)
        levels[under] = np.maximum(levels[under], level)
    return tuple(zip(mesh.lines.tolist(), levels.tolist(), strict=True))
