"""Reading a measured moment-curvature table."""

from pathlib import Path

from hullstrength.arrays import Array
from hullstrength.errors import InputError
from hullstrength.findings import Finding
from hullstrength.io.sheets.reader import Column, read_table


def read_measured(path: Path) -> tuple[Array, Array, tuple[Finding, ...]]:
    """Curvature in 1/m, moment in kNm, and the table's findings."""
    table = read_table(path, [Column("curvature_per_m"), Column("moment_kNm")])
    table.refuse_problems()
    if len(table) < 2:
        raise InputError("a measured curve needs at least two rows", path)
    return table.numbers("curvature_per_m"), table.numbers("moment_kNm"), table.findings
