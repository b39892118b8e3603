"""Text to PCL, beside CUPS's text filter followed by Ghostscript's ljet4."""

import shlex
from pathlib import Path

from rig.codes import ean13_codes

from . import PCLBAR, Bench, Cost

LINES_A_PAGE = 60
PEER = (
    "CHARSET=utf-8 /usr/lib/cups/filter/texttopdf 1 user title 1 '' {} |"
    " gs -q -dBATCH -dNOPAUSE -sDEVICE=ljet4 -r600 -sOutputFile=- -"
)


def ours(bench: Bench, what: str, path: Path, *options: str) -> Cost:
    cost = bench.measure([PCLBAR, "print", "-o", " ".join(["media=Letter", *options]), path], 3)
    bench.report(f"pclbar, {what}", cost)
    return cost


def main(bench: Bench) -> None:
    def report(pages: int) -> Path:
        lines = (
            f"A-{i % 97:02}  {code}  Item {i:<8} of the stock list {i % 50:5} {i % 977 / 10:9.2f}\n"
            for i, code in enumerate(ean13_codes(pages * LINES_A_PAGE))
        )
        return bench.file("report.txt", "".join(lines))

    peer = bench.measure(["sh", "-c", PEER.format(shlex.quote(str(report(100))))], runs=2)
    bench.report("texttopdf and ljet4, 100 pages", peer)
    short = ours(bench, "100 pages", report(100))
    bench.goal("times as fast in CPU time", peer.cpu_seconds / short.cpu_seconds, least=10)
    bench.goal("times fewer bytes", peer.output_bytes / short.output_bytes, least=10)
    for what, options in ("text", ()), ("with symbols", ("ean13", "layout=inline")):
        small, large = (
            ours(bench, f"{pages * LINES_A_PAGE:,} lines, {what}", report(pages), *options)
            for pages in (500, 5000)
        )
        bench.goal("memory, 300,000 lines to 30,000", large.peak_kib / small.peak_kib, most=1.2)
