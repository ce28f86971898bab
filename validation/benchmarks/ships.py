"""Large sections for the benchmarks."""

import sys

import hullstrength as hs
from hullstrength.resources import shipped
from hullstrength.studies.sweep.parameters import parameters_of, varied


def large_ship():
    """The section file given on the command line; or else the example tanker, stiffened more closely."""
    if len(sys.argv) > 1:
        return hs.load_section(sys.argv[1])
    tanker = hs.load_section(shipped("sections/double-hull-tanker.yaml"))
    return varied(tanker, parameters_of(tanker, {"spacing": [550]}), (550,))


def long_barge(cells, stoutness=1):
    """A row of stiffened cells, with about 20 elements to each. No two cells have the same plating."""

    def panel(line, at, thickness):
        bars = [{"profile": "HP 200x10", "at": at, "side": "left"}]
        return {"line": line, "thickness": stoutness * thickness, "material": "AH32", "stiffeners": bars}

    panels = [
        panel([[1000 * n, 0], [1000 * n, 6000]], list(range(600, 6000, 600)), 18) for n in range(cells + 1)
    ]
    for n in range(cells):
        panels += [
            panel([[1000 * n, z], [1000 * n + 1000, z]], [250, 500, 750], 20 + n / cells) for z in (0, 6000)
        ]
    return hs.Section(panels=panels, frame_spacing=2500)
