"""A footing near a slope: its vibration, its elastic settlement, and its fall with the slide."""

from dataclasses import dataclass

from models.structures import Footing
from models.value import Point
from solvers.footing.oscillator import oscillator
from solvers.footing.setback import faces_below, smoothed, stands_on_face
from solvers.site import Site
from solvers.stage import stage


@dataclass(frozen=True)
class FootingResult:
    """Lengths in m; a value that cannot be had is None. `remarks` complete "Footing 1 ...".

    `settlement_amplitude` is that of steady elastic vibration, and is not a permanent movement.
    `ky_beneath` is that of the surface that carries a footing which is behind the critical mass.
    """

    settlement_amplitude: float | None = None
    static_settlement: float | None = None
    wedge: tuple[Point, ...] = ()
    permanent_settlement: float | None = None
    on_sliding_mass: bool | None = None
    ky_beneath: float | None = None
    remarks: tuple[str, ...] = ()

    @property
    def movements(self) -> dict[str, float | None]:
        return {
            "vibration amplitude": self.settlement_amplitude,
            "static elastic settlement": self.static_settlement,
            "permanent settlement": self.permanent_settlement,
        }


@stage(keep=64)
def elastic_response(site: Site, footing: Footing) -> FootingResult:
    """The amplitude of vibration, and the settlement under the static pressure."""
    ground = smoothed(site.section.ground, footing)
    if stands_on_face(footing, ground):
        return FootingResult(
            remarks=("is on the face of the slope, which the elastic model does not cover.",)
        )
    strata = site.column(footing.x, 2 * footing.width)
    soil = strata[0].soil
    if soil.vs is None or soil.poisson_ratio is None:
        return FootingResult(
            remarks=(f'has no elastic settlement until the soil "{soil.name}" has vs and poisson.',)
        )

    found, remarks = oscillator(footing, soil, faces_below(footing, ground)), []
    if found.off_chart and footing.load_amplitude > 0:
        remarks.append(
            "vibrates faster than the impedance charts reach; their last values are used."
        )
    softer = [s.soil.name for s in strata if s.soil.vs is not None and s.soil.vs < 0.8 * soil.vs]
    if softer:
        remarks.append(
            f'has the softer "{softer[0]}" within two widths below it, which is left out.'
        )
    wedge = found.wedge if footing.load_amplitude > 0 else ()
    return FootingResult(found.amplitude, found.static_settlement, wedge, remarks=tuple(remarks))
