"""The sliding mass as a uniform shear layer (Rathje & Bray 1999, 2000)."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from models.errors import InputError
from models.units import GRAVITY
from solvers.sliding.one_way import Layer

MOST_PASSES = 200


@dataclass(frozen=True)
class Response:
    """The layer as it ends up: its velocity, its whole damping, and its peak mean acceleration.

    `strain` is the effective one, as a fraction.
    """

    layer: Layer
    vs: float
    peak: float
    strain: float
    converged: bool = True


@dataclass(frozen=True)
class Column:
    """In m and m/s. `damping` is the material's. With a `reference_strain` the layer softens."""

    height: float
    vs: float
    vs_base: float
    damping: float
    reference_strain: float | None = None

    @property
    def period(self) -> float:
        return 4 * self.height / self.vs

    def layer(self, vs: float, damping: float) -> Layer:
        radiation = min(0.2, 0.55016 * (self.vs_base / vs) ** -0.9904)
        if damping + radiation < -1e-9:
            raise InputError(
                f"The mass's damping of {damping:g} and its base's of {radiation:.3f} add up to "
                "less than nothing."
            )
        return Layer(math.pi * vs / (2 * self.height), max(damping + radiation, 0.0))

    def response(
        self, shaken: Callable[[Layer], tuple[float, float]], tolerance: float
    ) -> Response:
        """`shaken` gives a layer's peaks of top displacement, in g·s², and of mean acceleration."""
        share, damping, settled = 1.0, self.damping, self.reference_strain is None
        for passes in range(MOST_PASSES + 1):
            vs = self.vs * math.sqrt(share)
            layer = self.layer(vs, damping)
            swing, peak = shaken(layer)
            strain = 0.65 * 1.57 * swing * GRAVITY / self.height
            if settled or self.reference_strain is None:
                break
            before, (share, damping) = (share, damping), _softened(strain / self.reference_strain)
            changes = (
                abs(new - old) / abs(old or 1e-9)
                for new, old in zip((share, damping), before, strict=True)
            )
            settled = passes > 0 and max(changes) <= tolerance
        return Response(layer, vs, peak, strain, settled)


def _softened(x: float) -> tuple[float, float]:
    """G/G0 on a hyperbola, and Masing's damping scaled as Darendeli (2001) does."""
    masing = 2 * x / 3 if x < 1e-4 else 4 * (1 + x) * (x - math.log1p(x)) / x**2 - 2
    return 1 / (1 + x), 0.01 + 0.62 * (1 + x) ** -0.1 * masing / math.pi
