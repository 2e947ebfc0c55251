"""Get the right distribution out of an exercise's key."""

from typing import Any

import numpy as np

from rvsampling._arguments import describe
from rvsampling._callables import accepts, sample_from
from rvsampling._distributions import is_distribution
from rvsampling._types import Sampler
from rvsampling.check.running.samples import SEED
from rvsampling.check.running.word_values import Labels, are_words
from rvsampling.check.statistics.laws import Exact, Key, Reference
from rvsampling.check.verdicts.verdict import Stop, quote, say


def as_key(name: str, key: Any, numbers: int, labels: Labels | None = None) -> Key:
    return Exact(name, key) if has_cdf(key) else draw_reference(name, key, numbers, labels)


def has_cdf(key: Any) -> bool:
    return hasattr(key, "cdf") and not hasattr(key, "dim")  # a joint CDF is too slow to use


def as_sampler(name: str, key: Any) -> Sampler:
    """A sampler itself, an object's ``.sample``, or a SciPy distribution's own sampler."""
    if hasattr(key, "rvs"):
        return lambda size, rng: key.rvs(size=size, random_state=rng)
    if is_distribution(key):
        return lambda size, rng: key.sample(size, rng=rng)
    sampler = getattr(key, "sample", key)
    if not (callable(sampler) and accepts(sampler, size=1, rng=None)):
        raise TypeError(f"{name} must have a .cdf, or take size= and rng=; got {describe(key)}")
    return sampler


def draw_reference(name: str, key: Any, numbers: int, labels: Labels | None = None) -> Reference:
    """Draw so many numbers, or fewer vectors, and a pilot."""
    sampler = as_sampler(name, key)
    rng = np.random.default_rng([SEED, 2])
    try:
        first = sample_from(name, sampler, 100, rng)
    except (AttributeError, NameError) as error:  # a notebook's key shares the student's names
        told = say("key.failed", error=f"{type(error).__name__}: {quote(error)}")
        raise Stop(told, status="undecided") from None
    n = numbers // (max(4, first[0].size) if first.ndim > 1 else 1)
    pilot, values = sample_from(name, sampler, n // 8, rng), sample_from(name, sampler, n, rng)
    if are_words(pilot):
        table = getattr(sampler, "__self__", None)
        labels = labels or Labels(pilot, getattr(table, "values", None))
        pilot, values = labels.encode(pilot, strict=False), labels.encode(values, strict=False)
    return Reference(pilot.astype(float), np.asarray(values, float), labels)
