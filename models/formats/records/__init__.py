"""Readers for strong-motion files. A format is recognised by its content, never by its name."""

from dataclasses import dataclass
from pathlib import Path

from pydantic import ValidationError

from models.errors import InputError, MissingFactsError, explain
from models.formats.files import read_text
from models.formats.records import peer, table
from models.formats.records.channel import Channel
from models.record import Component
from models.units import IN_G, acceleration_unit

PLAUSIBLE_PEAK = 4.0  # g; about the largest ever recorded
PLAUSIBLE_STEPS = (1e-4, 0.05)  # s

# Agency formats with no reader. Parts of them look like a table, so they are refused by name.
_UNREAD = {
    "(format v0": "COSMOS",
    "corrected accelerogram": "CSMIP, USGS SMC or GeoNet",
    "header_format: dyna": "ESM or AFAD",
    "strong ground motion records of turkiye": "AFAD",
    "orientation of transducer": "ESD",
    "event date & time": "RESORCE",
    "max. acc. (gal)": "K-NET or KiK-net",
}


@dataclass(frozen=True)
class Reading:
    """What one file holds. `recording` is the event and station, where its header names them."""

    path: Path
    components: tuple[Component, ...]
    recording: str | None
    notes: tuple[str, ...]


def read_record(path: Path, units: str | None = None, dt: float | None = None) -> Reading:
    """Read a file. `units` and `dt` are used only where the file does not state its own."""
    try:
        return _completed(_channel(read_text(path, legacy=True)), path, units, dt)
    except MissingFactsError:
        raise
    except ValidationError as error:
        raise InputError(f"{path.name}: {explain(error)}") from None
    except InputError as error:
        raise InputError(f"{path.name}: {error}") from None


def _channel(text: str) -> Channel:
    if peer.recognises(text):
        return peer.read(text)
    head = text[:4000].lower()
    for mark, agency in _UNREAD.items():
        if mark in head:
            raise InputError(
                f"is in the {agency} format, which this version does not read; "
                "it reads PEER AT2 files and columns of text"
            )
    return table.read(text)


def _completed(channel: Channel, path: Path, units: str | None, dt: float | None) -> Reading:
    given_unit = None if units is None else acceleration_unit(units)
    if units is not None and given_unit is None:
        raise InputError(f'"{units}" is not a unit of acceleration; use one of {", ".join(IN_G)}')
    unit = channel.unit or given_unit
    step = dt if channel.dt is None else channel.dt
    if unit is None or step is None:
        missing = ["its units"] * (unit is None) + ["its time step"] * (step is None)
        raise MissingFactsError(
            f"{path.name}: does not state {' or '.join(missing)}",
            units=unit is None,
            dt=step is None,
        )
    component = Component.model_validate(
        {
            "name": channel.name or path.stem,
            "dt": step,
            "azimuth": channel.azimuth,
            "vertical": channel.vertical,
            "samples": channel.values * IN_G[unit],
        }
    )
    notes = list(channel.notes)
    if given_unit not in (None, unit):
        notes.append(f"The file states its units, {unit}, so {units} was not used.")
    if dt is not None and abs(dt - step) > 1e-3 * step:
        notes.append(f"The file states its time step, {step:g} s, so {dt:g} s was not used.")
    if component.samples.peak > PLAUSIBLE_PEAK:
        notes.append(f"A peak of {component.samples.peak:.3g} g is implausible: check the units.")
    if not PLAUSIBLE_STEPS[0] <= step <= PLAUSIBLE_STEPS[1]:
        notes.append(f"A time step of {step:g} s is implausible: check it.")
    return Reading(path, (component,), channel.recording, tuple(notes))
