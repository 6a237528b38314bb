"""What an engineer should know before trusting a critical surface."""

import math
from collections.abc import Iterator

import numpy as np

from models.settings import METHOD_NAMES
from solvers.doubt import Doubt, Topic
from solvers.piles import is_unyielding
from solvers.stability.critical import Critical
from solvers.stability.given_surface import snapped
from solvers.stability.problem import FALSE_ROOT, SAFETY, SMALL_M_ALPHA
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
    remarks = [*(_on_limits if searched else _on_layers)(solution), *_on_water(solution)]
    if solution.balance.status == SMALL_M_ALPHA:
        remarks.append("has a slice with m-alpha below 0.2, so the value is unreliable.")
    if solution.balance.status == FALSE_ROOT:
        remarks.append("balances only with unreal forces between its slices: check it.")
    yield from (Doubt(topic, f"The surface for the {name} {remark}") for remark in remarks)

    if (rough := found.lower_rough_value(goal)) is not None:
        method = METHOD_NAMES[solution.slope.settings.method]
        yield Doubt(
            topic,
            f"The {name} may be as low as {rough:.3g}, the rough value on a circle that "
            f"{method}'s method cannot solve soundly. Compare with another method.",
        )


def _on_limits(solution: Solution) -> Iterator[str]:
    slope = solution.slope
    section = slope.site.section
    (left, _), (right, _) = solution.points[[0, -1]]
    xc, yc, radius = solution.circle or (math.nan,) * 3
    lowest = yc - radius if left < xc < right else solution.points[:, 1].min()
    if lowest < section.base_level + NEAR:
        yield "touches the base. Unless the base is firm, lower it."
    if left < section.left + NEAR or right > section.right - NEAR:
        yield "reaches the end of the section. Extend the ground."
    least = slope.settings.least_depth
    if least > 0 and solution.depth < least * 1.01:
        yield "is held at the least depth; shallower slides are more critical."
    elif least == 0 and solution.depth < max(0.03 * slope.height, 0.1):
        yield f"is a skin slide, {solution.depth:.2f} m deep. Set a least depth to see deeper ones."


def _on_water(solution: Solution) -> Iterator[str]:
    (left, _), (right, _) = solution.points[[0, -1]]
    for number, table in enumerate(solution.slope.site.section.water_tables, 1):
        short = table.points[0][0] > left + NEAR or table.points[-1][0] < right - NEAR
        if short and table.soils is None:
            yield f"runs past the end of water table {number}, which gives no pressure there."


def _on_layers(solution: Solution) -> Iterator[str]:
    """A base exactly on a boundary takes the soil below, which may not be what was meant."""
    if solution.polyline is None:
        return
    site, problem, raw = solution.slope.site, solution.problem, solution.raw_slices
    strips = raw["strip"].astype(int)
    bands = problem.bands[strips, raw["layer"].astype(int)]
    top = bands["top"] + bands["slope"] * (raw["x"] - problem.strips["left"][strips])
    along = np.abs(top - raw["y"]) < 1e-6
    for piece in solution.slices[along[:: solution.frame.sense]]:
        x, y = (piece["left"] + piece["right"]) / 2, (piece["base_left"] + piece["base_right"]) / 2
        above, below = site.soil_at(x, y + 1e-4), site.soils[int(piece["layer"])]
        stress = max(piece["normal"] / piece["length"], 0)
        upper, lower = (
            soil.cohesion + stress * math.tan(math.radians(soil.friction_angle))
            for soil in (above, below)
        )
        if upper < lower:
            yield (
                f'runs along the top of "{below.name}" and takes its strength. '
                f'Raise it a little to slide in the weaker "{above.name}".'
            )
            return


def setting_doubts(slope: Slope, separate_masses: int) -> Iterator[Doubt]:
    settings, remarks = slope.settings, []
    if not settings.surface.search and slope.rows:
        remarks.append(
            "The surface is fixed, not searched. With piles in place, one that passes above, "
            "below or under the row may be far more critical."
        )
    if separate_masses > 1:
        remarks.append(f"The circle cuts {separate_masses} separate masses; the worst is shown.")
    if polyline := settings.surface.polyline:
        ends = zip(polyline, snapped(polyline, slope.site.section.ground), strict=True)
        moved = max(abs(given[1] - used[1]) for given, used in ends)
        if moved > 0.05:
            remarks.append(f"An end of the polyline was moved {moved:.2f} m to meet the ground.")
        if settings.method in ("bishop", "ordinary"):
            remarks.append(
                "This method is meant for circles. On a polyline it takes moments about the "
                "centre of the best-fitting circle: check it with Spencer's."
            )
    yield from (Doubt("factor_of_safety", remark) for remark in remarks)
    if settings.kv and not settings.kh:
        text = "With kh = 0 there is no ratio to hold, so kv keeps its given value."
        yield Doubt("critical_acceleration", text)


def pile_doubts(slope: Slope, solutions: dict[str, Solution]) -> Iterator[Doubt]:
    """`solutions` are the critical surfaces, by the name of what each is critical for."""
    for index, row in enumerate(slope.rows):
        remarks, idle = [], {}
        for name, solution in solutions.items():
            depth = solution.piles[index].depth
            if depth is None or depth > row.length:
                idle[name] = "misses it" if depth is None else "passes under its tips"
        for reason in dict.fromkeys(idle.values()):
            names = " or the ".join(name for name in idle if idle[name] == reason)
            remarks.append(f"gives no force for the {names}: the slide {reason}.")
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
