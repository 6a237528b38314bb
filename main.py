"""Quakeslope's entry point: opens the window, or hands over to a command."""

import sys

from cli.arguments import parse


def main() -> int:
    options = parse(sys.argv[1:])
    # Each branch imports its own side, so a command needs no Qt and the window waits for no numba.
    if options.command is not None:
        from cli.commands import execute

        return execute(options)
    from gui.application import run_window

    return run_window(options.project)


if __name__ == "__main__":
    sys.exit(main())
