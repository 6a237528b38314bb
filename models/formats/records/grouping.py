"""Joins files into records, where their headers show them to be one recording."""

from collections.abc import Sequence

from pydantic import ValidationError

from models.formats.records import Reading
from models.record import Record


def group_into_records(readings: Sequence[Reading]) -> list[Record]:
    """One record for each recording. Files that cannot be one recording stay apart."""
    groups: dict[object, list[Reading]] = {}
    for index, reading in enumerate(readings):
        groups.setdefault(reading.recording or index, []).append(reading)
    records: list[Record] = []
    for group in groups.values():
        joined = _joined(group) if len(group) > 1 else None
        singles = (Record(name=one.path.stem, components=one.components) for one in group)
        records += [joined] if joined else singles
    return records


def _joined(group: list[Reading]) -> Record | None:
    components = tuple(part for reading in group for part in reading.components)
    if len({part.name for part in components}) < len(components):
        return None
    try:
        return Record(name=group[0].recording or "", components=components)
    except ValidationError:
        return None
