"""The methods by name, and what each takes into account. Importing this module loads no numerical library."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Literal, NamedTuple

from hullstrength.errors import InputError, suggestion

if TYPE_CHECKING:
    from hullstrength.curves.table import Curves
    from hullstrength.elements.scantlings import Scantlings


class Method(NamedTuple):
    """`ranges.py` turns what a method leaves out into limits on where it is valid."""

    has_curve: bool = True  # else it gives only a panel's strength
    buckles: bool = True
    residual_stress: bool = False  # the user's own, rather than one built in
    pressure: bool = False
    tripping: bool = True
    web_buckling: bool = False
    gordo_plates: Literal["all", "wide", "none"] = "none"  # those that follow Gordo's fitted formulas


SHELL = "shell"
REGISTRY = {
    "gordo": Method(residual_stress=True, gordo_plates="all"),
    "gordo-1993": Method(residual_stress=True, gordo_plates="wide"),
    "iacs": Method(web_buckling=True),
    "elastic-plastic": Method(buckles=False),
    SHELL: Method(residual_stress=True, pressure=True, web_buckling=True),
    "faulkner": Method(has_curve=False, residual_stress=True, tripping=False),
    "carlsen": Method(has_curve=False, pressure=True, tripping=False),
    "abs": Method(has_curve=False, pressure=True),
    "paik-thayamballi": Method(has_curve=False, tripping=False),
}
HULL_METHODS = tuple(name for name, method in REGISTRY.items() if method.has_curve)
DESIGN_FORMULAS = tuple(name for name in REGISTRY if name not in HULL_METHODS)
# The curves of shells take minutes, so `all` leaves them out.
METHODS = tuple(name for name in HULL_METHODS if name != SHELL)
PANEL_METHODS = METHODS + DESIGN_FORMULAS
WITH_RESIDUAL_STRESS = tuple(name for name in HULL_METHODS if REGISTRY[name].residual_stress)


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
