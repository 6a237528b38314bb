"""Measures of the strength of one component."""

import math

import numpy as np

from models.record import Component
from models.units import GRAVITY


def arias_intensity(component: Component) -> float:
    """In m/s, by the trapezoidal rule."""
    return math.pi / 2 * GRAVITY * float(np.trapezoid(component.samples.values**2, dx=component.dt))
