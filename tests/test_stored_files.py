"""Files that users may have stored with a release still open, with every field that they hold."""

import csv
import hashlib
import shutil
from pathlib import Path

import numpy as np
import pytest
import shapely
from ruamel.yaml import YAML

import hullstrength as hs
from hullstrength.section.layout import lay_out
from hullstrength.section.profiles import parse_profile

STORED = Path(__file__).with_name("stored")
FORMAT_1 = [
    "barge-plates.csv",
    "barge-stiffeners.csv",
    "barge.dxf",
    "hold-format-1.yaml",
    "section-format-1.yaml",
]
FORMAT_1 += ["chunks-format-1/chunk-000000.npz", "chunks-format-1/study.json"]


def written(name):
    return YAML(typ="safe", pure=True).load(STORED / name)


def held(model):
    return model.model_dump(exclude_unset=True, mode="json")


def test_the_released_files_are_unchanged():
    content = b"".join((STORED / name).read_bytes().replace(b"\r\n", b"\n") for name in FORMAT_1)
    assert (
        hashlib.sha256(content).hexdigest()
        == "42700469a34d3ceaeb00941929b924bb85564082f5e8321f10e3b9db3820abd9"
    )


def test_a_section():
    section, expected = hs.load_section(STORED / "section-format-1.yaml"), written("section-format-1.yaml")
    # What the file gives in short.
    expected["panels"][0]["stiffeners"][2]["at"] = [7]
    expected["panels"][1]["line"] = [[4, 4], [0, 4]]
    for points in expected["elements"][1]["curve"].values():
        points.insert(0, [0, 0])
    for block in (expected["study"], expected["study"]["sagging"], expected["study"]["hogging"]):
        block.update(
            {k: {"distribution": "fixed", "mean": v} for k, v in block.items() if not isinstance(v, dict)}
        )
    assert held(section) == expected
    assert hs.Section.model_validate_json(section.model_dump_json(exclude_defaults=True)) == section
    assert (len(hs.rule_check(section).criteria), len(hs.check_section(section).cases)) == (11, 1)


def test_a_section_with_materials_and_a_superstructure():
    name = "section-materials.yaml"
    section = hs.load_section(STORED / name)
    assert held(section) == written(name)
    assert set(lay_out(section).plates.density) == {7800, 2660}


def test_a_study_resumes_from_its_chunks(tmp_path):
    shutil.copytree(STORED / "chunks-format-1", tmp_path / "chunks")
    finished, stored = [], np.load(STORED / "chunks-format-1" / "chunk-000000.npz")
    section = hs.load_section(STORED / "section-format-1.yaml")
    study = hs.reliability(section, samples=8, checkpoint=tmp_path / "chunks", progress=finished.append)
    assert (finished, study.failed_samples, stored["cause"].any()) == ([8], {}, False)
    assert study.model_factor == pytest.approx(stored["model"])
    for column, direction in enumerate((study.sagging, study.hogging)):
        ratio = direction.capacity_kNm / stored["capacity"][:, column]
        assert ratio == pytest.approx(stored["model"])
    assert any("begun with hullstrength 0.1.0" in text for text in study.warnings)


def test_a_hold():
    hold, expected = hs.load_hold(STORED / "hold-format-1.yaml"), written("hold-format-1.yaml")
    expected |= {key: [expected[key]] for key in ("girders", "floors", "pressure_kPa")}
    expected |= {
        "ends": {"aft": "clamped", "fore": "clamped"},
        "sides": {"starboard": "simple", "port": "simple"},
    }
    assert held(hold) == expected
    assert hs.solve_hold(hold).load_kN == pytest.approx(120 * 24 * 21)


def rows_of(name):
    return list(csv.DictReader((STORED / name).read_text(encoding="utf-8-sig").splitlines()))


def point(row, y, z):
    return complex(float(row[y]), float(row[z]))


@pytest.mark.parametrize("files", [["barge-plates.csv", "barge-stiffeners.csv"], ["barge.dxf"]])
def test_tables_and_a_drawing_of_one_barge(cli, tmp_path, files):
    assert cli("import", *(STORED / name for name in files), "--out", tmp_path / "barge.yaml").status == 0
    layout = lay_out(hs.load_section(tmp_path / "barge.yaml"))
    plates, bars, total = layout.plates, layout.stiffeners, 0.0
    lines = [
        shapely.LineString([(a.real, a.imag), (b.real, b.imag)])
        for a, b in zip(plates.start, plates.end, strict=True)
    ]
    for row in rows_of("barge-plates.csv"):
        start, end = point(row, "y1_mm", "z1_mm"), point(row, "y2_mm", "z2_mm")
        middle, length = start + 0.4 * (end - start), abs(end - start)
        if row["radius_mm"]:  # a quarter circle, bulging to the right
            radius = float(row["radius_mm"])
            middle = (start + end) / 2 - 1j * (end - start) / length * radius * (1 - 0.5**0.5)
            length = radius * np.pi / 2
        gaps = shapely.distance(lines, shapely.Point(middle.real, middle.imag))
        plate, total = plates.take(gaps.argmin()), total + length
        assert gaps.min() < 1
        assert (layout.panel_names[plate.panel], plate.thickness, plate.yield_stress, plate.span) == (
            row["panel"], float(row["thickness_mm"]), float(row["yield_MPa"]), float(row["span_mm"]),
        )  # fmt: skip
    assert plates.length.sum() == pytest.approx(total, rel=1e-4)
    assert len(bars) == len(rows_of("barge-stiffeners.csv"))
    for row in rows_of("barge-stiffeners.csv"):
        toe, profile = point(row, "y_mm", "z_mm"), parse_profile(row["profile"])
        bar = bars.take(np.abs(bars.toe - toe).argmin())
        assert (bar.toe, 100 * bar.normal) == pytest.approx(
            (toe, 100 * point(row, "web_dir_y", "web_dir_z")), abs=0.5
        )
        assert (layout.panel_names[bar.panel], bar.yield_stress, bar.shape) == (
            row["panel"],
            float(row["yield_MPa"]),
            profile.code,
        )
        for size in ("web_height", "web_thickness", "flange_width", "flange_thickness"):
            assert getattr(bar, size) == pytest.approx(getattr(profile, size))
