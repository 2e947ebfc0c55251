"""Keep one student's Python in a process and a folder of its own, under limits. No sandbox."""

import contextlib
import json
import os
import queue
import signal
import subprocess
import sys
import tempfile
import threading
import time
from typing import Any, NamedTuple

import psutil

from tools import PROJECT

POLL = 0.05
TO_START = 60  # seconds, which are not the student's
ENVIRONMENT = {
    "PYTHONHASHSEED": "0",
    "PYTHONUTF8": "1",
    "MPLBACKEND": "Agg",
    "OPENBLAS_NUM_THREADS": "1",
    "OMP_NUM_THREADS": "1",
    "MALLOC_MMAP_THRESHOLD_": "33554432",
    "MALLOC_TRIM_THRESHOLD_": "100000000",
}


class Limits(NamedTuple):
    seconds: float = 30  # of the processor, so that a busy machine changes no mark
    megabytes: int = 2000


class Ended(Exception):
    """A request got no reply. Its argument is why: "time", "memory" or "exit"."""


class Kernel:
    """After a request has ended Python, the next one starts it again and repeats the others."""

    def __init__(self, limits: Limits, seconds_in_all: float, stop: threading.Event) -> None:
        self.limits, self.seconds_left, self.stop = limits, seconds_in_all, stop
        self._process: subprocess.Popen[bytes] | None = None
        self._history: list[tuple[Any, ...]] = []
        self._folder = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)

    def ask(self, *request: Any) -> Any:
        if self.seconds_left <= 0:
            raise Ended("time")
        if request[0] == "reset":
            self._history.clear()
        try:
            if not self._process:
                self._start()
                for earlier in self._history:
                    self._exchange(earlier)
            reply = self._exchange(request)
        except Ended:
            self._end()
            raise
        if request[0] != "check":
            self._history.append(request)
        return reply

    def close(self) -> None:
        self._end()
        self._folder.cleanup()

    def _start(self) -> None:
        search_path = os.pathsep.join(filter(None, [str(PROJECT), os.environ.get("PYTHONPATH")]))
        own_folders = dict.fromkeys(["TMPDIR", "TEMP", "IPYTHONDIR"], self._folder.name)
        arguments = str(self.limits.megabytes * 10**6), str(os.getpid())
        # -P: a student's random.py must not replace Python's own. The folder is searched last.
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", "tools.course.marking.worker", *arguments],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            cwd=self._folder.name,
            env=os.environ | ENVIRONMENT | own_folders | {"PYTHONPATH": search_path},
            start_new_session=True,
        )
        self._replies: queue.SimpleQueue[bytes] = queue.SimpleQueue()
        self._processor_time, self._measured_at = 0.0, time.monotonic()
        listener = threading.Thread(target=_listen, args=(self._process.stdout, self._replies))
        listener.daemon = True
        listener.start()

    def _exchange(self, request: tuple[Any, ...]) -> Any:
        assert self._process and self._process.stdin
        with contextlib.suppress(OSError):  # then the reply is empty
            self._process.stdin.write(json.dumps(request).encode() + b"\n")
            self._process.stdin.flush()
        is_ours = request[0] == "reset"
        allowed = TO_START if is_ours else min(self.limits.seconds, self.seconds_left)
        start, used, reply = time.monotonic(), 0.0, None
        while reply is None:
            with contextlib.suppress(queue.Empty):
                reply = self._replies.get(timeout=POLL)
            if self.stop.is_set():
                raise KeyboardInterrupt
            spent = self._measure(waiting=reply is None)
            used += spent
            self.seconds_left -= 0 if is_ours else spent
            # Windows calls a sleeping process running, so the wall clock is the last resort.
            if reply is None and (used > allowed or time.monotonic() - start > 20 * allowed):
                raise Ended("time")
        try:
            return json.loads(reply)
        except ValueError:
            raise Ended("exit") from None

    def _measure(self, waiting: bool) -> float:
        """The seconds spent since the last look. Sleep counts, and a queue does not."""
        if not waiting and time.monotonic() - self._measured_at < POLL:
            return 0
        self._measured_at, earlier = time.monotonic(), self._processor_time
        try:
            # On Windows the Python of a virtual environment is only the parent of the real one.
            family = self._family(with_children=os.name == "nt")
            if sum(one.memory_info().rss for one in family) > self.limits.megabytes * 10**6:
                raise Ended("memory")
            self._processor_time = sum(sum(one.cpu_times()[:2]) for one in family)
            asleep = waiting and all(one.status() != psutil.STATUS_RUNNING for one in family)
        except psutil.Error:
            return 0
        return max(self._processor_time - earlier, POLL if asleep else 0)

    def _family(self, with_children: bool) -> list[psutil.Process]:
        assert self._process
        parent = psutil.Process(self._process.pid)
        return [parent, *(parent.children(recursive=True) if with_children else ())]

    def _end(self) -> None:
        """End the process, and any that it has started."""
        if not self._process:
            return
        with contextlib.suppress(psutil.Error):
            for one in self._family(with_children=True):
                with contextlib.suppress(psutil.Error):
                    one.kill()
        with contextlib.suppress(OSError):
            if sys.platform != "win32":
                os.killpg(self._process.pid, signal.SIGKILL)
        with contextlib.suppress(OSError):
            assert self._process.stdin
            self._process.stdin.close()
        self._process.wait()
        self._process = None


def _listen(stream: Any, replies: queue.SimpleQueue[bytes]) -> None:
    with stream:
        for line in stream:
            replies.put(line)
    replies.put(b"")
