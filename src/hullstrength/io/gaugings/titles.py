"""What the titles of a thickness-measurement form say: which form it is, its frame, and its strake."""

import re
from collections.abc import Sequence
from itertools import pairwise

from hullstrength.io.sheets.cells import Cell, Merged, cell_text

_FRAME_WORD = r"(?<![a-z])(?:frames?|frs?)(?![a-z])[ .:#]*(?:(?:no|nr|number)s?(?![a-z]))?[ .:#…_]*"
# A number, with any distance or fraction beyond it.
_FRAME_NUMBER = r"-?\d[\w.+/-]*(?: ?[+-] ?\d[\d.,]*(?: ?mm?\b)?| \d/\d\b| ?\u00bd)?"
_FRAME = re.compile(rf"(?:(?:{_FRAME_WORD})+|\bat ?# ?)({_FRAME_NUMBER})", re.IGNORECASE)
_SECTION = re.compile(
    r"(?:\b(first|second|third|[123](?:st|nd|rd))\s+)(?:transverse\s+)?section\b(?:\s+at)?", re.IGNORECASE
)
_STRAKE = re.compile(r"strake\s+position[\s.:…_]*(.*)", re.IGNORECASE | re.DOTALL)
# A title whose value may stand in the next cell.
_OPEN_TITLE = re.compile(
    rf"(?:(?:^|\bat\s+|section\W+){_FRAME_WORD}|^strake\s+position[\s.:…_]*)$", re.IGNORECASE
)
_FORM = re.compile(r"(?:form\s+)?TM[ _-]?([1-9])(?![\d/])", re.IGNORECASE)
_REPORT = re.compile(r"report\s+on\s+thickness|thickness\s+measurements?\s+of", re.IGNORECASE)
_OTHER_MEMBERS = re.compile(
    r"measurements?\s+of\s+(?:(?:[wo]\.?t\.?|/|watertight|cargo|ore|hold)\s*)*(?:transverse|miscellaneous)",
    re.IGNORECASE,
)
_LAST_LONGITUDINAL_FORM = 3
_LONGEST = 300  # characters of a title that are looked at


def frame_in(text: str) -> str | None:
    found = _FRAME.search(text[:_LONGEST])
    return found[1].rstrip(".-/").casefold() if found else None


def frame_called(typed: str) -> str:
    """One spelling for "55", "Fr. 55" and "Frame No. 55"."""
    found = _FRAME.fullmatch(text := typed.strip()[:_LONGEST])
    return (found[1] if found else text).casefold()


def section_in(text: str) -> str | None:
    """The frame of a form's transverse section. One whose number is not filled in is named by its order."""
    order = _SECTION.search(text[:_LONGEST])
    return frame_in(text) or (f"({order[1].casefold()} section)" if order else None)


def without_section(text: str) -> str:
    return _OPEN_TITLE.sub("", _FRAME.sub("", _SECTION.sub("", text[:_LONGEST])).strip())


def strake_in(text: str) -> str | None:
    found = _STRAKE.match(text[:_LONGEST])
    return found[1].strip(" .…_") or None if found else None


def is_form_title(text: str) -> bool:
    return bool(_FORM.match(text) or _REPORT.search(text[:_LONGEST]))


def form_in(titles: Sequence[str]) -> str:
    """As "TM3", from the first title that says so."""
    return next((f"TM{found[1]}" for text in titles if (found := _FORM.match(text))), "")


def says_other_members(titles: Sequence[str]) -> bool:
    """Whether a title says in words that the form is for transverse or miscellaneous members alone."""
    return any(
        _OTHER_MEMBERS.search(text[:_LONGEST]) and "longitudinal" not in text.casefold() for text in titles
    )


def is_of_other_members(titles: Sequence[str], sheet: str) -> bool:
    """Forms TM4 and later are for those."""
    form = form_in([*titles, sheet])
    return says_other_members(titles) or (bool(form) and int(form[2:]) > _LAST_LONGITUDINAL_FORM)


def with_titles_joined(cells: list[Cell]) -> list[Cell]:
    """Where a frame's number or a strake's position has a cell of its own, it is put after its title."""
    if not any(isinstance(cell, str) and _OPEN_TITLE.search(cell[-80:].strip()) for cell in cells):
        return cells
    filled = [n for n, cell in enumerate(cells) if cell_text(cell) and not isinstance(cell, Merged)]
    joined = list(cells)
    for place, following in pairwise(filled):
        title, value = cell_text(cells[place]), cell_text(cells[following])
        both = f"{title} {value}"
        is_value = len(filled) == 2 if _STRAKE.match(title) else frame_in(f"frame {value}") is not None
        if _OPEN_TITLE.search(title[-80:]) and is_value and not section_in(value.removeprefix("Fr")):
            end = next((n for n in filled if n > following), len(cells))
            joined[place:end] = [both, *[""] * (end - place - 1)]
    return joined
