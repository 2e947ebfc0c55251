"""Run every family of tests on a sample of numbers or of vectors."""

import itertools
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from rvsampling._types import Array
from rvsampling.check import dependence, joint
from rvsampling.check.bounds import Finding, threshold, worst, worst_interval
from rvsampling.check.dependence import class_cuts, classify, table
from rvsampling.check.diagnosis import diagnose
from rvsampling.check.drawing import Sample
from rvsampling.check.labels import Labels
from rvsampling.check.laws import Empirical, Exact, Law, Reference, commonest, cut_points
from rvsampling.check.verdict import Sentence, say
from rvsampling.check.wording import describe_range, wrong_share

MAX_PAIRS = 45  # of coordinates: all of them up to ten dimensions
DISTRIBUTION = "distribution"

SUMMARIES: dict[str, Callable[[Array], Array]] = {
    "lengths": lambda x: np.sqrt(np.einsum("ij,ij->i", x, x)),
    "sums": lambda x: x @ np.ones(x.shape[1]),
    "products": lambda x: np.prod(x.T.copy(), axis=0),
}


class Test(NamedTuple):
    kind: str  # DISTRIBUTION, or the code of a kind of dependence
    finding: Finding
    explain: Callable[[], list[Sentence]]
    picture: tuple[Empirical, Law, str] | None = None  # what to plot, and its name


def failures(tests: list[Test], runs: int = 1) -> list[Test]:
    """The tests that fail, in a check that draws so many samples."""
    return [test for test in tests if test.finding.surprise > threshold(len(tests), runs)]


def run_tests(sample: Sample, key: Exact | Reference, serial: bool = True) -> list[Test]:
    """All the tests, with those first whose failure is the most useful to hear about."""
    if sample.pilot.ndim > 1 and isinstance(key, Reference):
        return _vector_tests(sample, key, serial)
    law = key if isinstance(key, Exact) else key.column(0)
    values = np.minimum(sample.values, key.ceiling) if isinstance(key, Exact) else sample.values
    main = _distribution_test(values, sample.pilot, law, "value", diagnose)
    if isinstance(key, Reference) and key.labels:
        main = main._replace(explain=partial(_describe_labels, values, key.values, key.labels))
    if not serial:
        return [main]
    calls, *others = _dependence_tests(sample.calls, class_cuts(law))
    return [calls, main, *others]


def _distribution_test(
    values: Array,
    pilot: Array,
    law: Law,
    name: str,
    describe: Callable[[Empirical, Law, Array], list[Sentence]],
    noise: float = 0.0,
) -> Test:
    ours, cuts = Empirical(values), cut_points(law, commonest(pilot), noise)
    finding = worst_interval(ours.share_below(cuts), ours.size, law.share_below(cuts), law.size)
    return Test(DISTRIBUTION, finding, partial(describe, ours, law, cuts), (ours, law, name))


def _dependence_tests(calls: list[Array], cuts: Array) -> list[Test]:
    findings = dependence.findings(calls, cuts)
    return [Test(code, finding, partial(list, [say(code)])) for code, finding in findings]


def _describe_labels(values: Array, reference: Array, labels: Labels) -> list[Sentence]:
    known = len(labels.words)
    ours, theirs = (
        np.bincount(x.astype(np.intp), minlength=known + 1) / len(x) for x in (values, reference)
    )
    if ours[known] > 10 * theirs[known] + 1e-5:
        return [say("draw.label", label=labels.stranger)]
    found = worst(ours[:known], len(values), theirs[:known], len(reference))
    return [wrong_share(found, label=labels.words[found.where[0]])]


def _vector_tests(sample: Sample, key: Reference, serial: bool) -> list[Test]:
    pilot, values, key_pilot, key_values = (
        x.reshape(len(x), -1) for x in (sample.pilot, sample.values, key.pilot, key.values)
    )
    d = values.shape[1]
    # A coordinate that should be 0 may be computed as 1e-17, next to others of size 1.
    noise = 1e-13 * float(np.median(np.abs(key_pilot).max(axis=1)))
    laws = [key.column(j) for j in range(d)]
    cuts = [class_cuts(law, noise) for law in laws]

    def describe_column(j: int, ours: Empirical, law: Law, at: Array) -> list[Sentence]:
        if joint.in_reverse_order(values, laws):
            return [say("joint.swapped")]
        return [say("fault.column", place=j + 1, count=d), *diagnose(ours, law, at)]

    tests = [
        _distribution_test(
            values[:, j], pilot[:, j], law, f"column {j + 1}", partial(describe_column, j), noise
        )
        for j, law in enumerate(laws)
    ]
    tests += _pair_tests(values, key_values, cuts)
    tests += _summary_tests(values, pilot, key_values, key_pilot)
    for j in range(min(d, 10) if serial else 0):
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
        pair = joint.Pair((i, j), cuts, table(ours[i], ours[j]), table(theirs[i], theirs[j]))
        yield Test(DISTRIBUTION, pair.worst_band(), pair.describe)
        yield Test(DISTRIBUTION, pair.worst_rectangle(), pair.describe)


def _summary_tests(
    values: Array, pilot: Array, key_values: Array, key_pilot: Array
) -> Iterator[Test]:
    def describe(name: str, ours: Empirical, law: Law, cuts: Array) -> list[Sentence]:
        return [say("joint.wrong"), say(f"joint.{name}"), describe_range(ours, law, cuts)]

    for name, summary in SUMMARIES.items():
        with np.errstate(all="ignore"):
            mine, my_pilot, theirs, their_pilot, sizes = (
                np.nan_to_num(summary(x), posinf=1e300, neginf=-1e300).clip(-1e300, 1e300)
                for x in (values, pilot, key_values, key_pilot, np.abs(key_pilot))
            )
        noise = 1e-5 * float(np.median(sizes))  # a sum may cancel to 0, and a length be just 1
        law = Empirical(theirs, their_pilot)
        yield _distribution_test(mine, my_pilot, law, name, partial(describe, name), noise)
