"""One table, read one way by `panel-strength` and `panel-check`."""

from pathlib import Path

import pytest

from hullstrength import InputError, check_panels
from hullstrength.resources import shipped

COMMANDS = ("panel-strength", "panel-check")
HEADER = "span_mm,spacing_mm,plate_thickness_mm,yield_MPa,sigma_x_MPa"
PLATE = "2400,700,12,235,120"
BULB = {
    "span_mm": 2400, "spacing_mm": 700, "plate_thickness_mm": 12, "yield_MPa": 235, "profile": "HP 200x10",
    "support": "continuous", "sigma_x1_MPa": 120,
}  # fmt: skip


@pytest.fixture
def both(cli, tmp_path):
    def run(columns, *rows):
        path = tmp_path / "panels.csv"
        path.write_text("\n".join([HEADER + columns, *(PLATE + row for row in rows)]), encoding="utf-8")
        return [cli(command, path, "--json") for command in COMMANDS]

    return run


def errors(outcome):
    return [row.get("error") for row in outcome.json["rows"]]


def test_a_forgotten_profile_is_an_error_and_suction_is_not(cli):
    path = Path(__file__).parents[1] / "cases/sections/one-table-two-readers.csv"
    strength, check = (cli(command, path, "--json") for command in COMMANDS)
    assert (strength.status, check.status) == (2, 2)
    assert errors(strength) == errors(check) == [errors(check)[0], None, None, None]
    assert "write none for a bare plate" in errors(check)[0]
    assert "unknown" not in strength.err + check.err
    pushed = check_panels(BULB | {"pressure_kPa": 20}).utilisation["stiffener"][0]
    assert check.json["rows"][1]["utilisation"]["stiffener"] == pytest.approx(pushed)


def test_suction_acts_from_the_other_side():
    row = BULB | {"support": "sniped", "pressure_side": ["plate", "stiffener", "either"]}
    sucked, pushed = (check_panels(row | {"pressure_kPa": p}).utilisation["stiffener"] for p in (-20, 20))
    assert sucked.tolist() == pushed[[1, 0, 2]].tolist()
    assert pushed[0] != pushed[1]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        (",NONE,,,,,", None),
        (",none,none,,,,", None),
        (",,ｆｌａｔ,200,15,continuous,", None),
        (",,,,,,yes", None),
        (",,,,,,", "write none"),
        (",FB 200x15,flat,200,15,continuous,", "not both"),
        (",,,200,15,continuous,", "shape is needed"),
        (",,none,200,15,,", "no web or flange"),
        (",FB 200x15,,,,snipped,", "Did you mean 'sniped'"),
        (",FB 200x15,,,,continuous,yes", "cannot have a stiffener"),
    ],
)
def test_both_commands_read_a_row_alike(both, row, cause):
    columns = ",profile,shape,web_height_mm,web_thickness_mm,support,free_edge"
    strength, check = both(columns, ",FB 200x15,,,,continuous,", row)
    assert errors(strength) == errors(check)
    assert errors(check)[1] is None if cause is None else cause in errors(check)[1]


def test_a_table_with_no_profile_at_all_is_of_bare_plates(both):
    for unnamed, named in zip(both("", ""), both(",profile", ",none"), strict=True):
        assert unnamed.json["rows"] == named.json["rows"]
        assert ("each is a bare plate" in unnamed.err, "each is a bare plate" in named.err) == (True, False)


def test_the_strength_heeds_a_free_edge_and_names_what_it_leaves_out(cli, both):
    strength, _ = both(",free_edge,profile", ",no,none", ",yes,none")
    held, free = (row["ultimate_stress_MPa"] for row in strength.json["rows"])
    assert free < 0.6 * held
    outcome = cli("panel-strength", shipped("sections/tables/panel-checks.csv"), "--method", "abs", "--json")
    assert (outcome.status, outcome.json["rows"][-1]["ultimate_stress_MPa"]) == (0, None)
    assert "sigma_y1_MPa, sigma_y2_MPa, tau_MPa" in outcome.err
    assert "The stiffener is sniped in row" in outcome.err
    assert "unknown" not in outcome.err


def test_arrays_take_the_same_names_and_are_warned_of_a_blank():
    other_names = {"plate_yield_MPa": 235, "sigma_x_MPa": 120, "residual_stress_ratio": 0.1, "name": "a"}
    sizes = {name: value for name, value in BULB.items() if "MPa" not in name}
    assert check_panels(sizes | other_names).load_factor == check_panels(BULB).load_factor
    with pytest.raises(InputError, match="keep one"):
        check_panels(BULB | other_names)
    mixed = check_panels(BULB | {"profile": ["HP 200x10", ""], "support": ["continuous", ""]})
    assert (mixed.errors, "write none" in mixed.warnings[0]) == ({}, True)
