"""How much work a check may do.

A student is waiting, so their budget is in seconds. A class's marks must not depend on how busy
the machine is, so theirs is in steps.
"""

import contextlib
import sys
from collections.abc import Callable, Iterator
from contextvars import ContextVar
from dataclasses import dataclass
from time import perf_counter
from typing import Any, NamedTuple

Meter = Callable[[int], float]  # the seconds spent, once so many values have been drawn


class Effort(NamedTuple):
    """Draw up to `most` values in `seconds`, and go on up to `patience` to reach `enough`."""

    most: int
    seconds: float
    enough: int
    patience: float


FULL = Effort(1_000_000, 8.0, 32_000, 30.0)
BRIEF = Effort(125_000, 1.5, 8000, 7.0)  # for other parameters, and for an answer that has failed


@dataclass(frozen=True)
class Seconds:
    """Go by the clock, and stop a single call that takes longer than `per_call`."""

    per_call: float = 20.0
    clock: Callable[[], float] = perf_counter

    def meter(self, draw: Callable[[int], Any], trial: int = 200) -> Meter:
        start = self.clock()
        return lambda count: self.clock() - start


@dataclass(frozen=True)
class Steps:
    """Count lines of Python in place of time. Stopping an endless call is left to the caller."""

    per_second: int = 500_000  # of a slow machine
    per_call = None

    def meter(self, draw: Callable[[int], Any], trial: int = 200) -> Meter:
        # Counting slows a sampler down, so two small calls set the price of a value.
        few, more = _lines_run(draw, trial), _lines_run(draw, 3 * trial)
        price = max(more - few, 0) / (2 * trial) / self.per_second
        return lambda count: count * price


Budget = Seconds | Steps
_STUDENT = Seconds()
_budget: ContextVar[Budget] = ContextVar("budget", default=_STUDENT)


def current_budget() -> Budget:
    return _budget.get()


@contextlib.contextmanager
def spending(budget: Budget) -> Iterator[None]:
    """Run checks under this budget. A notebook's check cell is the same under any."""
    token = _budget.set(budget)
    try:
        yield
    finally:
        _budget.reset(token)


def _lines_run(draw: Callable[[int], Any], size: int) -> int:
    count, earlier = 0, sys.gettrace()

    def tracer(*_: Any) -> Any:
        nonlocal count
        count += 1
        return tracer

    sys.settrace(tracer)
    try:
        draw(size)
    finally:
        sys.settrace(earlier)
    return count
