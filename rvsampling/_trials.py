"""The two loops of rejection: repeat until enough trials are accepted, or give up."""

import math
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from rvsampling._blocks import BLOCK, select
from rvsampling._types import Array, Source

PATIENCE = 4_000_000  # trials in a row that may fail
TRIALS_EARNED = 100_000  # patience that each acceptance restores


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


def collect(survivors: Callable[[int], Array], total: int, advice: str) -> Iterator[Array]:
    """Yield what ``survivors(trials)`` accepts, in order, until there are `total` values."""
    tried, kept, patience = 0, 0, PATIENCE
    while True:
        trials = total - kept  # no more than a loop would make, so no uniform is wasted...
        if tried > 100 and kept < tried / 4:  # ...unless that would take very many rounds
            trials = math.ceil(trials * tried / (kept + 1))
        trials = min(trials, BLOCK)
        block = survivors(trials)[: total - kept]
        yield block
        tried, kept = tried + trials, kept + len(block)
        if kept == total:
            return
        patience = min(patience - trials + TRIALS_EARNED * len(block), PATIENCE)
        if patience <= 0:
            raise RuntimeError(f"gave up after accepting {kept:,} of {tried:,} trials: {advice}")
