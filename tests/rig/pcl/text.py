"""Bitmap soft fonts, which are drawn; resident fonts, which are only recorded."""

import re
import struct
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from .layout import INCH, nearest
from .page import Text
from .syntax import command, require

COURIER = dict(symbol_set="8U", spacing=0, pitch=10, height=12, style=0, weight=0, typeface=4099)
ATTRIBUTES = dict(P="spacing", H="pitch", V="height", S="style", B="weight", T="typeface")
SYMBOL_SET_LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWY"
# By font type: 7-bit, 8-bit, and all that are not control codes.
PRINTABLE = {
    0: {*range(32, 128)},
    1: {*range(32, 128), *range(160, 256)},
    2: {*range(256)},
}
HEADER_BYTES = {0: 64, 20: 68}
GLYPH_HEADER = struct.Struct(">BBBBBxhhHHh")
PIECES = re.compile(rb"([\0\x07-\x0f])|([^\0\x07-\x0f]+)")


class Glyph(NamedTuple):
    left: int
    top: int
    advance_quarters: int
    turns: int
    bits: np.ndarray


@dataclass
class SoftFont:
    dpi: int
    type: int
    orientation: int
    proportional: bool
    pitch_quarters: float
    permanent: bool = False
    downloads: dict = field(default_factory=dict)
    glyphs: dict = field(default_factory=dict)

    def glyph(self, code):
        if code not in self.glyphs:
            self.glyphs[code] = parse_glyph(self.downloads[code])
            require(self.glyphs[code].turns == self.orientation, "glyph and font differ")
        return self.glyphs[code]


def parse_font_header(data):
    require(len(data) >= 64 and data[2] in HEADER_BYTES, "not a bitmap font's header")
    size, form, kind = struct.unpack_from(">HBB", data)
    require(HEADER_BYTES[form] <= size <= len(data), "wrong font descriptor size")
    require(kind in PRINTABLE and data[12] < 4 and data[13] < 2, "bad font header")
    dpi, dpi_down = struct.unpack_from(">HH", data, 64) if form == 20 else (300, 300)
    require(dpi == dpi_down and dpi in (300, 600), "bad font resolution")
    pitch = struct.unpack_from(">H", data, 16)[0] + data[40] / 256
    return SoftFont(dpi, kind, data[12], bool(data[13]), pitch)


def expand_runs(data, width, height):
    """Class 2: each row is a repeat count, then white and black run lengths in turn."""
    rows, source = [], iter(data)
    for repeats in source:
        row, black = [], False
        while len(row) < width:
            run = next(source, None)
            require(run is not None, "a compressed glyph is cut short")
            row += [black] * run
            black = not black
        require(len(row) == width, "a glyph's runs pass its width")
        rows += [row] * (repeats + 1)
    require(len(rows) == height, "a compressed glyph has the wrong height")
    return np.array(rows, bool)


