"""The account of a rule: its requirements, its members, `--strict`, and `rule: direct`."""

import csv

import pytest
from rule_hulls import (
    CASES,
    CONTAINERS,
    STILL,
    bare_box,
    checked,
    codes,
    rows,
    statuses,
    stiffened_box,
    stored,
)
from shapes import panel, write_yaml

from hullstrength import InputError, Section, load_section, rule_check
from hullstrength.resources import shipped
from hullstrength.rules.iacs.requirements import clauses_of
from hullstrength.rules.iacs.scope import Rule

TANKER = {
    "type": "tanker",
    "double_side": True,
    "damage": {"grounding_breadth_m": 20, "grounding_height_m": 0.1},
}
WAVES = {"wave_kNm": {"hogging": 1e5, "sagging": 2e5}, "wave_shear_kN": {"positive": 900, "negative": 800}}
DIRECT = {"rule": "direct", **WAVES}
EXAMPLES = ["bulk-carrier", "container-ship", "double-hull-tanker", "roro", "single-hull-tanker"]


def strong(**ship):
    return stiffened_box(30, 700, **ship)


def quickly(data, **options):
    return checked(data, thorough=False, **options)


@pytest.mark.parametrize(
    ("ship", "clauses"),
    [
        ({}, "S4 S5 S7.1 S7.2 S7.3 S11.1 S11.2.2.1 S11.2.2.2 "
             "S11.3.1.1 S11.3.1.2 S11.3.2 S11.4.1 S11.5.2.2 S11.5.5.1 S17.4"),
        (CONTAINERS, "S4 S11A.1.1 S11A.1.3.1 S11A.1.3.2 S11A.3.2 "
                     "S11A.3.3.2 S11A.3.3.3 S11A.4.2 S11A.5.4 S11A.6.2 S11A.6.3"),
    ],
)  # fmt: skip
def test_each_clause_is_accounted_for_with_its_edition_and_no_mark(ship, clauses):
    result = quickly(strong(**ship))
    editions = {row.clause: row.edition for row in result.requirements}
    assert all(
        editions[f"UR {clause}"].startswith(f"UR {clause.partition('.')[0]}, ") for clause in clauses.split()
    )
    assert all(row.source == row.clause for row in result.all_criteria if row.clause.startswith("UR"))


@pytest.mark.parametrize("rule", Rule)
def test_the_list_of_requirements_names_each_topic_once(rule):
    """But for UR S7.2, which the modulus of UR S7.1 settles too."""
    topics = [
        topic for clause in clauses_of(rule) if clause.reference != "UR S7.2" for topic in clause.topics
    ]
    assert len(topics) == len(set(topics))
    assert all(clause.topics or clause.status for clause in clauses_of(rule))


@pytest.mark.parametrize("ship", [{}, CONTAINERS, TANKER, DIRECT], ids=str)
def test_a_failed_criterion_is_a_requirement_not_met(ship):
    result = quickly(stiffened_box(9, 1400, **ship))
    failed = {row.clause for row in result.all_criteria if not row.passes}
    not_met = [row for row in result.requirements if row.status == "not met"]
    assert failed and failed == {row.clause for row in not_met} - {"UR S7.2"}
    assert result.worst.label in [row.remark for row in not_met]


def test_the_csr_list_what_is_left_to_other_programs():
    result = quickly(stored("thin-stringers"))
    assert statuses(result, "minimum thickness") == statuses(result, "local scantlings") == {"not checked"}


