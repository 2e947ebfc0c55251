"""Run a student's function, and turn whatever goes wrong into a verdict."""

import contextlib
import inspect
import os
import sysconfig
import threading
import traceback
import warnings
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np

from rvsampling._arguments import describe
from rvsampling.check.blanks import caused_by_blank, find_blanks, holds_blank, not_attempted
from rvsampling.check.verdict import Stop, Verdict, quote

CALL_SECONDS = 20.0
LIBRARIES = (
    sysconfig.get_path("stdlib"),
    f"{Path(__file__).parents[1]}{os.sep}",
    "<frozen",
    "numpy/",
)
SIGNS_OF_SCALAR_CODE = (
    "truth value of an array",
    "can be converted to Python scalar",
    "numpy.ndarray doesn't define",
)


def mark(answer: Any, judge: Callable[[], Verdict]) -> Verdict:
    """Judge an answer that should be a function, unless it is unfinished or not one."""
    blanks = find_blanks(answer)
    if holds_blank(answer) or blanks.in_loop:
        return not_attempted().verdict
    if not callable(answer):
        kind = "an array" if isinstance(answer, np.ndarray) else quote(describe(answer))
        return Verdict(
            "wrong",
            f"The check needs the function itself, but was given {kind}. "
            "Pass the function's name, with no brackets after it.",
        )
    try:
        with np.errstate(all="ignore"):  # wild answers overflow in our own arithmetic too
            verdict = judge()
    except Stop as stop:
        verdict = stop.verdict
    return not_attempted().verdict if blanks.as_value and not verdict.passed else verdict


def parameter_list(answer: Any) -> str:
    return "(" + quote(", ".join(inspect.signature(answer).parameters)) + ")"


def call(answer: Any, *arguments: Any, **keywords: Any) -> Any:
    """Return what the answer returns, or raise Stop."""
    try:
        # A warning, such as from the unused branch of np.where, is no fault: the result decides.
        with warnings.catch_warnings(action="ignore"), _time_limit(CALL_SECONDS):
            result = answer(*arguments, **keywords)
    except _TooSlow:
        raise Stop(
            f"Your function was stopped after {CALL_SECONDS:g} seconds in one call. "
            "Is there a loop that never ends?"
        ) from None
    except (Exception, SystemExit) as error:
        if caused_by_blank(error) or (isinstance(error, NameError) and find_blanks(answer).as_line):
            raise not_attempted() from None
        raise Stop(explain(error)) from None
    nothing = result is None or (isinstance(result, list | np.ndarray) and _is_empty(result))
    if holds_blank(result) or (nothing and find_blanks(answer).as_line):
        raise not_attempted()
    if result is None:
        raise Stop("Your function returned None. Is a return statement missing?")
    return result


def _is_empty(values: Any) -> bool:
    return values.size == 0 if isinstance(values, np.ndarray) else not values


def explain(error: BaseException) -> str:
    """Name the exception, and the last line of the student's own that it passed through."""
    own = [
        frame
        for frame in traceback.extract_tb(error.__traceback__)
        if not frame.filename.startswith(LIBRARIES)
        and "site-packages" not in frame.filename
        and not frame.filename.endswith(".pyx")
    ]
    where = f" on line {own[-1].lineno}" if own else ""
    if own and own[-1].line:
        where += f", “{quote(own[-1].line, 100)}”"
    reason = quote(error).rstrip(".")
    message = f"Your code raised {type(error).__name__}{where}" + (
        f": {reason}." if reason else "."
    )
    if any(sign in reason for sign in SIGNS_OF_SCALAR_CODE):
        message += (
            " That line is written for one number but was given an array: "
            "use np.log for math.log and np.where for if, or write a loop."
        )
    return message


class _TooSlow(BaseException):
    """Not an Exception, so that a student's ``except Exception`` does not swallow it."""


@contextlib.contextmanager
def _time_limit(seconds: float) -> Iterator[None]:
    """Raise _TooSlow in this thread after a while. Unlike an alarm signal, it works on Windows."""
    thread = threading.get_ident()

    def interrupt() -> None:
        import ctypes

        ctypes.pythonapi.PyThreadState_SetAsyncExc(
            ctypes.c_ulong(thread), ctypes.py_object(_TooSlow)
        )

    timer = threading.Timer(seconds, interrupt)
    with contextlib.suppress(RuntimeError):  # Python in a browser has no threads
        timer.start()
    try:
        yield
    finally:
        timer.cancel()
