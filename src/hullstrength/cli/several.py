"""One job on several section files. A file that fails is reported, and the others go on."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Generic, TypeVar

import typer

from hullstrength.cli.common import Status, read_section, say
from hullstrength.errors import ConvergenceError, InputError

if TYPE_CHECKING:
    from hullstrength.section.model import Section

Result = TypeVar("Result")
SectionsArgument = Annotated[
    list[Path], typer.Argument(metavar="SECTION...", help="Section file, or several along one ship.")
]


@dataclass(frozen=True)
class Several(Generic[Result]):
    sections: tuple["Section", ...]
    results: tuple[Result, ...]
    refused: dict[str, str]  # the message of each file that has no result
    status: Status


def for_each_section(
    files: Sequence[Path],
    gaugings: Path | None,
    job: Callable[["Section"], Result],
) -> Several[Result]:
    """Prints the errors, and exits if no file has a result."""
    if gaugings is not None:
        raise InputError("a table of gaugings belongs to one section: take each gauged section by itself")
    sections, results, errors = [], [], {}
    for file in files:
        try:
            section = read_section(file, None)
            results.append(job(section))
            sections.append(section)
        except (InputError, ConvergenceError) as error:
            errors[str(file)] = error
    refused = {file: str(e) if getattr(e, "file", None) else f"{file}: {e}" for file, e in errors.items()}
    for message in refused.values():
        say(f"Error: {message}")
    status = Status.NO_CONVERGENCE if errors else Status.DONE
    if any(isinstance(error, InputError) for error in errors.values()):
        status = Status.BAD_INPUT
    if not results:
        raise typer.Exit(status)
    return Several(tuple(sections), tuple(results), refused, status)
