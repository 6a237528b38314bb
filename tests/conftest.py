import os
import sys
import tempfile
from collections import Counter
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from main import use_one_blas_thread
from system.folders import cache_folder
from tests import windows

use_one_blas_thread()
os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
# For what runs outside any one test, and for what Qt's own file dialog remembers on Linux.
_SCRATCH = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
os.environ["QUAKESLOPE_STATE"] = os.environ["XDG_CONFIG_HOME"] = _SCRATCH.name

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


if sys.platform == "win32":

    @pytest.fixture(autouse=True, scope="session")
    def fonts_and_registry(tmp_path_factory):
        windows.lend_fonts(tmp_path_factory.mktemp("fonts"))
        os.environ["QUAKESLOPE_CACHE"] = str(cache_folder())  # Finding it needs the real registry.
        with windows.scratch_registry():
            yield


@pytest.fixture(autouse=True)
def state(monkeypatch):
    """For the log, the autosaves and the settings, so that no test touches the user's own."""
    # pytest would list every earlier test's folder, to number this one.
    folder = Path(tempfile.mkdtemp(dir=_SCRATCH.name))
    monkeypatch.setenv("QUAKESLOPE_STATE", str(folder))
    return folder


def pytest_addoption(parser):
    parser.addoption("--long", action="store_true", help="also run the long tests")


def pytest_collection_modifyitems(config, items):
    """Without --long, a long test is left out, or runs one of `every` so many of its cases."""
    kept, left_out, seen = [], [], Counter()
    for item in items:
        mark, name = item.get_closest_marker("long"), item.nodeid.partition("[")[0]
        every = mark and mark.kwargs.get("every")
        runs = config.option.long or not mark or (every and seen[name] % every == 0)
        (kept if runs else left_out).append(item)
        seen[name] += 1
    config.hook.pytest_deselected(items=left_out)
    items[:] = kept
