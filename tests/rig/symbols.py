"""Finds the symbols on a drawn page, and checks them dot for dot against zint's."""

import subprocess
from typing import NamedTuple

import numpy as np
import zxingcpp

from . import zbar

SCAN_STEP_MM = 1
LEAST_HEIGHT_MM = 1.5
LEAST_ELEMENTS = 13  # those of a 2-digit add-on
LEAST_MATRIX_MM = 2
ADD_ONS = {"EAN-2", "EAN-5"}
ADD_ON_GAP_MODULES = 12
RETAIL_MODULES = {"EAN-13": 95, "EAN-8": 67, "UPC-E": 51}


class Symbol(NamedTuple):
    """`box` is left, top, right, bottom in dots: the area that all bars cross."""

    type: str  # ZBar's or ZXing's name. UPC-A reads as EAN-13, with a 0 in front.
    code: str  # an add-on follows a "+", and lies outside the box
    box: tuple[int, int, int, int]
    turns: int = 0  # quarter turns anticlockwise


def _edges(line):
    """Where each element begins, from the space before the first bar, and the end."""
    inner = np.flatnonzero(np.diff(line, prepend=False, append=False))
    return [0, *inner.tolist(), len(line)]


def _scan(line):
    """(where it ends, type, data, forward) for each symbol along a line of dots."""
    edges = _edges(line)
    if len(edges) < LEAST_ELEMENTS:
        return []
    found = zbar.decode_widths(np.diff(edges).tolist())
    return [(edges[bar + 1], *rest) for bar, *rest in found if bar + 1 < len(edges)]


def _scan_both_ways(line):
    """(left, right, type, data, forward); the way back finds where each symbol begins."""
    found = [hit for hit in _scan(line) if hit[1] not in ADD_ONS]
    backward = _scan(line[::-1]) if found else []
    for right, kind, data, forward in found:
        lefts = [len(line) - end for end, *same, _ in backward if same == [kind, data]]
        if lefts := [left for left in lefts if left < right]:
            yield max(lefts), right, kind, data, forward


def _equal_rows(strip, y):
    top, bottom = y, y + 1
    row = strip[y].tobytes()
    while top > 0 and strip[top - 1].tobytes() == row:
        top -= 1
    while bottom < len(strip) and strip[bottom].tobytes() == row:
        bottom += 1
    return top, bottom


def _add_on(line, width, kind):
    """What follows a retail symbol `width` dots wide; `line` begins at its last bar's end."""
    if kind not in RETAIL_MODULES:
        return ""
    gap = (ADD_ON_GAP_MODULES + 1) * width // RETAIL_MODULES[kind]
    hits = _scan(line) if line[:gap].any() else []
    return "+" + hits[0][2] if hits and hits[0][1] in ADD_ONS else ""


def _read_rows(ink, dpi):
    """(type, code, left, top, right, bottom, forward) of the symbols that lie along rows."""
    found, previous = [], None
    for y in range(0, len(ink), round(SCAN_STEP_MM * dpi / 25.4)):
        line = np.ascontiguousarray(ink[y])
        if previous is not None and np.array_equal(line, previous):
            if any(top <= y < bottom for _, _, _, top, _, bottom, _ in found):
                continue
        previous = line
        for left, right, kind, data, forward in _scan_both_ways(line):
            if any(f[2] == left and f[3] <= y < f[5] for f in found):
                continue
            top, bottom = _equal_rows(ink[:, left:right], y)
            if bottom - top >= LEAST_HEIGHT_MM * dpi / 25.4:
                # An add-on's digits stand above its bars, so look near the foot.
                feet = ink[bottom - 1], ink[top]
                tails = [f[right:] if forward else f[:left][::-1] for f in feet]
                data += max(_add_on(tail, right - left, kind) for tail in tails)
                found.append((kind, data, left, top, right, bottom, forward))
    return found


def _in_reading_order(symbols):
    """By rows, where a row is the symbols that overlap its first one in height."""
    rows = []
    for symbol in sorted(symbols, key=lambda s: s.box[1]):
        if not rows or symbol.box[1] >= rows[-1][0].box[3]:
            rows.append([])
        rows[-1].append(symbol)
    return [symbol for row in rows for symbol in sorted(row, key=lambda s: s.box[0])]


def read_symbols(page):
    """Each linear symbol that ZBar reads, copies too, in the paper's reading order."""
    symbols = [
        Symbol(kind, code, tuple(box), 0 if forward else 2)
        for kind, code, *box, forward in _read_rows(page.ink, page.dpi)
    ]
    for kind, code, top, left, bottom, right, forward in _read_rows(page.ink.T, page.dpi):
        symbols.append(Symbol(kind, code, (left, top, right, bottom), 3 if forward else 1))
    return _in_reading_order(symbols)


def read_codes(pages):
    """The codes of the linear symbols on a job's pages."""
    return [symbol.code for page in pages for symbol in read_symbols(page)]


