"""What an engineer should know before trusting a pile row's force."""

from collections.abc import Iterator

from models.structures import PileRow
from solvers.doubt import Doubt
from solvers.piles import Resistance, resistance
from solvers.piles.pressures import is_unyielding
from solvers.piles.yield_moment import is_slender
from solvers.site import Site
from solvers.stability import StabilityResult
from solvers.stability.solution import PileForce

# In diameters. At three, Broms's pressure on the piles adds up to that on a solid wall.
ACT_SINGLY, ARCHING, SHADOWING = 3, 5, 5
ITO_MATSUI_RANGE = (2, 8)


def pile_doubts(
    site: Site, rows: tuple[PileRow, ...], stability: StabilityResult
) -> Iterator[Doubt]:
    surfaces = {
        "factor of safety": stability.safety_surface,
        "critical acceleration": stability.yield_surface,
    }
    for index, row in enumerate(rows):
        forces = {name: one.piles[index] for name, one in surfaces.items() if one is not None}
        remarks = (
            *_on_forces(resistance(site, row), forces),
            *_on_spacing(row),
            *_on_neighbours(row, rows[:index]),
            *_on_strength(site, row),
        )
        yield from (Doubt("pile_row", f"Pile row {index + 1} {text}", index) for text in remarks)


def _on_forces(pile: Resistance, forces: dict[str, PileForce]) -> Iterator[str]:
    """`forces` are on the critical surfaces, by the name of what each is critical for."""
    idle = {
        name: "misses it" if force.depth is None else "passes under its tips"
        for name, force in forces.items()
        if force.depth is None or force.depth > pile.length
    }
    for reason in dict.fromkeys(idle.values()):
        names = " or the ".join(name for name in idle if idle[name] == reason)
        yield f"gives no force for the {names}: the slide {reason}."
    crossed = [(one.depth or 0.0, one.shear) for name, one in forces.items() if name not in idle]
    most = float(pile.shears.max())
    if any(depth < pile.length / 4 and shear < most / 4 for depth, shear in crossed):
        yield (
            "carries little, as the slide passes just under its heads. "
            f"A deeper slide could load each pile with up to {most:.0f} kN."
        )
    for depth, shear in () if pile.capped else crossed:
        if (held := pile.weakest(depth)[1]) < 0.98 * shear:
            yield (
                f"is counted at {shear:.0f} kN a pile, but the ground below the slide can hold "
                f"only {held:.0f} kN. Give a yield moment, which brings in that cap too."
            )
            break


def _on_spacing(row: PileRow) -> Iterator[str]:
    diameters = round(row.spacing / row.diameter, 6)
    spaced = f"is spaced at {diameters:.3g} diameters"
    low, high = ITO_MATSUI_RANGE
    if row.resistance == "ito_matsui" and not low <= diameters <= high:
        danger = " Its force grows without bound as the gap closes." * (diameters < low)
        yield f"{spaced}, outside Ito and Matsui's range of {low} to {high}.{danger}"
    elif row.resistance != "ito_matsui" and diameters < ACT_SINGLY:
        yield f"{spaced}. Under {ACT_SINGLY}, piles do not act singly, and each may carry less."
    if diameters > ARCHING:
        yield f"{spaced}. Over {ARCHING}, the soil may not arch, and can slide between the piles."


def _on_neighbours(row: PileRow, earlier: tuple[PileRow, ...]) -> Iterator[str]:
    for number, other in enumerate(earlier, 1):
        apart = abs(row.x - other.x)
        if apart < (row.diameter + other.diameter) / 2:
            yield f"overlaps row {number}, yet both are counted in full."
        elif round(apart / max(row.diameter, other.diameter), 6) < SHADOWING:
            yield (
                f"is within {SHADOWING} diameters of row {number}. One shadows the other, "
                "yet both are counted in full."
            )


def _on_strength(site: Site, row: PileRow) -> Iterator[str]:
    if row.resistance == "given":
        return
    if not row.can_yield:
        yield "has no yield moment, so its piles are taken never to break."
    if row.steel_tube is not None and is_slender(row.diameter, row.steel_tube):
        yield "has a wall so thin that it may buckle before it reaches its plastic moment."
    if row.shear is not None:
        yield 'has a shear that is not used, as its resistance is not "given".'
    if any(map(is_unyielding, site.column(row.x, row.length))):
        yield "enters impenetrable soil of no stated strength, taken not to yield."
