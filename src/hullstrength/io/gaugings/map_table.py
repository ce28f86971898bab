"""The gauging map as a table, which the user may correct and give back."""

import math
from collections import defaultdict
from pathlib import Path

from hullstrength.errors import InputError
from hullstrength.findings import Finding
from hullstrength.io.gaugings.columns import PARTS, SIDES
from hullstrength.io.gaugings.rows import word_in
from hullstrength.io.sheets.reader import Column, Table, read_table
from hullstrength.section.gauging.gauging_map import ITEM_COLUMNS, SKIP, GaugingMap, Placing, Target
from hullstrength.section.gauging.readings import Item

_TEXTS = (*ITEM_COLUMNS, "side", "member", "strake", "stiffener", "part", "reason")
_COLUMNS = [
    *(Column(name, "text", required=False) for name in _TEXTS),
    *(Column(name, required=False) for name in ("y_mm", "z_mm")),
]


def read_map(path: Path) -> tuple[GaugingMap, tuple[Finding, ...]]:
    """A row with no member and no position is left to the program."""
    table = read_table(path, _COLUMNS, every_row=True)
    table.refuse_problems()
    if not (table.has("name") and table.has("member")):
        raise InputError(
            "a gauging map needs the columns `name` and `member`: start from the one that --out writes", path
        )
    texts = {name: table.texts(name) for name in _TEXTS}
    targets: dict[Item, list[Target]] = defaultdict(list)
    for row in range(len(table)):
        target = _target(table, row, {name: column[row] for name, column in texts.items()})
        if target.member or target.y is not None or target.z is not None:
            targets[Item(*(texts[name][row] for name in ITEM_COLUMNS))].append(target)
    placings = {}
    for item, own in targets.items():
        kept = tuple(target for target in own if target.member.casefold() != SKIP)
        placings[item] = Placing(kept, f"given in {path.name}", is_skipped=not kept)
    return placings, table.findings


def _target(table: Table, row: int, texts: dict[str, str]) -> Target:
    y, z = (
        None if math.isnan(value := float(table.numbers(name)[row])) else value for name in ("y_mm", "z_mm")
    )
    side, part = (
        word_in(table, row, "side", texts["side"], SIDES),
        word_in(table, row, "part", texts["part"], PARTS),
    )
    if texts["strake"] and texts["stiffener"]:
        raise table.error(row, "give a strake or a stiffener, and not both")
    if (texts["strake"] and part in ("web", "flange")) or (texts["stiffener"] and part == "plate"):
        raise table.error(row, "a strake's part is plate, and a stiffener's is web or flange")
    return Target(
        member=texts["member"],
        strake=texts["strake"],
        stiffener=texts["stiffener"],
        part=part,
        side=side if side == "port" or side == "starboard" else None,
        y=y,
        z=z,
    )
