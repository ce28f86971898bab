"""The options of the commands that apply a buckling standard."""

from typing import Annotated

import typer

StandardOption = Annotated[
    str,
    typer.Option(
        "--standard",
        metavar="NAME",
        help="dnv-c201; ur-s35, of the class rules; or ur-s35-2015, as in UR S11A.",
    ),
]
OptimiseZOption = Annotated[
    bool,
    typer.Option("--optimise-z/--no-optimise-z", help="DNV: the best z* for continuous members, or zero."),
]
PlateRestraintOption = Annotated[
    bool,
    typer.Option(
        "--plate-restraint/--no-plate-restraint", help="DNV: beta of eq. 7.35 against tripping, or 1."
    ),
]
ReduceForShearOption = Annotated[
    bool,
    typer.Option("--reduce-for-shear", help="DNV: thin a web that carries over half its shear resistance."),
]
UsageFactorOption = Annotated[
    float | None,
    typer.Option(
        "--usage-factor",
        metavar="UF",
        help="DNV: working stress design, with this allowable factor. UR S35: the allowable utilisation.",
    ),
]
StrictOption = Annotated[bool, typer.Option("--strict", help="Exit 1 too if anything was not checked.")]
CompressionSignOption = Annotated[
    bool | None,
    typer.Option(
        "--compression-negative/--compression-positive",
        show_default=False,
        help="The sign of compression in the table. It is positive unless you say otherwise.",
    ),
]
