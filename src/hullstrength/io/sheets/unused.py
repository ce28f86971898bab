"""What a file holds beside its table, and whether leaving that out could change an answer."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from hullstrength.arrays import Array
from hullstrength.errors import first_few
from hullstrength.findings import Finding, blocking, note, warning
from hullstrength.io.sheets.cells import BLANKS, Cell, Row, cell_text, is_number, looks_mistyped, rough_value
from hullstrength.io.sheets.header import Column, Heading, folded, nearest

_SAMPLE = 200  # figures kept of each unused column
_ONLY_NAMES = ("id", "description", "remarks")  # columns on which no answer rests
_LOAD = re.compile(
    r"sig|tau|shear|stress|press|^load(?:k|m|$)|(?:[mk]pa|nmm2|knm2)$|^(?:[st][xyz]{1,2}|p|q)\d?$|^[st][123]{2}$"
)
# What would thin the steel, or lower its limit.
_ALLOWANCE = re.compile(r"corr|wastage|^t[ck](?:mm)?$|^(?:allow(?:able|ed)?|limit)(?:u[a-z]*)?$")
_RESULT = re.compile(
    r"ult|crit|allow|capacity|resist|usage|utili|factor|ratio|mises|case|expected|design(?:er|ation)"
)
_LIKE_SIZE = 3.0  # the figures of one column lie within this factor of those seen in it


@dataclass
class UnusedColumn:
    """One with an unknown heading or with none, and the first of its figures."""

    heading: str
    figures: list[float] = field(default_factory=list)
    is_filled: bool = False

    def add(self, cells: Iterable[Cell]) -> None:
        for cell in cells if len(self.figures) < _SAMPLE else ():
            self.is_filled |= cell_text(cell).casefold() not in BLANKS
            if len(self.figures) < _SAMPLE and is_number(cell):
                self.figures.append(rough_value(cell))


# Whether an unused column of figures looks like an input, given the table's own figures.
LooksLikeInput = Callable[[UnusedColumn, Mapping[str, Array]], bool]


def looks_like_load(column: UnusedColumn, _: Mapping[str, Array]) -> bool:
    heading = folded(column.heading)
    return bool((_LOAD.search(heading) and not _RESULT.search(heading)) or _ALLOWANCE.search(heading))


def column_findings(
    unused: Mapping[int, UnusedColumn],
    places: Mapping[int, Heading],
    absent: Sequence[Column],
    is_input: Callable[[UnusedColumn], bool],
    sheet_columns: Sequence[int],
) -> Iterator[Finding]:
    """`unused` and `places` are by the columns' places. `absent` are the known columns that the table lacks."""
    spellings = {
        stem + unit: column
        for column in absent
        for stem in column.stems
        for unit in ("", folded(column.unit))
    }
    of_figures = {place for place, heading in places.items() if heading.column.kind == "number"}
    misspelt, unknown, headless, stray = list[str](), list[str](), list[int](), list[int]()
    for place, column in sorted(unused.items()):
        number = (sheet_columns[place] if sheet_columns else place) + 1
        is_like_input = bool(column.figures) and is_input(column)
        if column.heading:
            meant = spellings.get(nearest(column.heading.replace("%", ""), list(spellings)) or "")
            if meant and folded(column.heading) == folded(meant.unit):  # under a heading that is merged
                meant = None
            is_meant = meant is not None and meant.name not in _ONLY_NAMES and column.is_filled
            shown = f"'{column.heading[:60]}'" + (f" (did you mean {meant.name}?)" if meant else "")
            (misspelt if is_meant or is_like_input else unknown).append(shown)
        elif is_like_input or (column.figures and place - 1 in of_figures):
            headless.append(number)  # as under a heading that is merged over several columns
            of_figures.add(place)
        elif column.is_filled:
            stray.append(number)
    if misspelt:
        yield blocking(
            "column-misnamed",
            f"these columns look like input, but their headings are unknown and they are not used: "
            f"{first_few(misspelt, 40)}. Give each a heading that the manual lists, or delete it.",
        )
    if headless:
        yield blocking(
            "column-without-heading",
            f"figures without a heading are not used (column {first_few(headless, 20)}). "
            "Give each column a heading of its own, or delete it.",
        )
    if unknown:
        has_figures = any(column.heading and column.figures for column in unused.values())
        text = f"unknown columns are not used: {first_few(unknown, 40)}."
        if has_figures:
            yield warning(
                "column-unknown", f"{text} If one is an input, give it a heading that the manual lists."
            )
        else:
            yield note("column-unknown", text)
    if stray:
        yield note("cells-unused", f"cells without a heading are not used (column {first_few(stray, 20)}).")


def rows_with_figures(rows: Iterable[Row]) -> list[Row]:
    return [row for row in rows if any(map(is_number, row[1]))]


def continue_table(rows: Sequence[Row], table: Sequence[Row], places: Mapping[int, Heading]) -> bool:
    """Whether rows without its header are more of a table: they have such figures, in the same columns."""
    of_figures = {place for place, heading in places.items() if heading.column.kind == "number"}
    seen: dict[int, list[float]] = {}
    for _, cells in table:
        for place, cell in enumerate(cells):
            if is_number(cell):
                seen.setdefault(place, []).append(abs(rough_value(cell)))
    ranges = {place: (min(sizes) / _LIKE_SIZE, max(sizes) * _LIKE_SIZE) for place, sizes in seen.items()}

    def is_alike(cells: Sequence[Cell]) -> bool:
        figures, strange = [], 0
        for place, cell in enumerate(cells):
            text = cell_text(cell)
            if place not in of_figures:
                if is_number(cell) and place not in seen:
                    return False
            elif is_number(cell):
                figures.append(size := abs(rough_value(cell)))
                low, high = ranges.get(place, (size, size))
                strange += not low <= size <= high
            elif text.casefold() not in BLANKS and not looks_mistyped(text):
                return False
        # A name beside one whole number is as likely a line of a title block.
        return 2 * strange < len(figures) and (len(figures) > 1 or not figures[0].is_integer())

    candidates = rows_with_figures(rows)
    return 2 * sum(is_alike(cells) for _, cells in candidates) > len(candidates)
