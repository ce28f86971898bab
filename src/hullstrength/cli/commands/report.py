"""`hullstrength report`."""

from pathlib import Path
from typing import Annotated

import typer

from hullstrength.cli import analysis_options as options
from hullstrength.cli.common import JsonOption, SectionArgument, print_json, save, warn


def command(
    file: SectionArgument,
    out: Annotated[Path, typer.Option("--out", metavar="DIR", help="Write report.html here.")] = Path(),
    method: options.MethodOption = "gordo",
    hard_corners: options.HardCornersOption = True,
    corrosion: options.CorrosionOption = None,
    as_json: JsonOption = False,
) -> None:
    """Write one HTML file that shows the hull collapsing, with the checks that the section has loads for."""
    from hullstrength.analysis.analyse import collapse
    from hullstrength.analysis.settings import Settings
    from hullstrength.curves.methods import METHODS
    from hullstrength.io.section_file import load_section
    from hullstrength.report.collapse import print_collapse, run_document
    from hullstrength.report.page.render import Findings, render_page
    from hullstrength.rules.iacs.acceptance import rule_check
    from hullstrength.studies.section_check import check_section
    from hullstrength.validation.box_girders import record_of

    all_settings = [
        Settings(name, hard_corners, corrosion=corrosion) for name in dict.fromkeys([method, *METHODS])
    ]
    section = load_section(file)
    findings = Findings(
        [collapse(section, settings) for settings in all_settings],
        rule_check(section) if section.ship and section.ship.still_water_kNm else None,
        check_section(section, corrosion=corrosion) if section.load_cases else None,
        *record_of(method),
    )
    warn(findings.warnings)
    save(out, {"report.html": render_page(section, findings)}, [file])
    if as_json:
        print_json(
            run_document(findings.results)
            | {"warnings": findings.warnings, "report": str(out / "report.html")}
        )
    else:
        print_collapse(findings.results[:1])
