import re
import tomllib

import pytest

from installer import start


@pytest.fixture
def calls(monkeypatch, tmp_path):
    """Every command that the script runs, on a machine where each succeeds and Qt lacks nothing."""
    made = []
    monkeypatch.setattr(
        start.subprocess, "call", lambda words, **_: made.append([*map(str, words)]) or 0
    )
    monkeypatch.setattr(start, "missing_libraries", list)
    monkeypatch.setattr(start, "STAMP", tmp_path / "stamp")
    monkeypatch.setattr(start, "PYTHON", tmp_path / "python")
    start.PYTHON.touch()
    return made


def test_set_up_happens_once_and_arguments_pass_through(calls):
    start.main(["--version"])
    assert any("install" in call and str(start.CONSTRAINTS) in call for call in calls)
    calls.clear()
    start.main(["run", "a b.json"])
    start.main(["test", "-q"])
    assert [call[1:] for call in calls] == [
        [str(start.ROOT / "main.py"), "run", "a b.json"],
        ["-m", "pytest", "-q"],
    ]


def test_a_failed_install_is_tried_again(calls, monkeypatch):
    monkeypatch.setattr(start.subprocess, "call", lambda words, **_: int("install" in words))
    with pytest.raises(SystemExit, match="could not be installed"):
        start.main([])
    assert not start.is_set_up()


def test_the_exact_command_is_printed_where_libraries_cannot_be_installed(
    calls, monkeypatch, capsys
):
    monkeypatch.setattr(start, "missing_libraries", lambda: ["libEGL.so.1", "libxcb-cursor.so.0"])
    monkeypatch.setattr(start, "as_root", lambda *_: False)
    monkeypatch.setattr(start.shutil, "which", lambda name: name)
    start.main([])
    assert "sudo apt-get install libegl1 libxcb-cursor0" in capsys.readouterr().err


def test_every_dependency_is_pinned_by_name_alone():
    project = tomllib.loads((start.ROOT / "pyproject.toml").read_text())["project"]
    pins = start.CONSTRAINTS.read_text().lower().replace("_", "-")
    assert "://" not in pins
    for requirement in project["dependencies"] + project["optional-dependencies"]["dev"]:
        assert re.match(r"[\w-]+", requirement)[0].lower() + "==" in pins
