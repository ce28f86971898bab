"""Ultimate bending strength of ship hulls.

The names listed here are the public interface. Each is imported when it is first used, and
`__init__.pyi` lists them again for editors and type checkers.
"""

from importlib import import_module
from typing import Any

__version__ = "0.2.0"

_HOMES = {
    "analysis.analyse": ["analyse"],
    "analysis.panels": ["panel_strength"],
    "analysis.results": ["Bending", "Collapse", "Failure"],
    "analysis.shell_results": ["ShellCollapse"],
    "analysis.shell_run": ["analyse_shell"],
    "bottom.hold": ["Hold"],
    "bottom.solve": ["solve_hold"],
    "collapse.own_fibres": ["solve_fibres"],
    "curves.plate_formulas": ["plate_strength"],
    "errors": ["ConvergenceError", "HullStrengthError", "InputError"],
    "io.gaugings.applying": ["apply_gaugings"],
    "io.hold_file": ["load_hold"],
    "io.section_file": ["load_section"],
    "report.girder.curve_plots": ["plot_load_shortening", "plot_moment_curvature", "plot_neutral_axis"],
    "report.studies.envelope_plots": ["plot_envelope"],
    "report.verdict.gauging_plots": ["plot_renewal"],
    "report.studies.limit_plots": ["plot_limit"],
    "report.studies.reliability_plots": ["plot_reliability"],
    "report.panels.section_check_plots": ["plot_utilisation"],
    "report.girder.section_plots": ["plot_collapse", "plot_section"],
    "report.studies.sweep_plots": ["plot_gains", "plot_sweep"],
    "report.girder.shell_plots": ["plot_shell"],
    "rules.diminution.assessment": ["diminution"],
    "rules.panel_checks": ["check_panels"],
    "rules.iacs.acceptance": ["rule_check"],
    "section.materials": ["Material"],
    "section.model": ["Section"],
    "section.panels": ["Panel", "Stiffeners", "Strake"],
    "section.profiles": ["Profile"],
    "studies.envelope": ["envelope"],
    "studies.limit.search": ["limit"],
    "studies.monte_carlo.study": ["reliability"],
    "studies.residual_estimate": ["residual_from_energy", "residual_from_stiffness", "welding_strength_loss"],
    "studies.section_check": ["check_section"],
    "studies.sweep.grid": ["sweep"],
}
__all__ = sorted(name for names in _HOMES.values() for name in names)


def __getattr__(name: str) -> Any:
    for module, names in _HOMES.items():
        if name in names:
            return globals().setdefault(name, getattr(import_module(f"{__name__}.{module}"), name))
    raise AttributeError(f"module '{__name__}' has no attribute '{name}'")


def __dir__() -> list[str]:
    return __all__
