"""One job on several section files. A file that fails is reported, and the others go on."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Generic, TypeVar

import typer

from hullstrength.cli.common import Status, read_section, say
from hullstrength.cli.gaugings import GaugingOptions
from hullstrength.errors import ConvergenceError, InputError
from hullstrength.findings import Finding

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

    @property
    def findings(self) -> list[Finding]:
        """Of a survey that they share."""
        from hullstrength.section.gauging.frames import shared_survey_findings

        return list(shared_survey_findings(self.sections))


def for_each_section(
    files: Sequence[Path],
    gaugings: GaugingOptions,
    job: Callable[["Section"], Result],
) -> Several[Result]:
    """Prints the errors, and exits if no file has a result."""
    sections, results, errors = [], [], {}
    for file, own in zip(files, gaugings.for_sections(len(files)), strict=True):
        try:
            section = read_section(file, own)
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
