"""Compare how two coordinates of a vector go together, from the table of their classes."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from rvsampling._types import Array
from rvsampling.check.bounds import Finding, worst
from rvsampling.check.dependence import CENTRED, CLASSES, FIRST, LAST, RUNS
from rvsampling.check.diagnosis import fits
from rvsampling.check.laws import Empirical
from rvsampling.check.verdict import Sentence, say
from rvsampling.check.wording import inequality, wrong_share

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

    def describe(self) -> list[Sentence]:
        mine, right = _correlation(self.ours), _correlation(self.theirs)
        chance = 4 * np.sqrt(1 / self.ours.sum() + 1 / self.theirs.sum())
        if abs(mine - right) > chance:
            code = "joint.high" if mine > right else "joint.low"
            code = "joint.none" if abs(mine) < chance else code
            first, second = (j + 1 for j in self.columns)
            return [say("joint.wrong"), say(code, first=first, second=second, count=len(self.cuts))]
        finding, sides = self.worst_rectangle(), []
        for j, run in zip(self.columns, finding.where, strict=True):
            edges = np.concatenate([[-np.inf], self.cuts[j], [np.inf]])
            sides.append(inequality(f"x{j + 1}", edges[FIRST[run]], edges[LAST[run] + 1]))
        return [say("joint.wrong"), wrong_share(finding, range=", ".join(filter(None, sides)))]


def _correlation(counts: Array) -> float:
    """Of the two classes. Like a rank correlation, it exists however heavy the tails are."""
    (a, c), (_, b) = np.cov(np.indices(counts.shape).reshape(2, -1), fweights=counts.ravel())
    return float(c / np.sqrt(a * b)) if a * b > 0 else 0.0


def in_reverse_order(values: Array, laws: Sequence[Empirical]) -> bool:
    columns = values[:30_000, ::-1].T
    fitting = (fits(Empirical(x), law) for x, law in zip(columns, laws, strict=True))
    return all(fitting) and not all(map(fits, map(Empirical, columns[::-1]), laws))
