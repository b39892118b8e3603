"""Bytes to PJL lines, escape sequences and text."""

import re
from typing import NamedTuple

UEL = b"\x1b%-12345X"
WITH_DATA = {"*bW", ")sW", "(sW", "&pX", "&nW"}
PREFIX = re.compile(rb"\x1b([!-/][`-~]?)")
PARAMETER = re.compile(rb"([+-]?)(\d*(?:\.\d*)?)([@-^`-~])")
PJL_LINE = re.compile(rb"@PJL([\t\x20-\x7e\x80-\xff]*)\r?\n")
MOST_VALUE = 32767

HANDLERS = {}


class PclError(AssertionError):
    """The job is not the clean PCL that this interpreter knows."""


class Command(NamedTuple):
    key: str  # "*pX" for ESC*p#X, "E" for ESC E; also "UEL", "PJL" and "text"
    value: float = 0
    signed: bool = False
    data: bytes = b""


def require(condition, complaint):
    if not condition:
        raise PclError(complaint)


def command(*keys, values=None):
    """Makes a method the handler of `keys`, which take only `values` if given."""

    def register(method):
        HANDLERS.update({key: (method, values) for key in keys})
        return method

    return register


class Scanner:
    """Iterates over a job's commands; `offset` is where the current one begins."""

    def __init__(self, data):
        self.data = bytes(data)
        self.offset = 0

    def __iter__(self):
        data = self.data
        while self.offset < len(data):
            if data.startswith(UEL, self.offset):
                yield from self.pjl()
            elif data[self.offset] != 0x1B:
                end = data.find(b"\x1b", self.offset)
                end = len(data) if end < 0 else end
                yield Command("text", data=data[self.offset : end])
                self.offset = end
            elif prefix := PREFIX.match(data, self.offset):
                yield from self.parameters(prefix[1].decode(), prefix.end())
            else:
                letter = data[self.offset + 1 : self.offset + 2]
                require(b"0" <= letter <= b"~", "broken escape sequence")
                yield Command(letter.decode())
                self.offset += 2

    def pjl(self):
        yield Command("UEL")
        self.offset += len(UEL)
        while self.data.startswith(b"@PJL", self.offset):
            line = PJL_LINE.match(self.data, self.offset)
            require(line, "control byte in a PJL line, or no line end")
            yield Command("PJL", data=line[1].strip())
            self.offset = line.end()
            if line[1].upper().split()[:1] == [b"ENTER"]:
                return

    def parameters(self, prefix, offset):
        while True:
            match = PARAMETER.match(self.data, offset)
            require(match, f"broken escape sequence ESC{prefix}")
            sign, digits, letter = match.groups()
            value = float(sign + b"0" + digits)
            value = int(value) if value.is_integer() else value
            key = prefix + chr(letter[0] & ~0x20)
            # Typeface numbers alone use all sixteen bits.
            require(abs(value) <= MOST_VALUE or key[1:] == "sT", f"{value} is too large")
            offset = match.end()
            data = b""
            if key in WITH_DATA:
                data = self.data[offset : offset + int(value)]
                require(len(data) == value, f"the data of ESC{key} is cut short")
                offset += len(data)
            yield Command(key, value, bool(sign), data)
            if letter[0] < 0x60:
                self.offset = offset
                return
