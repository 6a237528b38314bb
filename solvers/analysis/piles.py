"""What the moving slide does to the piles of each row, against what their section can carry."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from models.errors import InputError, Location
from models.project import Project
from models.structures.pile_row import PileRow
from solvers.analysis.cases import CaseResult
from solvers.analysis.checks import KY_SURFACE, PERMANENT, Check, Kind
from solvers.displacement.compatible import Crossing, demand_curve
from solvers.finding import Finding, Remedy, Risk
from solvers.piles import section_capacity
from solvers.piles.response import NoEquilibriumError, Response, responses
from solvers.piles.response.mobilisation import SLIPS, least_socket
from solvers.runtime.progress import Progress
from solvers.stability.slope import Slope
from solvers.wording import joined

MOST_SLIDES = 2  # of those that shear a row most, whose responses are compared
USE_COMPATIBLE = Remedy.of("Use the compatible force", {("pile_response", "force"): "compatible"})


@dataclass(frozen=True)
class PileResult:
    """`responses` are to the slides that load the row most, and the first shears it most.

    `crossing` is of the one that moves furthest. `shear`, `moment` and
    `head_deflection` are the largest under any slide, and None if one has no equilibrium. `refusal`
    then says why. `asked` are the responses that the project names.

    Only a full analysis has `socket`, the least length below the deepest of these slides, and
    `demand`: the slide's displacement under each of some shears that the row might give.
    """

    shear: float | None = 0.0
    moment: float | None = 0.0
    head_deflection: float | None = 0.0
    moment_capacity: float | None = None
    responses: tuple[Response, ...] = ()
    crossing: Crossing | None = None
    refusal: InputError | None = None
    asked: tuple[Response, ...] = ()
    socket: float | None = None
    demand: tuple[tuple[float, float], ...] = ()

    @property
    def deepest(self) -> Response:
        return max(self.responses, key=lambda response: response.slip_depth)


def pile_result(
    project: Project,
    index: int,
    cases: Sequence[CaseResult],
    design: CaseResult,
    in_full: bool,
    progress: Progress,
) -> PileResult:
    row, held = project.pile_rows[index], list[tuple[Crossing, CaseResult]]()
    try:
        for case in cases:
            if isinstance(case.pinning, InputError):
                raise case.pinning
            held += ((crossing, case) for crossing in _loading(case.crossings, index))
        every = [_response(crossing, index) for crossing, _ in held]
        every.sort(key=lambda response: -response.largest_shear)
        asked = _asked(project, row, Slope.of(design.project), next(iter(every), None))
    except InputError as error:
        return PileResult(None, None, None, refusal=error.with_traceback(None))
    carried = max(_carried(case, index) for case in cases)
    if not every:
        return PileResult(head_deflection=carried, asked=asked)
    crossing, case = max(held, key=lambda entry: entry[0].slip)
    moment, capacity = max((_worst_moment(row, each) for each in every), key=_used)
    head = max(carried, *(abs(each.head_deflection) for each in every))
    found = PileResult(every[0].largest_shear, moment, head, capacity, tuple(every), crossing)
    if in_full:
        ground, deepest = crossing.surface.slope.shaken_ground, found.deepest
        with suppress(InputError):  # These two only explain the result.
            found = replace(found, demand=demand_curve(crossing, index, case.project, progress))
            socket = least_socket(ground, row, deepest.slip_depth, deepest.slip)
            found = replace(found, socket=socket)
    return replace(found, asked=asked)


def _carried(case: CaseResult, index: int) -> float:
    """How far the furthest slide takes the piles along, if it passes under their tips."""
    surface = case.sliding.surface if case.sliding else None
    is_under = surface and surface.depth_at_row(index) >= case.project.pile_rows[index].length
    return (case.displacement or 0.0) if is_under else 0.0


def _loading(crossings: Sequence[Crossing], index: int) -> list[Crossing]:
    """The slide that moves furthest, and those that shear the row most."""

    def shear(crossing: Crossing) -> float:
        curve = crossing.curves[index]
        return float(np.interp(crossing.slip, curve.slips, curve.shears)) if curve else 0.0

    held = [crossing for crossing in crossings if crossing.surface.row_forces[index]]
    return list(dict.fromkeys([*held[:1], *sorted(held, key=shear, reverse=True)[:MOST_SLIDES]]))


def _response(crossing: Crossing, index: int) -> Response:
    slope, depth = crossing.surface.slope, crossing.surface.depth_at_row(index)
    if math.isinf(crossing.slip):
        raise NoEquilibriumError(
            "No movement mobilises enough force in the piles to stop the slide, even "
            f"{SLIPS[-1]:g} m."
        )
    return responses(slope.shaken_ground, crossing.surface.row(index), depth, [crossing.slip])[0]


def _asked(
    project: Project, row: PileRow, slope: Slope, governing: Response | None
) -> tuple[Response, ...]:
    stated = project.pile_response
    depth = (stated and stated.slip_depth) or (governing and governing.slip_depth)
    slips = (stated and stated.slips) or (governing and [governing.slip])
    if not depth or not slips:
        return ()
    if governing and not (stated and (stated.slip_depth or stated.slips)):
        return (governing,)
    return tuple(responses(slope.shaken_ground, row, depth, slips))


def _worst_moment(row: PileRow, response: Response) -> tuple[float, float]:
    """The moment and its resistance, at the depth where the first is the largest share."""
    capacities = section_capacity.moment_capacity_with_shear(row, response.shears)
    moments = abs(response.moments)
    at = (moments / np.clip(capacities, 1e-9, 1e12)).argmax()
    return float(moments[at]), float(capacities[at])


def _used(pair: tuple[float, float]) -> float:
    return pair[0] / min(max(pair[1], 1e-9), 1e12)


def pile_checks(project: Project, index: int, found: PileResult | None) -> Iterator[Check]:
    """Nothing is `found` where there is no displacement, and only a stated target is then left."""
    row = project.pile_rows[index]

    def check(kind: Kind, quantity: str, value: float | None, limit: float) -> Check:
        name = f"{quantity} of row {index + 1}" if project.pile_rows[1:] else quantity
        reached = None if value is None else value <= limit
        return Check(
            kind, name, value, limit, reached, None, KY_SURFACE, quantity=quantity, row=index
        )

    if found and row.checks_shear and (shear := section_capacity.shear_capacity(row)) is not None:
        yield check("pile_shear", "pile shear", found.shear, shear.value)
    if (
        found
        and row.checks_moment
        and (moment := section_capacity.moment_capacity(row)) is not None
    ):
        capacity = moment.value if found.moment_capacity is None else found.moment_capacity
        yield check("pile_moment", "pile moment", found.moment, max(capacity, 1e-6))
    if limit := project.targets.head_deflection:
        yield check(
            "head_deflection", "head deflection", found.head_deflection if found else None, limit
        )


def response_findings(project: Project, index: int, found: PileResult) -> Iterator[Finding]:
    row, name = project.pile_rows[index], f"Pile row {index + 1}"
    if found.refusal is not None:
        statement = f"{name} has no response. {found.refusal.statement}"
        yield Finding(found.refusal.code, "pile_row", statement, found.refusal.advice, index)
    capacity = section_capacity.shear_capacity(row)
    if row.checks_shear and found.shear and capacity and found.shear > capacity.value:
        statement = (
            f"{name} takes a shear of {found.shear:.0f} kN as the slide moves, and its section can "
            f"carry only {capacity.value:.0f} kN."
        )
        remedy = links_remedy(row, index, found.shear)
        advice = "" if remedy else "Use a larger diameter, or closer piles."
        yield Finding("pile_shear_exceeded", "pile_row", statement, advice, index, remedy=remedy)
    if row.checks_moment and found.moment and found.moment > (found.moment_capacity or math.inf):
        statement = (
            f"{name} takes a moment of {found.moment:.0f} kN·m as the slide moves, and its design "
            f"resistance is only {found.moment_capacity:.0f} kN·m."
        )
        advice = (
            "Use a stronger section or closer piles. If your code allows a plastic hinge below "
            "the ground, tick that under Pile section."
        )
        yield Finding("pile_moment_exceeded", "pile_row", statement, advice, index)


def links_remedy(row: PileRow, index: int, shear: float) -> Remedy | None:
    if (section := section_capacity.links_for(row, shear)) is None or not section.link_spacing:
        return None
    links = f"{1000 * section.link_diameter:g} mm links at {1000 * section.link_spacing:g} mm"
    change: dict[Location, object] = {("pile_rows", index, "concrete"): section}
    return Remedy.of(f"Use {links}", change, f"With {links}")


def compatible_finding(
    project: Project, cases: Sequence[CaseResult], moved: float, checks: Sequence[Check]
) -> Finding | None:
    """Where the limit force is used, if the compatible one lets the slide move much further."""
    if any(isinstance(case.pinning, InputError) for case in cases):
        statement = (
            "The piles are credited with their limit force, and it could not be shown that the "
            "slide moves far enough to mobilise it."
        )
        return Finding("limit_force_unconfirmed", "displacement", statement, risk=Risk.UNKNOWN)
    crossings = [crossing for case in cases for crossing in case.crossings]
    slip = max((crossing.slip for crossing in crossings), default=0.0)

    def is_missed(check: Check) -> bool:
        if check.quantity != PERMANENT or check.footing is None:
            return check.kind == "displacement" and slip > check.target
        footing = project.footings[check.footing]
        falls = ((c.surface.fall_per_slip(footing.left, footing.right), c.slip) for c in crossings)
        return any(fall and abs(fall) * own > check.target for fall, own in falls)

    missed = [check.name for check in checks if check.reached and is_missed(check)]
    if project.uses_compatible_force or not (missed or slip >= max(1.5 * moved, moved + 0.005)):
        return None
    outcome = "no movement mobilises enough to stop the slide"
    if math.isfinite(slip):
        outcome = f"the displacement is about {1000 * slip:.{int(slip < 0.00995)}f} mm"
    if settlements := [name for name in missed if name != "displacement"]:
        outcome += f", and the limit is missed by the {joined(settlements)}"
    return Finding(
        "limit_force_not_mobilised",
        "displacement",
        "The piles are credited with their limit force, which needs more movement than the slide "
        f"has. With the force that its movement mobilises, {outcome}.",
        remedy=USE_COMPATIBLE,
        overturns=frozenset(missed),
    )
