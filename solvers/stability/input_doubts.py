"""Doubts about how the analysis is set up."""

from collections.abc import Iterator

from models.settings import FOR_CIRCLES
from solvers.doubt import Doubt
from solvers.stability.given_surface import snapped
from solvers.stability.slope import Slope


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
