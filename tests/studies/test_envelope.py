import numpy as np
import pytest
import shapely
from shapes import box, write_yaml

from hullstrength import Section, analyse, envelope


def test_a_thin_square_box_has_the_closed_form_plastic_envelope():
    result = envelope(Section(**box(2000, 2000, spacing=0)), "elastic-plastic", step_deg=15)
    # With the axis at slope s <= 1 through the sides: Mv = (3 - s^2) m and Mh = 2 s m, m = fy t a^2 / 2.
    unit = 315 * 10 * 2000**2 / 2 / 1e6
    larger, smaller = (
        np.sort(np.abs([result.vertical_moment_kNm, result.horizontal_moment_kNm]), axis=0)[::-1] / unit
    )
    assert larger == pytest.approx(3 - (smaller / 2) ** 2, rel=0.004)
    assert result.neutral_axis_direction_deg[1] == pytest.approx(
        np.degrees(np.arctan(smaller[1] / 2)), abs=1.5
    )
    assert result.neutral_axis_direction_deg[3] == pytest.approx(45, abs=0.5)


def test_it_agrees_with_analyse_on_a_damaged_section():
    section, hole = Section(**box()), shapely.box(2000, 900, 2500, 1700)
    result = envelope(section, step_deg=30, damage=hole)
    heeled = analyse(section, damage=hole, heel_deg=30)
    assert result.ultimate_moment_kNm[[1, 7]] == pytest.approx(
        [heeled.hogging.ultimate_moment_kNm, heeled.sagging.ultimate_moment_kNm]
    )
    assert result.neutral_axis_direction_deg[1] == pytest.approx(
        30 - heeled.hogging.neutral_axis_tilt_deg[heeled.hogging.peak_index]
    )
    assert result.horizontal_moment_kNm[1] / result.vertical_moment_kNm[1] == pytest.approx(
        np.tan(np.radians(30))
    )


def test_command(cli, tmp_path):
    path = write_yaml(tmp_path / "box.yaml", box())
    outcome = cli(
        "envelope", path, "--angle-step", 90, "--damage", "grounding", "--json", "--out", tmp_path / "out"
    )
    assert [row["moment_direction_deg"] for row in outcome.json["rows"]] == [0, 90, 180, 270]
    assert outcome.json["damage"].startswith("POLYGON")
    assert {file.name for file in (tmp_path / "out").iterdir()} == {
        "envelope.json",
        "envelope.csv",
        "envelope.png",
    }
    assert cli("envelope", path, "--angle-step", 0).status == 2
