"""What an engineer should know before trusting a critical surface."""

import math
from collections.abc import Iterator

import numpy as np

from models.section import level_at
from models.settings import METHOD_NAMES
from solvers.doubt import Doubt, Topic
from solvers.stability.critical import Critical
from solvers.stability.polylines import MOST_REVERSE_BEND, reverse_bend
from solvers.stability.problem import FALSE_ROOT, JANBU, ORDINARY, SAFETY, SMALL_M_ALPHA
from solvers.stability.solution import Solution

NEAR = 0.01  # m


def surface_doubts(found: Critical) -> Iterator[Doubt]:
    topic: Topic = "factor_of_safety" if found.goal == SAFETY else "critical_acceleration"
    name = topic.replace("_", " ")
    solution = found.solution
    if solution is None:
        yield Doubt(topic, f"There is no {name}: {found.failure}.")
        return
    searched = solution.slope.settings.surface.search
    remarks = [*_on_limits(solution)] if searched else [*_on_layers(solution), *_on_neck(solution)]
    remarks += (*_on_water(solution), *_on_tension(solution))
    kv = solution.problem.kv_fixed + solution.problem.kv_ratio * solution.balance.k
    if abs(kv) >= 1:
        remarks.append(f"needs a kv of {kv:.2g} to hold the ratio of kv to kh: check that ratio.")
    if solution.balance.status == SMALL_M_ALPHA:
        remarks.append("has a slice with m-alpha below 0.2, so the value is unreliable.")
    if solution.balance.status == FALSE_ROOT:
        remarks.append("balances only with unreal forces between its slices: check it.")
    yield from (Doubt(topic, f"The surface for the {name} {remark}") for remark in remarks)

    if (rough := found.rough_value) is not None:
        method = METHOD_NAMES[solution.slope.settings.method]
        yield Doubt(
            topic,
            f"The {name} may be as low as {rough:.3g}, the rough value on a surface that "
            f"{method}'s method cannot solve soundly. Compare with another method.",
        )


def _on_limits(solution: Solution) -> Iterator[str]:
    slope, trial = solution.slope, solution.trial
    section, settings = slope.site.section, slope.settings
    head, toe = solution.frame.section_x(np.array([trial.start, trial.end]))
    lowest = solution.points[:, 1].min()
    if solution.circle is not None and solution.balance.start < trial.xc < trial.end:
        lowest = solution.circle[1] - trial.radius
    if lowest < section.base_level + NEAR:
        yield "touches the base. Unless the base is firm, lower it."
    if min(head, toe) < section.left + NEAR or max(head, toe) > section.right - NEAR:
        yield "reaches the end of the section. Extend the ground."
    for name, x, ends in (("entry", head, settings.entry), ("exit", toe, settings.exit)):
        if ends is not None and ends[1] > ends[0] and min(abs(x - end) for end in ends) < NEAR:
            yield f"is held at an end of the {name} range; others beyond it may be more critical."
    if solution.polyline is not None and reverse_bend(solution.polyline) > 0.98 * MOST_REVERSE_BEND:
        yield "bends the wrong way as far as the search allows. Try one that follows its seam."
    if solution.polyline is not None and _is_held_by_a_window(solution):
        yield "is held at the edge of a window; others outside it may be more critical."
    if solution.slices["load"].sum() > 3 * solution.slices["weight"].sum() and not _is_ponded(
        solution
    ):
        low = ", for which a polyline gives too low a value" if solution.circle is None else ""
        yield f"is a bearing failure under a load{low}. Set a least depth to see the slope's own."
    least, length = settings.least_depth, math.dist(*solution.points[[0, -1]])
    if least > 0 and solution.depth < least * 1.01:
        yield "is held at the least depth; shallower slides are more critical."
    elif least == 0 and solution.depth < max(0.6 * solution.problem.least_chord, 0.015 * length):
        yield f"is a skin slide, {solution.depth:.2f} m deep. Set a least depth to see deeper ones."


def _is_ponded(solution: Solution) -> bool:
    strips = solution.raw_slices["strip"].astype(int)
    return bool(
        (solution.problem.strips["pond"] > solution.problem.bands["top"][:, 0])[strips].any()
    )


