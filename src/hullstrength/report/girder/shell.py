"""A shell analysis as JSON, tables and the terminal's summary."""

from dataclasses import asdict
from typing import Any

from hullstrength import __version__
from hullstrength.analysis.shell_results import ModelSize, ShellBending, ShellCollapse
from hullstrength.findings import finding_keys
from hullstrength.report.girder.collapse import describe_settings
from hullstrength.report.terminal import print_table, print_text
from hullstrength.shell import solving

_ENDINGS = {"no-peak": "no peak: the highest reached", "unfinished": "UNFINISHED"}


def shell_document(result: ShellCollapse) -> dict[str, Any]:
    return {
        "name": result.name,
        "version": __version__,
        "settings": asdict(result.settings),
        **finding_keys(result.findings),
        "finished": result.finished,
        "model": asdict(result.model),
        **{bending.name: _bending_document(bending) for bending in result.bendings},
    }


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
        **_curve(bending),
    }


def _curve(bending: ShellBending) -> dict[str, Any]:
    return {"curvature_per_m": bending.curvature_per_m, "moment_kNm": bending.moment_kNm}


def shell_tables(result: ShellCollapse) -> dict[str, dict[str, Any]]:
    """By the stems of their file names."""
    return {f"shell-{bending.name}-curve": _curve(bending) for bending in result.bendings}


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


def print_shell(result: ShellCollapse) -> None:
    settings = result.settings
    held = "" if settings.load_case is None else f", under load case '{settings.load_case}'"
    print_text(f"{result.name}: {describe_size(result.model)}")
    print_text(
        f"{settings.imperfections} imperfections, {describe_settings(settings.for_smith('gordo'))}{held}\n"
    )
    if not result.bendings:
        return
    rows: dict[str, dict[str, Any]] = {}
    for bending in result.bendings:
        heading, shells = bending.name.capitalize(), bending.ultimate_moment_kNm
        moments = {"shells": shells, **bending.smith}
        if bending.refined:
            moments = {"shells": shells, "shells, refined": bending.refined.ultimate_moment_kNm} | moments
        for method, moment in moments.items():
            excess = f"{100 * (moment / shells - 1):+.1f} %" if moment and shells else ""
            row = rows.setdefault(method, {"Method": method})
            row |= {f"{heading}, kNm": moment, f"{heading} over shells": excess}
        rows["shells"][f"{heading} over shells"] = _caveat(bending)
    print_table("Ultimate moment", list(rows.values()))
    print_table("Self-checks", _check_rows(result.bendings))


def _caveat(bending: ShellBending) -> str:
    return _ENDINGS.get(bending.ending, "" if bending.checks.static else "NOT STATIC")


def _check_rows(bendings: list[ShellBending]) -> list[dict[str, Any]]:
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
    return [
        {"Check": label}
        | {bending.name.capitalize(): round(100 * getattr(bending.checks, key), 3) for bending in bendings}
        | {"Limit": limit}
        for key, (label, limit) in checks.items()
    ]
