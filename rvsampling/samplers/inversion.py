"""Inversion: X = F⁻¹(U) has the CDF F (sections 2.1, 2.2 and 2.4).

Each sampler here uses one uniform a value, in order, and never decreases in it.
"""

import numpy as np
from numpy.typing import ArrayLike

from rvsampling._arguments import finite, positive
from rvsampling._blocks import invert
from rvsampling._callables import quantile_at
from rvsampling._sources import above_zero, log_complement
from rvsampling._types import Array, Draws, Function, Rng, Size
from rvsampling.samplers.adapters import as_quantile


def inverse_transform(quantile: Function, *, size: Size = None, rng: Rng = None) -> Draws:
    """Draw quantile(U): the distribution whose inverse CDF is `quantile`.

    Parameters
    ----------
    quantile : callable or SciPy distribution
        Finite on (0, 1), and written for arrays or for one number. It is never called at 0
        or 1: a uniform of exactly 0 is read as 2⁻⁵³.
    size, rng : optional
        The shape of the result, and the source of uniforms.

    Examples
    --------
    >>> inverse_transform(lambda u: np.log(u / (1 - u)), size=3, rng=1).round(3)  # logistic
    array([ 0.047,  2.954, -1.781])
    """
    quantile = as_quantile(quantile)
    return invert(lambda u: quantile_at(quantile, above_zero(u)), size, rng)


def exponential(rate: ArrayLike = 1.0, *, size: Size = None, rng: Rng = None) -> Draws:
    """Draw from the density rate · exp(−rate · x) on x ≥ 0, as −log(1 − U) / rate.

    Parameters
    ----------
    rate : float or array_like, optional
        Positive. The mean is 1 / rate, which NumPy and SciPy call the scale.
    size, rng : optional
        The shape of the result, and the source of uniforms.

    Notes
    -----
    A 53-bit uniform gives no value above 36.74 / rate.

    Examples
    --------
    >>> exponential(rate=2, size=3, rng=1).round(3)
    array([0.359, 1.503, 0.078])
    """
    return invert(
        lambda u, rate: log_complement(u) * (-1 / rate), size, rng, rate=positive("rate", rate)
    )


def cauchy(
    loc: ArrayLike = 0.0, scale: ArrayLike = 1.0, *, size: Size = None, rng: Rng = None
) -> Draws:
    """Draw from the Cauchy distribution, as loc + scale · tan(π(U − ½)).

    Parameters
    ----------
    loc, scale : float or array_like, optional
        The median, and its positive distance to either quartile. There is no mean.
    size, rng : optional
        The shape of the result, and the source of uniforms.

    Notes
    -----
    The tails end about 10¹⁶ scales from the median.

    Examples
    --------
    >>> cauchy(size=3, rng=1).round(3)
    array([ 0.037,  6.374, -2.055])
    """

    def quantile(u: Array, loc: Array, scale: Array) -> Array:
        return loc + scale * np.tan(np.pi * (u - 0.5))

    return invert(quantile, size, rng, loc=finite("loc", loc), scale=positive("scale", scale))


def weibull(
    shape: ArrayLike, scale: ArrayLike = 1.0, *, size: Size = None, rng: Rng = None
) -> Draws:
    """Draw from the CDF 1 − exp(−(x / scale)^shape), as scale · (−log(1 − U))^(1 / shape).

    Parameters
    ----------
    shape : float or array_like
        Positive. The hazard falls if it is below 1 and rises if it is above.
    scale : float or array_like, optional
        Positive: the age by which a share 1 − 1/e has failed.
    size, rng : optional
        The shape of the result, and the source of uniforms.

    Notes
    -----
    With a shape below about 0.005 a value can overflow, which raises ValueError.

    Examples
    --------
    >>> weibull(shape=2, size=3, rng=1).round(3)
    array([0.847, 1.734, 0.395])
    """

    def quantile(u: Array, shape: Array, scale: Array) -> Array:
        return scale * (-log_complement(u)) ** (1 / shape)

    shape, scale = positive("shape", shape), positive("scale", scale)
    return invert(quantile, size, rng, shape=shape, scale=scale)


def laplace(
    loc: ArrayLike = 0.0, scale: ArrayLike = 1.0, *, size: Size = None, rng: Rng = None
) -> Draws:
    """Draw from the double exponential density exp(−abs(x − loc) / scale) / (2 scale).

    The standard quantile is log 2u up to u = ½, and −log 2(1 − u) beyond.

    Parameters
    ----------
    loc, scale : float or array_like, optional
        The centre, and the positive mean distance from it. The variance is 2 scale².
    size, rng : optional
        The shape of the result, and the source of uniforms.

    Notes
    -----
    A uniform of exactly 0 is read as 2⁻⁵³, so both tails end 36.04 scales from the centre.

    Examples
    --------
    >>> laplace(size=3, rng=1).round(3)
    array([ 0.024,  2.312, -1.244])
    """

    def quantile(u: Array, loc: Array, scale: Array) -> Array:
        nearer_end = np.minimum(above_zero(u), 1 - u)
        return loc + scale * np.copysign(np.log(2 * nearer_end), u - 0.5)

    return invert(quantile, size, rng, loc=finite("loc", loc), scale=positive("scale", scale))


def power(alpha: ArrayLike, *, size: Size = None, rng: Rng = None) -> Draws:
    """Draw from the density alpha · x^(alpha − 1) on [0, 1], as U^(1 / alpha).

    Parameters
    ----------
    alpha : float or array_like
        Positive. Below about 0.05 the smallest values underflow to 0.
    size, rng : optional
        The shape of the result, and the source of uniforms.

    Examples
    --------
    >>> power(alpha=2, size=3, rng=1).round(3)
    array([0.715, 0.975, 0.38 ])
    """
    return invert(lambda u, alpha: u ** (1 / alpha), size, rng, alpha=positive("alpha", alpha))


def pareto(
    alpha: ArrayLike, minimum: ArrayLike = 1.0, *, size: Size = None, rng: Rng = None
) -> Draws:
    """Draw from P(X > x) = (minimum / x)^alpha, as minimum · (1 − U)^(−1 / alpha).

    Parameters
    ----------
    alpha : float or array_like
        The positive tail index. Only moments of order below alpha exist.
    minimum : float or array_like, optional
        The smallest value, positive. NumPy's ``pareto`` is this with minimum 1, less 1.
    size, rng : optional
        The shape of the result, and the source of uniforms.

    Notes
    -----
    With alpha below about 0.05 a value can overflow, which raises ValueError.

    Examples
    --------
    >>> pareto(alpha=3, size=3, rng=1).round(3)
    array([1.27 , 2.723, 1.053])
    """

    def quantile(u: Array, alpha: Array, minimum: Array) -> Array:
        return minimum * (1 - u) ** (-1 / alpha)

    alpha, minimum = positive("alpha", alpha), positive("minimum", minimum)
    return invert(quantile, size, rng, alpha=alpha, minimum=minimum)
