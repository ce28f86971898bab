"""The rows of a workbook.

Read from the XML itself: openpyxl needs two slow passes to tell an empty cell from a formula that was
never calculated, and sets no bounds on what it unpacks.
"""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from pathlib import Path

from hullstrength.errors import InputError
from hullstrength.io.sheets.cells import DATE, Cell, Concealed, Row, Share, Unreadable
from hullstrength.io.sheets.merges import MAX_COLUMNS, Merges, column_index
from hullstrength.io.xml_stream import (
    MAX_DEPTH,
    feed,
    local_name,
    member_blocks,
    new_parser,
    too_deep,
    unpacking,
)  # fmt: skip

MAX_SHEET_BYTES = 2_000_000_000
MAX_TEXT_BYTES = 200_000_000
_MAX_PART_BYTES = 20_000_000
_MAX_CELL_CHARACTERS = 250_000
_DATE_FORMATS = {str(number) for number in (*range(14, 23), *range(27, 37), 45, 46, 47, *range(50, 59))}
_UNCALCULATED = Unreadable("its formula has no stored result: open the workbook, recalculate and save it")
_TRUE = ("1", "true")


class Workbook:
    def __init__(self, data: bytes, path: Path) -> None:
        self.path = path
        with unpacking(path):
            self._archive = zipfile.ZipFile(io.BytesIO(data))
        self._names = set(self._archive.namelist())
        if "xl/workbook.xml" not in self._names:
            raise InputError("this is not an XLSX workbook: save the table as XLSX or CSV", path)
        links = [link for _, link in self._tags("xl/_rels/workbook.xml.rels", "Relationship")]
        parts = {link.get("Id"): _part_name(link.get("Target", "")) for link in links}
        by_kind = {link.get("Type", "").rpartition("/")[2]: parts[link.get("Id")] for link in links}
        book = self._tags("xl/workbook.xml", "sheet", "calcPr")
        sheets = [
            sheet for tag, sheet in book if tag == "sheet" and parts.get(sheet.get("id")) in self._names
        ]
        self.sheets = {sheet.get("name", ""): parts[sheet["id"]] for sheet in sheets}
        self.hidden = {
            sheet.get("name", "") for sheet in sheets if sheet.get("state", "visible") != "visible"
        }
        # Programs that cannot calculate store zero for each formula, and ask for this.
        self.stale = any(tag.get("fullCalcOnLoad") in _TRUE for _, tag in book)
        self.date_styles, self.struck_styles, self.per_cent_styles = self._styles(by_kind.get("styles", ""))
        self.texts: list[str] = []
        for _ in self._read(by_kind.get("sharedStrings", ""), MAX_TEXT_BYTES, Concealed()):
            pass

    def rows(self, sheet: str, concealed: Concealed) -> Iterator[Row]:
        """`concealed` is filled in as the rows are read."""
        part = self.sheets[sheet]
        merges = Merges(member_blocks(self._archive, part, MAX_SHEET_BYTES, self.path), self.path)
        concealed.by_filter, concealed.sheet = merges.is_filtered, sheet in self.hidden
        for line, filled in self._read(part, MAX_SHEET_BYTES, concealed):
            merges.fill(line, filled)
            yield line, [filled.get(index, "") for index in range(max(filled, default=-1) + 1)]

    def _read(self, part: str, max_bytes: int, concealed: Concealed) -> Iterator[tuple[int, dict[int, Cell]]]:
        if part in self._names:
            parser, cells = new_parser(self.path), _Cells(self, concealed)
            parser.StartElementHandler, parser.EndElementHandler = cells.start, cells.end
            parser.CharacterDataHandler = cells.characters
            for _ in feed(parser, member_blocks(self._archive, part, max_bytes, self.path), self.path):
                rows, cells.rows = cells.rows, []
                yield from rows

    def _tags(self, part: str, *wanted: str) -> list[tuple[str, dict[str, str]]]:
        found = []

        def start(tag: str, attributes: dict[str, str]) -> None:
            if local_name(tag) in wanted:
                found.append((local_name(tag), {local_name(key): text for key, text in attributes.items()}))

        if part in self._names:
            parser = new_parser(self.path)
            parser.StartElementHandler = start
            list(feed(parser, member_blocks(self._archive, part, _MAX_PART_BYTES, self.path), self.path))
        return found

    def _styles(self, part: str) -> tuple[set[str], set[str], dict[str, float]]:
        """Those that show a date, that strike their text through, and that show per cent, with what 100 % is."""
        wholes = {"9": 1.0, "10": 1.0}
        dates, struck, font, styles = set(_DATE_FORMATS), set(), -1, list[dict[str, str]]()
        for tag, attributes in self._tags(part, "numFmt", "cellXfs", "xf", "font", "strike"):
            if tag == "cellXfs":  # the named styles come before these, and no cell refers to them
                styles = []
            elif tag == "xf":
                styles.append(attributes)
            elif tag == "font":
                font += 1
            elif tag == "strike":
                struck |= {str(font)} if attributes.get("val", "1") in _TRUE else set()
            elif _shows_date(attributes.get("formatCode", "")):
                dates.add(attributes.get("numFmtId", ""))
            elif "%" in (code := attributes.get("formatCode", "")):
                # A sign in quotes is only shown, and does not scale the number.
                wholes[attributes.get("numFmtId", "")] = 1.0 if "%" in _without_literals(code) else 100.0
        return (
            {str(index) for index, style in enumerate(styles) if style.get("numFmtId") in dates},
            {str(index) for index, style in enumerate(styles) if style.get("fontId") in struck},
            {
                str(n): whole
                for n, style in enumerate(styles)
                if (whole := wholes.get(style.get("numFmtId", "")))
            },
        )


