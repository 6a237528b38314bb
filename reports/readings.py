"""What `quakeslope record` prints. Its JSON keys are a promise: add to them, never change them."""

from dataclasses import asdict
from typing import Any

from models.formats.records import Reading
from models.formats.records.batch import Batch
from models.formats.records.grouping import group_into_records
from models.record import Component
from solvers.motion.intensity import measures


def batch_json(batch: Batch, left_out: list[str]) -> dict[str, Any]:
    several = len(batch.readings) + len(left_out) > 1
    components = [part for reading in batch.readings for part in reading.components]
    places = {part: at for at, part in reversed(list(enumerate(components)))}
    return {
        "components": [
            _component(part) | {"file": reading.source.name}
            for reading in batch.readings
            for part in reading.components
        ],
        "records": [
            {"name": record.name, "components": [places[part] for part in record.components]}
            for record in group_into_records(batch.readings)
        ],
        "left_out": left_out,
        "warnings": [
            f"{reading.source.name}: {note}" if several else note
            for reading in batch.readings
            for note in reading.notes
        ],
    }


def _component(part: Component) -> dict[str, Any]:
    stated = part.model_dump(include={"name", "dt", "azimuth", "vertical"})
    return stated | {"samples": len(part.samples)} | asdict(measures(part))


def batch_text(batch: Batch, left_out: list[str]) -> str:
    lines = [line for reading in batch.readings for line in _reading(reading)]
    return "\n".join(lines + [f"Left out: {reason}" for reason in left_out])


def _reading(reading: Reading) -> list[str]:
    lines = [reading.source.name]
    for part in reading.components:
        found = measures(part)
        lines += [
            f"  {part.name}",
            f"    Direction        {part.direction}",
            f"    Samples          {len(part.samples)} at {part.dt:g} s",
            f"    PGA              {found.pga:.3g} g",
            f"    PGV              {found.pgv:.3g} m/s",
            f"    Arias intensity  {found.arias:.3g} m/s",
        ]
    return lines + [f"  Warning: {note}" for note in reading.notes]
