"""Run a student's function, and turn whatever goes wrong into a verdict."""

import os
import sysconfig
import traceback
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

from rvsampling._callables import parameters
from rvsampling.check.running.blanks import caused_by_blank, find_blanks, holds_blank, not_attempted
from rvsampling.check.running.budget import current_budget
from rvsampling.check.running.time_limit import TooSlow, time_limit
from rvsampling.check.verdicts.quoting import show
from rvsampling.check.verdicts.verdict import Sentence, Stop, Verdict, quote, say

LIBRARIES = (
    sysconfig.get_path("stdlib"),
    f"{Path(__file__).parents[2]}{os.sep}",
    "<frozen",
    "numpy/",
)
# NumPy's own words, which are the only sign of this mistake.
SIGNS_OF_SCALAR_CODE = (
    "truth value of an array",
    "can be converted to Python scalar",
    "numpy.ndarray doesn't define",
)


class Crash(Stop):
    """The student's code raised an exception."""


def judge_callable(answer: Any, judge: Callable[[], Verdict]) -> Verdict:
    """Judge an answer that should be a function, unless it is unfinished or not one."""
    blanks = find_blanks(answer)
    if holds_blank(answer) or blanks.in_loop:
        return not_attempted().verdict
    if not callable(answer):
        if isinstance(answer, np.ndarray):
            return Verdict.of("wrong", say("run.array"))
        return Verdict.of("wrong", say("run.not_function", given=show(answer)))
    try:
        with np.errstate(all="ignore"):  # wild answers overflow in our own arithmetic too
            verdict = judge()
    except Stop as stop:
        verdict = stop.verdict
    return not_attempted().verdict if blanks.as_value and not verdict.passed else verdict


def parameter_list(answer: Any) -> str:
    return quote(", ".join(parameters(answer)))


def call(answer: Any, *arguments: Any, **keywords: Any) -> Any:
    """Return what the answer returns, or raise Stop."""
    seconds = current_budget().per_call
    try:
        # A warning, such as from the unused branch of np.where, is no fault: the result decides.
        with warnings.catch_warnings(action="ignore"), time_limit(seconds):
            result = answer(*arguments, **keywords)
    except TooSlow:
        raise Stop(say("run.endless", seconds=f"{seconds:g}")) from None
    except (Exception, SystemExit) as error:
        if caused_by_blank(error) or (isinstance(error, NameError) and find_blanks(answer).as_line):
            raise not_attempted() from None
        raise Crash(*explain(error)) from None
    nothing = result is None or (isinstance(result, list | np.ndarray) and _is_empty(result))
    if holds_blank(result) or (nothing and find_blanks(answer).as_line):
        raise not_attempted()
    if result is None:
        raise Stop(say("run.none"))
    return result


def _is_empty(values: Any) -> bool:
    return values.size == 0 if isinstance(values, np.ndarray) else not values


def explain(error: BaseException) -> list[Sentence]:
    """Name the exception, and the last line of the student's own that it passed through."""
    own = [
        frame
        for frame in traceback.extract_tb(error.__traceback__)
        if not frame.filename.startswith(LIBRARIES)
        and "site-packages" not in frame.filename
        and not frame.filename.endswith(".pyx")
    ]
    kind, reason = type(error).__name__, quote(error).rstrip(".")
    if not own:
        told = say("run.raised", error=f"{kind}: {reason}" if reason else kind)
    else:
        line, source = own[-1].lineno, quote(own[-1].line or "", 100)
        code = "run.raised_at" if source else "run.raised_on"
        told = say(code, kind=kind, line=line, source=source, reason=reason or kind)
    if any(sign in reason for sign in SIGNS_OF_SCALAR_CODE):
        return [told, say("run.scalar_code")]
    return [told]