def _without_literals(code: str) -> str:
    return re.sub(r'"[^"]*"|\[[^\]]*\]|[\\_*].|standard', "", code[:255].lower())


def _shows_date(code: str) -> bool:
    return bool(re.search("[dyhs]|mmm", _without_literals(code)))


def _part_name(target: str) -> str:
    return posixpath.normpath(posixpath.join("xl", target)).lstrip("/")


class _Cells:
    """Handlers for a sheet, and for the list of texts that sheets share."""

    def __init__(self, book: Workbook, concealed: Concealed) -> None:
        self.book, self.concealed = book, concealed
        self.struck = 0
        self.rows: list[tuple[int, dict[int, Cell]]] = []
        self.filled: dict[int, Cell] = {}
        self.attributes: dict[str, str] = {}
        self.line = self.depth = self.row_characters = 0
        self.column = -1
        self.text = ""
        self.in_value = self.in_phonetics = self.has_formula = self.is_hidden = False

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        self.depth += 1
        if self.depth > MAX_DEPTH:
            raise too_deep(self.book.path)
        if ":" in tag:
            tag = local_name(tag)
        if tag == "c":
            self.attributes, self.text, self.has_formula = attributes, "", False
        elif tag == "v" or tag == "t":
            self.in_value = not self.in_phonetics
        elif tag == "row":
            self._start_row(attributes)
        elif tag == "f":
            self.has_formula = True
        elif tag == "si":
            self.text, self.row_characters = "", 0
        elif tag == "rPh":
            self.in_phonetics = True
        elif tag == "col" and _is_hidden(attributes, "width"):
            self.concealed.columns.append(range(int(attributes["min"]) - 1, int(attributes["max"])))

    def _start_row(self, attributes: dict[str, str]) -> None:
        self.line = int(attributes.get("r", self.line + 1))
        self.filled, self.column, self.row_characters, self.struck = {}, -1, 0, 0
        self.is_hidden = _is_hidden(attributes, "ht")

    def characters(self, text: str) -> None:
        if self.in_value:
            self.text += text
            self.row_characters += len(text)
            if self.row_characters > _MAX_CELL_CHARACTERS:
                cause = f"a row is longer than {_MAX_CELL_CHARACTERS:,} characters"
                raise InputError(cause, self.book.path, self.line)

    def end(self, tag: str) -> None:
        self.depth -= 1
        self.in_value = False
        if ":" in tag:
            tag = local_name(tag)
        if tag == "c":
            place = self.attributes.get("r")
            self.column = column_index(place.rstrip("0123456789")) if place else self.column + 1
            if not 0 <= self.column < MAX_COLUMNS:
                raise ValueError(f"there is no cell {place}")
            if self.text or self.has_formula:
                self.filled[self.column] = self._value()
                self.struck += self.attributes.get("s") in self.book.struck_styles
        elif tag == "row" and self.filled:
            if self.is_hidden:
                self.concealed.hidden.add(self.line)
            if 2 * self.struck > len(self.filled):
                self.concealed.struck.add(self.line)
            self.rows.append((self.line, self.filled))
        elif tag == "si":
            self.book.texts.append(_unescaped(self.text))
        elif tag == "rPh":
            self.in_phonetics = False

    def _value(self) -> Cell:
        kind, text = self.attributes.get("t", "n"), self.text
        if self.has_formula and ((not text and kind != "str") or (text == "0" and self.book.stale)):
            return _UNCALCULATED
        if kind == "n":
            style = self.attributes.get("s", "")
            if style in self.book.per_cent_styles:
                return Share(float(text) / self.book.per_cent_styles[style])
            return DATE if style in self.book.date_styles else float(text)
        if kind == "s":
            return self.book.texts[int(text)]
        if kind == "b":
            return "true" if text == "1" else "false"
        if kind == "e":
            return Unreadable(f"the cell holds the error {text[:20]}")
        return DATE if kind == "d" else _unescaped(text)


def _is_hidden(attributes: dict[str, str], size: str) -> bool:
    return attributes.get("hidden") in _TRUE or attributes.get(size) in ("0", "0.0")


def _unescaped(text: str) -> str:
    return re.sub("_x([0-9A-Fa-f]{4})_", lambda match: chr(int(match[1], 16)), text) if "_x" in text else text
