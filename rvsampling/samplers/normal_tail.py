"""The tail of the normal distribution, by rejection (section 4.3)."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from rvsampling._arguments import finite
from rvsampling._blocks import draw, select
from rvsampling._sources import uniforms
from rvsampling._trials import retry
from rvsampling._types import Array, Draws, Rng, Size, Source
from rvsampling.samplers.normals import standard_normal


def normal_tail(lower: ArrayLike, *, size: Size = None, rng: Rng = None) -> Draws:
    """Draw a standard normal given that it is at least `lower`.

    For lower ≥ 0 the proposal is lower plus an exponential of the best rate, which is
    (lower + √(lower² + 4)) / 2. For a negative bound it is the normal itself.

    Parameters
    ----------
    lower : float or array_like
        Any finite bound. At least half of the proposals are accepted, whatever it is.
    size, rng : optional
        The shape of the result, and the source of uniforms.

    Examples
    --------
    >>> normal_tail(40, size=3, rng=1).round(3)
    array([40.018, 40.004, 40.009])
    """

    def tail(source: Source, n: int, lower: Any) -> Array:
        if np.all(lower >= 0):
            return retry(_exponential_trial, source, n, lower)
        x, far = np.empty(n), np.broadcast_to(lower >= 0, n)
        for trial, where in (_exponential_trial, far), (_normal_trial, ~far):
            x[where] = retry(trial, source, int(where.sum()), select(lower, where))
        return x

    return draw(tail, size, rng, lower=finite("lower", lower))


def _exponential_trial(source: Source, n: int, lower: Any) -> tuple[Array, Array]:
    rate = lower / 2 + np.hypot(lower / 2, 1)
    e = -np.log(1 - uniforms(source, 2 * n))
    excess = e[0::2] / rate
    # f / cg = exp(−(x − rate)² / 2), and rate − lower = 1 / rate.
    return lower + excess, 2 * e[1::2] >= (excess - 1 / rate) ** 2


def _normal_trial(source: Source, n: int, lower: Any) -> tuple[Array, Array]:
    z = standard_normal(source, n)
    return z, z >= lower
