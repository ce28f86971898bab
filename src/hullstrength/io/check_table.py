"""Reading the table of `panel-check`."""

from pathlib import Path

from hullstrength.errors import InputError
from hullstrength.io.tables import Column, Table, read_table
from hullstrength.rules.dnv_c201.rows import FLAGS, NUMBERS, REQUIRED, TEXTS, RowReader

_ALIASES = {
    "sigma_x1_MPa": ("sigma_x_MPa",),
    "sigma_y1_MPa": ("sigma_y_MPa",),
    "yield_MPa": ("plate_yield_MPa",),
}
_COLUMNS = (
    Column("id", "text", required=False, aliases=("name",)),
    *(Column(name, required=name in REQUIRED, aliases=_ALIASES.get(name, ())) for name in NUMBERS),
    *(Column(name, "flag", required=False) for name in FLAGS),
    *(Column(name, "text", required=False) for name in TEXTS),
)


def read_check_table(path: Path, sheet: str | None = None) -> tuple[Table, RowReader]:
    table = read_table(path, _COLUMNS, sheet)
    if not len(table):
        raise InputError("the table has no rows", path)
    numbers = {name: table.numbers(name) for name in (*NUMBERS, *FLAGS) if table.has(name)}
    reader = RowReader(len(table), numbers, {name: table.texts(name) for name in TEXTS if table.has(name)})
    reader.problems.update(table.problems)
    return table, reader
