"""The readings in the rows of one table, and the rows that have none."""

import math
import re
from collections.abc import Iterable, Iterator, Mapping
from difflib import get_close_matches
from typing import TypeVar

from hullstrength.errors import first_few
from hullstrength.findings import Finding, blocking, note, warning
from hullstrength.io.gaugings import titles
from hullstrength.io.gaugings.columns import PARTS, READINGS, SIDES, TEXTS
from hullstrength.io.gaugings.pages import Page, WorkedOut
from hullstrength.io.gaugings.row_names import RowNames
from hullstrength.io.sheets.cells import BLANKS, is_number
from hullstrength.io.sheets.header import folded
from hullstrength.io.sheets.reader import Table
from hullstrength.io.sheets.remarks import is_pasted_row, is_plain_summary
from hullstrength.section.gauging.readings import SAME_THICKNESS, Part, Reading, at_frame, row_name

Word = TypeVar("Word", bound=str)

_SUMMED_ROWS = 200  # above a total or a mean, among which its figures are looked for
_ENDS_IN_FIGURE = re.compile(r"[ :=](\d+)([.,]\d+)?(?: ?mm)?$")
_THINNEST_WHOLE = 5  # mm. A smaller whole number after a name is rather its number, as in "deck 2"
_LEAST_SHARE = 0.02  # that a limit allows. Less is a share that was typed under a heading in per cent.


