"""Stop a call that runs too long. Unlike an alarm signal, this works on Windows."""

import contextlib
import sys
import threading
from collections.abc import Iterator
from types import FrameType
from typing import Any


class TooSlow(BaseException):
    """Not an Exception, so that a student's ``except Exception`` does not swallow it."""


@contextlib.contextmanager
def time_limit(seconds: float | None) -> Iterator[None]:
    """Raise TooSlow in this thread after a while, or with None never."""
    if seconds is None:
        yield
        return
    thread, done, tracer = threading.get_ident(), threading.Event(), sys.gettrace()
    caller = sys._getframe(2)

    def raise_again(frame: FrameType, event: str, _: Any) -> Any:
        if event == "line":
            raise TooSlow
        return raise_again

    class Interruption(TooSlow):
        def __init__(self) -> None:
            # A bare `except:` would catch this, so raise once more on the line of that `except`.
            frame: FrameType | None = sys._getframe(1)
            while frame is not None and frame is not caller:
                frame.f_trace, frame = raise_again, frame.f_back
            sys.settrace(lambda *_: None)

    def interrupt() -> None:
        wait = seconds
        while not done.wait(wait):
            import ctypes

            ctypes.pythonapi.PyThreadState_SetAsyncExc(
                ctypes.c_ulong(thread), ctypes.py_object(Interruption)
            )
            wait = 0.5

    with contextlib.suppress(RuntimeError):  # Python in a browser has no threads
        threading.Thread(target=interrupt, daemon=True).start()
    try:
        yield
    finally:
        done.set()
        if sys.gettrace() is not tracer:
            sys.settrace(tracer)
