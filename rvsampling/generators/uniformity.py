"""Tests of whether numbers behave like independent uniforms (section 1.6)."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from rvsampling import _arguments as args
from rvsampling._types import Array

MIN_EXPECTED = 5  # in each cell, for the chi-square approximation
MIN_FOR_NORMAL = 30  # values, for the normal approximation


class Result(NamedTuple):
    """A test's statistic, and the chance that true uniforms give one at least as extreme."""

    statistic: float
    pvalue: float


def chi_square_test(u: ArrayLike, bins: int) -> Result:
    """Pearson's χ² test that `u` falls evenly into equal bins.

    Parameters
    ----------
    u : array_like
        Numbers in [0, 1], at least 5 for each bin.
    bins : int
        The number of bins, at least 2.

    Returns
    -------
    statistic, pvalue : float
        Σ (observed − expected)² / expected, and its upper tail under χ²(bins − 1).

    Examples
    --------
    >>> chi_square_test([0.1] * 15 + [0.9] * 5, bins=2).statistic
    5.0
    """
    return serial_test(u, 1, bins)


def serial_test(u: ArrayLike, dim: int, bins: int) -> Result:
    """Pearson's χ² test that non-overlapping tuples fall evenly into the cells of a cube.

    Parameters
    ----------
    u : array_like
        Numbers in [0, 1], enough for 5 tuples a cell. An incomplete last tuple is dropped.
    dim : int
        The length of a tuple, from 1 to 64.
    bins : int
        Bins along each axis, at least 2, which makes ``bins**dim`` cells.

    Returns
    -------
    statistic, pvalue : float
        Pearson's statistic, and its upper tail under χ²(cells − 1).

    Examples
    --------
    >>> from rvsampling import LCG
    >>> serial_test(LCG.randu(1).random(300_000), dim=3, bins=20).pvalue < 1e-10
    True
    """
    from scipy.stats import chi2

    values = _uniforms(u, at_least=1)
    dim, bins = args.integer("dim", dim, 1, 64), args.integer("bins", bins, minimum=2)
    tuples, cells = len(values) // dim, bins**dim
    if tuples < MIN_EXPECTED * cells:
        raise ValueError(
            f"bins = {bins} makes {cells:,} cells in {dim} dimension(s), so u must hold at least "
            f"{MIN_EXPECTED * cells * dim:,} values; got {len(values):,}"
        )
    digits = np.minimum(values[: tuples * dim] * bins, bins - 1).astype(np.int64)
    cell = np.ravel_multi_index(tuple(digits.reshape(tuples, dim).T), (bins,) * dim)
    observed, expected = np.bincount(cell, minlength=cells), tuples / cells
    statistic = float(np.sum((observed - expected) ** 2) / expected)
    return Result(statistic, float(chi2.sf(statistic, cells - 1)))


def ks_test(u: ArrayLike) -> Result:
    """The Kolmogorov–Smirnov test that `u` has the CDF F(x) = x. It ignores their order.

    Parameters
    ----------
    u : array_like
        Numbers in [0, 1].

    Returns
    -------
    statistic, pvalue : float
        The largest gap between the empirical CDF and F, and its upper tail.

    Examples
    --------
    >>> ks_test([0.125, 0.25, 0.375, 0.5]).statistic
    0.5
    """
    from scipy.stats import kstwo

    ordered = np.sort(_uniforms(u, at_least=1))
    n = len(ordered)
    steps = np.arange(n + 1) / n
    gap = float(max(np.max(steps[1:] - ordered), np.max(ordered - steps[:-1])))
    return Result(gap, float(kstwo.sf(gap, n)))


def runs_test(u: ArrayLike) -> Result:
    """Test the number of runs up and down: the stretches in which `u` only rises or only falls.

    Among n independent values it has mean (2n − 1) / 3 and variance (16n − 29) / 90.

    Parameters
    ----------
    u : array_like
        At least 30 numbers in [0, 1]. A tie counts as a fall.

    Returns
    -------
    statistic, pvalue : float
        The standardised number of runs, and its two-sided normal tail.

    Examples
    --------
    >>> round(runs_test([0.2, 0.8] * 50).statistic, 1)  # far too many runs
    7.8
    """
    values = _uniforms(u, at_least=MIN_FOR_NORMAL)
    n, rising = len(values), np.diff(values) > 0
    runs = 1 + np.count_nonzero(rising[1:] != rising[:-1])
    return _two_sided((runs - (2 * n - 1) / 3) / math.sqrt((16 * n - 29) / 90))


def autocorrelation_test(u: ArrayLike, lag: int = 1) -> Result:
    """Test that values `lag` places apart are uncorrelated.

    For independent uniforms the products 12 (u[i] − ½)(u[i + lag] − ½) are uncorrelated, with
    mean 0 and variance 1. Their average estimates the correlation.

    Parameters
    ----------
    u : array_like
        At least ``lag + 30`` numbers in [0, 1].
    lag : int, optional
        The distance between the values of a pair, at least 1.

    Returns
    -------
    statistic, pvalue : float
        The average times √(number of pairs), and its two-sided normal tail.

    Examples
    --------
    >>> from rvsampling import LCG
    >>> autocorrelation_test(LCG(5, 1, 2**16, 0).random(10_000)).pvalue < 1e-10
    True
    """
    lag = args.integer("lag", lag, minimum=1)
    centred = _uniforms(u, at_least=lag + MIN_FOR_NORMAL) - 0.5
    products = 12 * centred[:-lag] * centred[lag:]
    return _two_sided(products.mean() * math.sqrt(len(products)))


def _uniforms(u: ArrayLike, at_least: int) -> Array:
    values = args.vector("u", args.probability("u", u))
    if len(values) < at_least:
        raise ValueError(f"u must hold at least {at_least} values; got {len(values)}")
    return values


def _two_sided(z: float) -> Result:
    return Result(float(z), math.erfc(abs(z) / math.sqrt(2)))
