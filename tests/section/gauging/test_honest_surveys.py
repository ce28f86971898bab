"""A survey under which a section fails never passes, however it is laid out or spoilt."""

import random

import pytest
from gauged_ships import CASES, blocks, gauged, save, surveyed, table
from survey_forms import Style, forms, gauge, hull, tm1
from survey_forms import save as save_forms

import hullstrength as hs


@pytest.mark.parametrize(
    ("name", "thinnest", "codes"),
    [
        ("control.csv", 16.3, []),
        ("sheet-per-form.xlsx", 16.2, []),
        ("frame-titles.csv", 16.2, []),
        ("slipped-point.csv", 16.3, ["gauging-impossible"]),
    ],
)
def test_the_deck_is_renewed_in_each_layout(name, thinnest, codes):
    result = surveyed("box-20.yaml", name)
    assert {row.panel for row in result.to_renew} == {"deck"}
    assert result.criteria[0].utilisation == pytest.approx((20 - thinnest) / 3)
    assert blocks(result) == codes


def test_separately_named_plates_are_judged_each_by_itself():
    result = surveyed("../ships/mr-tanker.yaml", "five-plates.csv")
    assert {(row.label, row.gauged_mm) for row in result.to_renew} == {("IB3", 8.0), ("IB3", 8.2)}
    assert {row.label for row in result.members if row.status == "sound"} == {"IB1", "IB2", "IB4", "IB5"}
    assert result.criteria[0].utilisation == pytest.approx(7 / 4.5)


def test_a_limit_in_per_cent_is_a_share_of_the_thickness(tmp_path):
    typed = table(tmp_path, "member,Max. alwb. dim.,Gauged P\ndeck,20 %,13.2")
    for name in ("allowed-per-cent.xlsx", typed):
        assert surveyed("box-14.yaml", name).criteria[0].utilisation == pytest.approx(0.8 / 2.8)


@pytest.mark.parametrize("reading", ["163", "26.3", "1.63", "0.64", "0.0163"])
def test_an_impossible_reading_is_never_averaged_in(tmp_path, reading):
    result = hs.diminution(gauged(tmp_path, f"member,t1,t2\ndeck,19,{reading}\n"))
    assert ({row.gauged_mm for row in result.members}, blocks(result)) == ({19}, ["gauging-impossible"])


SOUND = "member,port_mm,starboard_mm\nbottom,19.5,19.4"
LAYOUTS = {
    "blank": ([f"{SOUND}\ndeck,n/a,\nside,,"], None),
    "titles, remarks and means": (
        ["Report 12\nmember,t1,Dim mm,Dim %,Tank,remarks\n"
         "Deck\ndeck,19.5,0.5,2.5,3,ok\nside,15,1,6.3,4,\nMean,17.3,,,,"],
        None,
    ),
    "cover sheet and blank form": (["Ship,Example\nLength,95.5\nFrame,60", SOUND, "member,port_mm"], None),
    "one plate in several rows": (["member,plate,thickness_mm\ndeck,A,19\ndeck,A,16.5"], None),
    "rows that may be two plates": (["member,thickness_mm\ndeck,19\ndeck,16.5"], "gauging-hidden-by-mean"),
    "row past its own limit": (["member,plate,renewal_mm,t\ndeck,A,18,19.5\ndeck,A,18,17.5"], "gauging-hidden-by-mean"),
    "total": ([f"{SOUND}\ndeck,19,19\nTotal,38.5,38.4"], None),
    "reading named like a total": (
        ["member,as_built_mm,renewal_mm,t\nbottom,20,17,19\ntotal,20,17,16"],
        "gauging-unmatched gauging-past-limit"),
    "rows at two positions": (["member,y_mm,t\ndeck,1000,19.9\ndeck,2000,16.5"], "gauging-hidden-by-mean"),
    "a whole number beside its name": (["member,t\nbottom,19.5\ndeck 14,"], "row-skipped"),
    "a misspelt name and its reading": (["member,t\nbottom,19.5\ndekc 14.1,"], "row-skipped"),
    "a whole number as a remark": (["member,t,remarks\nbottom,19.5,\ndeck,,14"], "row-skipped"),
    "whole numbers under a strange heading": (["member,t,recheck\ndeck,19.5,14"], "column-misnamed"),
    "only an impossible reading": (["member,t\ndeck,2.5"], "gauging-impossible"),
    "superseded row": (["member,strake,t\ndeck,1,19.5\ndeck,,16.5"], "gauging-hidden-by-mean"),
    "sheet with other headings": ([SOUND, "Bauteil,Bb,Stb\ndeck,16.2,16.4"], "sheet-unread"),
    "sheet with other columns": ([SOUND, "member,side,part,UT result\ndeck,P,plate,16.2"], "sheet-unread"),
    "sheet with a fault": ([SOUND, "member,port_mm\ndeck,16..2"], "sheet-unread"),
    "unknown reading": (["member,port_mm,Steuerbord\ndeck,19.5,16.4"], "column-misnamed"),
    "unknown limit": (["member,port_mm,Wastage limit by class\ndeck,18,1.5"], "column-misnamed"),
    "reading among the remarks": (["member,t,remarks\nbottom,19.5,\ndeck,,16.2"], "row-skipped"),
    "reading beside the name": ([f"{SOUND}\ndeck 16.2"], "row-skipped"),
    "first row mistyped": (["member,t1,t2\ndeck,l6.2,l6.4\nbottom,19.5,19.4"], "row-skipped"),
}  # fmt: skip


