"""PDF: its pages, the symbols in them, lists, bad files, and the ways through CUPS."""

import io
import json
import os
import shutil
import signal
import textwrap
from pathlib import Path

import numpy as np
import pytest
from PIL import Image, ImageFilter

from rig.codes import ean13_codes
from rig.command import BUILD, dash_o, pclbar, run, start, wait_until
from rig.ghostpcl import assert_ghostpcl_agrees
from rig.pcl import render
from rig.pdfs import A4, A5, LETTER, Sheet, make_pdf
from rig.symbols import (
    assert_exact_ean13,
    read_codes,
    read_matrix_symbols,
    read_symbols,
    zint_patterns,
)

DATA = Path(__file__).parent / "data/pdf"
MARKER, MARKED, FIELD = "[[ean13:489000810130]]", "4890008101306", "9780441014989"
CODES = ean13_codes(60)
COARSE = "Resolution=300dpi"  # a quarter of the dots to look at
APPLICATIONS = "chromium", "libreoffice"


def printed(pdf, *options):
    """The pages, and the messages."""
    result = pclbar("print", *dash_o(options), input=pdf)
    dpi = 300 if {COARSE, "pcl-level=4"} & set(options) else 600
    return render(result.stdout, dpi).pages, result.stderr


def records(pdf, *options, status=0):
    output = pclbar("check", "--json", *dash_o(options), "-", input=pdf, status=status).stdout
    return [json.loads(line) for line in output.splitlines()]


def part(page, x, y, width, height):
    """The ink of an area that is given in points."""
    left, top, right, bottom = (round(n * page.dpi / 72) for n in (x, y, x + width, y + height))
    return page.ink[top:bottom, left:right]


def background(page):
    """The page without our symbols: its first mark."""
    mark, ink = page.marks[0], np.zeros_like(page.ink)
    left, top, right, bottom = mark.box
    ink[top:bottom, left:right] = mark.bits
    return ink


def tally_pages(count, size=A4):
    """Page N has N black squares."""
    sheets = [Sheet(size) for _ in range(count)]
    for number, sheet in enumerate(sheets, 1):
        for i in range(number):
            sheet.box(60 + 40 * i, 60, 20, 20)
    return make_pdf(*sheets)


def tallies(pages):
    """The number of squares on each page."""
    corners = (p.ink[1:, 1:] & ~p.ink[:-1, 1:] & ~p.ink[1:, :-1] for p in pages)
    return [int(np.count_nonzero(corner)) for corner in corners]


def refusal(pdf, *options):
    result = pclbar("print", *dash_o(options), input=pdf, status=1)
    assert result.stdout == b""
    return result.stderr


# The page itself


def test_text_is_as_poppler_draws_it_and_ghostpcl_agrees():
    pdf = make_pdf(Sheet().lines(["Sphinx of black quartz, judge my vow"] * 5, font="Times-Roman"))
    pcl = pclbar("print", input=pdf).stdout
    (page,) = render(pcl).pages
    grey = run(["pdftoppm", "-gray", "-r", "600", "-W", "2400", "-H", "1400"], input=pdf).stdout
    theirs = Image.open(io.BytesIO(grey))
    ours = page.ink[:1400, :2400]
    assert not (ours & (np.array(theirs.filter(ImageFilter.MinFilter(5))) == 255)).any()
    assert ours.sum() == pytest.approx((np.array(theirs) < 128).sum(), rel=0.1)
    assert_ghostpcl_agrees(pcl)


def test_grey_is_dithered_to_its_tone_and_always_alike():
    tones = 0.1, 0.3, 0.5, 0.7
    sheet = Sheet()
    for i, tone in enumerate(tones):
        sheet.box(72 + 100 * i, 72, 90, 90, f"{1 - tone} g")
    pcl = pclbar("print", input=make_pdf(sheet, sheet, sheet)).stdout
    first, _, last = render(pcl).pages
    for i, tone in enumerate(tones):
        assert part(first, 77 + 100 * i, 77, 80, 80).mean() == pytest.approx(tone, abs=0.02)
    assert np.array_equal(first.ink, last.ink)
    assert_ghostpcl_agrees(pcl)


@pytest.mark.parametrize("points", [11, 40])
@pytest.mark.parametrize("colour", ["0 0 0 1 k", "0.3 g", "0 0 0.8 rg", "0.8 0 0 rg"])
def test_dark_text_is_solid(colour, points):
    sheets = (Sheet(A5).text(72, 72, "Tall Hedges", points, style=s) for s in ("0 g", colour))
    black, coloured = printed(make_pdf(*sheets), COARSE)[0]
    assert black.ink.any() and np.array_equal(black.ink, coloured.ink)


