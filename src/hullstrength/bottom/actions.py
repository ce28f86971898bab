"""Deflection, moment and shear force along parallel beams, exact for a uniform load on each segment."""

from dataclasses import dataclass

import numpy as np

from hullstrength.arrays import Array


@dataclass(frozen=True, eq=False)
class Rigidity:
    """Arrays of (beams, segments)."""

    bending: Array  # EI
    shear: Array  # G As; infinite for no shear deformation
    torsion: Array  # GJ


@dataclass(frozen=True, eq=False)
class Actions:
    """A moment is positive where the beam bows towards positive deflection.

    Methods take and return (beams, segments, points), with `share` the way along each segment from 0 to 1.
    """

    nodes: Array  # distances along the beams
    rigidity: Rigidity
    load: Array  # per length, (beams, segments)
    node_deflection: Array  # (beams, nodes)
    start_moment: Array  # (beams, segments)
    start_shear: Array

    @property
    def lengths(self) -> Array:
        return np.diff(self.nodes)

    def distance(self, share: Array) -> Array:
        return self.nodes[:-1, None] + share * self.lengths[:, None]

    def shear(self, share: Array) -> Array:
        return self.start_shear[..., None] - (self.load * self.lengths)[..., None] * share

    def moment(self, share: Array) -> Array:
        mean_shear = self.shear(share / 2)
        return self.start_moment[..., None] + mean_shear * share * self.lengths[:, None]

    def deflection(self, share: Array) -> Array:
        """The chord, plus a simply supported span under its load and its end moments."""
        length, load, rest = self.lengths[:, None], self.load[..., None], 1 - share
        start, end = self.start_moment[..., None], self.moment(np.ones(1))
        bowing = (start * (1 + rest) + end * (1 + share)) / 6 + load * length**2 * (1 + share * rest) / 24
        sag = bowing / self.rigidity.bending[..., None] + load / (2 * self.rigidity.shear[..., None])
        chord = self.node_deflection[:, :-1, None] * rest + self.node_deflection[:, 1:, None] * share
        return np.asarray(chord + sag * length**2 * share * rest)

    def stations(self, divisions: int) -> Array:
        """Even shares of each segment, one of them moved onto the moment's peak where there is one."""
        shares = np.tile(np.linspace(0, 1, divisions + 1), (*self.load.shape, 1))
        peak = _ratio(self.start_shear, self.load * self.lengths)
        beam, segment = np.nonzero((peak > 1e-9) & (peak < 1 - 1e-9))
        nearest = np.clip(np.rint(peak[beam, segment] * divisions).astype(int), 1, divisions - 1)
        shares[beam, segment, nearest] = peak[beam, segment]
        return shares

    def stretches(self, first: int, last: int) -> Array:
        """Between two nodes, the lengths over which the moment keeps its sign: (first, longest, last) by beam."""
        low, high = self.nodes[first], self.nodes[last]
        found = np.empty((3, len(self.load)))
        for beam, zeros in enumerate(self._zero_points()):
            inside = zeros[(zeros > low + 1e-6 * (high - low)) & (zeros < high - 1e-6 * (high - low))]
            lengths = np.diff([low, *np.sort(inside), high])
            found[:, beam] = lengths[0], lengths.max(), lengths[-1]
        return found

    def _zero_points(self) -> list[Array]:
        a, b, c = -self.load * self.lengths**2 / 2, self.start_shear * self.lengths, self.start_moment
        square = b**2 - 4 * a * c
        half = -(b + np.copysign(np.sqrt(np.maximum(square, 0)), b)) / 2  # the form that does not cancel
        roots = np.stack([_ratio(half, a), _ratio(c, half)], axis=-1)
        real = (square > 0)[..., None] & (roots > -1e-9) & (roots < 1 + 1e-9)
        # The twist of a crossing beam makes the moment jump, and it may jump through zero.
        jumps = self.moment(np.ones(1))[:, :-1, 0] * c[:, 1:] < 0
        distances = self.distance(roots)
        return [np.append(distances[n][real[n]], self.nodes[1:-1][jumps[n]]) for n in range(len(a))]


def _ratio(above: Array, below: Array) -> Array:
    """-1 wherever the ratio would lie far outside a segment."""
    return np.asarray(
        np.divide(above, below, out=np.full(above.shape, -1.0), where=np.abs(above) < 2 * np.abs(below))
    )
