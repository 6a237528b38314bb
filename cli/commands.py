"""`quakeslope run` and `quakeslope record`: each file gives its own result or its own error."""

import argparse
import io
import json
import os
import sys
from pathlib import Path

from models.errors import InputError, MissingFactsError, unexpected
from models.formats.project_file import open_project
from models.formats.records import read_record
from reports.result_json import reading_json, results_json
from reports.text import reading_text, results_text
from solvers.analysis import analyse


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
        output = _run(path, options) if options.command == "run" else _record(path, options)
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
    results = analyse(open_project(path))
    if options.json:
        return json.dumps(results_json(results), allow_nan=False)
    return results_text(results, path.name)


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
