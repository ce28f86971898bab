"""How every command ends: the files, the result, and its findings."""

import sys
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from hullstrength.cli.common import ImageFormat, TableFormat, save, say
from hullstrength.findings import Finding, Severity, gravest_first, of_severity
from hullstrength.io.files import Content
from hullstrength.report.presenter import Presenter
from hullstrength.report.terminal import print_result, wrapped
from hullstrength.report.text import counted


@dataclass(frozen=True)
class Output:
    """What the user asked to see and to keep."""

    as_json: bool
    verbose: bool
    folder: Path | None = None
    image_format: ImageFormat = ImageFormat.PNG
    table_format: TableFormat = TableFormat.CSV


def deliver(
    result: Presenter, output: Output, inputs: Iterable[Path | None] = (), said: Iterable[Finding] = ()
) -> None:
    """What blocks a verdict comes before the answer, and the other findings after it.

    `said` are the findings that `forewarn` was given.
    """
    earlier = set(of_severity(said, Severity.BLOCKING, Severity.WARNING))
    findings = [finding for finding in gravest_first(result.findings) if finding not in earlier]
    _say_findings(findings, Severity.BLOCKING)
    if output.folder is not None:
        save(output.folder, result_files(result, output), inputs)
    if output.as_json:
        sys.stdout.writelines(result.json_pieces())
    else:
        print_result(result, output.verbose)
    sys.stdout.flush()
    _say_findings(findings, Severity.WARNING)
    if output.verbose:
        _say_findings(findings, Severity.NOTE)
    elif count := len(of_severity(findings, Severity.NOTE)):
        say(f"{counted(count, 'note')} on assumptions and lesser doubts: see --verbose.")


def forewarn(findings: Sequence[Finding]) -> None:
    """Before a long run, which the user may then prefer to stop."""
    _say_findings(findings, Severity.BLOCKING)
    _say_findings(findings, Severity.WARNING)


def result_files(result: Presenter, output: Output) -> dict[str, Content]:
    from hullstrength.io.sheets.writer import table_files

    tables = {table.file: table.by_key for table in result.tables() if table.file and table.by_key}
    files: dict[str, Content] = {f"{result.stem}.json": result.json_pieces(), **result.other_files()}
    files |= table_files(tables, output.table_format)
    if figures := result.figures():
        from hullstrength.report.plotting.figures import figure_files

        files |= figure_files(figures, output.image_format)
    return files


def _say_findings(findings: Iterable[Finding], severity: Severity) -> None:
    """In a log or a pipe, each keeps to one line."""
    for finding in of_severity(findings, severity):
        text = f"{severity.capitalize()}: {finding.text}"
        say(wrapped(text) if sys.stderr.isatty() else text)
