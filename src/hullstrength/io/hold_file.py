"""Reading hold files."""

import os
from os import PathLike
from pathlib import Path
from typing import Any

from hullstrength.bottom.hold import Hold
from hullstrength.errors import InputError
from hullstrength.io.documents import load_document
from hullstrength.io.section_file import load_section


def load_hold(path: str | PathLike[str]) -> Hold:
    """Read a hold file, YAML or JSON, and the section file that it names. Raises InputError."""

    def prepare(data: dict[str, Any]) -> None:
        if "panels" in data:
            cause = "this is a section file. `bottom` needs a hold file, which can name it under `section`"
            raise InputError(cause, key=("panels",))
        data.setdefault("name", Path(path).stem)
        name = data.get("section")
        if name is None:
            return
        if not isinstance(name, str):
            raise InputError("`section` must be the name of a section file", key=("section",))
        section = Path(path).parent / name.replace("\\", "/")
        if not os.path.isfile(section):  # noqa: PTH113 (Path.is_file raises on a name that is too long)
            raise InputError(
                f"the section '{name[:250]}' is not a file, seen from this one's folder", key=("section",)
            )
        data["section"] = load_section(section)

    return load_document(path, Hold, prepare)
