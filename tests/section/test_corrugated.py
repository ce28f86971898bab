"""A vertically corrugated bulkhead in the section file and in Smith's method."""

import pytest
from exchange_checks import round_trip
from pydantic import ValidationError
from shapes import bars, box, panel

from hullstrength import InputError, Section, analyse
from hullstrength.elements.divided import divide
from hullstrength.elements.properties import properties_of
from hullstrength.io.exchange.export import left_behind


def with_bulkhead(line=((1200, 0), (1200, 1600)), **more):
    data = box(spacing=0)
    data["panels"].append(
        panel("bulkhead", line, None if "strakes" in more else 8, **({"corrugated": "vertical"} | more))
    )
    return Section(**data)


def test_it_adds_mass_but_no_area_or_inertia():
    found = properties_of(divide(with_bulkhead()))
    assert found.area_m2 == pytest.approx(2 * (2.4 + 1.6) * 0.01)
    assert found.inertia_m4 == pytest.approx(2 * 0.024 * (0.8**2 + 0.01**2 / 12) + 2 * 0.01 * 1.6**3 / 12)
    assert found.mass_t_per_m == pytest.approx(7.85 * (0.08 + 1.6 * 0.008))


def test_it_holds_the_decks_as_ineffective_plating_does():
    held = analyse(with_bulkhead()).sagging.ultimate_moment_kNm
    assert held == analyse(with_bulkhead(corrugated=None, effective=False)).sagging.ultimate_moment_kNm
    assert held > 1.1 * analyse(Section(**box(spacing=0))).sagging.ultimate_moment_kNm


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"stiffeners": bars([800])}, "cannot have longitudinals"),
        ({"line": [[0, 800], [2400, 800]]}, "slopes by less than 30 degrees"),
        ({"line": [[1200, 0], [1200, 800], [2400, 900]]}, "from y = 1200, z = 800 mm it slopes by less"),
        ({"corrugated": "Horizontal"}, "draw their folds"),
        ({"efficiency": 0.3}, "takes no longitudinal strain"),
        ({"corrugated": True}, "vertical"),
    ],
)
def test_what_makes_no_sense_is_refused(keys, cause):
    with pytest.raises((InputError, ValidationError), match=cause):
        divide(with_bulkhead(**keys))


@pytest.mark.parametrize("name", ["out.csv", "out.dxf"])
def test_it_comes_back_from_an_export(tmp_path, name):
    strakes = [{"width": 600, "thickness": 9, "effective": False}, {"thickness": 8}]
    section = with_bulkhead(strakes=strakes)
    back = round_trip(section, tmp_path, name)
    plates = back.layout.plates
    assert not left_behind(section)
    assert [panel.corrugated for panel in back.section.panels if panel.name == "bulkhead"] == ["vertical"]
    assert plates.area @ plates.corrugated == pytest.approx(1000 * 8)
    assert plates.area @ ~plates.carries_load == pytest.approx(600 * 9)
