"""The share of the steel that takes no part in bending, against areas added up by hand."""

import pytest
from shapes import bars, box, divided, panel, write_yaml

from hullstrength.section.ineffective import Cause

PLATING = 2 * (2400 + 1600) * 10  # of the box, in mm2


def with_bulkhead(**more):
    data = box(spacing=0)
    data["panels"].append(panel("bulkhead", [[1200, 0], [1200, 1600]], 8, **more))
    return data


def test_a_plain_section_has_no_ineffective_steel():
    found = divided(box()).ineffective
    assert (found.share, found.by_cause, found.opening_share) == (0, {}, 0)


@pytest.mark.parametrize(
    ("keys", "cause", "part"),
    [
        ({"effective": False}, Cause.SWITCHED_OFF, 1),
        ({"corrugated": "vertical"}, Cause.CORRUGATED, 1),
        ({"corrugated": "vertical", "effective": False}, Cause.SWITCHED_OFF, 1),
        ({"efficiency": 0.25}, Cause.EFFICIENCY, 0.75),
        ({"efficiency": 0}, Cause.EFFICIENCY, 1),
    ],
)
def test_each_cause_is_told_apart(keys, cause, part):
    found = divided(with_bulkhead(**keys)).ineffective
    assert found.by_cause == {cause: pytest.approx(part * 1600 * 8)}
    assert found.share == found.share_of(cause) == pytest.approx(part * 1600 * 8 / (PLATING + 1600 * 8))


def test_sniped_stiffeners_count_once_on_plating_that_is_switched_off():
    found = divided(with_bulkhead(effective=False, stiffeners=bars([500, 1000], sniped=True))).ineffective
    assert found.by_cause == pytest.approx({Cause.SNIPED: 2 * 100 * 10, Cause.SWITCHED_OFF: 1600 * 8})


def test_an_override_counts_as_switched_off():
    data = with_bulkhead(stiffeners=bars([800])) | {
        "elements": [{"panel": "bulkhead", "kind": "ineffective"}]
    }
    # Each end of the bulkhead stops at the face of 10 mm plating.
    assert divided(data).ineffective.by_cause == pytest.approx({Cause.SWITCHED_OFF: 1590 * 8 + 100 * 10})


def test_openings_are_no_steel_and_the_plating_between_them_is_switched_off():
    openings = [{"start": 200, "width": 300}, {"start": 1100, "width": 300}]
    found = divided(with_bulkhead(openings=openings)).ineffective
    assert found.opening_share == pytest.approx(600 * 8 / (PLATING + 1600 * 8))
    assert found.share == pytest.approx(600 * 8 / (PLATING + 1000 * 8))


@pytest.mark.parametrize("command", ["run", "show"])
def test_the_commands_give_the_share_with_their_answer(cli, tmp_path, command):
    data = with_bulkhead(corrugated="vertical")
    data["panels"][0]["effective"] = False
    file, whole = write_yaml(tmp_path / "box.yaml", data), PLATING + 1600 * 8
    answer = " ".join(cli(command, file).out.split("\n\n")[0].split())
    assert (
        "39.7 % of the steel's area is ineffective in bending (switched off 25.9 %, corrugated 13.8 %)"
        in answer
    )
    document = cli(command, file, "--json").json
    assert document["ineffective_area_pct"] == pytest.approx(100 * (2400 * 10 + 1600 * 8) / whole)
    assert document["ineffective_area_by_cause_pct"]["corrugated"] == pytest.approx(100 * 1600 * 8 / whole)
