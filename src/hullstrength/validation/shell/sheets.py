"""A curved rectangular sheet of elastic shells, with supports and loads along its edges."""

from collections.abc import Callable
from typing import Any

import numpy as np

from hullstrength.arrays import Array
from hullstrength.fe.kernel.packing import LANES
from hullstrength.fe.mesh import ElementStrips, StripMesh

# From two coordinates that each run from 0 to 1, along the lines and across them, to x, y and z.
Chart = Callable[[Array, Array], tuple[Any, Any, Any]]
# Nodes by their line and their station. -1 is the last.
Nodes = tuple[int | slice, int | slice]
EVERY = slice(None)
_AXES = "xyz"


class ElasticSheet:
    def __init__(
        self, chart: Chart, elements: tuple[int, int], thickness: float, modulus: float, nu: float
    ) -> None:
        """`elements` are those along the lines, and across them."""
        along, across = elements
        self.size = f"{along} x {across}"
        stations = LANES * (along // LANES + 1)
        p, q = np.meshgrid(np.arange(stations) / along, np.linspace(0, 1, across + 1))
        self.mesh = StripMesh(
            position=np.stack(np.broadcast_arrays(*chart(p, q)), axis=-1).astype(float),
            pitch=0.0,
            strips=ElementStrips(
                first=np.arange(across),
                second=np.arange(across) + 1,
                thickness=np.full(across, thickness),
                youngs_modulus=np.full(across, modulus),
                yield_stress=np.full(across, np.inf),
                initial_stress=np.zeros(across),
                across=np.zeros((across, 3)),
                exponent=np.zeros(across),
                corrugated=np.zeros(across, dtype=bool),
            ),
            weight=np.tile(np.arange(stations) < along, (across, 1)).astype(float),
            held=np.zeros((*p.shape, 3, 3)),
            held_turns=np.zeros((*p.shape, 3), dtype=bool),
            poissons_ratio=nu,
            loads=np.zeros((*p.shape, 6)),
        )
        self._real = np.s_[:, : along + 1]  # the other stations only fill the lanes

    def at(self, values: Array | None, nodes: Nodes) -> Array:
        """A view of nodal values."""
        assert values is not None
        return np.asarray(values[self._real][nodes])

    def hold(self, nodes: Nodes, moves: str = "", turns: str = "") -> None:
        for axis in map(_AXES.index, moves):
            self.at(self.mesh.held, nodes)[..., axis, axis] = 1.0
        for axis in map(_AXES.index, turns):
            self.mesh.held_turns[self._real][nodes][..., axis] = True

    def mirror(self, nodes: Nodes, axis: str) -> None:
        """They lie on a plane of symmetry, square to the axis."""
        self.hold(nodes, axis, _AXES.replace(axis, ""))

    def load(self, nodes: Nodes, column: int, total: float) -> None:
        """On one node, or spread evenly along an edge. Columns 0 to 2 are forces, and 3 to 5 moments."""
        loads = self.at(self.mesh.loads, nodes)
        if loads.ndim == 1:
            loads[column] += total
        else:
            shares = np.convolve(np.ones(len(loads) - 1), [0.5, 0.5])
            loads[:, column] += total * shares / shares.sum()

    def weigh_down(self, per_area: float) -> None:
        assert self.mesh.loads is not None
        length, width = self.mesh.sides()
        self.mesh.loads[..., 2] -= self.mesh.at_nodes(per_area * length * width * self.mesh.weight / 4)
