"""The VLCC of the third-party tables, written as one panel per plate segment."""

import csv

import shapely

from hullstrength.section.model import Section


def vlcc_document(reference_data):
    plates, bars = (
        list(csv.DictReader((reference_data / "ships" / f"vlcc-{name}.csv").read_text().splitlines()))
        for name in ("plates", "stiffeners")
    )
    panels = [
        {
            "name": row["panel"],
            "line": [[float(row[f"y{n}_mm"]), float(row[f"z{n}_mm"])] for n in (1, 2)],
            "thickness": float(row["thickness_mm"]),
            "material": row["yield_MPa"],
            "stiffeners": [],
        }
        for row in plates
    ]
    lines = [shapely.LineString(panel["line"]) for panel in panels]
    for bar in bars:
        toe = shapely.Point(float(bar["y_mm"]), float(bar["z_mm"]))
        own = [n for n, panel in enumerate(panels) if panel["name"] == bar["panel"]]
        nearest = min(own, key=lambda n: lines[n].distance(toe))
        (y1, z1), (y2, z2) = panels[nearest]["line"]
        leftward = (y2 - y1) * float(bar["web_dir_z"]) - (z2 - z1) * float(bar["web_dir_y"])
        panels[nearest]["stiffeners"].append(
            {
                "profile": bar["profile"],
                "at": [lines[nearest].project(toe)],
                "side": "left" if leftward > 0 else "right",
                "material": bar["yield_MPa"],
            }
        )
    materials = {row["yield_MPa"]: {"yield_stress": float(row["yield_MPa"])} for row in plates + bars}
    return {"name": "VLCC", "frame_spacing": 5600, "materials": materials, "panels": panels}


def vlcc(reference_data):
    return Section(**vlcc_document(reference_data))
