"""Ultimate bending strength of ship hulls.

The names listed here are the public interface. Each is imported when it is first used.
"""

from importlib import import_module
from typing import Any

__version__ = "0.1.0"

_HOMES = {
    "analysis.analyse": ["analyse"],
    "analysis.results": ["Bending", "Collapse", "Failure"],
    "collapse.own_fibres": ["solve_fibres"],
    "errors": ["ConvergenceError", "HullStrengthError", "InputError"],
    "io.section_file": ["load_section"],
    "rules.iacs.acceptance": ["RuleCheck", "rule_check"],
    "section.materials": ["Material"],
    "section.model": ["Section"],
    "section.panels": ["Panel", "Stiffeners", "Strake"],
    "section.profiles": ["Profile"],
    "studies.envelope": ["Envelope", "envelope"],
    "studies.monte_carlo.study": ["reliability"],
    "studies.sweep.grid": ["sweep"],
}
__all__ = sorted(name for names in _HOMES.values() for name in names)


def __getattr__(name: str) -> Any:
    for module, names in _HOMES.items():
        if name in names:
            return globals().setdefault(name, getattr(import_module(f"{__name__}.{module}"), name))
    raise AttributeError(f"module '{__name__}' has no attribute '{name}'")
