"""Plates with one or two free edges. The published methods have no such curves: these rules are ours."""

from collections.abc import Callable

import numpy as np

from hullstrength.arrays import Array
from hullstrength.curves import plates, steel
from hullstrength.curves.behaviour import Behaviour
from hullstrength.curves.columns import johnson_ostenfeld
from hullstrength.curves.table import Mode
from hullstrength.elements.scantlings import Scantlings


def outstand(rows: Scantlings, supported: Behaviour) -> Behaviour:
    """DNV-RP-C201's outstand, with a slenderness that grows with the root of the strain."""
    coefficient = 0.43 + (rows.field_width / rows.span) ** 2
    critical = plates.elastic_buckling_stress(coefficient, rows.field_width, rows)
    knee = critical * plates.OUTSTAND_KNEE**2
    return _below(
        supported,
        rows,
        lambda elastic: plates.outstand(np.sqrt(elastic / critical)),
        knee,
        Mode.OUTSTAND_BUCKLING,
    )


def strip(rows: Scantlings, supported: Behaviour) -> Behaviour:
    """An Euler column between the frames, with the Johnson-Ostenfeld correction."""
    euler = np.pi**2 * rows.youngs_modulus / 12 * (rows.plate_thickness / rows.span) ** 2
    return _below(
        supported, rows, lambda elastic: johnson_ostenfeld(elastic / euler), euler, Mode.COLUMN_BUCKLING
    )


def _below(
    supported: Behaviour, rows: Scantlings, reduction: Callable[[Array], Array], knee: Array, mode: Mode
) -> Behaviour:
    """Freeing an edge never strengthens a field, and leaves nothing to restrain it in tension."""

    def branches(elastic: Array) -> list[Array]:
        field = supported.branches(elastic)[0]
        return [field, field, np.minimum(elastic, rows.plate_yield) * reduction(elastic)]

    return Behaviour(
        branches,
        (mode, mode, mode),
        [*supported.kinks, rows.plate_yield, knee],
        np.minimum(supported.onset, knee),
        supported.yielding,
        steel.tension(rows),
    )
