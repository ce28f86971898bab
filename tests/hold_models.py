"""Holds for the tests, and a second way to solve a grillage."""

import numpy as np

from hullstrength.bottom.hold import Hold

SINGLE = {
    "length_unit": "m", "length": 20, "breadth": 16, "material": "AH36", "pressure_kPa": 100,
    "ends": "clamped", "sides": "simple", "bottom": {"thickness": 20},
    "girders": {"count": 3, "profile": "T 2400x18+400x25"},
    "floors": {"count": 4, "profile": "T 2000x14+400x25"},
}  # fmt: skip


def single(**changes):
    return Hold(**SINGLE | changes)


def of_section(section, **changes):
    usual = {"length_unit": "m", "length": 24, "ends": "clamped", "sides": "simple", "pressure_kPa": 100}
    return Hold(**usual | {"section": section, "floors": {"count": 5, "thickness": 14}} | changes)


def by_initial_parameters(grid, girders, floors, forces):
    """The force method with Macaulay's brackets. Each beam is (EI, GAs, load per length on each segment).

    Returns the deflections and moments at the nodes of each girder, then of each floor.
    """
    crossings = {(g, f): n for n, (g, f) in enumerate(np.ndindex(len(girders), len(floors)))}
    props = {
        key: len(crossings) + n for n, key in enumerate(np.ndindex(len(floors), len(grid.bulkhead_lines)))
    }
    first = len(crossings) + len(props)
    unit = np.eye(first + 4 * (len(girders) + len(floors)) + 1)  # the last column is the constant
    equations, states = [], []
    for number, (bending, shear, loads) in enumerate([*girders, *floors]):
        if number < len(girders):
            nodes, supports = grid.x, grid.ends
            line = grid.girder_lines[number]
            points = {
                f + 1: forces[f + 1, line] * unit[-1] - unit[crossings[number, f]] for f in range(len(floors))
            }
        else:
            nodes, supports, f = grid.y, grid.sides, number - len(girders)
            points = {line: unit[crossings[g, f]] for g, line in enumerate(grid.girder_lines)}
            points |= {line: unit[props[f, b]] for b, line in enumerate(grid.bulkhead_lines)}
        w, slope, moment, force = unit[first + 4 * number : first + 4 * number + 4]
        rows = [(w, slope, moment, force)]
        for node, (s, load) in enumerate(zip(np.diff(nodes), loads, strict=True), 1):
            q = load * unit[-1]
            w = w + slope * s - (moment * s**2 / 2 + force * s**3 / 6 - q * s**4 / 24) / bending
            w = w + (force * s - q * s**2 / 2) / shear
            slope = slope - (moment * s + force * s**2 / 2 - q * s**3 / 6) / bending
            moment, force = moment + force * s - q * s**2 / 2, force - q * s - points.get(node, 0)
            rows.append((w, slope, moment, force))
        for end, support in zip((0, -1), supports, strict=True):
            equations += [
                rows[end][n] for n in {"clamped": (0, 1), "simple": (0, 2), "free": (2, 3)}[support]
            ]
        states.append(np.array(rows))
    for g, f in crossings:
        equations.append(states[g][f + 1, 0] - states[len(girders) + f][grid.girder_lines[g], 0])
    equations += [states[len(girders) + f][grid.bulkhead_lines[b], 0] for f, b in props]
    matrix = np.array(equations)
    if np.linalg.matrix_rank(matrix[:, :-1]) < len(matrix):
        return None
    unknowns = np.append(np.linalg.solve(matrix[:, :-1], -matrix[:, -1]), 1)
    return [(state[:, 0] @ unknowns, state[:, 2] @ unknowns) for state in states]
