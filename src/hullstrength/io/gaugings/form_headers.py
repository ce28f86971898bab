"""The headers of the IACS forms: up to five tiers of abbreviations, with several frames side by side."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import groupby

from hullstrength.io.gaugings.columns import HEADINGS, OF_READINGS
from hullstrength.io.gaugings.titles import section_in, without_section
from hullstrength.io.sheets.cells import Cell, Merged, Row, cell_text, is_number
from hullstrength.io.sheets.header import Heading
from hullstrength.io.sheets.tiers import in_tiers
from hullstrength.section.gauging.readings import Part, Side

_MOST_TIERS = 7
# Each word of the forms' headings, after the one that stands for it here.
_SPELLINGS = (
    "limit max maximum alwb allow allowable allowed permissible permitted",
    "loss dim dimin diminution wastage reduction",
    "remaining rem remain",
    "mean average avg",
    "voluntary vol",
    "renewal ren",
    "built org orig original asbuilt",
    "gauged gauging gaugings measured reading readings actual",
    "letter",
    "item",
    "member members structural structure",
    "plate", "strake", "position", "web", "flange", "%",
    "forward fwd fore",
    "aft",
    "port p ps",
    "starboard s stbd sb stb",
    "mm", "cm", "inch inches",
    "- thk thks thickness as no nr number or corr corrosion add addition of in side",
)  # fmt: skip
_WORDS = {spelling: group.split()[0] for group in _SPELLINGS for spelling in group.split()}
_FORMULA = re.compile(r"\((?:[abc]\d?)\)|/ ?2")
# The words by which a column is known, in the order in which they prevail.
_KINDS = (
    ({"limit", "loss"}, "allowed_loss"),
    ({"mean"}, "mean"),
    ({"remaining"}, "remaining"),
    ({"loss"}, "loss"),
    ({"voluntary"}, "voluntary_addition"),
    ({"renewal"}, "renewal_thickness"),
    ({"built"}, "as_built"),
    ({"letter"}, "label"),
    ({"item"}, "id"),
    ({"plate", "position"}, "plate_position"),
    ({"strake", "position"}, "strake"),
    ({"member"}, "member"),
    ({"gauged"}, "thickness"),
    ({"forward"}, "thickness"),
    ({"aft"}, "thickness"),
)
_WORKED_OUT = ("mean", "remaining", "loss")
_SIDES: tuple[Side, ...] = ("port", "starboard")
_PARTS: tuple[Part, ...] = ("web", "flange")


@dataclass(frozen=True)
class FormColumn:
    place: int
    text: str
    heading: Heading | None = None
    worked_out: str = (
        ""  # what the form works out from the readings: a `loss`, the `remaining` addition, or other
    )
    side: Side | None = None
    part: Part | None = None
    is_forward: bool = False  # the reading at a plate's forward end
    frames: tuple[str, ...] = ()  # of the titles that start above it

    @property
    def name(self) -> str:
        return self.heading.column.name if self.heading else ""


@dataclass
class Block:
    """The columns of one transverse section, with those that all sections share."""

    frame: str = ""
    part: Part | None = None
    columns: list[FormColumn] = field(default_factory=list)


def header_rows(rows: Sequence[Row]) -> Iterator[range]:
    """Of each header that has a column of readings, its places among the rows."""
    cells = [row for _, row in rows]
    for has_headings, run in groupby(range(len(rows)), lambda place: _count_headings(cells[place]) > 0):
        places = list(run)[-_MOST_TIERS:] if has_headings else []
        # One heading by itself is a tier only below another, and a section's title only above one.
        while (
            places
            and _count_headings(cells[places[0]], titles=False) < 2
            and not _has_section(cells[places[0]])
        ):
            del places[0]
        while places and not _count_headings(cells[places[-1]], titles=False):
            del places[-1]
        if places and any(column.name in OF_READINGS for column in form_columns([cells[n] for n in places])):
            yield range(places[0], places[-1] + 1)


def _has_section(cells: Sequence[Cell]) -> bool:
    return any(section_in(cell_text(cell)) for cell in cells)


def _count_headings(cells: Sequence[Cell], *, titles: bool = True) -> int:
    """None in a row that has a figure, or in which other texts are as many."""
    if any(isinstance(cell, float) for cell in cells) or any(map(is_number, cells)):
        return 0
    texts = [cell_text(cell) for cell in cells if not isinstance(cell, Merged)]
    texts = [text for text in texts if text]
    known = sum(_is_heading(text) or (titles and section_in(text) is not None) for text in texts)
    return known if 2 * known > len(texts) else 0


@lru_cache(maxsize=4096)
def _is_heading(text: str) -> bool:
    return _words(text) is not None or HEADINGS.find(text) is not None


@lru_cache(maxsize=4096)
def _words(text: str) -> frozenset[str] | None:
    """None if it has a word that the forms do not use, or is only the title of a section."""
    rest = without_section(text)
    spellings = re.findall(r"[^\W_]+|%", _FORMULA.sub(" ", rest.casefold()))
    if not rest or not all(spelling in _WORDS for spelling in spellings):
        return None
    return frozenset(_WORDS[spelling] for spelling in spellings)


def form_columns(rows: Sequence[Sequence[Cell]]) -> list[FormColumn]:
    """A text table keeps no merged cells, so there a heading goes on over the blanks to its right."""
    width = max(map(len, rows))
    tiers = [[*cells, *[""] * (width - len(cells))] for cells in rows]
    usual = in_tiers(tiers, HEADINGS)
    columns, above = [], [""] * len(tiers)
    for place in range(width):
        own = [cell_text(cells[place]) if not isinstance(cells[place], Merged) else "" for cells in tiers]
        filled = [tier for tier, text in enumerate(own) if text]
        first = filled[0] if filled else 0
        above[first:] = own[first:]
        frames = tuple(filter(None, map(section_in, own)))
        texts = [text for text in own if text and (_words(text) is not None or not section_in(text))]
        column = _column(place, texts, [text for text in above[:first] if _words(text)])
        is_text = (heading := usual.places.get(place)) and heading.column.kind == "text"
        if column is None or (is_text and HEADINGS.find(" ".join(texts)) == heading):
            is_known = bool(texts) and all(map(_is_heading, texts))
            column = (
                FormColumn(place, usual.texts[place], heading)
                if is_known
                else FormColumn(place, " ".join(texts))
            )
        columns.append(replace(column, frames=frames))
    return columns


def _column(place: int, own: Sequence[str], above: Sequence[str]) -> FormColumn | None:
    """Its own texts decide what it is; and if they cannot, the nearest heading above it that can."""
    known = [_words(text) for text in own]
    if not own or None in known:
        return None
    words, texts = frozenset[str]().union(*filter(None, known)), list(own)
    every = words.union(*filter(None, map(_words, above)))
    for group in reversed(above):
        if _kind(words) is None:
            words, texts = words.union(_words(group) or ()), [group, *texts]
    kind = _kind(words)
    sides = [side for side in _SIDES if side in (words if kind in _WORKED_OUT else every)]
    if len(sides) > 1 or not (kind or sides):
        return None
    part = next((part for part in _PARTS if part in every), None)
    column = FormColumn(place, " ".join(" ".join(texts).split()), side=next(iter(sides), None), part=part)
    unit = next((unit for unit in ("%", "cm", "inch", "mm") if unit in words), "")
    if kind in _WORKED_OUT:
        return replace(column, worked_out=kind if kind and unit in ("mm", "") else "other")
    if kind in ("thickness", None):
        kind = f"{column.side or 'reading'} {1 if 'forward' in every else 2 if 'aft' in every else ''}"
    heading = HEADINGS.find("allowed_share %" if (kind, unit) == ("allowed_loss", "%") else f"{kind} {unit}")
    return replace(column, heading=heading, is_forward="forward" in every) if heading else None


def _kind(words: frozenset[str]) -> str | None:
    return next((kind for needed, kind in _KINDS if needed <= words), None)


def blocks_of(columns: Sequence[FormColumn]) -> list[Block]:
    """A new section starts where a column comes again. Without a title for each, they stay one table."""
    sections: list[list[FormColumn]] = [[]]
    for column in columns:
        if column.name and any((column.name, column.part) == (c.name, c.part) for c in sections[-1]):
            sections.append([])
        sections[-1].append(column)
    titles = [list(dict.fromkeys(frame for column in own for frame in column.frames)) for own in sections]
    if len(sections) > 1 and any(len(frames) != 1 for frames in titles):
        sections, titles = [list(columns)], [[]]
    counts = Counter((column.name, column.part) for column in columns)
    shared = [c for c in columns if c.name and c.name not in OF_READINGS and counts[c.name, c.part] == 1]
    blocks = []
    for own, frames in zip(sections, titles, strict=True):
        own = sorted({*own, *shared}, key=lambda column: column.place)
        for part in dict.fromkeys(column.part for column in own if column.name in OF_READINGS):
            of_part = [column for column in own if column.part in (None, part)]
            others = [c for c in of_part if c.name in OF_READINGS and c.part != part]
            blocks.append(
                Block(frames[0] if len(frames) == 1 else "", part, [c for c in of_part if c not in others])
            )
    return blocks
