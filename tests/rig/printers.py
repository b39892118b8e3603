"""Stand-ins for printers. Each is a context manager."""

import os
import select
import socket
import threading

from .command import PATIENCE_SECONDS, wait_until


def read_to_end(connection):
    return b"".join(iter(lambda: connection.recv(1 << 16), b""))


class LoopbackPrinter:
    """A raw TCP port that serves one connection at a time.

    `serve(connection)` returns the bytes taken; replace it to stall or hang up.
    """

    def __init__(self, serve=read_to_end, port=0, buffer_bytes=None):
        self.serve = serve
        self.jobs = []
        self._taken = 0
        self._listener = socket.create_server(("127.0.0.1", port), backlog=128)
        if buffer_bytes:
            self._listener.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, buffer_bytes)
        self.port = self._listener.getsockname()[1]
        self.uri = f"socket://127.0.0.1:{self.port}"
        self._thread = threading.Thread(target=self._accept, daemon=True)
        self._thread.start()

    def _accept(self):
        while True:
            try:
                connection, _ = self._listener.accept()
            except OSError:
                return
            with connection:
                connection.settimeout(PATIENCE_SECONDS)
                try:
                    self.jobs.append(self.serve(connection))
                except ConnectionError:
                    self.jobs.append(None)

    @property
    def printed(self):
        """The jobs with any bytes: CUPS also connects for a job whose filter fails."""
        return [job for job in self.jobs if job]

    def next_job(self):
        """Waits for the first job with any bytes that this has not yet returned."""
        wait_until(lambda: len(self.printed) > self._taken, "a job at the printer")
        self._taken += 1
        return self.printed[self._taken - 1]

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self._listener.shutdown(socket.SHUT_RDWR)
        self._thread.join(PATIENCE_SECONDS)
        self._listener.close()


class TerminalPrinter:
    """A printer on a pseudo-terminal at `path`, which starts cooked like a real line."""

    def __init__(self):
        self.master, self.line = os.openpty()
        self.path = os.ttyname(self.line)

    def read_while(self, *processes):
        """All that arrives until the processes have ended."""
        data = bytearray()
        while True:
            running = any(process.poll() is None for process in processes)
            if select.select([self.master], [], [], 0.05)[0]:
                data += os.read(self.master, 1 << 16)
            elif not running:
                return bytes(data)

    def unplug(self):
        os.close(self.master)
        self.master = None

    def __enter__(self):
        return self

    def __exit__(self, *_):
        os.close(self.line)
        if self.master is not None:
            self.unplug()
