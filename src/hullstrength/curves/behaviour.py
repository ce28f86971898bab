"""What a method says about a group of like elements, before it becomes a table."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from hullstrength.arrays import Array
from hullstrength.curves.table import Mode


@dataclass(frozen=True)
class Tension:
    """A curve that is straight between its knees and flat beyond the last.

    Here and in `Behaviour`, strain is given as the elastic stress, E times strain, in MPa.
    """

    knees: Array  # (2, rows), in rising order
    stress: Array  # (2, rows)


@dataclass(frozen=True)
class Behaviour:
    """Elements in compression, which is positive here, and in tension.

    `branches` takes elastic stresses above zero, shaped (points, rows), and gives the mean stress of each
    failure mode acting alone. The element follows the lowest. The first branch is that of the plating, with
    any stiffener intact: the other modes are measured against it.
    """

    branches: Callable[[Array], Sequence[Array]]
    modes: tuple[Mode, ...]  # one per branch
    kinks: Sequence[Array]  # where a branch's slope jumps; crossings of branches are found by the sampler
    onset: Array  # about where buckling first bends the curve: the table is densest from here on
    yielding: Array  # the kink at which the plating yields
    tension: Tension
