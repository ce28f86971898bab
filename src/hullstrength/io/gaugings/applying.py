"""A section and the files of its survey, to the section as gauged."""

from collections.abc import Iterable
from dataclasses import replace
from os import PathLike
from pathlib import Path

from hullstrength.errors import InputError
from hullstrength.io.gaugings.map_table import read_map
from hullstrength.io.gaugings.survey import read_survey
from hullstrength.io.gaugings.titles import frame_called
from hullstrength.section.gauging.applying import gauged_section
from hullstrength.section.gauging.gauged import GaugedSection
from hullstrength.section.model import Section, require_section


def apply_gaugings(
    section: Section,
    table: str | PathLike[str],
    *,
    frame: str | float | Iterable[str | float] | None = None,
    sheet: str | Iterable[str] | None = None,
    gauging_map: str | PathLike[str] | None = None,
) -> Section:
    """The section as gauged: each strake and stiffener has the `loss` that the table's readings show.

    table: our own table of readings, or the IACS forms TM1 to TM3, as CSV or XLSX.
    frame, sheet: one or several, in place of all. Of several frames each member takes its thinnest,
        but `rule_check` and `diminution` judge each frame by itself.
    gauging_map: a table that says which member each of the survey's names is.

    Any analysis takes the result. A reading that was dropped or cannot be right is a blocking finding of each.
    """
    require_section(section)
    if isinstance(section, GaugedSection):
        raise InputError("this section is gauged already: put all its readings in one table", table)
    survey = read_survey(Path(table), section.panel_names, _listed(sheet))
    given, findings = read_map(Path(gauging_map)) if gauging_map else ({}, ())
    gaugings = replace(
        survey.table,
        file=str(table),
        map_file=str(gauging_map or ""),
        findings=(*survey.table.findings, *findings),
    )
    return gauged_section(section, survey.readings, gaugings, list(map(frame_called, _listed(frame))), given)


def _listed(values: str | float | Iterable[str | float] | None) -> list[str]:
    several = [values] if isinstance(values, str | float | int) else values or ()
    return [value if isinstance(value, str) else f"{value:g}" for value in several]