@pytest.mark.parametrize("layout", LAYOUTS)
def test_only_what_could_change_the_verdict_blocks(tmp_path, layout):
    sheets, code = LAYOUTS[layout]
    result = surveyed("box-20.yaml", table(tmp_path, *sheets))
    assert (blocks(result), result.passes) == ((code or "").split(), not code)


@pytest.mark.parametrize(
    "sheets",
    [
        ["member,plate,t\nSpant 60\ndeck,A,19.4\nSpant 80\ndeck,A,16.2"],
        ["member,plate,t\n# aft\ndeck,A,19.4\n# forward\ndeck,A,16.2"],
        ["member,plate,t\ndeck,A,19.4\nFrames 80 - 82,,\ndeck,A,16.2"],
        ["frame,member,plate,t\n60,side,,15\n,deck,A,19.4\n80,side,,15\n,deck,A,16.2"],
        ["member,plate,t\ndeck,A,19.4", "member,plate,t\ndeck,A,16.2"],
    ],
)
def test_frames_are_never_averaged(tmp_path, sheets):
    result = surveyed("box-20.yaml", table(tmp_path, *sheets))
    assert {row.gauged_mm for row in result.to_renew} == {16.2}
    is_told = any(finding.code == "gauging-several-frames" for finding in result.findings)
    assert is_told or all(row.frame.startswith("80") for row in result.to_renew)


@pytest.mark.parametrize("layout", ["sheet with other headings", "unknown limit", "superseded row"])
def test_a_blocked_survey_gives_an_incomplete_verdict(cli, tmp_path, layout):
    done = cli(
        "rule-check", CASES / "box-20.yaml", "--gaugings", table(tmp_path, *LAYOUTS[layout][0]), "--json"
    )
    assert (done.status, done.json["verdict"], done.json["passes"]) == (1, "incomplete", False)


BUILT = {("bottom", ""): 20, ("side", ""): 16, ("deck", ""): 20, ("deck", "all"): 10, ("bottom", "all"): 10}
OTHER_WORDS = ["Dicke", "UT", "value", "Stb", "result", "x", ""]


def failing_survey(rng):
    """Its rows, and the row and the columns of the readings that are past the limit."""
    columns = rng.choice([["thickness_mm"], ["reading_1_mm", "reading_2_mm"], ["port_mm", "starboard_mm"]])
    extras = rng.sample(["as_built_mm", "allowed_loss_mm", "remarks"], rng.randint(0, 3))
    limit = 1.5 if "allowed_loss_mm" in extras else 3
    members = rng.sample(list(BUILT), rng.randint(2, 5))
    bad = rng.randrange(len(members))
    wasted = rng.sample(columns, rng.randint(1, 2)) if "port_mm" in columns else columns
    rows = [{"member": "member", "stiffener": "stiffener"} | {name: name for name in extras + columns}]
    for row, (member, stiffener) in enumerate(members):
        built = BUILT[member, stiffener]
        cells = {"member": member, "stiffener": stiffener, "as_built_mm": str(built)}
        cells |= {"allowed_loss_mm": str(limit), "remarks": rng.choice(["", "coated"])}
        for name in columns:
            loss = limit + rng.uniform(0.2, 1) if row == bad and name in wasted else rng.uniform(0.1, 0.9)
            cells[name] = f"{built - loss:.1f}"
        rows.append(cells)
    order = list(rows[0])
    return [[cells[name] for name in order] for cells in rows], bad + 1, list(map(order.index, wasted))


def misspelt(rng, word):
    at = rng.randrange(len(word) - 1)
    slips = [word[:at] + word[at + 1 :], word[:at] + word[at + 1] + word[at] + word[at + 2 :], f"{word}x"]
    return rng.choice(slips)