@pytest.mark.parametrize("height, letters", [(14, "1 g"), (7, "0 g")])
def test_a_shaded_cell_is_not_taken_for_a_letter(height, letters):
    sheet = Sheet(A5).box(72, 72, 30, height, "0.4 g").text(74, 78, "Qty", 6, style=letters)
    (page,) = printed(make_pdf(sheet))[0]
    assert part(page, 90, 73, 10, 5).mean() == pytest.approx(0.6, abs=0.05)


def test_a_coloured_matrix_symbol_drawn_row_by_row_is_solid():
    modules = np.random.default_rng(1).random((16, 16)) < 0.5
    sheet = Sheet(A5)
    for y, row in enumerate(modules):
        for left, right in np.flatnonzero(np.diff(np.pad(row, 1))).reshape(-1, 2):
            sheet.box(72 + 2.93 * left, 72 + 2.93 * y, 2.93 * (right - left), 2.93, "0.33 g")
    (page,) = printed(make_pdf(sheet))[0]
    for y, x in np.argwhere(modules):
        assert part(page, 72.5 + 2.93 * x, 72.5 + 2.93 * y, 2, 2).all()


@pytest.mark.parametrize("pixels", [4, 12], ids=["coarse", "fine"])
def test_a_blurred_matrix_symbol_has_solid_edges(pixels):
    modules = np.pad(np.random.default_rng(1).random((16, 16)) < 0.5, 2)
    picture = Image.fromarray(~modules).convert("L").resize((20 * pixels,) * 2, Image.NEAREST)
    picture = picture.filter(ImageFilter.GaussianBlur(pixels / 7))
    (page,) = printed(make_pdf(Sheet(A5).picture(72, 72, 60, 60, picture)))[0]
    ink = part(page, 72, 72, 60, 60)
    assert np.array_equal(ink[12::25, 12::25], modules)
    assert np.diff(ink).sum() == pytest.approx(25 * np.diff(modules).sum(), rel=0.2)


def test_a_gradient_reaches_black_without_a_step():
    ramp = Image.linear_gradient("L").resize((64, 512))
    (page,) = printed(make_pdf(Sheet(A5).picture(72, 40, 100, 512, ramp)), COARSE)[0]
    tones = [part(page, 80, 41 + 8 * i, 80, 6).mean() for i in range(64)]
    assert tones[0] == 1 and np.abs(np.diff(tones)).max() < 0.06


def test_hairlines_are_unbroken():
    sheet = Sheet(A5).raw("0.05 w 72 500.3 m 300 500.3 l S").box(100.07, 200, 0.04, 100)
    (page,) = printed(make_pdf(sheet))[0]
    assert part(page, 80, 90, 200, 10).any(axis=0).all()
    assert part(page, 95, 205, 10, 90).any(axis=1).all()


def bars_picture(quality=None):
    modules = "0" * 11 + zint_patterns("EANX", [FIELD])[0] + "0" * 11
    row = np.array([0 if module == "1" else 255 for module in modules], np.uint8).repeat(3)
    picture = Image.fromarray(np.tile(row, (120, 1))).filter(ImageFilter.GaussianBlur(0.7))
    if quality:
        file = io.BytesIO()
        picture.save(file, "JPEG", quality=quality)
        picture = Image.open(file)
    return picture


def drawn_bars(colour):
    sheet = Sheet(A5)
    for i, module in enumerate(zint_patterns("EANX", [FIELD])[0]):
        if module == "1":
            sheet.box(100.03 + 0.97 * i, 100, 0.97, 60, colour)
    return sheet


@pytest.mark.parametrize("kind", ["black", "blue", "blurred", "jpeg", "lying"])
def test_an_applications_bars_are_solid(kind):
    sheet = {
        "black": lambda: drawn_bars("0 g"),
        "blue": lambda: drawn_bars("0.1 0.3 0.7 rg"),
        "blurred": lambda: Sheet(A5).picture(90, 100, 113, 60, bars_picture()),
        "jpeg": lambda: Sheet(A5).picture(90, 100, 113, 60, bars_picture(quality=25)),
        "lying": lambda: Sheet(A5).picture(100, 90, 60, 113, bars_picture(25).rotate(90, expand=1)),
    }[kind]()
    (page,) = printed(make_pdf(sheet))[0]
    bars = part(page, 105, 85, 50, 125).T if kind == "lying" else part(page, 85, 105, 125, 50)
    assert (bars == bars[0]).all() and np.count_nonzero(np.diff(bars[0])) == 60
    assert read_codes([page]) == [FIELD]


