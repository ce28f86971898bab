"""A section as the loose parts that an export writes: both halves, with corner radii as their chords."""

from pathlib import Path

from hullstrength.io.exchange.parts import Bar, Entity, Parts, Plating, Segment, Steel, Stiffening, Traits
from hullstrength.section.layout import lay_out
from hullstrength.section.members import Members, ResidualForm
from hullstrength.section.model import Section
from hullstrength.section.panels import Panel, Steelwork


def section_parts(section: Section) -> Parts:
    layout = lay_out(section)
    plates, bars = layout.plates, layout.stiffeners
    parts = Parts(section.name, warnings=[*layout.warnings, *_left_behind(section)])
    parts.join_tolerance = section.join_tolerance and section.join_tolerance * section.millimetres
    entity = Entity("section", section.name, Path())
    for row, index in enumerate(plates.panel.tolist()):
        panel, form, value = (
            section.panels[index],
            plates.residual_form[row],
            float(plates.residual_value[row]),
        )
        traits = Traits(
            span=round(float(plates.span[row]), 6),
            transverse=bool(plates.transverse[row]),
            residual_stress=value if form == ResidualForm.RATIO else 0.0,
            eta=value if form == ResidualForm.ETA else None,
            weld=bool(form == ResidualForm.WELD),
            detached=panel.detached,
        )
        steel = _steel(plates, row, panel, panel.plating[plates.part[row]], say_effective=False)
        plating = Plating(float(plates.thickness[row]), steel, traits, bool(plates.opening[row]))
        ends = complex(plates.start[row]), complex(plates.end[row])
        parts.segments.append(Segment(entity, layout.panel_names[index], *ends, plating))
    partly_ineffective = set(plates.panel[~plates.effective].tolist())
    for row, index in enumerate(bars.panel.tolist()):
        panel = section.panels[index]
        group = panel.stiffeners[bars.part[row]]
        profile = group.profile if isinstance(group.profile, str) else group.profile.name
        stiffening = Stiffening(
            profile, _steel(bars, row, panel, group, index in partly_ineffective), group.sniped
        )
        toe, web = complex(bars.toe[row]), complex(bars.normal[row])
        parts.bars.append(Bar(entity, layout.panel_names[index], toe, web, stiffening))
    return parts


def _steel(members: Members, row: int, panel: Panel, part: Steelwork, say_effective: bool) -> Steel:
    effective = bool(members.effective[row])
    return Steel(
        float(members.yield_stress[row]),
        float(members.youngs_modulus[row]),
        part.material or panel.material or "",
        float(members.corrosion[row]),
        float(members.loss[row]),
        effective if say_effective or not effective else None,
    )


def _left_behind(section: Section) -> list[str]:
    consequences = {
        "elements": "so a section imported from the export will have another strength",
        "ship": "so add it again before a rule check",
        "description": "as only the steel is",
    }
    return [
        f"`{key}` is not exported, {what}." for key, what in consequences.items() if getattr(section, key)
    ]
