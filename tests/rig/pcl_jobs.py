"""Writes jobs in PCL, with ^ for ESC, and prints them."""

from .command import dash_o, pclbar
from .pcl import render

TXT = "^(10U^(s0p10h12v0s0b4099T"
AT = "^*p300x600Y"
# That cursor on Letter paper, in dots: the logical page begins 150 in, and the top margin 300 down.
X, Y = 750, 1500
SO, SI = "\x0e", "\x0f"


def pcl(text):
    """Bytes, with ESC for each ^."""
    return text.replace("^", "\x1b").encode("latin-1")


def printed(text, *options, status=0):
    return pclbar("print", *dash_o(options), input=pcl(text), status=status)


def page_of(text, *options, **printer):
    (page,) = render(printed(text, *options).stdout, **printer).pages
    return page


def bars_of(page):
    """The boxes of a page's rectangles."""
    return [mark.box for mark in page.marks if mark.kind == "rectangle"]


def extent(page):
    lefts, tops, rights, bottoms = zip(*bars_of(page))
    return min(lefts), min(tops), max(rights), max(bottoms)
