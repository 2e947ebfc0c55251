"""Poisson and binomial counts (sections 2.3 and 4.5).

One distribution of moderate spread is tabulated and inverted. Any other is left to splitting.py.
"""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from rvsampling import _arguments as args
from rvsampling._blocks import draw, invert
from rvsampling._types import Array, Draws, Rng, Size
from rvsampling.samplers.discrete import GuidedSearch
from rvsampling.samplers.splitting import binomial_by_splitting, poisson_by_splitting

MAX_TABLE_VARIANCE = 1e8


def poisson(mean: ArrayLike, *, size: Size = None, rng: Rng = None) -> Draws:
    """Draw k = 0, 1, 2, … with probability exp(−mean) · mean^k / k!.

    A single mean up to 10⁸ is inverted from a table. An array, or a larger mean, is split at
    a gamma-distributed arrival time. Both ways are exact.

    Parameters
    ----------
    mean : float or array_like
        From 0 to 10¹⁸.
    size, rng : optional
        The shape of the result, and the source of uniforms.

    Examples
    --------
    >>> poisson(4, size=8, rng=1)
    array([4, 8, 2, 7, 3, 3, 6, 3])
    """
    lam = args.expected_count("mean", mean)
    if isinstance(lam, float) and lam <= MAX_TABLE_VARIANCE:
        return _from_table(lambda k: lam / k, lam, lam, args.MAX_COUNT, size, rng)
    return draw(poisson_by_splitting, size, rng, mean=lam)


def binomial(n: ArrayLike, p: ArrayLike, *, size: Size = None, rng: Rng = None) -> Draws:
    """Draw the number of successes in n independent trials, each with probability p.

    A single distribution with variance up to 10⁸ is inverted from a table. Otherwise the trials are
    split at a beta-distributed order statistic. Both ways are exact.

    Parameters
    ----------
    n : int or array_like
        From 0 to 10¹⁸.
    p : float or array_like
        From 0 to 1.
    size, rng : optional
        The shape of the result, and the source of uniforms.

    Examples
    --------
    >>> binomial(100, 0.3, size=8, rng=1)
    array([30, 38, 25, 38, 28, 29, 34, 29])
    """
    trials, chance = args.counts("n", n), args.probability("p", p)
    if isinstance(trials, int) and isinstance(chance, float) and chance < 1:
        mean, odds = trials * chance, chance / (1 - chance)
        if (variance := mean * (1 - chance)) <= MAX_TABLE_VARIANCE:
            return _from_table(
                lambda k: odds * (trials - k + 1) / k, mean, variance, trials, size, rng
            )
    return draw(
        lambda source, m, n, p: binomial_by_splitting(source, m, n, p),
        size,
        rng,
        n=trials,
        p=chance,
    )


def _from_table(
    ratio: Callable[[Array], Array], mean: float, variance: float, top: int, size: Size, rng: Rng
) -> Draws:
    """Invert the distribution on 0, …, top for which P(k) / P(k − 1) = ratio(k)."""
    # What lies further out is below 2**-53. The last term covers the rounding of a huge mean.
    reach = int(9 * math.sqrt(variance) + 20 + 2 * math.ulp(mean))
    first, last = max(int(mean) - reach, 0), min(int(mean) + reach, top)
    log_weights = np.zeros(last - first + 1)  # logarithms, since exp(−mean) underflows
    with np.errstate(divide="ignore", under="ignore"):
        log_weights[1:] = np.log(ratio(np.arange(first + 1, last + 1, dtype=np.int64))).cumsum()
        cumulative = np.exp(log_weights - log_weights.max()).cumsum()
    search = GuidedSearch(cumulative / cumulative[-1])
    return invert(lambda u: np.int64(first) + search.first_above(u), size, rng)
