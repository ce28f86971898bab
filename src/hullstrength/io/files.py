"""Writing results: whole or not at all."""

import itertools
import os
import shutil
import stat
from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path

from hullstrength.errors import InputError

# Text may come in pieces, so that a large file is never held whole.
Content = bytes | str | Iterator[str]


def write_files(folder: Path, contents: Mapping[str, Content]) -> list[Path]:
    """Write every file under a temporary name, and put them in place only when all are complete.

    If one cannot be replaced, the folder keeps all its old files, and the new ones go into a folder inside it.
    """
    drafts = {folder / name: _beside(folder / name, "part") for name in contents}
    try:
        for draft, content in zip(drafts.values(), contents.values(), strict=True):
            _write(draft, content)
        _replace_all(drafts, folder)
    except OSError as error:
        raise InputError(f"cannot write here: {error.strerror}", folder) from None
    finally:
        for target, draft in drafts.items():
            _discard(draft)
            _discard(_beside(target, "old"))
    return list(drafts)


def _beside(target: Path, suffix: str) -> Path:
    return target.with_name(f".{target.name}.{os.getpid()}.{suffix}")


def _write(path: Path, content: Content) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("wb") as file:
        for piece in [content] if isinstance(content, bytes | str) else content:
            file.write(piece.encode(errors="backslashreplace") if isinstance(piece, str) else piece)


def _discard(path: Path) -> None:
    """Tidying up never hides the outcome."""
    with suppress(OSError):
        try:
            path.unlink()
        except PermissionError:  # Windows deletes no read-only file
            path.chmod(stat.S_IWRITE)
            path.unlink()


def _replace_all(drafts: dict[Path, Path], folder: Path) -> None:
    """The old files are copied, not linked or moved: Windows locks a file under every name that it has."""
    placed: list[Path] = []
    target = folder
    try:
        for target in filter(Path.is_file, drafts):
            shutil.copy2(target, _beside(target, "old"), follow_symlinks=False)
        for target, draft in drafts.items():
            draft.replace(target)
            placed.append(target)
    except OSError as error:
        reason = (
            "a folder has its name."
            if target.is_dir()
            else f"{error.strerror}. Is it open in another program?"
        )
        raise InputError(
            f"cannot replace this file: {reason} {_undone(drafts, placed, folder)}", target
        ) from None


def _undone(drafts: dict[Path, Path], placed: list[Path], folder: Path) -> str:
    """Set the new files aside and put the old ones back. It says what is where."""
    spare = next(path for n in itertools.count(1) if not os.path.lexists(path := folder / f"new-results-{n}"))
    lost, stuck = [], []
    for target, draft in drafts.items():
        name = target.relative_to(folder)
        try:
            (spare / name).parent.mkdir(parents=True, exist_ok=True)
            if target in placed:
                shutil.copyfile(target, spare / name)
            else:
                shutil.move(draft, spare / name)
        except OSError:
            lost.append(str(name))
    for target in placed:
        old = _beside(target, "old")
        try:
            if os.path.lexists(old):
                old.replace(target)
            else:
                target.unlink()
        except OSError:  # it was opened in the moment since it was replaced
            stuck.append(str(target.relative_to(folder)))
            with suppress(OSError):
                old.replace(spare / f"{stuck[-1]}.old")
    state = "The folder's files are unchanged"
    if stuck:
        state = f"The folder has the new {', '.join(stuck)}, whose old contents are set aside too, as .old"
    return f"{state}, and the new results are in {spare}" + (f", without {', '.join(lost)}" if lost else "")
