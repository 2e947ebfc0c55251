"""The two loops of rejection: repeat until enough trials are accepted, or give up."""

import math
from collections.abc import Callable, Iterator
from time import perf_counter
from typing import Any

import numpy as np

from rvsampling._blocks import BLOCK, select
from rvsampling._types import Array, Source

PATIENCE = 4_000_000  # trials in a row that may fail
TRIALS_EARNED = 100_000  # patience that each acceptance restores
SECONDS = 8.0  # to wait for the first acceptance


def retry(
    trial: Callable[..., tuple[Array, Array]], source: Source, n: int, *parameters: Any
) -> Array:
    """Repeat ``trial(source, n, *parameters) -> (values, accepted)`` in the places that failed.

    Each place keeps its own parameters. For trials that succeed at least half of the time.
    """
    values, accepted = trial(source, n, *parameters)
    waiting = np.flatnonzero(~accepted)
    for _ in range(200):  # chance alone gets this far once in 2**200
        if waiting.size == 0:
            return values
        again = [select(p, waiting) for p in parameters]
        values[waiting], accepted = trial(source, waiting.size, *again)
        waiting = waiting[~accepted]
    raise RuntimeError(f"200 trials in a row were rejected: rng = {source!r} is far from uniform")


def collect(
    propose: Callable[[int], tuple[Array, ...]],
    survivors: Callable[..., Array],
    total: int,
    advice: str,
    block: int = BLOCK,
) -> Iterator[Array]:
    """Yield the first `total` values of ``survivors(*propose(trials))``, a block at a time."""
    tried, kept, patience, start = 0, 0, PATIENCE, perf_counter()
    while True:
        trials = total - kept  # no more than a loop would make, so no uniform is wasted...
        if tried > 100 and kept < tried / 4:  # ...unless that would take very many rounds
            trials = math.ceil(trials * tried / (kept + 1))
        trials = min(trials, block)
        batch, done = propose(trials), 0
        while done < trials or total == 0:  # even no values have a shape and a type
            step = trials
            if kept == 0:  # until something is accepted, look at the clock about once a second
                trials_per_second = tried / (perf_counter() - start + 1e-6)
                step = 16 + int(trials_per_second)
            try:
                values = survivors(*(part[done : done + step] for part in batch))[: total - kept]
            except ValueError:
                survivors(*batch)  # so that the error names the worst of all these trials
                raise
            yield values
            step = min(step, trials - done)
            done, tried, kept = done + step, tried + step, kept + len(values)
            if kept == total:
                return
            patience = min(patience - step + TRIALS_EARNED * len(values), PATIENCE)
            if patience <= 0 or (not kept and tried > 100 and perf_counter() - start > SECONDS):
                raise RuntimeError(
                    f"gave up after accepting {kept:,} of {tried:,} trials: {advice}"
                )
