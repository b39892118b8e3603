"""Jobs of 100 MB that are PCL already, beside cat; and symbols in barcode typefaces."""

import filecmp
import random
from pathlib import Path

from rig.codes import ean13_codes
from rig.command import run
from rig.pcl import render
from rig.symbols import read_codes

from . import PCLBAR, Bench, Cost

MEGABYTE = 1_000_000
WORDS = "invoice order total net delivery pallet 19.90 4711 due account item of the and".split()


def raster_page() -> bytes:
    """A page of small print, as Ghostscript's LaserJet 4 driver sends it."""
    line = " ".join(WORDS * 2)
    page = f"/Times-Roman 9 selectfont 40 11 760 {{ 40 exch moveto ({line}) show }} for showpage"
    return bytes(run(["gs", "-q", "-sDEVICE=ljet4", "-o", "-", "-c", page]).stdout)


def form_page() -> bytes:
    """Each few words have their own place and font, as in a business program's form."""
    pick = random.Random(1)
    fields = (
        f"\x1b*p{pick.randrange(2000)}x{pick.randrange(3000)}Y\x1b(s{pick.choice('03')}B"
        + " ".join(pick.choices(WORDS, k=3))
        for _ in range(300)
    )
    return ("".join(fields) + "\f").encode()


def report_page() -> bytes:
    pick = random.Random(1)
    lines = (" ".join(pick.choices(WORDS, k=12)) + "\r\n" for _ in range(60))
    return ("\x1b*p0x0Y" + "".join(lines) + "\f").encode()


def passed(bench: Bench, job: Path) -> Cost:
    cost = bench.measure([PCLBAR, "print", job], runs=3)
    assert filecmp.cmp(job, bench.folder / "output", shallow=False)
    return cost


def measure_symbols(bench: Bench) -> None:
    codes = ean13_codes(24_000)
    labels = (
        f"\x1b*p{100 + i % 3 * 750}x{300 + i // 3 % 8 * 380}Y{code}" + "\f" * (i % 24 == 23)
        for i, code in enumerate(codes)
    )
    job = bench.file("symbols.pcl", "\x1bE\x1b(s24630T" + "".join(labels))
    bench.report("pclbar, 24,000 EAN-13 in a typeface", bench.measure([PCLBAR, "print", job], 3))
    output = (bench.folder / "output").read_bytes()
    first_page = render(output[: output.index(b"\f\x1b*p100x300Y")]).pages
    assert read_codes(first_page) == codes[:24]


def main(bench: Bench) -> None:
    for what, page in ("raster", raster_page()), ("forms", form_page()), ("text", report_page()):
        small = passed(bench, bench.file("job.pcl", page * (10 * MEGABYTE // len(page) + 1)))
        job = bench.file("job.pcl", page * (100 * MEGABYTE // len(page) + 1))
        large = passed(bench, job)
        bench.report(f"cat, 100 MB of {what}", bench.measure(["cat", job], runs=3))
        bench.report(f"pclbar, 100 MB of {what}", large)
        bench.goal(
            "MB a second of CPU time", large.output_bytes / MEGABYTE / large.cpu_seconds, 200
        )
        bench.goal("memory, 100 MB to 10 MB", large.peak_kib / small.peak_kib, most=1.2)
    measure_symbols(bench)
