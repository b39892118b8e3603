"""Prints a PDF and looks at the result; the codes that the sample documents hold."""

import json
from pathlib import Path

import numpy as np

from .codes import ean13_codes
from .command import dash_o, pclbar
from .pcl import render

DATA = Path(__file__).parents[1] / "data/pdf"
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


def refusal(pdf, *options):
    result = pclbar("print", *dash_o(options), input=pdf, status=1)
    assert result.stdout == b""
    return result.stderr
