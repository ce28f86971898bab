"""Tables for the terminal. Nothing that is printed here is read as markup."""

import sys
from collections.abc import Mapping, Sequence
from typing import Any

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from hullstrength.report.text import printable, readable

_MOST_ROWS = 2000


def print_text(text: str) -> None:
    print(printable(text))


def print_table(title: str, rows: Sequence[Mapping[str, Any]]) -> None:
    """Print rows under their keys. Columns of numbers are set to the right."""
    hidden, rows = max(len(rows) - _MOST_ROWS, 0), rows[:_MOST_ROWS]
    table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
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
