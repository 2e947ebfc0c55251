"""Find where a sequence starts to repeat (section 1.1)."""

from collections.abc import Callable, Hashable
from typing import TypeVar

from rvsampling import _arguments as args

State = TypeVar("State")


def find_cycle(
    step: Callable[[State], State], start: State, *, max_steps: int = 10**7
) -> tuple[int, int]:
    """Find the tail and the period of start, step(start), step(step(start)), …

    Brent's method, which holds two states at a time: leave a marker, walk on, and move the
    marker up whenever the walk has doubled in length.

    Parameters
    ----------
    step : callable
        Takes a state and returns the next.
    start : number, string or tuple
        The first state.
    max_steps : int, optional
        Raise RuntimeError after so many steps. It takes up to 3 × (tail + period) of them.

    Returns
    -------
    tail, period : int
        The number of states that never recur, and the length of the cycle.

    Examples
    --------
    >>> find_cycle(lambda x: 2 * x % 24, start=1)  # 1, 2, 4, 8, 16, 8, 16, …
    (3, 2)
    """
    args.function("step", step)
    if not isinstance(start, Hashable):  # a list changed in place would always equal the marker
        raise TypeError(f"start must be a number, a string or a tuple; got {args.describe(start)}")
    marker, walker, period, leg = start, step(start), 1, 1
    for _ in range(args.integer("max_steps", max_steps, minimum=1)):
        if walker == marker:
            break
        if period == leg:
            marker, period, leg = walker, 0, 2 * leg
        walker, period = step(walker), period + 1
    else:
        raise RuntimeError(f"found no cycle within max_steps = {max_steps:,} steps")

    # Two walkers one period apart first meet where the cycle begins.
    behind = ahead = start
    for _ in range(period):
        ahead = step(ahead)
    for tail in range(leg):
        if behind == ahead:
            return tail, period
        behind, ahead = step(behind), step(ahead)
    raise ValueError(f"step must depend on the state alone; {args.describe(step)} does not")
