import json
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from shapes import box

from hullstrength import InputError, Section, load_section
from hullstrength.elements.divided import divide

TEXT = """\
format: 1
name: Skrog Ø
frame_spacing: 2000
materials:
  tested: {yield_stress: 290, youngs_modulus: 210000}
panels:
  - name: shell
    line: [[0, 0], [1200, 0, 200], [1200, 900]]
    thickness: 10.5
    material: tested
    stiffeners:
      - {profile: FB 80x8, first: 300, spacing: 300, count: 3, side: left}
  - name: deck
    line: [[1200, 900], [0, 900]]
    thickness: 12
    material: AH36
symmetric: true
"""


def load(tmp_path, text, encoding="utf-8"):
    path = tmp_path / "hull.yaml"
    path.write_bytes(text.encode(encoding))
    return load_section(path)


@pytest.mark.parametrize(
    ("old", "new", "line", "cause"),
    [
        (
            "thickness: 12",
            "thicknes: 12",
            15,
            "panel 'deck': unknown key 'thicknes'. Did you mean 'thickness'?",
        ),
        ("symmetric", "symetric", 17, "Did you mean 'symmetric'?"),
        ("AH36", "AH63", 16, "unknown material 'AH63'"),
        ("FB 80x8", "Z 80x8", 12, "unknown profile 'Z 80x8'"),
        ("FB 80x8", "{shape: tee, web_height: 80, web_thickness: 8}", 12, "needs a flange"),
        ("10.5", "-10.5", 9, "`thickness` must be greater than 0, not -10.5"),
        ("10.5", ".nan", 9, "finite"),
        ("10.5", "1e999", 9, "finite"),
        ("10.5", "0.0105", 9, "always in mm"),
        ("10.5", "true", 9, "expected a number"),
        ("10.5", "10 mm", 9, "no unit"),
        ("10.5", "1,050", 9, "decimals or thousands"),
        ("[1200, 900]]\n    thickness: 10.5", "[1200, .inf]]\n    thickness: 10.5", 8, "finite"),
        ("[1200, 0, 200]", "[1200,5, 0]", 8, "one number or two"),
        ("first: 300", "first: 300,5", 12, "decimals with a point"),
        ("count: 3", "count: 30", 12, "off the panel"),
        ("count: 3", "count: 1000000000", 12, "100000"),
        ("290", "290e6", 5, "not in Pa"),
        ("210000", "210", 5, "GPa"),
        ("format: 1", "format: 2\nnew_key: 1", 1, "newer"),
        ("frame_spacing: 2000", "frame_spacing: 2000\nresidual_stress: 45", 4, "not in MPa"),
        ("frame_spacing: 2000", "frame_spacing: 2000\nresidual_stress: {eat: 4}", 4, "Did you mean 'eta'"),
        ("frame_spacing: 2000", "", 7, "frame_spacing"),
        ("    thickness: 12", "    thickness: 12\n    thickness: 14", 16, "given twice, first on line 15"),
        ("    thickness: 12", "\tthickness: 12", 15, "tab"),
        (", side: left", "", 12, "`side` is missing"),
        ("    material: AH36\n", "", 13, "`material` is missing"),
        ("[[1200, 900], [0, 900]]", "[[1200, 900]]", 14, "at least 2"),
        ("[[1200, 900], [0, 900]]", "POINT (1 1)", 14, "one line"),
        ("name: deck", "name: !!python/object/apply:os.getcwd ''", 13, "tag"),
        ("symmetric: true", "---\nname: other", 18, "second document"),
    ],
)
def test_a_wrong_file_exits_2_with_file_line_and_cause_and_writes_nothing(
    cli, tmp_path, old, new, line, cause
):
    path = tmp_path / "hull.yaml"
    path.write_text(TEXT.replace(old, new), encoding="utf-8")
    outcome = cli("run", path, "--json", "--out", tmp_path / "out")
    assert (outcome.status, outcome.out) == (2, "")
    assert f"{path}, line {line}: " in outcome.err
    assert cause in outcome.err
    assert not (tmp_path / "out").exists()


