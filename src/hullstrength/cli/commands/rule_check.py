"""`hullstrength rule-check`."""

from typing import TYPE_CHECKING, Annotated

import typer

from hullstrength.cli.analysis_options import (
    DamageOption,
    HeelOption,
    MethodOption,
    RuleCorrosionOption,
    ShellSchedulerOption,
    ShellWorkersOption,
)
from hullstrength.cli.common import (
    ImageFormat,
    ImageFormatOption,
    JsonOption,
    OutOption,
    Status,
    TableFormat,
    TableFormatOption,
    VerboseOption,
    read_section,
)
from hullstrength.cli.gaugings import GaugingOptions, takes_gaugings
from hullstrength.cli.output import Output, deliver
from hullstrength.cli.several import SectionsArgument, for_each_section
from hullstrength.findings import is_blocked

if TYPE_CHECKING:
    from hullstrength.rules.iacs.results import RuleCheck
    from hullstrength.section.model import Section


@takes_gaugings
def command(
    files: SectionsArgument,
    *,
    method: MethodOption = "iacs",
    corrosion: RuleCorrosionOption = None,
    damage: DamageOption = None,
    heel: HeelOption = 0.0,
    gaugings: GaugingOptions,
    workers: ShellWorkersOption = None,
    scheduler: ShellSchedulerOption = None,
    strict: Annotated[
        bool,
        typer.Option("--strict", help="Exit 1 unless every requirement that applies was checked and met."),
    ] = False,
    as_json: JsonOption = False,
    verbose: VerboseOption = False,
    out: OutOption = None,
    image_format: ImageFormatOption = ImageFormat.PNG,
    table_format: TableFormatOption = TableFormat.CSV,
) -> None:
    """Check the longitudinal strength by the IACS rules, or by your own loads and limits.

    Exits 1 unless every section passes. A verdict with a blocking finding is incomplete, which is no pass.
    """
    from hullstrength.report.verdict.along_ship import ShipCheck
    from hullstrength.report.verdict.rule_check import RuleCheckPresenter
    from hullstrength.rules.iacs.acceptance import assess_each_frame

    def checked(section: "Section") -> "RuleCheck":
        return assess_each_frame(section, method, corrosion=corrosion, damage=damage, heel_deg=heel)

    def status(*results: "RuleCheck") -> Status:
        passes = all(result.passes_strictly if strict else result.passes for result in results)
        return Status.DONE if passes else Status.CHECK_NOT_MET

    output = Output(as_json, verbose, out, image_format, table_format)
    if len(files) == 1:
        result = checked(read_section(files[0], gaugings))
        deliver(RuleCheckPresenter(result, strict), output, [*files, *gaugings.files])
        raise typer.Exit(status(result))
    several = for_each_section(files, gaugings, checked)
    deliver(
        ShipCheck(several.sections, several.results, several.refused, strict, several.findings),
        output,
        [*files, *gaugings.files],
    )
    raise typer.Exit(
        several.status or (Status.CHECK_NOT_MET if is_blocked(several.findings) else status(*several.results))
    )
