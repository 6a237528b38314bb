"""The commands: each file gives its own result or its own error."""

import argparse
import io
import json
import os
import sys
from pathlib import Path

from models.errors import InputError, MissingFactsError, unexpected
from models.formats.project_file import open_project
from models.formats.records import read_record
from reports.design_json import options_json, sizing_json
from reports.result_json import reading_json, results_json
from reports.text import options_text, reading_text, results_text, sizing_text
from solvers.analysis import analyse
from solvers.design.comparison import compare, on_old_surface
from solvers.design.required_force import required_forces
from solvers.design.sizing import size_spacing
from solvers.stage import Watch


def execute(options: argparse.Namespace) -> int:
    """Run the command on each file, and return the exit status."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        return max([_report(path, options) for path in options.files])
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        # The reader has gone; without this, Python would complain again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1


def _report(path: Path, options: argparse.Namespace) -> int:
    try:
        output = {"run": _run, "size": _size, "record": _record}[options.command](path, options)
    except Exception as error:
        message = (
            str(error) if isinstance(error, InputError) else f"{path.name}: {unexpected(error)}"
        )
        if options.json:
            print(json.dumps({"error": message}), flush=True)
        else:
            print(f"Error: {message}", file=sys.stderr, flush=True)
        return 1
    print(output, flush=True)
    return 0


def _run(path: Path, options: argparse.Namespace) -> str:
    project = open_project(path)
    results, compared = analyse(project), compare(project, project.options, Watch())
    if options.json:
        return json.dumps(results_json(results) | options_json(compared), allow_nan=False)
    return results_text(results, path.name) + options_text(project, compared)


def _size(path: Path, options: argparse.Namespace) -> str:
    project, watch = open_project(path), Watch()
    try:
        sizing, forces = size_spacing(project, 0, watch), required_forces(project, 0, watch)
    except InputError as error:
        raise InputError(f"{path.name}: {error}") from None
    if options.json:
        old = on_old_surface(sizing.results, watch)
        return json.dumps(sizing_json(sizing, forces, old), allow_nan=False)
    return sizing_text(sizing, forces, path.name)


def _record(path: Path, options: argparse.Namespace) -> str:
    try:
        reading = read_record(path, options.units, options.dt)
    except MissingFactsError as error:
        wanted = ["--units"] * error.needs_units + ["--dt"] * error.needs_dt
        raise InputError(f"{error}; give {' and '.join(wanted)}") from None
    return (
        json.dumps(reading_json(reading), allow_nan=False)
        if options.json
        else reading_text(reading)
    )
