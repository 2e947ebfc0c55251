"""What the page's worker calls. This runs in the browser."""

import json
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from rvsampling.check.verdicts.verdict import Verdict, joined, say, use_language
from tools.book.judging import MAX_PRINTED, fresh_names, judge_answer
from tools.book.trying import Outcome, TextAbove, borrowed, run
from tools.web.python.overflow import overflowing_line

Job = dict[str, Any]
OnPrint = Callable[[str], Any]
MANY = 30  # numbers, which are then worth a histogram
RIGHT_ENTRY = {"value.correct", "value.right_so_far", "value.right_entries"}

_text_above = TextAbove()


def do(request: str, on_print: OnPrint) -> str:
    job = json.loads(request)
    use_language(job["language"])
    task = {"check": _check, "run": _run_answer, "cell": _run_cell}[job["task"]]
    return json.dumps(task(job, on_print))


def _borrow(job: Job) -> dict[str, Any]:
    others = [(number, text) for number, text in job.get("others", ())]
    return borrowed(job["imports"], others, job["answer"], job.get("names", ()))


def _check(job: Job, on_print: OnPrint) -> dict[str, Any]:
    imports, answer, check = job["imports"], job["answer"], job["check"]
    verdict, printed = judge_answer(imports, answer, check, on_print, partial(_borrow, job))
    if verdict.status == "wrong" and (line := overflowing_line(imports, answer, check)):
        warning = say("run.overflow", line=line)
        verdict = Verdict.of("wrong", *verdict.sentences, warning, language=verdict.language)
    fields = [_mark_field(job, text, verdict) for text in job.get("alone", ())]
    return _told(verdict) | {"printed": printed, "fields": fields}


def _mark_field(job: Job, text: str | None, whole: Verdict) -> str:
    """`text` is the answer with only this field filled in, so another's slip does not count."""
    if text is None:
        return "unattempted"
    if whole.passed:
        return "correct"
    borrow = partial(_borrow, job | {"answer": text})
    verdict = judge_answer(job["imports"], text, job["check"], borrow=borrow).verdict
    return "correct" if RIGHT_ENTRY & {s.code for s in verdict.sentences} else "wrong"


def _told(verdict: Verdict) -> dict[str, Any]:
    with np.errstate(all="ignore"):
        bins = verdict.histogram()
    if bins and not np.isfinite(bins["edges"] + bins["yours"] + bins["right"]).all():
        bins = None  # values so wild that the bins overflow, and JSON has no infinity
    told = {"status": verdict.status, "message": verdict.message, "sentences": verdict.sentences}
    return told | {"histogram": bins}


def _run_answer(job: Job, on_print: OnPrint) -> dict[str, Any]:
    return _shown(run(job["answer"], lambda: fresh_names(job["imports"]) | _borrow(job), on_print))


def _run_cell(job: Job, on_print: OnPrint) -> dict[str, Any]:
    *above, cell = job["cells"]
    outcome = run(cell[0], partial(_text_above.names, above, cell), on_print)
    return _shown(outcome._replace(fault=[s for s in outcome.fault if s.code != "run.names"]))


def _shown(outcome: Outcome) -> dict[str, Any]:
    printed, value, fault = outcome
    shown = {"printed": printed, "error": joined(sentence.words() for sentence in fault)}
    if isinstance(value, Verdict):
        return shown | {"verdict": _told(value)}
    if value is None:
        return shown
    with np.printoptions(threshold=200):
        text = repr(value)
    bins = histogram(value)
    most = 400 if bins else MAX_PRINTED
    return shown | {"value": text[:most] + " …" * (len(text) > most), "histogram": bins}


def histogram(value: Any) -> dict[str, Any] | None:
    """Equal bins over the middle of many numbers, so that a heavy tail does not hide the rest."""
    if isinstance(value, list | tuple) and all(map(np.isscalar, value)):
        value = np.array(value)
    if not isinstance(value, np.ndarray) or value.ndim != 1 or value.dtype.kind not in "biuf":
        return None
    numbers = value[np.abs(value.astype(float)) < 1e300].astype(float)
    if len(numbers) < MANY:
        return None
    low, high = np.quantile(numbers, [0.01, 0.99])
    margin = (high - low) / 2
    low, high = max(numbers.min(), low - margin), min(numbers.max(), high + margin)
    if np.all(numbers == numbers.round()) and high - low < 80 and abs(low) < 1e15:
        edges = np.arange(np.floor(low) - 0.5, np.ceil(high) + 1)
    else:
        high = max(high, low + 1e-9 * (abs(low) or 1))
        edges = np.linspace(low, high, min(60, int(len(numbers) ** 0.5)) + 1)
    counts = np.histogram(numbers, edges)[0]
    outside = len(value) - int(counts.sum())
    return {"edges": edges.tolist(), "yours": counts.tolist(), "outside": outside}
