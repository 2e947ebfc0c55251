"""Mark one answer, in a process of its own. The job comes on stdin, and names the result's file."""

import contextlib
import json
import math
import os
import random
import sys
from pathlib import Path
from typing import Any

import numpy as np

from rvsampling.check import drawing, running, samplers
from tools.notebooks.marking import mark

LINES_PER_SECOND = 500_000  # of Python, on a slow machine


def draw_without_a_clock(draw: drawing.Draw, effort: drawing.Effort = drawing.FULL) -> Any:
    """The checker gives a slow sampler fewer values. Here lines count in place of seconds."""
    few, more = (_lines_run(draw, size) for size in (drawing.PILOT, 3 * drawing.PILOT))
    per_value = max((more - few) / (2 * drawing.PILOT), 1e-9)
    allowed = LINES_PER_SECOND * effort.seconds / per_value
    affordable = max([effort.enough, *(total for total in drawing.TOTALS if total <= allowed)])
    most = min(effort.most, affordable)
    if draw(drawing.PILOT, np.random.default_rng(0)).ndim > 1:
        most = min(effort.most, 4 * affordable)  # a vector counts as four values or more
    return drawing.draw_sample(draw, drawing.Effort(most, math.inf, effort.enough, math.inf))


def _lines_run(draw: drawing.Draw, size: int) -> int:
    count = 0

    def tracer(*_: Any) -> Any:
        nonlocal count
        count += 1
        return tracer

    sys.settrace(tracer)
    try:
        draw(size, np.random.default_rng(drawing.SEED))
    finally:
        sys.settrace(None)
    return count


def make_repeatable() -> None:
    vars(samplers)["draw_sample"] = draw_without_a_clock
    running.CALL_SECONDS = 10**6  # the parent limits the processor's time instead
    random.seed(0)
    np.random.seed(0)  # noqa: NPY002
    vars(np.random.bit_generator)["randbits"] = random.Random(0).getrandbits  # for default_rng()


def limit(memory: int) -> None:
    """Where the system can refuse, it does. The parent watches on every system."""
    if sys.platform != "win32":
        import resource

        limits = {resource.RLIMIT_AS: 2 * memory, resource.RLIMIT_FSIZE: 10**8}
        for kind, most in limits.items():
            with contextlib.suppress(ValueError, OSError):
                resource.setrlimit(kind, (most, most))


def main() -> None:
    job = json.loads(sys.stdin.buffer.read())
    limit(job["memory"])
    make_repeatable()
    verdict, printed = mark(job["imports"], job["answer"], job["check"])
    sentences = [(sentence.code, dict(sentence.fields)) for sentence in verdict.sentences]
    result = [verdict.status, verdict.message, sentences, printed]
    Path(job["result"]).write_text(json.dumps(result), encoding="ascii")
    os._exit(0)  # without waiting for any thread that the answer has started


if __name__ == "__main__":
    main()
