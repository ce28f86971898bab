import contextlib
import gzip
import io
import lzma
import math
import zipfile

import ocx_models as ocx
import pytest
from exchange_checks import edits, fates, moments, mutated, plating_area, toes
from hypothesis import given

from hullstrength.errors import InputError
from hullstrength.io.exchange.formats import import_section

HULL = ocx.hull()


def area(bottom):
    return 7000 * bottom + 8000 * 12 + 3000 * 9 + 2 * 2500 * 10 + math.pi * 500 * 12


def zipped(content):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("hull.3docx", content)
    return buffer.getvalue()


@pytest.fixture(scope="module")
def cut(tmp_path_factory):
    folder = tmp_path_factory.mktemp("ocx")

    def cut(content, x=3, name="hull.3docx", **options):
        (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return import_section([folder / name], x, **options)

    return cut


def panel(imported, name):
    return next(entry for entry in imported.document["panels"] if entry["name"] == name)


@pytest.mark.parametrize("surface", ["cylinder", "nurbs", "none"])
def test_plates_profiles_and_steels(cut, surface):
    imported = cut(ocx.hull(surface))
    assert plating_area(imported) == pytest.approx(area(11), rel=1e-4)
    assert panel(imported, "bilge")["line"] == [[3500, 0], [4000, 0, 500], [4000, 500]]
    assert panel(imported, "bottom")["stiffeners"] == [
        {"profile": "HP 180x9", "first": 1000, "spacing": 1000, "count": 3, "side": "up"}
    ]
    assert imported.document["materials"] == {"Stål": {"yield_stress": 340, "youngs_modulus": 210_000}}
    assert (panel(imported, "side")["framing"], panel(imported, "side")["span"]) == ("transverse", 500)
    assert len(imported.entities) == sum(
        HULL.count(f"<ocx:{tag}") for tag in ("Plate ", "Stiffener ", "Hole2DC")
    )


@pytest.mark.parametrize(
    ("x", "bottom", "spacing"), [(4.9, 11, 3000), (5, 13, 3000), (3, 11, 2000), (4, 11, 3000)]
)
def test_the_station_decides_the_strakes_and_the_frame_spacing(cut, x, bottom, spacing):
    imported = cut(HULL, x)
    assert plating_area(imported) == pytest.approx(area(bottom), rel=1e-4)
    assert imported.section.frame_spacing == spacing
    assert any("on the frame 'frame 4'" in warning for warning in map(str, imported.findings)) == (x == 4)


def test_a_given_frame_spacing_replaces_the_models(cut):
    assert cut(HULL, frame_spacing=1234).section.frame_spacing == 1234


@pytest.mark.parametrize("x", [9, 9.34])
def test_a_hole_becomes_an_opening_of_its_full_width(cut, x):
    assert panel(cut(HULL, x), "girder")["openings"] == [{"start": 1200, "width": 600}]


def test_a_cone_is_cut_at_its_radius_there(cut):
    def rim(x, r):
        ends = (("Start", (x, r, 3)), ("Intermediate", (x, 0, 3 + r)), ("End", (x, -r, 3)))
        return ocx.wrap("CircumArc3D", *(ocx.point(f"{end}Point", place) for end, place in ends))

    edges = rim(0, 2) + rim(12, 1) + "".join(ocx.line((0, 2 * s, 3), (12, s, 3)) for s in (1, -1))
    sizes = ocx.size("BaseRadius", 2000), ocx.size("TipRadius", 1000)
    cone = ocx.wrap("Cone3D", ocx.point("Origin", (0, 0, 3)), ocx.point("Tip", (12, 0, 3)), *sizes)
    trunk = [ocx.plate("trunk", edges, 10)]
    model = ocx.hull(extra=ocx.panel("trunk", trunk, extra=ocx.wrap("UnboundedGeometry", cone)))
    imported = cut(model, frame_spacing=2000)
    assert plating_area(imported) == pytest.approx(area(11) + math.pi * 1750 * 10, rel=2e-4)
    with pytest.raises(InputError, match="Plate 'trunk': it is curved"):
        cut(ocx.hull(extra=ocx.panel("trunk", trunk)))


@pytest.mark.parametrize(("web", "weighed"), [(200, True), (188, True), (200, False)])
def test_the_weight_tells_whether_a_tees_height_includes_its_flange(cut, web, weighed):
    imported = cut(ocx.hull(tee_weight=(web * 10 + 1200) * 12 * 7850e-6 if weighed else None))
    assert panel(imported, "deck")["stiffeners"][0]["profile"] == f"T {web}x10+100x12"
    assert bool(imported.findings) != weighed


def test_local_structure_is_left_out_but_a_deck_built_in_blocks_is_not(cut):
    blocks = [ocx.panel(f"block {x}", [ocx.strip("p", (0, 2), (4, 2), 8, x, x + 2)]) for x in range(0, 12, 2)]
    stringer = ocx.panel("stringer", [ocx.strip("p", (0, 1), (4, 1), 8, 2, 4)])
    tube = ocx.stiffener((0, 0.5, 0), (12, 0.5, 0), "0 0 1", "tube")
    imported = cut(ocx.hull(extra="".join(blocks) + stringer + tube + "<ocx:Bracket/>"))
    assert plating_area(imported) == pytest.approx(area(11) + 4000 * 8, rel=1e-4)
    assert "stringer" in " ".join(map(str, imported.findings)) and "not a flat bar" in " ".join(
        map(str, imported.findings)
    )
    assert "Bracket" in dict(fates(imported, "skipped"))


@pytest.mark.parametrize(
    ("x", "cause"),
    [
        (40, "outside the model. The model runs from x = 0 to 12 m: try --x 9.5"),
        (3000, "is in m, not mm"),
        (0.01, "on the transverse bulkhead 'frame 0'.* try --x 1"),
        (None, "give the station"),
        (math.nan, "must be a distance"),
    ],
)
def test_a_bad_station_gets_advice(cut, x, cause):
    with pytest.raises(InputError, match=cause):
        cut(HULL, x)


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.3docx.xz", lzma.compress(HULL.encode(), preset=0)),
        ("a.3docx.gz", gzip.compress(HULL.encode())),
        ("a.zip", zipped(HULL)),
        ("a.3DOCX", HULL.replace("\n", "\r\n").encode("utf-16")),
        ("a.xml", HULL.replace("utf-8", "windows-1252").encode("cp1252")),
        ("a.ocx", HULL.replace("xmlns:ocx", "xmlns").replace("ocx:", "").encode("utf-8-sig")),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_packed_and_re_encoded_models(cut, name, content):
    assert cut(content, name=name).document == cut(HULL).document


LAUGHS = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(10))
PADDED = b"<ocxXML>" + b"<a/>".ljust(1000) * 11_000


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (f'<!DOCTYPE a [<!ENTITY e0 "ha">{LAUGHS}]><ocxXML>&e10;</ocxXML>', "entities is refused"),
        ("<ocxXML>" + "<a>" * 101, "nested deeper"),
        (gzip.compress(PADDED), "times its size"),
        (zipped(PADDED), "times its size"),
        (gzip.compress(HULL.encode())[:-200], "cannot unpack"),
        (HULL[:5000], "cut short"),
        ("", "empty"),
        ("<html/>", "not an OCX model"),
        (HULL.replace("utf-8", "zlib"), "cannot be read"),
        (HULL.replace("3.0.0", "2.8.6"), "only OCX 3"),
        (HULL.replace('id="bulb"', 'id="other"'), r"line \d+: <SectionRef> refers to 'bulb'"),
        (HULL.replace('"Umm"', '"Uell"'), "unknown unit 'Uell'"),
    ],
    ids=lambda value: "packed" if isinstance(value, bytes) else str(value)[-20:],
)
def test_unsound_models_are_refused(cut, content, cause):
    with pytest.raises(InputError, match=cause):
        cut(content)


