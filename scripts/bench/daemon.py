"""Small jobs through the daemon's raw port, beside lp through cupsd."""

import re
import socket
import statistics
import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from rig.codes import ean13_codes
from rig.command import wait_until
from rig.cups import Cups
from rig.daemon import Daemon
from rig.pcl import render
from rig.printers import LoopbackPrinter, read_to_end
from rig.symbols import assert_exact_ean13

from . import Bench

JOBS, SENDERS, ROUNDS = 1000, 20, 5
SINGLE_JOBS = 41


class Stopwatch:
    """Serves a LoopbackPrinter, and notes when a job's first byte comes."""

    def __init__(self) -> None:
        self.first_byte_at = 0.0
        self.ended = threading.Semaphore(0)

    def __call__(self, connection: socket.socket) -> bytes:
        start = connection.recv(1)
        self.first_byte_at = time.perf_counter()
        rest: bytes = read_to_end(connection)
        self.ended.release()
        return start + rest

    def median_ms(self, send: Callable[[str], float]) -> float:
        """`send` returns the moment at which it let go of the job."""
        delays = []
        for code in ean13_codes(SINGLE_JOBS):
            sent_at = send(code)
            self.ended.acquire()
            delays.append(self.first_byte_at - sent_at)
            time.sleep(0.2)  # so that no job waits for the one before
        return 1000 * statistics.median(delays)


def resident_kib(daemon: Daemon) -> int:
    """Of the daemon and its worker."""
    tasks = Path(f"/proc/{daemon.process.pid}/task").glob("*/children")
    pids = [daemon.process.pid, *(pid for task in tasks for pid in task.read_text().split())]
    statuses = "".join(Path(f"/proc/{pid}/status").read_text() for pid in pids)
    return sum(map(int, re.findall(r"VmRSS:\s*(\d+)", statuses)))


def measure_load(bench: Bench) -> None:
    codes = ean13_codes(JOBS)
    rates, sizes = [], []
    with LoopbackPrinter() as printer, Daemon(
        bench.folder / "load", printer.uri, "ean13"
    ) as daemon:
        for _ in range(ROUNDS):
            printer.jobs.clear()
            start = time.perf_counter()
            with ThreadPoolExecutor(SENDERS) as senders:
                assert all(senders.map(daemon.send, codes))
            wait_until(lambda: len(printer.jobs) >= JOBS, "all jobs")
            rates.append(JOBS / (time.perf_counter() - start))
            sizes.append(resident_kib(daemon))
            assert len(set(printer.printed)) == len(printer.jobs) == JOBS
            print(f"  {JOBS:,} jobs: {rates[-1]:.0f} a second, then {sizes[-1] / 1024:.1f} MiB")
    bench.goal(f"jobs a second from {SENDERS} senders", statistics.median(rates), least=50)
    bench.goal(f"memory, {ROUNDS * JOBS:,} jobs to {JOBS:,}", sizes[-1] / sizes[0], most=1.05)


def measure_delay(bench: Bench) -> None:
    watch = Stopwatch()
    with LoopbackPrinter(watch) as printer:
        with Daemon(bench.folder / "delay", printer.uri, "ean13") as daemon:

            def through_raw_port(code: str) -> float:
                with daemon.connect() as connection:
                    connection.sendall(code.encode())
                    return time.perf_counter()

            ours = watch.median_ms(through_raw_port)
        assert_exact_ean13(render(printer.next_job()).pages, ean13_codes(SINGLE_JOBS)[:1])
        with Cups() as cups:
            queue = cups.add_queue(printer)

            def through_lp(code: str) -> float:
                queue.submit(code, "ean13")
                return time.perf_counter()

            theirs = watch.median_ms(through_lp)
    print(f"  from a sender's close to the printer's first byte: median {ours:.1f} ms")
    print(f"  from lp's exit, through cupsd and the filter:      median {theirs:.1f} ms")


def main(bench: Bench) -> None:
    measure_load(bench)
    measure_delay(bench)