@pytest.mark.parametrize(
    ("ship", "options", "subject"),
    [
        ({"still_water_shear_kN": None}, {}, "shear stress at sea"),
        ({"still_water_shear_kN": None}, {}, "buckling of plates"),
        ({"still_water_kNm": {"at_sea": {"hogging": 0, "sagging": 0}}}, {}, "still-water loads"),
        ({"wave_kNm": {"hogging": 5e5, "sagging": 9e5}}, {}, "wave bending"),
        ({"wave_shear_kN": {"positive": 9000, "negative": 5000}}, {}, "wave shear"),
        ({"material_factors": {315: 0.7}}, {}, "material factor"),
        ({"type": "bulk-carrier", "rule": "ur-s11", "check_ultimate": False}, {}, "with a hold flooded"),
        ({}, {"corrosion": "net"}, "scantlings: gross"),
        (TANKER | {"csr_limits": {"heading_factor": 1}}, {}, "shear stress at sea"),
        (TANKER | {"csr_limits": {"bending_at_sea_MPa": 205}}, {}, "bending stress at sea"),
        (TANKER | {"plate_slenderness": {"other": 150}}, {}, "slenderness of plates"),
        (TANKER | {"damaged_wave_factor": 0.6}, {}, "after collision"),
        (TANKER, {}, "after grounding"),
        (
            {"still_water_kNm": STILL | {"damaged": STILL["at_sea"]}, "check_ultimate": False},
            {},
            "after collision",
        ),
        (CONTAINERS, {"method": "gordo"}, "incremental-iterative"),
        (CONTAINERS, {}, "under the pressure"),
        (CONTAINERS, {}, "corrosion additions"),
    ],
)
def test_what_is_missing_or_not_the_rules_passes_but_not_strictly(ship, options, subject):
    result = quickly(strong(**ship), **options)
    assert (result.verdict, result.passes_strictly, statuses(result, subject)) == (
        "pass",
        False,
        {"not checked"},
    )
    assert any(subject in reason for reason in result.not_checked)


def test_gross_scantlings_are_not_the_rules_for_a_worn_ship(cli, tmp_path):
    data = strong()
    data["panels"][2]["loss"] = 3
    outcome = cli("rule-check", write_yaml(tmp_path / "a.yaml", data), "--corrosion", "gross", "--strict")
    assert outcome.status == 1 and "this check differs from the rule" in " ".join(outcome.out.split())


def test_wave_loads_above_the_rules_meet_it():
    result = quickly(strong(wave_kNm={"hogging": 7e5, "sagging": 7e5}))
    assert (result.passes_strictly, result.warnings) == (True, ())


@pytest.mark.parametrize("more_files", [0, 1])
def test_strict_fails_on_what_the_headline_counts(cli, tmp_path, more_files):
    whole = write_yaml(tmp_path / "whole.yaml", strong())
    partial = write_yaml(tmp_path / "partial.yaml", strong(still_water_shear_kN=None))
    others = [whole] * more_files
    assert (
        cli("rule-check", whole, *others, "--strict").status
        == cli("rule-check", partial, *others).status
        == 0
    )
    outcome = cli("rule-check", partial, *others, "--strict")
    assert outcome.status == 1
    assert "3 requirements" in outcome.out.splitlines()[0] and "fails --strict" in " ".join(
        outcome.out.split()
    )


def test_each_member_has_its_utilisation():
    """The bulkhead's ineffective middle leaves the axis at half the depth."""
    strakes = [{"width": 2500}, {"width": 5000, "effective": False}, {}]
    bulkhead = panel("bulkhead", [[0, 0], [0, 1e4]], None, material="A")
    bulkhead["strakes"] = [strake | {"thickness": 40} for strake in strakes]
    data = bare_box(bulkhead, thickness=400, wave_kNm={"hogging": 7e6, "sagging": 7e6})
    members = {member.name: member for member in checked(data).members}
    assert len(members) == 9
    inertia = 0.4 * 3500 / 3 + 0.04 * 2 * (5**3 - 2.5**3) / 3
    for side in ("port", "starboard"):
        deck = members[f"deck, strake 1, {side}"]
        assert deck.utilisation == pytest.approx(7.4e3 * 5 / inertia / 175, rel=2e-3)
        assert deck.governed_by == "yield, at sea, hogging"
    idle = members["bulkhead, strake 2, centre"]
    assert (idle.utilisation, idle.governed_by) == (None, "carries no load")


@pytest.mark.parametrize("ship", [{}, CONTAINERS, TANKER], ids=str)
def test_the_worst_member_is_that_of_the_criteria(ship):
    data = stiffened_box(22, 1000, **ship)
    data["panels"][2]["stiffeners"].append({"profile": "FB 90x8", "at": [4500], "side": "left"})
    result = checked(data)
    worst = max(result.members, key=lambda member: member.utilisation)
    local = [
        row.utilisation
        for check in ("yield", "shear", "buckling", "slenderness")
        for row in rows(result, check)
    ]
    assert worst.utilisation == pytest.approx(max(local))
    assert (worst.panel, worst.kind, worst.number, worst.size) == ("deck", "stiffener", 5, "FB 90x8")
    assert worst.governed_by == "buckling, at sea, sagging"


