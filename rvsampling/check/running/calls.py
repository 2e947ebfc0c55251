"""Run a student's function, and turn whatever goes wrong into a verdict."""

import warnings
from collections.abc import Callable
from typing import Any

import numpy as np

from rvsampling._callables import parameters
from rvsampling.check.running.blanks import (
    caused_by_blank,
    find_blanks,
    holds_blank,
    is_all_blank,
    not_attempted,
)
from rvsampling.check.running.budget import current_budget
from rvsampling.check.running.errors import explain
from rvsampling.check.running.time_limit import TooSlow, time_limit
from rvsampling.check.verdicts.quoting import show
from rvsampling.check.verdicts.verdict import Stop, Verdict, quote, say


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
    is_partly_done = any(code.startswith("value.blank") for code, _ in verdict.sentences)
    if blanks.as_value and not verdict.passed and not is_partly_done:
        return not_attempted().verdict
    return verdict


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
    if is_all_blank(result) or (nothing and find_blanks(answer).as_line):
        raise not_attempted()
    if result is None:
        raise Stop(say("run.none"))
    return result


def _is_empty(values: Any) -> bool:
    return values.size == 0 if isinstance(values, np.ndarray) else not values