def _blots(ink, cell):
    """The boxes of the connected areas of ink, seen in square cells of `cell` dots."""
    height, width = (n // cell for n in ink.shape)
    rows = ink[: height * cell, : width * cell].reshape(height, cell, -1).any(1)
    coarse = np.logical_or.reduce([rows[:, i::cell] for i in range(cell)])
    boxes, above = [], []
    for y, row in enumerate(coarse):
        edges, here = _edges(row)[1:-1], []
        for left, right in zip(edges[::2], edges[1::2]):
            box = [left, y, right, y + 1]
            for other in (b for x0, x1, b in above if x0 <= right and left <= x1):
                while len(other) > 4:  # it was merged into the box at its end
                    other = other[4]
                if other is not box:
                    box[:3] = min(box[0], other[0]), min(box[1], other[1]), max(box[2], other[2])
                    other.append(box)
            boxes.append(box)
            here.append((left, right, box))
        above = here
    return [[n * cell for n in box] for box in boxes if len(box) == 4]


def _read_blot(ink, left, top, right, bottom):
    area = ink[top:bottom, left:right]
    ys, xs = np.flatnonzero(area.any(1)), np.flatnonzero(area.any(0))
    area = area[ys[0] : ys[-1] + 1, xs[0] : xs[-1] + 1]
    box = tuple(map(int, (left + xs[0], top + ys[0], left + xs[-1] + 1, top + ys[-1] + 1)))
    grey = np.pad(~area, max(area.shape) // 4, constant_values=True).astype(np.uint8) * 255
    for data in zbar.decode_qr(grey):
        return Symbol("QR-Code", data.decode("utf-8", "backslashreplace"), box)
    formats = zxingcpp.barcode_formats_from_str("DataMatrix,Aztec,PDF417,DataBar,DataBarExpanded")
    for pure in True, False:
        for result in zxingcpp.read_barcodes(grey, formats, is_pure=pure):
            if result.valid:
                return Symbol(result.format.name, result.text, box)
    return None


def read_matrix_symbols(page):
    """QR codes by ZBar; Data Matrix, Aztec, PDF417 and DataBar by ZXing."""
    symbols = []
    for cell_mm in 0.17, 0.5, 1, 2:
        for left, top, right, bottom in _blots(page.ink, round(page.dots(cell_mm))):
            known = any(
                s.box[0] < right and left < s.box[2] and s.box[1] < bottom and top < s.box[3]
                for s in symbols
            )
            area = page.ink[top:bottom, left:right]
            if known or min(area.shape) < page.dots(LEAST_MATRIX_MM):
                continue
            if np.count_nonzero(area) > area.size / 4:
                symbols += filter(None, [_read_blot(page.ink, left, top, right, bottom)])
    return _in_reading_order(symbols)


def _zint_rows(symbology, arguments, lines=None):
    command = ["zint", "--barcode", symbology, "--dump", *arguments]
    dump = subprocess.run(command, input=lines, capture_output=True, text=True)
    assert dump.returncode == 0 and not dump.stderr, dump.stderr
    digits = (line.replace(" ", "") for line in dump.stdout.splitlines())
    return [f"{int(row, 16):0{4 * len(row)}b}" for row in digits]


def zint_patterns(symbology, codes, *options):
    """The modules of linear symbols as "1011...", for a zint name such as "EANX"."""
    lines = "".join(f"{code}\n" for code in codes)
    rows = _zint_rows(symbology, ["--batch", "--input=-", *options], lines)
    return [row.rstrip("0") for row in rows]


def zint_matrix(symbology, data, *options):
    """The modules of a two-dimensional symbol."""
    rows = _zint_rows(symbology, ["--data", data, *options])
    modules = np.array([[module == "1" for module in row] for row in rows])
    return modules[:, : np.flatnonzero(modules.any(0))[-1] + 1]


def assert_exact(page, symbol, pattern, module_dots, reduction_dots=0, quiet_modules=(0, 0)):
    """Every bar and space has just its width, and both quiet zones are free of ink."""
    left, top, right, bottom = symbol.box
    band = page.ink[:, left:right] if symbol.turns % 2 else page.ink[top:bottom]
    band = np.rot90(band, -symbol.turns)
    starts = left, page.height - bottom, page.width - right, top
    start = starts[symbol.turns]
    end = start + (bottom - top if symbol.turns % 2 else right - left)

    modules = np.diff(_edges(np.array([module == "1" for module in pattern])))[1:-1]
    wanted = modules * module_dots
    wanted[0::2] -= reduction_dots
    wanted[1::2] += reduction_dots
    drawn = np.diff(_edges(band[0, start:end]))[1:-1]
    assert drawn.tolist() == wanted.tolist(), f"{symbol} has the wrong widths"

    before, after = (count * module_dots for count in quiet_modules)
    assert before <= start and end + after <= band.shape[1], f"{symbol} is too near the edge"
    assert not band[:, start - before : start].any(), f"ink in front of {symbol}"
    assert not band[:, end : end + after].any(), f"ink behind {symbol}"


def assert_exact_ean13(pages, codes, module_dots=8, reduction_dots=0):
    """The pages hold just these EAN-13 symbols in this order, with GS1's quiet zones."""
    found = [(page, symbol) for page in pages for symbol in read_symbols(page)]
    assert [symbol.code for _, symbol in found] == list(codes)
    for (page, symbol), pattern in zip(found, zint_patterns("EANX", codes), strict=True):
        assert_exact(page, symbol, pattern, module_dots, reduction_dots, (11, 7))
