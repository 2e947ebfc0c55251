"""Compare how two coordinates of a vector go together, from the table of their classes."""

from typing import NamedTuple

import numpy as np

from rvsampling._types import Array
from rvsampling.check.statistics.bounds import Finding, worst
from rvsampling.check.statistics.dependence import CENTRED, CLASSES, RUNS

# The cells far from one diagonal of the table, or from the other. A correlation that is a little
# off moves many values into or out of such a band, and few into any one rectangle.
BANDS = np.array(
    [abs(CENTRED[:, None] + sign * CENTRED) >= k for sign in (-1, 1) for k in range(1, CLASSES)]
)


class Pair(NamedTuple):
    columns: tuple[int, int]
    cuts: list[Array]
    ours: Array
    theirs: Array

    def worst_band(self) -> Finding:
        return self._worst([(BANDS * t).sum(axis=(1, 2)) for t in (self.ours, self.theirs)])

    def worst_rectangle(self) -> Finding:
        return self._worst([RUNS @ t @ RUNS.T for t in (self.ours, self.theirs)])

    def _worst(self, counts: list[Array]) -> Finding:
        n, m = self.ours.sum(), self.theirs.sum()
        return worst(counts[0] / n, n, counts[1] / m, m)


def correlation(counts: Array) -> float:
    """Of the two classes. Like a rank correlation, it exists however heavy the tails are."""
    (a, c), (_, b) = np.cov(np.indices(counts.shape).reshape(2, -1), fweights=counts.ravel())
    return float(c / np.sqrt(a * b)) if a * b > 0 else 0.0
