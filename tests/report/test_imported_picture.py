from itertools import combinations

from matplotlib.text import Annotation

from hullstrength.report.girder.imported_plots import plot_layout
from hullstrength.section.layout import lay_out
from hullstrength.section.model import Section


def test_a_hundred_panels_are_all_named_and_no_label_covers_another():
    def panel(name, start, end, **more):
        return {"name": name, "line": [start, end], "thickness": 10, "material": "A", **more}

    decks = range(2000, 22_000, 2000)
    panels = [panel(f"deck ${z}$ {y}", [y, z], [y + 2500, z]) for z in decks for y in range(0, 12_500, 2500)]
    panels += [
        panel(f"girder {z} {y}", [y, z], [y, z - 400]) for z in decks for y in range(900, 12_500, 2500)
    ]
    panels += [panel("wall", [0, 0], [0, 20_000], corrugated="vertical", span=800)]
    ax = plot_layout(lay_out(Section(panels=panels, frame_spacing=2400, symmetric=False)), "ferry")
    numbers = [text for text in ax.texts if not isinstance(text, Annotation)]
    assert sorted(int(text.get_text()) for text in numbers) == list(range(1, 102))
    assert not any(a.overlaps(b) for a, b in combinations([text.get_window_extent() for text in numbers], 2))
    key = [line for text in ax.texts if isinstance(text, Annotation) for line in text.get_text().splitlines()]
    assert (len(key), key[1], key[-1]) == (102, r"1  deck \$2000\$ 0", "101  wall, span 800")
    assert "2,400 mm" in key[0]
    assert [text.get_text() for text in ax.get_legend().texts] == ["corrugated: shear only"]