def parse_glyph(data):
    require(len(data) >= GLYPH_HEADER.size, "a glyph's descriptor is cut short")
    form, _, size, kind, turns, left, top, width, height, advance = GLYPH_HEADER.unpack_from(data)
    require((form, size) == (4, 14) and kind in (1, 2), "not a bitmap glyph")
    require(0 < width <= 16384 and 0 < height <= 16384, "bad glyph size")
    body = data[GLYPH_HEADER.size :]
    if kind == 2:
        return Glyph(left, top, advance, turns, expand_runs(body, width, height))
    require(len(body) == (width + 7) // 8 * height, "a glyph's data has the wrong length")
    packed = np.frombuffer(body, np.uint8).reshape(height, -1)
    bits = np.unpackbits(packed, axis=1)[:, :width].view(bool)
    return Glyph(left, top, advance, turns, bits)


def both_fonts(endings):
    return [side + ending for side in "()" for ending in endings]


class Typesetter:
    """Each of `selections`, primary and secondary, is a SoftFont or resident attributes."""

    def reset_text(self):
        self.fonts = {n: font for n, font in self.fonts.items() if font.permanent}
        self.selections = [COURIER, COURIER]
        self.shifted = False
        self.font_id = self.character_code = 0
        self.hmi = None
        self.line_termination = 0
        self.underlined = self.wraps = False

    @property
    def font(self):
        return self.selections[self.shifted]

    @property
    def column(self):
        """The HMI: as set, or else the font's pitch to the nearest PCL unit."""
        if self.hmi is not None:
            return self.hmi
        font = self.font
        soft = isinstance(font, SoftFont)
        pitch = font.pitch_quarters * INCH / 4 / font.dpi if soft else INCH / font["pitch"]
        return nearest(pitch / self.unit) * self.unit

    @command("&kH")
    def set_hmi(self, c):
        self.hmi = nearest(c.value * INCH / 120)

    @command("&kG", values=range(4))
    def set_line_termination(self, c):
        self.line_termination = c.value

    @command("&sC", values=(0, 1))
    def end_of_line_wrap(self, c):
        self.wraps = c.value == 0

    @command("&dD", "&d@", values=(0, 3))
    def underline(self, c):
        self.underlined = c.key == "&dD"

    def select(self, secondary, font):
        self.selections[secondary] = font
        if secondary == self.shifted:
            self.hmi = None

    def select_resident(self, secondary, **attributes):
        old = self.selections[secondary]
        self.select(secondary, (old if isinstance(old, dict) else COURIER) | attributes)

    @command(*both_fonts(["s" + letter for letter in ATTRIBUTES]))
    def font_attribute(self, c):
        require(c.key[-1] not in "HV" or c.value > 0, "a font of no size")
        self.select_resident(c.key[0] == ")", **{ATTRIBUTES[c.key[-1]]: c.value})

    @command(*both_fonts(SYMBOL_SET_LETTERS))
    def symbol_set(self, c):
        self.select_resident(c.key[0] == ")", symbol_set=f"{c.value}{c.key[-1]}")

    @command("&kS", values=(0, 2, 4))
    def pitch_mode(self, c):
        self.select_resident(self.shifted, pitch={0: 10, 2: 16.67, 4: 12}[c.value])

    @command(*both_fonts("@"), values=(3,))
    def default_font(self, c):
        self.select(c.key[0] == ")", COURIER)

    @command(*both_fonts("X"))
    def font_by_id(self, c):
        require(c.value in self.fonts, f"there is no font {c.value}")
        self.select(c.key[0] == ")", self.fonts[c.value])

    @command("*cD", values=range(32768))
    def set_font_id(self, c):
        self.font_id = c.value

    @command("*cE", values=range(256))
    def set_character_code(self, c):
        self.character_code = c.value

    def named_font(self):
        require(self.font_id in self.fonts, f"there is no font {self.font_id}")
        return self.fonts[self.font_id]

    def delete_fonts(self, ids):
        for font in [self.fonts.pop(n) for n in ids if n in self.fonts]:
            for secondary in (False, True):
                if self.selections[secondary] is font:
                    self.select(secondary, COURIER)

    @command(")sW")
    def font_header(self, c):
        self.delete_fonts([self.font_id])
        self.fonts[self.font_id] = parse_font_header(c.data)
        self.require_resolution(self.named_font().dpi)
        require(self.level > 4 or c.data[2] == 0, "PCL 4 knows only font format 0")

    @command("(sW")
    def download_character(self, c):
        font, code = self.named_font(), self.character_code
        require(len(c.data) >= 2, "a glyph's descriptor is cut short")
        continues = c.data[1] != 0
        require(not continues or code in font.downloads, "a continuation of nothing")
        font.downloads[code] = font.downloads[code] + c.data[2:] if continues else c.data
        font.glyphs.pop(code, None)

    @command("*cF", values=range(6))
    def font_control(self, c):
        if c.value < 2:
            self.delete_fonts([n for n, f in self.fonts.items() if not (c.value and f.permanent)])
        elif c.value == 2:
            self.delete_fonts([self.font_id])
        elif c.value == 3:
            self.named_font().downloads.pop(self.character_code, None)
        else:
            self.named_font().permanent = c.value == 5

    @command("text")
    def text(self, c):
        for control, run in PIECES.findall(c.data):
            if control:
                self.control_code(control)
            else:
                self.show(run)

    @command("&pX")
    def transparent_text(self, c):
        self.show(c.data, transparent=True)

    def control_code(self, code):
        require(code not in b"\0\a\v", f"stray control byte {code!r}")
        if code in b"\x0e\x0f":
            self.shifted, self.hmi = code == b"\x0e", None
        elif code == b"\b":
            self.x = max(self.left_margin, self.x - self.column)
        elif code == b"\t" and self.column:
            stop = 8 * self.column
            self.x += stop - (self.x - self.left_margin) % stop
        if code == b"\r" or (code in b"\n\f" and self.line_termination & 2):
            self.x, self.moved = self.left_margin, True
        if code == b"\n" or (code == b"\r" and self.line_termination & 1):
            self.feed(self.vmi)
        if code == b"\f":
            self.form_feed()

    def show(self, run, transparent=False):
        if isinstance(self.font, SoftFont):
            require(not (self.underlined or self.wraps), "soft fonts are drawn only plain")
            for code in run:
                self.draw_glyph(self.font, code)
            return
        require(transparent or min(run) >= 32, f"stray control byte in {run[:40]!r}")
        while self.wraps and self.x + len(run) * self.column > self.right_margin:
            fitting = max(1, int((self.right_margin - self.x) // self.column))
            self.record_text(run[:fitting])
            run, self.x = run[fitting:], self.left_margin
            self.feed(self.vmi)
        self.record_text(run)

    def record_text(self, run):
        if run.strip(b" "):
            x, y = map(self.dots, self.cursor_on_paper())
            font = self.font | {"underlined": self.underlined}
            self.texts.append(Text(x, y, run, font, self.dots(self.column), self.turns))
        self.x = min(self.x + len(run) * self.column, self.size[0])

    def draw_glyph(self, font, code):
        if code == 32 and code not in font.downloads:
            self.x = min(self.x + self.column, self.size[0])
            return
        require(code in PRINTABLE[font.type], f"font type {font.type} has no code {code}")
        require(code in font.downloads, f"the font has no glyph {code}")
        require(self.level > 4 or font.orientation == self.turns, "PCL 4 cannot turn a font")
        require(self.clamps or self.x < self.size[0], "text past the logical page")
        glyph, scale = font.glyph(code), self.dpi // font.dpi
        corner = glyph.left * scale, -glyph.top * scale
        turns = (self.turns - glyph.turns) % 4
        self.place("glyph", self.cursor_on_paper(), turns, glyph.bits, scale, corner)
        own_advance = glyph.advance_quarters * INCH // 4 // font.dpi
        advance = nearest(own_advance / self.unit) * self.unit
        self.x = min(self.x + (advance if font.proportional else self.column), self.size[0])