def test_the_command_answers_first_and_saves_the_members(cli, tmp_path):
    outcome = cli("rule-check", write_yaml(tmp_path / "a.yaml", strong()), "--out", tmp_path, "--verbose")
    assert outcome.out.startswith("a: PASS by UR S7 and S11")
    assert max(map(len, outcome.out.splitlines())) <= 100
    table = list(csv.DictReader((tmp_path / "members.csv").read_text().splitlines()))
    # Three strakes and 14 stiffeners on each of them, on both sides, and two on the centreline.
    assert len(table) == 2 * (3 + 3 * 14) + 2
    assert (tmp_path / "utilisation.png").is_file() and (tmp_path / "requirements.csv").is_file()


@pytest.mark.parametrize(
    "path",
    [*(shipped(f"sections/{name}.yaml") for name in EXAMPLES), CASES.parent / "ships/mr-tanker.yaml"],
    ids=lambda path: path.stem,
)
def test_a_real_ship_has_few_warnings(path):
    result = rule_check(load_section(path))
    assert len(result.warnings) <= 2 and not codes(result, "blocking")
    # The product tanker's HP 300x11, less 3.5 mm, is just too slender for UR S35.
    assert [row.check for row in result.all_criteria if not row.passes] == ["slenderness"] * (
        path.stem == "mr-tanker"
    )


def test_an_inland_vessel_gets_a_verdict_on_its_own_loads(cli, tmp_path):
    by_class = cli("rule-check", CASES.parent / "ships/inland-110.yaml")
    assert by_class.status == 1 and "OUT OF SCOPE" in by_class.out and "`rule: direct`" in by_class.out
    path = write_yaml(tmp_path / "inland.yaml", stored("inland-110", rule="direct"))
    outcome, found = cli("rule-check", path), cli("rule-check", path, "--json").json
    assert (outcome.status, found["verdict"], found["rule"]) == (0, "pass", "direct")
    assert "no class rule" in " ".join(outcome.out.split()) and "no class rule" in found["notice"]
    checks = {(row["check"], row["condition"]) for row in found["girder_criteria"] + found["criteria"]}
    assert checks >= {(check, "harbour") for check in ("yield", "buckling", "ultimate")}
    assert not {check for check, _ in checks} & {"inertia", "modulus"}


@pytest.mark.parametrize("key", ["limits", "csr_limits"])
def test_direct_takes_the_stated_limits_on_net_scantlings(key):
    limits = {
        "bending_at_sea_MPa": 150,
        "bending_harbour_MPa": 120,
        "shear_at_sea_MPa": 90,
        "buckling_harbour": 0.7,
    }
    still = STILL | {"harbour": {"hogging": 5e5, "sagging": 0}}
    result = quickly(bare_box(**DIRECT, material="AH36", still_water_kNm=still, length_m=40, **{key: limits}))
    at_sea, harbour = (
        rows(result, "yield", condition=c, direction="hogging")[0] for c in ("at sea", "harbour")
    )
    assert (at_sea.demand, at_sea.capacity) == pytest.approx((500 / (18 * 0.7 / 3), 150 / 0.72), rel=1e-4)
    assert (harbour.demand, harbour.capacity) == pytest.approx((500 / (18 * 0.7 / 3), 120 / 0.72), rel=1e-4)
    assert rows(result, "shear")[0].capacity == pytest.approx(90 / 0.72)
    assert {row.condition: row.capacity for row in rows(result, "buckling")} == {"at sea": 1, "harbour": 0.7}
    (assumed,) = [finding.text for finding in result.findings if finding.code == "limits-assumed"]
    assert assumed.endswith("buckling_at_sea, shear_harbour_MPa.") and not result.out_of_scope


def test_direct_needs_its_own_waves_and_limits_need_direct():
    with pytest.raises(InputError, match="needs your own `wave_kNm`"):
        quickly(bare_box(rule="direct"))
    with pytest.raises(ValueError, match="need `rule: direct`"):
        Section(**bare_box(limits={"bending_at_sea_MPa": 100}))
    assert statuses(quickly(strong(rule="direct", wave_kNm=WAVES["wave_kNm"])), "shear stress") == {
        "not checked"
    }
