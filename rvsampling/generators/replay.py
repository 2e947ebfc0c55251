"""A source that hands out uniforms chosen in advance."""

import numpy as np
from numpy.typing import ArrayLike

from rvsampling._arguments import real
from rvsampling._types import Array
from rvsampling.generators.base import Generator


class Replay(Generator):
    """A source that hands out the given uniforms in order, and raises when they run out.

    Through it a sampler by inversion is its own quantile function, and can be driven by
    common, antithetic or quasi-random numbers.

    Parameters
    ----------
    u : array_like
        Numbers in [0, 1). An array with several axes is read row by row.

    Examples
    --------
    >>> from rvsampling import power
    >>> power(alpha=2, size=3, rng=Replay([0.01, 0.25, 0.81]))
    array([0.1, 0.5, 0.9])
    """

    def __init__(self, u: ArrayLike) -> None:
        self._u = np.array(real("u", u, lambda x: (x >= 0) & (x < 1), "in [0, 1)")).ravel()
        self._used = 0

    def _next_uniforms(self, n: int) -> Array:
        if self._used + n > len(self._u):
            raise ValueError(
                f"Replay ran out: u must hold {self._used + n} uniforms or more; got {len(self._u)}"
            )
        self._used += n
        return self._u[self._used - n : self._used].copy()
