"""The law to compare with: known exactly through its CDF, or through a large sample."""

import math
from typing import Any, NamedTuple

import numpy as np

from rvsampling._callables import evaluate
from rvsampling._distributions import Distribution, is_distribution
from rvsampling._types import Array
from rvsampling.samplers.bisection import generalized_inverse

# Even steps through the middle, and halving steps into both tails.
TAIL = 2.0 ** np.arange(-24, -5)
LEVELS = np.concatenate([TAIL, np.arange(1, 32) / 32, 1 - TAIL[::-1]])
TABLE = 2**17  # terms to add up, for a distribution whose CDF has no formula


class Exact:
    """A law with a CDF."""

    size = math.inf
    value_shape = ()
    labels = None
    ceiling = math.inf  # larger values are counted as this one

    def __init__(self, name: str, key: Any) -> None:
        self._cdf, self._name = key.cdf, name
        if is_distribution(key):
            distribution = Distribution(name, key)
            self._cdf = distribution.cdf
            if distribution.summed:  # a heavy tail could not be added up to its end
                self.ceiling = key.support()[0] + TABLE
        self.quantiles = generalized_inverse(self.share_below, LEVELS)

    def share_below(self, x: Array) -> Array:
        shares = evaluate(f"{self._name}.cdf", self._cdf, np.minimum(x, self.ceiling))
        return np.where(x < self.ceiling, shares, 1)


class Empirical:
    """A law seen through a sample. Quantiles that place cuts must come from a separate pilot."""

    def __init__(self, values: Array, pilot: Array | None = None) -> None:
        self.ordered, self.size = np.sort(values), len(values)
        guide = self.ordered if pilot is None else np.sort(pilot)
        self.quantiles = guide[(LEVELS * len(guide)).astype(np.intp)]

    def share_below(self, x: Array) -> Array:
        return self.ordered.searchsorted(x, side="right") / self.size


Law = Exact | Empirical


class Sample(NamedTuple):
    pilot: Array  # chooses where to look, and is never itself tested
    calls: list[Array]
    cut_short: bool

    @property
    def values(self) -> Array:
        return np.concatenate(self.calls)

    @property
    def size(self) -> int:
        return sum(map(len, self.calls))


class Reference(NamedTuple):
    """What a reference sampler gave."""

    pilot: Array
    values: Array
    labels: Any = None  # how they were numbered, if the values are words

    @property
    def value_shape(self) -> tuple[int, ...]:
        return self.values.shape[1:]

    def column(self, j: int) -> Empirical:
        return Empirical(*(x.reshape(len(x), -1)[:, j] for x in (self.values, self.pilot)))


Key = Exact | Reference


def margins(points: Array, law: Law, noise: float = 0.0) -> Array:
    """How far from each point a cut must stand, so that rounding moves no value across it."""
    low, high = np.interp([1 / 8, 7 / 8], LEVELS, law.quantiles)
    spread = (high - low) or (law.quantiles[-1] - law.quantiles[0]) or 1.0
    relative = 1e-6 * np.minimum(np.abs(points), spread) + 8 * np.spacing(np.abs(points))
    return np.maximum(relative, max(noise, 1e-12 * min(spread, 1.0)))


def cut_points(law: Law, suspects: Array, noise: float = 0.0) -> Array:
    """Cuts just above the law's quantiles, and on both sides of its atoms and of `suspects`."""
    q = np.unique(law.quantiles)
    margin = margins(q, law, noise)
    atom = law.share_below(q + margin) - law.share_below(q - margin) > 1e-5
    atom[0] = True  # so that there is a cut below the support, too
    around = margins(suspects, law, noise)
    return np.unique(
        np.concatenate([q + margin, (q - margin)[atom], suspects - around, suspects + around])
    )


def commonest(values: Array, count: int = 12) -> Array:
    """The values that a sampler repeats most, and so its atoms if it has any."""
    distinct, times = np.unique(values, return_counts=True)
    order = np.lexsort([np.abs(distinct - np.median(distinct)), -times])
    return distinct[order[:count]]
