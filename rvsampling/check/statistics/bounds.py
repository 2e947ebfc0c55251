"""Bounds on how unlikely a count is. The appendix "How the checker works" proves them."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from rvsampling._types import Array

# The sample grows through these totals while time allows. They are few and fixed, so that the
# chance of a false alarm can be summed over every place where the growth might stop.
TOTALS = (250, 1000, 4000, 8000, 16_000, 32_000, 64_000, 125_000, 250_000, 500_000, 1_000_000)
FALSE_ALARM = 1e-6  # for a whole check
CDF_ERROR = 1e-9  # allowed in a probability that comes from a CDF


class Finding(NamedTuple):
    """The worst count in a family of counts."""

    surprise: float  # a correct sampler does so badly with probability at most exp(−surprise)
    where: tuple[int, ...]
    share: float
    expected_share: float


def threshold(families: int, runs: int = 1) -> float:
    """Share the false-alarm rate among all samples, families and places where drawing may stop."""
    return math.log(runs * families * len(TOTALS) / FALSE_ALARM)


def divergence(q: ArrayLike, p: ArrayLike) -> Array:
    """The Kullback–Leibler divergence of a coin with bias q from one with bias p."""
    q, p = np.clip(q, 0, 1), np.clip(p, 1e-300, 1 - 1e-16)
    return q * np.log(np.maximum(q, 1e-300) / p) + (1 - q) * np.log(
        np.maximum(1 - q, 1e-300) / (1 - p)
    )


def worst(share: Array, n: Array | float, expected: Array, m: Array | float) -> Finding:
    """Compare shares of n values with exact shares (m infinite), or with shares of m values."""
    if np.all(np.isinf(m)):
        nearest = np.clip(share, expected - CDF_ERROR, expected + CDF_ERROR)
        scores = n * divergence(share, nearest)
        surprise = scores.max() - math.log(2)  # P(score ≥ t) ≤ 2 exp(−t)
    else:
        pooled = (n * share + m * expected) / np.maximum(np.add(n, m), 1)
        scores = n * divergence(share, pooled) + m * divergence(expected, pooled)
        surprise = scores.max() - math.log(4 + 4 * abs(scores.max()))  # ≤ 4 (1 + t) exp(−t)
    where = tuple(int(i) for i in np.unravel_index(np.argmax(scores), scores.shape))
    return Finding(surprise - math.log(scores.size), where, share[where], expected[where])


def trend(weights: Array, trials: Array, successes: Array) -> Finding:
    """Does the share of successes rise or fall with the weight of their group?"""
    centred = weights - weights @ trials / max(trials.sum(), 1)
    spread = centred**2 @ trials
    score = 2 * (centred @ successes) ** 2 / spread if spread > 1e-9 else 0.0
    return Finding(score - math.log(2), (), math.nan, math.nan)  # P(score ≥ t) ≤ 2 exp(−t)


def worst_interval(
    below: Array, n: float, expected_below: Array, m: float, widest: float = 1.0
) -> Finding:
    """Compare every interval between two cuts, given the shares below each cut.

    Only intervals with probability up to `widest` count. In the result's ``where``, the ends
    are places in the list −∞, cuts, ∞.
    """
    ours, theirs = np.r_[0, below, 1], np.r_[0, expected_below, 1]
    low, high = np.triu_indices(len(ours), 1)
    keep = theirs[high] - theirs[low] <= widest + CDF_ERROR
    low, high = low[keep], high[keep]
    finding = worst(ours[high] - ours[low], n, theirs[high] - theirs[low], m)
    return finding._replace(where=(int(low[finding.where]), int(high[finding.where])))
