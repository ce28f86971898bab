"""A section as the loose parts that an export writes: both halves, with corner radii as their chords."""

from pathlib import Path

from hullstrength.io.exchange.parts import (
    Bar,
    Entity,
    Metal,
    Parts,
    PlateScantlings,
    Segment,
    Stiffening,
    Traits,
)
from hullstrength.section.layout import lay_out
from hullstrength.section.materials import Material
from hullstrength.section.members import Members, ResidualForm
from hullstrength.section.model import Section


def section_parts(section: Section) -> Parts:
    layout = lay_out(section)
    plates, bars, materials = layout.plates, layout.stiffeners, section.materials_used
    parts = Parts(section.name, findings=list(layout.findings))
    parts.join_tolerance = section.join_tolerance and section.join_tolerance * section.millimetres
    entity, carries_load = Entity("section", section.name, Path()), plates.carries_load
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
            efficiency=1.0 if panel.efficiency is None else panel.efficiency,
            corrugated=bool(panel.corrugated),
        )
        name = panel.plating[plates.part[row]].material or panel.material or ""
        steel = _steel(plates, row, name, materials[name], None if carries_load[row] else False)
        plating = PlateScantlings(float(plates.thickness[row]), steel, traits, bool(plates.opening[row]))
        ends = complex(plates.start[row]), complex(plates.end[row])
        parts.segments.append(Segment(entity, layout.panel_names[index], *ends, plating))
    partly_ineffective = set(plates.panel[~plates.effective].tolist())
    for row, index in enumerate(bars.panel.tolist()):
        panel = section.panels[index]
        group = panel.stiffeners[bars.part[row]]
        profile = group.profile if isinstance(group.profile, str) else group.profile.name
        name = group.material or panel.material or ""
        effective = bool(bars.effective[row])
        goes_unsaid = effective and index not in partly_ineffective
        steel = _steel(bars, row, name, materials[name], None if goes_unsaid else effective)
        stiffening = Stiffening(profile, steel, group.sniped)
        toe, web = complex(bars.toe[row]), complex(bars.normal[row])
        parts.bars.append(Bar(entity, layout.panel_names[index], toe, web, stiffening))
    return parts


def _steel(members: Members, row: int, name: str, material: Material, effective: bool | None) -> Metal:
    return Metal(
        material.yield_stress,
        material.youngs_modulus,
        name,
        corrosion=float(members.corrosion[row]),
        loss=float(members.loss[row]),
        effective=effective,
        density=material.density,
        haz_yield_stress=material.haz_yield_stress,
        haz_width=material.haz_width,
    )
