"""Closed forms for a rough strip on level ground, and the corrections that rest on them."""

import math

import numpy as np

from solvers.bearing.cells import MOST_FRICTION

# Martin's (2005) exact Nγ over that of the fan, rounded down, at every 5° of φ from 0. At φ = 0 it
# is Davis and Booker's (1973) kB/4, for a cohesion that rises from nothing, over the fan's value.
_EXACT_OVER_FAN = (0.45, 0.455, 0.51, 0.56, 0.605, 0.64, 0.665, 0.68, 0.695, 0.695, 0.68)
_ANGLES = np.linspace(0, MOST_FRICTION, len(_EXACT_OVER_FAN))
LEAST_SHARE = 0.5  # of the width: a thin layer is squeezed out from the middle, both ways


def level_capacity(cohesion: float, phi: float, surcharge: float, rise: float) -> float:
    """c Nc + q Nq + ½ γB Nγ, where `rise` is the gain in strength over a depth B, (γ tan φ + k) B.

    Nq = exp(π tan φ) tan²(45° + φ/2) (Reissner 1924), Nc = (Nq − 1) cot φ (Prandtl 1921), and
    Nγ = (Nq − 1) tan 1.32φ (Salgado 2008), but at least ½ tan φ (Davis and Booker 1973).
    """
    phi = math.radians(min(max(phi, 1e-4), MOST_FRICTION))
    nq = math.exp(math.pi * math.tan(phi)) * math.tan(math.pi / 4 + phi / 2) ** 2
    nc = (nq - 1) / math.tan(phi)
    return cohesion * nc + surcharge * nq + rise * max(nc * math.tan(1.32 * phi), 0.5) / 2


def prandtl_length(phi: float) -> float:
    """The reach of Prandtl's mechanism from the edge, in widths: tan(45° + φ/2) e^(π/2 tan φ)."""
    phi = math.radians(min(phi, MOST_FRICTION))
    return math.tan(math.pi / 4 + phi / 2) * math.exp(math.pi / 2 * math.tan(phi))


def exact_over_fan(phi: float) -> float:
    """The share of the fan's weight term that the exact solution has."""
    return float(np.interp(phi, _ANGLES, _EXACT_OVER_FAN))


def shape_factor(width: float, length: float | None) -> float:
    """Vesić's (1973) 1 − 0.4 B/L on the weight term, where B is the shorter side."""
    return 1.0 if length is None else 1 - 0.4 * min(width / length, length / width)
