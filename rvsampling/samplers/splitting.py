"""Large Poisson and binomial counts, by splitting at an order statistic (section 4.5).

Each split settles most of the count at a stroke, until a short search can finish it.
"""

import itertools
from collections.abc import Callable
from typing import Any

import numpy as np

from rvsampling._sources import uniforms
from rvsampling._types import Array, Source
from rvsampling.samplers.gamma_beta import standard_beta, standard_gamma

MAX_SEARCH_MEAN = 30


def poisson_by_splitting(source: Source, m: int, mean: Any) -> Array:
    """Count the arrivals of a unit-rate process in the time `mean`, m times over."""
    count, time_left = np.zeros(m, np.int64), np.full(m, mean, float)
    for splits in itertools.count():
        _limit_splits(splits, source)
        if (big := np.flatnonzero(time_left > MAX_SEARCH_MEAN)).size == 0:
            break
        time = time_left[big]
        r = np.floor(time - 2 * np.sqrt(time))  # aim short, so that arrival r is seldom late
        arrival = standard_gamma(source, big.size, r)
        late = arrival > time
        settled = r.astype(np.int64)
        # Before a late arrival r, the other r − 1 are uniform on (0, arrival).
        settled[late] = binomial_by_splitting(
            source, int(late.sum()), settled[late] - 1, time[late] / arrival[late]
        )
        count[big] += settled
        time_left[big] = np.maximum(time - arrival, 0)
    return count + _search(uniforms(source, m), np.exp(-time_left), lambda k: time_left / k)


def binomial_by_splitting(
    source: Source, m: int, trials: Any, chance: Any, depth: int = 0
) -> Array:
    """Count how many of `trials` uniforms fall below `chance`, m times over."""
    _limit_splits(depth, source)
    # Where a success is likelier than a failure, count the failures.
    n, p = np.full(m, trials, np.int64), np.full(m, np.minimum(chance, 1 - chance), float)
    if (big := np.flatnonzero(n * p > MAX_SEARCH_MEAN)).size:
        count = np.zeros(m, np.int64)
        count[big], n[big], p[big] = _split(source, n[big], p[big])
        count += binomial_by_splitting(source, m, n, p, depth + 1)
    else:
        odds, left = p / (1 - p), n.astype(float)
        none = np.exp(left * np.log1p(-p))
        count = _search(uniforms(source, m), none, lambda k: odds * (left - k + 1) / k)
    return np.where(chance > 0.5, trials - count, count)


def _split(source: Source, n: Array, p: Array) -> tuple[Array, Array, Array]:
    """Draw B, the r-th smallest uniform. Return the successes that it settles, and the new n, p."""
    r = (n * p).astype(np.int64)
    b = standard_beta(source, len(n), r, n + 1 - r)
    below = b <= p
    return (
        np.where(below, r, 0),
        np.where(below, n - r, r - 1),  # uniform on (B, 1), or on (0, B)
        np.where(below, (p - b) / (1 - b), p / b),
    )


def _limit_splits(splits: int, source: Source) -> None:
    """Each split leaves about the square root of the mean, so ten are already many."""
    if splits == 200:
        raise RuntimeError(
            f"200 splits did not settle a count: rng = {source!r} is far from uniform"
        )


def _search(u: Array, term: Array, ratio: Callable[[int], Array]) -> Array:
    """Sequential search from P(0) = term, with P(k) = P(k − 1) × ratio(k)."""
    count, left, k = np.zeros(len(u), np.uint8), u - term, 0
    going = left >= 0
    while going.any():
        k += 1
        term *= ratio(k)
        going &= term > 1e-20  # the terms may sum to just under u, so stop when they die out
        count += going
        left -= term
        going &= left >= 0
    return count.astype(np.int64)