def _is_held_by_a_window(solution: Solution) -> bool:
    assert solution.polyline is not None
    for x, y in solution.frame.section_line(solution.polyline[1:-1]):
        for box in solution.slope.settings.surface.windows or ():
            gaps = (x - box.left, box.right - x, y - box.bottom, box.top - y)
            free = (box.right > box.left,) * 2 + (box.top > box.bottom,) * 2
            if min(gaps) > -NEAR and any(
                f and g < NEAR / 10 for f, g in zip(free, gaps, strict=True)
            ):
                return True
    return False


def _on_tension(solution: Solution) -> Iterator[str]:
    """A little tension at the head is in nearly every cohesive slide, and changes nothing."""
    s, crack = solution.slices, solution.problem.crack_depth
    head = s[0 if solution.frame.sense > 0 else -1]
    soil = solution.slope.site.soils[int(head["layer"])]
    # Rankine's depth of tension, with room for shaking and for the soils above.
    passive = math.tan(math.radians(45 + soil.friction_angle / 2))
    rankine = 2 * (soil.cohesion + soil.cohesion_gradient * crack) * passive / soil.unit_weight
    if crack > 2 * rankine + 1:
        yield (
            f"has a crack far deeper than the {rankine:.1f} m that its soil can hold open. "
            "That can raise the value."
        )
        return
    pulled = -s["normal"].clip(None, 0).sum() > 0.02 * np.abs(s["normal"]).sum()
    complete = solution.balance.scale != 0 or solution.problem.method == JANBU
    if pulled or (complete and -s["thrust"].min() > 0.1 * np.abs(s["thrust"]).max() > 1e-6):
        remedy = "Deepen the" if solution.problem.crack_depth else "Consider a"
        where = "on its base" if pulled else "between its slices"
        yield f"carries tension {where}. {remedy} tension crack."


def _on_water(solution: Solution) -> Iterator[str]:
    site, s = solution.slope.site, solution.slices
    (left, _), (right, _) = solution.points[[0, -1]]
    x, ground = (s["left"] + s["right"]) / 2, (s["top_left"] + s["top_right"]) / 2
    ponded = np.zeros(len(s), dtype=bool)
    for table in site.section.water_tables:
        name = f'the water table "{table.name}"' if table.name else "a water table"
        xs, ys = np.transpose(table.points)
        above = np.interp(x, xs, ys, left=-np.inf, right=-np.inf) > ground + 10 * NEAR
        if table.soils is None:
            ponded |= above
            if xs[0] > left + NEAR or xs[-1] < right - NEAR:
                yield f"runs past the end of {name}, which gives no pressure there."
            continue
        # The water may also stand against a vertical face at either end of the mass.
        places = [*x[above], *(end for end in (left - NEAR, right + NEAR) if xs[0] < end < xs[-1])]
        levels = ((at, level_at(site.section.ground, at)) for at in places)
        if any(
            np.interp(at, xs, ys) > y + 10 * NEAR and table.acts_in(site.soil_at(at, y - 1e-6))
            for at, y in levels
        ):
            yield (
                f"is propped by a pond, where {name} stands above its own soil's surface. "
                "If that water is only perched, bring its line down to the ground."
            )
    drowned = [site.soils[int(layer)] for layer in np.unique(s["layer"][ponded])]
    if any(soil.ru is not None for soil in drowned):
        yield "has soil with an ru under a pond, whose weight then adds strength. Remove the ru."
    if solution.problem.method == ORDINARY and any(soil.friction_angle for soil in drowned):
        yield "lies under a pond, where the ordinary method is far too low. Use another."


def _on_neck(solution: Solution) -> Iterator[str]:
    """A circle that just clears the toe takes in the ground beyond it, and is far stronger."""
    s = solution.slices
    cover = np.minimum(s["top_right"][:-1], s["top_left"][1:]) - s["base_left"][1:]
    around = np.minimum(np.maximum.accumulate(cover), np.maximum.accumulate(cover[::-1])[::-1])
    necks = np.flatnonzero((cover < 0.02 * solution.depth) & (cover < 0.5 * around))
    if len(necks):
        at = necks[cover[necks].argmin()]
        yield (
            f"passes only {cover[at]:.2f} m under the ground at x = {s['right'][at]:.2f}. "
            "One that comes out there may be far weaker."
        )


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
