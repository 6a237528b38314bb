"""An entry of a project's `records` that names files, in place of holding samples."""

from pathlib import Path
from typing import Annotated, Any, Self

from pydantic import Field, ValidationError, model_validator

from models.errors import InputError, MissingFactsError, explain
from models.formats.records import read_record
from models.record import Component, Record
from models.value import Name, Positive, Value


class RecordFiles(Value):
    path: Name | None = None
    paths: Annotated[tuple[Name, ...], Field(min_length=1, max_length=3)] | None = None
    east: Name | None = None
    north: Name | None = None
    up: Name | None = None
    units: Name | None = None
    dt: Positive | None = None

    @model_validator(mode="after")
    def _names_files_one_way(self) -> Self:
        if sum(map(bool, (self.path, self.paths, self.east or self.north or self.up))) != 1:
            raise ValueError('give one of "path", "paths", or "east", "north" and "up"')
        return self


def with_samples(entry: Any, index: int, folder: Path) -> Any:
    """The entry with its files read into `components`. Any other entry is returned as it is."""
    if not isinstance(entry, dict) or "components" in entry:
        return entry
    own = {key: value for key, value in entry.items() if key in Record.model_fields}
    try:
        files = RecordFiles.model_validate({k: v for k, v in entry.items() if k not in own})
        names, components = _read(files, folder)
    except ValidationError as error:
        keys = [*RecordFiles.model_fields, *Record.model_fields]
        raise explain(error, ("records", index), keys) from None
    except MissingFactsError as error:
        wanted = ['"units"'] * error.needs_units + ['"dt"'] * error.needs_dt
        raise InputError(f"records[{index}]: {error}; add {' and '.join(wanted)}") from None
    except InputError as error:
        raise InputError(f"records[{index}]: {error}") from None
    return {"name": " + ".join(names), **own, "components": components}


def _read(files: RecordFiles, folder: Path) -> tuple[list[str], list[Component]]:
    stated: list[tuple[str | None, dict[str, Any]]] = [
        *((name, {}) for name in files.paths or [files.path]),
        (files.east, {"azimuth": 90.0, "vertical": None}),
        (files.north, {"azimuth": 0.0, "vertical": None}),
        (files.up, {"azimuth": None, "vertical": "up"}),
    ]
    names, components = [], []
    for name, direction in stated:
        if name is not None:
            path = folder / name.replace("\\", "/")
            names.append(path.stem)
            reading = read_record(path, files.units, files.dt)
            components += [part.model_copy(update=direction) for part in reading.components]
    if bool(files.east) != bool(files.north):
        still = {"dt": components[0].dt, "azimuth": 0.0 if files.east else 90.0, "samples": [0, 0]}
        components.append(Component.model_validate(still))
    return names, components
