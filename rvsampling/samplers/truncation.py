"""A distribution restricted to an interval, by inversion (section 2.4)."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from rvsampling import _arguments as args
from rvsampling._blocks import invert
from rvsampling._distributions import Distribution
from rvsampling._sources import above_zero
from rvsampling._types import Array, Draws, Rng, Size
from rvsampling.samplers.bisection import first_reaching
from rvsampling.samplers.discrete import Discrete


def truncated(
    distribution: Any, lower: ArrayLike, upper: ArrayLike, *, size: Size = None, rng: Rng = None
) -> Draws:
    """Draw X given lower < X ≤ upper, as F⁻¹(F(lower) + (F(upper) − F(lower)) U).

    Above the median the survival function stands in for F, which would round to 1 there.

    Parameters
    ----------
    distribution : SciPy distribution
        Continuous or discrete, frozen or new-style: ``stats.norm(0, 1)``, ``stats.Normal()``.
    lower, upper : float or array_like
        The ends, which may be infinite. A discrete distribution never gives `lower` itself.
    size, rng : optional
        The shape of the result, and the source of uniforms.

    Notes
    -----
    The interval needs a probability of at least 1e-290, and of at least 1e-9 times that of
    the tail it lies in. For the normal, `normal_tail` goes further. The values are as
    accurate as the distribution's own ``sf``, ``ppf`` and ``isf``.

    Examples
    --------
    >>> from scipy.stats import norm
    >>> truncated(norm(), 9, np.inf, size=3, rng=1).round(3)
    array([9.078, 9.324, 9.017])
    """
    parent = Distribution("distribution", distribution)
    lower, upper = args.interval(lower, upper)
    if (values := _few_values(parent, lower, upper)) is not None:
        log_weights = parent.logpmf(values)
        _require_mass(lower, upper, np.max(log_weights, initial=-np.inf) > -np.inf)
        values = parent.as_drawn(values)
        return Discrete(np.exp(log_weights - log_weights.max()), values).sample(size=size, rng=rng)

    from_left = lower < parent.median
    below, above = parent.cdf(lower), parent.sf(upper)
    tail = np.where(from_left, parent.cdf(upper), parent.sf(lower))
    mass = tail - np.where(from_left, below, above)
    finest = np.where(parent.sf_from_cdf & ~np.asarray(from_left), 1e-12, 1e-290)
    _require_mass(lower, upper, mass > np.maximum(finest, 1e-9 * tail))
    if parent.stepwise:
        lower, upper = parent.step_above(lower), parent.step_below(upper)
    elif parent.listed is not None:
        lower = parent.listed[parent.listed.searchsorted(lower, side="right")]
        upper = parent.listed[parent.listed.searchsorted(upper, side="right") - 1]

    def quantile(u: Array, lower: Any, upper: Any, below: Any, above: Any, mass: Any) -> Array:
        left, right = below + mass * above_zero(u), above + mass * (1 - u)
        x, low = np.empty(len(u)), left <= 0.5
        x[low], x[~low] = parent.ppf(left[low]), parent.isf(right[~low])
        # Some distributions take isf(q) to be ppf(1 − q), which loses a small q.
        far = np.flatnonzero(right < 1e-7)
        if far.size and not (parent.summed and parent.sf_from_cdf):
            lost = far[~(np.abs(parent.sf(x[far]) / right[far] - 1) < 1e-6)]
            x[lost] = first_reaching(lambda x: -parent.sf(x), -right[lost])
        x = np.clip(x, lower, upper)  # rounding may step just outside
        return parent.as_drawn(x)

    ends = {"lower": lower, "upper": upper, "below": below, "above": above, "mass": mass}
    return invert(quantile, size, rng, **{name: np.asarray(x)[()] for name, x in ends.items()})


def _few_values(parent: Distribution, lower: Any, upper: Any) -> Array | None:
    """The possible values in one short interval, whose own probabilities beat any CDF."""
    if not parent.stepwise or np.ndim(lower) or np.ndim(upper) or upper - lower > 10**5:
        return None
    return parent.values_in(lower, upper)


def _require_mass(lower: Any, upper: Any, holds: Any) -> None:
    allowed = (
        f"such that the interval from lower = {args.describe(lower)} has a probability that "
        "floats can resolve (far out in a normal tail, use normal_tail)"
    )
    args.require("upper", upper, holds, allowed)
