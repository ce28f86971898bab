"""`hullstrength report`."""

from pathlib import Path
from typing import Annotated

import typer

from hullstrength.cli import analysis_options as options
from hullstrength.cli.common import (
    GaugingsOption,
    JsonOption,
    SectionArgument,
    print_json,
    read_section,
    save,
    warn,
)
from hullstrength.findings import finding_keys


def command(
    file: SectionArgument,
    *,
    out: Annotated[Path, typer.Option("--out", metavar="DIR", help="Write report.html here.")] = Path(),
    method: options.MethodOption = "gordo",
    hard_corners: options.HardCornersOption = True,
    corrosion: options.CorrosionOption = None,
    damage: options.DamageOption = None,
    heel: options.HeelOption = 0.0,
    gaugings: GaugingsOption = None,
    workers: options.ShellWorkersOption = None,
    scheduler: options.ShellSchedulerOption = None,
    load_case: options.LoadCaseOption = None,
    as_json: JsonOption = False,
) -> None:
    """Write one HTML file to explore or to print: the verdict, the drawing, the stresses and the collapse."""
    from hullstrength.analysis.analyse import collapse
    from hullstrength.analysis.settings import Settings
    from hullstrength.curves.methods import METHODS
    from hullstrength.report.girder.collapse import CollapsePresenter
    from hullstrength.report.page.render import ReportContent, render_page
    from hullstrength.report.page.trust import MethodRecord
    from hullstrength.report.terminal import print_result, print_text
    from hullstrength.report.verdict.rule_check import RuleCheckPresenter
    from hullstrength.rules.diminution import diminution_if_gauged
    from hullstrength.rules.iacs.acceptance import rule_check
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
    results = [collapse(section, settings) for settings in all_settings]
    # A filed verdict is on the rule's own scantlings, whatever --corrosion says.
    has_loads = section.ship and section.ship.still_water_kNm
    rule = rule_check(section, damage=damage, heel_deg=heel) if has_loads else None
    checks = (
        check_section(section, corrosion=corrosion, damage=damage, heel_deg=heel)
        if section.load_cases
        else None
    )
    used = [method, *([rule.settings.method] if rule and rule.criteria else [])]
    contents = ReportContent(
        results,
        rule,
        checks,
        diminution=(rule and rule.diminution) or diminution_if_gauged(section),
        records={name: MethodRecord(*record_of(name)) for name in dict.fromkeys(used) if name in METHODS},
    )
    warn(contents.findings)
    save(out, {"report.html": render_page(section, contents)}, [file, gaugings])
    if as_json:
        print_json(
            CollapsePresenter(contents.results).document()
            | {
                **finding_keys(contents.findings),
                "report": str(out / "report.html"),
                "verdict": rule and rule.verdict,
            }
        )
    else:
        print_result(CollapsePresenter(contents.results[:1]), verbose=False)
        if rule:
            print_text(RuleCheckPresenter(rule).verdict())
