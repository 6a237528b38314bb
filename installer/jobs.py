"""Small jobs that between them call every kernel. precompile.py runs each in a process of its own.

    python -m installer.jobs NAME

prints the files of compiled code that the job used, by kernel, as JSON.
"""

import gc
import json
import sys
from collections.abc import Callable
from typing import Any

import numpy as np
from numba.core.dispatcher import Dispatcher

from models.earthquake.pulses import ricker_pulse
from models.editing.edits import with_value
from models.editing.seepage import with_seepage
from models.formats.project_file import open_project
from models.project import Project
from resources.examples import ROAD_CUTTING
from solvers.analysis import analyse, solve
from solvers.bearing import bearing_capacity
from solvers.design.candidates import NO_ROW
from solvers.design.cheapest import cheapest, share
from solvers.ground.model import GroundModel
from solvers.motion.prepared import Motion, prepare
from solvers.motion.spectra import spectrum_of
from solvers.piles import resistance
from solvers.piles.diagrams import pile_diagram
from solvers.piles.response import responses
from solvers.runtime.compiled_cache import CompiledCache
from solvers.runtime.progress import Progress
from solvers.site_response.suite import site_responses
from solvers.sliding.block import Block, slide_along, slips_around
from solvers.sliding.column import Column
from solvers.stability.search.pool import WarmStart

_SOIL = {"name": "Clay", "unit_weight": 19, "cohesion": 12, "friction_angle": 25, "vs": 250}
_GROUND = [[0, 10], [20, 10], [35, 0], [55, 0]]
_NAIL = {"kind": "nail", "head": [27.5, 5], "end": [12, 2], "tensile_strength": 100, "bond": 20}
_TIE = {"length": 25, "tensile_strength": 300, "bond": 60, "bond_length": 8}
_ROW = {"x": 29, "diameter": 1, "spacing": 3, "length": 12, "yield_moment": 900, "anchor": _TIE}
_CIRCLE = {"circle": [32, 20, 21]}


def _slope(**parts: Any) -> Project:
    soil = _SOIL | {"curves": {"yokota": [65, 1.15, 34.8, 1.9]}}
    section = {"layers": [{"soil": "Clay", "top": _GROUND}], "base": -12}
    return Project.model_validate({"soils": [soil], "section": section} | parts)


def _stability(surface: dict[str, Any], **parts: Any) -> Project:
    return _slope(stability={"method": "spencer", "surface": surface}, **parts)


def slices() -> None:
    solve(_stability(_CIRCLE), Progress())


def circles() -> None:
    solve(_stability({"search": "circular"}), Progress())


def blocks() -> None:
    window = {"left": 22, "right": 30, "bottom": -2, "top": 2}
    solve(_stability({"search": "block", "windows": [window]}), Progress())


def piles() -> None:
    project = _slope(pile_rows=[_ROW])
    ground, row = GroundModel.of(project), project.pile_rows[0]
    pile_diagram(resistance(ground, row), 4.0)
    responses(ground, row, 4.0, [0.01])
    offer = NO_ROW._replace(shares=np.ones((1, 1, 2)))
    cheapest(offer, offer, np.zeros((1, 1)))
    share(offer, 0, 0, 0)


def footings() -> None:
    project = _slope(footings=[{"x": 20.5, "width": 3, "pressure": 50}])  # It overhangs the crest.
    bearing_capacity(GroundModel.of(project), project.footings[0], 0.0, 0.0)
    GroundModel.of(with_seepage(with_value(project, ("soils", 0, "permeability"), 1e-6)))


def shaking() -> None:
    record = ricker_pulse(0.3, 2.0)
    motion = Motion(prepare(record.components, record.processing), 1.0)
    spectrum_of(motion.prepared, (0.5,), 0.05)
    slide_along(Block(), motion, 0.1, 0.0).history()
    slips_around(Block(), motion, 0.1, np.zeros(1))
    for scheme in ("converged", "slammer"):
        block = Block("coupled", scheme, Column(10.0, 250.0, 800.0, 0.05))
        slide_along(block, motion, 0.1, 0.0).history()
    slide_along(Block(scheme="slammer"), motion, 0.1, 0.0)
    site_responses(_slope(records=[record], site_response={"columns": [10]}), Progress())


def projects() -> None:
    """Whole analyses, for whatever the smaller jobs have left."""
    analyse(_stability({"search": "noncircular"}), Progress())
    analyse(_stability(_CIRCLE, pile_rows=[_ROW], reinforcements=[_NAIL]), Progress())
    example = open_project(ROAD_CUTTING).asking_for_all()
    known = solve(example, Progress()).known
    solve(with_value(example, ("section", "base"), -50.0), Progress(), WarmStart(known, True))


def files_in_use() -> dict[str, list[str]]:
    return {
        f"{kernel.py_func.__module__}.{kernel.__name__}": [
            kernel._cache._file_name(types, kernel.targetctx) for types in kernel.overloads
        ]
        for kernel in gc.get_objects()
        if issubclass(type(kernel), Dispatcher)
        if isinstance(kernel._cache, CompiledCache) and kernel.overloads
    }


if __name__ == "__main__":
    job: Callable[[], None] = globals()[sys.argv[1]]
    job()
    print(json.dumps(files_in_use()))
