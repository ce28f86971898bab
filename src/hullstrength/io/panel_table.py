"""Reading the table of `panel-strength`."""

import math
import unicodedata
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from hullstrength.curves.panels import LoadedPanel, PanelValues, validated
from hullstrength.errors import InputError, suggestion
from hullstrength.io.tables import Column, read_table
from hullstrength.section.profiles import Profile, parse_profile

_SIZES = ("web_height_mm", "web_thickness_mm", "flange_width_mm", "flange_thickness_mm")
_COLUMNS = (
    Column("id", "text", required=False, aliases=("name",)),
    Column("span_mm"),
    Column("spacing_mm"),
    Column("plate_thickness_mm"),
    Column("plate_yield_MPa", aliases=("yield_MPa",)),
    Column("profile", "text", required=False),
    Column("shape", "text", required=False),
    *(Column(name, required=False) for name in _SIZES),
    Column("stiffener_yield_MPa", required=False),
    Column("youngs_modulus_MPa", required=False),
    Column("residual_stress_ratio", required=False),
    Column("pressure_kPa", required=False),
)
_SHAPES = ("flat", "tee", "angle", "none")
_SHORT_SHAPES = {"fb": "flat", "flat bar": "flat", "t": "tee", "l": "angle"}


@dataclass(frozen=True, slots=True)
class PanelRow:
    id: str
    line: int
    panel: PanelValues | None
    error: str | None  # why there is no panel


def read_panels(path: Path, sheet: str | None = None) -> tuple[list[PanelRow], tuple[str, ...]]:
    """Every row in order, the bad ones with their cause, and the table's warnings."""
    table = read_table(path, _COLUMNS, sheet)
    if not (table.has("profile") or table.has("shape")):
        raise InputError("the table needs a column `profile`, or `shape` with the stiffener's sizes", path)
    numbers = {
        c.name: table.numbers(c.name).tolist() for c in _COLUMNS if c.kind == "number" and table.has(c.name)
    }
    names, profiles, shapes = (table.texts(name) for name in ("id", "profile", "shape"))
    rows = []
    for index, line in enumerate(table.lines.tolist()):
        panel, error = None, table.problems.get(index)
        if error is None:
            given = {name: values[index] for name, values in numbers.items() if not math.isnan(values[index])}
            sizes = {name.removesuffix("_mm"): given.pop(name, 0.0) for name in _SIZES}
            try:
                profile = _profile(profiles[index], shapes[index], **sizes)
                panel = PanelValues(validated(LoadedPanel, profile=profile, **given))
            except InputError as fault:
                error = fault.cause
        rows.append(PanelRow(names[index] or f"line {line}", line, panel, error))
    return rows, tuple(table.warnings)


@lru_cache(maxsize=4096)
def _profile(name: str, shape: str, **sizes: float) -> Profile | None:
    """A blank is never taken for a bare plate: a slip would then give a plausible number."""
    if name and (shape or any(sizes.values())):
        raise InputError("give either a profile, or a shape with its sizes, not both")
    if name:
        return None if name.lower() == "none" else parse_profile(name)
    if not shape:
        raise InputError("give a profile or a shape: write none for a bare plate")
    typed = unicodedata.normalize("NFKC", shape).lower()
    known = _SHORT_SHAPES.get(typed, typed)
    if known not in _SHAPES:
        hint = (
            "Name it in the column `profile`, as HP 300x11."
            if known in ("bulb", "hp")
            else suggestion(shape, _SHAPES)
        )
        raise InputError(f"unknown shape '{shape[:60]}'. {hint}")
    if known == "none":
        if any(sizes.values()):
            raise InputError("shape none is a bare plate, which has no web or flange sizes")
        return None
    if not (sizes["web_height"] and sizes["web_thickness"]):
        raise InputError(f"shape {known} needs web_height_mm and web_thickness_mm")
    return validated(Profile, shape=known, **sizes)
