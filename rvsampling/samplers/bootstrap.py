"""Sampling from the data's own empirical law (section 3.6)."""

import inspect
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from rvsampling import _arguments as args
from rvsampling._blocks import BLOCK, assemble, spans
from rvsampling._sources import as_source, uniforms
from rvsampling._types import Array, Function, Rng


@dataclass(frozen=True, eq=False)
class Bootstrap:
    """What `bootstrap` returns: the statistic of each resample, in ``replicates``."""

    replicates: Array

    @property
    def variance(self) -> Any:
        """The variance of the B replicates, with divisor B − 1."""
        return _plain(self.replicates.var(axis=0, ddof=1))

    def interval(self, level: float = 0.95) -> tuple[Any, Any]:
        """The percentile interval, which holds the middle share `level` of the replicates."""
        level = args.real("level", level, lambda x: (x > 0) & (x < 1), "strictly between 0 and 1")
        tail = (1 - args.single("level", level)) / 2
        low, high = np.quantile(self.replicates, [tail, 1 - tail], axis=0)
        return _plain(low), _plain(high)


def bootstrap(
    data: ArrayLike, statistic: Function, *, resamples: int = 9999, rng: Rng = None
) -> Bootstrap:
    """Compute a statistic on resamples of the data, each drawn with replacement at full size.

    Parameters
    ----------
    data : array_like
        Finite observations. The rows of a table are resampled whole.
    statistic : callable
        Takes one resample and returns a number, or an array of numbers. If it has an ``axis``
        argument, as ``np.mean`` does, flat data reach it many resamples at a time.
    resamples : int, optional
        At least 2. Only a block of them is in memory at once.
    rng : optional
        The source of uniforms.

    Returns
    -------
    Bootstrap
        With ``.replicates``, ``.variance`` and ``.interval(level=0.95)``.

    Examples
    --------
    >>> bootstrap([2, 4, 4, 5, 7, 9, 11, 14], np.mean, rng=1).interval()
    (4.5, 9.75)
    """
    sample = args.finite("data", data)
    if np.ndim(sample) == 0 or sample.size == 0:
        raise ValueError(f"data must be a list of one or more values; got {args.describe(data)}")
    resamples = args.integer("resamples", resamples, 2, args.MAX_VALUES)
    source, n = as_source(rng), len(sample)
    at_once = _takes_axis(args.function("statistic", statistic)) and sample.ndim == 1

    def replicate(count: int) -> Array:
        picks = (uniforms(source, count * n) * n).astype(np.intp)
        batch = sample.take(picks.reshape(count, n), axis=0)
        if at_once:
            values = args.numeric("what statistic returns", statistic(batch, axis=-1))
            if values.shape[-1:] == (count,):
                return np.moveaxis(values, -1, 0)
        return args.numeric("what statistic returns", [statistic(one) for one in batch])

    blocks = spans(resamples, max(BLOCK // sample.size, 1))
    replicates = assemble((replicate(stop - start) for start, stop in blocks), (resamples,))
    args.require("statistic", replicates, np.isfinite(replicates), "finite on every resample")
    return Bootstrap(replicates)


def _takes_axis(statistic: Function) -> bool:
    try:
        return "axis" in inspect.signature(statistic).parameters
    except ValueError:  # built-ins such as max have no signature
        return False


def _plain(value: Any) -> Any:
    return value if np.ndim(value) else float(value)
