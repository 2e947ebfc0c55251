"""Gamma by the rejection method of Marsaglia and Tsang, and its relatives (section 4.5)."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from rvsampling._arguments import positive
from rvsampling._blocks import draw, select
from rvsampling._sources import uniforms
from rvsampling._trials import retry
from rvsampling._types import Array, Draws, Rng, Size, Source
from rvsampling.samplers.normals import standard_normal


def gamma(shape: ArrayLike, rate: ArrayLike = 1.0, *, size: Size = None, rng: Rng = None) -> Draws:
    """Draw from the density proportional to x^(shape − 1) · exp(−rate · x).

    The cube of a shifted normal is proposed, and at least 95% of the proposals are accepted.
    A shape below 1 is drawn as Gamma(shape + 1) · U^(1 / shape).

    Parameters
    ----------
    shape : float or array_like
        Positive. Below about 0.05 the smallest values underflow to 0.
    rate : float or array_like, optional
        Positive. The mean is shape / rate; NumPy and SciPy take the scale, 1 / rate.
    size, rng : optional
        The shape of the result, and the source of uniforms.

    Examples
    --------
    >>> gamma(2.5, rate=2, size=3, rng=1).round(3)
    array([2.158, 0.835, 1.521])
    """

    def scaled(source: Source, n: int, shape: Any, rate: Any) -> Array:
        return standard_gamma(source, n, shape) / rate

    return draw(scaled, size, rng, shape=positive("shape", shape), rate=positive("rate", rate))


def chi_square(df: ArrayLike, *, size: Size = None, rng: Rng = None) -> Draws:
    """Draw from χ² with `df` degrees of freedom, as twice a gamma of shape df / 2.

    Parameters
    ----------
    df : float or array_like
        Positive, and not necessarily whole. The time does not grow with it.
    size, rng : optional
        The shape of the result, and the source of uniforms.

    Examples
    --------
    >>> chi_square(5, size=3, rng=1).round(3)
    array([8.63 , 3.341, 6.085])
    """
    df = positive("df", df)
    return draw(lambda source, n, df: 2 * standard_gamma(source, n, df / 2), size, rng, df=df)


def beta(a: ArrayLike, b: ArrayLike, *, size: Size = None, rng: Rng = None) -> Draws:
    """Draw from the density proportional to x^(a − 1) (1 − x)^(b − 1) on [0, 1].

    The value is X / (X + Y) for independent gammas of shapes a and b.

    Parameters
    ----------
    a, b : float or array_like
        Positive. The mean is a / (a + b).
    size, rng : optional
        The shape of the result, and the source of uniforms.

    Notes
    -----
    With small shapes many values round to exactly 0 or 1, in the right proportions.

    Examples
    --------
    >>> beta(8, 4, size=3, rng=1).round(3)
    array([0.843, 0.684, 0.715])
    """
    return draw(standard_beta, size, rng, a=positive("a", a), b=positive("b", b))


def standard_gamma(source: Source, n: int, shape: Any) -> Array:
    """n gammas of rate 1."""
    if np.all(shape >= 1):
        return retry(_trial, source, n, shape)
    boosted = retry(_trial, source, n, shape + 1)
    return boosted * (1 - uniforms(source, n)) ** np.divide(1, shape)


def standard_beta(source: Source, n: int, a: Any, b: Any) -> Array:
    """n betas, each as 1 / (1 + Y / X)."""
    if np.all(a >= 1) and np.all(b >= 1):
        x, y = standard_gamma(source, n, a), standard_gamma(source, n, b)
        return 1 / (1 + y / x)
    # Both gammas may underflow, so the ratio of their factors U^(1 / shape) is taken in logs.
    x, y = standard_gamma(source, n, a + 1), standard_gamma(source, n, b + 1)
    log_u, log_v = np.log(1 - uniforms(source, 2 * n)).reshape(2, n)
    least = np.minimum(a, b)  # divide by it last, so that inf − inf cannot arise
    log_factor = (log_v * (least / b) - log_u * (least / a)) / least
    return 1 / (1 + np.exp(np.log(y) - np.log(x) + log_factor))


def _trial(source: Source, n: int, shape: Any) -> tuple[Array, Array]:
    """Propose d v, where v = (1 + w)³, and accept it with probability exp(d ψ(w))."""
    d = shape - 1 / 3
    w, u = standard_normal(source, n) * (1 / (3 * np.sqrt(d))), uniforms(source, n)
    root, w_squared = 1 + w, w * w
    v = root * root * root
    # The squeeze 1 − U ≤ 1 − ¾ d w⁴ / min(1, 1 + w) accepts most trials with no logarithm.
    accepted = u * np.minimum(root, 1) >= 0.75 * d * w_squared * w_squared
    rest = np.flatnonzero(~accepted)
    psi = np.log(v[rest]) - (v[rest] - 1) + 4.5 * w_squared[rest]  # NaN if w < −1, which rejects
    accepted[rest] = np.log(1 - u[rest]) <= select(d, rest) * psi
    return d * v, accepted
