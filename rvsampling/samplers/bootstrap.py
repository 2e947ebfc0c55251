"""Sampling from the data's own empirical distribution (section 3.6)."""

import itertools
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from rvsampling import _arguments as args
from rvsampling._blocks import BLOCK, assemble, spans
from rvsampling._callables import accepts, parameters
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
        Finite observations. The rows of a table are resampled whole. SciPy's ``(x,)`` is
        read as x, and its ``(x, y)`` is refused.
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
    data = _one_sample(data)
    sample = args.finite("data", data)
    if np.ndim(sample) == 0 or sample.size == 0:
        raise ValueError(f"data must be a list of one or more values; got {args.describe(data)}")
    resamples = args.integer("resamples", resamples, 2, args.MAX_VALUES)
    source, n = as_source(rng), len(sample)
    of_one = args.function("statistic", statistic)
    if not accepts(statistic, sample) and "axis" in parameters(statistic):
        of_one = partial(statistic, axis=0)
    if np.asarray(data).dtype.kind in "biu" and _needs_integers(of_one, sample):
        sample = np.asarray(data)
    of_many = _on_batches(statistic, of_one, sample)

    def replicate(count: int) -> Array:
        picks = (uniforms(source, count * n) * n).astype(np.intp)
        batch = sample.take(picks.reshape(count, n), axis=0)
        return args.numeric("what statistic returns", of_many(batch))

    blocks = spans(resamples, max(BLOCK // sample.size, 1))
    replicates = assemble((replicate(stop - start) for start, stop in blocks), (resamples,))
    args.require("statistic", replicates, np.isfinite(replicates), "finite on every resample")
    return Bootstrap(replicates)


def _one_sample(data: Any) -> Any:
    """SciPy wants ``(x,)`` or ``(x, y)``, which would be a table with one row or two."""
    if not isinstance(data, tuple | list) or not data or np.ndim(data[0]) == 0:
        return data
    if len(data) == 1:
        return data[0]
    if len(data) < len(data[0]) and (isinstance(data, tuple) or len(data) == 2):
        raise ValueError(
            f"data must be one sample; got {len(data)} samples. For paired data pass "
            "np.column_stack(data), and for a table with few rows, np.array(data)"
        )
    return data


def _needs_integers(statistic: Function, sample: Array) -> bool:
    """Floats cannot overflow, so integer data stay integers only for the likes of bincount."""
    try:
        statistic(sample.copy())
    except (TypeError, IndexError):
        return True
    return False


def _on_batches(statistic: Function, of_one: Function, sample: Array) -> Function:
    """A function of many resamples. It uses ``axis`` if a trial shows which way the results lie."""
    if sample.ndim == 1 and "axis" in parameters(statistic):
        shape = np.shape(of_one(sample.copy()))
        rows = next(n for n in itertools.count(2) if n not in shape)
        trial = np.shape(statistic(np.tile(sample, (rows, 1)), axis=-1))
        for place, expected in (0, (rows, *shape)), (-1, (*shape, rows)):
            if trial == expected:
                return lambda batch, place=place: np.moveaxis(statistic(batch, axis=-1), place, 0)
    return lambda batch: [of_one(one) for one in batch]


def _plain(value: Any) -> Any:
    return value if np.ndim(value) else float(value)