def test_each_page_gets_its_paper_and_orientation():
    sheets = Sheet(A4), Sheet(LETTER), Sheet(A5[::-1]), Sheet(A4, rotate=90), Sheet((200, 300))
    pdf = make_pdf(*(sheet.box(60, 60, 20, 20) for sheet in sheets))
    pages, messages = printed(pdf, COARSE)
    assert "needs Letter paper, not A4" in messages
    assert [(page.paper, page.orientation) for page in pages] == [
        ("a4", 0),
        ("letter", 0),
        ("a5", 1),
        ("a4", 1),
        ("a4", 0),
    ]
    assert [page.ink.sum() for page in pages] == pytest.approx([83.3**2] * 5, rel=0.03)


def test_named_paper_shrinks_a_larger_page():
    (page,) = printed(make_pdf(Sheet().box(0, 0, *A4)), COARSE, "media=A5")[0]
    assert (page.paper, page.lost_dots) == ("a5", 0) and page.ink.mean() > 0.85


@pytest.mark.parametrize(
    "options, expected",
    [
        ("page-ranges=2,4-5", [2, 4, 5]),
        ("page-ranges=1-2 copies=2", [1, 1, 2, 2]),
        ("page-ranges=1-2 copies=2 Collate=true", [1, 2, 1, 2]),
        ("page-ranges=1-3 copies=2 sides=two-sided-long-edge", [1, 2, 3, 0, 1, 2, 3]),
        ("page-ranges=2-5 number-up=2", [5, 9]),
        ("number-up=4", [10, 5]),
        ("number-up=16", [15]),
        ("page-set=even", [2, 4]),
        ("page-set=odd outputorder=reverse", [5, 3, 1]),
    ],
)
def test_page_options(options, expected):
    pages = printed(tally_pages(5, A5), COARSE, *options.split())[0]
    assert tallies(pages) == expected and {page.copies for page in pages} == {1}


def test_a_laserjet_ii_and_the_preview_get_the_same_page(tmp_path):
    pdf = make_pdf(Sheet(A5).text(72, 72, MARKER).box(200, 200, 50, 50, "0.5 g"))
    (page,) = printed(pdf, COARSE)[0]
    assert np.array_equal(printed(pdf, "pcl-level=4")[0][0].ink, page.ink)
    pclbar("preview", "-o", COARSE, "-f", tmp_path / "page.png", input=pdf)
    assert np.array_equal(np.array(Image.open(tmp_path / "page.png").convert("L")) < 128, page.ink)


# Symbols in a document


