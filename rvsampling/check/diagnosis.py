"""Say in plain words how a sample differs from its law. The verdict is already decided."""

import itertools
from collections.abc import Iterator

import numpy as np

from rvsampling._types import Array
from rvsampling.check.bounds import worst_interval
from rvsampling.check.laws import LEVELS, Empirical, Law, cut_points, margins
from rvsampling.check.wording import describe_range, number

FITS = 8.0  # a repaired sample with less surprise than this counts as the law


def diagnose(sample: Empirical, law: Law, cuts: Array) -> str:
    quantile_cuts = cut_points(law, suspects=np.empty(0))
    return (
        _repeats(sample, law)
        or _moved(sample, law, quantile_cuts)
        or _cut_off(sample, law, quantile_cuts)
        or describe_range("your values", sample, law, cuts)
    )


def _moved(sample: Empirical, law: Law, cuts: Array) -> str | None:
    """Try "your value = scale × a right value + shift", simplest explanation first."""
    expected = law.share_below(cuts)

    def misfit(move: tuple[float, float]) -> float:
        scale, shift = move
        below = sample.share_below(scale * cuts + shift)
        return worst_interval(
            below if scale > 0 else 1 - below, sample.size, expected, law.size
        ).surprise

    if misfit((1, 0)) < 2 * FITS:  # then any small move would seem to fit
        return None
    for moves in _candidate_moves(sample, law):
        moves = [(a, b) for a, b in set(moves) if a != 0 and np.isfinite([a, b]).all()]
        if moves and misfit(best := min(sorted(moves), key=misfit)) < FITS:
            return _describe_move(*best)
    return None


def _candidate_moves(sample: Empirical, law: Law) -> Iterator[list[tuple[float, float]]]:
    """Moves that match up the ends and the quartiles."""
    landmarks = np.isin(LEVELS, [LEVELS[0], 1 / 8, 1 / 2, 7 / 8, LEVELS[-1]])
    x, y = law.quantiles[landmarks].tolist(), sample.quantiles[landmarks].tolist()
    if isinstance(law, Empirical):
        x[0], x[-1] = law.ordered[[0, -1]].tolist()
    yield [(-1.0, 0.0)]
    yield [(b / a, 0.0) for a, b in zip(x, y, strict=True) if a and b / a > 0] + [
        (1.0, b - a) for a, b in zip(x, y, strict=True)
    ]
    yield [(-1.0, b + a) for a, b in zip(x, y[::-1], strict=True)]
    for ends in y, y[::-1]:
        yield [
            (scale := (ends[j] - ends[i]) / (x[j] - x[i]), ends[i] - scale * x[i])
            for i, j in itertools.combinations(range(len(x)), 2)
            if x[i] != x[j]
        ]


def _describe_move(scale: float, shift: float) -> str:
    factor = max(abs(scale), 1 / abs(scale))
    percent = number(100 * abs(scale - 1), 1 if factor < 1.095 else 2)
    by = f"{number(factor, 2)} times" if factor > 1.25 else f"{percent}%"
    if scale < 0:
        fault = "mirrored" if scale == -1 else "mirrored and scaled"
        question = "is a sign or an inequality reversed"
    elif scale == 1:
        fault = f"shifted, about {number(abs(shift), 2)} too {'high' if shift > 0 else 'low'}"
        question = "a count that is off by one" if abs(shift) == 1 else ""
    elif shift:
        fault = f"scaled and shifted, about {by} too {'wide' if scale > 1 else 'narrow'}"
        question = ""
    else:
        fault = f"scaled, about {by} too {'large' if scale > 1 else 'small'}"
        question = "a rate used as a scale, or a factor lost" if factor > 1.25 else ""
    return f"Your values are the right law {fault}" + (f": {question}?" if question else ".")


def _cut_off(sample: Empirical, law: Law, cuts: Array) -> str | None:
    """Is this the right law between the sample's extremes, with the rest dropped or piled there?"""
    extremes = sample.ordered[[0, -1]]
    outwards = np.array([-1, 1]) * margins(extremes, law)
    below, above = law.share_below(extremes + outwards)
    missing = np.array([below, 1 - above]) * min(sample.size, law.size) > 15
    if not missing.any():
        return None
    width = float(np.diff(np.interp([1 / 4, 3 / 4], LEVELS, sample.quantiles))[0])
    shown = np.where(np.abs(extremes) < 1e-4 * width, 0, extremes)
    ends = zip(("below", "above"), shown, missing, strict=True)
    where = " or ".join(f"{side} {number(x)}" for side, x, gone in ends if gone)
    clipped = _piled_at(extremes[missing], sample, law)
    low, high = extremes - outwards if clipped else extremes + outwards
    inner = np.concatenate([[low], cuts[(cuts > low) & (cuts < high)], [high]])
    ours, theirs = (x.share_below(inner) - x.share_below(inner[:1]) for x in (sample, law))
    n, m = ours[-1], theirs[-1]
    if n <= 0 or m <= 0:
        return None
    if worst_interval(ours / n, n * sample.size, theirs / m, m * law.size).surprise > FITS:
        return None
    pile = " They are clipped: the missing values pile up at the edge." if clipped else ""
    return f"Your values are the right law cut off: there are none {where}.{pile}"


def _piled_at(points: Array, sample: Empirical, law: Law) -> bool:
    """Whether the sample has an atom at one of the points, where the law has next to none."""
    margin = margins(points, law)
    ours, theirs = (
        x.share_below(points + margin) - x.share_below(points - margin) for x in (sample, law)
    )
    return bool(np.any((ours > 10 / sample.size) & (ours > 20 * theirs)))


def _repeats(sample: Empirical, law: Law) -> str | None:
    """Few distinct values, where the law is continuous."""
    distinct = 1 + np.count_nonzero(np.diff(sample.ordered))
    if distinct == 1:
        return f"All your values are {number(sample.ordered[0])}. Does each get a fresh uniform?"
    continuous = np.all(np.diff(law.quantiles[(LEVELS > 0.01) & (LEVELS < 0.99)]) > 0)
    quartiles = sample.quantiles[np.isin(LEVELS, [1 / 4, 1 / 2, 3 / 4])]
    piled = all(_piled_at(np.array([q]), sample, law) for q in quartiles)
    if continuous and piled and distinct < sample.size / 4:
        return (
            f"Your {sample.size:,} values take only {distinct:,} different ones, but this law is "
            "continuous. Are they rounded, or stored as integers?"
        )
    return None
