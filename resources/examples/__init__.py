"""Worked examples."""

from pathlib import Path

ROAD_CUTTING = Path(__file__).with_name("road-cutting.json")