class PageRows:
    """A frame, in its column or in a title row, holds until the next. So does the strake of form TM1."""

    def __init__(self, page: Page, table: Table, panels: set[str], sheet: str) -> None:
        self.page, self.table, self.panels, self.sheet = page, table, panels, sheet
        self.readings: list[Reading] = []
        self.skipped: dict[int, str] = {}  # why, by line
        self._blank: list[int] = []
        self._summaries: list[int] = []
        self._misplaced: list[int] = []
        self._contradicted: list[int] = []
        self._texts = {name: table.texts(name) for name in TEXTS if table.has(name)}
        self._sizes = {name: table.numbers(name).tolist() for name in table.factors if name not in TEXTS}
        self._shares = table.shares("allowed_loss_mm").tolist()
        self._columns = {
            side: [c.name for c in columns if table.has(c.name)] for side, columns in READINGS.items()
        }
        self._frame, self._strake, self._title_line = page.frame, page.strake, page.table.line
        self._names_above = RowNames(
            [*page.titles, table.sheet or ""], panels, is_form=table.has("as_built_mm")
        )
        rows: dict[int, list[int]] = {line: [] for line in table.titles}
        for row, line in enumerate(table.lines.tolist()):
            rows.setdefault(line, []).append(row)
        for line in sorted(rows):
            self._read_line(line, rows[line])

    def _read_line(self, line: int, rows: list[int]) -> None:
        if not rows:
            self._without_readings(line, None, self._names_above.counted(self.table.titles[line]))
            return
        if frame := self._text(rows[0], "frame"):
            self._frame = titles.frame_called(frame)
        parts: list[Part | None] = ["web", "flange"] if line in self.page.cells.split else [self.page.part]
        found = []
        for place, (row, part) in enumerate(zip(rows, parts, strict=False)):
            own = list(self._readings(row, part))
            figures = [each for each in self.page.worked_out.get(line, ()) if each.of_flange == bool(place)]
            if any(self._contradicts(each, row, own) for each in figures):
                self._contradicted.append(line)
            found += own
        if not found:
            self._without_readings(line, rows[0], self._text(rows[0], "member"))
        elif self._is_summary(found[0]):
            self._summaries.append(line)
            self.skipped[line] = "a total or a mean"
        else:
            self.readings += found
            has_gap = sum(len(reading.thicknesses) for reading in found) < sum(
                map(len, self._columns.values())
            )
            if has_gap and self._has_figure(rows[0], ("remarks",)):
                self._misplaced.append(line)

    def _without_readings(self, line: int, row: int | None, title: str) -> None:
        frame, strake = titles.frame_in(title), titles.strake_in(title)
        self.skipped[line] = "a title or a note" if row is None or frame else "it has no reading"
        if not frame and self._is_reading(title):
            self._misplaced.append(line)
        elif frame or (row is None and folded(title) not in self.panels):
            self._frame, self._strake, self._title_line = frame or self._frame, strake or self._strake, line
            self._names_above.after_title("" if frame or strake else title)
        elif row is not None and (
            self._has_figure(row, TEXTS.keys() - {"id", "frame"}) or self._is_remarked(row)
        ):
            self._misplaced.append(line)
        elif row is not None:
            self._blank.append(line)

    def _names(self, row: int, *, has_position: bool) -> tuple[str, str, str]:
        """The member, the strake and the label. Forms give the member as a strake's position, or in a row above."""
        member = self._text(row, "member") or self._text(row, "description")
        strake, label = self._text(row, "strake"), self._text(row, "label") or self._text(row, "id")
        if has_position:
            return member, strake, label
        if "member" not in self._texts and not member:
            member, strake = self._names_above.of_strake(strake), ""
        if self._strake and not member:
            return self._strake, strake, label
        return self._names_above.of_member(member, label), strake, label

    def _readings(self, row: int, part: Part | None) -> Iterator[Reading]:
        """One for each side that the row has readings of."""
        y, z = self._size(row, "y_mm", signed=True), self._size(row, "z_mm", signed=True)
        member, strake, label = self._names(row, has_position=y is not None or z is not None)
        plate_position = self._names_above.counted(self._text(row, "plate_position"))
        typed_side = self._word(row, "side", SIDES)
        share = self._share(row)
        for side, columns in self._columns.items():
            thicknesses = tuple(value for name in columns if (value := self._size(row, name)) is not None)
            if not thicknesses:
                continue
            if side and typed_side not in (None, "both", "centre", side):
                raise self.table.error(row, f"the side is {typed_side}, but there is a {side} reading")
            line = int(self.table.lines[row])
            yield Reading(
                line=line,
                thicknesses=thicknesses,
                sheet=self.sheet,
                title_line=self._title_line,
                block=self.page.block,
                is_marked=line in self.page.cells.marked,
                member=member,
                strake=strake,
                stiffener=self._text(row, "stiffener"),
                label=label,
                frame=self._frame,
                plate_position=plate_position,
                is_on_tm1=self.page.is_on_tm1,
                shares_cell=line in self.page.cells.split,
                part=part or self._word(row, "part", PARTS),
                side=side or typed_side,
                y=abs(y) if y and side else y,
                z=z,
                as_built=self._size(row, "as_built_mm"),
                voluntary_addition=max(self._size(row, "voluntary_addition_mm", signed=True) or 0.0, 0.0),
                allowed_loss=self._size(row, "allowed_loss_mm"),
                allowed_share=share,
                renewal_thickness=self._size(row, "renewal_thickness_mm"),
                position_unit="m" if 1000 in map(self.table.factors.get, ("y_mm", "z_mm")) else "mm",
            )

    def _text(self, row: int, name: str) -> str:
        typed = self._texts[name][row] if name in self._texts else ""
        return "" if typed.casefold() in BLANKS else " ".join(typed.splitlines())

    def _size(self, row: int, name: str, *, signed: bool = False) -> float | None:
        value: float = self._sizes[name][row] if name in self._sizes else math.nan
        if not signed and (value <= 0 or value > 1000):
            hint = " Leave the cell blank where nothing was measured." if value == 0 else ""
            raise self.table.error(row, f"{name.removesuffix('_mm')}: {value:g} mm is no thickness.{hint}")
        return None if math.isnan(value) else value

    def _share(self, row: int) -> float | None:
        share = (
            self._size(row, "allowed_share", signed=True)
            if math.isnan(self._shares[row])
            else self._shares[row]
        )
        if share is not None and not _LEAST_SHARE <= share < 1:
            raise self.table.error(row, f"allowed_loss: {100 * share:g} % is no limit of diminution")
        return share

    def _word(self, row: int, column: str, words: Mapping[Word, tuple[str, ...]]) -> Word | None:
        return word_in(self.table, row, column, self._text(row, column), words)

    def _contradicts(self, figure: WorkedOut, row: int, readings: list[Reading]) -> bool:
        """Whether the form's own diminution shows thinner steel than its readings do."""
        base = self._size(row, "as_built_mm" if figure.kind == "loss" else "renewal_thickness_mm")
        if base is None:
            return False
        implied = base - figure.value if figure.kind == "loss" else base + figure.value
        own = [
            each for r in readings if figure.side in (None, r.side) or not r.side for each in r.thicknesses
        ]
        if not own:  # a formula that refers to an empty cell shows no loss, or no steel
            return bool(figure.value) and implied > SAME_THICKNESS
        return implied < min(own) - SAME_THICKNESS

    def _is_reading(self, title: str) -> bool:
        """A name and its thickness in one cell."""
        figure = _ENDS_IN_FIGURE.search(title)
        if figure is None or folded(title) in self.panels:
            return False
        name = folded(title[: figure.start()])
        if figure[2]:
            return name.startswith(tuple(self.panels)) or bool(
                get_close_matches(name, self.panels, cutoff=0.7)
            )
        return name in self.panels and int(figure[1]) >= _THINNEST_WHOLE

    def _is_summary(self, summary: Reading) -> bool:
        """A mean is often rounded, or is of a few rows only, so that the table's reader cannot confirm it."""
        if not is_plain_summary(summary.member) or folded(summary.member) in self.panels:
            return False
        above = [thickness for reading in self.readings[-_SUMMED_ROWS:] for thickness in reading.thicknesses]
        if summary.has_position or not above or self.readings[0].line == self.readings[-1].line:
            return False
        if folded(summary.member).startswith(("mean", "av", "mittel")):
            return min(above) <= min(summary.thicknesses)
        return min(summary.thicknesses) >= min(above) + max(above)

    def _is_remarked(self, row: int) -> bool:
        """With a figure alone, whole or not."""
        return is_number(self._text(row, "remarks"))

    def _has_figure(self, row: int, columns: Iterable[str]) -> bool:
        texts = (self._text(row, name) for name in columns)
        return any(is_pasted_row(text) or (is_number(text) and not text.isdigit()) for text in texts)

    def findings(self) -> Iterator[Finding]:
        blank, summaries, misplaced, contradicted = (
            first_few((row_name(self.sheet, line) for line in lines), 30)
            for lines in (self._blank, self._summaries, self._misplaced, self._contradicted)
        )
        frame = at_frame("", self.page.frame)
        if misplaced:
            text = f"these rows have a figure outside the columns of readings, which is not used: {misplaced}"
            yield blocking("row-skipped", f"{text}. Move the figure to its column, or delete it.")
        if unmeasured := sorted(self.page.cells.marked & self.skipped.keys() - self.table.titles.keys()):
            rows = first_few((row_name(self.sheet, line) for line in unmeasured), 30)
            text = f"these rows are marked for renewal{frame}, and have no reading: {rows}"
            yield blocking(
                "gauging-marked", f"{text}. Fill it in. If the steel has been renewed, delete the mark."
            )
        sheet = self.table.sheet or ""
        if (named := titles.frame_in(sheet)) and self.page.frame not in sheet.casefold():
            text = f"sheet '{sheet}' is named for frame {named}, but its title says {self.page.frame}"
            yield warning("gauging-frame-differs", f"{text}, which is used. Correct the one that is wrong.")
        if contradicted:
            text = (
                f"the form's own diminution shows thinner steel than its reading does{frame}: {contradicted}"
            )
            yield blocking("gauging-diminution-differs", f"{text}. Correct the one that is wrong.")
        if blank:
            text = f"these rows have no reading{frame}: {blank}. Fill in any that were measured."
            yield warning("gauging-blank", text)
        if summaries:
            yield note("row-total", f"skipped as totals or summaries of other rows: {summaries}.")


def word_in(
    table: Table, row: int, column: str, typed: str, words: Mapping[Word, tuple[str, ...]]
) -> Word | None:
    if not typed:
        return None
    spelling = folded(typed.replace("&", "and").replace("/", "and"))
    for word, spellings in words.items():
        if spelling in spellings:
            return word
    raise table.error(row, f"{column}: '{typed[:40]}' is none of {', '.join(words)}")
