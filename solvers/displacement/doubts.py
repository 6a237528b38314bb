"""What an engineer should know before trusting a displacement."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from statistics import geometric_mean

from models.record import PLAUSIBLE_PEAK, PLAUSIBLE_STEPS, Record, doubts_on_scaling
from models.sliding import (
    EMPIRICAL_MODELS,
    FLEXIBLE_MODELS,
    MORALES_MODELS,
    PERIOD_MODELS,
    STATISTICS,
    GroundMotion,
)
from solvers.displacement.mass import LIFTS_OFF, lifts_off
from solvers.displacement.slider import Slider
from solvers.sliding.block import Slide
from solvers.sliding.empirical import REGRESSIONS
from solvers.sliding.estimates import estimate
from solvers.sliding.suite import Suite

RIGID_ENOUGH = 0.1  # the mass's period over the records' mean period
LARGE_STRAIN = 0.01
FAR_WEAKER = 0.1
MOST_NAMED = 3


def shorten(name: str) -> str:
    return name if len(name) <= 32 else f"{name[:18]}…{name[-12:]}"


def by_record(records: Sequence[Record], remarks: Iterable[Iterable[str]]) -> Iterator[str]:
    """Each record's remarks, with one that several share said once."""
    names: dict[str, list[str]] = {}
    for record, some in zip(records, remarks, strict=True):
        for remark in some if record.used else ():
            names.setdefault(remark, []).append(f'"{shorten(record.name)}"')
    for remark, named in names.items():
        more = f" and {len(named) - MOST_NAMED} more" * (len(named) > MOST_NAMED)
        each = "Records" if named[1:] else "Record"
        yield f"{each} {', '.join(named[:MOST_NAMED])}{more}: {remark}"


def sliding_doubts(slider: Slider, suite: Suite, ky: float) -> Iterator[str]:
    records = slider.project.records
    yield from by_record(records, map(partial(_on_record, slider), records, suite.slides))
    yield from _on_site(slider)
    used = [record for record in slider.project.records if record.used]
    if any(record.synthetic for record in used):
        yield "The suite holds synthetic records. Load real ones for design."
    if any(record.scale_to_demand for record in used):
        yield "A demand ratio scales the shaking to the slope's strength, not to the site's hazard."
    if not slider.inputs and any(
        (r.critical_acceleration or 0) > ky for r in slider.block.reduction
    ):
        yield f"The table of falling ky has rows above the first {ky:.3g} g. They are held at it."
    yield from _on_estimate(slider, ky) if slider.inputs else _on_model(slider, suite)


def _on_record(slider: Slider, record: Record, slide: Slide | None) -> Iterator[str]:
    if slide is None:
        yield "It is vertical only, so it is left out of the design displacement."
        return
    motion, prepared = slide.motion, slide.motion.prepared
    corrected = record.processing.baseline or record.processing.low_cut
    for note in record.notes:
        # The peak and the step are judged afresh below, once the record is scaled.
        if "implausible" not in note and not (corrected and "uncorrected" in note):
            yield note
    if motion.pga > PLAUSIBLE_PEAK:
        yield f"It peaks at {motion.pga:.3g} g: check its units and scale."
    else:
        yield from doubts_on_scaling(motion.factor, motion.pga)
    if motion.pga < FAR_WEAKER * slider.largest_pga:
        yield "It has under a tenth of the strongest record's PGA, and pulls the design value down."
    if not PLAUSIBLE_STEPS[0] <= motion.dt <= PLAUSIBLE_STEPS[1]:
        yield f"It has a time step of {motion.dt:g} s: check it."
    if slide.run_out > max(0.01 * slide.larger, 1e-4):
        far = slide.run_out >= 0.0995
        more = f"{slide.run_out:.2f} m" if far else f"{slide.run_out * 1000:.2g} mm"
        yield (
            f"It ends with the mass still sliding. On still ground it would slide {more} more, "
            "which is not counted."
        )
    if slider.azimuth is not None and prepared.has_two_components and not prepared.oriented:
        yield "It does not state its directions, so its worst direction is used."
    slope = slider.project.infinite_slope if slider.settings.model in MORALES_MODELS else None
    if slope and lifts_off(slope, slider.project.water_unit_weight, motion):
        yield LIFTS_OFF
    if slide.block.kv_rate and not prepared.has_vertical:
        yield "It has no vertical component."
    if slide.response is not None and slide.block.column and slide.block.column.reference_strain:
        if not slide.response.converged:
            yield "The equivalent-linear passes did not settle."
        elif slide.response.strain > LARGE_STRAIN:
            yield "It strains the mass by over 1%, beyond the equivalent-linear method."


def _on_site(slider: Slider) -> Iterator[str]:
    settings, project = slider.settings, slider.project
    if slider.site is None:
        if settings.input != "record":
            yield "The site response is not used: the infinite slope takes the records as they are."
        return
    yield from by_record(project.records, slider.site.doubts)
    if settings.model in (*FLEXIBLE_MODELS, *PERIOD_MODELS):
        yield "The mass's response is in both the model and the site's motion, so it counts twice."
    if settings.vertical:
        yield "The vertical motion is the record's own. The site response does not change it."
    if slider.azimuth is None and any(r.used and r.horizontals[1:] for r in project.records):
        yield "With no azimuth, each record drives the site in its direction of most energy."


def _on_model(slider: Slider, suite: Suite) -> Iterator[str]:
    settings, design = slider.settings, slider.project.stability
    if settings.model in MORALES_MODELS and settings.critical_acceleration is not None:
        yield "The given critical acceleration is not used: the infinite slope has its own."
    elif settings.model not in MORALES_MODELS and settings.vertical and design and design.kv:
        yield "The critical acceleration has a kv in it already, so the vertical counts twice."
    if settings.model != "rigid" or slider.column is None or slider.site:
        return
    periods = [s.motion.measures.mean_period for s in suite.slides if s]
    if known := [period for period in periods if period]:
        ratio = slider.column.period / geometric_mean(known)
        if ratio > RIGID_ENOUGH:
            way = "too little" if ratio < 1 else "too much"
            yield (
                f"The mass is flexible: its period is {ratio:.2g} of the records' mean period. "
                f"A rigid block may slide {way}; try the coupled model."
            )


def _on_estimate(slider: Slider, ky: float) -> Iterator[str]:
    settings, inputs = slider.settings, slider.inputs
    assert inputs is not None
    found, name = estimate(settings.model, inputs, ky), EMPIRICAL_MODELS[settings.model]
    if found.distribution is None:
        yield f"There is no displacement: {name} {found.remark}."
    elif found.remark:
        yield f"{name} is used beyond its data: {found.remark}."
    typed = settings.ground_motion is not None and settings.ground_motion.period is not None
    if REGRESSIONS[settings.model].period_ratio and slider.column is None and not typed:
        yield "The mass's period is not known, so it is taken as rigid. Give it, or the soils' Vs."
    stated = settings.ground_motion or GroundMotion()
    by_sa = settings.model in PERIOD_MODELS and inputs.period
    if by_sa and stated.pga and not stated.spectral_acceleration:
        yield f"{name} does not use the typed PGA. It uses Sa, which is {inputs.sa:.3g} g."
    if scattered := slider.scattered(ky):
        yield (
            "The records differ widely, which their mean hides. Taken one at a time, "
            f"their {STATISTICS[settings.statistic]} is {scattered * 1000:.0f} mm."
        )
    if settings.reduction or settings.vertical:
        yield "An empirical model takes no falling ky and no vertical component; they are left out."
