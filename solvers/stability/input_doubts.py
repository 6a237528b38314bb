"""Doubts about how the analysis and its pile rows are set up."""

from collections.abc import Iterator

from models.settings import FOR_CIRCLES
from solvers.doubt import Doubt
from solvers.piles import is_unyielding, resistance
from solvers.stability.given_surface import snapped
from solvers.stability.slope import Slope
from solvers.stability.solution import Solution


def setting_doubts(slope: Slope, separate_masses: int) -> Iterator[Doubt]:
    settings, remarks = slope.settings, []
    if not settings.surface.search and slope.rows:
        remarks.append(
            "The surface is fixed, not searched. With piles in place, one that passes above, "
            "below or under the row may be far more critical."
        )
    section = slope.site.section
    for number, layer in enumerate(section.layers, 1):
        if layer.top[0][0] >= section.right or layer.top[-1][0] <= section.left:
            remarks.append(f"Layer {number} lies wholly beyond the ground, so it has no effect.")
    if separate_masses > 1:
        remarks.append(
            f"The circle cuts {separate_masses} separate masses; the worst that can slide is shown."
        )
    if polyline := settings.surface.polyline:
        ends = zip(polyline, snapped(polyline, slope.site.section.ground), strict=True)
        moved = max(abs(given[1] - used[1]) for given, used in ends)
        if moved > 0.05:
            remarks.append(f"An end of the polyline was moved {moved:.2f} m to meet the ground.")
        if settings.method in FOR_CIRCLES:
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
        most = float(resistance(slope.site, row).shears.max())
        crossed = [solution.piles[index] for solution in solutions.values()]
        if any(p.depth and p.depth < row.length / 4 and p.shear < most / 4 for p in crossed):
            remarks.append(
                "carries little, as the slide passes just under its heads. "
                f"A deeper slide could load each pile with up to {most:.0f} kN."
            )
        if any(abs(row.x - other.x) < row.diameter for other in slope.rows[:index]):
            remarks.append("overlaps an earlier row, yet both are counted in full.")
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
