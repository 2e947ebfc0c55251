"""The r-th smallest of n values, without drawing the n values (section 3.4)."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from rvsampling import _arguments as args
from rvsampling._blocks import draw
from rvsampling._callables import quantile_at
from rvsampling._sources import TOP, above_zero
from rvsampling._types import Array, Draws, Function, Rng, Size, Source
from rvsampling.samplers.adapters import as_quantile
from rvsampling.samplers.gamma_beta import standard_beta

FINEST_SHARE = 1e-12  # of the values above the one drawn; floats near 1 are 1e-16 apart


def order_statistic(
    r: ArrayLike, n: ArrayLike, quantile: Function, *, size: Size = None, rng: Rng = None
) -> Draws:
    """Draw the r-th smallest of n independent values, as quantile(B) with B ~ Beta(r, n − r + 1).

    Parameters
    ----------
    r, n : int or array_like
        The rank, from 1 (the minimum) to n (the maximum), and the number of values.
    quantile : callable or SciPy distribution
        The inverse CDF of one value, written for arrays or for one number.
    size, rng : optional
        The shape of the result, and the source of uniforms.

    Notes
    -----
    The time does not grow with n. But B must be told apart from 1, so n may be at most
    10¹² (n − r + 1). For a larger maximum, negate the minimum of the negated values.

    Examples
    --------
    >>> from scipy.stats import norm
    >>> order_statistic(10**9, 10**9, norm.ppf, size=3, rng=1).round(2)
    array([6.3 , 6.13, 6.06])
    """
    r, n = _rank_and_count("r", r, n)
    return _draw_ranked(r, n, quantile, size, rng)


def k_of_n_lifetime(
    k: ArrayLike, n: ArrayLike, quantile: Function, *, size: Size = None, rng: Rng = None
) -> Draws:
    """Draw the lifetime of a system that works while at least k of its n components do.

    It stops at failure number n − k + 1, so this is that order statistic.

    Parameters
    ----------
    k, n : int or array_like
        Components needed, from 1 (parallel) to n (series), and components in all. n may be
        at most 10¹² k.
    quantile : callable or SciPy distribution
        The inverse CDF of the components' independent lifetimes.
    size, rng : optional
        The shape of the result, and the source of uniforms.

    Examples
    --------
    >>> k_of_n_lifetime(2, 3, lambda u: -np.log(1 - u), size=3, rng=1).round(3)
    array([1.822, 0.671, 0.901])
    """
    needed, total = _rank_and_count("k", k, n)
    return _draw_ranked(total - needed + 1, total, quantile, size, rng)


def _rank_and_count(name: str, rank: Any, n: Any) -> tuple[Any, Any]:
    rank, n = args.counts(name, rank, minimum=1), args.counts("n", n, minimum=1)
    args.common_shape({name: rank, "n": n})
    args.require(name, rank, rank <= n, f"at most n = {args.describe(n)}")
    return rank, n


def _draw_ranked(r: Any, n: Any, quantile: Function, size: Size, rng: Rng) -> Draws:
    allowed = "at most 1e12 times the rank counted from the top, or the beta rounds to 1"
    args.require("n", n, (n - r + 1) / n >= FINEST_SHARE, allowed)

    quantile = as_quantile(quantile, rising=True)

    def ranked(source: Source, m: int, r: Any, n: Any) -> Array:
        b = standard_beta(source, m, r, n - r + 1)
        return quantile_at(quantile, above_zero(np.minimum(b, TOP)))

    return draw(ranked, size, rng, r=r, n=n)