def spoil(rng, rows, bad, wasted):  # noqa: C901 (one case for each slip)
    """The sheets, after one slip."""
    header, row, place = rows[0], rows[bad], rng.choice(wasted)
    match rng.randrange(11):
        case 0:
            row[0] = rng.choice([misspelt(rng, row[0]), f"main {row[0]}", "", "ditto", "total"])
        case 1:
            other = rng.randrange(len(header))
            header[other] = misspelt(rng, header[other])
        case 2:
            header[place] = rng.choice(OTHER_WORDS)
        case 3:
            header[place] = header[place].removesuffix("_mm") + rng.choice(["", "_m", "_cm", " [in]", " %"])
        case 4:
            unit = rng.choice([25.4, 1000, 10])
            for cells in rng.choice([rows[1:], [row]]):
                cells[place] = f"{float(cells[place]) / unit:.4g}"
        case 5:
            row[place] = f"{float(row[place]) * rng.choice([10, 100, 0.1, -1, 0]):g}"
        case 6:
            at = rng.randrange(len(row[place]))
            row[place] = row[place][:at] + rng.choice("lOoISB/ -") + row[place][at + 1 :]
        case 7:
            top = rng.choice([[header], [], [[misspelt(rng, text) for text in header]], [["Deck"], header]])
            return [[cells for cells in rows if cells is not row], [*top, row]]
        case 8:
            other = rng.randrange(len(header))
            for cells in rng.choice([rows[:1], [row]]):
                cells[place], cells[other] = cells[other], cells[place]
        case 9:
            rows.insert(0, rows.pop(bad))
        case 10:
            rows[bad] = [rng.choice([";", "\t", " "]).join(row)]
    return [rows]


@pytest.fixture(scope="module")
def box():
    return hs.load_section(CASES / "box-20.yaml")


@pytest.mark.parametrize("seed", range(150))
def test_a_spoilt_survey_never_passes(box, tmp_path, seed):
    rng = random.Random(seed)
    rows, bad, wasted = failing_survey(rng)
    if seed % 10 == 0:
        result = hs.diminution(hs.apply_gaugings(box, save(tmp_path / "whole", rows)))
        assert result.to_renew and not blocks(result)
    sheets = spoil(rng, rows, bad, wasted)
    try:
        section = hs.apply_gaugings(box, save(tmp_path / "spoilt", *sheets))
    except hs.InputError:
        return
    assert blocks(section.source) or hs.diminution(section).to_renew, sheets


def spoil_form(rng, rows, thin):
    """One slip in a sheet of the forms: in the row of the thin reading, or in a row above that has no figures."""
    bad = next(n for n, row in enumerate(rows) if any(str(thin) in str(cell).split("/") for cell in row))
    wordy = [n for n in range(bad) if any(rows[n]) and not any(isinstance(cell, float) for cell in rows[n])]
    line = rng.choice([bad, rng.choice(wordy[-5:])])
    row = rows[line] = list(rows[line])
    place = rng.choice([n for n, cell in enumerate(row) if cell != ""])
    text = str(row[place])
    match rng.randrange(7):
        case 0:
            row[place] = "" if line != bad or str(thin) not in text else "?"
        case 1:
            row[place] = misspelt(rng, f"{text} ") if line != bad or place < 2 else text.replace(".", "")
        case 2:
            row.insert(place, "")
        case 3 if line != bad:
            del rows[line]
        case 4:
            rows.insert(rng.choice(wordy), rows.pop(bad))
        case 5:
            row[place] = (
                rng.choice([*OTHER_WORDS[:-1], "TM4", "Total", "Frame 9"])
                if line != bad or not place
                else text
            )
        case _:
            other = rows[bad - 1] if any(rows[bad - 1]) else row
            rows[bad][:2] = [*other, ""][:2]


def check_spoilt_form(folder, seed):
    rng = random.Random(seed)
    (data, pieces), style, frames = hull(rng), Style.any(rng), ["55", "62"][: rng.randint(1, 2)]
    gauge(rng, pieces, frames, may_fail=False)
    piece = rng.choice(pieces)
    key = rng.choice(list(piece.readings))
    thin = piece.readings[key] = round(piece.built[key[1]] - 4.27, 2)
    sheets = forms(style, pieces, frames)
    if piece.form != "inner" and rng.random() < 0.3:
        sheets, thin = {"TM1": tm1(style, pieces, key[0])}, round(thin + 0.1, 1)
    (rows,) = (
        rows
        for rows in sheets.values()
        if any(str(thin) in str(cell).split("/") for row in rows for cell in row)
    )
    spoil_form(rng, rows, thin)
    try:
        result = hs.diminution(
            hs.apply_gaugings(hs.Section(**data), save_forms(folder / "forms", sheets, style.file))
        )
    except hs.InputError:
        return
    assert not result.passes, style


@pytest.mark.parametrize("seed", [*range(8), 33, 842, 850, 854, 1415, 1570, 1639])
def test_a_spoilt_form_never_passes(tmp_path, seed):
    check_spoilt_form(tmp_path, seed)
