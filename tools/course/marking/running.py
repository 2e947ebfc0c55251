"""Run an answer in a process and a folder of its own, under limits. This is no sandbox."""

import contextlib
import json
import os
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

import psutil

from tools import PROJECT
from tools.book.exercises import Exercise

POLL = 0.02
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


class Result(NamedTuple):
    status: str  # a verdict's, or "time", "memory" or "exit" if there was no verdict
    message: str = ""
    sentences: list[tuple[str, dict[str, str]]] = []
    printed: str = ""


def run_answer(exercise: Exercise, answer: str, limits: Limits) -> Result:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        folder, job, result = (Path(scratch, name) for name in ("work", "job", "result"))
        folder.mkdir()
        work = {"imports": exercise.imports, "answer": answer, "check": exercise.check}
        job.write_text(
            json.dumps(work | {"memory": limits.megabytes * 10**6, "result": str(result)})
        )
        search_path = os.pathsep.join(filter(None, [str(PROJECT), os.environ.get("PYTHONPATH")]))
        with job.open("rb") as stdin:
            process = subprocess.Popen(
                [sys.executable, "-m", "tools.course.marking.worker"],
                stdin=stdin,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                cwd=folder,
                env=os.environ | ENVIRONMENT | {"PYTHONPATH": search_path, "TMPDIR": str(folder)},
                start_new_session=True,
            )
        try:
            exceeded = _watch(process, limits)
        finally:
            _end(process)
        if exceeded:
            return Result(exceeded)
        try:
            found = Result(*json.loads(result.read_bytes()))
        except (OSError, ValueError, TypeError):
            return Result("exit")
    if any(
        "MemoryError" in f"{fields.get('kind')}{fields.get('error')}"
        for _, fields in found.sentences
    ):
        return Result("memory")
    return found._replace(printed=found.printed.encode("utf-8", "replace").decode())


def _family(process: subprocess.Popen[bytes]) -> list[psutil.Process]:
    """On Windows the Python of a virtual environment is only the parent of the real one."""
    try:
        parent = psutil.Process(process.pid)
        return [parent, *(parent.children(recursive=True) if os.name == "nt" else ())]
    except psutil.Error:
        return []


def _watch(process: subprocess.Popen[bytes], limits: Limits) -> str:
    """Wait for the end, or name the limit that was passed. Sleep counts, and a queue does not."""
    start, slept = time.monotonic(), 0.0
    while process.poll() is None:
        time.sleep(POLL)
        with contextlib.suppress(psutil.Error):
            family = _family(process)
            slept += POLL * all(one.status() != psutil.STATUS_RUNNING for one in family)
            used = slept + sum(sum(one.cpu_times()[:2]) for one in family)
            if sum(one.memory_info().rss for one in family) > limits.megabytes * 10**6:
                return "memory"
            # Windows calls a sleeping process running, so the wall clock is the last resort.
            if used > limits.seconds or time.monotonic() - start > 20 * limits.seconds:
                return "time"
    return ""


def _end(process: subprocess.Popen[bytes]) -> None:
    """End the process, and any that it has started."""
    if sys.platform == "win32":
        for one in _family(process) if process.poll() is None else ():
            with contextlib.suppress(psutil.Error):
                one.kill()
    else:
        with contextlib.suppress(OSError):
            os.killpg(process.pid, signal.SIGKILL)
    process.wait()
