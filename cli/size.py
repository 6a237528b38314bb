"""`quakeslope size`: the spacing of a pile row, or a size of the reinforcement."""

import argparse
import json
from pathlib import Path

from models.errors import InputError
from models.formats.project_file import open_project
from reports.console_design import sized_bars_text, sizing_text
from reports.json.design import sized_bars_json, sizing_json
from solvers.design.reinforcement_sizing import size_to_every_target
from solvers.request import size_row
from solvers.runtime.progress import Progress


def output(path: Path, options: argparse.Namespace) -> str:
    project = open_project(path)
    try:
        if options.reinforcement or options.kind:
            bars = size_to_every_target(
                project, options.reinforcement or "spacing", options.kind, Progress()
            )
            if options.json:
                return json.dumps(sized_bars_json(project, bars), allow_nan=False)
            return sized_bars_text(bars, path.name)
        sized = size_row(project, 0, Progress())
    except InputError as error:
        raise error.within(path.name) from None
    if options.json:
        document = sizing_json(sized.sizing, sized.forces, sized.on_old_surface)
        return json.dumps(document, allow_nan=False)
    return sizing_text(sized.sizing, sized.forces, path.name)
