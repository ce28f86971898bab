"""A result in the terminal, in 100 columns. Nothing that is printed here is read as markup."""

import sys
import textwrap
from collections.abc import Mapping, Sequence
from typing import Any

from rich import box
from rich.console import Console, JustifyMethod
from rich.table import Table as Grid
from rich.text import Text

from hullstrength.report.presenter import Presenter
from hullstrength.report.tables import Table
from hullstrength.report.text import printable, readable

WIDTH = 100
_MOST_ROWS = 2000


def print_result(result: Presenter, verbose: bool) -> None:
    print_text("\n".join(result.answer()))
    for table in result.tables():
        if table.columns and (verbose or not table.is_working) and len(table):
            print()
            _print_table(table, verbose)
    if remarks := result.remarks():
        print_text("\n".join(["", *remarks]))


def wrapped(text: str) -> str:
    """Each line folded, with what carries on indented."""
    lines = printable(text).split("\n")
    indents = (" " * (len(line) - len(line.lstrip(" ")) + 2) for line in lines)
    return "\n".join(
        textwrap.fill(line, WIDTH, subsequent_indent=indent, break_on_hyphens=False)
        for line, indent in zip(lines, indents, strict=True)
    )


def print_text(text: str) -> None:
    print(wrapped(text))


def _print_table(table: Table, verbose: bool) -> None:
    is_cut = not verbose and table.first_rows is not None
    shown = table.shown(table.first_rows if is_cut else _MOST_ROWS)
    grid = Grid(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0))
    for column in shown.columns:
        # A figure is never folded.
        least = max(map(len, column.cells), default=0) if column.is_number else None
        justify: JustifyMethod = "right" if column.is_number else "left"
        grid.add_column(Text(printable(column.label)), justify=justify, overflow="fold", min_width=least)
    for cells, fails in zip(shown.rows, shown.fails, strict=True):
        grid.add_row(*map(Text, cells), style="bold red" if fails else None)
    console = Console(highlight=False, width=WIDTH)
    if table.title:
        console.print(Text(wrapped(table.title), style="bold"))
    console.print(grid)
    if shown.hidden:
        print(
            f"... and {shown.hidden:,} more rows, which {'--verbose' if is_cut else '--json'} and --out give"
        )


# TRANSITION: delete once every result has a presenter.
def print_table(title: str, rows: Sequence[Mapping[str, Any]]) -> None:
    """Print rows under their keys. Columns of numbers are set to the right."""
    hidden, rows = max(len(rows) - _MOST_ROWS, 0), rows[:_MOST_ROWS]
    table = Grid(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    headings = list(dict.fromkeys(key for row in rows for key in row))
    for heading in headings:
        numeric = any(isinstance(row.get(heading), int | float) for row in rows)
        table.add_column(Text(printable(heading)), justify="right" if numeric else "left", overflow="fold")
    for row in rows:
        table.add_row(*(Text(readable(row.get(heading))) for heading in headings))
    # A file or pipe has no width to wrap at.
    console = Console(highlight=False, width=None if sys.stdout.isatty() else 10_000)
    if title:
        console.print(Text(printable(title), style="bold"))
    console.print(table)
    if hidden:
        console.print(f"... and {hidden:,} more rows, which --json and --out give")
    console.print()
