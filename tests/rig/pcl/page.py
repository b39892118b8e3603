"""What a job printed. Places are in dots from the top left of the upright paper."""

from collections import Counter
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from PIL import Image

UNPRINTABLE_INCHES = 1 / 6


@dataclass
class Mark:
    kind: str  # "raster", "rectangle" or "glyph"
    x: int
    y: int
    bits: np.ndarray
    scale: int = 1  # dots for each element of `bits`
    black: bool = True

    @property
    def box(self):
        """Left, top, right and bottom; the last two are just past the mark."""
        height, width = self.bits.shape
        return self.x, self.y, self.x + width * self.scale, self.y + height * self.scale


@dataclass
class Text:
    """A run of text in a resident font, from its starting point on the baseline."""

    x: float
    y: float
    data: bytes
    font: dict
    advance: float  # dots a character, which is only a guess for a proportional font
    turns: int  # quarter turns anticlockwise

    @property
    def text(self):
        codecs = {"10U": "cp437", "12U": "cp850", "0N": "latin-1", "19U": "cp1252"}
        return self.data.decode(codecs.get(self.font["symbol_set"], "hp_roman8"))


@dataclass
class Page:
    dpi: int
    width: int
    height: int
    paper: str
    orientation: int
    tray: int | None
    media_type: int | str | None
    duplex: int
    copies: int
    marks: list[Mark] = field(repr=False)
    texts: list[Text] = field(repr=False)

    @cached_property
    def _drawn(self):
        ink = np.zeros((self.height, self.width), bool)
        edge = round(self.dpi * UNPRINTABLE_INCHES)
        lost = 0
        for mark in self.marks:
            bits = mark.bits
            if mark.scale > 1:
                bits = bits.repeat(mark.scale, 1).repeat(mark.scale, 0)
            left, top, right, bottom = mark.box
            x0, y0 = max(left, edge), max(top, edge)
            x1 = max(x0, min(right, self.width - edge))
            y1 = max(y0, min(bottom, self.height - edge))
            kept = bits[y0 - top : y1 - top, x0 - left : x1 - left]
            if mark.black and kept.shape != bits.shape:
                lost += np.count_nonzero(bits) - np.count_nonzero(kept)
            if kept.size and mark.black:
                ink[y0:y1, x0:x1] |= kept
            elif kept.size:
                ink[y0:y1, x0:x1] &= ~kept
        return ink, lost

    @property
    def ink(self):
        """`ink[y, x]` is True for toner. Drawn on first use: 35 MB for A4."""
        return self._drawn[0]

    @property
    def lost_dots(self):
        """Black dots that fell in the unprintable edge, or off the paper."""
        return self._drawn[1]

    def dots(self, millimetres):
        return millimetres * self.dpi / 25.4

    def millimetres(self, dots):
        return dots * 25.4 / self.dpi

    def save(self, path, dpi=None):
        """Writes a picture, in grey if `dpi` asks for a smaller one."""
        picture = Image.fromarray(~self.ink)
        if dpi and dpi < self.dpi:
            picture = picture.convert("L").reduce(self.dpi // dpi)
        picture.save(path)


@dataclass
class Job:
    pages: list[Page] = field(default_factory=list)
    pjl: list[str] = field(default_factory=list)  # each line, without "@PJL"
    settings: dict[str, str] = field(default_factory=dict)  # those of PJL SET
    commands: Counter = field(default_factory=Counter)  # uses of each, as "*bW"
    ends_reset: bool = False
