"""A result in the terminal, in 100 columns. Nothing that is printed here is read as markup."""

import sys
import textwrap
import unicodedata
from collections.abc import Iterator, Sequence
from itertools import zip_longest
from typing import Any

from hullstrength.report.presenter import Presenter
from hullstrength.report.tables import ShownColumn, Table
from hullstrength.report.text import counted, printable

WIDTH = 100
_MOST_ROWS = 2000
_GAP = "  "
_LONGEST_WORD = 24  # a longer one may be broken to fit its column


def print_result(result: Presenter, verbose: bool) -> None:
    if answer := result.answer():
        print_text("\n".join(answer))
    for table in result.tables():
        if table.columns and (verbose or not table.is_working) and len(table):
            print()
            _print_table(table, verbose)
    if remarks := [*result.remarks(), *(result.working_remarks() if verbose else ())]:
        print_text("\n".join(["", *remarks]))


def wrapped(text: str) -> str:
    """Each line folded, with what carries on indented."""
    lines = printable(text).split("\n")
    indents = (" " * min(len(line) - len(line.lstrip(" ")) + 2, WIDTH // 4) for line in lines)
    return "\n".join(
        "\n".join(_folded(line, WIDTH, indent)) for line, indent in zip(lines, indents, strict=True)
    )


def print_text(text: str) -> None:
    print(wrapped(text))


def _width(text: str) -> int:
    """Chinese, Japanese and Korean characters take two columns."""
    return len(text) + (0 if text.isascii() else sum(unicodedata.east_asian_width(c) in "WF" for c in text))


def _folded(text: str, width: int, indent: str = "") -> list[str]:
    lines = [text]
    if text.isprintable() and _width(text) <= width:
        return lines
    for characters in range(width, 0, -1):
        lines = textwrap.wrap(text, characters, subsequent_indent=indent, break_on_hyphens=False)
        if all(_width(line) <= width for line in lines):
            break
    return lines


def _print_table(table: Table, verbose: bool) -> None:
    is_cut = not verbose and table.first_rows is not None
    shown = table.shown(table.first_rows if is_cut else _MOST_ROWS)
    if table.title:
        _print_styled(wrapped(table.title), "bold")
    for number, columns in enumerate(_blocks(shown.columns)):
        widths = _widths(columns)
        if number:
            print()
        _print_styled(_row([column.label for column in columns], columns, widths), "bold")
        print("-" * _span(widths))
        for *cells, fails in zip(*(column.cells for column in columns), shown.fails, strict=True):
            _print_styled(_row(cells, columns, widths), "bold red" if fails else "")
    if shown.hidden:
        where = "--verbose" if is_cut else "--json"
        print(f"... and {counted(shown.hidden, 'more row')}, which {where} and --out give")


def _span(widths: Sequence[int]) -> int:
    return sum(widths) + len(_GAP) * (len(widths) - 1)


def _least_width(column: ShownColumn) -> int:
    """A figure is never folded, and a word seldom."""
    words = [word for text in (column.label, *column.cells) for word in text.split()]
    return max(min(max(map(_width, words), default=1), _LONGEST_WORD), _widest_figure(column))


def _widest_figure(column: ShownColumn) -> int:
    return min(max(map(_width, column.cells), default=0), _LONGEST_WORD) if column.is_number else 0


def _blocks(columns: Sequence[ShownColumn]) -> Iterator[list[ShownColumn]]:
    """Columns that cannot fit go on below, beside the first one again."""
    least, block = [_least_width(column) for column in columns], [0]
    for number in range(1, len(columns)):
        if _span([least[n] for n in (*block, number)]) > WIDTH:
            yield [columns[n] for n in block]
            block = [0]
        block.append(number)
    if columns:
        yield [columns[n] for n in block]


def _widths(columns: Sequence[ShownColumn]) -> list[int]:
    """Headings are folded first, and then the widest texts."""
    least = [_least_width(column) for column in columns]
    of_cells = [max([low, *map(_width, column.cells)]) for column, low in zip(columns, least, strict=True)]
    widths = [min(max(own, _width(c.label)), WIDTH) for c, own in zip(columns, of_cells, strict=True)]
    for floors in (of_cells, least):
        while _span(widths) > WIDTH and (roomy := [n for n, low in enumerate(floors) if widths[n] > low]):
            widths[max(roomy, key=lambda n: widths[n] - floors[n])] -= 1
    headings = (_folded(printable(c.label), width) for c, width in zip(columns, widths, strict=True))
    used = (max([own, *map(_width, lines)]) for own, lines in zip(of_cells, headings, strict=True))
    return list(map(min, widths, used))


def _row(cells: Sequence[Any], columns: Sequence[ShownColumn], widths: Sequence[int]) -> str:
    def padded(text: str, column: ShownColumn, width: int) -> str:
        spaces = " " * (width - _width(text))
        return spaces + text if column.is_number else text + spaces

    folded = [
        _folded(printable(cell), width, _GAP if width >= _LONGEST_WORD + len(_GAP) else "")
        for cell, width in zip(cells, widths, strict=True)
    ]
    return "\n".join(
        _GAP.join(map(padded, line, columns, widths)).rstrip() for line in zip_longest(*folded, fillvalue="")
    )


def _print_styled(text: str, style: str) -> None:
    if style and sys.stdout.isatty():
        from rich.console import Console
        from rich.text import Text

        Console(highlight=False).print(Text(text, style=style), soft_wrap=True)
    else:
        print(text)
