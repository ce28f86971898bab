"""What a reliability study returns."""

from dataclasses import dataclass, field

import numpy as np

from hullstrength.analysis.settings import Settings
from hullstrength.arrays import Array
from hullstrength.display import Displayed
from hullstrength.findings import Finding, WithFindings
from hullstrength.studies.monte_carlo.probability import FailureProbability

PERCENTILES = (0.1, 1, 5, 50, 95, 99)


@dataclass(frozen=True)
class Influence:
    """An input's first-order share of the variance of log capacity. `panel` is None for all of it."""

    variable: str
    panel: str | None
    share: float


@dataclass(frozen=True, eq=False)
class Capacity:
    """Sagging or hogging. Capacities include the model factor."""

    name: str
    nominal_kNm: float  # of the section as written
    capacity_kNm: Array = field(repr=False)  # one per sample; NaN where it failed
    influences: tuple[Influence, ...] = field(repr=False)  # largest first
    failure: FailureProbability | None

    @property
    def mean_kNm(self) -> float:
        """Of the solved samples."""
        return float(np.nanmean(self.capacity_kNm))

    @property
    def coefficient_of_variation(self) -> float:
        return float(np.nanstd(self.capacity_kNm)) / self.mean_kNm

    def percentile_kNm(self, percent: float) -> float | None:
        """Failed samples rank lowest. None where it falls among them, or beyond the most extreme sample."""
        ranked = np.sort(np.nan_to_num(self.capacity_kNm, nan=0.0))
        rank = percent / 100 * (len(ranked) + 1) - 1
        if not 0 <= rank <= len(ranked) - 1 or ranked[int(rank)] == 0:
            return None
        return float(np.interp(rank, np.arange(len(ranked)), ranked))


@dataclass(frozen=True, eq=False)
class Reliability(Displayed, WithFindings):
    name: str
    settings: Settings
    samples: int
    seed: int
    sampling: str
    inputs: tuple[dict[str, str | bool], ...]  # every distribution that was used, defaults included
    sagging: Capacity
    hogging: Capacity
    model_factor: Array = field(repr=False)
    failed_samples: dict[int, str] = field(repr=False)  # the cause, by sample number from 1
    findings: tuple[Finding, ...]
