"""What an engineer should know before trusting a critical surface."""

from collections.abc import Iterator

import numpy as np

from models.settings import METHOD_NAMES
from solvers.doubt import Doubt, Topic
from solvers.piles import is_unyielding
from solvers.stability.critical import Critical
from solvers.stability.given_surface import snapped
from solvers.stability.problem import SAFETY, SMALL_M_ALPHA
from solvers.stability.slope import Slope
from solvers.stability.solution import Solution

NEAR = 0.01  # m


def surface_doubts(found: Critical, goal: int) -> Iterator[Doubt]:
    topic: Topic = "factor_of_safety" if goal == SAFETY else "critical_acceleration"
    name = topic.replace("_", " ")
    solution = found.solution
    if solution is None:
        yield Doubt(topic, f"There is no {name}: {found.failure}.")
        return
    searched = solution.slope.settings.surface.search
    for remark in (_on_limits if searched else _on_layers)(solution):
        yield Doubt(topic, f"The surface for the {name} {remark}")
    for table in solution.slope.site.section.water_tables:
        (left, _), (right, _) = solution.points[[0, -1]]
        if table.soils is None and (
            table.points[0][0] > left + NEAR or table.points[-1][0] < right - NEAR
        ):
            yield Doubt(topic, f"The surface for the {name} runs past the end of the water table "
                        f'"{table.name}", which gives no pore pressure there.')  # fmt: skip
    if solution.balance.status == SMALL_M_ALPHA:
        yield Doubt(topic, f"The {name} is unreliable: the surface rises so steeply at its toe "
                    "that m-alpha is below 0.2.")  # fmt: skip
    lowest = float(np.fmin(solution.value, solution.balance.estimate))
    if (
        found.lowest_unsolved < (0.98 * lowest if goal == SAFETY else lowest - 0.01)
        and solution.value > 0
    ):
        method = METHOD_NAMES[solution.slope.settings.method]
        yield Doubt(topic, f"The {name} may be lower: {method}'s method has no solution on a circle "
                    f"where Bishop's gives {max(found.lowest_unsolved, 0):.3g}.")  # fmt: skip


def _on_limits(solution: Solution) -> Iterator[str]:
    slope = solution.slope
    section = slope.site.section
    (left, _), (right, _) = solution.points[[0, -1]]
    xc, yc, radius = solution.circle or (0, 0, 0)
    lowest = yc - radius if left < xc < right else solution.points[:, 1].min()
    if lowest < section.base_level + NEAR:
        yield "touches the base. Unless the base is firm, lower it."
    if left < section.left + NEAR or right > section.right - NEAR:
        yield "reaches the end of the section. Extend the ground."
    least = slope.settings.least_depth
    if least > 0 and solution.depth < least * 1.01:
        yield "is held at the least depth; shallower slides are more critical."
    elif least == 0 and solution.depth < max(0.03 * slope.height, 0.1):
        yield f"is a skin slide {solution.depth:.2f} m deep. Set a least depth to see deeper ones."


def _on_layers(solution: Solution) -> Iterator[str]:
    """A base exactly on a boundary takes the soil below, which may not be what was meant."""
    s, problem = solution.raw_slices, solution.problem
    strips, layers = s["strip"].astype(int), s["layer"].astype(int)
    bands = problem.bands[strips, layers]
    top = bands["top"] + bands["slope"] * (s["x"] - problem.strips["left"][strips])
    along = (layers > 0) & (np.abs(top - s["y"]) < 1e-6)
    if solution.polyline is None or not along.any():
        return
    site, table = solution.slope.site, solution.slices[:: solution.frame.sense]
    for piece, y in zip(table[along], s["y"][along] + solution.frame.y0, strict=True):
        below = site.soils[int(piece["layer"])]
        above = site.soil_at((piece["left"] + piece["right"]) / 2, y + 1e-4)
        stress = max(piece["normal"] / piece["length"], 0)
        strengths = [
            o.cohesion + stress * np.tan(np.radians(o.friction_angle)) for o in (above, below)
        ]
        if strengths[0] < strengths[1]:
            yield (f'runs along the top of "{below.name}" and takes its strength. Raise it a little '
                   f'to slide in the weaker "{above.name}".')  # fmt: skip
            return


def setting_doubts(slope: Slope, separate_masses: int) -> Iterator[Doubt]:
    settings = slope.settings
    remarks = []
    if not settings.surface.search and slope.rows:
        remarks.append("The surface is fixed, not searched. With piles in place, one that passes "
                       "above, below or under the row may be far more critical.")  # fmt: skip
    if separate_masses > 1:
        remarks.append(f"The circle cuts {separate_masses} separate masses; the worst is shown.")
    if polyline := settings.surface.polyline:
        ends = zip(polyline, snapped(polyline, slope.site.section.ground), strict=True)
        moved = max(abs(given[1] - used[1]) for given, used in ends)
        if moved > 0.05:
            remarks.append(f"An end of the polyline was moved {moved:.2f} m to meet the ground.")
        if settings.method in ("bishop", "ordinary"):
            remarks.append("This method is meant for circles. On a polyline it takes moments about "
                           "the best-fitting circle's centre: check it with Spencer's.")  # fmt: skip
    if settings.kv and not settings.kh:
        remarks.append("With kh = 0, kv keeps its value while the critical acceleration is sought.")
    yield from (Doubt("factor_of_safety", remark) for remark in remarks)


def pile_doubts(slope: Slope, solutions: dict[str, Solution]) -> Iterator[Doubt]:
    """`solutions` are the critical surfaces, by the name of what each is critical for."""
    for index, row in enumerate(slope.rows):
        remarks = []
        forces = {name: solution.piles[index].depth for name, solution in solutions.items()}
        missed = [name for name, depth in forces.items() if depth is None]
        under = [name for name, depth in forces.items() if depth is not None and depth > row.length]
        if missed:
            remarks.append(
                f"gives no force for the {' or the '.join(missed)}: the slide misses it."
            )
        if under:
            remarks.append(
                f"gives no force for the {' or the '.join(under)}: the slide passes under its tips."
            )
        if row.resistance == "viggiani":
            if row.yield_moment is None:
                remarks.append("has no yield moment, so its piles are taken never to break.")
            if row.shear is not None:
                remarks.append('has a shear that is not used, as its resistance is not "given".')
            if any(map(is_unyielding, slope.site.column(row.x, row.length))):
                remarks.append(
                    "enters impenetrable soil of no stated strength, taken not to yield."
                )
        yield from (Doubt("pile_row", f"Pile row {index + 1} {text}", index) for text in remarks)
