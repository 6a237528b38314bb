"""Quakeslope's entry point: opens the window, or hands over to a command."""

import os
import sys
from typing import NoReturn

from cli.arguments import parse
from system.folders import cache_folder
from system.process import end_process, long_lived, print_in_utf8
from system.version import VERSION


def use_one_blas_thread() -> None:
    """Before numpy loads. The solvers fill the cores, and BLAS's threads get in their way."""
    for name in ("OPENBLAS_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"):
        os.environ.setdefault(name, "1")


def run(arguments: list[str]) -> int:
    """Returns the exit status."""
    use_one_blas_thread()
    print_in_utf8()
    os.environ["PYDANTIC_DISABLE_PLUGINS"] = "1"  # Or it reads every installed package's files.
    # In a bundle matplotlib would otherwise list the fonts afresh at every start.
    os.environ["MPLCONFIGDIR"] = str(cache_folder() / f"matplotlib-{VERSION}")
    options = parse(arguments)
    # Each branch imports its own side, so a command needs no Qt and the window waits for no numba.
    if options.command is None:
        with long_lived():
            from gui.app.application import run_window

        run_window(options.project)
    with long_lived():
        from cli.commands import execute

    return execute(options)


def main() -> NoReturn:
    try:
        status = run(sys.argv[1:])
    except SystemExit as asked:  # It is from the help, the version or a wrong argument.
        status = int(asked.code or 0)
    except KeyboardInterrupt:
        status = 130
    end_process(status)


if __name__ == "__main__":
    main()
