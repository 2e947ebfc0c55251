"""Poisson and binomial counts (sections 2.3 and 4.5).

One law of moderate spread is tabulated and inverted. Otherwise an order statistic settles most
of the count at a stroke, again and again, until a short search can finish it.
"""

import math
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from rvsampling import _arguments as args
from rvsampling._blocks import draw, invert, uniforms
from rvsampling._types import Array, Draws, Rng, Size, Source
from rvsampling.samplers.discrete import GuidedSearch
from rvsampling.samplers.gamma_beta import standard_beta, standard_gamma

MAX_TABLE_VARIANCE = 1e8
MAX_SEARCH_MEAN = 30


def poisson(mean: ArrayLike, *, size: Size = None, rng: Rng = None) -> Draws:
    """Draw k = 0, 1, 2, … with probability exp(−mean) · mean^k / k!.

    A single mean up to 10⁸ is inverted from a table. An array, or a larger mean, is split at
    a gamma-distributed arrival time. Both ways are exact.

    Parameters
    ----------
    mean : float or array_like
        From 0 to 10¹⁸.
    size, rng : optional
        The shape of the result, and the source of uniforms.

    Examples
    --------
    >>> poisson(4, size=8, rng=1)
    array([4, 8, 2, 7, 3, 3, 6, 3])
    """
    lam = args.expected_count("mean", mean)
    if isinstance(lam, float) and lam <= MAX_TABLE_VARIANCE:
        return _from_table(lambda k: lam / k, lam, lam, args.MAX_COUNT, size, rng)
    return draw(poisson_by_splitting, size, rng, mean=lam)


def binomial(n: ArrayLike, p: ArrayLike, *, size: Size = None, rng: Rng = None) -> Draws:
    """Draw the number of successes in n independent trials, each with probability p.

    A single law with variance up to 10⁸ is inverted from a table. Otherwise the trials are
    split at a beta-distributed order statistic. Both ways are exact.

    Parameters
    ----------
    n : int or array_like
        From 0 to 10¹⁸.
    p : float or array_like
        From 0 to 1.
    size, rng : optional
        The shape of the result, and the source of uniforms.

    Examples
    --------
    >>> binomial(100, 0.3, size=8, rng=1)
    array([30, 38, 25, 38, 28, 29, 34, 29])
    """
    trials, chance = args.counts("n", n), args.probability("p", p)
    if isinstance(trials, int) and isinstance(chance, float) and chance < 1:
        mean, odds = trials * chance, chance / (1 - chance)
        if (variance := mean * (1 - chance)) <= MAX_TABLE_VARIANCE:
            return _from_table(
                lambda k: odds * (trials - k + 1) / k, mean, variance, trials, size, rng
            )
    return draw(
        lambda source, m, n, p: binomial_by_splitting(source, m, n, p),
        size,
        rng,
        n=trials,
        p=chance,
    )


def _from_table(
    ratio: Callable[[Array], Array], mean: float, variance: float, top: int, size: Size, rng: Rng
) -> Draws:
    """Invert the law on 0, …, top for which P(k) / P(k − 1) = ratio(k)."""
    # What lies further out is below 2**-53. The last term covers the rounding of a huge mean.
    reach = int(9 * math.sqrt(variance) + 20 + 2 * math.ulp(mean))
    first, last = max(int(mean) - reach, 0), min(int(mean) + reach, top)
    log_weights = np.zeros(last - first + 1)  # logarithms, since exp(−mean) underflows
    with np.errstate(divide="ignore", under="ignore"):
        log_weights[1:] = np.log(ratio(np.arange(first + 1, last + 1, dtype=np.int64))).cumsum()
        cumulative = np.exp(log_weights - log_weights.max()).cumsum()
    search = GuidedSearch(cumulative / cumulative[-1])
    return invert(lambda u: np.int64(first) + search.first_above(u), size, rng)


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
