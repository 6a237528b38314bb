"""A pile on p-y springs in a slide that moves: its deflection, shear and moment.

The soil moves by the slip above the slip surface, and not at all below it. The deflection y obeys
M″ = m p(u − y, z), where M = EI y″ is held within the yield moment.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from models.errors import InputError
from models.structures.pile_row import PileRow
from solvers.ground.model import GroundModel
from solvers.piles import strata_beside
from solvers.piles.response.beam import NODE, deflections, tie_force
from solvers.piles.response.springs import fill_springs
from solvers.piles.section_capacity import bending_stiffness
from solvers.piles.yield_moment import yield_moment
from solvers.runtime.kernel import Floats, Table

CELLS_PER_DIAMETER, MOST_CELLS = 10, 400


class NoEquilibriumError(InputError):
    code = "pile_without_equilibrium"


@dataclass(frozen=True, eq=False)
class Response:
    """One pile at one slip, in m and kN. The profiles are at `depths`, from the head to the tip.

    `tie` is the horizontal force with which an anchor holds the head.
    """

    slip: float
    slip_depth: float
    depths: Floats
    deflections: Floats
    reactions: Floats
    shears: Floats
    moments: Floats
    tie: float = 0.0

    @property
    def force(self) -> float:
        """All that the pile gives to the slide."""
        return self.shear + self.tie

    @property
    def shear(self) -> float:
        """At the slip surface."""
        return float(np.interp(self.slip_depth, self.depths, self.shears))

    @property
    def largest_shear(self) -> float:
        return float(abs(self.shears).max())

    @property
    def largest_moment(self) -> float:
        return float(abs(self.moments).max())

    @property
    def head_deflection(self) -> float:
        return float(self.deflections[0])


def rigidity(row: PileRow) -> float:
    """EI in kN·m²: as typed, or else from the section."""
    return row.bending_stiffness or bending_stiffness(row).value


def responses(
    ground: GroundModel,
    row: PileRow,
    slip_depth: float,
    slips: Sequence[float],
    coarseness: float = 1.0,
) -> list[Response]:
    """One for each of some slips, which are above 0. Raises NoEquilibriumError."""
    nodes, moment = nodes_of(ground, row, slip_depth, coarseness), yield_moment(row) or math.inf
    return on_springs(nodes, slip_depth, rigidity(row), moment, row.fixed_head, slips)


def forces(
    ground: GroundModel, row: PileRow, slip_depth: float, slips: Floats, coarseness: float
) -> Floats:
    """The `force` of each response to some rising slips, without its profiles."""
    nodes, moment = nodes_of(ground, row, slip_depth, coarseness), yield_moment(row) or math.inf
    _, reactions = _solved(nodes, rigidity(row), moment, row.fixed_head, slips)
    lengths = nodes["length"]
    above = (slip_depth - (nodes["z"] - lengths / 2)).clip(0, lengths)
    return (reactions * above).sum(axis=1)


def nodes_of(
    ground: GroundModel, row: PileRow, slip_depth: float, coarseness: float = 1.0
) -> Table:
    """With their springs. Raises NoEquilibriumError."""
    if slip_depth <= 0:
        raise NoEquilibriumError("The slide does not reach the piles, so it does not load them.")
    if slip_depth >= row.length:
        raise NoEquilibriumError(
            f"The slide passes under the tips, {slip_depth:.1f} m deep, and takes the piles along."
        )
    strata = strata_beside(ground, row.x, row.length)
    cell = coarseness * max(row.diameter / CELLS_PER_DIAMETER, row.length / MOST_CELLS)
    edges = _edges([stratum.top for stratum in strata[1:]], slip_depth, row.length, cell)
    nodes = np.zeros(len(edges) - 1, NODE)
    nodes["z"], nodes["length"] = (edges[1:] + edges[:-1]) / 2, np.diff(edges)
    nodes["moves"] = nodes["z"] < slip_depth
    fill_springs(nodes, ground, row, strata)
    if anchor := row.anchor:
        nodes["tie_start"][0] = anchor.lock_off_load * anchor.on_a_pile
        nodes["tie_stiffness"][0] = anchor.head_stiffness
        nodes["tie_limit"][0] = anchor.resistance * anchor.on_a_pile
    if not (nodes["limit"] + nodes["sand_limit"])[nodes["moves"] == 0].any():
        raise NoEquilibriumError("The soil below the slide has no strength to hold the piles.")
    return nodes


def on_springs(
    nodes: Table,
    slip_depth: float,
    stiffness: float,
    plastic_moment: float,
    fixed_head: bool,
    slips: Sequence[float],
) -> list[Response]:
    z, lengths = nodes["z"], nodes["length"]
    gaps, edges = np.diff(z), np.append(0, np.cumsum(lengths))
    rising = np.unique(np.array(slips, float))
    found, reactions = _solved(nodes, stiffness, plastic_moment, fixed_head, rising)
    depths = np.sort(np.append(edges, z))

    def response(slip: float) -> Response:
        y, p = found[at := np.searchsorted(rising, slip)], reactions[at]
        # Each spring acts at its node, so the moment is straight between the nodes.
        shears = np.append(0, np.cumsum(p * lengths)) - (tie := tie_force(nodes, y[0]))
        moments = np.append(0, np.cumsum(shears[1:-1] * gaps))
        moments -= moments[-1] * fixed_head
        ends = y[0] - (y[1] - y[0]) / gaps[0] * z[0] * (not fixed_head), y[-1]
        moved = np.interp(depths, [0, *z, edges[-1]], [ends[0], *y, ends[1]])
        along = np.interp(depths, z, p), np.interp(depths, edges, shears)
        return Response(slip, slip_depth, depths, moved, *along, np.interp(depths, z, moments), tie)

    return [response(slip) for slip in slips]


def _solved(
    nodes: Table, stiffness: float, plastic_moment: float, fixed_head: bool, rising: Floats
) -> tuple[Floats, Floats]:
    """The deflections and the reactions, with a row for each slip. Raises NoEquilibriumError."""
    z = nodes["z"]
    gaps = z[1:] - z[:-1]
    # The first row is the bending of the head against a capping beam.
    bends = np.empty((len(gaps), 3))
    bends[0] = 0, fixed_head / gaps[0], z[0] + gaps[0] / 2
    bends[1:, 0], bends[1:, 1] = 1 / gaps[:-1], 1 / gaps[1:]
    bends[1:, 2] = gaps[:-1] / 2 + gaps[1:] / 2
    found, reactions = deflections(nodes, bends, stiffness, plastic_moment, rising)
    for slip in rising[np.isnan(found[:, 0])]:
        raise NoEquilibriumError(f"No equilibrium was found at a slip of {1000 * slip:.3g} mm.")
    return found, reactions


def _edges(boundaries: list[float], slip_depth: float, length: float, cell: float) -> Floats:
    """The cells' ends. One lies on the slip surface, and on each boundary clear of others."""
    slip_depth = min(max(slip_depth, cell / 20), length - cell / 20)
    cuts = [0.0, slip_depth, length]
    for depth in boundaries:
        cuts += [depth] * all(abs(depth - cut) > cell / 3 for cut in cuts)
    spans = (
        np.linspace(top, bottom, max(math.ceil((bottom - top) / cell - 1e-9), 2) + 1)[1:]
        for top, bottom in pairwise(sorted(cuts))
    )
    return np.concatenate([[0.0], *spans])
