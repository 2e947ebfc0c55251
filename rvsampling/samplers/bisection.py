"""Inversion when there is no formula (section 2.1)."""

import numpy as np
from numpy.typing import ArrayLike

from rvsampling._arguments import probability
from rvsampling._blocks import assemble, spans
from rvsampling._callables import evaluate, require_at
from rvsampling._sources import above_zero
from rvsampling._types import Array, Draws, Function
from rvsampling.samplers.adapters import as_function


def generalized_inverse(cdf: Function, u: ArrayLike) -> Draws:
    """Return the smallest x with cdf(x) ≥ u, by bisection. Jumps and flat stretches are fine.

    Parameters
    ----------
    cdf : callable or SciPy distribution
        A CDF, written for arrays or for one number. The search starts at 0 and doubles, so
        the formula must not fall outside the support: clip x to the support first.
    u : float or array_like
        Levels in [0, 1]. A level of exactly 0 is read as 2⁻⁵³, to keep the result finite.

    Notes
    -----
    The result is the smallest such float, so it is as accurate as `cdf` is. Each level costs
    about 65 evaluations.

    Examples
    --------
    >>> die = lambda x: np.clip(np.floor(x), 0, 6) / 6
    >>> generalized_inverse(die, [0.1, 0.5, 0.51])
    array([1., 3., 4.])
    """
    cdf = as_function("cdf", cdf, "cdf")
    levels = np.asarray(probability("u", u))

    def checked_cdf(x: Array) -> Array:
        y = evaluate("cdf", cdf, x)
        return require_at("cdf", x, y, ~np.isnan(y), "a number at every x")

    flat = above_zero(levels.ravel())
    blocks = (first_reaching(checked_cdf, flat[start:stop]) for start, stop in spans(flat.size))
    result = assemble(blocks, levels.shape)
    # Bisection finds a crossing. It is the first one only if the CDF never falls on the way.
    x = np.linspace(np.min(result, initial=0), np.max(result, initial=0), 200)
    y = checked_cdf(x).clip(0, 1)
    allowed = "rising at every x, also outside the support (clip x to the support)"
    require_at("cdf", x, y, y >= np.maximum.accumulate(y) - 1e-6, allowed)
    return result


def first_reaching(rising: Function, level: Array) -> Array:
    """The smallest float x with rising(x) ≥ level, for each level."""
    # Search outwards from 0, to the right or to the left, for the distance at which it crosses.
    rightwards = rising(np.zeros(1)) < level
    sign = np.where(rightwards, 1.0, -1.0)

    def crossed(distance: Array, which: Array | slice) -> Array:
        return (rising(sign[which] * distance[which]) >= level[which]) == rightwards[which]

    near, far = np.zeros(len(level)), np.ones(len(level))
    short = np.arange(len(level))
    while (short := short[~crossed(far, short)]).size:
        if far[short[0]] > 8e307:
            raise ValueError(
                f"cdf must rise from 0 to 1, but it never crosses u = {abs(level[short[0]])}"
            )
        near[short] = far[short]
        far[short] *= 2

    # Positive floats are ordered like their bit patterns, so halving those ends on neighbours.
    near_bits, far_bits = near.view(np.int64), far.view(np.int64)
    while np.any(far_bits - near_bits > 1):
        middle = near_bits + (far_bits - near_bits) // 2
        beyond = crossed(middle.view(float), slice(None))
        near_bits[:] = np.where(beyond, near_bits, middle)
        far_bits[:] = np.where(beyond, middle, far_bits)
    return np.where(rightwards, far, 0.0 - near)
