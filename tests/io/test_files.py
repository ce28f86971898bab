"""Results that are open in another program, with the locks of Windows."""

import builtins
import os
from pathlib import Path

import pytest

from hullstrength.errors import InputError
from hullstrength.io.files import write_files
from hullstrength.resources import shipped

OLD = dict.fromkeys(["a.csv", "b.csv", "more/c.csv"], "old")
NEW = dict.fromkeys(["fresh.csv", *OLD], "new")


def lock(monkeypatch, is_locked, *, readable=True):
    """As on NTFS, no name of a locked file can be deleted, renamed or replaced."""

    def guarded(function, paths):
        def call(*arguments, **options):
            if any(
                isinstance(p, str | Path) and os.path.lexists(p) and is_locked(p) for p in arguments[:paths]
            ):
                raise PermissionError(13, "The file is being used by another process")
            return function(*arguments, **options)

        return call

    for name, paths in (("replace", 2), ("rename", 2), ("unlink", 1), ("remove", 1)):
        monkeypatch.setattr(os, name, guarded(getattr(os, name), paths))
    if not readable:
        monkeypatch.setattr(builtins, "open", guarded(builtins.open, 1))


def any_name_of(path):
    held = path.stat()
    return lambda other: os.path.samestat(held, os.lstat(other))


def contents(folder):
    return {
        path.relative_to(folder).as_posix(): path.read_text() for path in folder.rglob("*") if path.is_file()
    }


@pytest.mark.parametrize("readable", [True, False])
@pytest.mark.parametrize("held", OLD)
def test_the_old_results_stay_whole_and_the_new_are_set_aside(tmp_path, monkeypatch, held, readable):
    write_files(tmp_path, OLD)
    written = (tmp_path / "a.csv").stat().st_mtime_ns
    lock(monkeypatch, any_name_of(tmp_path / held), readable=readable)
    with pytest.raises(InputError, match=r"open in another program.*unchanged.*new-results-1") as caught:
        write_files(tmp_path, NEW)
    monkeypatch.undo()
    assert caught.value.file == str(tmp_path / held)
    assert contents(tmp_path) == OLD | {f"new-results-1/{name}": "new" for name in NEW}
    assert (tmp_path / "a.csv").stat().st_mtime_ns == written


def test_a_new_file_that_is_opened_at_once_loses_nothing(tmp_path, monkeypatch):
    write_files(tmp_path, OLD)
    first, second = tmp_path / "a.csv", tmp_path / "b.csv"
    lock(
        monkeypatch, lambda path: Path(path) == second or (Path(path) == first and first.read_text() == "new")
    )
    with pytest.raises(InputError, match=r"has the new a\.csv"):
        write_files(tmp_path, NEW)
    aside = {f"new-results-1/{name}": "new" for name in NEW} | {"new-results-1/a.csv.old": "old"}
    assert contents(tmp_path) == OLD | {"a.csv": "new"} | aside


def test_a_command_says_which_file_is_open(cli, tmp_path, monkeypatch):
    arguments = (
        "export",
        shipped("sections/box-girder-m3-200.yaml"),
        "--force",
        "--out",
        tmp_path / "box.csv",
    )
    assert cli(*arguments).status == 0
    before = contents(tmp_path)
    lock(monkeypatch, any_name_of(tmp_path / "box-stiffeners.csv"))
    outcome = cli(*arguments)
    assert outcome.status == 2 and "box-stiffeners.csv" in outcome.err and "Traceback" not in outcome.err
    assert contents(tmp_path) == before | {f"new-results-1/{name}": text for name, text in before.items()}
