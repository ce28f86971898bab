"""`hullstrength report`."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from hullstrength.cli import analysis_options as options
from hullstrength.cli.check_options import ReduceForShearOption
from hullstrength.cli.common import (
    JsonOption,
    SectionArgument,
    VerboseOption,
    read_section,
    save,
)
from hullstrength.cli.gaugings import GaugingOptions, takes_gaugings
from hullstrength.cli.output import Output, deliver, forewarn
from hullstrength.findings import Severity, of_severity, warning

_STANDARD_HELP = (
    "For the panel checks: dnv-c201, ur-s35 or ur-s35-2015. [default: that of the ship's rule, else dnv-c201]"
)


@takes_gaugings
def command(
    file: SectionArgument,
    *,
    out: Annotated[Path, typer.Option("--out", metavar="DIR", help="Write report.html here.")] = Path(),
    method: options.MethodOption = "gordo",
    standard: Annotated[str | None, typer.Option("--standard", metavar="NAME", help=_STANDARD_HELP)] = None,
    reduce_for_shear: ReduceForShearOption = False,
    hard_corners: options.HardCornersOption = True,
    corrosion: options.CorrosionOption = None,
    damage: options.DamageOption = None,
    heel: options.HeelOption = 0.0,
    gaugings: GaugingOptions,
    workers: options.ShellWorkersOption = None,
    scheduler: options.ShellSchedulerOption = None,
    load_case: options.LoadCaseOption = None,
    as_json: JsonOption = False,
    verbose: VerboseOption = False,
) -> None:
    """Write one HTML file to explore or to print: the verdict, the drawing, the stresses and the collapse."""
    from hullstrength.analysis.analyse import collapse
    from hullstrength.analysis.settings import Settings
    from hullstrength.curves.methods import METHODS
    from hullstrength.report.page.content import ReportPresenter, rules_standard
    from hullstrength.report.page.render import render_page
    from hullstrength.report.page.trust import MethodRecord
    from hullstrength.rules.iacs.acceptance import rule_check
    from hullstrength.rules.standards import choose_standard
    from hullstrength.studies.section_check import check_section
    from hullstrength.validation.box_girders import record_of

    all_settings = [
        Settings(
            name,
            hard_corners,
            corrosion=corrosion,
            damage=damage,
            heel_deg=heel,
            load_case=load_case if name == method else None,
        )
        for name in dict.fromkeys([method, *METHODS])
    ]
    section = read_section(file, gaugings)
    standard_name = standard or rules_standard(section) or "dnv-c201"
    chosen = choose_standard(standard_name, reduce_for_shear=reduce_for_shear)
    results = [collapse(section, settings) for settings in all_settings]
    # A filed verdict is on the rule's own scantlings, whatever --corrosion says.
    has_loads = section.ship and section.ship.still_water_kNm
    rule = rule_check(section, damage=damage, heel_deg=heel) if has_loads else None
    checks = (
        check_section(
            section,
            standard=standard_name,
            reduce_for_shear=reduce_for_shear,
            corrosion=corrosion,
            damage=damage,
            heel_deg=heel,
        )
        if section.load_cases
        else None
    )
    used = [method, *([rule.settings.method] if rule and rule.criteria else [])]
    report = ReportPresenter.of(
        section,
        results,
        rule=rule,
        checks=checks,
        standard=chosen,
        records={name: MethodRecord(*record_of(name)) for name in dict.fromkeys(used) if name in METHODS},
        path=out / "report.html",
    )
    if standard and checks is None:
        text = f"No panel is checked by {chosen.name} for --standard: give the section `load_cases`."
        report = replace(report, found=[*report.found, warning("standard-unused", text)])
    blocks = of_severity(report.findings, Severity.BLOCKING)
    forewarn(blocks)
    save(out, {report.path.name: render_page(report)}, [file, *gaugings.files])
    deliver(report, Output(as_json, verbose), said=blocks)
