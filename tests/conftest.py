import os

import pytest
from hypothesis import HealthCheck, settings

from main import use_one_blas_thread

use_one_blas_thread()
os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=40,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def state(tmp_path_factory, monkeypatch):
    """The folder of the log and the autosaves, so that no test touches the user's own."""
    monkeypatch.setenv("QUAKESLOPE_STATE", str(folder := tmp_path_factory.mktemp("state")))
    return folder