@given(changes=edits())
def test_a_mutated_model_gives_no_traceback(cut, changes):
    """Only values are changed, so that the XML stays sound and the geometry is reached."""
    pieces = ocx.hull("nurbs").encode().split(b'"')
    for share, *change in changes:
        index = int(share * (len(pieces) // 2)) * 2 + 1
        pieces[index] = mutated(pieces[index], [(share * 97 % 1, *change)])
    with contextlib.suppress(InputError):
        assert plating_area(cut(b'"'.join(pieces), 9)) > 0


def test_the_vlcc_agrees_with_its_tables(reference_data):
    ships = reference_data / "ships"
    model = import_section([ships / "vlcc-hold.3docx.xz"], 165.8)
    tables = import_section([ships / "vlcc-plates.csv", ships / "vlcc-stiffeners.csv"], frame_spacing=5600)
    assert (len(model.layout.stiffeners), set(model.layout.plates.span)) == (379, {5600})
    assert model.document["ship"] == {
        "type": "other", "length_m": 321.58, "breadth_m": 60, "depth_m": 28, "draught_m": 20,
        "position": round((165.8 + 5.9) / 321.58, 4),
    }  # fmt: skip
    assert model.section.strength_deck == pytest.approx(29_700, abs=10)
    assert len(toes(tables.layout)) == 379
    assert moments(model.section) == pytest.approx(moments(tables.section), rel=0.02)


def test_a_lone_bulkhead_has_no_cross_section(reference_data):
    with pytest.raises(InputError, match="no plating that runs fore and aft"):
        import_section([reference_data / "ships" / "four-profiles.3docx"], 0)
