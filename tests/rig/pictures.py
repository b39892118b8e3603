"""Pictures of retail symbols, as a camera or a scanner might give them."""

import io
import itertools
import random

import numpy as np
from PIL import Image, ImageFilter

from .codes import with_check_digit
from .command import print_pcl
from .pcl import render
from .symbols import zint_patterns

ZINT_NAMES = {"EAN-13": "EANX_CHK", "UPC-A": "UPCA_CHK", "EAN-8": "EANX_CHK", "UPC-E": "UPCE_CHK"}
KINDS = list(ZINT_NAMES)
QUIET_MODULES = 12


def random_code(pick: random.Random, kind):
    def digits(count, alphabet="0123456789"):
        return "".join(pick.choices(alphabet, k=count))

    if kind == "UPC-E":
        maker, item = digits(4) + digits(1, "123456789"), digits(1, "56789")
        return f"0{maker}{item}" + with_check_digit(f"0{maker}0000{item}")[-1]
    if kind == "EAN-13":
        return with_check_digit(digits(1, "123456789") + digits(11))
    return with_check_digit(digits(11 if kind == "UPC-A" else 7))


def patterns_of(kind, codes):
    return [pattern.rstrip("0") for pattern in zint_patterns(ZINT_NAMES[kind], codes)]


def widths_of(pattern):
    return [len(list(run)) for _, run in itertools.groupby(pattern)]


def draw_bars(pattern, module_pixels, height_modules=40):
    """Black on white with quiet zones; each pixel has its exact share of ink."""
    modules = np.array([0] * QUIET_MODULES + [int(m) for m in pattern] + [0] * QUIET_MODULES)
    borders = np.arange(int(len(modules) * module_pixels) + 1) / module_pixels
    ink = np.interp(borders, np.arange(len(modules) + 1), np.r_[0, np.cumsum(modules)])
    row = np.rint(255 * (1 - np.diff(ink) * module_pixels)).astype(np.uint8)
    margin = int(4 * module_pixels)
    bars = np.tile(row, (int(height_modules * module_pixels), 1))
    return Image.fromarray(np.pad(bars, ((margin, margin), (0, 0)), constant_values=255))


def turn(picture, degrees):
    """Clockwise."""
    return picture.rotate(-degrees, Image.BICUBIC, expand=True, fillcolor=255)


def blur(picture, sigma_pixels):
    return picture.filter(ImageFilter.GaussianBlur(sigma_pixels))


def defocus(picture, radius_pixels):
    """The disc of a lens, applied to light rather than to grey levels."""
    light = (np.asarray(picture) / 255) ** 2.2
    y, x = np.meshgrid(*(np.fft.fftfreq(n, 1 / n) for n in light.shape), indexing="ij")
    disc = np.clip(radius_pixels + 0.5 - np.hypot(x, y), 0, 1)
    light = np.fft.irfft2(np.fft.rfft2(light) * np.fft.rfft2(disc / disc.sum()), light.shape)
    return Image.fromarray(np.rint(255 * light.clip(0, 1) ** (1 / 2.2)).astype(np.uint8))


def with_levels(picture, ink, paper):
    return picture.point(lambda grey: round(ink + (paper - ink) * grey / 255))


def with_noise(picture, sigma, seed=1):
    shape = picture.height, picture.width
    noise = sigma * np.random.default_rng(seed).standard_normal(shape, dtype=np.float32)
    return Image.fromarray((np.asarray(picture) + noise).clip(0, 255).astype(np.uint8))


def through_jpeg(picture, quality):
    stored = io.BytesIO()
    picture.save(stored, "JPEG", quality=quality)
    return Image.open(stored)


def printed_ink(text, *options):
    """The first page that pclbar prints, by the rig's interpreter: True where there is ink."""
    return np.array(render(print_pcl(text, *options)).pages[0].ink, dtype=bool)


def as_scan(ink):
    return Image.fromarray(np.where(ink, np.uint8(0), np.uint8(255)))
