"""ZBar's library. Its command merges equal symbols, and so cannot count copies."""

import ctypes
from ctypes import c_int, c_uint, c_ulong, c_void_p

import numpy as np

# From zbar.h. UPC-A and ISBN stay off, so that they read as the EAN-13 which they are.
TYPES = {
    2: "EAN-2",
    5: "EAN-5",
    8: "EAN-8",
    9: "UPC-E",
    13: "EAN-13",
    25: "I2/5",
    38: "Codabar",
    39: "CODE-39",
    93: "CODE-93",
    128: "CODE-128",
}
ANSWERED_BEFORE_LAST_BAR = {9, 128}
QR_CODE = 64
CFG_ENABLE, CFG_BINARY, MOD_GS1 = 0, 4, 0
GREY_FORMAT = int.from_bytes(b"Y800", "little")

_library = ctypes.CDLL("libzbar.so.0")


def _function(name, result, *arguments):
    function = getattr(_library, "zbar_" + name)
    function.restype, function.argtypes = result, arguments
    return function


_decoder = _function("decoder_create", c_void_p)()
_configure = _function("decoder_set_config", c_int, c_void_p, c_int, c_int, c_int)
_reset = _function("decoder_reset", None, c_void_p)
_decode_width = _function("decode_width", c_int, c_void_p, c_uint)
_data = _function("decoder_get_data", c_void_p, c_void_p)
_length = _function("decoder_get_data_length", c_uint, c_void_p)
_direction = _function("decoder_get_direction", c_int, c_void_p)
_modifiers = _function("decoder_get_modifiers", c_uint, c_void_p)

for _type in (*TYPES, 10, 12, 14, 34, 35, QR_CODE):
    _configure(_decoder, _type, CFG_ENABLE, _type in TYPES)


def decode_widths(widths):
    """Yields (index of the last bar, type, data, read forward) along one scan line.

    The widths begin and end with a space.
    """
    _reset(_decoder)
    for index, width in enumerate(widths):
        # ZBar expects the fixed-point widths of its own edge finder.
        found = _decode_width(_decoder, width * 32)
        if found in TYPES:
            data = ctypes.string_at(_data(_decoder), _length(_decoder)).decode("latin-1")
            is_gs1 = found == 128 and _modifiers(_decoder) & 1 << MOD_GS1
            name = "GS1-128" if is_gs1 else TYPES[found]
            forward = _direction(_decoder) >= 0
            early = forward and found in ANSWERED_BEFORE_LAST_BAR
            yield index + 1 if early else index - 1 + index % 2, name, data, forward
            # Half of an EAN symbol would otherwise be joined to half of its neighbour.
            _reset(_decoder)
            if index % 2:
                _decode_width(_decoder, 0)
            _decode_width(_decoder, width * 32)


def decode_qr(grey):
    """The bytes of each QR code in a picture of 8-bit greys."""
    pixels = np.ascontiguousarray(grey).tobytes()
    scanner = c_void_p(_function("image_scanner_create", c_void_p)())
    image = c_void_p(_function("image_create", c_void_p)())
    for setting in (0, CFG_ENABLE, 0), (QR_CODE, CFG_ENABLE, 1), (QR_CODE, CFG_BINARY, 1):
        _library.zbar_image_scanner_set_config(scanner, *setting)
    _library.zbar_image_set_format(image, c_ulong(GREY_FORMAT))
    _library.zbar_image_set_size(image, *grey.shape[::-1])
    _library.zbar_image_set_data(image, pixels, c_ulong(len(pixels)), None)
    _library.zbar_scan_image(scanner, image)
    found = []
    symbol = _function("image_first_symbol", c_void_p, c_void_p)(image)
    while symbol:
        data = _function("symbol_get_data", c_void_p, c_void_p)(symbol)
        length = _function("symbol_get_data_length", c_uint, c_void_p)(symbol)
        found.append(ctypes.string_at(data, length))
        symbol = _function("symbol_next", c_void_p, c_void_p)(symbol)
    _library.zbar_image_destroy(image)
    _library.zbar_image_scanner_destroy(scanner)
    return found
