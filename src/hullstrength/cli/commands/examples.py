"""`hullstrength examples`."""

from pathlib import Path
from typing import Annotated

import typer

from hullstrength.cli.common import JsonOption, VerboseOption
from hullstrength.cli.output import Output, deliver
from hullstrength.errors import InputError
from hullstrength.io.files import write_files
from hullstrength.report.presenter import Receipt
from hullstrength.resources import shipped


def command(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="Where to put them.")],
    force: Annotated[bool, typer.Option("--force", help="Overwrite files that you have changed.")] = False,
    as_json: JsonOption = False,
    verbose: VerboseOption = False,
) -> None:
    """Copy out the example sections, holds, tables and templates."""
    source = shipped("sections")
    files = {
        path.relative_to(source).as_posix(): path.read_bytes()
        for path in sorted(source.rglob("*"))
        if path.is_file()
    }
    changed = [name for name, content in files.items() if _differs(folder / name, content)]
    if changed and not force:
        raise InputError(
            f"{', '.join(changed)} would be overwritten: choose another folder, or add --force", folder
        )
    written = [str(path) for path in write_files(folder, files)]
    listing = [f"Copied {len(files)} example files to {folder}", *(f"  {name}" for name in files)]
    deliver(Receipt({"files": written}, paragraphs=listing), Output(as_json, verbose))


def _differs(path: Path, content: bytes) -> bool:
    try:
        return path.read_bytes() != content
    except PermissionError:
        return True
    except OSError:  # nothing is there to lose
        return False
