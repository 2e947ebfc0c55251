"""What the page's worker calls. This runs in the browser."""

import json
from collections.abc import Callable
from typing import Any

import numpy as np

from rvsampling.check.verdicts.verdict import Verdict, say
from tools.book.judging import judge_answer
from tools.web.python.overflow import overflowing_line


def check_answer(imports: str, answer: str, check: str, on_print: Callable[[str], Any]) -> str:
    verdict, printed = judge_answer(imports, answer, check, on_print)
    if verdict.status == "wrong" and (line := overflowing_line(imports, answer, check)):
        warning = say("run.overflow", line=line)
        verdict = Verdict.of("wrong", *verdict.sentences, warning, language=verdict.language)
    with np.errstate(all="ignore"):
        bins = verdict.histogram()
    if bins and not np.isfinite(bins["edges"] + bins["yours"] + bins["right"]).all():
        bins = None  # values so wild that the bins overflow, and JSON has no infinity
    told = {"status": verdict.status, "message": verdict.message, "sentences": verdict.sentences}
    return json.dumps(told | {"printed": printed, "histogram": bins})
