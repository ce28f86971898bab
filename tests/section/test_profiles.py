import csv

import pytest
from hypothesis import given
from hypothesis import strategies as st

from hullstrength.errors import InputError
from hullstrength.section.profiles import parse_profile, tidy_profile_name

HP_300 = ("angle", 300 - (300 / 9.2 - 2), 11, 11 + 300 / 6.7 - 2, 300 / 9.2 - 2)


@pytest.mark.parametrize(
    ("name", "sizes"),
    [
        ("FB 150x17", ("flat", 150, 17, 0, 0)),
        ("250X14.0 FB", ("flat", 250, 14, 0, 0)),
        ("fb150 \u00d7 17,5 mm", ("flat", 150, 17.5, 0, 0)),
        ("T 400x12+150x20", ("tee", 400, 12, 150, 20)),
        ("400x12+150x20 T", ("tee", 400, 12, 150, 20)),
        ("T400*12/150*20", ("tee", 400, 12, 150, 20)),
        ("L 250x90x10x15", ("angle", 235, 10, 90, 15)),
        ("L 250x90x10/15", ("angle", 235, 10, 90, 15)),
        ("L 235x10+90x15", ("angle", 235, 10, 90, 15)),
        ("L 100x75x8", ("angle", 92, 8, 75, 8)),
        ("HP 300x11", HP_300),
        ("HP300*11", HP_300),
        ("hp\u00a0300 x 11,0", HP_300),
        ("HP 100x7", ("angle", 100 - 8.869565, 7, (1.1 + 400 / 3000) * (5 + 100 / 6.7), 8.869565)),
    ],
)
def test_names_as_typed(name, sizes):
    for text in (name, tidy_profile_name(name), parse_profile(name).name):
        assert tuple(parse_profile(text).model_dump().values()) == pytest.approx(sizes)


@pytest.mark.parametrize(
    "name",
    ["", "150x17", "Z 150x17", "FB 150", "FB 17x150", "FB -150x17", "FB 0x0", "FB 0.15x0.017", "FB 1 50x17",
     "T 400x12x150x20", "L 250x10x90x15", "HP 30x3", "FB 150x17+90x10", "T 400x12", "FB nanxinf"],
)  # fmt: skip
def test_unclear_names_are_refused(name):
    with pytest.raises(InputError, match="profile"):
        parse_profile(name)


@given(st.sampled_from(["FB 150x17", "T 400x12+150x20", "L 250x90x10x15", "HP 300x11"]), st.data())
def test_a_mangled_name_gives_a_profile_or_an_input_error(name, data):
    for _ in range(20):
        at = data.draw(st.integers(0, len(name)))
        mangled = name[:at] + data.draw(st.text("0123456789xX+/.,- LT\u0663", max_size=3)) + name[at + 1 :]
        try:
            assert parse_profile(mangled).area > 0
        except InputError as error:
            assert "profile" in str(error)


def test_bulbs_have_the_tabulated_area(reference_data):
    for row in csv.DictReader((reference_data / "bulb-flats.csv").read_text().splitlines()):
        assert parse_profile(row["name"]).area == pytest.approx(100 * float(row["area_cm2"]), rel=0.027)
