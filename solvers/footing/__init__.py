"""A footing near a slope: its vibration, its elastic settlement, and its fall with the slide."""

import math
from dataclasses import dataclass, replace

from models.structures import Footing
from models.units import GRAVITY
from solvers.footing.impedance import impedance
from solvers.footing.setback import faces_below, smoothed, stands_on_face, stiffness_share
from solvers.site import Site
from solvers.stability.solution import Solution
from solvers.stage import stage


@dataclass(frozen=True)
class FootingResult:
    """Lengths in m; a value that cannot be had is None. `remarks` complete "Footing 1 ...".

    `settlement_amplitude` is that of steady elastic vibration, and is not a permanent movement.
    """

    settlement_amplitude: float | None = None
    static_settlement: float | None = None
    permanent_settlement: float | None = None
    on_sliding_mass: bool | None = None
    remarks: tuple[str, ...] = ()


@stage(keep=64)
def elastic_response(site: Site, footing: Footing) -> FootingResult:
    """Shabani and Ghanbari's (2023) oscillator, and the settlement under the static pressure."""
    ground = smoothed(site.section.ground, footing)
    if stands_on_face(footing, ground):
        return FootingResult(
            remarks=("is on the face of the slope, which the elastic model does not cover.",)
        )
    strata = site.column(footing.x, 2 * footing.width)
    soil = strata[0].soil
    if soil.vs is None or soil.poisson is None:
        return FootingResult(
            remarks=(f'has no elastic settlement until the soil "{soil.name}" has vs and poisson.',)
        )

    level = impedance(footing, soil.unit_weight, soil.vs, soil.poisson)
    faces = faces_below(footing, ground)
    share = stiffness_share(footing, faces)
    weight = footing.pressure * footing.area
    own_mass = weight / GRAVITY if footing.mass is None else footing.mass
    wedge = max((face.largest_wedge() for face in faces), default=0.0)
    wedge_mass = wedge * (footing.length or 1.0) * soil.unit_weight / GRAVITY

    # Of all the wedges, the one that brings the mass closest to resonance moves most.
    omega = 2 * math.pi * (footing.frequency or 0.0)
    spring = share * level.spring
    inertia = min(max(spring, own_mass * omega**2), (own_mass + wedge_mass) * omega**2)
    amplitude = footing.load_amplitude / math.hypot(spring - inertia, share * level.damping)

    remarks = []
    if level.off_chart and footing.load_amplitude > 0:
        remarks.append(
            "vibrates faster than the impedance charts reach; their last values are used."
        )
    softer = [s.soil.name for s in strata if s.soil.vs is not None and s.soil.vs < 0.8 * soil.vs]
    if softer:
        remarks.append(
            f'has the softer "{softer[0]}" within two widths below it, which is left out.'
        )
    return FootingResult(
        settlement_amplitude=amplitude,
        static_settlement=weight / (share * level.static),
        remarks=tuple(remarks),
    )


def riding_the_slide(
    result: FootingResult, footing: Footing, surface: Solution, displacement: float | None
) -> FootingResult:
    """Add the permanent settlement: the vertical part of the slide, where it is largest."""
    fall = surface.fall_per_slip(footing.left, footing.right)
    remarks = result.remarks
    (left, _), (right, _) = surface.points[[0, -1]]
    if fall is not None and (footing.left < left - 0.01 or footing.right > right + 0.01):
        remarks += ("straddles the edge of the sliding mass, so it will settle unevenly.",)
    settlement = None if displacement is None else displacement * (fall or 0.0)
    return replace(
        result, permanent_settlement=settlement, on_sliding_mass=fall is not None, remarks=remarks
    )
