"""How much of the steel that a section draws takes no part in hull bending, and why."""

from dataclasses import dataclass
from enum import StrEnum

import numpy as np

from hullstrength.section.members import Layout


class Cause(StrEnum):
    """Steel that has several causes is counted once, in this order."""

    SNIPED = "sniped"
    CORRUGATED = "corrugated"
    EFFICIENCY = "efficiency"  # the part of its area that an `efficiency` under 1 takes off
    SWITCHED_OFF = "switched_off"  # `effective: false`, `kind: ineffective`, or joined only by openings


@dataclass(frozen=True)
class IneffectiveSteel:
    """Areas in mm2, of plating along its lines and of stiffeners."""

    steel: float  # all of it, effective or not
    by_cause: dict[Cause, float]  # only the causes that occur
    openings: float  # the plating that openings take out. It is no part of `steel`

    @property
    def share(self) -> float:
        return sum(self.by_cause.values()) / self.steel

    def share_of(self, cause: Cause) -> float:
        return self.by_cause.get(cause, 0.0) / self.steel

    @property
    def opening_share(self) -> float:
        """Of the area that the section would have without its openings."""
        return self.openings / (self.steel + self.openings)


def ineffective_steel(layout: Layout, overridden: float = 0.0) -> IneffectiveSteel:
    """`overridden` is the area that `kind: ineffective` takes out, which a layout does not show."""
    plates, bars = layout.plates, layout.stiffeners
    area = np.concatenate([plates.area * ~plates.opening, bars.area])
    effective = np.concatenate([plates.effective, bars.effective])
    efficiency = np.concatenate([plates.efficiency, bars.efficiency])
    sniped = np.concatenate([np.zeros(len(plates), dtype=bool), bars.sniped])
    corrugated = np.concatenate([plates.corrugated, np.zeros(len(bars), dtype=bool)])
    others = area * ~(sniped | corrugated)
    areas = {
        Cause.SNIPED: area @ sniped,
        Cause.CORRUGATED: area @ corrugated,
        Cause.EFFICIENCY: others @ (1 - efficiency),
        Cause.SWITCHED_OFF: others @ (efficiency * ~effective) + overridden,
    }
    by_cause = {cause: float(own) for cause, own in areas.items() if own > 0}
    return IneffectiveSteel(float(area.sum()), by_cause, float(plates.area @ plates.opening))
