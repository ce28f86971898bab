"""Writing results: whole or not at all."""

import os
from collections.abc import Iterator, Mapping
from pathlib import Path

from hullstrength.errors import InputError

# Text may come in pieces, so that a large file is never held whole.
Content = bytes | str | Iterator[str]


def write_files(folder: Path, contents: Mapping[str, Content]) -> list[Path]:
    """Write every file under a temporary name, and rename them only when all are complete."""
    drafts: dict[Path, Path] = {}
    try:
        for name, content in contents.items():
            target = folder / name
            if target.is_dir():
                raise InputError("cannot write this file: a folder has its name", target)
            target.parent.mkdir(parents=True, exist_ok=True)
            draft = target.with_name(f".{target.name}.{os.getpid()}.part")
            drafts[draft] = target
            with draft.open("wb") as file:
                for piece in [content] if isinstance(content, bytes | str) else content:
                    file.write(piece.encode(errors="backslashreplace") if isinstance(piece, str) else piece)
        for draft, target in drafts.items():
            draft.replace(target)
    except OSError as error:
        raise InputError(f"cannot write here: {error.strerror}", folder) from None
    finally:
        for draft in drafts:
            if os.path.lexists(draft):
                draft.unlink()
    return list(drafts.values())
