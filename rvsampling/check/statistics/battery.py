"""Run every family of tests on a sample of numbers or of vectors."""

import itertools
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from rvsampling._types import Array
from rvsampling.check.statistics import dependence
from rvsampling.check.statistics.bounds import Finding, threshold, worst_interval
from rvsampling.check.statistics.dependence import class_cuts, classify, table
from rvsampling.check.statistics.joint import Pair
from rvsampling.check.statistics.laws import (
    Empirical,
    Exact,
    Key,
    Law,
    Reference,
    Sample,
    commonest,
    cut_points,
)

MAX_PAIRS = 45  # of coordinates: all of them up to ten dimensions
DISTRIBUTION = "distribution"

SUMMARIES: dict[str, Callable[[Array], Array]] = {
    "lengths": lambda x: np.sqrt(np.einsum("ij,ij->i", x, x)),
    "sums": lambda x: x @ np.ones(x.shape[1]),
    "products": lambda x: np.prod(x.T.copy(), axis=0),
}


class Quantity(NamedTuple):
    """One number from each value, beside the law that it should have."""

    ours: Empirical
    law: Law
    cuts: Array
    name: str  # "value", "column 2", or one of SUMMARIES
    column: int | None = None


class Test(NamedTuple):
    kind: str  # DISTRIBUTION, or the code of a kind of dependence
    finding: Finding
    subject: Quantity | Pair | None = None


def failures(tests: list[Test], runs: int = 1) -> list[Test]:
    """The tests that fail, in a check that draws so many samples."""
    return [test for test in tests if test.finding.surprise > threshold(len(tests), runs)]


def run_tests(sample: Sample, key: Key, serial: bool = True) -> list[Test]:
    """All the tests, with those first whose failure is the most useful to hear about."""
    if sample.pilot.ndim > 1 and isinstance(key, Reference):
        return _vector_tests(sample, key, serial)
    law = key if isinstance(key, Exact) else key.column(0)
    values = np.minimum(sample.values, key.ceiling) if isinstance(key, Exact) else sample.values
    main = _distribution_test(values, sample.pilot, law, "value")
    if not serial:
        return [main]
    calls, *others = _dependence_tests(sample.calls, class_cuts(law))
    return [calls, main, *others]


def _distribution_test(
    values: Array, pilot: Array, law: Law, name: str, noise: float = 0.0, column: int | None = None
) -> Test:
    ours, cuts = Empirical(values), cut_points(law, commonest(pilot), noise)
    finding = worst_interval(ours.share_below(cuts), ours.size, law.share_below(cuts), law.size)
    return Test(DISTRIBUTION, finding, Quantity(ours, law, cuts, name, column))


def _dependence_tests(calls: list[Array], cuts: Array) -> list[Test]:
    return [Test(code, finding) for code, finding in dependence.findings(calls, cuts)]


def _vector_tests(sample: Sample, key: Reference, serial: bool) -> list[Test]:
    pilot, values, key_pilot, key_values = (
        x.reshape(len(x), -1) for x in (sample.pilot, sample.values, key.pilot, key.values)
    )
    d = values.shape[1]
    # A coordinate that should be 0 may be computed as 1e-17, next to others of size 1.
    noise = 1e-13 * float(np.median(np.abs(key_pilot).max(axis=1)))
    laws = [key.column(j) for j in range(d)]
    cuts = [class_cuts(law, noise) for law in laws]
    tests = [
        _distribution_test(values[:, j], pilot[:, j], law, f"column {j + 1}", noise, j)
        for j, law in enumerate(laws)
    ]
    tests += _pair_tests(values, key_values, cuts)
    tests += _summary_tests(values, pilot, key_values, key_pilot)
    if serial:
        for j in range(min(d, 10)):
            calls = [x.reshape(len(x), -1)[:, j].copy() for x in sample.calls]
            between, *others = _dependence_tests(calls, cuts[j])
            tests = [between, *tests, *others]
    return tests


def _pair_tests(values: Array, key_values: Array, cuts: list[Array]) -> Iterator[Test]:
    """Compare two coordinates at a time."""
    ours, theirs = (
        [classify(x[:, j].copy(), c) for j, c in enumerate(cuts)] for x in (values, key_values)
    )
    pairs = sorted(itertools.combinations(range(len(cuts)), 2), key=lambda pair: pair[1] - pair[0])
    for i, j in pairs[:MAX_PAIRS]:
        pair = Pair((i, j), cuts, table(ours[i], ours[j]), table(theirs[i], theirs[j]))
        yield Test(DISTRIBUTION, pair.worst_band(), pair)
        yield Test(DISTRIBUTION, pair.worst_rectangle(), pair)


def _summary_tests(
    values: Array, pilot: Array, key_values: Array, key_pilot: Array
) -> Iterator[Test]:
    for name, summary in SUMMARIES.items():
        with np.errstate(all="ignore"):
            mine, my_pilot, theirs, their_pilot, sizes = (
                np.nan_to_num(summary(x), posinf=1e300, neginf=-1e300).clip(-1e300, 1e300)
                for x in (values, pilot, key_values, key_pilot, np.abs(key_pilot))
            )
        noise = 1e-5 * float(np.median(sizes))  # a sum may cancel to 0, and a length be just 1
        yield _distribution_test(mine, my_pilot, Empirical(theirs, their_pilot), name, noise)
