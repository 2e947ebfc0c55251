"""Walker's alias method: a finite distribution in constant time a draw."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from rvsampling import _arguments as args
from rvsampling._blocks import invert
from rvsampling._types import Array, Draws, Rng, Size
from rvsampling.samplers.discrete import table_values


class AliasTable:
    """The distribution that takes ``values[k]`` with probability proportional to ``weights[k]``.

    The n weights are repacked into n equal columns, each holding at most two values: its own
    and an alias. The whole part of nU picks a column, and the fraction picks one of the two.

    Parameters
    ----------
    weights : array_like
        Finite, at least 0 and not all zero, on any scale. A weight of 0 is never drawn.
    values : sequence, optional
        Numbers, strings or rows, one for each weight. By default 0, 1, 2, …

    Notes
    -----
    The set-up is a Python loop over the weights. The result is not monotone in U: for common
    or antithetic random numbers use `Discrete`.

    Examples
    --------
    >>> AliasTable([3, 2, 1]).sample(size=8, rng=1)
    array([0, 1, 0, 1, 0, 1, 2, 1])
    """

    def __init__(self, weights: ArrayLike, values: Any = None) -> None:
        scaled = args.weights("weights", weights)
        n = len(scaled)
        self.values = table_values(values, n)
        height, alias = (scaled * (n / scaled.sum())).tolist(), list(range(n))
        short = [k for k in range(n) if height[k] < 1]
        tall = [k for k in range(n) if height[k] >= 1]
        while short and tall:  # what is left over is 1 but for rounding, and is its own alias
            k, donor = short.pop(), tall[-1]
            alias[k] = donor
            height[donor] -= 1 - height[k]
            if height[donor] < 1:
                short.append(tall.pop())
        self._border = np.arange(n) + np.array(height)
        self._own_then_alias = self.values[np.column_stack([np.arange(n), alias]).ravel()]

    def sample(self, *, size: Size = None, rng: Rng = None) -> Draws:
        """Draw values of shape `size`, with one uniform of `rng` for each."""

        def look_up(u: Array) -> Array:
            position = u * len(self._border)
            column = position.astype(np.intp)
            use_alias = position >= self._border.take(column)
            return self._own_then_alias.take(2 * column + use_alias, axis=0)

        return invert(look_up, size, rng)
