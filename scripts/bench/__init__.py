"""What the benchmarks share.

A benchmark is a module of this folder with a docstring and `main(bench: Bench) -> None`.
It can import the tests' rig.
"""

import os
import subprocess
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from rig.command import BUILD, environment

Command = Sequence[str | Path]
PCLBAR: Path = BUILD / "pclbar"


@dataclass(frozen=True)
class Cost:
    """The least of several runs, which is the one least disturbed by other programs."""

    seconds: float
    cpu_seconds: float
    peak_kib: int
    output_bytes: int


class Bench:
    def __init__(self, folder: Path, samples: Path | None) -> None:
        self.folder = folder  # for scratch files
        self.samples = samples  # the user's own inputs
        self.missed_goals = 0

    def file(self, name: str, contents: str | bytes) -> Path:
        path = self.folder / name
        path.write_bytes(contents.encode() if isinstance(contents, str) else contents)
        return path

    def _run(self, command: Command, output: Path) -> tuple[float, float]:
        with output.open("wb") as sink, (self.folder / "messages").open("w+") as messages:
            start = time.perf_counter()
            process = subprocess.Popen(
                command, stdin=subprocess.DEVNULL, stdout=sink, stderr=messages, env=environment()
            )
            _, status, usage = os.wait4(process.pid, 0)
            seconds = time.perf_counter() - start
            process.returncode = os.waitstatus_to_exitcode(status)
            if process.returncode != 0:
                messages.seek(0)
                raise SystemExit(f"{command[0]} failed: {messages.read()}")
        return seconds, usage.ru_utime + usage.ru_stime

    def measure(self, command: Command, runs: int = 5) -> Cost:
        """Runs a command. Its standard output is kept once, in `folder / "output"`.

        The timed runs write to /dev/null, so that the disk is no part of the figure.
        """
        # A child of this program would inherit the peak memory of Python, so GNU time starts it.
        peak, output = self.folder / "peak", self.folder / "output"
        self._run(["/usr/bin/time", "--format=%M", f"--output={peak}", *command], output)
        seconds, cpu_seconds = zip(*(self._run(command, Path(os.devnull)) for _ in range(runs)))
        return Cost(min(seconds), min(cpu_seconds), int(peak.read_text()), output.stat().st_size)

    def report(self, what: str, cost: Cost) -> None:
        print(
            f"  {what:<44} {cost.seconds:8.3f} s {cost.cpu_seconds:8.3f} s CPU"
            f" {cost.peak_kib / 1024:7.1f} MiB {cost.output_bytes:>13,} bytes",
            flush=True,
        )

    def goal(
        self, what: str, value: float, least: float | None = None, most: float | None = None
    ) -> None:
        met = (least is None or value >= least) and (most is None or value <= most)
        self.missed_goals += not met
        bounds = (("at least", least), ("at most", most))
        aim = " and ".join(f"{words} {bound:g}" for words, bound in bounds if bound is not None)
        print(f"  {what}: {value:.2f} (goal: {aim}) {'met' if met else 'MISSED'}", flush=True)
