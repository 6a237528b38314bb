"""What an engineer should know before trusting a critical surface.

Each rule's statement completes "The critical surface ...".
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from models.errors import Location
from models.ground.section import Section, Soil, level_at
from models.project import Project
from models.settings.stability import METHOD_NAMES
from models.value import Line
from solvers.analysis.findings.search import in_every_case
from solvers.finding import Finding, Remedy, Risk
from solvers.ground.envelopes import is_curved, shear_strength
from solvers.stability.search.critical import Critical
from solvers.stability.search.shapes import near_lowest
from solvers.stability.slices.problem import FALSE_ROOT, JANBU, ORDINARY, SMALL_M_ALPHA
from solvers.stability.solution import Solution
from solvers.stability.trials.polylines import MOST_REVERSE_BEND, reverse_bend
from solvers.wording import joined

NEAR = 0.01  # m
RIVAL = 0.08  # A slide this near the lowest may pass it, once it has a crack.


class Governing(NamedTuple):
    """A surface, the result that it gives, and its number as `Check.surface` has it."""

    solution: Solution
    result: str
    number: int


def surface_findings(project: Project, surfaces: Sequence[Governing]) -> Iterator[Finding]:
    """A finding that several surfaces share is made once, in the words of the first."""
    by_code: dict[str, tuple[Finding, list[Governing]]] = {}
    for surface in surfaces:
        for finding in _of_surface(project, surface.solution):
            first, sharing = by_code.setdefault(finding.code, (finding, []))
            worse = finding if first.risk is Risk.NONE and finding.risk is not Risk.NONE else first
            by_code[finding.code] = worse, [*sharing, surface]
    every = {surface.result for surface in surfaces}
    for finding, sharing in by_code.values():
        results = dict.fromkeys(surface.result for surface in sharing)
        which = joined(results)
        subject = "The critical surface" if set(results) == every else f"The surface for {which}"
        numbers = frozenset(surface.number for surface in sharing)
        yield replace(finding, statement=f"{subject} {finding.statement}", surfaces=numbers)


def rival_findings(
    project: Project, searches: Iterable[Critical], made: Sequence[Finding]
) -> Iterator[Finding]:
    """A crack may weaken a slide that nearly governs, where it leaves the governing one alone."""
    tried = [finding.remedy.changes for finding in made if finding.remedy]
    rivals = (s for found in searches for s in near_lowest(list(found.counted), found.goal, RIVAL))
    cracks = (f for s in rivals for f in _on_tension(project, s) if f.code == "tension")
    for finding in cracks:
        if finding.remedy and finding.remedy.changes not in tried:
            statement = f"A slide that nearly governs {finding.statement}"
            yield replace(finding, code="tension_in_rival", statement=statement)
            return


def _finding(
    code: str,
    predicate: str,
    advice: str = "",
    risk: Risk = Risk.NONE,
    remedy: Remedy | None = None,
) -> Finding:
    return Finding(code, "stability", predicate, advice, risk=risk, remedy=remedy)


def _of_surface(project: Project, solution: Solution) -> Iterator[Finding]:
    if solution.problem.searched:
        yield from _on_edges(project, solution)
        yield from _on_search(project, solution)
    else:
        yield from _on_neck(solution)
    yield from _on_water(solution)
    yield from _on_tension(project, solution)
    yield from _on_balance(solution)


def _on_balance(solution: Solution) -> Iterator[Finding]:
    kv = solution.problem.kv_fixed + solution.problem.kv_ratio * solution.balance.k
    if abs(kv) >= 1:
        needs = f"needs a kv of {kv:.2g} to hold the ratio of kv to kh."
        yield _finding("kv_ratio", needs, "Check that ratio.", Risk.UNKNOWN)
    if solution.is_estimate:
        chosen, simpler = solution.slope.settings.method, solution.simpler_method
        how = (
            "from the balance of forces"
            if solution.balance.scale
            else f"by {METHOD_NAMES[simpler]}'s"
        )
        yield _finding(
            "estimated_value",
            f"has no sound solution by {METHOD_NAMES[chosen]}'s method, so its value is an "
            f"estimate {how}.",
        )
    elif solution.balance.status == SMALL_M_ALPHA:
        unreliable = "has a slice with m-alpha below 0.2, so the value is unreliable."
        yield _finding("small_m_alpha", unreliable, "Flatten its toe.", Risk.UNKNOWN)
    elif solution.balance.status == FALSE_ROOT:
        unreal = "balances only with unreal forces between its slices."
        yield _finding("unreal_side_forces", unreal, "Check it by another method.", Risk.UNKNOWN)


def _on_edges(project: Project, solution: Solution) -> Iterator[Finding]:
    section, trial, frame = solution.slope.ground_model.section, solution.trial, solution.frame
    s = solution.raw_slices
    lowest = frame.y0 + (s["y"] - np.abs(s["sin"]) * s["length"] / 2).min()
    if solution.polyline is None and solution.balance.start < trial.xc < trial.end:
        lowest = frame.y0 + trial.yc - trial.radius
    # Under a site motion the base is bedrock.
    on_bedrock = project.sliding is not None and project.sliding.input != "record"
    if lowest < section.base_level + NEAR and not (on_bedrock and section.base is not None):
        depth = math.ceil(max(solution.slope.height, 5))
        lower: dict[Location, object] = {("section", "base"): section.base_level - depth}
        remedy = Remedy.of(f"Lower the base by {depth} m", lower, f"With the base {depth} m lower")
        advice = "Unless the base is firm, lower it."
        risk = Risk.UNKNOWN if on_bedrock else Risk.TRIAL
        yield _finding("touches_base", "touches the base.", advice, risk, remedy)
    left, right = sorted(frame.section_x(np.array([trial.start, trial.end])))
    sides = (left < section.left + NEAR, right > section.right - NEAR)
    if any(sides) and project.section is not None:
        # Only the user knows the heads at a new end, and the old ones there would change the flow.
        seeps = project.section.seepage is not None
        yield _finding(
            "reaches_end",
            "reaches the end of the section, so a longer slide may be worse.",
            "Extend the ground, and give the heads at its new end."
            if seeps
            else "Extend the ground.",
            Risk.UNKNOWN,
            None if seeps else _extension(project.section, *sides),
        )


def _extension(section: Section, to_the_left: bool, to_the_right: bool) -> Remedy:
    """Every line that reaches an end of the section goes on level."""
    length = math.ceil((section.right - section.left) / 2)

    def extended(line: Line) -> Line:
        if to_the_left and section.left - length < line[0][0] <= section.left:
            line = ((section.left - length, line[0][1]), *line)
        if to_the_right and section.right <= line[-1][0] < section.right + length:
            line = (*line, (section.right + length, line[-1][1]))
        return line

    changes: dict[Location, object] = {
        ("section", "layers", index, "top"): extended(layer.top)
        for index, layer in enumerate(section.layers)
    }
    for index, table in enumerate(section.water_tables):
        changes["section", "water_tables", index, "points"] = extended(table.points)
    return Remedy.of(f"Extend the ground by {length} m", changes)


def _on_search(project: Project, solution: Solution) -> Iterator[Finding]:
    settings, polyline = solution.slope.settings, solution.polyline
    # A search may spend the whole allowance on a hump at a pile row, which hides no seam.
    is_free = not any(pile.force for pile in solution.piles)
    if is_free and polyline is not None and reverse_bend(polyline) > 0.98 * MOST_REVERSE_BEND:
        yield _finding(
            "reverse_bend_limit",
            "has a hump as sharp as the search allows, so a weaker one may follow a layer there.",
            "Draw a surface along that layer, and compare the two.",
            Risk.UNKNOWN,
        )
    s = solution.raw_slices
    loads = (s["load"] + s["mass"] - s["weight"]).sum()
    if loads > 3 * s["weight"].sum() and not _ponded(solution).any():
        low = ", for which a polyline gives too low a value" * (polyline is not None)
        advice = "Set a least depth to see the slope's own."
        yield _finding("bearing_under_load", f"is a bearing failure under a load{low}.", advice)
    if settings.least_depth > 0 and solution.depth < settings.least_depth * 1.01:
        free = in_every_case(project, least_depth=0.0)
        remedy = Remedy.of("Remove the least depth", free, "With no least depth")
        held = "is held at the least depth, and shallower slides are more critical."
        yield _finding("held_at_least_depth", held, "", Risk.TRIAL, remedy)
    elif solution.is_skin:
        advice = "If that is only a matter of upkeep, set the mechanism aside."
        yield _finding("skin_slide", f"is a skin slide, {solution.depth:.2f} m deep.", advice)


def unconfined_strength(soil: Soil, depth: float) -> float:
    """The diameter of the largest Mohr circle from the origin that fits under the envelope."""
    if is_curved(soil):
        stresses = np.geomspace(1e-3, 1e5, 400)
        return float((stresses + shear_strength(soil, stresses) ** 2 / stresses).min())
    passive = math.tan(math.radians(45 + soil.friction_angle / 2))
    return 2 * (soil.cohesion + soil.cohesion_gradient * depth) * passive


def _on_tension(project: Project, solution: Solution) -> Iterator[Finding]:
    """A little tension at the head is in nearly every cohesive slide, and changes nothing."""
    s, crack = solution.raw_slices, solution.problem.crack_depth
    soil = solution.slope.ground_model.soils[int(s["layer"][0])]
    rankine = unconfined_strength(soil, crack) / soil.unit_weight  # Rankine's depth of tension
    # Only a share of the strength is mobilised, and the crack must leave a mass to slide.
    depth = round(2 * min(rankine * min(solution.balance.psi, 1), solution.depth / 2)) / 2
    remedy = Remedy.of(
        f"{'Make the crack' if crack else 'Add a tension crack'} {depth:g} m deep",
        in_every_case(project, crack_depth=depth),
        f"With a {depth:g} m tension crack" if depth else "With no crack",
    )
    if crack > 2 * rankine + 1:  # That leaves room for shaking, and for the soils above.
        deep = f"has a crack far deeper than the {rankine:.1f} m that its soil can hold open."
        yield _finding("crack_too_deep", deep, "That can raise the value.", Risk.TRIAL, remedy)
    elif depth >= crack + 0.5 and math.isfinite(solution.balance.psi):
        normal, thrust = s["normal"], s["side_thrust"]
        pulled = -normal.clip(None, 0).sum() > 0.02 * np.abs(normal).sum()
        by_janbu = solution.problem.method == JANBU
        is_known = solution.balance.scale != 0 or by_janbu or solution.is_estimate
        if pulled or (is_known and -thrust.min() > 0.1 * np.abs(thrust).max() > 1e-6):
            where = "on its base" if pulled else "between its slices"
            yield _finding("tension", f"carries tension {where}.", "", Risk.TRIAL, remedy)


def _ponded(solution: Solution) -> np.ndarray:
    """Whether free water stands on each slice."""
    s, problem = solution.raw_slices, solution.problem
    index = s["strip"].astype(int)
    strips, ground = problem.strips[index], problem.bands[index, 0]
    rise = (strips["pond_slope"] - ground["slope"]) * (s["x"] - strips["left"])
    return strips["pond"] - ground["top"] + rise > 10 * NEAR


def _on_water(solution: Solution) -> Iterator[Finding]:
    ground_model, s, frame = solution.slope.ground_model, solution.raw_slices, solution.frame
    left, right = sorted(frame.section_x(np.array([solution.balance.start, solution.trial.end])))
    for table in ground_model.section.water_tables:
        name = f'the water table "{table.name}"' if table.name else "a water table"
        (first, _), (last, _) = ends = table.points[0], table.points[-1]
        if table.soils is None:
            if first > left + NEAR or last < right - NEAR:
                is_wet = any(
                    y > np.interp(x, *solution.points.T) for x, y in ends if left < x < right
                )
                past = f"runs past the end of {name}, which gives no pressure there."
                risk = Risk.UNKNOWN if is_wet else Risk.NONE
                yield _finding("past_water_table", past, "Extend the water table.", risk)
            continue
        # The water may also stand against a vertical face at either end of the mass.
        places = np.array([*frame.section_x(s["x"]), left - NEAR, right + NEAR])
        places = places[(first < places) & (places < last)]
        heads = np.interp(places, *np.transpose(table.points))
        above = heads > np.interp(places, *np.transpose(ground_model.section.ground)) + 10 * NEAR
        surface_soils = (
            ground_model.soil_at(x, level_at(ground_model.section.ground, x) - 1e-6)
            for x in places[above]
        )
        if any(map(table.acts_in, surface_soils)):
            yield _finding(
                "perched_pond",
                f"is propped by a pond, where {name} stands above its own soil's surface.",
                "If that water is only perched, bring its line down to the ground.",
                Risk.UNKNOWN,
            )
    drowned = [ground_model.soils[int(layer)] for layer in np.unique(s["layer"][_ponded(solution)])]
    if any(soil.ru is not None for soil in drowned):
        adds = "has soil with an ru under a pond, whose weight then adds strength."
        yield _finding("ru_under_pond", adds, "Remove the ru.", Risk.UNKNOWN)
    is_frictional = any(soil.friction_angle or is_curved(soil) for soil in drowned)
    if solution.problem.method == ORDINARY and is_frictional:
        low = "lies under a pond, where the ordinary method is far too low."
        remedy = Remedy.of("Use Bishop's method", {("stability", "method"): "bishop"})
        yield _finding("ordinary_under_pond", low, "Use another method.", remedy=remedy)


def _on_neck(solution: Solution) -> Iterator[Finding]:
    """A circle that just clears the toe takes in the ground beyond it, and is far stronger."""
    s = solution.slices
    cover = np.minimum(s["top_right"][:-1], s["top_left"][1:]) - s["base_left"][1:]
    around = np.minimum(np.maximum.accumulate(cover), np.maximum.accumulate(cover[::-1])[::-1])
    necks = np.flatnonzero((cover < 0.02 * solution.depth) & (cover < 0.5 * around))
    if len(necks):
        at = necks[cover[necks].argmin()]
        yield _finding(
            "thin_cover",
            f"passes only {cover[at]:.2f} m under the ground at x = {s['right'][at]:.2f}. "
            "One that comes out there may be far weaker.",
        )
