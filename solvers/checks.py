"""Each result against its target."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Literal

from solvers.analysis import Results

Kind = Literal[
    "factor_of_safety", "critical_acceleration", "displacement", "settlement", "vibration_amplitude"
]

PERMANENT = "permanent settlement"


@dataclass(frozen=True)
class Check:
    """`met` is None where the target is not shown to be met. `case` counts the load cases."""

    kind: Kind
    name: str
    value: float | None
    target: float
    met: bool | None
    case: int | None = None


def verdict(checks: Iterable[Check]) -> bool | None:
    """False if any is missed, or else None if any is in doubt or there are none."""
    verdicts = {check.met for check in checks}
    return False if False in verdicts else True if verdicts == {True} else None


def safety_checks(results: Results) -> Iterator[Check]:
    for index, case in enumerate(results.cases):
        if case.target is not None:
            name, value = f'FS in the case "{case.name}"', case.safety.value
            yield Check("factor_of_safety", name, value, case.target, case.meets_target, index)
    if not results.cases and (target := results.design.targets.factor_of_safety):
        value = results.stability.factor_of_safety if results.stability else None
        yield Check("factor_of_safety", "FS", value, target, results.meets_safety_target)


def slope_checks(results: Results) -> Iterator[Check]:
    yield from safety_checks(results)
    targets = results.project.targets
    if target := targets.critical_acceleration:
        value = results.stability.critical_acceleration if results.stability else None
        met = results.meets_acceleration_target
        yield Check("critical_acceleration", "critical acceleration", value, target, met)
    if target := targets.displacement:
        value = results.sliding.design_displacement if results.sliding else None
        met = results.meets_displacement_target
        yield Check("displacement", "displacement", value, target, met)


def footing_checks(results: Results, index: int) -> Iterator[Check]:
    """The two settlements are each held to the limit, and are not added."""
    footing, targets = results.footings[index], results.project.targets
    movements: list[tuple[Kind, str, float | None]] = [
        ("vibration_amplitude", "vibration amplitude", footing.settlement_amplitude),
        ("settlement", "static elastic settlement", footing.static_settlement),
    ]
    if results.sliding and (results.project.records or results.sliding.design_displacement):
        movements.append(("settlement", PERMANENT, footing.permanent_settlement))
    for kind, name, value in movements:
        if limit := getattr(targets, kind):
            yield Check(kind, name, value, limit, None if value is None else value <= limit)


def pile_checks(results: Results) -> Iterator[Check]:
    """The targets that piles can change, and so are sized to."""
    yield from slope_checks(results)
    yield from (one for one in _of_footings(results) if one.name.startswith(PERMANENT))


def _of_footings(results: Results) -> Iterator[Check]:
    several = len(results.footings) > 1
    for index in range(len(results.footings)):
        for check in footing_checks(results, index):
            yield replace(check, name=f"{check.name} of footing {index + 1}") if several else check


def all_checks(results: Results) -> Iterator[Check]:
    yield from slope_checks(results)
    yield from _of_footings(results)
