"""Where the beams and supports lie, and whether they can carry a load."""

from dataclasses import dataclass

import numpy as np

from hullstrength.arrays import Array, Indices
from hullstrength.errors import InputError


@dataclass(frozen=True, eq=False)
class Grid:
    """Lines of constant x and y, the four edges included. A strip lies between two lines of y."""

    x: Array  # every inner line is a floor
    y: Array  # every inner line is a girder or a longitudinal bulkhead
    girder_lines: Indices
    ends: tuple[str, str]  # aft, fore
    sides: tuple[str, str]  # starboard, port

    @property
    def floor_lines(self) -> Indices:
        return np.arange(1, len(self.x) - 1)

    @property
    def bulkhead_lines(self) -> Indices:
        return np.setdiff1d(np.arange(1, len(self.y) - 1), self.girder_lines)

    @property
    def bay_lines(self) -> Indices:
        """The sides and the longitudinal bulkheads."""
        return np.array([0, *self.bulkhead_lines, len(self.y) - 1])


def refuse_mechanism(grid: Grid) -> None:
    """Look for a motion in which every beam stays straight. Torsion is not trusted to prevent one."""
    girders, floors = len(grid.girder_lines), len(grid.floor_lines)
    if girders + floors == 0:
        raise InputError("there is neither a girder nor a floor, so there is no grillage", key=("floors",))
    # Each beam has two rigid motions, a + b s. Every support and crossing adds the square of its misfit.
    along_x, along_y = (
        np.stack([np.ones(len(s)), (s - s[0]) / np.ptp(s) - 0.5], axis=1) for s in (grid.x, grid.y)
    )
    on_girder, on_floor = along_x[grid.floor_lines], along_y[grid.girder_lines]
    girder_held = np.vstack([on_girder, *_held(along_x, grid.ends)])
    floor_held = np.vstack([on_floor, along_y[grid.bulkhead_lines], *_held(along_y, grid.sides)])
    crossings = -np.einsum("fa,gb->gafb", on_girder, on_floor).reshape(2 * girders, 2 * floors)
    misfit = np.block(
        [
            [np.kron(np.eye(girders), girder_held.T @ girder_held), crossings],
            [crossings.T, np.kron(np.eye(floors), floor_held.T @ floor_held)],
        ]
    )
    values = np.linalg.eigvalsh(misfit)
    if values[0] <= 1e-12 * values[-1]:
        raise InputError(
            f"the grillage is a mechanism: with its ends {' and '.join(grid.ends)} and its sides "
            f"{' and '.join(grid.sides)}, its {girders} girder(s) and {floors} floor(s) can move without "
            "bending. Support or clamp a free edge, or add a beam that reaches the supports",
            key=("ends" if "free" in grid.ends else "sides",),
        )
    if "free" in grid.ends and "free" in grid.sides:
        cause = (
            "a free end meets a free side, and nothing holds the plating in that corner: support one of them"
        )
        raise InputError(cause, key=("ends",))


def _held(motions: Array, supports: tuple[str, str]) -> list[Array]:
    rows = [motions[end] for end, support in zip((0, -1), supports, strict=True) if support != "free"]
    return [*rows, np.array([0.0, 1.0])] if "clamped" in supports else rows


def pressure_shares(grid: Grid, pressure: Array) -> tuple[Array, Array]:
    """The force on each segment of the lines of y, and of x, for a pressure on each strip.

    Lines at 45 degrees from its corners divide each field. One with a free edge spans along that edge.
    """
    length, width = np.diff(grid.x)[:, None], np.diff(grid.y)[None, :]
    short = np.minimum(length, width)
    lengthwise = short * (2 * length - short) / 4
    for end in (0, -1):
        if grid.ends[end] == "free":
            lengthwise[end, :] = (length * width)[end, :] / 2
        if grid.sides[end] == "free":
            lengthwise[:, end] = 0.0
    crosswise = length * width / 2 - lengthwise
    return _from_both_sides((lengthwise * pressure).T), _from_both_sides(crosswise * pressure)


def _from_both_sides(forces: Array) -> Array:
    return np.asarray(np.pad(forces, ((1, 0), (0, 0))) + np.pad(forces, ((0, 1), (0, 0))))
