"""`--gaugings` and the options that go with it, for every command that reads a section."""

import functools
import inspect
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from hullstrength.errors import InputError

if TYPE_CHECKING:
    from hullstrength.section.model import Section

_OPTIONS = {
    "gaugings": Annotated[
        list[Path] | None,
        typer.Option(
            "--gaugings",
            metavar="TABLE",
            help="Measured thicknesses, as a table or as the IACS forms, in CSV or XLSX: the ship as gauged.",
        ),
    ],
    "frame": Annotated[
        list[str] | None,
        typer.Option(
            "--frame",
            metavar="N",
            help="Only this frame of the gaugings, or these: 55,62. With several sections, give it once for each.",
        ),
    ],
    "sheet": Annotated[
        list[str] | None,
        typer.Option("--sheet", metavar="NAME", help="Only this sheet of the gaugings. It may be repeated."),
    ],
    "gauging_map": Annotated[
        list[Path] | None,
        typer.Option("--gauging-map", metavar="TABLE", help="Which member each name in the gaugings is."),
    ],
}


@dataclass(frozen=True)
class GaugingOptions:
    table: Path | None = None
    frames: tuple[str, ...] = ()  # as typed, one for each --frame
    sheets: tuple[str, ...] = ()
    gauging_map: Path | None = None

    @property
    def files(self) -> tuple[Path | None, ...]:
        return self.table, self.gauging_map

    def applied_to(self, section: "Section") -> "Section":
        if self.table is None:
            return section
        from hullstrength.io.gaugings.applying import apply_gaugings

        frames = [frame for typed in self.frames for frame in typed.split(",")]
        return apply_gaugings(
            section, self.table, frame=frames, sheet=self.sheets, gauging_map=self.gauging_map
        )

    def for_sections(self, count: int) -> list["GaugingOptions"]:
        if not self.frames:
            return [self] * count
        if len(self.frames) != count:
            raise InputError(f"there are {count} sections: give --frame once for each, in their order")
        return [replace(self, frames=(typed,)) for typed in self.frames]


def _only(files: list[Path] | None, option: str) -> Path | None:
    """The parser would keep the last of several, and say nothing."""
    if files and len(files) > 1:
        raise InputError(f"{option} takes one file: copy the sheets of {files[1]} into {files[0]}")
    return files[0] if files else None


def takes_gaugings(command: Callable[..., None]) -> Callable[..., None]:
    """Gives a command the four options in place of its argument `gaugings`, which gets them as one."""
    signature = inspect.signature(command)
    options = [
        inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=annotation)
        for name, annotation in _OPTIONS.items()
    ]
    parameters = [
        new for old in signature.parameters.values() for new in (options if old.name == "gaugings" else [old])
    ]

    @functools.wraps(command)
    def with_options(
        *,
        gaugings: list[Path] | None,
        frame: list[str] | None,
        sheet: list[str] | None,
        gauging_map: list[Path] | None,
        **others: Any,
    ) -> None:
        table, given_map = _only(gaugings, "--gaugings"), _only(gauging_map, "--gauging-map")
        if table is None and (frame or sheet or gauging_map):
            raise InputError("--frame, --sheet and --gauging-map go with --gaugings")
        command(gaugings=GaugingOptions(table, tuple(frame or ()), tuple(sheet or ()), given_map), **others)

    with_options.__signature__ = signature.replace(parameters=parameters)  # type: ignore[attr-defined]
    with_options.__annotations__ = {parameter.name: parameter.annotation for parameter in parameters}
    return with_options
