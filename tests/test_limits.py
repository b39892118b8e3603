"""Limits and faults that belong to no one kind of input. Those of lists, PDF files and the daemon
are beside their other tests."""

import io
import os
import re
import resource
import struct
import subprocess

import pytest
from PIL import Image
from rig.codes import as_lines, ean13_codes
from rig.command import BUILD, ROOT, SANITIZED, dash_o, pclbar, run, start
from rig.pdfs import Sheet, make_pdf

MIB = 2**20
LIST = as_lines(ean13_codes(5000))


def capped():
    """Whatever needs more than this is killed, and so gives no message."""
    resource.setrlimit(resource.RLIMIT_CPU, (60, 60))
    if not SANITIZED:
        resource.setrlimit(resource.RLIMIT_DATA, (400 * MIB, 400 * MIB))


def test_the_manual_states_the_limits_of_the_code():
    header = (ROOT / "src/base/limits.h").read_text()
    constants = dict(re.findall(r"LIMIT_(\w+) = ([\w *]+),", header))
    manual = (ROOT / "docs/limits.md").read_text()
    rows = re.findall(r"\| ([\d,]+)( MiB)? \| `(\w+)` \|", manual)
    assert len(rows) > 20
    for number, unit, name in rows:
        scale = MIB if unit and name.endswith("_BYTES") else 1
        assert int(number.replace(",", "")) * scale == eval(constants[name], {"MEBIBYTE": MIB})


def jpeg_with_scans(count):
    file = io.BytesIO()
    Image.new("L", (16, 16)).save(file, "JPEG", progressive=True)
    whole = file.getvalue()
    return whole[:-2] + whole[whole.rindex(b"\xff\xda") : -2] * count + whole[-2:]


def raster_of(page_count):
    """Blank pages of three inches square, in PWG 5102.4's form."""
    header = bytearray(1796)
    header[:9] = b"PwgRaster"
    struct.pack_into(">2I", header, 276, 75, 75)
    struct.pack_into(">2I", header, 372, 225, 225)
    struct.pack_into(">5I", header, 384, 1, 1, 29, 0, 18)
    struct.pack_into(">I", header, 420, 1)
    return b"RaS2" + (header + bytes([224, 28, 255])) * page_count


def small_print():
    return make_pdf(Sheet((3000, 3000)).lines(["ab" * 250] * 401, pitch=7, points=6))


PAST_A_LIMIT = {
    "typeface symbols": (lambda: b"\x1bE\x1b(s24630T" + b"489000810130\r" * 2_000_001, "2000000"),
    "letters": (small_print, "limit of 200000 letters"),
    "raster pages": (lambda: raster_of(20_001), "over 20000 pages"),
    "picture side": (lambda: b"P4 50000 3001\n" + bytes(6250 * 3001), "150 megapixels"),
}


@pytest.mark.parametrize("limit", PAST_A_LIMIT)
def test_a_job_past_a_limit_is_refused_under_a_cap(limit):
    make, words = PAST_A_LIMIT[limit]
    result = pclbar("print", input=make(), status=1, preexec_fn=capped)
    assert words in result.stderr and result.stdout == b""


@pytest.mark.parametrize("symbol", [b"\x1b(s24630T489000810130\r", b"[[ean13:489000810130]]\n"])
def test_copies_count_towards_the_limit_on_symbols(symbol):
    result = pclbar("print", "-o", "copies=9999", input=symbol * 201, status=1, preexec_fn=capped)
    assert "limit of 2000000" in result.stderr and result.stdout == b""


def test_an_endless_input_is_refused_under_a_cap():
    script = "yes 489000810130 | pclbar print -o ean13"
    result = run(["sh", "-c", script], status=1, preexec_fn=capped)
    assert "limit of 1024 MiB" in result.stderr and result.stdout == b""


def test_the_limit_on_copies():
    assert "1 to 9999" in pclbar("print", "-o", "copies=10000", input="x", status=2).stderr


def test_the_limit_on_a_jpegs_scans():
    result = pclbar("read", "-", input=jpeg_with_scans(100), status=1, preexec_fn=capped)
    assert "too many progressive scans" in result.stderr


def test_a_job_at_the_limit_on_labels_streams_under_the_cap():
    options = dash_o(["ean13", "range=952000000001..952002000000"])
    result = pclbar("print", *options, stdout=subprocess.DEVNULL, preexec_fn=capped)
    assert "2000000 labels" in result.stderr


# Faults


def small_disk():
    resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096))


@pytest.mark.parametrize(
    "arguments",
    ["check -o ean13 489000810130", "sheets", "options", "--help", "serve --help", "read SHEET"],
)
def test_output_that_is_lost_is_no_success(arguments, tmp_path):
    sheet = tmp_path / "sheet.png"
    if "SHEET" in arguments:
        pclbar("preview", "-o", "ean13 Resolution=300dpi", "-f", sheet, input="489000810130")
    with open("/dev/full", "wb") as full:
        pclbar(*arguments.replace("SHEET", str(sheet)).split(), stdout=full, status=3)


@pytest.mark.parametrize("form", ["pdf", "png", "svg"])
def test_a_preview_on_a_full_disk_keeps_the_older_file(form, tmp_path):
    older = tmp_path / f"labels.{form}"
    older.write_text("older")
    arguments = "preview", "-o", "ean13", "-f", older, ROOT / "examples/shelf.csv"
    assert "make room" in pclbar(*arguments, status=3, preexec_fn=small_disk).stderr
    assert os.listdir(tmp_path) == [older.name] and older.read_text() == "older"


def test_no_room_for_the_copy_of_a_pipe(tmp_path):
    changes = {"TMPDIR": tmp_path}
    result = pclbar(
        "print", "-o", "ean13", input=LIST, status=3, preexec_fn=small_disk, env=changes
    )
    assert "make room in $TMPDIR" in result.stderr
    assert result.stdout == b"" and os.listdir(tmp_path) == []


def test_the_filter_fails_when_its_backend_goes(tmp_path):
    (tmp_path / "list").write_text(LIST)
    arguments = 1, "user", "title", 1, "ean13", tmp_path / "list"
    with start(*arguments, program="pclbar-filter", env={"PPD": BUILD / "pclbar.ppd"}) as job:
        job.stdout.read(1)
        job.stdout.close()
        assert b"ERROR: the printer was closed" in job.stderr.read()
    assert job.returncode == 1
