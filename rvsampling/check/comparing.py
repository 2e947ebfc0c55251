"""Run every family of tests on a sample of numbers or of vectors."""

import itertools
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from rvsampling._types import Array
from rvsampling.check import dependence
from rvsampling.check.bounds import Finding, threshold, worst, worst_interval
from rvsampling.check.dependence import FIRST, LAST, RUNS, class_cuts, classify, table
from rvsampling.check.diagnosis import diagnose
from rvsampling.check.drawing import Sample
from rvsampling.check.laws import Empirical, Exact, Law, Reference, commonest, cut_points
from rvsampling.check.wording import amount, describe_interval, describe_range, shares

JOINT = "Each coordinate is right, but not their dependence."
MAX_PAIRS = 45  # of coordinates: all of them up to ten dimensions

SUMMARIES: dict[str, Callable[[Array], Array]] = {
    "lengths": lambda x: np.sqrt(np.einsum("ij,ij->i", x, x)),
    "sums of coordinates": lambda x: x @ np.ones(x.shape[1]),
    "products of coordinates": lambda x: np.prod(x.T.copy(), axis=0),
}


class Test(NamedTuple):
    kind: str  # "law", or the message of a kind of dependence
    finding: Finding
    explain: Callable[[], str]
    picture: tuple[Empirical, Law, str] | None = None  # what to plot, and its name


def failures(tests: list[Test]) -> list[Test]:
    return [test for test in tests if test.finding.surprise > threshold(tests)]


def run_tests(sample: Sample, key: Exact | Reference) -> list[Test]:
    """All the tests, with those first whose failure is the most useful to hear about."""
    if sample.pilot.ndim > 1 and isinstance(key, Reference):
        return _vector_tests(sample, key)
    law = key if isinstance(key, Exact) else Empirical(key.values, key.pilot)
    law_test = _law_test(sample.values, sample.pilot, law, "value")
    if isinstance(key, Reference) and key.labels:
        law_test = law_test._replace(explain=partial(_describe_labels, sample.values, key))
    calls, *serial = _dependence_tests(sample.calls, class_cuts(law))
    return [calls, law_test, *serial]


def _law_test(values: Array, pilot: Array, law: Law, name: str, noise: float = 0.0) -> Test:
    ours, cuts = Empirical(values), cut_points(law, commonest(pilot), noise)
    finding = worst_interval(ours.share_below(cuts), ours.size, law.share_below(cuts), law.size)

    def explain() -> str:
        if name in SUMMARIES:
            subject = f"your vectors' {name}"
            return f"{JOINT} {describe_range(subject, ours, law, cuts)}"
        prefix = "" if name == "value" else f"Look at {name}. "
        return prefix + diagnose(ours, law, cuts)

    return Test("law", finding, explain, (ours, law, name))


def _dependence_tests(calls: list[Array], cuts: Array) -> list[Test]:
    findings = [(dependence.CALLS, dependence.between_calls(calls, cuts))]
    findings += dependence.within_call(calls[-1], cuts)
    return [Test(message, finding, partial(str, message)) for message, finding in findings]


def _describe_labels(values: Array, key: Reference) -> str:
    ours, theirs = (
        np.bincount(x.astype(np.intp), minlength=len(key.labels)) / len(x)
        for x in (values, key.values)
    )
    found = worst(ours, len(values), theirs, len(key.values))
    return (
        f"Too {amount(found)} of your values are “{key.labels[found.where[0]]}”: {shares(found)}."
    )


def _vector_tests(sample: Sample, key: Reference) -> list[Test]:
    pilot, values, key_pilot, key_values = (
        x.reshape(len(x), -1) for x in (sample.pilot, sample.values, key.pilot, key.values)
    )
    d = values.shape[1]
    # A coordinate that should be 0 may be computed as 1e-17, next to others of size 1.
    magnitude = float(np.median(np.abs(key_pilot).max(axis=1)))
    laws = [Empirical(key_values[:, j], key_pilot[:, j]) for j in range(d)]
    cuts = [class_cuts(law, 1e-13 * magnitude) for law in laws]
    tests = [
        _law_test(values[:, j], pilot[:, j], laws[j], f"column {j}", 1e-13 * magnitude)
        for j in range(d)
    ]
    tests += _pair_tests(values, key_values, cuts)
    for name, summary in SUMMARIES.items():
        with np.errstate(all="ignore"):
            mine, my_pilot, theirs, their_pilot, sizes = (
                np.nan_to_num(summary(x), posinf=1e300, neginf=-1e300).clip(-1e300, 1e300)
                for x in (values, pilot, key_values, key_pilot, np.abs(key_pilot))
            )
        noise = 1e-5 * float(np.median(sizes))  # a sum may cancel to 0, and a length be just 1
        tests.append(_law_test(mine, my_pilot, Empirical(theirs, their_pilot), name, noise))
    for j in range(min(d, 10)):
        calls = [x.reshape(len(x), -1)[:, j].copy() for x in sample.calls]
        between, *serial = _dependence_tests(calls, cuts[j])
        tests = [between, *tests, *serial]
    return tests


def _pair_tests(values: Array, key_values: Array, cuts: list[Array]) -> Iterator[Test]:
    """Compare the shares of rectangles, for two coordinates at a time."""
    ours, theirs = (
        [classify(x[:, j].copy(), c) for j, c in enumerate(cuts)] for x in (values, key_values)
    )
    pairs = sorted(itertools.combinations(range(len(cuts)), 2), key=lambda pair: pair[1] - pair[0])
    for i, j in pairs[:MAX_PAIRS]:
        share, expected = (RUNS @ table(x[i], x[j]) @ RUNS.T / len(x[i]) for x in (ours, theirs))
        finding = worst(share, len(values), expected, len(key_values))
        yield Test("law", finding, partial(_describe_rectangle, (i, j), cuts, finding))


def _describe_rectangle(columns: tuple[int, int], cuts: list[Array], finding: Finding) -> str:
    sides = []
    for j, run in zip(columns, finding.where, strict=True):
        edges = np.concatenate([[-np.inf], cuts[j], [np.inf]])
        sides.append(f"column {j} {describe_interval(edges[FIRST[run]], edges[LAST[run] + 1])}")
    return (
        f"{JOINT} Too {amount(finding)} of your vectors have "
        f"{' and '.join(sides)}: {shares(finding)}."
    )
