"""Compare a sample with its exact law, using SciPy and not the package's own checker.

Each comparison has level 1e-10, so a correct sampler passes with any seed.
"""

import numpy as np
from scipy import stats

N = 10**6
LEVEL = 1e-10
TAIL = np.array([1e-7, 1e-6, 1e-5, 1e-4, 1e-3, 3e-3, 1e-2])
LEVELS = np.concatenate([TAIL, np.linspace(0.025, 0.975, 39), 1 - TAIL[::-1]])


def assert_counts(counts, n, p):
    """Each count is plausible for Binomial(n, p), by its exact tails."""
    counts, p = np.asarray(counts), np.clip(p, 0, 1)
    tail = np.minimum(stats.binom.cdf(counts, n, p), stats.binom.sf(counts - 1, n, p))
    assert tail.min() > LEVEL, f"counts {counts[tail <= LEVEL]}, expected {(n * p)[tail <= LEVEL]}"


def assert_cdf(x, cuts, shares):
    below = np.searchsorted(np.sort(x), cuts, side="right")
    assert_counts(below, len(x), np.asarray(shares))
    assert_counts(np.diff(below), len(x), np.diff(shares))


def assert_unrelated(x, y):
    classes = [np.searchsorted(np.quantile(v, [0.1, 0.3, 0.5, 0.7, 0.9]), v) for v in (x, y)]
    table = np.bincount(6 * classes[0] + classes[1], minlength=36).reshape(6, 6)
    table = table[table.sum(1) > len(x) / 100][:, table.sum(0) > len(x) / 100]
    assert stats.chi2_contingency(table).pvalue > LEVEL


def assert_independent(x):
    half = len(x) // 2
    assert_unrelated(x[0:-1:2], x[1::2])
    assert_unrelated(x[1:-1:2], x[2::2])
    assert_unrelated(x[:half], x[half : 2 * half])
    assert_unrelated(x, np.arange(len(x)))


def assert_law(x, law):
    """The right support, CDF and tails, and no dependence."""
    low, high = law.support()
    assert np.isfinite(x).all() and low <= x.min() and x.max() <= high
    cuts = np.unique(law.ppf(LEVELS))
    assert_cdf(x, cuts, law.cdf(cuts))
    assert_independent(x)


class Stuck:
    """A source that gives one value for ever."""

    def __init__(self, value):
        self.value = value

    def random(self, size):
        return np.full(size, self.value)
