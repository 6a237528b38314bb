"""Earthquake records: a recording's components, and how it is scaled."""

import base64
import hashlib
import math
from typing import Annotated, Any, Literal, Self

import numpy as np
from numpy.typing import ArrayLike
from pydantic import Field, PlainSerializer, PlainValidator, model_validator

from models.value import Bearing, Flag, Number, Value

MOST_SAMPLES = 2_000_000
LARGEST_SAMPLE = 1e6  # g: far beyond any record, and far from overflow


class Samples:
    """Accelerations in g. Read-only, and compared by a digest so that hashing stays quick."""

    def __init__(self, values: ArrayLike) -> None:
        self.values = np.array(values, dtype=np.float64)
        if self.values.ndim != 1 or not 2 <= len(self.values) <= MOST_SAMPLES:
            raise ValueError(f"needs from 2 to {MOST_SAMPLES:,} samples")
        self.peak = float(np.abs(self.values).max())
        if not self.peak <= LARGEST_SAMPLE:
            raise ValueError("holds a value that cannot be an acceleration in g")
        self.values.flags.writeable = False
        self._digest = hashlib.sha256(self.values.data).digest()

    def __len__(self) -> int:
        return len(self.values)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Samples) and self._digest == other._digest

    def __hash__(self) -> int:
        return hash(self._digest)

    def __repr__(self) -> str:
        return f"<{len(self)} samples>"


def _to_text(samples: Samples) -> str:
    return base64.b64encode(samples.values.astype("<f8").tobytes()).decode("ascii")


def _to_samples(given: Any) -> Samples:
    if isinstance(given, Samples):
        return given
    if isinstance(given, str):
        try:
            given = np.frombuffer(base64.b64decode(given, validate=True), dtype="<f8")
        except ValueError:
            raise ValueError("the stored samples are damaged") from None
    elif not isinstance(given, np.ndarray) and not (
        isinstance(given, list) and all(type(value) in (int, float) for value in given)
    ):
        raise ValueError("must be a list of numbers, or base64 text")
    return Samples(given)


class Component(Value):
    """One channel. `vertical` says which way is positive, and is None for a horizontal."""

    name: str = ""
    dt: Annotated[Number, Field(ge=1e-6, le=1)]
    azimuth: Bearing | None = None
    vertical: Literal["up", "down"] | None = None
    samples: Annotated[Samples, PlainValidator(_to_samples), PlainSerializer(_to_text)]


class Record(Value):
    """One recording: up to two horizontal components and a vertical, scaled together."""

    name: str = ""
    synthetic: Flag = False
    scale: Annotated[Number, Field(ge=-1e9, le=1e9)] | None = None
    scale_to_pga: Annotated[Number, Field(gt=0, le=10)] | None = None
    components: Annotated[tuple[Component, ...], Field(min_length=1, max_length=3)]

    @property
    def horizontals(self) -> tuple[Component, ...]:
        return tuple(part for part in self.components if part.vertical is None)

    @property
    def unscaled_pga(self) -> float:
        """The peak of the stronger horizontal component, in g."""
        return max(part.samples.peak for part in self.horizontals or self.components)

    @property
    def factor(self) -> float:
        if self.scale_to_pga is not None:
            return self.scale_to_pga / self.unscaled_pga
        return 1.0 if self.scale is None else self.scale

    @property
    def pga(self) -> float:
        return abs(self.factor) * self.unscaled_pga

    @model_validator(mode="after")
    def _scales(self) -> Self:
        if self.scale is not None and self.scale_to_pga is not None:
            raise ValueError("give scale or scale_to_pga, not both")
        if self.scale == 0:
            raise ValueError("scale must not be 0")
        if self.scale_to_pga is not None and self.unscaled_pga < 1e-30:
            raise ValueError("scale_to_pga cannot scale a record whose samples are all zero")
        return self

    @model_validator(mode="after")
    def _is_one_recording(self) -> Self:
        steps = [part.dt for part in self.components]
        if not math.isclose(min(steps), max(steps), rel_tol=1e-6):
            raise ValueError(
                f"the components' time steps differ: {min(steps):g} and {max(steps):g} s"
            )
        if len(self.horizontals) > 2 or len(self.components) - len(self.horizontals) > 1:
            raise ValueError("a record has at most two horizontal components and one vertical")
        azimuths = [part.azimuth for part in self.horizontals if part.azimuth is not None]
        if len(azimuths) == 2 and abs((azimuths[0] - azimuths[1]) % 180 - 90) > 15:
            raise ValueError(
                f"the horizontal components, at {azimuths[0]:g}° and {azimuths[1]:g}°, "
                "are not at right angles"
            )
        return self
