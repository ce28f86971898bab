"""A row's name in full. The forms say a name once, and below it write only "2nd", a number or a ditto mark."""

import re
from collections.abc import Iterable

from hullstrength.io.gaugings.typed_cells import DITTO
from hullstrength.io.sheets.header import folded
from hullstrength.section.gauging.form_names import form_name

_ORDINAL = re.compile(r"\d{1,3}\s?(?:st|nd|rd|th)\b\.?", re.IGNORECASE)
_ONLY_A_LABEL = re.compile(r"(?:no\.? ?|[a-z]{0,3}[ .-]?)\d{1,3}", re.IGNORECASE)
_LAST_NUMBER = re.compile(r" ?(?:no\.? ?)?\d+$", re.IGNORECASE)
_DECK_FORM = re.compile(r"strength\s+deck\s+and\s+sheer|TM\s?2\S*\s?(?:\(CSR\))?\s?\(i\)", re.IGNORECASE)
_SHELL_FORM = re.compile(r"^shell\s+plating$|TM\s?2\S*\s?(?:\(CSR\))?\s?\(ii\)", re.IGNORECASE)


class RowNames:
    """Give it the rows and the titles between them in their order. A panel's own name is never changed."""

    def __init__(self, page_titles: Iterable[str], panels: set[str], *, is_form: bool) -> None:
        self._panels, self._is_form = panels, is_form
        self._count = _count_of_form(page_titles)  # what followed the last ordinal, as " strake inboard"
        self._above = self._tank = ""

    def after_title(self, title: str) -> None:
        self._above = title
        is_tank = form_name(title).place & {"topside", "hopper"} and "tank" in title.casefold()
        self._tank = title if is_tank else ""

    def counted(self, text: str) -> str:
        """With the words that the last ordinal had, if this one has none."""
        if not (ordinal := _ORDINAL.match(text)):
            return text
        if folded(text[ordinal.end() :]) in ("", "strake"):
            return f"{ordinal[0]}{self._count}"
        self._count = " " + " ".join(text[ordinal.end() :].split())
        return text

    def of_strake(self, position: str) -> str:
        return f"{position}{self._count}" if position.isdigit() else position

    def of_member(self, typed: str, label: str) -> str:
        name = self.counted(typed)
        is_numbered, meaning = _ONLY_A_LABEL.fullmatch(name), form_name(name)
        is_short = is_numbered or DITTO.fullmatch(name) or (label and not name)
        if not is_short or folded(name) in self._panels or (meaning.is_longitudinal and meaning.place):
            self._above = name
        elif self._above and self._is_form:
            name = f"{_LAST_NUMBER.sub('', self._above)} {name}" if is_numbered else self._above
        # In a bulk carrier's tanks, the numbers of the shell's longitudinals may start again.
        meaning = form_name(name)
        is_in_tank = self._tank and meaning.is_longitudinal and meaning.place in ({"side"}, {"bottom"})
        return f"{self._tank}: {name}" if is_in_tank else name


def _count_of_form(page_titles: Iterable[str]) -> str:
    """How form TM2 counts its strakes, for a page whose rows do not say."""
    for text in page_titles:
        if _SHELL_FORM.search(text[:300]):
            return " below sheer strake"
        if _DECK_FORM.search(text[:300]):
            return " strake inboard"
    return ""
