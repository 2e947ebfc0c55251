"""Look for values that depend on one another, or on their place in the sample.

Values are sorted into eight classes. Each test splits some of them into two groups, by
something that says nothing about an independent value, and compares the groups' classes.
"""

import numpy as np

from rvsampling._types import Array
from rvsampling.check.bounds import Finding, worst
from rvsampling.check.laws import LEVELS, Law, margins

CLASSES = 8
FIRST, LAST = np.triu_indices(CLASSES)
# Row k marks the classes FIRST[k] to LAST[k], so the rows are all runs of classes.
RUNS = ((FIRST[:, None] <= np.arange(CLASSES)) & (np.arange(CLASSES) <= LAST[:, None])).astype(
    float
)

NEIGHBOURS = (
    "Taken one at a time your values are right, but neighbours depend on each other. Are they "
    "sorted, in blocks, or made from the same uniform?"
)
FAR_APART = (
    "Taken one at a time your values are right, but those in the second half of the array depend "
    "on those in the first. Each value needs fresh uniforms."
)
PLACE = (
    "Taken together your values are right, but their law changes along the array. Are they "
    "sorted, or in blocks? Every place must have the same law."
)
CALLS = (
    "Each call of your sampler gives a different law. Is something drawn once for the whole "
    "call that should be drawn afresh for each value?"
)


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


def between_calls(calls: list[Array], cuts: Array) -> Finding:
    counts = np.zeros((CLASSES, CLASSES))
    for row, values in enumerate(calls[-CLASSES:]):
        counts[row] = np.bincount(classify(values, cuts), minlength=CLASSES)
    return association(counts)


def within_call(values: Array, cuts: Array) -> list[tuple[str, Finding]]:
    """Each family of tests on one call's values, with what to say if it fails."""
    x, n = classify(values, cuts), len(values)
    half, eighth = n // 2, np.arange(CLASSES, dtype=np.uint8)
    groupings = [
        (PLACE, np.repeat(eighth, n // CLASSES), x[: n - n % CLASSES]),
        (NEIGHBOURS, x[1:-1:2], x[2::2]),
    ]
    for lag in 1, 2, 3, 4:  # no value may be in two pairs
        pairs = x[: n - n % (2 * lag)].reshape(-1, 2, lag)
        groupings.append((NEIGHBOURS, pairs[:, 0].ravel(), pairs[:, 1].ravel()))
    groupings += [
        (PLACE, np.tile(eighth, n // CLASSES), x[: n - n % CLASSES]),
        (FAR_APART, x[:half], x[half : 2 * half]),
        (FAR_APART, x[:half], x[::-1][:half]),
    ]
    return [(message, association(table(a, b))) for message, a, b in groupings]
