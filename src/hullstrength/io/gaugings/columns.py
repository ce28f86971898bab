"""The columns of a gauging table, and which unknown ones look like input."""

import re
from collections.abc import Mapping
from statistics import median
from typing import Literal

import numpy as np

from hullstrength.arrays import Array
from hullstrength.io.sheets.header import Column, Headings, folded
from hullstrength.io.sheets.unused import UnusedColumn
from hullstrength.section.gauging.readings import Part, Side

_MOST_IN_A_ROW = 12
TEXTS = {
    "member": ("panel", "structural member", "structure", "element"),
    "strake": ("strake no", "strake position"),
    "stiffener": ("longitudinal", "stiffener no", "longitudinal no"),
    "label": ("plate", "plate no", "no or letter"),
    "id": ("item", "item no", "no"),
    "description": (),
    "plate_position": (),
    "frame": ("frame no", "fr"),
    "part": ("type", "kind"),
    "side": ("p/s",),
    "remarks": ("remark", "note", "notes", "comment", "comments"),
}
_SIZES = {
    "y_mm": (),
    "z_mm": (),
    "as_built_mm": ("as built thickness", "original", "original thickness", "org thk", "orig thk"),
    "voluntary_addition_mm": (),
    "allowed_loss_mm": ("allowable diminution", "max diminution", "max alwb dim", "max allowable diminution"),
    "renewal_thickness_mm": ("renewal", "renewal thk", "min thickness", "minimum thickness"),
}
SIDES: dict[Side | Literal["both"], tuple[str, ...]] = {
    "port": ("port", "p", "ps", "portside"),
    "starboard": ("starboard", "s", "stbd", "sb", "stb", "starboardside"),
    "centre": ("centre", "center", "c", "cl", "centreline", "centerline"),
    "both": ("both", "pands", "portandstarboard"),
}
PARTS: dict[Part, tuple[str, ...]] = {
    "plate": ("plate", "plating", "strake", "pl"),
    "web": ("web", "stiffener", "longitudinal", "w", "stiffenerweb"),
    "flange": ("flange", "faceplate", "face", "f", "stiffenerflange"),
}


def _reading_columns(stem: str, words: tuple[str, ...], alone: tuple[str, ...] = ()) -> list[Column]:
    """One column, which may also be headed as in `alone`, and those numbered from 1."""
    numbered = [
        Column(f"{stem}_{n}_mm", required=False, aliases=tuple(f"{word} {n}" for word in words))
        for n in range(1, _MOST_IN_A_ROW + 1)
    ]
    return [Column(f"{stem}_mm", required=False, aliases=(*words, *alone)), *numbered]


def _of_a_side(side: str, *short: str) -> list[Column]:
    words = ("gauged", "measured", "thickness", "reading")
    return _reading_columns(side, short, tuple(f"{word} {name}" for word in words for name in (side, *short)))


# By the side that the column gives, if it gives one.
READINGS: dict[Side | None, list[Column]] = {
    None: _reading_columns(
        "thickness",
        ("reading", "gauged", "measured", "t"),
        ("gauged thickness", "measured thickness", "gauged thk"),
    ),
    "port": _of_a_side("port", "p"),
    "starboard": _of_a_side("starboard", "stbd", "s"),
}
COLUMNS = [
    *(Column(name, "text", required=False, aliases=aliases) for name, aliases in TEXTS.items()),
    *(
        Column(name, required=False, aliases=aliases, takes_per_cent=name == "allowed_loss_mm")
        for name, aliases in _SIZES.items()
    ),
    Column("allowed_share", required=False),
    *(column for columns in READINGS.values() for column in columns),
]
HEADINGS = Headings(COLUMNS)
OF_READINGS = frozenset(column.name for columns in READINGS.values() for column in columns)
# Words in folded headings that we do not know.
_LIMIT = re.compile(r"allow|alwb|limit|permi|renew|reject|max.*(?:dim|los|wast)|min.*th(?:ic)?k")
_THICKNESS = re.compile(r"gaug|gag|read|meas|thick|thk|port|sta?r?b|built|orig|^(?:fwd|forward|aft)")
_NO_READING = re.compile(
    r"dim|loss|wast|percent|pct|mean|average|avg|diff|reduc|addition|previous|date|year|report|length|width|"
    r"breadth|spacing|temp|^xm|(?:no|count|number)$|^(?:no|number)of"
)


def is_input(column: UnusedColumn, known: Mapping[str, Array]) -> bool:
    """A limit or a reading, by its heading or by its figures. The forms' own diminutions are neither."""
    heading = folded(column.heading)
    if _LIMIT.search(heading):
        return not known.keys() & {"allowed_loss_mm", "allowed_share", "renewal_thickness_mm"}
    if _NO_READING.search(heading):
        return False
    readings = np.concatenate([values[values > 0] for name, values in known.items() if name in OF_READINGS])
    is_in_range = not readings.size or readings.min() / 2 <= median(column.figures) <= 1.5 * readings.max()
    has_tenths = not all(figure.is_integer() for figure in column.figures)
    # Whole numbers may count rows or members, but those would not all lie among the readings.
    is_alike = (
        bool(readings.size)
        and 0.6 * readings.min() <= min(column.figures) <= max(column.figures) <= 1.2 * readings.max()
    )
    return bool(
        _THICKNESS.search(heading) or is_alike or (is_in_range and (has_tenths or heading.endswith("mm")))
    )
