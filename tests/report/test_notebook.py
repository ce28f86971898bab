import pytest
from matplotlib.figure import Figure
from shapes import box

import hullstrength as hs
from hullstrength.resources import shipped

SHIP = {"type": "tanker", "breadth_m": 2.4, "depth_m": 1.6, "wave_kNm": {"hogging": 900, "sagging": 900}}
LOADED = box(
    name="<b>$x$",
    load_cases=[{"name": "a", "sagging_kNm": 900}],
    ship=SHIP | {"still_water_kNm": {"at_sea": {"hogging": 900, "sagging": 900}}},
)
MAKERS = {
    "section": (lambda section: section, hs.plot_section),
    "collapse": (hs.analyse, hs.plot_moment_curvature),
    "envelope": (lambda section: hs.envelope(section, step_deg=45), hs.plot_envelope),
    "check": (hs.check_section, hs.plot_utilisation),
    "reliability": (lambda section: hs.reliability(section, samples=20), hs.plot_reliability),
    "sweep": (lambda section: hs.sweep(section, {"thickness": [9, 10]}), hs.plot_sweep),
}


@pytest.mark.parametrize("kind", MAKERS)
def test_it_displays_itself_and_plots_on_a_given_axis(kind):
    make, plot = MAKERS[kind]
    item = make(hs.Section(**LOADED))
    html = item._repr_html_()
    assert "&lt;b&gt;$x$" in html
    assert "data:image/png" in html
    ax = Figure().add_subplot()
    assert plot(item, ax=ax) is ax
    assert ax.has_data()


def test_the_other_results_display_themselves():
    assert "not a class approval" in hs.rule_check(hs.Section(**LOADED))._repr_html_()
    plates = {
        "span_mm": 2000,
        "spacing_mm": 600,
        "plate_thickness_mm": [-1, 10],
        "yield_MPa": 235,
        "tau_MPa": 20,
    }
    assert "1 pass, 0 fail, 1 could not be checked" in hs.check_panels(plates)._repr_html_()
    assert (
        "deflection"
        in hs.solve_hold(hs.load_hold(shipped("sections/holds/single-bottom.yaml")))._repr_html_()
    )
