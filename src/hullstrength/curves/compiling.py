"""One source for each formula: numpy runs it on columns, and numba on one row at a time.

Numba is imported only when a kernel is first asked for.
"""

import hashlib
import logging
from collections.abc import Callable
from dataclasses import fields
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from hullstrength.arrays import Array
from hullstrength.curves.fast_power import series_power
from hullstrength.elements.scantlings import Kind, Scantlings
from hullstrength.section.profiles import Shape

# A number within a kernel, and a column of numbers under numpy.
Real = Any
Function = TypeVar("Function", bound=Callable[..., Any])

# No check on division, and no reference counts, so that the loops over points compile to vector code.
_OPTIONS: Any = {
    "error_model": "numpy",
    "fastmath": {"arcp", "contract"},
    "_nrt": False,
    "no_cfunc_wrapper": True,
}
_unregistered: list[tuple[Callable[..., Any], bool]] = []


def compilable(function: Function) -> Function:
    """Let a kernel call this function. For Python it stays as it is."""
    _unregistered.append((function, True))
    return function


def subroutine(function: Function) -> Function:
    """As `compilable`, but not copied into each caller, which would only lengthen the compilation."""
    _unregistered.append((function, False))
    return function


def choose(condition: Any, if_true: Real, if_false: Real) -> Array:
    """`np.where` for formulas: within a kernel it gives a number, where numba's own gives an array."""
    return np.asarray(np.where(condition, if_true, if_false))


def power(base: Array, exponent: float) -> Array:
    """`**` for formulas: within a kernel it is `series_power`."""
    return base**exponent


def kernel(function: Callable[..., None], name: str) -> Callable[..., None]:
    """`function` as machine code, compiled at its first call and kept on disk if any place is writable."""
    import numba
    from numba.core import event
    from numba.extending import register_jitable

    _register_stand_ins()
    while _unregistered:
        part, inline = _unregistered.pop()
        register_jitable(forceinline=inline, **_OPTIONS)(part)
    # Numba's cache watches only the kernel's own file, so the name stands for all that it is built from.
    function.__qualname__ = f"{name}_{_source_digest()}"
    compiled: Callable[..., None]
    try:
        compiled = numba.njit(cache=True, nogil=True, **_OPTIONS)(function)
    except RuntimeError:  # nowhere to keep it
        compiled = numba.njit(nogil=True, **_OPTIONS)(function)

    class Announcement(event.Listener):
        def on_start(self, started: Any) -> None:
            if started.data["dispatcher"] is compiled:
                logging.getLogger("hullstrength").warning("Compiling the %s curves for first use...", name)

        def on_end(self, ended: Any) -> None:
            pass

    event.register("numba:compile", Announcement())  # type: ignore[no-untyped-call]
    return compiled


@cache
def _register_stand_ins() -> None:
    from numba.extending import overload

    overload(choose, strict=False, jit_options=_OPTIONS)(lambda *_: lambda test, a, b: a if test else b)
    overload(power, strict=False, jit_options=_OPTIONS | {"forceinline": True})(lambda *_: series_power)


@cache
def _source_digest() -> str:
    sources = b"".join(path.read_bytes() for path in sorted(Path(__file__).resolve().parent.glob("*.py")))
    constants = repr([*Kind, *Shape, *(field.name for field in fields(Scantlings))])
    return hashlib.sha256(sources + constants.encode()).hexdigest()[:12]
