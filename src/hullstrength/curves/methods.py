"""The curve methods by name. Importing this module loads no numerical library."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from hullstrength.errors import InputError, suggestion
from hullstrength.findings import Finding

if TYPE_CHECKING:
    from hullstrength.curves.table import Curves
    from hullstrength.elements.scantlings import Scantlings

METHODS = ("gordo", "gordo-1993", "iacs", "elastic-plastic")
# Its curves take minutes, so `all` leaves it out.
SHELL = "shell"
HULL_METHODS = (*METHODS, SHELL)
WITH_RESIDUAL_STRESS = ("gordo", "gordo-1993", SHELL)
# These give a panel's strength but no curve.
DESIGN_FORMULAS = ("faulkner", "carlsen", "abs", "paik-thayamballi")
PANEL_METHODS = METHODS + DESIGN_FORMULAS


def check_method(method: str, known: Sequence[str] = METHODS) -> None:
    if method in known:
        return
    if method in DESIGN_FORMULAS:
        raise InputError(f"'{method}' gives a panel's strength but no curve. Use {', '.join(known)}.")
    raise InputError(f"unknown method '{method}'. {suggestion(str(method), known)}")


def tabulate(
    scantlings: Scantlings, method: str, *, corrections: bool = True, names: Sequence[str] | None = None
) -> Curves:
    """The load-shortening curve of each row. `corrections` switches eq. 85 and 86 of Gordo (2002).

    `names`, one per row, serve the message that refuses an impossible row.
    """
    from hullstrength.curves.assembly import assemble

    check_method(method)
    return assemble(scantlings, method, corrections, names)


def range_findings(scantlings: Scantlings, method: str, names: Sequence[str]) -> tuple[Finding, ...]:
    """One message for each way in which rows lie outside what the method covers."""
    from hullstrength.curves.ranges import out_of_range

    check_method(method, PANEL_METHODS)
    return out_of_range(scantlings, method, names)
