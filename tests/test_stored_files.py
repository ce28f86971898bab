"""Files that users may have stored with a release still open, whole."""

import shutil
from pathlib import Path

import pytest

import hullstrength as hs
from hullstrength.io.yaml_text import parse_yaml

STORED = Path(__file__).with_name("stored")


def test_a_section_keeps_every_key_and_serves_every_analysis():
    section = hs.load_section(STORED / "section-format-1.yaml")
    written = parse_yaml((STORED / "section-format-1.yaml").read_text())[0]
    assert section.model_fields_set == set(written)
    assert section.ship.model_dump() == written["ship"]
    assert hs.Section.model_validate_json(section.model_dump_json(exclude_defaults=True)) == section
    assert hs.analyse(section).sagging.ultimate_moment_kNm > 0
    assert (len(hs.rule_check(section).criteria), len(hs.check_section(section).cases)) == (10, 1)


def test_a_study_resumes_from_its_chunks(tmp_path):
    shutil.copytree(STORED / "chunks-format-1", tmp_path / "chunks")
    finished = []
    section = hs.load_section(STORED / "section-format-1.yaml")
    hs.reliability(section, samples=8, checkpoint=tmp_path / "chunks", progress=finished.append)
    assert finished == [8]


def test_a_hold():
    assert hs.solve_hold(hs.load_hold(STORED / "hold-format-1.yaml")).load_kN


def test_tables_and_a_drawing_of_one_barge(cli, tmp_path):
    moments = []
    for number, files in enumerate([["barge-plates.csv", "barge-stiffeners.csv"], ["barge.dxf"]]):
        assert (
            cli("import", *(STORED / name for name in files), "--out", tmp_path / f"{number}.yaml").status
            == 0
        )
        moments.append(hs.analyse(hs.load_section(tmp_path / f"{number}.yaml")).sagging.ultimate_moment_kNm)
    assert moments[0] == pytest.approx(moments[1], rel=1e-3)
