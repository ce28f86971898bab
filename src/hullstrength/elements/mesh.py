"""Cutting elements into fibres, so that a deep element feels the strain change across it."""

from dataclasses import dataclass

import numpy as np

from hullstrength.arrays import Array, Indices
from hullstrength.section.members import Points
from hullstrength.section.properties import Rectangles, second_moments

# A fibre's height and breadth, at most, over the section's radii of gyration. Lumping it at its
# centroid then loses at most a quarter of the square of these from the inertias: 0.25 % and 0.39 %.
_HEIGHT, _BREADTH = 1 / 10, 1 / 8
_MOST_ALONG, _MOST_ACROSS = 400, 10


@dataclass(frozen=True, eq=False)
class Mesh:
    """Cells are parts of the steel's rectangles. One or more of them make a fibre."""

    element: Indices  # of each fibre; sorted
    fibre: Indices  # of each cell
    rectangle: Indices
    share: Array  # of the rectangle's area
    along: Array  # the cell's centre, from -1 to 1 over the rectangle
    across: Array

    def cells(self, steel: Rectangles) -> tuple[Points, Array]:
        """Each cell's centre and area."""
        along, across = steel.half_sides
        rows = self.rectangle
        centre = steel.centre[rows] + self.along * along[rows] + self.across * across[rows]
        return np.asarray(centre, dtype=complex), self.share * steel.area[rows]

    def fibres(self, steel: Rectangles) -> tuple[Array, Array, Array]:
        """Each fibre's y, z and area."""
        centre, area = self.cells(steel)
        total = np.bincount(self.fibre, area).astype(float)
        y, z = (np.bincount(self.fibre, area * part) / total for part in (centre.real, centre.imag))
        return y, z, total


def mesh_steel(steel: Rectangles, element: Indices, part: Indices) -> Mesh:
    """Each element's plating is cut evenly along its whole width, so seams leave no trace."""
    _, zz, yy, _ = second_moments(steel, steel.area)
    height, breadth = (share * np.sqrt(i / steel.area.sum()) for share, i in ((_HEIGHT, zz), (_BREADTH, yy)))

    # A member is an element's plating, web or flange. Its rectangles follow one another.
    first = np.flatnonzero(np.diff(element * 3 + part, prepend=-1))
    member = np.repeat(np.arange(len(first)), np.diff(first, append=len(element)))
    along, across = steel.half_sides
    rise, run = (np.add.reduceat(2 * np.abs(side), first) for side in (along.imag, along.real))
    columns = _count(np.maximum(rise / height, run / breadth), _MOST_ALONG)[member]
    depth = 2 * np.maximum(np.abs(across.imag) / height, np.abs(across.real) / breadth)
    layers = _count(np.maximum.reduceat(depth, first), _MOST_ACROSS)[member]

    # Each rectangle's ends along its member, counted in fibres.
    reached = np.cumsum(steel.length)
    per_fibre = np.add.reduceat(steel.length, first)[member] / columns
    high = (reached - (reached - steel.length)[first][member]) / per_fibre
    low = high - steel.length / per_fibre
    first_column = np.clip(np.floor(low + 1e-6), 0, columns - 1).astype(np.intp)
    spanned = np.maximum(np.minimum(np.ceil(high - 1e-6), columns).astype(np.intp) - first_column, 1)

    cells = spanned * layers
    rows = np.repeat(np.arange(len(element)), cells)
    step, layer = np.divmod(np.arange(len(rows)) - np.repeat(np.cumsum(cells) - cells, cells), layers[rows])
    column = first_column[rows] + step
    extent = (high - low)[rows]
    near = np.where(step == 0, 0.0, (column - low[rows]) / extent)
    far = np.where(step == spanned[rows] - 1, 1.0, (column + 1 - low[rows]) / extent)

    slot = (part[rows] * _MOST_ALONG + column) * _MOST_ACROSS + layer
    slots = 3 * _MOST_ALONG * _MOST_ACROSS
    compact = _fits_one_fibre(steel, element, height, breadth)[element[rows]]
    keys, fibre = np.unique(element[rows] * slots + np.where(compact, 0, slot), return_inverse=True)
    return Mesh(
        element=keys // slots,
        fibre=fibre,
        rectangle=rows,
        share=(far - near) / layers[rows],
        along=near + far - 1,
        across=(2 * layer + 1) / layers[rows] - 1,
    )


def _count(ratio: Array, most: int) -> Indices:
    # The margin keeps round-off from deciding a ratio that is a whole number.
    return np.clip(np.ceil(ratio - 1e-6), 1, most).astype(np.intp)


def _fits_one_fibre(steel: Rectangles, element: Indices, height: float, breadth: float) -> Indices:
    corners = steel.corners
    fits = np.ones(element.max() + 1, dtype=np.intp)
    for coordinate, limit in ((corners.imag, height), (corners.real, breadth)):
        top, bottom = np.full(len(fits), -np.inf), np.full(len(fits), np.inf)
        np.maximum.at(top, element, coordinate.max(axis=1))
        np.minimum.at(bottom, element, coordinate.min(axis=1))
        fits &= top - bottom <= limit
    return fits
