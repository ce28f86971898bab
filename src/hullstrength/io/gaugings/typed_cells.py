"""What survey firms type where a plain figure belongs: a web and a flange, a profile, a ditto mark, an R."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field

from hullstrength.errors import InputError
from hullstrength.io.gaugings.columns import OF_READINGS
from hullstrength.io.sheets.cells import Cell, Row
from hullstrength.io.sheets.header import Column
from hullstrength.section.profiles import is_bulb, parse_profile

DITTO = re.compile(r"""-?["'\u201d\u201c\u201e\u3003]{1,2}-?|do\.?|ditto|idem""", re.IGNORECASE)
_WEB_AND_FLANGE = re.compile(r"(\d[\d.,]*%?|-)\s*/\s*(\d[\d.,]*%?|-)")
_TOTAL = re.compile(r"(?:top\s?side|bottom|deck)\s+totals?[ .:]*", re.IGNORECASE)
# The CSR forms mark steel to renew with R, and substantial corrosion with S.
_MARKED_FIGURE = re.compile(r"(-?\d[\d.,/ ]*?) ?\(?([RS])\)?")
_RENEWAL = re.compile(
    r"\bholed\b|\b(?:to|must|shall|should) be (?:renewed|replaced|cropped)|^(?:renew|replace|crop)\b|"
    r"(?<!no )\brenewal (?:is )?(?:required|needed|recommended)|\b(?:needs?|requires?|for) renewal",
    re.IGNORECASE,
)
_FLANGE = re.compile(r"flange|face", re.IGNORECASE)
_OF_ONE_PART = ("as_built_mm", "renewal_thickness_mm", *OF_READINGS)


def halves(cell: Cell) -> list[Cell]:
    pair = _WEB_AND_FLANGE.fullmatch(cell.strip()) if isinstance(cell, str) else None
    return list(pair.groups()) if pair else []


def is_renewal_mark(cell: Cell) -> bool:
    text = cell.strip()[:300] if isinstance(cell, str) else ""
    figure = _MARKED_FIGURE.fullmatch(text)
    return figure[2] == "R" if figure else text.strip("()") == "R" or bool(_RENEWAL.search(text))


@dataclass
class TypedCells:
    """Turns a table's rows into ones that the table reader takes. Rows are given by their lines."""

    columns: Mapping[int, Column] = field(default_factory=dict)  # the known ones, by their places
    totals: list[int] = field(default_factory=list)
    split: set[int] = field(default_factory=set)  # each comes twice: for its web, and for its flange
    marked: set[int] = field(default_factory=set)  # for renewal

    def plain_rows(self, rows: Iterable[Row]) -> Iterator[Row]:
        names = {place: c.name for place, c in self.columns.items() if c.kind == "number"}
        names_only = {place for place, c in self.columns.items() if c.kind == "text" and c.name != "remarks"}
        above: dict[int, Cell] = {}
        for line, typed in rows:
            if any(isinstance(cell, str) and _TOTAL.fullmatch(cell.strip()) for cell in typed[:3]):
                self.totals.append(line)
                continue
            cells = list(typed)
            for place, cell in enumerate(typed):
                if isinstance(cell, str) and cell and place not in names_only:
                    self.marked |= {line} if is_renewal_mark(cell) else set()
                    cells[place] = _figure(cell, names[place], above.get(place)) if place in names else cell
                if place in names and cells[place] != "":
                    above[place] = cells[place]
            parts = self._parts(cells, names, names_only)
            if len(parts) > 1:
                self.split.add(line)
            yield from ((line, part) for part in parts)

    def _parts(self, cells: list[Cell], names: Mapping[int, str], names_only: set[int]) -> list[list[Cell]]:
        """Beside cells such as 8.1/12.2, a single thickness is the web's, and a single limit is for both."""
        pairs = {
            place: pair
            for place, cell in enumerate(cells)
            if place not in names_only and names.get(place) not in ("y_mm", "z_mm") and (pair := halves(cell))
        }
        if pairs.keys().isdisjoint(names):
            return [cells]
        web, flange = list(cells), list(cells)
        for place, pair in pairs.items():
            web[place], flange[place] = pair
        if not any(names.get(place) in OF_READINGS for place in pairs):
            is_flange = any(_FLANGE.search(str(cells[place])) for place in names_only if place < len(cells))
            return [flange if is_flange else web]
        for place in names.keys() - pairs.keys():
            if names[place] in _OF_ONE_PART and place < len(cells):
                flange[place] = ""
        return [web, flange]


def _figure(cell: str, column: str, above: Cell | None) -> Cell:
    text = cell.strip()[:100]
    if marked := _MARKED_FIGURE.fullmatch(text):
        return marked[1]
    if above is not None and column not in OF_READINGS and DITTO.fullmatch(text):
        return above
    return (column == "as_built_mm" and _thicknesses_of(text)) or cell


def _thicknesses_of(profile: str) -> str | None:
    """Of "HP 300x12", "L 350x100x12x17" or "300x14/120x22", as a web's, or as a web's and a flange's."""
    if "x" not in profile.casefold():
        return None
    name = profile.replace("/", "+")
    name = name if name[0].isalpha() else f"{'T' if '+' in name else 'FB'} {name}"
    try:
        sizes = parse_profile(name)
    except InputError:
        return None
    has_flange = sizes.flange_thickness and not is_bulb(name)
    return f"{sizes.web_thickness:g}" + (f"/{sizes.flange_thickness:g}" if has_flange else "")
