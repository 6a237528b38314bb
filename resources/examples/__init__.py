"""Worked examples."""

from pathlib import Path

ROAD_CUTTING = Path(__file__).with_name("road-cutting.json")
ENGINEERED_FILL = Path(__file__).with_name("engineered-fill.json")
BUTTRESSED_FILL = Path(__file__).with_name("buttressed-fill.json")

EXAMPLES = {
    "Road cutting with piles": ROAD_CUTTING,
    "Engineered fill": ENGINEERED_FILL,
    "Engineered fill with a toe buttress": BUTTRESSED_FILL,
}
