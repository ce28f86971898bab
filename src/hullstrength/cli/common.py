"""The options and the output that all commands share."""

import sys
from collections.abc import Iterable, Mapping
from enum import IntEnum, StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from hullstrength.cli.gaugings import GaugingOptions
from hullstrength.errors import InputError
from hullstrength.io.files import Content, write_files
from hullstrength.report.text import printable

if TYPE_CHECKING:
    from hullstrength.bottom.hold import Hold
    from hullstrength.section.model import Section


class Status(IntEnum):
    """Exit status."""

    DONE = 0
    CHECK_NOT_MET = 1
    BAD_INPUT = 2
    NO_CONVERGENCE = 3
    INTERNAL_ERROR = 4


class ImageFormat(StrEnum):
    PNG = "png"
    SVG = "svg"


class TableFormat(StrEnum):
    CSV = "csv"
    XLSX = "xlsx"


SectionArgument = Annotated[Path, typer.Argument(metavar="SECTION", help="Section file, YAML or JSON.")]
JsonOption = Annotated[bool, typer.Option("--json", help="Print one JSON document and nothing else.")]
VerboseOption = Annotated[bool, typer.Option("--verbose", help="Show the working and the notes too.")]
OutOption = Annotated[Path | None, typer.Option("--out", metavar="DIR", help="Write the result files here.")]
ImageFormatOption = Annotated[
    ImageFormat, typer.Option("--image-format", case_sensitive=False, help="Format of the plots in --out.")
]
TableFormatOption = Annotated[
    TableFormat, typer.Option("--table-format", case_sensitive=False, help="Format of the tables in --out.")
]


def read_section(file: Path, gaugings: GaugingOptions) -> "Section":
    from hullstrength.io.section_file import load_section

    return gaugings.applied_to(load_section(file))


def read_hold(file: Path, gaugings: GaugingOptions) -> "Hold":
    """The gaugings thin the steel that the hold takes from its section."""
    from hullstrength.io.hold_file import load_hold

    hold = load_hold(file)
    if gaugings.table is None:
        return hold
    if hold.section is None:
        raise InputError(
            "gaugings need a hold with a `section`: typed thicknesses are used as they stand", file
        )
    return hold.model_copy(update={"section": gaugings.applied_to(hold.section)})


def say(message: str) -> None:
    """A message for the person, kept apart from the result."""
    print(printable(message), file=sys.stderr)


def save(folder: Path, contents: Mapping[str, Content], inputs: Iterable[Path | None] = ()) -> None:
    """Write a command's files, but never over one of its inputs."""
    targets = {(folder / name).resolve() for name in contents}
    for source in inputs:
        if source is not None and source.resolve() in targets:
            raise InputError("a result would overwrite this input: choose another --out", source)
    write_files(folder, contents)
    names = list(contents)
    more = f" and {len(names) - 3} more files" if len(names) > 6 else ""
    say(f"Wrote {', '.join(names[:3] if more else names)}{more} to {folder}")
