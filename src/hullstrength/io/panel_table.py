"""Reading the panel table, which serves both `panel-strength` and `panel-check`."""

import math
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

import numpy as np

from hullstrength.curves.panels import LoadedPanel, PanelValues, validated
from hullstrength.errors import InputError
from hullstrength.findings import Finding, gravest_first, warning
from hullstrength.io.sheets.reader import Column, Table, read_table
from hullstrength.rules.buckling.panels import BOX, Side
from hullstrength.rules.buckling.rows import SIDES
from hullstrength.rules.buckling.table import ALIASES, FLAGS, NUMBERS, REQUIRED, TEXTS, PanelTable
from hullstrength.rules.buckling.units import refuse_unit_slips
from hullstrength.section.profiles import Profile, Shape

_ALIASES = {name: (alias,) for name, alias in ALIASES.items()}
_COLUMNS = (
    *(Column(name, "text", required=False, aliases=_ALIASES.get(name, ())) for name in ("id", *TEXTS)),
    *(Column(name, required=name in REQUIRED, aliases=_ALIASES.get(name, ())) for name in NUMBERS),
    *(Column(name, "flag", required=False) for name in FLAGS),
)
# The columns that a strength takes as they stand, and LoadedPanel's names for them.
_OF_STRENGTH = {"yield_MPa": "plate_yield_MPa"} | {
    name: name
    for name in (
        "span_mm", "spacing_mm", "plate_thickness_mm", "stiffener_yield_MPa", "youngs_modulus_MPa",
        "residual_stress_ratio", "pressure_kPa",
    )
}  # fmt: skip
_BEYOND_STRENGTH = (
    "sigma_y1_MPa", "sigma_y2_MPa", "tau_MPa", "tripping_length_mm", "max_effective_width_mm", "radius_mm",
    "clamped_edge",
)  # fmt: skip


@dataclass(frozen=True, slots=True)
class PanelRow:
    id: str
    line: int
    panel: PanelValues | None
    error: str | None  # why there is no panel


def read_panel_table(
    path: Path, sheet: str | None = None, *, compression_negative: bool | None = None
) -> tuple[Table, PanelTable]:
    source = read_table(path, _COLUMNS, sheet)
    lines = source.lines.tolist()
    table = PanelTable(
        len(source),
        {name: source.numbers(name) for name in (*NUMBERS, *FLAGS) if source.has(name)},
        {name: source.texts(name) for name in TEXTS if source.has(name)},
        ids=[name or f"line {line}" for name, line in zip(source.texts("id"), lines, strict=True)],
        lines=source.lines,
        compression_negative=compression_negative,
    )
    table.problems.update(source.problems)
    for finding in gravest_first(source.findings):
        table.report(finding)
    refuse_unit_slips(table)
    return source, table


def read_panels(
    path: Path, sheet: str | None = None, *, for_shells: bool = False
) -> tuple[list[PanelRow], tuple[Finding, ...]]:
    """For `panel-strength`: every row in order, the bad ones with their cause, and the table's findings."""
    source, table = read_panel_table(path, sheet)
    bars, free_edge = table.bars(), table.flag("free_edge")
    table.refuse(bars.shape == BOX, "no strength method covers a box stiffener")
    unused = [name for name in _BEYOND_STRENGTH if not (for_shells and name.startswith("sigma_y"))]
    table.warn_of_unused(unused, "the strength under axial load")
    text = (
        "The stiffener is sniped in {rows}, and would be weaker than shown: the strength is that of a "
        "continuous one. For the plating alone, write none as the profile."
    )
    table.report(warning("stiffener-sniped", text), bars.sniped & (bars.shape > 0))
    numbers = {key: table.number(name) for name, key in _OF_STRENGTH.items() if source.has(name)}
    sides = table.choice("pressure_side", SIDES, Side.EITHER) if for_shells else None
    if for_shells:
        first = table.number("sigma_y1_MPa", 0.0)
        across = numbers["transverse_stress_MPa"] = np.maximum(first, table.number("sigma_y2_MPa", first))
        if across.max() <= 0 and across.min() < 0:
            text = "Every transverse stress in the table is negative, which is read as tension."
            table.report(warning("compression-sign", f"{text} Write compression as positive."))
    sizes = (bars.hw, bars.tw, bars.b, bars.tf)
    rows = []
    for index, (name, line) in enumerate(zip(table.ids, source.lines.tolist(), strict=True)):
        panel, error = None, table.problems.get(index)
        if error is None:
            cells = {key: values.item(index) for key, values in numbers.items()}
            given: dict[str, float | str] = {
                key: value for key, value in cells.items() if not math.isnan(value)
            }
            given |= {} if sides is None else {"pressure_side": Side(sides[index]).name.lower()}
            try:
                profile = _profile(bars.shape.item(index), tuple(size.item(index) for size in sizes))
                panel = PanelValues(
                    validated(LoadedPanel, profile=profile, free_edge=free_edge.item(index), **given)
                )
            except InputError as fault:
                error = fault.cause
        rows.append(PanelRow(name, line, panel, error))
    return rows, gravest_first(table.findings)


@lru_cache(maxsize=4096)
def _profile(shape: int, sizes: tuple[float, ...]) -> Profile | None:
    if shape == Shape.NONE:
        return None
    names = ("web_height", "web_thickness", "flange_width", "flange_thickness")
    return validated(Profile, shape=Shape(shape).name.lower(), **dict(zip(names, sizes, strict=True)))
