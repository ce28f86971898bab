"""Schade's effective breadth, after Miret Sau (1973).

This is elastic shear lag, and has nothing to do with the effective width of a buckled plate. Every function
returns the effective share of the breadth. `alpha` is pi times the breadth over the half wavelength.
Hyperbolic functions are scaled by 2 exp(-alpha), so that they cannot overflow.
"""

from collections.abc import Callable

import numpy as np

from hullstrength.arrays import Array

POISSON = 0.3
_ODD = np.arange(1.0, 2002.0, 2.0)
# The harmonics of the bending moment, at midspan.
UNIFORM_LOAD = (-1.0) ** ((_ODD - 1) / 2) / _ODD**3
POINT_LOAD = 1 / _ODD**2


def free_edges(alpha: Array) -> Array:
    """Case 1: one central web. The breadth is the plate's."""
    decay, nu = np.exp(-alpha), POISSON
    rest = (1 + nu) ** 2 * alpha**2 / 2 + 5 - 2 * nu + nu**2
    below = (3 - nu) * (1 + nu) * (1 + decay**2) + 2 * decay * rest
    return np.asarray(4 / alpha * (2 * decay * alpha - np.expm1(-2 * alpha)) / below)


def edge_webs(alpha: Array) -> Array:
    """Case 2: a web at each edge, as in a hull's flange between its sides."""
    decay = np.exp(-alpha)
    return np.asarray((2 * decay * alpha - np.expm1(-2 * alpha)) / (alpha * (1 + decay) ** 2))


def repeated_webs(alpha: Array) -> Array:
    """Case 3: equal webs side by side. The breadth is their spacing. It tends to 1 / (1 - nu^2)."""
    nu = POISSON
    below = -(3 - nu) * (1 + nu) * np.expm1(-2 * alpha) - (1 + nu) ** 2 * 2 * np.exp(-alpha) * alpha
    return np.asarray(4 / alpha * np.expm1(-alpha) ** 2 / below)


def effective_share(
    span_over_breadth: Array,
    case: Callable[[Array], Array] = repeated_webs,
    load: Array = UNIFORM_LOAD,
    beta: float = 1 / 6,
) -> Array:
    """All harmonics together. The span lies between points of zero moment; `beta` measures the web's area."""
    shares = case(np.pi * _ODD / span_over_breadth[..., None])
    weights = load / (shares + beta)
    return np.asarray((weights * shares).sum(axis=-1) / weights.sum(axis=-1))
