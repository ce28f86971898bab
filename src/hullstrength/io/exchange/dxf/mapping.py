"""The mapping file: a table that gives the scantlings of a drawing whose layers' names do not."""

import math
from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from hullstrength.errors import InputError, suggestion
from hullstrength.findings import Finding, warning
from hullstrength.io.exchange.dxf.layers import Layer, plain_number, read_layer, unknown_words
from hullstrength.io.exchange.values import named_steel, profile_name
from hullstrength.io.sheets.reader import Column, read_table
from hullstrength.io.sheets.writer import TableColumns

_COLUMNS = (
    Column("layer", "text", False),
    Column("block", "text", False),
    Column("colour", "text", False, ("color",)),
    Column("use", "text", False),
    Column("thickness_mm", "number", False, ("t",)),
    Column("profile", "text", False),
    Column("material", "text", False, ("grade",)),
    Column("yield_MPa", "number", False, ("yield_stress", "fy")),
    Column("panel", "text", False),
    Column("words", "text", False),
    Column("found", "text", False),
)
_WHAT = ("use", "thickness_mm", "profile")
_USES = {
    "plating": "plating", "plate": "plating", "plates": "plating", "stiffeners": "stiffeners",
    "stiffener": "stiffeners", "skip": "skip", "ignore": "skip",
}  # fmt: skip
# Any sizes will do where the drawing's own take their place.
_TO_BE_MEASURED = {"plating": "PL10", "stiffeners": "FB100x10"}
_MOST_ROWS = 20_000


class Marking(NamedTuple):
    """What tells an entity from others. `block` and `colour` may be blank."""

    layer: str
    block: str = ""
    colour: str = ""

    def folded(self) -> "Marking":
        return Marking(*(" ".join(part.casefold().split()) for part in self))


class UnmappedError(InputError):
    """The layers do not give the scantlings. `draft` is a mapping file for the user to fill in."""

    draft: TableColumns


class LayerMapping:
    def __init__(self, path: Path) -> None:
        self.path = path
        self._table = table = read_table(path, _COLUMNS, max_rows=_MOST_ROWS, every_row=True)
        table.refuse_problems()
        if not table.has("layer"):
            raise InputError("missing column: layer", path)
        self.findings = table.findings
        self._rows: dict[Marking, tuple[int, dict[str, Any]]] = {}
        self._met: set[Marking] = set()
        texts = {column.name: table.texts(column.name) for column in _COLUMNS if column.kind == "text"}
        numbers = {name: table.numbers(name).tolist() for name in ("thickness_mm", "yield_MPa")}
        for row in range(len(table)):
            cells: dict[str, Any] = {name: texts[name][row] for name in texts if texts[name][row]}
            cells |= {name: numbers[name][row] for name in numbers if not math.isnan(numbers[name][row])}
            place = Marking(*(cells.pop(name, "") for name in Marking._fields)).folded()
            cells.pop("found", None)
            if cells:
                self._add(place, row, cells)

    def _add(self, place: Marking, row: int, cells: dict[str, Any]) -> None:
        try:
            if not (place.layer or place.block):
                raise InputError("the row names no layer and no block")
            if place in self._rows:
                raise InputError(f"line {self._table.lines[self._rows[place][0]]} is for the same entities")
            self._rows[place] = row, _checked(cells)
        except InputError as error:
            raise self._table.error(row, error.cause) from None

    def cells(self, place: Marking) -> tuple[int, dict[str, Any]] | None:
        """The row that fits best, with its blanks filled from the row of the whole layer."""
        layer, block, colour = place.folded()
        keys = [Marking(layer), Marking(layer, "", colour)]
        keys += [Marking("", block), Marking(layer, block), Marking(layer, block, colour)] if block else []
        found = [key for key in keys if key in self._rows]
        self._met.update(found)
        merged: dict[str, Any] = {}
        for _, cells in (self._rows[key] for key in found):
            for together in (_WHAT, ("material", "yield_MPa")):
                if cells.keys() & together:
                    merged = {name: cell for name, cell in merged.items() if name not in together}
            merged |= cells
        return (self._rows[found[-1]][0], merged) if found else None

    def has_block(self, place: Marking) -> bool:
        layer, block, _ = place.folded()
        return Marking(layer, block) in self._rows or Marking("", block) in self._rows

    def is_symbol(self, place: Marking) -> bool:
        """Whether the block's own row makes it a stiffener."""
        layer, block, _ = place.folded()
        rows = (self._rows.get(Marking(name, block)) for name in (layer, ""))
        return any(row[1].get("use") == "stiffeners" for row in rows if row)

    def layer(self, row: int, cells: dict[str, Any], name: str, profile: str | None) -> Layer:
        """`profile` is that of a block, which holds unless the block's own row gives another."""
        try:
            return _layer(cells, name, profile)
        except InputError as error:
            raise self._table.error(row, error.cause) from None

    def amended(self, row: int, cells: dict[str, Any], name: str) -> Layer | None:
        """For a row that leaves the size to the layer's name."""
        stress = f"fy{plain_number(cells['yield_MPa'])}" if "yield_MPa" in cells else ""
        try:
            layer = read_layer(f"{name} {stress} {cells.get('words', '')}", material=cells.get("material"))
        except InputError as error:
            raise self._table.error(row, f"with the name '{name}': {error.cause}") from None
        return layer and replace(layer, panel=cells.get("panel", layer.panel))

    def unmet(self) -> list[Finding]:
        lines = [str(self._table.lines[row]) for key, (row, _) in self._rows.items() if key not in self._met]
        if not lines:
            return []
        return [
            warning(
                "mapping-row-unused",
                f"{self.path.name}: nothing that shows in the drawing fits line {', '.join(lines[:20])}.",
            )
        ]


