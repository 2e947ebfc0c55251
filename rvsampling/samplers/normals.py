"""Normal variables from pairs of uniforms (sections 3.1, 3.2 and 4.3)."""

import math

import numpy as np
from numpy.typing import ArrayLike

from rvsampling._arguments import finite, nonnegative, result_shape
from rvsampling._blocks import assemble, draw
from rvsampling._sources import as_source, log_complement, uniforms
from rvsampling._trials import collect
from rvsampling._types import Array, Draws, Rng, Size, Source


def box_muller(*, size: Size = None, rng: Rng = None) -> Draws:
    """Draw standard normals as R cos θ, R sin θ, with R = √(−2 log(1 − U₁)) and θ = 2πU₂.

    Consecutive uniforms make a pair, and the values come in the order of the textbook loop.

    Parameters
    ----------
    size, rng : optional
        The shape of the result, and the source of uniforms.

    Notes
    -----
    An odd size discards the last sine. With 53-bit uniforms no value passes ±8.57.

    Examples
    --------
    >>> box_muller(size=4, rng=1).round(3)
    array([ 1.14 , -0.367,  0.529, -0.177])
    """

    def transform(source: Source, n: int) -> Array:
        u = uniforms(source, n + n % 2)
        radius, angle = np.sqrt(-2 * log_complement(u[0::2])), 2 * np.pi * u[1::2]
        u[0::2], u[1::2] = radius * np.cos(angle), radius * np.sin(angle)
        return u[:n]

    return draw(transform, size, rng)


def polar(*, size: Size = None, rng: Rng = None) -> Draws:
    """Draw standard normals by the polar method, which needs no sine or cosine.

    Take V = (2U₁ − 1, 2U₂ − 1) until S = V₁² + V₂² has 0 < S < 1, and return both coordinates
    of V √(−2 log S / S). The values come in the order of the textbook loop.

    Parameters
    ----------
    size, rng : optional
        The shape of the result, and the source of uniforms.

    Notes
    -----
    A share π/4 of the pairs is accepted. A source that never hits the disc raises RuntimeError.

    Examples
    --------
    >>> polar(size=4, rng=1).round(3)
    array([ 0.017,  0.645, -1.758, -0.716])
    """
    source, shape = as_source(rng), result_shape(size, {})
    total = math.prod(shape)

    def in_square(trials: int) -> tuple[Array]:
        return ((2 * uniforms(source, 2 * trials) - 1).reshape(trials, 2),)

    def pairs_in_disc(v: Array) -> Array:
        s = v[:, 0] ** 2 + v[:, 1] ** 2
        inside = np.flatnonzero((s > 0) & (s < 1))
        v, s = v.take(inside, axis=0), s.take(inside)
        stretch = np.sqrt(-2 * np.log(s) / s)
        v[:, 0] *= stretch
        v[:, 1] *= stretch
        return v

    pairs = (total + 1) // 2
    advice = f"rng = {source!r} gives no points inside the unit disc"
    values = assemble(collect(in_square, pairs_in_disc, pairs, advice), (pairs,))
    return assemble([values.ravel()[:total]], shape)


def normal(
    mean: ArrayLike = 0.0, sd: ArrayLike = 1.0, *, size: Size = None, rng: Rng = None
) -> Draws:
    """Draw from the normal distribution, as mean + sd · Z.

    Z comes from the Box–Muller transform, with one tangent in place of the sine and cosine.

    Parameters
    ----------
    mean, sd : float or array_like, optional
        The mean, and the standard deviation (not the variance), which is at least 0.
    size, rng : optional
        The shape of the result, and the source of uniforms.

    Notes
    -----
    With 53-bit uniforms no value lies more than 8.57 standard deviations from the mean.

    Examples
    --------
    >>> normal(mean=10, sd=2, size=3, rng=1).round(3)
    array([12.28 ,  9.267, 11.058])
    """

    def transform(source: Source, n: int, mean: Array, sd: Array) -> Array:
        return mean + sd * standard_normal(source, n)

    return draw(transform, size, rng, mean=finite("mean", mean), sd=nonnegative("sd", sd))


def lognormal(
    mu: ArrayLike = 0.0, sigma: ArrayLike = 1.0, *, size: Size = None, rng: Rng = None
) -> Draws:
    """Draw exp(mu + sigma · Z), with Z standard normal.

    Parameters
    ----------
    mu, sigma : float or array_like, optional
        The mean and the standard deviation of the logarithm, not of the value.
    size, rng : optional
        The shape of the result, and the source of uniforms.

    Notes
    -----
    A value above e⁷⁰⁹ overflows, which raises ValueError. One below e⁻⁷⁴⁵ underflows to 0.

    Examples
    --------
    >>> lognormal(size=3, rng=1).round(3)
    array([3.127, 0.693, 1.698])
    """

    def transform(source: Source, n: int, mu: Array, sigma: Array) -> Array:
        return np.exp(mu + sigma * standard_normal(source, n))

    return draw(transform, size, rng, mu=finite("mu", mu), sigma=nonnegative("sigma", sigma))


def standard_normal(source: Source, n: int) -> Array:
    """Box–Muller, with cos θ = (1 − t²) / (1 + t²) and sin θ = 2t / (1 + t²) for t = tan(θ/2)."""
    u = uniforms(source, n + n % 2)
    radius, t = np.sqrt(-2 * np.log(1 - u[0::2])), np.tan(np.pi * u[1::2])
    w = 2 * radius / (1 + t * t)
    u[0::2], u[1::2] = w - radius, w * t
    return u[:n]
