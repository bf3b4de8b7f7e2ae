"""An old file stays whole when the new one cannot be written."""

import errno
import os
from pathlib import Path

import pytest

from tests.support import changed, run, save_csv


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def failing(error):
    def fail(*_):
        raise error

    return fail


@pytest.mark.parametrize(
    ("owner", "name", "error", "cause"),
    [
        (Path, "replace", PermissionError(errno.EACCES, "in use"), "open in Excel"),
        (os, "fsync", OSError(errno.ENOSPC, "no space"), "disk is full"),
    ],
)
def test_a_failed_write_changes_nothing(owner, name, error, cause, plan_file, tmp_path, monkeypatch):
    plan = plan_file()
    (tmp_path / "results.xlsx").write_bytes(b"old")
    before = contents(tmp_path)
    monkeypatch.setattr(owner, name, failing(error))
    result = run("solve", plan, "-o", tmp_path / "results.xlsx")
    assert (result.exit_code, contents(tmp_path)) == (1, before)
    assert cause in result.stderr


def test_one_locked_csv_file_leaves_all_the_old_ones(plan_file, tmp_path, monkeypatch):
    run("solve", plan_file(), "-o", tmp_path / "out")
    other = plan_file(("Plan!B8", 0.04))
    before, replace = contents(tmp_path), Path.replace
    locked = failing(PermissionError())
    monkeypatch.setattr(Path, "replace", lambda old, new: (locked if new.name == "Capacity.csv" else replace)(old, new))
    assert run("solve", other, "-o", tmp_path / "out").exit_code == 1
    assert contents(tmp_path) == before


@pytest.mark.parametrize("command", ["solve", "check"])
def test_the_input_is_never_written_over(command, plan_file, tmp_path):
    plan, folder = plan_file(), save_csv(changed(), tmp_path / "csv")
    os.link(plan, tmp_path / "link.xlsx")
    before = contents(tmp_path)
    for source, target in [(plan, plan), (plan, tmp_path / "link.xlsx"), (folder, folder / ".." / "csv")]:
        result = run(command, source, "-o", target)
        assert (result.exit_code, contents(tmp_path)) == (1, before)
        assert "would replace the input" in result.stderr
