"""The options of `import` that say how a section lies on a drawing's sheet."""

import re
from typing import Annotated

import typer

from hullstrength.errors import InputError

ScaleOption = Annotated[
    str | None, typer.Option("--scale", metavar="N", help="The drawing is at 1:N. Type 25 or 1:25.")
]
OriginOption = Annotated[
    str | None,
    typer.Option(
        "--origin",
        metavar="Y,Z",
        help="Where the centreline meets the base line, in the drawing's coordinates.",
    ),
]
WindowOption = Annotated[
    str | None,
    typer.Option(
        "--window",
        metavar="Y1,Z1,Y2,Z2",
        help="Read only the part of the sheet between these opposite corners, in the drawing's coordinates.",
    ),
]


def scale_ratio(typed: str | None) -> float | None:
    if typed is None:
        return None
    if re.search(r",\d{3}(?!\d)", typed):
        raise InputError(f"--scale '{typed[:60]}' could mean two things: write it without a comma")
    try:
        *drawn, real = map(float, re.split("[:/]", typed.strip(" ,").replace(",", "."), maxsplit=1))
        return real / drawn[0] if drawn else real
    except (ValueError, ZeroDivisionError):
        raise InputError(f"--scale '{typed[:60]}': for a drawing at 1:25, give 25 or 1:25") from None


def coordinates(option: str, typed: str | None) -> list[float] | None:
    """Between semicolons, a comma is a decimal mark."""
    if typed is None:
        return None
    plain = re.sub(r"[()\[\]]", " ", typed).replace("\u2212", "-").strip(" ,;").removesuffix(".")
    numbers = plain.replace(",", ".").split(";") if ";" in plain else re.split(r"\s*,\s*|\s+", plain)
    try:
        return [float(number) for number in numbers]
    except ValueError:
        raise InputError(
            f"{option} '{typed[:60]}': give the drawing's coordinates as numbers, with commas between them"
        ) from None
