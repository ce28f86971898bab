"""What a shell analysis of a hull returns."""

from dataclasses import dataclass
from typing import NamedTuple

from shapely.geometry.base import BaseGeometry

from hullstrength.analysis.results import Bending
from hullstrength.analysis.settings import Settings
from hullstrength.arrays import Array
from hullstrength.errors import InputError, suggestion
from hullstrength.findings import Finding, WithFindings
from hullstrength.shell.imperfections import parse_imperfections
from hullstrength.shell.limits import check_effort
from hullstrength.shell.problem import ShellProblem
from hullstrength.shell.solving import SelfChecks, Solution
from hullstrength.shell.spacing import DEFAULT_MESH

DIRECTIONS = ("sagging", "hogging")


@dataclass(frozen=True, kw_only=True)
class ShellSettings:
    """The arguments of `analyse_shell` that decide its result."""

    direction: str | None = None
    imperfections: str = "standard"
    mesh: int = DEFAULT_MESH
    rate: float = 1.0
    refine: bool = False
    corrosion: str | None = None
    damage: str | None = None
    heel_deg: float = 0.0
    axial_force_kN: float = 0.0
    load_case: str | None = None

    def __post_init__(self) -> None:
        if self.direction not in (None, *DIRECTIONS):
            raise InputError(
                f"unknown direction '{self.direction}'. {suggestion(str(self.direction), DIRECTIONS)}"
            )
        parse_imperfections(self.imperfections)
        check_effort(self.mesh, self.rate)
        self.for_smith("gordo")

    def for_smith(self, method: str) -> Settings:
        return Settings(
            method,
            corrosion=self.corrosion,
            damage=self.damage,
            heel_deg=self.heel_deg,
            axial_force_kN=self.axial_force_kN,
        )


@dataclass(frozen=True)
class ModelSize:
    elements: int
    nodes: int
    half: bool  # only one side is meshed
    length_m: float


@dataclass(frozen=True)
class Refinement:
    """The same run, slower and finer."""

    mesh: int
    rate: float
    ultimate_moment_kNm: float
    change_pct: float


@dataclass(frozen=True, eq=False, repr=False)
class ShellBending:
    """Sagging or hogging, in positive magnitudes. Arrays have one entry per point, from the origin."""

    name: str
    damage: BaseGeometry | None  # the polygon that was removed, in the section's length unit
    _problem: ShellProblem
    _solution: Solution
    _smith: dict[str, Bending | None]
    refined: Refinement | None = None

    def __repr__(self) -> str:
        moment = "None" if self.ultimate_moment_kNm is None else f"{self.ultimate_moment_kNm:.6g}"
        return f"ShellBending({self.name!r}, ultimate_moment_kNm={moment}, ending={self.ending!r})"

    @property
    def ending(self) -> str:
        """`peak` where the moment falls again, `no-peak` where it never does, `unfinished` if it was stopped."""
        if not self._solution.finished:
            return "unfinished"
        return "peak" if self._solution.has_peak else "no-peak"

    @property
    def ultimate_moment_kNm(self) -> float | None:
        """None if the run is unfinished."""
        return float(self.moment_kNm[self.peak_index]) if self._solution.finished else None

    @property
    def ultimate_curvature_per_m(self) -> float | None:
        return float(self.curvature_per_m[self.peak_index]) if self._solution.finished else None

    @property
    def peak_index(self) -> int:
        return self._solution.peak

    @property
    def curvature_per_m(self) -> Array:
        return self._solution.strain * 1e3

    @property
    def moment_kNm(self) -> Array:
        return self._solution.load / 1e6

    @property
    def checks(self) -> SelfChecks:
        return self._solution.checks

    @property
    def steps(self) -> int:
        return self._solution.steps

    @property
    def smith(self) -> dict[str, float | None]:
        """Each curve method's ultimate moment in kNm on the same section; None where it has none."""
        return {
            method: None if found is None else found.ultimate_moment_kNm
            for method, found in self._smith.items()
        }


class ShellWorking(NamedTuple):
    problem: ShellProblem
    solution: Solution
    smith: dict[str, Bending | None]


def working_of(bending: ShellBending) -> ShellWorking:
    """For the package's own plots. Users are promised nothing of it."""
    return ShellWorking(bending._problem, bending._solution, bending._smith)


@dataclass(frozen=True, eq=False)
class ShellCollapse(WithFindings):
    """A direction that was not asked for, or not reached before Ctrl-C, is None."""

    name: str
    settings: ShellSettings
    model: ModelSize
    sagging: ShellBending | None
    hogging: ShellBending | None
    finished: bool
    findings: tuple[Finding, ...]

    @property
    def bendings(self) -> list[ShellBending]:
        return [bending for bending in (self.sagging, self.hogging) if bending is not None]
