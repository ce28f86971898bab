"""A drawing's unit, checked against the scantlings, which are always in mm."""

from collections import defaultdict
from itertools import pairwise
from pathlib import Path
from statistics import median

import numpy as np

from hullstrength.errors import InputError
from hullstrength.findings import Finding, warning
from hullstrength.io.exchange.dxf.strokes import Stroke
from hullstrength.io.exchange.parts import PlateScantlings, Stiffening
from hullstrength.section.members import extent
from hullstrength.section.profiles import parse_profile

UNITS = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "in": 25.4, "ft": 304.8}
_HEADER_UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}
# A section's size over its plates' thickness: a test girder is about 200, and the largest ships 4,000.
_SMALL, _LARGE, _LARGEST = 100, 1500, 6000
_WIDEST_SHIP = 80_000.0  # mm


def header_unit(code: int, path: Path) -> str | None:
    if code and code not in _HEADER_UNITS:
        raise InputError("the drawing's unit is not mm, cm, m, in or ft: give --unit", path)
    return _HEADER_UNITS.get(code)


def guessed_unit(strokes: list[Stroke]) -> tuple[str, Finding]:
    """The unit and a warning, from strokes that were read as if in mm."""
    size = _size(strokes)
    unit = _shown_by_stiffeners(strokes, "mm") or ("m" if size < 150 else "mm")
    return unit, warning(
        "drawing-unit-guessed",
        f"The drawing has no unit. It is {size:g} across, taken as {unit}: if not, give --unit.",
    )


def check_unit(strokes: list[Stroke], unit: str, is_given: bool, path: Path) -> list[Finding]:
    """A header is refused where it cannot be right: templates leave it at inches or mm."""
    size, shown = _size(strokes), _shown_by_stiffeners(strokes, unit)
    slenderness = size / _thickness(strokes, size)
    source = "the unit given" if is_given else "its stated unit"
    reading = f"in {source}, {unit}, the section is {size / 1000:.4g} m across"
    if shown == unit:
        return []
    if shown and not _SMALL * 2 < slenderness < _LARGE:
        cause = f"{reading}, but its stiffeners are drawn to scale in {shown}. Give --unit {shown}"
    elif size > _WIDEST_SHIP and unit != "mm":
        cause = f"{reading}, which is wider than a ship. If it is drawn in mm, give --unit mm"
    elif shown:
        return [
            warning(
                "drawing-unit-doubtful",
                f"The stiffeners are to scale in {shown}, not in {unit}. If the hull is too, give --unit {shown}.",
            )
        ]
    elif not is_given and not _SMALL <= slenderness <= (_LARGEST if unit in ("mm", "m") else _LARGE):
        return [
            warning(
                "drawing-unit-doubtful",
                f"Check the drawing's unit: {reading}. If that is wrong, give --unit.",
            )
        ]
    else:
        return []
    if is_given:
        return [warning("drawing-unit-doubtful", f"Check the drawing's unit: {cause}.")]
    raise InputError(f"{cause}, or --unit {unit} if the drawing is right", path)


def _size(strokes: list[Stroke]) -> float:
    plating = [stroke for stroke in strokes if isinstance(stroke.layer.holds, PlateScantlings)]
    return extent(np.array([point for stroke in plating for point in stroke.points] or [0j]))


def _thickness(strokes: list[Stroke], size: float) -> float:
    """Where none is named, one that would suit a hull of this size."""
    named = [stroke.layer.holds for stroke in strokes if not stroke.layer.measured]
    return median(
        [holds.thickness for holds in named if isinstance(holds, PlateScantlings)]
        or [min(max(size / 500, 4), 15)]
    )


def _shown_by_stiffeners(strokes: list[Stroke], unit: str) -> str | None:
    """The unit in which the stiffeners are as high as their profiles, if there is one."""
    longest: dict[str, float] = defaultdict(float)
    for stroke in strokes:
        if isinstance(holds := stroke.layer.holds, Stiffening) and not stroke.layer.measured:
            steps = (abs(end - start) for start, end in pairwise(stroke.points))
            longest[holds.profile] = max([longest[holds.profile], *steps])
    scales = [drawn / parse_profile(name).web_height for name, drawn in longest.items()]
    to_scale = (
        name for name, size in UNITS.items() if scales and 0.8 < median(scales) * size / UNITS[unit] < 1.3
    )
    return next(to_scale, None)
