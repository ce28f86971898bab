"""Rows that hold no data: notes, titles of groups, and totals."""

import math
import re
from collections.abc import Callable, Iterable, Mapping, Sequence

import numpy as np

from hullstrength.arrays import Array, Mask
from hullstrength.io.sheets.cells import (
    BLANKS,
    DATE,
    Cell,
    Merged,
    Unreadable,
    cell_text,
    is_number,
    looks_mistyped,
)
from hullstrength.io.sheets.header import Heading

_TOTALS = (
    "(?:grand |sub[ -]?)?totals?|sum|summe|zwischensumme|gesamt(?:summe)?|totalt?|totale|totaal|summa|somma|"
    "soma|suma|somme|razem|yhteens\u00e4|\u0438\u0442\u043e\u0433\u043e|\u0432\u0441\u0435\u0433\u043e|"
    "[\u5408\u603b\u5c0f\u7dcf][\u8ba1\u8a08]|[\ud569\ucd1d\uc18c]\uacc4|\u03a3|\u2211"
)
_STATISTICS: dict[Callable[[Array], float], str] = {
    np.nanmean: "mean|average|avg|mittelwert", np.nanmax: "max|maximum", np.nanmin: "min|minimum",
}  # fmt: skip
_TOTAL = re.compile(rf"(?<!\w)(?:{_TOTALS})(?!\w)", re.IGNORECASE)
_SUMMARY = re.compile(rf"{_TOTAL.pattern}|^(?:{'|'.join(_STATISTICS.values())})[ .:]*$", re.IGNORECASE)
_SPOILT_FIGURE = r"[-+.,]?\d\S*|\S?\d*[.,]\d+"
_FOOT = 12  # rows at the end of a table, among which its means and extremes are looked for
_ROUNDING = 2e-3


def is_note(cells: Sequence[Cell], places: Mapping[int, Heading]) -> bool:
    """It has words and no figures. A row that gives a profile or a figure is data with a slip in it."""
    own = {place: cell for place, cell in enumerate(cells) if not isinstance(cell, Merged) and cell != ""}
    own = {place: cell for place, cell in own.items() if isinstance(cell, Unreadable) or cell_text(cell)}
    if not own:
        return True
    first = min(own)
    figures = [place for place, heading in places.items() if heading.column.kind == "number"]
    for place, cell in own.items():
        if place in places and cell is not DATE and (place != first or place in figures):
            text = cell_text(cell)
            if (
                isinstance(cell, Unreadable)
                or is_number(cell)
                or (place not in figures and text not in BLANKS)
            ):
                return False
    in_figures = [cell_text(own[place]) for place in figures if place in own]
    if len(own) > 1 and 2 * len(in_figures) > len(figures):
        return False
    # A mistyped figure, or a whole row that was pasted with another separator.
    words = re.split(r"[;|\s]+|,(?=.*,)", cell_text(own[first])[:300])
    mistyped = any(re.fullmatch(_SPOILT_FIGURE, text[:100]) or looks_mistyped(text) for text in in_figures)
    return not mistyped and sum(map(is_number, words)) < max(2, len(words) / 2)


def is_pasted_row(text: str) -> bool:
    """A name and a figure in one cell, with another file's separator between them."""
    return bool(re.search(r"(?:[;|\t] *|(?<!\d),)-?\d[\d.,]* *(?:[;|\t,]|$)", text[:300]))


def is_plain_summary(label: str) -> bool:
    """It says "Total" or "Mean", and no more."""
    return bool(_SUMMARY.fullmatch(label.strip(" .:=")))


def summary_labels(cells: Iterable[Cell]) -> set[Cell]:
    return {
        cell for cell in cells if isinstance(cell, str) and len(cell) < 80 and _SUMMARY.search(cell.strip())
    }


def summary_rows(
    labels: Mapping[int, str], columns: Sequence[Array], incomplete: Mask, *, wholly: bool
) -> list[int]:
    """The labelled rows that are no whole row, or whose figures follow from those above, `wholly` or in part."""
    found: list[int] = []
    sums = [np.concatenate([[0], np.nancumsum(column)]) for column in columns] if labels else []
    skipped = np.zeros(len(columns))
    for row, label in sorted(labels.items()):
        values = np.array([column[row] for column in columns])
        since = found[-1] + 1 if found else 0
        if incomplete[row]:
            is_summary = True
        elif _TOTAL.search(label):
            whole, part = (np.array([each[row] - each[first] for each in sums]) for first in (0, since))
            agree = max(_agreeing(values, total) for total in (whole - skipped, whole, part))
            is_plain = bool(_TOTAL.fullmatch(label.strip(" .:=")))
            in_part = agree > 0.5 or (agree > 0 and is_plain and row - len(found) > 1)
            is_summary = agree == 1 if wholly else in_part
        else:
            is_summary = row >= len(incomplete) - _FOOT and _is_statistic(label, row, columns, found)
        if is_summary:
            found.append(row)
            skipped += np.where(np.isnan(values), 0, values)
    return found


def adds_up(row: int, columns: Sequence[Array], skipped: list[int]) -> bool:
    """For a row without a label: each of its figures is the sum of two or more above it."""
    above = [np.delete(column[:row], [each for each in skipped if each < row]) for column in columns]
    values, totals = np.array([column[row] for column in columns]), np.array(list(map(np.nansum, above)))
    return row - len(skipped) > 1 and _agreeing(values, totals) == 1


def _is_statistic(label: str, row: int, columns: Sequence[Array], skipped: list[int]) -> bool:
    statistic = next(f for f, words in _STATISTICS.items() if re.match(words, label.strip(), re.IGNORECASE))
    above = [np.delete(column[:row], skipped) for column in columns]
    expected = np.array([np.nan if np.isnan(each).all() else statistic(each) for each in above])
    return row - len(skipped) > 1 and _agreeing(np.array([column[row] for column in columns]), expected) == 1


def _agreeing(values: Array, expected: Array) -> float:
    """The share of the figures, other than zeros."""
    pairs = zip(values.tolist(), expected.tolist(), strict=True)
    agree = [math.isclose(value, other, rel_tol=_ROUNDING) for value, other in pairs if abs(value) > 0]
    return sum(agree) / max(len(agree), 1)
