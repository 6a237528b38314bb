"""The results that the verdict rests on, each in one line beside its target."""

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

from models.settings.stability import Stability
from reports import quantities
from reports.sentences.hazard import hazard_basis
from reports.sentences.sliding import basis
from reports.sentences.summary import safety_label, worst_slips
from reports.sentences.verdict import check_number, check_target, check_value
from solvers.analysis.checks import PERMANENT, Check
from solvers.analysis.results import Results

Shown = Literal["safety", "yield", "displacement", "footing"]
_FOOTING_LABELS = {
    "static bearing": "Static bearing",
    "seismic bearing": "Seismic bearing",
    "vibration amplitude": "Vibration",
    "static elastic settlement": "Elastic settlement",
    PERMANENT: "Settlement",
}
_OF_BEARING = (
    ": its capacity divided by its pressure. This is the failure of the ground just under it. A "
    "slide that carries the whole footing is judged by the slope's FS and displacement"
)


class CheckRow(NamedTuple):
    """`surface` says which gives the value, and `number` is that of its case or its footing.

    A limit is written as "min 1.5", so that a miss is never a false inequality.
    """

    label: str
    value: str
    limit: str = ""
    met: bool | None = None
    surface: Shown | None = None
    number: int | None = None
    remark: str = ""


def check_rows(results: Results) -> Iterator[CheckRow]:
    def row(label: str, value: str, check: Check | None) -> CheckRow:
        if check is None:
            return CheckRow(label, value)
        limit = check_target(check).replace("≥", "min").replace("≤", "max")
        return CheckRow(label, check_value(check), " ".join(limit.split()[:2]), check.met)

    stability, sliding = results.stability, results.sliding
    for index, case in enumerate(results.cases):
        check = results.check("factor_of_safety", index)
        found = row(f"FS, {case.name}", quantities.factor(case.safety.value), check)
        yield found._replace(surface="safety", number=index)
    if stability is not None and not results.cases:
        label = safety_label(results.design.stability or Stability())
        value = quantities.factor(stability.factor_of_safety)
        yield row(label, value, results.check("factor_of_safety"))._replace(surface="safety")
    if stability is not None:
        value = quantities.acceleration(stability.critical_acceleration)
        found = row("Critical acceleration", value, results.check("critical_acceleration"))
        yield found._replace(surface="yield")
    if sliding is not None:
        value = quantities.movement(sliding.design_displacement)
        found = row("Displacement", value, results.check("displacement"))
        yield found._replace(surface="displacement" if sliding.surface else None)
    if (hazard := results.hazard) is not None:
        words = hazard_basis(hazard)
        for years, metres in hazard.displacements.items():
            found = row(f"At {years:g} years", quantities.movement(metres), results.check_at(years))
            remark = f"The displacement that is exceeded once in {years:g} years"
            is_own = stability is not None and results.project.slides_on_the_section
            yield found._replace(
                surface="yield" if is_own else None, remark=remark + f", for {words}" * bool(words)
            )
    for check in (check for check in results.checks if check.row is not None):
        mark, unit = f", P{(check.row or 0) + 1}" * (len(results.piles) > 1), check.unit
        remark = f"The {check.name} in {unit}, at the compatible displacement"
        found = row(check.quantity.capitalize() + mark, "", check)._replace(remark=remark)
        # So long a unit would cut the other rows' labels short.
        is_long = check.kind == "pile_moment"
        yield (
            found._replace(label=f"Moment{mark}, {unit}", value=check_number(check))
            if is_long
            else found
        )
    for model, slip in worst_slips(results.sweeps).items():
        remark = "The mean of the records, each at its worst bearing"
        yield CheckRow(f"Worst bearings, model {model}", quantities.movement(slip), remark=remark)
    # A bearing that provisional results leave out keeps its row, so that the others do not jump.
    stated = [own.stability for own in (results.design, *(c.project for c in results.cases))]
    is_shaken = any(own and (own.kh or own.kv) for own in stated)
    awaited = ("static bearing", "seismic bearing")[: 1 + is_shaken] if results.provisional else ()
    for index, footing in enumerate(results.footings):
        checks = {check.quantity: check for check in results.checks if check.footing == index}
        for quantity, label in _FOOTING_LABELS.items():
            movement = footing.movements.get(quantity)
            is_headline = movement is not None and (
                quantity == PERMANENT or (movement and label == "Vibration")
            )
            is_awaited = quantity in awaited and not footing.bearings
            if quantity in checks or is_headline or is_awaited:
                label += f", F{index + 1}" * (len(results.footings) > 1)
                remark = f"The {quantity} of footing {index + 1}"
                remark += _OF_BEARING * (quantity in footing.bearings)
                value = "…" if is_awaited else quantities.movement(movement)
                found = row(label, value, checks.get(quantity))
                surface: Shown | None = "footing" if quantity == PERMANENT else None
                yield found._replace(surface=surface, number=index, remark=remark)


def basis_sentence(results: Results) -> str:
    """What the critical acceleration and the displacement are for."""
    stability, sliding, words = results.stability, results.sliding, list[str]()
    if results.design_case is not None:
        words.append(f'in the case "{results.design_case.name}"')
    if sliding and sliding.slider is not None and sliding.design_displacement is not None:
        words += basis(sliding.slider)
        if stability is None or sliding.critical_acceleration != stability.critical_acceleration:
            words.append(f"at a ky of {quantities.acceleration(sliding.critical_acceleration)}")
    subject = "Displacement" if sliding else "Critical acceleration"
    text = f"{subject}: {', '.join(words)}." * bool(words)
    if sliding and sliding.refusal:
        text = sliding.refusal.statement
    if stability and results.project.pile_rows and not results.provisional:
        values = [f"ky {quantities.acceleration(stability.critical_acceleration_without_piles)}"]
        if sliding and sliding.design_displacement_without_piles is not None:
            values.append(quantities.movement(sliding.design_displacement_without_piles))
        text += f" Without piles: {', '.join(values)}."
    return re.sub(r"(?<=\d) (?=g\b|mm\b)", "\u00a0", text.strip())  # No unit begins a line.
