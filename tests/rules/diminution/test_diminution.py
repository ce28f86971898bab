import numpy as np
import pytest
from gauged_ships import CASES, SHIP, blocks, gauged, tanker
from shapes import write_yaml

import hullstrength as hs
from hullstrength.resources import shipped
from hullstrength.rules.iacs.acceptance import assess
from hullstrength.rules.iacs.scope import rule_for
from hullstrength.section.ship import Ship

BAR = 400 * 12 + 150 * 20


def girder(result):
    return {row.place: row for row in result.girder}


def deck_modulus(loss):
    """Of thin walls and lumped longitudinals, in m3."""
    area = [24 * (20 - loss), 21 * 20 + 3 * 22, 14 * 52, *[22 * BAR / 1000] * 2, *[3 * BAR / 1000] * 13]
    arm = (400 * 12 * 210 + 150 * 20 * 420) / BAR / 1000
    z = np.array([14, 0, 7, 14 - arm, arm, *range(1, 14)])
    axis = np.average(z, weights=area)
    return (area @ (z - axis) ** 2 + 52 * 14**3 / 12) / 1000 / (14 - axis)


@pytest.mark.parametrize(
    ("thickness", "status"), [(17.5, "sound"), (17.4, "substantial"), (17, "substantial"), (16.9, "renew")]
)
def test_the_csr_renew_below_the_corrosion_addition(tmp_path, thickness, status):
    result = hs.diminution(gauged(tmp_path, f"member,thickness_mm\ndeck,{thickness}\n"))
    assert {row.status for row in result.members} == {status}
    assert result.criteria[0].utilisation == pytest.approx((20 - thickness) / 3)
    assert result.passes == (status != "renew")


@pytest.mark.parametrize("column", ["renewal_thickness_mm", "allowed_loss_mm"])
@pytest.mark.parametrize("limit", [20, 21])
def test_a_limit_that_is_not_below_the_thickness_as_built_is_refused(tmp_path, column, limit):
    with pytest.raises(hs.InputError, match=f"{limit} mm, is not below the 20 mm") as raised:
        gauged(tmp_path, f"member,thickness_mm,{column}\ndeck,18.5,{limit}\n")
    assert raised.value.line == 2


@pytest.mark.parametrize(("allowed", "is_doubted"), [(6, False), ("40%", False), (10, True), (15, True)])
def test_an_allowed_loss_that_looks_like_per_cent_blocks(tmp_path, allowed, is_doubted):
    result = hs.diminution(gauged(tmp_path, f"member,thickness_mm,allowed_loss_mm\ndeck,18.5,{allowed}\n"))
    assert any(finding.code == "gauging-limit-implausible" for finding in result.findings) == is_doubted
    assert result.passes != is_doubted


@pytest.mark.parametrize(("thickness", "status"), [(17, "sound"), (16.9, "substantial"), (15.9, "renew")])
def test_outside_the_csr_three_quarters_of_the_allowed_loss_is_substantial(tmp_path, thickness, status):
    table = f"member,thickness_mm,allowed_loss_mm\ndeck,{thickness},4\n"
    result = hs.diminution(gauged(tmp_path, table, tanker(ship=SHIP | {"type": "general-cargo"})))
    assert {row.status for row in result.members} == {status}


def test_flanges_zones_and_moduli(tmp_path):
    result = hs.diminution(gauged(tmp_path, "member,thickness_mm\ndeck,17\nside,17\n"))
    rows = girder(result)
    flange = 24_000 * 20 + 22 * BAR
    assert rows["deck flange"].as_built == pytest.approx(flange / 1e6)
    assert rows["deck flange"].loss_pct == pytest.approx(100 * 24_000 * 3 / flange)
    zone = flange + 1400 * 52 + 3 * BAR
    assert rows["deck zone"].loss_pct == pytest.approx(100 * (24_000 * 3 + 2 * 1400) / zone)
    between = rows["plating between the zones"]
    assert (between.gauged, between.least) == pytest.approx((11.2 * 50e-3, 11.2 * (52 - 4.5) * 1e-3))
    assert any("bottom flange: it has no readings" in text for text in result.not_checked)
    assert any("Only 74 % of the deck flange" in text for text in result.warnings)
    moduli = girder(hs.diminution(gauged(tmp_path, "member,thickness_mm\ndeck,17\n")))["deck"]
    assert (moduli.as_built, moduli.gauged) == pytest.approx((deck_modulus(0), deck_modulus(3)), rel=2e-3)


@pytest.mark.parametrize(("still_water", "passes"), [(600_000, True), (2_400_000, False)])
def test_a_tankers_wasted_flange_stands_only_if_its_modulus_meets_the_requirement(
    tmp_path, still_water, passes
):
    moments = {"at_sea": {"hogging": still_water, "sagging": 0}}
    data = tanker(ship=SHIP | {"double_side": False, "still_water_kNm": moments})
    result = hs.diminution(gauged(tmp_path, "member,allowed_loss_mm,thickness_mm\ndeck,5,16\n", data))
    size = (10.75 - 1.4**1.5) * 160**2 * 24
    need = 0.78 * max(size * 1.5e-6, (still_water + 0.19 * size * 0.8) / 175e3)
    rows = girder(result)
    assert (rows["deck flange"].passes, rows["deck"].least) == (False, pytest.approx(0.9 * need))
    assert result.passes == passes == (deck_modulus(4) > 0.9 * need)


