"""The log of faults in the program itself."""

import logging
import platform
import traceback
from contextlib import suppress
from pathlib import Path

from system.folders import state_folder
from system.version import VERSION


def log_path() -> Path:
    return state_folder() / "faults.log"


def details_of(error: BaseException) -> str:
    system = f"Quakeslope {VERSION}, Python {platform.python_version()}, {platform.platform()}"
    return f"{system}\n{''.join(traceback.format_exception(error))}"


def log_fault(error: BaseException) -> None:
    """A log that cannot be written must not be a second fault."""
    from logging.handlers import RotatingFileHandler  # Few runs need it, and it is slow to load.

    with suppress(OSError):
        state_folder().mkdir(parents=True, exist_ok=True)
        handler = RotatingFileHandler(log_path(), "a", 1 << 20, 1, "utf-8", errors="replace")
        handler.setFormatter(logging.Formatter("%(asctime)s %(message)s"))
        handler.handle(logging.makeLogRecord({"msg": details_of(error)}))
        handler.close()
