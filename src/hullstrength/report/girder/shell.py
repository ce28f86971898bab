"""A shell analysis, as it is shown and saved."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import Any

from hullstrength import __version__
from hullstrength.analysis.shell_results import ModelSize, ShellBending, ShellCollapse, working_of
from hullstrength.findings import Finding, finding_keys
from hullstrength.report.girder.collapse import describe_settings
from hullstrength.report.girder.elements import describe_removal
from hullstrength.report.presenter import Figures, Presenter
from hullstrength.report.tables import Column, Table
from hullstrength.report.text import readable
from hullstrength.shell import solving
from hullstrength.shell.surface import ShellSurface

_COLOUR_OF_STATE = {"peak": "stress", "after": "plastic-strain"}


@dataclass(frozen=True)
class ShellPresenter(Presenter):
    result: ShellCollapse
    vtu_bytes: Callable[[ShellSurface], bytes]  # of `io`, which `report` may not import
    stem = "shell"

    @property
    def findings(self) -> Sequence[Finding]:
        return self.result.findings

    def answer(self) -> list[str]:
        result, settings = self.result, self.result.settings
        moments = ", ".join(map(_describe_moment, result.bendings)) or "UNFINISHED"
        held = "" if settings.load_case is None else f", under load case '{settings.load_case}'"
        return [
            self.headline(result.name, f"ultimate moment {moments}."),
            *(
                f"In {bending.name}, the {describe_removal(removed)}."
                for bending in result.bendings
                if bending.damage is not None and (removed := _removed_area_pct(bending)) is not None
            ),
            f"By {describe_size(result.model)}.",
            f"With {settings.imperfections} imperfections, {describe_settings(settings.for_smith('gordo'))}{held}.",
        ]

    def tables(self) -> Iterator[Table]:
        if bendings := self.result.bendings:
            yield _comparison(bendings)
            yield _self_checks(bendings)
        for bending in bendings:
            yield Table(data=_curve(bending), file=f"shell-{bending.name}-curve")

    def document(self) -> dict[str, Any]:
        result = self.result
        return {
            "name": result.name,
            "version": __version__,
            "settings": asdict(result.settings),
            **finding_keys(result.findings),
            "finished": result.finished,
            "model": asdict(result.model),
            **{bending.name: _bending_document(bending) for bending in result.bendings},
        }

    def figures(self) -> Figures:
        from hullstrength.report.girder.shell_plots import plot_shell, plot_shell_curves

        curves = {"shell-moment-curvature": plot_shell_curves(self.result)} if self.result.bendings else {}
        return curves | {
            stem: plot_shell(self.result, bending.name, state=state, colour=_COLOUR_OF_STATE[state])
            for stem, bending, state in self._states()
        }

    def other_files(self) -> Mapping[str, bytes]:
        from hullstrength.report.girder.shell_plots import state_of

        return {
            f"{stem}.vtu": self.vtu_bytes(state_of(bending, state)) for stem, bending, state in self._states()
        }

    def _states(self) -> list[tuple[str, ShellBending, str]]:
        finished = [bending for bending in self.result.bendings if bending.ending != "unfinished"]
        return [(f"shell-{b.name}-{state}", b, state) for b in finished for state in _COLOUR_OF_STATE]


def _bending_document(bending: ShellBending) -> dict[str, Any]:
    return {
        "ultimate_moment_kNm": bending.ultimate_moment_kNm,
        "ultimate_curvature_per_m": bending.ultimate_curvature_per_m,
        "ending": bending.ending,
        "peak_index": bending.peak_index,
        "smith": bending.smith,
        "checks": {"static": bending.checks.static, **asdict(bending.checks)},
        "refined": bending.refined and asdict(bending.refined),
        "steps": bending.steps,
        "damage": None if bending.damage is None else bending.damage.wkt,
        "removed_area_pct": _removed_area_pct(bending),
        **_curve(bending),
    }


def _removed_area_pct(bending: ShellBending) -> float | None:
    """Smith's method bends the same steel."""
    return next((own.removed_area_pct for own in working_of(bending).smith.values() if own), None)


def _curve(bending: ShellBending) -> dict[str, Any]:
    return {"curvature_per_m": bending.curvature_per_m, "moment_kNm": bending.moment_kNm}


def describe_size(size: ModelSize) -> str:
    extent = "half of the section" if size.half else "the whole section"
    return (
        f"{size.elements:,} shell elements and {size.nodes:,} nodes, for {extent} over {size.length_m:.3g} m"
    )


def describe_time(seconds: float) -> str:
    if seconds < 5:
        return "a few seconds"
    if seconds < 90:
        return f"about {5 * round(seconds / 5)} seconds"
    return f"about {seconds / 60:.0f} minutes" if seconds < 7200 else f"about {seconds / 3600:.0f} hours"


def _describe_moment(bending: ShellBending) -> str:
    if bending.ultimate_moment_kNm is None:
        return f"UNFINISHED in {bending.name}"
    doubts = {
        "NO PEAK: the highest reached": bending.ending == "no-peak",
        "NOT STATIC": not bending.checks.static,
    }
    caveats = "".join(f" ({text})" for text, applies in doubts.items() if applies)
    return f"{readable(bending.ultimate_moment_kNm)} kNm in {bending.name}{caveats}"


def _comparison(bendings: list[ShellBending]) -> Table:
    rows: dict[str, dict[str, Any]] = {}
    columns = [Column("method", "Method")]
    for bending in bendings:
        name, shells = bending.name, bending.ultimate_moment_kNm
        columns += [
            Column(f"{name}_kNm", name.capitalize(), "kNm"),
            Column(f"{name}_pct", "Above the shells", "%", 1),
        ]
        refined = {"shells, refined": bending.refined.ultimate_moment_kNm} if bending.refined else {}
        rows.setdefault("shells", {"method": "shells"})[f"{name}_kNm"] = shells
        for method, moment in {**refined, **bending.smith}.items():
            row = rows.setdefault(method, {"method": method})
            row |= {
                f"{name}_kNm": moment,
                f"{name}_pct": 100 * (moment / shells - 1) if moment and shells else None,
            }
    return Table(title="Ultimate moment, beside Smith's method", columns=columns, data=list(rows.values()))


def _self_checks(bendings: list[ShellBending]) -> Table:
    low, high = solving.FIRST_SLOPES
    checks = {
        "kinetic_energy_ratio": (
            "Kinetic energy at the peak, % of the work",
            f"{100 * solving.MOST_KINETIC:g}",
        ),
        "load_lag_ratio": ("Inertia and damping at the peak, % of the moment", f"{100 * solving.MOST_LAG:g}"),
        "axial_imbalance_ratio": (
            "Axial imbalance, % of the squash load",
            f"{100 * solving.MOST_UNBALANCED:g}",
        ),
        "hourglass_energy_ratio": ("Hourglass energy, % of the work", f"{100 * solving.MOST_HOURGLASS:g}"),
        "first_slope_ratio": ("First slope, % of EI", f"{100 * low:g} to {100 * high:g}"),
    }
    return Table(
        title="Self-checks",
        columns=[
            Column("check", "Check"),
            *(Column(bending.name, bending.name.capitalize(), decimals=3) for bending in bendings),
            Column("limit", "Limit"),
        ],
        data=[
            {"check": label, "limit": limit} | {b.name: 100 * getattr(b.checks, key) for b in bendings}
            for key, (label, limit) in checks.items()
        ],
    )
