"""Fixtures for all behaviour tests; rig/__init__.py lists the helpers."""

import pytest

pytest.register_assert_rewrite("rig.symbols")

from rig.cups import Cups  # noqa: E402
from rig.printers import LoopbackPrinter, TerminalPrinter  # noqa: E402


@pytest.fixture(scope="session")
def cups():
    with Cups() as server:
        yield server


@pytest.fixture
def printer():
    with LoopbackPrinter() as listener:
        yield listener


@pytest.fixture
def terminal():
    with TerminalPrinter() as line:
        yield line


@pytest.fixture
def queue(cups, printer):
    """A fresh A4 queue: `queue.print(text, "ean13")` returns what the printer got."""
    fresh = cups.add_queue(printer)
    yield fresh
    cups.run("lpadmin", "-x", fresh.name)
