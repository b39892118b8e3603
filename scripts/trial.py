"""The second half of scripts/try: one job through a private cupsd to a stand-in printer."""

import argparse
import os
import shlex
import sys
from pathlib import Path

from rig.command import BUILD, ROOT, dash_o
from rig.cups import Cups, Queue, device_uri
from rig.printers import LoopbackPrinter

QUEUE = "labels"


def show(*command: object) -> None:
    words = (os.path.relpath(word) if isinstance(word, Path) else str(word) for word in command)
    print("$", shlex.join(words), flush=True)


def print_and_preview(source: Path, options: list[str], folder: Path) -> None:
    with Cups() as cups, LoopbackPrinter() as printer:
        show("pclbar", "queue", "add", QUEUE, printer.uri)
        cups.pclbar("queue", "add", QUEUE, device_uri(printer), "-o", "media=A4")
        queue = Queue(cups, QUEUE, printer)

        show("lp", "-d", QUEUE, *dash_o(options), source)
        job = queue.submit(source, *options)
        state = queue.wait(job)
        show("lpstat", "-W", "all", "-l", "-o")
        print(queue.status(job), end="")
        if state != "completed":
            sys.exit("The job failed, and nothing was printed.")
        (folder / "labels.pcl").write_bytes(printer.next_job())

        for preview in folder / "labels.pdf", folder / "labels.png":
            show("pclbar", "preview", *dash_o(options), "-f", preview, source)
            cups.pclbar("preview", *dash_o(["media=A4", *options]), "-f", preview, source)


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/try")
    parser.add_argument("-o", dest="options", action="append", metavar="OPTION")
    parser.add_argument("file", nargs="?", type=Path, default=ROOT / "examples/codes.txt")
    arguments = parser.parse_args()

    folder = BUILD / "try"
    folder.mkdir(exist_ok=True)
    for old in folder.glob("labels*"):
        old.unlink()
    try:
        print_and_preview(arguments.file, arguments.options or ["ean13"], folder)
    except AssertionError as failure:
        sys.exit(str(failure))
    print("\nWhat the printer received, and previews of it:")
    for path in sorted(folder.glob("labels*")):
        print(f"  {os.path.relpath(path)} ({path.stat().st_size} bytes)")


if __name__ == "__main__":
    main()
