"""Saves that are killed, or that meet a full disk or a read-only folder, in real processes."""

import os
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path

import pytest

from models.errors import InputError
from models.formats import files, project_file
from models.formats.project_file import open_project, save_project
from models.project import Project
from resources.examples import ROAD_CUTTING
from tests.samples import ROOT, slope, soil

PRELUDE = """
import os, random, signal, sys, time
from pathlib import Path
from models.editing.edits import with_value
from models.formats.project_file import open_project, save_project
from resources.examples import ROAD_CUTTING
path, old = Path("job.qslope"), open_project(ROAD_CUTTING)
new = with_value(old, ("records",), old.records[:2])
os.chdir(sys.argv[1])
save_project(old, path)
"""
KILLED = """
random.seed(1)
for _ in range(150):
    if not (child := os.fork()):
        while True:
            save_project(new, path)
            save_project(old, path)
    time.sleep(random.uniform(0.002, 0.03))
    os.kill(child, signal.SIGKILL)
    os.waitpid(child, 0)
    print({old: "old", new: "new"}[open_project(path)], flush=True)
"""
ENDED = """
from system.process import end_process
os.fsync = lambda _: end_process(0)
save_project(new, path)
print("saved")
"""
REFUSED = """
try:
    save_project(new, path)
except Exception as error:
    print(error, open_project(path) == old, os.listdir())
"""
FULL = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (9000, 9000))"
READ_ONLY = """
os.chmod(path, 0o666)
os.chmod(".", 0o555)
if os.geteuid() == 0:
    os.setuid(65534)
"""


def printed(script, folder):
    command = [sys.executable, "-c", PRELUDE + script, folder]
    return subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True).stdout


@pytest.mark.skipif(os.name == "nt", reason="Windows has no fork.")
def test_a_killed_save_leaves_the_old_file_or_the_new_one(tmp_path):
    found = printed(KILLED, tmp_path).split()
    assert len(found) == 150 and set(found) == {"old", "new"}


def test_a_save_that_is_ended_while_it_writes_leaves_the_old_file(tmp_path):
    assert not printed(ENDED, tmp_path)
    assert open_project(tmp_path / "job.qslope") == open_project(ROAD_CUTTING)


@pytest.mark.skipif(os.name == "nt", reason="Windows has no size limit, and no mode of a folder.")
@pytest.mark.parametrize(("trouble", "cause"), [(FULL, "too large"), (READ_ONLY, "read-only")])
def test_a_save_that_cannot_be_written_says_why_and_changes_nothing(trouble, cause):
    with tempfile.TemporaryDirectory() as folder:  # Unlike tmp_path, another user can reach it.
        said = printed(trouble + REFUSED, folder)
    assert said.startswith("job.qslope was not saved") and cause in said
    assert said.endswith(" True ['job.qslope']\n")


def test_the_scratch_file_of_a_killed_save_is_removed_a_day_later(tmp_path):
    old, recent, other = (tmp_path / n for n in (".qs0a1b.tmp", ".qs2c3d.tmp", ".qs.tmp"))
    for path in (old, recent, other):
        path.touch()
    for path in (old, other):
        os.utime(path, (0, time.time() - 90_000))
    save_project(Project(), tmp_path / "job.qslope")
    assert [path.exists() for path in (old, recent, other)] == [False, True, True]


@pytest.mark.parametrize(("refusals", "left"), [(3, b"new"), (99, b"old")])
def test_a_save_waits_for_a_file_that_is_held(tmp_path, monkeypatch, refusals, left):
    (path := tmp_path / "job.qslope").write_bytes(b"old")
    replace, names, said = Path.replace, [], ""

    def held(scratch, target):
        names.append(scratch.name)
        if len(names) <= refusals:
            raise PermissionError
        return replace(scratch, target)

    monkeypatch.setattr(Path, "replace", held)
    monkeypatch.setattr(files, "_WAITS", (0,) * 5)
    try:
        files.write_atomically(path, b"new")
    except InputError as error:
        said = str(error)
    assert ("open in another program" in said) == (left == b"old")
    assert (path.read_bytes(), list(tmp_path.iterdir())) == (left, [path])
    assert len(names[0]) <= 11  # Windows has room for that in any folder.


@pytest.mark.skipif(os.name != "nt", reason="Only Windows locks a file that is open.")
def test_a_save_outlasts_a_real_reader_and_refuses_a_colon(tmp_path):
    (path := tmp_path / "job.qslope").write_bytes(b"old")
    threading.Timer(0.2, path.open("rb").close).start()
    files.write_atomically(path, b"new")
    assert path.read_bytes() == b"new"
    with pytest.raises(InputError, match="does not allow ':'"):
        files.write_atomically(tmp_path / "slope 1:2.qslope", b"")


@pytest.mark.skipif(os.name != "nt", reason="Elsewhere, an administrator may write to any file.")
def test_a_read_only_file_is_not_replaced(tmp_path):
    (path := tmp_path / "job.qslope").write_bytes(b"old")
    path.chmod(0o444)
    with pytest.raises(InputError, match="the file is read-only"):
        files.write_atomically(path, b"new")
    assert (path.read_bytes(), list(tmp_path.iterdir())) == (b"old", [path])


@pytest.mark.parametrize("name", ["con.qslope", "NUL", "Aux .v2.pdf", "com1.docx", "LPT².dxf"])
def test_a_name_that_windows_reserves_is_refused(tmp_path, name):
    with pytest.raises(InputError, match="was not saved: Windows reserves the name"):
        save_project(Project(), tmp_path / name)
    save_project(Project(), allowed := tmp_path / "console.qslope")
    assert list(tmp_path.iterdir()) == [allowed]


def test_a_project_too_large_to_open_again_is_not_saved(tmp_path, monkeypatch):
    monkeypatch.setattr(project_file, "LARGEST_FILE", 100)
    with pytest.raises(InputError, match="over the limit"):
        save_project(slope([[0, 5], [9, 0]]), tmp_path / "job.qslope")
    assert not list(tmp_path.iterdir())


def test_a_file_over_the_limit_is_refused_unread(tmp_path):
    with (tmp_path / "job.qslope").open("wb") as file:
        file.truncate(project_file.LARGEST_FILE + 1)
    with pytest.raises(InputError, match="larger than the limit"):
        open_project(tmp_path / "job.qslope")


LINE = [[x, 5 - x / 1000] for x in range(4500)]
ROW = {"x": 1, "diameter": 1, "spacing": 3, "length": 9}


@pytest.mark.parametrize(
    ("stated", "limit"),
    [
        ({"pile_rows": [ROW] * 21}, "20 "),
        ({"footings": [{"x": 9, "width": 1}] * 21}, "20 "),
        ({"loads": [{"from": 1, "to": 2, "pressure": 1}] * 201}, "200 "),
        ({"soils": [soil(f"s{n}") for n in range(201)]}, "200 "),
        ({"layers": [("soil", LINE)] * 4}, "22,500 points, and the limit is 20,000"),
        ({"stability": {"slices": 2001}}, "2000"),
    ],
)
def test_the_limits_are_held(stated, limit):
    with pytest.raises(ValueError, match=limit):
        slope(LINE, **stated)
