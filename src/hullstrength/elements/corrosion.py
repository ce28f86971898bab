"""Thinning plates and stiffeners."""

from dataclasses import replace

import numpy as np

from hullstrength.arrays import Array
from hullstrength.errors import InputError, quoted, suggestion
from hullstrength.findings import Finding, warning
from hullstrength.section.members import Layout, Members

# As built; less half the corrosion addition; less the `loss` that the file gives; less the greater of those two.
CORROSION_STATES = ("gross", "net", "loss", "worst")


def default_state(layout: Layout) -> str:
    return "loss" if layout.plates.loss.any() or layout.stiffeners.loss.any() else "gross"


def corroded(layout: Layout, state: str) -> Layout:
    if state not in CORROSION_STATES:
        raise InputError(f"unknown corrosion state '{state}'. {suggestion(str(state), CORROSION_STATES)}")
    plate_loss, bar_loss = deduction(layout.plates, state), deduction(layout.stiffeners, state)
    findings = []
    if state == "loss" and not (plate_loss.any() or bar_loss.any()):
        findings.append(warning("loss-missing", "No panel gives a `loss`, so the thicknesses are as built."))
    elif state != "gross" and not (plate_loss.any() or bar_loss.any()):
        text = "No panel gives a `corrosion`, so the thicknesses are as built. Give the rule's corrosion additions."
        findings.append(warning("corrosion-missing", text))
    elif state in ("net", "worst"):
        findings += _without_addition(layout)
    if state in ("gross", "net") and default_state(layout) == "loss":
        text = f"The `loss` values in the section are not applied to {state} scantlings. Choose `loss` or `worst`."
        findings.append(warning("loss-not-applied", text))
    return replace(thinned(layout, plate_loss, bar_loss), findings=(*layout.findings, *findings))


def thinned(layout: Layout, plate_loss: Array, stiffener_loss: Array) -> Layout:
    """Less the given mm of each plate, and of each stiffener's web and flange. Lines and widths stay."""
    plates, bars = layout.plates, layout.stiffeners
    flanged = bars.flange_thickness > 0
    thinnest = np.where(flanged, np.minimum(bars.web_thickness, bars.flange_thickness), bars.web_thickness)
    _refuse_wasted(layout, plates, "strakes", plates.thickness, plate_loss)
    _refuse_wasted(layout, bars, "stiffeners", thinnest, stiffener_loss)
    return replace(
        layout,
        plates=replace(plates, thickness=plates.thickness - plate_loss),
        stiffeners=replace(
            bars,
            web_thickness=bars.web_thickness - stiffener_loss,
            flange_thickness=bars.flange_thickness - flanged * stiffener_loss,
        ),
    )


def deduction(members: Members, state: str) -> Array:
    net = members.corrosion / 2
    losses = {"gross": 0 * net, "net": net, "loss": members.loss, "worst": np.maximum(net, members.loss)}
    return losses[state]


def _without_addition(layout: Layout) -> list[Finding]:
    """Names every panel in which some steel that carries load has no corrosion addition."""
    plates, bars = (
        layout.plates.take(~layout.plates.opening),
        layout.stiffeners.take(~layout.stiffeners.sniped),
    )
    panels = np.union1d(*(part.panel[part.carries_load & (part.corrosion == 0)] for part in (plates, bars)))
    names = layout.names_of(panels)
    text = f"Net scantlings take nothing off steel with no `corrosion` addition, in: {quoted(names, 12)}."
    return [warning("corrosion-missing", text, names)] if names else []


def _refuse_wasted(layout: Layout, members: Members, key: str, thickness: Array, loss: Array) -> None:
    for row in np.flatnonzero(loss >= thickness)[:1]:
        panel = int(members.panel[row])
        raise InputError(
            f"panel '{layout.panel_names[panel]}': corrosion takes {loss[row]:g} mm from "
            f"{'plating' if key == 'strakes' else 'a stiffener'} that is {thickness[row]:g} mm thick",
            key=("panels", panel, key, int(members.part[row])),
        )
