"""Inversion for a distribution on finitely many values (section 2.3)."""

from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from rvsampling import _arguments as args
from rvsampling._blocks import invert
from rvsampling._callables import widen
from rvsampling._types import Array, Draws, Rng, Size


def bernoulli(p: ArrayLike, *, size: Size = None, rng: Rng = None) -> Draws:
    """Draw 1 with probability p and otherwise 0, as U ≥ 1 − p, which never decreases in U.

    Parameters
    ----------
    p : float or array_like
        From 0 to 1. A p below 2⁻⁵⁴ acts as 0.
    size, rng : optional
        The shape of the result, and the source of uniforms.

    Examples
    --------
    >>> bernoulli(0.3, size=8, rng=1)
    array([0, 1, 0, 1, 0, 0, 1, 0])
    """
    return invert(lambda u, p: (u >= 1 - p).astype(np.int64), size, rng, p=args.probability("p", p))


class Discrete:
    """The distribution that takes ``values[k]`` with probability proportional to ``weights[k]``.

    It is sampled by inversion: the smallest k with U < F(k). A larger uniform never gives an
    earlier entry.

    Parameters
    ----------
    weights : array_like
        Finite, at least 0 and not all zero, on any scale. A weight of 0 is never drawn, and
        one below 2⁻⁵³ of the total may never be.
    values : sequence, optional
        Numbers, strings or rows, one for each weight. By default 0, 1, 2, …

    Examples
    --------
    >>> Discrete([3, 2, 1], ["A", "B", "C"]).sample(size=6, rng=1).tolist()
    ['B', 'C', 'A', 'C', 'A', 'A']
    """

    def __init__(self, weights: ArrayLike, values: Any = None) -> None:
        cumulative = np.cumsum(args.weights("weights", weights))
        self._search = GuidedSearch(cumulative / cumulative[-1])  # so that it ends at exactly 1
        self.values = table_values(values, len(cumulative))

    def sample(self, *, size: Size = None, rng: Rng = None) -> Draws:
        """Draw values of shape `size`, with one uniform of `rng` for each."""
        return invert(lambda u: self.values.take(self._search.first_above(u), axis=0), size, rng)


class GuidedSearch:
    """Binary search in a cumulative table, skipped wherever a guide already has the answer.

    The guide cuts [0, 1) into equal cells. In most cells the answer is the same for every u.
    """

    def __init__(self, cumulative: Array) -> None:
        self.cumulative = cumulative

    def first_above(self, u: Array) -> Array:
        """The smallest k with u < cumulative[k], for each u in [0, 1)."""
        if len(u) < 2000:  # too few to repay building the guide
            return self.cumulative.searchsorted(u, side="right")
        k = self._guide.take((u * len(self._guide)).astype(np.intp))
        unsure = np.flatnonzero(k < 0)
        k[unsure] = self.cumulative.searchsorted(u[unsure], side="right")
        return k

    @cached_property
    def _guide(self) -> Array:
        # A power of two, so that u × cells is exact.
        cells = 2 ** min(max(len(self.cumulative).bit_length() + 5, 12), 17)
        at_edges = self.cumulative.searchsorted(np.arange(cells + 1) / cells, side="right")
        return np.where(at_edges[:-1] == at_edges[1:], at_edges[:-1], -1)


def table_values(values: Any, length: int) -> Array:
    """A private copy of a table's values."""
    if values is None:
        return np.arange(length, dtype=np.int64)
    args.unmasked("values", values)
    try:
        array = widen(np.array(values))
        if array.dtype.kind == "U" and not all(
            isinstance(x, str) for x in np.array(values, object).flat
        ):
            array = np.array(values, object)  # or the 1 of [1, "a"] would become "1"
        elif array.dtype.kind == "f" and isinstance(values, list | tuple):
            exact = np.array(values, object)
            if any(isinstance(x, int) and x != float(x) for x in exact.flat):
                array = exact  # as a float, a long integer would be rounded
    except ValueError:  # rows of unequal length
        array = np.fromiter(values, object)
    if array.shape[:1] != (length,):
        raise ValueError(
            f"values must be a list of {length}, one for each weight; got {args.describe(values)}"
        )
    return array
