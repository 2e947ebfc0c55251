"""Mark one answer, in a process of its own. The job comes on stdin, and names the result's file."""

import contextlib
import json
import os
import random
import sys
from pathlib import Path

import numpy as np

from rvsampling.check.running.budget import Steps, spending
from tools.book.judging import judge_answer


def make_repeatable() -> None:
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
    with spending(Steps()):
        verdict, printed = judge_answer(job["imports"], job["answer"], job["check"])
    sentences = [(sentence.code, dict(sentence.fields)) for sentence in verdict.sentences]
    result = [verdict.status, verdict.message, sentences, printed]
    Path(job["result"]).write_text(json.dumps(result), encoding="ascii")
    os._exit(0)  # without waiting for any thread that the answer has started


if __name__ == "__main__":
    main()