def _checked(cells: dict[str, Any]) -> dict[str, Any]:
    typed = cells.get("use", "").lower()
    if typed and typed not in _USES:
        raise InputError(
            f"unknown use '{typed[:40]}'. {suggestion(typed, ['plating', 'stiffeners', 'skip'])}"
        )
    if _USES.get(typed) == "skip":
        return {"use": "skip"}
    uses = {_USES[typed]} if typed else set()
    uses |= {use for use, size in (("plating", "thickness_mm"), ("stiffeners", "profile")) if size in cells}
    if len(uses) > 1:
        raise InputError("plating takes a thickness, and stiffeners a profile: give one of them")
    if "profile" in cells:
        cells["profile"] = profile_name(cells["profile"])
    for size in ("thickness_mm", "yield_MPa"):
        if not 0 < cells.get(size, 1) < 1e12:
            raise InputError(f"{size} cannot be {cells[size]:g}")
    if unknown := unknown_words(cells.get("words", "")):
        raise InputError(f"unknown words '{unknown[:60]}': use those of a layer's name, such as span800")
    return cells | ({"use": uses.pop()} if uses else {})


def _layer(cells: dict[str, Any], name: str, profile: str | None) -> Layer:
    """By way of the name that the layer could have had."""
    use, material = cells.get("use", "stiffeners"), cells.get("material", "")
    given = {"yield_stress": cells["yield_MPa"]} if "yield_MPa" in cells else {}
    stress = named_steel(material, given, "yield_MPa, or a ship grade as material").yield_stress
    profile = (profile or cells.get("profile")) if use == "stiffeners" else None
    measured = not profile and "thickness_mm" not in cells
    size = _TO_BE_MEASURED[use] if measured else "" if profile else f"PL{plain_number(cells['thickness_mm'])}"
    layer = read_layer(f"{size} fy{plain_number(stress)} {cells.get('words', '')}", profile, material)
    assert layer is not None
    # A layer that holds plating of every thickness is no one panel.
    panel = cells.get("panel", name if use == "plating" and not measured else "")
    return replace(layer, panel=panel, measured=measured)


def draft(found: Mapping[Marking, Counter[str]], notes: Mapping[str, str]) -> TableColumns:
    """A row for each layer, each block on it and, if it has several, each colour. `notes` are by layer."""
    rows: dict[Marking, Counter[str]] = defaultdict(Counter)
    colours: dict[str, set[str]] = defaultdict(set)
    for place, kinds in found.items():
        rows[Marking(place.layer)].update(kinds)
        rows[Marking(place.layer, place.block) if place.block else place].update(kinds)
        colours[place.layer].update(() if place.block else [place.colour])
    places = sorted((p for p in rows if not p.colour or len(colours[p.layer]) > 1), key=Marking.folded)
    columns: dict[str, list[Any]] = {column.name: [None] * len(places) for column in _COLUMNS}
    columns |= {name: [getattr(place, name) or None for place in places] for name in Marking._fields}
    columns["found"] = [
        " + ".join(f"{count} {kind}" for kind, count in rows[place].most_common(4))
        + (f". {notes[place.layer]}" if place == Marking(place.layer) and place.layer in notes else "")
        for place in places
    ]
    return columns
