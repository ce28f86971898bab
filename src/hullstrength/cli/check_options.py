"""The options of the commands that apply DNV-RP-C201."""

from typing import Annotated

import typer

OptimiseZOption = Annotated[
    bool, typer.Option("--optimise-z/--no-optimise-z", help="The best z* for continuous members, or zero.")
]
PlateRestraintOption = Annotated[
    bool,
    typer.Option("--plate-restraint/--no-plate-restraint", help="beta of eq. 7.35 against tripping, or 1."),
]
ReduceForShearOption = Annotated[
    bool, typer.Option("--reduce-for-shear", help="Thin a web that carries over half its shear resistance.")
]
UsageFactorOption = Annotated[
    float | None,
    typer.Option("--usage-factor", metavar="UF", help="Working stress design, with this allowable factor."),
]