def test_a_thin_spot_and_a_member_without_a_limit_are_named(tmp_path):
    data = tanker()
    del data["panels"][1]["corrosion"], data["ship"]
    result = hs.diminution(gauged(tmp_path, "member,t1,t2,t3\ndeck,19,19,16\nside,15,,\n", data))
    assert any("single reading" in text and "16 mm" in text for text in result.warnings)
    assert any("Renewal thicknesses in side" in text for text in result.not_checked)


def test_the_example_table_covers_its_ship(cli, tmp_path):
    ship, table = (
        shipped("sections/double-hull-tanker.yaml"),
        shipped("sections/gaugings/double-hull-tanker.csv"),
    )
    done = cli("show", ship, "--gaugings", table, "--json", "--out", tmp_path)
    found = done.json["gaugings"]
    assert (done.status, found["unmatched"], found["measured_pct"]) == (0, [], pytest.approx(100))
    assert not any("double-hull-tanker.csv" in finding["text"] for finding in done.json["findings"])
    assert {row["panel"] for row in found["members"] if row["status"] == "renew"} == {"deck"}
    assert (tmp_path / "renewal.png").is_file()


@pytest.mark.parametrize(
    "arguments",
    [["run"], ["show"], ["envelope", "--angle-step", 90], ["sweep"], ["reliability", "--samples", 2]],
)
def test_each_command_takes_the_table_as_it_would_the_loss(cli, tmp_path, arguments):
    table = tmp_path / "table.csv"
    table.write_text("member,thickness_mm\ndeck,17\nhatch,9\n")
    written = tanker()
    written["panels"][2] |= {"thickness": None, "strakes": [{"thickness": 20, "loss": 3}]}
    command, *more = arguments
    found = cli(command, write_yaml(tmp_path / "a.yaml", tanker()), "--gaugings", table, "--json", *more).json
    expected = cli(command, write_yaml(tmp_path / "a.yaml", written), "--json", *more).json
    assert any("line 3 (hatch) matches no member" in text for text in found["warnings"])
    assert all(found[key] == expected[key] for key in expected if key not in ("warnings", "findings"))


def dated(name, **ship):
    section = hs.load_section(CASES / f"{name}.yaml")
    section = section.model_copy(update={"ship": Ship(**section.ship.model_dump() | ship)})
    return hs.apply_gaugings(section, CASES / f"{name}.csv")


def test_once_either_flange_has_lost_a_tenth_both_moduli_must_pass():
    result = hs.diminution(dated("both-moduli", contract_date=2003))
    rows = girder(result)
    assert [rows[place].passes for place in ("deck flange", "bottom flange", "deck", "keel")] == [
        True,
        False,
        False,
        True,
    ]
    assert (result.passes, blocks(result)) == (False, [])
    # The moduli come nearer to their limits than the flanges do, and so they go to the verdict.
    assert [(row.place, row.passes) for row in result.criteria[2:]] == [("deck", False), ("keel", True)]


def test_two_sound_moduli_prevail_over_one_sound_flange(tmp_path):
    text = "member,strake,allowed_loss_mm,thickness_mm\ndeck,1,5,16\nbottom,2,5,20\n"
    result = hs.diminution(gauged(tmp_path, text, tanker(ship=SHIP | {"double_side": False})))
    assert [girder(result)[f"{end} flange"].passes for end in ("deck", "bottom")] == [False, True]
    assert result.passes


def test_a_tanker_of_the_first_csr_keeps_its_net_properties():
    result = hs.diminution(dated("tanker-2010", rule=None, contract_date="2010-05-17"))
    inertia = girder(result)["section"]
    assert (inertia.least, inertia.gauged) == pytest.approx((361.1, 348.1), abs=0.05)  # model-computed
    assert (result.passes, blocks(result)) == (False, [])


@pytest.mark.parametrize(
    ("date", "verdict"), [(None, "incomplete"), ("2006-03", "pass"), ("2006-04", "fail")]
)
def test_ur_s11_passes_a_worn_tanker_only_if_it_is_older_than_the_csr(date, verdict):
    result = assess(dated("tanker-2010", contract_date=date, check_ultimate=False), thorough=False)
    assert result.verdict == verdict
    assert any("CSR of 2006" in text for text in result.not_checked) == (date is None)


def test_the_first_csr_limit_the_shear_area_and_the_modulus_at_the_side(tmp_path):
    data = tanker(ship=SHIP | {"contract_date": 2012})
    rows = girder(hs.diminution(gauged(tmp_path, "member,thickness_mm\nside,15.5\n", data)))
    assert (rows["shear"].gauged, rows["shear"].least) == pytest.approx((14 * 47e-3, 14 * 47.5e-3), rel=2e-3)
    assert (rows["side"].as_built - rows["side"].gauged) == pytest.approx(28 * 2.5e-3 * 12, rel=2e-3)


@pytest.mark.parametrize(
    ("kind", "date", "rule"),
    [
        ("tanker", "2006-03-31", "UR S7 and S11"),
        ("bulk-carrier", "2006-04-01", "CSR"),
        ("container-ship", "2016-06", "UR S7 and S11"),
        ("container-ship", 2017, "UR S11A"),
    ],
)
def test_the_date_of_contract_chooses_the_rule(kind, date, rule):
    assert rule_for(Ship(**SHIP | {"type": kind, "contract_date": date})) == rule


@pytest.mark.parametrize("date", [2006, 2015, "17.5.2010", "2010-13"])
def test_a_date_that_does_not_tell_the_rule_is_refused(tmp_path, date):
    with pytest.raises(hs.InputError, match="contract_date"):
        hs.load_section(write_yaml(tmp_path / "a.yaml", tanker(ship=SHIP | {"contract_date": date})))
