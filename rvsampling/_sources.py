"""Get uniforms from whatever a user passes as ``rng``."""

import math
import random
from types import SimpleNamespace
from typing import Any

import numpy as np

from rvsampling import _arguments as args
from rvsampling._types import Array, Source

STEP = 2.0**-53  # the spacing of NumPy's uniforms
TOP = 1 - STEP  # the largest float below 1


def as_source(rng: Any, name: str = "rng", inversion: bool = False) -> Source:
    """Turn None or a seed into a generator, and pass a generator through."""
    if rng is random or isinstance(rng, random.Random):  # their .random() takes no size
        return SimpleNamespace(random=lambda size: np.fromiter(iter(rng.random, 1), float, size))
    if hasattr(rng, "fast_forward") and hasattr(rng, "d"):  # an engine of scipy.stats.qmc
        if not inversion:  # its points depend on each other, so two must never make one value
            raise TypeError(
                f"{name} can be a quasi-random engine only for inversion, with one uniform for "
                f"each value; got {type(rng).__name__}. Use inverse_transform"
            )
        return _Coordinates(rng)
    if callable(getattr(rng, "random", None)) and not isinstance(rng, type):
        return rng
    try:
        return np.random.default_rng(rng)
    except (TypeError, ValueError) as error:
        raise type(error)(
            f"{name} must be None, a whole seed of at least 0, or an object with .random(size); "
            f"got {args.describe(rng)}"
        ) from None


class _Coordinates:
    """A quasi-random engine's points, read row by row."""

    def __init__(self, engine: Any) -> None:
        self.engine, self.spare = engine, np.empty(0)

    def random(self, size: int) -> Array:
        points = max(math.ceil((size - len(self.spare)) / self.engine.d), 0)
        u = np.append(self.spare, self.engine.random(points) if points else [])
        self.spare = u[size:]
        return u[:size]


def uniforms(source: Source, n: int) -> Array:
    """The next `n` uniforms of `source`, in an array that the caller may overwrite."""
    if type(source) is np.random.Generator:
        return source.random(n)
    u = np.array(source.random(n), dtype=float)
    if u.shape != (n,):
        raise ValueError(f"rng.random({n}) must return {n} values; got shape {u.shape}")
    if n and not 0 <= u.min() <= u.max() < 1:
        stray = u[~((u >= 0) & (u < 1))][0]
        raise ValueError(f"rng.random must return values in [0, 1); got {stray}")
    return u


def above_zero(u: Array) -> Array:
    """Lift exact zeros, where many quantile functions are infinite, and keep the order."""
    return np.maximum(u, u[u > 0].min(initial=STEP)) if np.count_nonzero(u == 0) else u


def log_complement(u: Array) -> Array:
    """Overwrite u with log(1 − u). ``np.log1p`` is often slow, and only a small u needs it."""
    small = np.flatnonzero(u < 2.0**-10)
    exact = np.log1p(-u[small])
    np.log(np.subtract(1, u, out=u), out=u)
    u[small] = exact
    return u
