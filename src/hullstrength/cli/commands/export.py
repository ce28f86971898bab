"""`hullstrength export`."""

from pathlib import Path
from typing import Annotated

import typer

from hullstrength.cli.common import (
    JsonOption,
    SectionArgument,
    VerboseOption,
    read_section,
    save,
)
from hullstrength.cli.gaugings import GaugingOptions, takes_gaugings
from hullstrength.cli.output import Output, deliver
from hullstrength.cli.overwriting import ForceOption, refuse_existing
from hullstrength.report.presenter import Receipt


@takes_gaugings
def command(
    file: SectionArgument,
    out: Annotated[
        Path,
        typer.Option(
            "--out",
            metavar="FILE",
            help="NAME.dxf, NAME.xlsx, or NAME.csv for NAME-plates.csv and NAME-stiffeners.csv.",
        ),
    ],
    *,
    force: ForceOption = False,
    as_json: JsonOption = False,
    gaugings: GaugingOptions,
    verbose: VerboseOption = False,
) -> None:
    """Write a section as scantling tables or a DXF drawing, which `import` reads back."""
    from hullstrength.io.exchange.export import export_files

    contents, findings = export_files(read_section(file, gaugings), out.name)
    targets = [out.parent / name for name in contents]
    refuse_existing(targets, force)
    save(out.parent, contents, [file, *gaugings.files])
    deliver(Receipt({"files": [str(target) for target in targets]}, findings), Output(as_json, verbose))
