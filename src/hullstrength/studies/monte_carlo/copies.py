"""Many copies of one section as a single set of elements, so that a batch of samples is assembled at once."""

from dataclasses import dataclass, replace

import numpy as np

from hullstrength.arrays import Indices
from hullstrength.elements.divided import Elements
from hullstrength.elements.division import Division, Strips
from hullstrength.section.members import Longitudinals, Plates


@dataclass(frozen=True, eq=False)
class Copies:
    """Every strip has a row of `plates` to itself, so that each element can have its own steel."""

    division: Division
    plates: Plates
    stiffeners: Longitudinals
    # For each row of the plates and of the stiffeners: its copy, and its element in the original.
    plate_owner: tuple[Indices, Indices]
    stiffener_owner: tuple[Indices, Indices]


def copied(elements: Elements, rows: Indices, count: int) -> Copies:
    """`count` copies of the elements `rows`, which ascend, one copy after another."""
    division, layout = elements.division, elements.layout
    copy, original = np.repeat(np.arange(count), len(rows)), np.tile(rows, count)

    def strips(own: Strips) -> Strips:
        kept = np.flatnonzero(np.isin(own.element, rows))
        tiled = own.take(np.tile(kept, count))
        return replace(tiled, element=_offset(np.searchsorted(rows, own.element[kept]), len(rows), count))

    steel, field = strips(division.steel), strips(division.field)
    element = np.concatenate([steel.element, field.element])
    stiffener = division.stiffener[original]
    stiffened = stiffener >= 0
    columns = {
        name: getattr(division, name)[original]
        for name in ("kind", "free_edges", "field_width", "span", "panel", "position")
    }
    return Copies(
        Division(
            **columns,
            stiffener=np.where(stiffened, np.cumsum(stiffened) - 1, -1),
            steel=replace(steel, plate=np.arange(len(steel))),
            field=replace(field, plate=len(steel) + np.arange(len(field))),
        ),
        layout.plates.take(np.concatenate([steel.plate, field.plate])),
        layout.stiffeners.take(stiffener[stiffened]),
        (copy[element], original[element]),
        (copy[stiffened], original[stiffened]),
    )


def _offset(indices: Indices, stride: int, count: int) -> Indices:
    return np.asarray(indices + stride * np.arange(count)[:, None]).ravel()
