"""All checks that apply to each panel."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from hullstrength.rules.buckling.panels import MATERIAL_FACTOR, Panels
from hullstrength.rules.buckling.record import CheckRecord, Record, blocks
from hullstrength.rules.buckling.verdicts import Verdicts
from hullstrength.rules.dnv_c201 import plate_checks
from hullstrength.rules.dnv_c201.girder_check import check_details, check_girder
from hullstrength.rules.dnv_c201.options import DnvOptions
from hullstrength.rules.dnv_c201.stiffener_check import check_stiffener

# These compare sizes, so their limit is 1 in working stress design too.
_OF_SIZES = ("web_stiffener", "bracket")


def evaluate(panels: Panels, options: DnvOptions, keep_steps: bool = False) -> Verdicts:
    if options.usage_factor is not None:
        panels = replace(panels, gamma=np.full(len(panels), MATERIAL_FACTOR))
    found = CheckRecord(len(panels), steps=[] if keep_steps else None)
    stiffened = panels.stiffener.shape > 0
    kinds = (
        (stiffened, _stiffened),
        (~stiffened & ~panels.free_edge, _unstiffened),
        (~stiffened & panels.free_edge, _outstand),
    )
    # Formulas are taken outside their range on branches that are not chosen; Record.check catches the rest.
    with np.errstate(all="ignore"):
        for applies, check in kinds:
            for rows in blocks(applies):
                block, record = panels.take(rows), Record(found, rows)
                check(block, options, record)
                _check_tensile_ends(check, block, options, record)
                plate_checks.check_yield(block, record)
                check_details(block, record)
    squared = min(options.allowable, options.allowable**2)  # 6.18 is a square
    return Verdicts(found, options.allowable, dict.fromkeys(_OF_SIZES, 1.0) | {"plate": squared})


def _check_tensile_ends(
    check: Callable[[Panels, DnvOptions, Record], None], panels: Panels, options: DnvOptions, record: Record
) -> None:
    """The standard goes by the more compressive end, where a trace of compression would hide any tension."""
    for axes in ("x", "y", "xy"):
        ends = {
            axis: (getattr(panels.loads, f"s{axis}1"), getattr(panels.loads, f"s{axis}2")) for axis in axes
        }
        rows = np.flatnonzero(np.all([one * other < 0 for one, other in ends.values()], axis=0))
        if rows.size:
            uniform = {f"s{axis}{n}": np.minimum(*pair)[rows] for axis, pair in ends.items() for n in (1, 2)}
            chosen = panels.take(rows)
            check(
                replace(chosen, loads=replace(chosen.loads, **uniform)),
                options,
                replace(record.subset(rows), key="tensile_end"),
            )


def _stiffened(panels: Panels, options: DnvOptions, record: Record) -> None:
    at = plate_checks.design_stresses(panels, record)
    in_plate = at.without_sy(panels.method_2)
    check_stiffener(panels, in_plate, options, record)
    if panels.checks_plating.any():
        plate_checks.check_pressure(panels, in_plate, record.where(panels.checks_plating))
        plate_checks.check_between_stiffeners(panels, in_plate, record.where(panels.checks_plating))
    rows = np.flatnonzero(panels.girder.shape > 0)
    if rows.size:
        check_girder(panels.take(rows), at.take(rows), options, record.subset(rows))


def _unstiffened(panels: Panels, _: DnvOptions, record: Record) -> None:
    panels = plate_checks.long_way(panels)
    at = plate_checks.design_stresses(panels, record)
    plate_checks.check_unstiffened(panels, at, record.where(~panels.between_stiffeners))
    plate_checks.check_pressure(panels, at, record)
    if panels.between_stiffeners.any():
        plate_checks.check_between_stiffeners(panels, at, record.where(panels.between_stiffeners))


def _outstand(panels: Panels, _: DnvOptions, record: Record) -> None:
    plate_checks.check_outstand(panels, record)
