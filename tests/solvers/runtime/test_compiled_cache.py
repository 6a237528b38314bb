import numba
import numpy as np
import pytest

from solvers.runtime import compiled_cache
from solvers.runtime.kernel import allocating_kernel, kernel


def doubled(value):
    return 2 * value


def is_loaded():
    """Whether a new run finds the kernel compiled. It must give the right answer either way."""
    fresh = kernel(doubled)
    assert fresh(1.5) == 3
    return bool(fresh.stats.cache_hits)


@pytest.fixture
def stored(tmp_path, monkeypatch):
    monkeypatch.setenv("QUAKESLOPE_CACHE", str(tmp_path))
    assert not is_loaded()
    (path,) = (tmp_path / "solvers").iterdir()
    return path


def test_an_emptied_or_damaged_file_is_compiled_again(stored):
    good = stored.read_bytes()
    flipped = good[:-99] + bytes([good[-99] ^ 1]) + good[-98:]
    for damaged in (b"", good[: len(good) // 2], bytes(len(good)), flipped):
        stored.write_bytes(damaged)
        assert [is_loaded(), is_loaded()] == [False, True]


def test_the_files_of_a_bundle_serve_with_an_empty_cache(stored, tmp_path, monkeypatch):
    monkeypatch.setattr(compiled_cache, "BUNDLED_SOLVERS", stored.parent.rename(tmp_path / "own"))
    assert is_loaded() and not stored.parent.exists()


def ramp(count):
    return np.arange(count) * 2.0


def test_a_kernel_that_was_loaded_can_go_into_a_new_one(tmp_path, monkeypatch):
    monkeypatch.setenv("QUAKESLOPE_CACHE", str(tmp_path))
    allocating_kernel(ramp)(3)
    loaded = allocating_kernel(ramp)
    assert loaded(3).tolist() == [0, 2, 4] and loaded.stats.cache_hits
    assert numba.njit(lambda count: loaded(count)[-1])(5) == 8
