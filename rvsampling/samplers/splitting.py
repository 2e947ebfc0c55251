"""Large Poisson and binomial counts, by splitting at an order statistic (section 4.5).

Each split settles most of the count at a stroke, until a short search can finish it.
"""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from rvsampling._sources import uniforms
from rvsampling._types import Array, Source
from rvsampling.samplers.gamma_beta import standard_beta, standard_gamma

MAX_SEARCH_MEAN = 30


def poisson_by_splitting(source: Source, m: int, mean: Any) -> Array:
    """Count the arrivals of a unit-rate process in the time `mean`, m times over."""
    count, time_left = np.zeros(m, np.int64), np.full(m, mean, float)
    for _ in _rounds(source):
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


def binomial_by_splitting(source: Source, m: int, trials: Any, chance: Any) -> Array:
    """Count how many of `trials` uniforms fall below `chance`, m times over."""
    n, p = np.full(m, trials, np.int64), np.full(m, chance, float)
    count, sign = np.zeros(m, np.int64), np.ones(m, np.int64)  # the result is count + sign × rest
    for _ in _rounds(source):
        flip = np.flatnonzero(p > 0.5)  # count the failures there, and subtract them
        count[flip] += sign[flip] * n[flip]
        sign[flip], p[flip] = -sign[flip], 1 - p[flip]
        if (big := np.flatnonzero(n * p > MAX_SEARCH_MEAN)).size == 0:
            break
        n_big, p_big = n[big], p[big]
        r = (n_big * p_big).astype(np.int64)
        rth_smallest = standard_beta(source, big.size, r, n_big + 1 - r)
        # The uniforms on the far side of it from p are settled; the others are uniform again.
        below = rth_smallest <= p_big
        count[big] += sign[big] * r * below
        n[big] = np.where(below, n_big - r, r - 1)
        p[big] = np.where(below, (p_big - rth_smallest) / (1 - rth_smallest), p_big / rth_smallest)
    odds, trials_left = p / (1 - p), n.astype(float)
    none = np.exp(trials_left * np.log1p(-p))
    return count + sign * _search(
        uniforms(source, m), none, lambda k: odds * (trials_left - k + 1) / k
    )


def _rounds(source: Source) -> Iterator[int]:
    """Each split takes about the square root of the mean, so ten rounds are already many."""
    yield from range(200)
    raise RuntimeError(f"200 splits did not settle a count: rng = {source!r} is far from uniform")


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
    return count
