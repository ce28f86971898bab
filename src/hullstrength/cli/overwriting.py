"""For commands that write files which people go on to edit."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Annotated

import typer

from hullstrength.errors import InputError

ForceOption = Annotated[bool, typer.Option("--force", help="Overwrite files that are already there.")]


def refuse_existing(paths: Iterable[Path], force: bool) -> None:
    for path in paths:
        if not force and os.path.lexists(path):
            raise InputError("this file is already there: choose another --out, or add --force", path)
