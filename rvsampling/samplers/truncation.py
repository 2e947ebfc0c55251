"""A law restricted to an interval, by inversion (section 2.4)."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from rvsampling import _arguments as args
from rvsampling._blocks import invert
from rvsampling._sources import above_zero
from rvsampling._types import Array, Draws, Rng, Size
from rvsampling.samplers.bisection import first_reaching


def truncated(
    distribution: Any, lower: ArrayLike, upper: ArrayLike, *, size: Size = None, rng: Rng = None
) -> Draws:
    """Draw X given lower < X ≤ upper, as F⁻¹(F(lower) + (F(upper) − F(lower)) U).

    Above the median the survival function stands in for F, which would round to 1 there.

    Parameters
    ----------
    distribution : frozen SciPy distribution
        One law, such as ``scipy.stats.norm(0, 1)``: continuous, or on the integers.
    lower, upper : float or array_like
        The ends, which may be infinite. A law on the integers never gives `lower` itself.
    size, rng : optional
        The shape of the result, and the source of uniforms.

    Notes
    -----
    The interval needs a probability of at least 1e-290, and of at least 1e-9 times that of
    the tail it lies in. For the normal, `normal_tail` goes further. The values are as
    accurate as the law's own ``sf``, ``ppf`` and ``isf``.

    Examples
    --------
    >>> from scipy.stats import norm
    >>> truncated(norm(), 9, np.inf, size=3, rng=1).round(3)
    array([9.078, 9.324, 9.017])
    """
    law, median = distribution, _median(distribution)
    lower, upper = args.interval(lower, upper)
    below, above = law.cdf(lower), law.sf(upper)
    tail = np.where(lower < median, law.cdf(upper), law.sf(lower))
    mass = tail - np.where(lower < median, below, above)
    args.require(
        "upper",
        upper,
        mass > np.maximum(1e-290, 1e-9 * tail),
        f"such that the interval from lower = {args.describe(lower)} has a probability that "
        "floats can resolve (far out in a normal tail, use normal_tail)",
    )
    on_integers = hasattr(law, "pmf")
    if on_integers:
        lower, upper = np.floor(lower) + 1, np.floor(upper)

    def quantile(u: Array, lower: Any, upper: Any, below: Any, above: Any, mass: Any) -> Array:
        left, right = below + mass * above_zero(u), above + mass * (1 - u)
        x, low = np.empty(len(u)), left <= 0.5
        x[low], x[~low] = law.ppf(left[low]), law.isf(right[~low])
        # Some laws take isf(q) to be ppf(1 − q), which loses a small q.
        far = np.flatnonzero(right < 1e-7)
        if far.size:
            lost = far[~(np.abs(law.sf(x[far]) / right[far] - 1) < 1e-6)]
            x[lost] = first_reaching(lambda x: -law.sf(x), -right[lost])
        x = np.clip(x, lower, upper)  # rounding may step just outside
        return x.astype(np.int64) if on_integers else x

    return invert(
        quantile, size, rng, lower=lower, upper=upper, below=below, above=above, mass=mass
    )


def _median(law: Any) -> float:
    """The median, which also shows whether this is one law with valid parameters."""
    try:
        median = law.ppf(0.5)
    except (AttributeError, TypeError):
        raise TypeError(
            "distribution must be a frozen SciPy law, such as scipy.stats.gamma(2); "
            f"got {args.describe(law)}"
        ) from None
    if np.ndim(median) or not np.isfinite(median) or (hasattr(law, "pmf") and median % 1):
        raise ValueError(
            "distribution must be one law with valid parameters, continuous or on the integers; "
            f"got one whose median is {args.describe(median)}"
        )
    return float(median)