def test_all_faults_are_listed_together(tmp_path):
    with pytest.raises(InputError, match=r"(?s)line 9: .*line 15: "):
        load(tmp_path, TEXT.replace("10.5", "-1").replace("thickness: 12", "thickness: x"))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
def test_encodings(tmp_path, encoding):
    assert load(tmp_path, TEXT.replace("\n", "\r\n"), encoding) == load(tmp_path, TEXT)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("10.5", "10,5"), ("10.5", "'10.5'"), ("10.5", "1.05E1"), ("10.5\n", "10.5\t \n"), ("2000", "02000"),
        ("side: left", "side: LEFT"), ("FB 80x8", "80 X 8.0 fb"), ("true", "Yes"),
        ("    thickness", "\u00a0" * 4 + "thickness"), ("format: 1", "---\nformat: '1'"), ("format: 1\n", ""),
    ],
)  # fmt: skip
def test_forms_as_typed(tmp_path, old, new):
    assert load(tmp_path, TEXT.replace(old, new)) == load(tmp_path, TEXT)


@pytest.mark.parametrize("indent", [None, 2, "\t"])
def test_json_is_the_same_format(tmp_path, indent):
    data = box(name='a \U0001f6a2 "b" / c')
    assert load(tmp_path, json.dumps(data | {"$schema": "section.schema.json"}, indent=indent)) == Section(
        **data
    )


@pytest.mark.parametrize("name", ["007", "1e3", "no", "true", "2024-01-01", "1.50"])
def test_names_stay_as_typed(tmp_path, name):
    assert load(tmp_path, TEXT.replace("Skrog Ø", name)).name == name


def test_anchors_and_merges(tmp_path):
    text = TEXT.replace("tested: {", "tested: &steel {").replace(
        "panels:", "  other: {<<: *steel, yield_stress: 300}\npanels:"
    )
    assert load(tmp_path, text).materials["other"].youngs_modulus == 210000


def test_alias_bombs_and_deep_nesting_are_refused(tmp_path):
    bomb = "a0: &a0 [1, 1]\n" + "".join(
        f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 9)}]\n" for n in range(1, 12)
    )
    for text, cause in [
        (bomb, "aliases expanded"),
        ("a: " + "[" * 5000, "nested"),
        ('{"a":' * 5000, "nested"),
        ("a: &a [*a]", "alias"),
    ]:
        with pytest.raises(InputError, match=cause):
            load(tmp_path, text)


def test_a_curve_can_come_from_a_table(tmp_path):
    (tmp_path / "fe.csv").write_text("Strain;Stress [MPa]\n0;0\n0,001;200\n0,004;120\n")
    section = load(tmp_path, TEXT + "elements:\n  - {panel: deck, curve: {compression: fe.csv}}\n")
    assert section.elements[0].curve.compression == ((0, 0), (0.001, 200), (0.004, 120))
    with pytest.raises(InputError, match=r"line 19: .*'other\.csv' is not a file"):
        load(tmp_path, TEXT + "elements:\n  - {panel: deck, curve: {compression: other.csv}}\n")


TOKENS = re.split(r"([\s,:{}\[\]]+)", TEXT)
JUNK = [
    "",
    "0",
    "-1",
    "1e300",
    "1e-300",
    "1e9",
    "0.001",
    "[]",
    "{}",
    "null",
    "x",
    "[1]",
    "*a",
    "&a",
    "'",
    "\x00",
    "?",
    "- ",
    "[[0, 0]]",
]


@settings(max_examples=6 * settings().max_examples)
@given(
    st.lists(
        st.tuples(st.integers(0, len(TOKENS) - 1), st.sampled_from(JUNK + TOKENS[::2])),
        min_size=1,
        max_size=2,
    )
)
def test_a_mutated_file_is_divided_or_refused_by_name(tmp_path, edits):
    tokens = [dict(edits).get(n, token) for n, token in enumerate(TOKENS)]
    try:
        assert divide(load(tmp_path, "".join(tokens))).steel.area.min() > 0
    except InputError as error:
        assert "hull.yaml" in str(error)
