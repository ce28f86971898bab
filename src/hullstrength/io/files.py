"""Writing results: whole or not at all."""

import json
import math
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from hullstrength.errors import InputError


def write_files(folder: Path, contents: Mapping[str, bytes | str]) -> list[Path]:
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
            draft.write_bytes(
                content.encode(errors="backslashreplace") if isinstance(content, str) else content
            )
        for draft, target in drafts.items():
            draft.replace(target)
    except OSError as error:
        raise InputError(f"cannot write here: {error.strerror}", folder) from None
    finally:
        for draft in drafts:
            if os.path.lexists(draft):
                draft.unlink()
    return list(drafts.values())


def json_text(document: Any) -> str:
    """Strict JSON. Arrays become lists, and a number that is not finite becomes null."""
    return json.dumps(_plain(document), allow_nan=False) + "\n"


def _plain(value: Any) -> Any:
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    if isinstance(value, Mapping):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    return value