@pytest.mark.parametrize("application", APPLICATIONS)
def test_a_real_applications_document_through_cups(queue, application):
    path = DATA / f"{application}-note.pdf"
    (marked,), (both,) = (render(queue.print(path, *o)).pages for o in ([], ["ean13"]))
    assert_exact_ean13([marked], [MARKED])
    assert_exact_ean13([both], [MARKED, FIELD])
    assert "check digit added" in queue.status(queue.submit(path, "ean13") - 1)

    # All of Poppler's page is there but the marker's and the field's line, and nothing else is.
    grey = Image.open(
        io.BytesIO(
            run(["pdftocairo", "-png", "-gray", "-singlefile", "-r", "150", path, "-"]).stdout
        )
    )
    theirs = np.array(grey)[:1750, :1240] < 200
    ours = background(both)[:7000, :4960].reshape(1750, 4, 1240, 4).any(axis=(1, 3))
    symbol_rows = np.zeros(1750, bool)
    for symbol in read_symbols(both):
        symbol_rows[symbol.box[1] // 4 - 4 : symbol.box[3] // 4] = True
    assert theirs[symbol_rows].any() and not ours[symbol_rows].any()
    for one, other in (ours, theirs), (theirs, ours):
        near = np.array(Image.fromarray(other).convert("L").filter(ImageFilter.MaxFilter(5))) > 0
        assert not (one & ~near)[~symbol_rows].any()


def test_a_browsers_table_with_shading_and_wrapped_markers():
    (page,), messages = printed((DATA / "chromium-picking.pdf").read_bytes())
    assert read_codes([page]) == ["9521234001010", "9521234001027", "A-1009"]
    assert [symbol.code for symbol in read_matrix_symbols(page)] == ["https://example.org/care"]
    assert "page 1, line 9: warning: 9521234001059 has check digit 9" in messages
    assert "crossed box" in messages and "no room" not in messages


def surroundings():
    sheet = Sheet(A5).lines(["A line just above, with jolly descenders"], y=88)
    return sheet.text(72, 100, "Left").text(300, 100, "right").box(60, 150, 300, 0.5)


@pytest.mark.parametrize("words, options", [(MARKER, []), (MARKED, ["ean13", "layout=inline"])])
def test_only_the_text_goes_and_the_bars_shrink_to_the_room(words, options):
    pdf = make_pdf(surroundings().text(130, 100, words), surroundings())
    (page, bare), messages = printed(pdf, *options)
    assert_exact_ean13([page], [MARKED])
    assert np.array_equal(background(page), bare.ink)
    left, top, right, bottom = read_symbols(page)[0].box
    assert not bare.ink[top : bottom + 80, left - 88 : right + 56].any()
    assert 15 < page.millimetres(bottom - top) < 19 and "below GS1's" in messages


def test_a_watermark_under_a_marker_stays_whole():
    def stamped():
        return Sheet(A5).box(100, 60, 30, 44, "0.9 g").box(150, 60, 12, 44, "0.9 g")

    page, bare = printed(make_pdf(stamped().text(72, 100, MARKER), stamped()))[0]
    assert_exact_ean13([page], [MARKED])
    lost = background(page).sum() - bare.ink.sum()
    assert abs(lost) < 0.02 * bare.ink.sum()


def test_a_narrow_cell_narrows_the_module_and_keeps_its_rules():
    frame = "0.5 w 100 400 92 90 re S"
    pdf = make_pdf(Sheet(A5).raw(frame).text(103, 115, MARKER, points=6), Sheet(A5).raw(frame))
    page, bare = printed(pdf)[0]
    assert_exact_ean13([page], [MARKED], module_dots=6)
    assert np.array_equal(background(page), bare.ink)


def test_neighbours_share_the_room():
    sheet = Sheet(A5).lines([f"[[ean13:{code}]]" for code in CODES[:4]], pitch=50)
    (page,) = printed(make_pdf(sheet.box(0, 88, 400, 1).box(0, 290, 400, 1)))[0]
    assert_exact_ean13([page], CODES[:4])
    heights = [page.millimetres(s.box[3] - s.box[1]) for s in read_symbols(page)]
    assert min(heights) > 11 and max(heights) - min(heights) < 2.5


def crowded(words):
    lines = ["words upon words upon words upon words upon words upon words upon words"] * 21
    lines[10] = f"words upon words {words} upon words upon words upon"
    return Sheet(A5).lines(lines, x=20)


def test_with_no_room_the_text_stays_and_a_page_is_added():
    pdf = make_pdf(crowded(FIELD), Sheet(A5).text(72, 72, "The end"))
    pages, messages = printed(pdf, "ean13")
    assert len(pages) == 3 and np.array_equal(pages[0].ink, printed(pdf)[0][0].ink)
    assert_exact_ean13(pages[2:], [FIELD])
    assert "page 1, line 11: warning: this symbol has no room" in messages
    assert "added page" in pclbar("check", "-o", "ean13", "-", input=pdf).stderr


def test_a_field_in_a_paragraph_gets_its_symbol_beside_it():
    lines = ["The article that we spoke of", f"has the number {FIELD}", "and is in stock now."]
    pdf = make_pdf(
        Sheet(A5).lines(
            ["So much for the greeting."] * 3 + lines * 1 + ["Yours, truly and sincerely"] * 3
        )
    )
    (page,) = printed(pdf, "ean13")[0]
    assert_exact_ean13([page], [FIELD])


def test_symbols_keep_their_size_under_number_up():
    sheets = [Sheet().text(72, 72, f"[[ean13:{code}]]") for code in CODES[:4]]
    assert_exact_ean13(printed(make_pdf(*sheets), "number-up=4")[0], CODES[:4])


def test_a_turned_page():
    sheet = Sheet(A5, rotate=90).text(100, 500, MARKER, matrix="0 1 -1 0")
    (page,) = printed(make_pdf(sheet))[0]
    assert page.orientation == 1
    assert_exact_ean13([page], [MARKED])


def test_symbols_lie_along_text_that_is_set_sideways():
    def sideways():
        return Sheet(A5).text(60, 500, "A page in landscape", matrix="0 1 -1 0").box(30, 40, 9, 20)

    pdf = make_pdf(sideways().text(100, 500, MARKER, matrix="0 1 -1 0"), sideways())
    page, bare = printed(pdf)[0]
    assert page.orientation == 1
    assert_exact_ean13([page], [MARKED])
    near = np.array(Image.fromarray(bare.ink).convert("L").filter(ImageFilter.MaxFilter(5))) > 0
    assert (background(page) & near).sum() == pytest.approx(bare.ink.sum(), rel=0.03)


DIGIT = 6.116  # the width of one, in Helvetica at 11 points


@pytest.mark.parametrize(
    "sheet, expected",
    [
        (
            Sheet()
            .text(72 + 7 * DIGIT, 99, FIELD[7:])
            .text(72, 99, FIELD[:7], font="Helvetica-Bold"),
            [FIELD],
        ),
        (Sheet().text(72, 99, FIELD, style="1.5 Tc"), [FIELD]),
        (Sheet().text(72, 99, "4 890008 101306", font="Courier"), [MARKED]),
        (Sheet().text(72, 99, FIELD).text(72.2, 99, FIELD), [FIELD]),
        (Sheet().text(99, 300, FIELD, matrix="0 -1 1 0"), [FIELD]),
        (Sheet().text(300, 300, FIELD, matrix="-1 0 0 -1"), [FIELD]),
        (Sheet().text(72, 99, FIELD[:7]).text(200, 99, FIELD[7:]), []),
        (Sheet().text(72, 99, FIELD + "12345"), []),
        (Sheet().text(72, 99, "Order no.").text(200, 99, FIELD[:12]), []),
        (Sheet().text(72, 99, "Tel. +49 (0)30 " + FIELD[:12]), []),
        (Sheet().text(72, 99, "Tel. 030 1234").text(200, 99, FIELD), [FIELD]),
        (Sheet().text(-300, 99, MARKER), []),
        (Sheet().lines(["[[code128:A-", "1009]]"]), ["A-1009"]),
        (Sheet().lines(["[[ean13:4890", "00810130|bar-", "height=9mm]]"]), [MARKED]),
        (Sheet().lines(["Order no.", CODES[0]]).lines(["EAN", FIELD], x=200), [FIELD]),
    ],
    ids="split spaced grouped overprinted sideways inverted cells longer order phone after-phone "
    "off-page wrapped wrapped-twice order-column".split(),
)
def test_what_is_found(sheet, expected):
    found = records(make_pdf(sheet.text(72, 700, "End")), "ean13", "layout=inline", status=None)
    assert [record["code"] for record in found] == expected


def test_a_break_that_may_hide_a_space_is_a_fault():
    (found,) = records(make_pdf(Sheet().lines(["[[code128:AB", "CD]]"])), status=None)
    assert found["status"] == "error" and "keep it on one line" in found["message"]


def test_faults_and_warnings_name_their_page():
    pdf = make_pdf(
        Sheet(A5),
        Sheet(A5).lines(["Dear reader,", "see 489000810130 and [[ean13:12]]."], pitch=200),
    )
    messages = printed(pdf, "ean13", COARSE)[1]
    assert "page 2, line 2: warning: 489000810130 was given a new check digit" in messages
    assert "crossed box" in messages
    assert "page 2, line 2: " in refusal(pdf, "on-error=stop")


def test_on_error_skip_leaves_a_blank():
    pdf = make_pdf(Sheet(A5).text(72, 72, "[[ean13:12]]"))
    assert not printed(pdf, "on-error=skip", COARSE)[0][0].ink.any()


# Lists


@pytest.mark.parametrize("application", APPLICATIONS)
def test_a_real_applications_list_through_cups(queue, application):
    pages = render(queue.print(DATA / f"{application}-codes.pdf", "ean13")).pages
    assert_exact_ean13(pages, (DATA / "codes.txt").read_text().split())


def assert_same_labels(pdf, text, *options):
    assert pclbar("print", *dash_o(options), input=pdf).stdout == (
        pclbar("print", *dash_o(options), input=text).stdout
    )


@pytest.mark.parametrize("application", APPLICATIONS)
def test_a_real_applications_table_gives_the_labels_of_its_csv(application):
    text = (DATA / "prices.csv").read_text()
    assert_same_labels((DATA / f"{application}-prices.pdf").read_bytes(), text, "ean13")


def as_an_editor_prints(lines, font="Courier"):
    chunks = [lines[i : i + 45] for i in range(0, len(lines), 45)]
    sheets = [Sheet().lines(chunk, font=font) for chunk in chunks]
    for number, sheet in enumerate(sheets, 1):
        sheet.text(72, 40, "stock 2026-03-14.txt", 9).text(450, 40, f"Page {number} of 2", 9)
        sheet.text(72, 810, "Printed 20260314101500, tel. 030 123456789012", 9)
    return make_pdf(*sheets)


@pytest.mark.parametrize(
    "lines, symbology",
    [
        (CODES, "ean13"),
        (CODES[:1], "ean13"),
        ([f"{code} Tea no. {i}" for i, code in enumerate(CODES)], "ean13"),
        (["name,ean,price"] + [f"Tea {i},{code},{i}.50" for i, code in enumerate(CODES)], "ean13"),
        (
            [f"{'Name':12}{'EAN':16}Price"]
            + [f"Tea {i:<8}{c}{i:5}.50" for i, c in enumerate(CODES)],
            "ean13",
        ),
        ([f"A-{1000 + i}" for i in range(50)], "code128"),
        ([f"- {code} Green tea" for code in CODES], "ean13"),
    ],
    ids="codes one captions csv report part-numbers bullets".split(),
)
def test_a_list_gives_the_labels_of_its_text(lines, symbology):
    assert_same_labels(as_an_editor_prints(lines), "\n".join(lines), symbology)


NAMES = [
    "Green tea",
    "Smoked paprika from the southern hills, in a tin",
    "Wild rice in a paper bag",
    "Dark honey in a jar with a spoon",
    "Roasted almonds in a gift box with a ribbon and a card",
    "Rice",
    "Mustard",
]
LETTER_WIDTH = 6.6  # in Courier at 11 points


def as_csv(names):
    rows = (f'"{name}",{code},{i}.50\n' for i, (name, code) in enumerate(zip(names, CODES)))
    return "Name,EAN,Price\n" + "".join(rows)


def spreadsheet(cells, level=1, code_x=250):
    """Each of `cells` is the lines of a name; its code stands `level` of the way down them. Rows
    are no further apart than lines."""
    sheet, y = Sheet().text(72, 100, "Name").text(code_x, 100, "EAN").text(400, 100, "Price"), 114
    for i, lines in enumerate(cells):
        code_y = y + level * 14 * (len(lines) - 1)
        sheet.lines(lines, y=y, font="Courier").text(code_x, code_y, CODES[i], font="Courier")
        sheet.text(400, code_y, f"{i}.50")
        y += 14 * len(lines)
    return sheet


@pytest.mark.parametrize("level", [0, 0.5, 1], ids=["top", "middle", "bottom"])
@pytest.mark.parametrize("case", [str, str.upper])
def test_a_wrapped_name_stays_with_its_code(level, case):
    names = [case(name) for name in NAMES * 2]
    sheet = spreadsheet([textwrap.wrap(name, 24) for name in names], level)
    assert_same_labels(make_pdf(sheet), as_csv(names), "ean13")


def test_a_wrapped_header_is_no_part_of_the_first_row():
    sheet = (
        Sheet().text(72, 100, "Name").text(250, 100, "EAN").lines(["Price", "gross"], 400, 93.5, 13)
    )
    for i, name in enumerate(NAMES[-2:]):
        y = 122 + 20 * i
        sheet.text(72, y, name).text(250, y, CODES[i]).text(400, y, f"{i}.50")
    sheet.text(72, 162, "Tea").text(250, 162, CODES[2]).text(400, 162, "2.50")
    assert_same_labels(make_pdf(sheet), as_csv([*NAMES[-2:], "Tea"]), "ean13")


@pytest.mark.parametrize("row", [0, 5])
def test_a_garbled_code_at_a_pages_edge_is_not_passed_over(row):
    lines = ["EAN", *CODES[:5]]
    lines.insert(row + 1, "95212345ABCDE")
    assert "95212345ABCDE" in refusal(make_pdf(Sheet().lines(lines)), "ean13")


def test_a_first_row_without_a_code_gets_the_lists_verdict():
    codes = ["EAN", "n/a", *CODES[:4]]
    sheet = Sheet().lines(["Name"] + ["Tea"] * 5).lines(codes, x=200)
    assert '"n/a" is no EAN-13' in refusal(make_pdf(sheet), "ean13")


def test_a_heading_under_the_longest_name_is_no_part_of_it():
    sheet = spreadsheet([["Tea"], ["Rice"], ["Wild rice in a bag"]])
    sheet.text(72, 156, "Spices", font="Courier")
    sheet.text(72, 170, "Salt", font="Courier").text(250, 170, CODES[3]).text(400, 170, "3.50")
    names = ["Tea", "Rice", "Wild rice in a bag", "Salt"]
    assert_same_labels(make_pdf(sheet), as_csv(names), "ean13")


@pytest.mark.parametrize("last", ["x", "7"])
@pytest.mark.parametrize("overlap", [-1, 1, 2.5, 5])
def test_a_clipped_name_does_not_run_into_its_code(last, overlap):
    names = ["Tea", "Rice", "Honey in a jar, no. 1" + last, "Salt"]
    sheet = spreadsheet([[name] for name in names], code_x=72 + 22 * LETTER_WIDTH - overlap)
    assert_same_labels(make_pdf(sheet), as_csv(names), "ean13")


def test_a_longer_number_that_is_set_flush_right_is_not_cut():
    sheet = Sheet()
    for i, number in enumerate([*CODES[:4], "77" + CODES[4]]):
        sheet.text(72, 100 + 40 * i, "Tea").text(300 - DIGIT * len(number), 100 + 40 * i, number)
    assert [r["code"] for r in records(make_pdf(sheet), "ean13", "layout=inline")] == CODES[:4]


def test_an_editors_ragged_tabs_under_a_header_of_two_lines():
    lines = [f"{code}\tTea{'s' * (i % 23)}\t{i}.50" for i, code in enumerate(CODES[:40])]
    sheet = Sheet().lines([line.expandtabs() for line in lines], font="Courier")
    sheet.lines(["12/21/26", "16:06:15"], y=68).text(300, 82, "list.txt")
    assert_same_labels(make_pdf(sheet), "\n".join(lines), "ean13")


def test_options_on_a_list():
    pdf = as_an_editor_prints(CODES)
    assert [r["code"] for r in records(pdf, "ean13", "page-ranges=2")] == CODES[45:]
    assert_same_labels(pdf, "\n".join(CODES), "ean13", "copies=2", "sheet=avery-l7159", "start=3")


def test_a_bad_row_stops_a_list_and_is_placed():
    lines = CODES[:50] + ["4890008101307"] + CODES[50:]
    assert "page 2, line 7: 4890008101307 has check digit 7" in refusal(
        as_an_editor_prints(lines), "ean13"
    )


INVOICE = [
    "Invoice",
    "Tea Traders",
    "1 Harbour Road",
    "Dear customer,",
    "we have sent:",
    *CODES[:6],
]


@pytest.mark.parametrize(
    "lines, options, kind",
    [
        (INVOICE, [], "symbols"),
        (INVOICE, ["layout=labels"], "labels"),
        ([f"Please send {code} by Friday" for code in CODES[:3]], [], "symbols"),
        ([f"EAN: {code}" for code in CODES[:3]], [], "symbols"),
        ([MARKER, *CODES[:3]], [], "symbols"),
        (["Shelf 4", *CODES[:3]], [], "labels"),
        (["Invoice 412", *CODES[:3]], [], "symbols"),
        (["Delivery note", *CODES[:3]], [], "symbols"),
        (CODES[:3], ["layout=inline"], "symbols"),
    ],
)
def test_list_or_document(lines, options, kind):
    pdf = make_pdf(Sheet().lines(lines, pitch=60))
    assert (
        f" {kind} on 1 " in pclbar("print", *dash_o(["ean13", COARSE, *options]), input=pdf).stderr
    )


# Bad files


def encrypted(tmp_path):
    (tmp_path / "plain.pdf").write_bytes(tally_pages(1))
    passwords = ["-sOwnerPassword=owner", "-sUserPassword=user"]
    return run(
        ["gs", "-q", "-sDEVICE=pdfwrite", *passwords, "-o", "-", tmp_path / "plain.pdf"]
    ).stdout


def with_bad_last_page():
    pdf = bytearray(make_pdf(Sheet().text(72, 72, "Fine"), Sheet().lines(CODES)))
    at = pdf.rindex(b">>stream\n") + 30
    pdf[at : at + 40] = b"\xff" * 40
    return bytes(pdf)


@pytest.mark.parametrize(
    "make, message",
    [
        (encrypted, "the PDF is encrypted"),
        (lambda _: tally_pages(3)[:-300], "its end is missing"),
        (lambda _: b"%PDF-1.7\nnothing\n%%EOF\n", "no page can be found"),
        (lambda _: with_bad_last_page(), "damaged: page 2"),
        (lambda _: tally_pages(1).replace(b"/Count 1", b"/Count 2"), "damaged"),
        (lambda _: make_pdf(*[Sheet()] * 20001), "limit of 20000 pages"),
        (lambda _: make_pdf(Sheet(), Sheet((20000, 500))), "page 2 is larger than the limit"),
    ],
    ids="encrypted cut-short no-pages bad-stream lost-page many-pages huge-page".split(),
)
def test_a_bad_file_prints_nothing(make, message, tmp_path):
    assert message in refusal(make(tmp_path))


def test_a_range_past_the_end():
    assert "which has 2" in refusal(tally_pages(2), "page-ranges=3-4")


def test_what_a_web_server_adds_after_the_end_does_no_harm():
    assert tallies(printed(tally_pages(2, A5) + b"<html></html>\n" * 200, COARSE)[0]) == [1, 2]


@pytest.mark.parametrize(
    "ending, message", [(signal.SIGPROF, "limit of 60 seconds"), (signal.SIGABRT, "MiB of memory")]
)
def test_the_end_of_a_worker_is_explained(ending, message, tmp_path):
    shutil.copy(BUILD / "pclbar", tmp_path)
    (tmp_path / "pclbar-pdf").write_text(f"#!/bin/sh\nulimit -c 0\nkill -{ending:d} $$\n")
    (tmp_path / "pclbar-pdf").chmod(0o755)
    assert message in run([tmp_path / "pclbar", "print"], input=tally_pages(1), status=1).stderr


def test_workers_are_limited_and_end_with_a_cancelled_job(tmp_path):
    (tmp_path / "long.pdf").write_bytes(make_pdf(*[Sheet().lines(CODES[:40])] * 300))
    with start("print", tmp_path / "long.pdf") as process:
        process.stdout.read(1)
        workers = Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text().split()
        assert [sorted(os.listdir(f"/proc/{worker}/fd")) for worker in workers] == [list("012")] * 2
        process.terminate()
        process.communicate()
    assert process.returncode != 0
    wait_until(lambda: not any(Path(f"/proc/{w}").exists() for w in workers), "the workers to end")


def test_label_jobs_load_neither_poppler_nor_libcupsfilters():
    for program in "pclbar", "pclbar-filter":
        libraries = run(["ldd", BUILD / program]).stdout
        assert (
            b"libc." in libraries
            and b"poppler" not in libraries
            and b"cupsfilters" not in libraries
        )


# The ways through CUPS

POSTSCRIPT = (
    b"%!PS-Adobe-3.0\n1 1 4 { 1 1 3 -1 roll { 40 mul 700 20 20 rectfill } for showpage } for\n"
)
ONCE = "page-ranges=2-4", "number-up=2", "Collate=true", COARSE


@pytest.mark.parametrize("document", [tally_pages(4), POSTSCRIPT], ids=["pdf", "postscript"])
def test_cups_applies_each_option_once(queue, document):
    pages = render(queue.print(document, *ONCE, arguments=["-n", "2"])).pages
    assert tallies(pages) == [5, 4, 5, 4] and {page.copies for page in pages} == {1}


def test_a_file_that_has_been_through_pdftopdf(queue):
    command = [queue.cups.folder / "bin/filter/pdftopdf", 1, "user", "title", 2, " ".join(ONCE)]
    done = run(command, input=tally_pages(4), env={"PPD": BUILD / "pclbar.ppd"}).stdout
    pages = render(queue.print(done, *ONCE, "document-format=application/vnd.cups-pdf")).pages
    assert tallies(pages) == [7, 7]  # its ranges count sides, and the second has pages 3 and 4


@pytest.mark.parametrize("form, mode", [("PNG", "L"), ("PPM", "1"), ("PPM", "L"), ("PPM", "RGB")])
def test_pictures_through_cups(queue, form, mode):
    file = io.BytesIO()
    bars_picture().point(lambda level: 255 * (level > 127)).convert(mode).save(file, form)
    pages = render(queue.print(file.getvalue(), COARSE, arguments=["-n", "2"])).pages
    assert read_codes(pages) == [FIELD] * 2 and {page.copies for page in pages} == {1}


def test_a_plain_pbm_prints_and_a_list_that_begins_alike_gives_labels():
    assert tallies(printed(b"P1\n# two\n3 1\n1 0 1\n", COARSE)[0]) == [2]
    assert [r["code"] for r in records(f"P1 2 3 {FIELD} tea\n", "ean13")] == [FIELD]


def test_cups_shows_why_a_pdf_was_refused(queue, tmp_path):
    assert "the PDF is encrypted" in queue.refuse(encrypted(tmp_path))
