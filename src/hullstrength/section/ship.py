"""The ship that a section belongs to."""

from typing import Annotated, Literal

from pydantic import Field

from hullstrength.section.base import AnyCase, Model, Positive


class Ship(Model):
    """Principal particulars. Each key names its unit, whatever the section's length unit."""

    type: Annotated[Literal["tanker", "bulk-carrier", "container-ship"], AnyCase]
    breadth_m: Positive = Field(description="Moulded.")
    depth_m: Positive = Field(description="Moulded, to the deck at side.")
    double_side: bool | None = None
