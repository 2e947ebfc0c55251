"""Look for values that depend on one another, or on their place in the sample.

Values are sorted into eight classes. Each test splits some of them into two groups, by
something that says nothing about an independent value, and compares the groups' classes.
"""

from collections.abc import Iterator

import numpy as np

from rvsampling._types import Array
from rvsampling.check.statistics.bounds import Finding, trend, worst
from rvsampling.check.statistics.laws import LEVELS, Law, margins

CLASSES = 8
FIRST, LAST = np.triu_indices(CLASSES)
# Row k marks the classes FIRST[k] to LAST[k], so the rows are all runs of classes.
RUNS = ((FIRST[:, None] <= np.arange(CLASSES)) & (np.arange(CLASSES) <= LAST[:, None])).astype(
    float
)
CENTRED = np.arange(CLASSES) - (CLASSES - 1) / 2
PROBES = 20_000  # values that are looked up, in the test for repeats


def class_cuts(law: Law, noise: float = 0.0) -> Array:
    """Seven cuts: at the eighths of the law if they are distinct, else beside its atoms."""
    q = law.quantiles[np.isin(LEVELS, np.arange(1, CLASSES) / CLASSES)]
    repeated = np.append(q[:-1] == q[1:], False)
    return np.sort(q + np.where(repeated, -1, 1) * margins(q, law, noise))


def classify(values: Array, cuts: Array) -> Array:
    classes = np.zeros(len(values), np.uint8)
    for cut in cuts:
        classes += values > cut
    return classes


def table(first: Array, second: Array) -> Array:
    """How often each pair of classes occurs."""
    return np.bincount(first * CLASSES + second, minlength=CLASSES**2).reshape(CLASSES, CLASSES)


def association(counts: Array) -> Finding:
    """Compare the columns' shares inside a run of rows with their shares outside it."""
    inside = RUNS @ counts
    outside = counts.sum(axis=0) - inside
    n, m = inside.sum(axis=1, keepdims=True), outside.sum(axis=1, keepdims=True)
    return worst(inside @ RUNS.T / np.maximum(n, 1), n, outside @ RUNS.T / np.maximum(m, 1), m)


def findings(calls: list[Array], cuts: Array) -> Iterator[tuple[str, Finding]]:
    """Each family of tests, with the code of what to say if it fails."""
    classes = [classify(values, cuts) for values in calls]
    by_call = np.zeros((CLASSES, CLASSES))
    for row, x in enumerate(classes[-CLASSES:]):
        by_call[row] = np.bincount(x, minlength=CLASSES)
    yield "depends.calls", association(by_call)
    # Pairs from different calls share no value, so their tables can be added.
    for same_kind in zip(*map(_pairings, classes), strict=True):
        code, counts = same_kind[0][0], sum(table(a, b) for _, a, b in same_kind)
        assert isinstance(counts, np.ndarray)
        yield code, association(counts)
        yield code, trend(CENTRED, counts.sum(axis=1), counts[:, CLASSES // 2 :].sum(axis=1))
    if len(calls) > 1:
        yield "depends.repeats", _repeats(calls[-1], calls[-2])


def _pairings(x: Array) -> list[tuple[str, Array, Array]]:
    """Ways to pair each of one call's values with its place, or with another value."""
    n = len(x)
    half, eighth = n // 2, np.arange(CLASSES, dtype=np.uint8)
    pairings = [
        ("depends.place", np.repeat(eighth, n // CLASSES), x[: n - n % CLASSES]),
        ("depends.neighbours", x[1:-1:2], x[2::2]),
    ]
    for lag in 1, 2, 3, 4:  # no value may be in two pairs
        pairs = x[: n - n % (2 * lag)].reshape(-1, 2, lag)
        pairings.append(("depends.neighbours", pairs[:, 0].ravel(), pairs[:, 1].ravel()))
    return pairings + [
        ("depends.place", np.tile(eighth, n // CLASSES), x[: n - n % CLASSES]),
        ("depends.halves", x[:half], x[half : 2 * half]),
        ("depends.halves", x[:half], x[::-1][:half]),
    ]


def _repeats(call: Array, other_call: Array) -> Finding:
    """A call's late values must be among its early ones no more often than another call's are."""
    late = min(PROBES, len(call) // 2)
    early = np.sort(call[:-late])
    probes = np.sort(call[-late:]), np.sort(other_call[:PROBES])
    own, other = (
        np.mean(early[early.searchsorted(x).clip(max=len(early) - 1)] == x, keepdims=True)
        for x in probes
    )
    return worst(own, late, other, len(probes[1]))
