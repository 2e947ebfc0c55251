"""The law to compare with: known exactly through its CDF, or through a large sample."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from rvsampling._arguments import describe
from rvsampling._callables import accepts, evaluate, sample_from
from rvsampling._types import Array, Sampler
from rvsampling.check.drawing import SEED, encode
from rvsampling.samplers.bisection import generalized_inverse

# Even steps through the middle, and halving steps into both tails.
TAIL = 2.0 ** np.arange(-24, -5)
LEVELS = np.concatenate([TAIL, np.arange(1, 32) / 32, 1 - TAIL[::-1]])


class Exact:
    """A law with a CDF."""

    size = math.inf
    value_shape = ()
    labels = ()

    def __init__(self, law: Any) -> None:
        self.law = law
        # Some of SciPy's laws on the integers interpolate between them, or give NaN there.
        self._on_integers = (
            hasattr(law, "pmf")
            and hasattr(law, "ppf")
            and not hasattr(getattr(law, "dist", law), "xk")
            and float(law.ppf(0.5)).is_integer()
        )
        self.quantiles = generalized_inverse(self.share_below, LEVELS)

    def share_below(self, x: Array) -> Array:
        return evaluate("expected.cdf", self.law.cdf, np.floor(x) if self._on_integers else x)


class Empirical:
    """A law seen through a sample. Quantiles that place cuts must come from a separate pilot."""

    def __init__(self, values: Array, pilot: Array | None = None) -> None:
        self.ordered, self.size = np.sort(values), len(values)
        guide = self.ordered if pilot is None else np.sort(pilot)
        self.quantiles = guide[(LEVELS * len(guide)).astype(np.intp)]

    def share_below(self, x: Array) -> Array:
        return self.ordered.searchsorted(x, side="right") / self.size


Law = Exact | Empirical


class Reference(NamedTuple):
    """What a reference sampler gave."""

    pilot: Array
    values: Array
    labels: Sequence[str]  # empty unless the values are words

    @property
    def value_shape(self) -> tuple[int, ...]:
        return self.values.shape[1:]


def has_cdf(key: Any) -> bool:
    return hasattr(key, "cdf") and not hasattr(key, "dim")  # a joint CDF is too slow to use


def as_sampler(name: str, key: Any) -> Sampler:
    """A sampler itself, an object's ``.sample``, or a SciPy law's ``.rvs``."""
    if hasattr(key, "rvs"):
        return lambda size, rng: key.rvs(size=size, random_state=rng)
    sampler = getattr(key, "sample", key)
    if not (callable(sampler) and accepts(sampler, size=1, rng=None)):
        raise TypeError(f"{name} must have a .cdf, or take size= and rng=; got {describe(key)}")
    return sampler


def draw_reference(name: str, key: Any, numbers: int, labels: Sequence[str] = ()) -> Reference:
    """Draw so many numbers, or fewer vectors, and a pilot."""
    sampler = as_sampler(name, key)
    rng = np.random.default_rng([SEED, 2])
    first = sample_from(name, sampler, 100, rng)
    n = numbers // (max(4, first[0].size) if first.ndim > 1 else 1)
    pilot, values = sample_from(name, sampler, n // 8, rng), sample_from(name, sampler, n, rng)
    if first.dtype.kind == "U":
        labels = labels or np.unique(values).tolist()
        pilot, values = encode(pilot, labels), encode(values, labels)
    return Reference(pilot.astype(float), np.asarray(values, float), labels)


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
