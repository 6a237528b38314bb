"""The headline results in words, as the window and the command line both show them."""

from collections.abc import Iterator
from dataclasses import dataclass

from models.settings import METHOD_NAMES, Stability
from reports import quantities
from solvers.analysis import Results, SlidingResult
from solvers.doubt import Topic
from solvers.footing import FootingResult
from solvers.stability import StabilityResult
from solvers.stability.solution import PileForce


@dataclass(frozen=True)
class Line:
    """`key` names the line for programs. `met` is its verdict against `target`, if it has one."""

    key: str
    label: str
    value: str
    target: str = ""
    met: bool | None = None


@dataclass(frozen=True)
class Block:
    """One result: its main line, the lines under it, and the doubts that touch it."""

    head: Line
    details: tuple[Line, ...]
    doubts: tuple[str, ...]


def summarise(results: Results) -> list[Block]:
    parts: list[tuple[Topic, int | None, list[Line]]] = []
    if (stability := results.stability) is not None:
        parts.append(("factor_of_safety", None, list(_safety(results, stability))))
        parts.append(("critical_acceleration", None, list(_acceleration(results, stability))))
    if results.sliding is not None:
        parts.append(("displacement", None, list(_displacement(results, results.sliding))))
    for index in range(len(results.project.pile_rows) if stability else 0):
        assert stability is not None
        parts.append(("pile_row", index, list(_pile_row(stability, index))))
    for index, footing in enumerate(results.footings):
        parts.append(("footing", index, list(_footing(footing, index))))
    if any(doubt.topic == "project" for doubt in results.doubts):
        parts.append(("project", None, [Line("project", "Project", "")]))
    return [
        Block(
            lines[0],
            tuple(lines[1:]),
            tuple(d.text for d in results.doubts if (d.topic, d.index) == (topic, index)),
        )
        for topic, index, lines in parts
    ]


def _safety(results: Results, stability: StabilityResult) -> Iterator[Line]:
    settings, target = (
        results.project.stability or Stability(),
        results.project.targets.factor_of_safety,
    )
    yield Line(
        "factor_of_safety",
        f"FS at kh {settings.kh:g}" if settings.kh else "Static FS" if not settings.kv else "FS",
        quantities.factor(stability.factor_of_safety, target),
        "" if target is None else f"≥ {target:g}",
        results.meets_safety_target,
    )
    surface = "searched circle" if settings.surface.search else "fixed surface"
    yield Line("method", f"{METHOD_NAMES[settings.method]}, {surface}", "")


def _acceleration(results: Results, stability: StabilityResult) -> Iterator[Line]:
    value = quantities.acceleration(stability.critical_acceleration)
    yield Line("critical_acceleration", "Critical acceleration", value)
    if results.project.pile_rows:
        value = quantities.acceleration(stability.critical_acceleration_without_piles)
        yield Line("critical_acceleration_without_piles", "without piles", value)


def _displacement(results: Results, sliding: SlidingResult) -> Iterator[Line]:
    target = results.project.targets.displacement
    yield Line(
        "design_displacement",
        "Displacement",
        quantities.movement(sliding.design_displacement, target),
        "" if target is None else f"≤ {target * 1000:g} mm",
        results.meets_displacement_target,
    )
    if results.project.pile_rows:
        value = quantities.movement(sliding.design_displacement_without_piles)
        yield Line("design_displacement_without_piles", "without piles", value)
    if sliding.suite is not None and (used := sum(map(bool, sliding.suite.slides))):
        basis = "one record" if used == 1 else f"mean of {used} records"
        yield Line("basis", f"{basis}, worse polarity", "")


def _pile_row(stability: StabilityResult, index: int) -> Iterator[Line]:
    yield Line(f"pile_rows.{index}", f"Pile row {index + 1}", "")
    for key, label, solution in (
        ("shear", "shear, FS surface", stability.safety_surface),
        ("critical_shear", "shear, ky surface", stability.yield_surface),
    ):
        value = quantities.NONE if solution is None else _shear(solution.piles[index])
        yield Line(f"pile_rows.{index}.{key}", label, value)


def _shear(pile: PileForce) -> str:
    return quantities.force(pile.shear) + (f", mode {pile.mode}" if pile.mode else "")


def _footing(footing: FootingResult, index: int) -> Iterator[Line]:
    key = f"footings.{index}"
    yield Line(key, f"Footing {index + 1}", "")
    for name, label in (
        ("settlement_amplitude", "vibration amplitude"),
        ("static_settlement", "static elastic settlement"),
        ("permanent_settlement", "permanent settlement"),
    ):
        yield Line(f"{key}.{name}", label, quantities.movement(getattr(footing, name)))
    if footing.on_sliding_mass is False:
        yield Line(f"{key}.off", "not on the critical sliding mass", "")
