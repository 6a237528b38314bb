"""Writes the example project: `python -m resources.examples.generate`.

Its section is invented, and its records are seeded stochastic simulations.
"""

import math

import numpy as np
from numpy.typing import NDArray

from models.formats.project_file import save_project
from models.project import Project
from models.record import Record
from resources.examples import ROAD_CUTTING

DT = 0.01
SAMPLES = 2000


def simulated_component(
    rng: np.random.Generator, duration: float, frequency: float, pga: float
) -> NDArray[np.float64]:
    """Noise under a Saragoni-Hart envelope, shaped by Kanai-Tajimi and low-cut filters, in g."""
    time = np.arange(SAMPLES) * DT
    rise = time / (0.25 * duration)
    noise = rng.standard_normal(SAMPLES) * (rise * np.exp(1 - rise)) ** 1.5
    hz = np.fft.rfftfreq(4 * SAMPLES, DT)
    ground, low = 1j * hz / frequency, 1j * hz / 0.25
    response = (1 + 1.2 * ground) / (1 + 1.2 * ground + ground**2)
    response *= low**2 / (1 + 1.4 * low + low**2) * np.exp(-math.pi * 0.03 * hz)
    motion = np.fft.irfft(np.fft.rfft(noise, 4 * SAMPLES) * response)[:SAMPLES]
    return (motion * pga / np.abs(motion).max()).round(6)


def simulated_record(number: int, duration: float, frequency: float, pga: float) -> Record:
    rng = np.random.default_rng(number)
    channels = (
        ({"name": "north", "azimuth": 0}, frequency, pga),
        ({"name": "east", "azimuth": 90}, frequency, 0.85 * pga),
        ({"name": "up", "vertical": "up"}, 2.5 * frequency, 0.6 * pga),
    )
    components = [
        direction | {"dt": DT, "samples": simulated_component(rng, duration, hz, peak)}
        for direction, hz, peak in channels
    ]
    name = f"Synthetic {number}"
    return Record.model_validate({"name": name, "synthetic": True, "components": components})


def road_cutting() -> Project:
    def soil(name: str, weight: float, cohesion: float, friction: float, vs: float) -> object:
        strength = {"cohesion": cohesion, "friction_angle": friction}
        return {"name": name, "unit_weight": weight, "vs": vs, "poisson": 0.35} | strength

    return Project.model_validate(
        {
            "title": "Example: an invented road cutting, with synthetic records",
            "soils": [
                soil("Sandy fill", 19, 10, 30, 160),
                soil("Silty clay", 19.5, 12, 20, 200),
                soil("Dense gravel", 21, 10, 38, 400),
            ],
            "section": {
                "layers": [
                    {"soil": "Sandy fill", "top": [[0, 10], [22, 10], [40, 0], [58, 0]]},
                    {"soil": "Silty clay", "top": [[0, 7.5], [28, 6], [58, 3]]},
                    {"soil": "Dense gravel", "top": [[0, 0.5], [30, -2], [58, -3]]},
                ],
                "base": -9,
                "water_tables": [
                    {"name": "Winter", "points": [[0, 5], [24, 3.5], [40, -0.5], [58, -0.5]]}
                ],
            },
            "loads": [{"from": 4, "to": 12, "pressure": 12}],
            "pile_rows": [
                {"x": 32, "diameter": 0.8, "spacing": 2.4, "length": 11, "yield_moment": 900}
            ],
            "footings": [
                {"x": 18, "width": 1.5, "pressure": 80, "load_amplitude": 30, "frequency": 2}
            ],
            "stability": {"method": "spencer", "slices": 50},
            "sliding": {},
            "targets": {"displacement": 0.05, "factor_of_safety": 1.5},
            "records": [
                simulated_record(1, 12, 2.5, 0.44),
                simulated_record(2, 14, 1.8, 0.40),
                simulated_record(3, 10, 3.0, 0.48),
            ],
        }
    )


if __name__ == "__main__":
    save_project(road_cutting(), ROAD_CUTTING)
