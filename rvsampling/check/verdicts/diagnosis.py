"""Say in plain words how a sample differs from its law. The verdict is already decided."""

import itertools
from collections.abc import Callable, Iterator

import numpy as np

from rvsampling._types import Array
from rvsampling.check.statistics.bounds import worst_interval
from rvsampling.check.statistics.laws import LEVELS, Empirical, Law, cut_points, margins
from rvsampling.check.verdicts.ranges import describe_range, number
from rvsampling.check.verdicts.verdict import Sentence, say

FITS = 8.0  # a repaired sample with less surprise than this counts as right

# What a slip does to a right value. All but the last are for positive values.
SLIPS: dict[str, Callable[[Array], Array]] = {
    "fault.square": np.square,
    "fault.root": np.sqrt,
    "fault.reciprocal": np.reciprocal,
    "fault.log": np.log,
    "fault.exp": np.exp,
}


def diagnose(sample: Empirical, law: Law, cuts: Array) -> list[Sentence]:
    quantile_cuts = cut_points(law, suspects=np.empty(0))
    return (
        _repeats(sample, law)
        or _moved(sample, law, quantile_cuts)
        or _cut_off(sample, law, quantile_cuts)
        or [describe_range(sample, law, cuts)]
    )


def fits(sample: Empirical, law: Law) -> bool:
    cuts = cut_points(law, suspects=np.empty(0))
    return _misfit(sample, cuts, law.share_below(cuts), law.size) < FITS


def _misfit(sample: Empirical, images: Array, expected: Array, size: float) -> float:
    """The surprise, if a monotone function has taken the right values' cuts to `images`."""
    below = sample.share_below(images)
    rising = images[-1] >= images[0]
    return worst_interval(below if rising else 1 - below, sample.size, expected, size).surprise


def _moved(sample: Empirical, law: Law, cuts: Array) -> list[Sentence]:
    """Try "your value = a simple function of a right value", simplest explanation first."""
    expected = law.share_below(cuts)

    def misfit(move: tuple[float, float]) -> float:
        return _misfit(sample, move[0] * cuts + move[1], expected, law.size)

    if misfit((1, 0)) < 2 * FITS:  # then any small move would seem to fit
        return []
    for moves in _candidate_moves(sample, law):
        moves = [(a, b) for a, b in set(moves) if a != 0 and np.isfinite([a, b]).all()]
        best = min(sorted(moves), key=misfit, default=None)
        if best and misfit(best) < FITS:
            return _describe_move(*best)
    for code, slip in SLIPS.items():
        if law.quantiles[0] >= 0 or slip is np.exp:
            images = slip(cuts if slip is np.exp else np.maximum(cuts, 1e-300))
            if _misfit(sample, images, expected, law.size) < FITS:
                return [say(code)]
    return [say("fault.uniform")] if _misfit(sample, LEVELS, LEVELS, np.inf) < FITS else []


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
        moves = []
        for i, j in itertools.combinations(range(len(x)), 2):
            if x[i] != x[j]:
                scale = (ends[j] - ends[i]) / (x[j] - x[i])
                moves.append((scale, ends[i] - scale * x[i]))
        yield moves


def _describe_move(scale: float, shift: float) -> list[Sentence]:
    factor = max(abs(scale), 1 / abs(scale))
    if scale < 0:
        return [say("fault.mirrored" if scale == -1 else "fault.mirrored_scaled")]
    if scale == 1:
        shifted = say("fault.high" if shift > 0 else "fault.low", shift=number(abs(shift), 2))
        return [shifted, say("fault.count")] if abs(shift) == 1 else [shifted]
    if shift:
        digits = 2 if factor > 1.25 else 3
        return [say("fault.wide" if scale > 1 else "fault.narrow", factor=number(factor, digits))]
    if factor > 1.25:
        scaled = say("fault.large" if scale > 1 else "fault.small", factor=number(factor, 2))
        return [scaled, say("fault.rate")]
    percent = number(100 * abs(scale - 1), 1 if factor < 1.095 else 2)
    return [say("fault.larger" if scale > 1 else "fault.smaller", percent=percent)]


def _cut_off(sample: Empirical, law: Law, cuts: Array) -> list[Sentence]:
    """Is this the right law between the sample's extremes, with the rest dropped or piled there?"""
    extremes = sample.ordered[[0, -1]]
    outwards = np.array([-1, 1]) * margins(extremes, law)
    below, above = law.share_below(extremes + outwards)
    missing = np.array([below, 1 - above]) * min(sample.size, law.size) > 15
    if not missing.any():
        return []
    width = float(np.diff(np.interp([1 / 4, 3 / 4], LEVELS, sample.quantiles))[0])
    shown = np.where(np.abs(extremes) < 1e-4 * width, 0, extremes)
    clipped = _piled_at(extremes[missing], sample, law)
    low, high = extremes - outwards if clipped else extremes + outwards
    inner = np.concatenate([[low], cuts[(cuts > low) & (cuts < high)], [high]])
    ours, theirs = (x.share_below(inner) - x.share_below(inner[:1]) for x in (sample, law))
    n, m = ours[-1], theirs[-1]
    if n <= 0 or m <= 0:
        return []
    if worst_interval(ours / n, n * sample.size, theirs / m, m * law.size).surprise > FITS:
        return []
    side = "outside" if missing.all() else "below" if missing[0] else "above"
    cut_off = say(f"fault.none_{side}", low=number(shown[0]), high=number(shown[1]))
    return [cut_off, say("fault.clipped")] if clipped else [cut_off]


def _piled_at(points: Array, sample: Empirical, law: Law) -> bool:
    """Whether the sample has an atom at one of the points, where the law has next to none."""
    margin = margins(points, law)
    ours, theirs = (
        x.share_below(points + margin) - x.share_below(points - margin) for x in (sample, law)
    )
    return bool(np.any((ours > 10 / sample.size) & (ours > 20 * theirs)))


def _repeats(sample: Empirical, law: Law) -> list[Sentence]:
    """Few distinct values, where the law is continuous."""
    distinct = 1 + np.count_nonzero(np.diff(sample.ordered))
    if distinct == 1:
        return [say("fault.constant", value=number(sample.ordered[0]))]
    continuous = np.all(np.diff(law.quantiles[(LEVELS > 0.01) & (LEVELS < 0.99)]) > 0)
    quartiles = sample.quantiles[np.isin(LEVELS, [1 / 4, 1 / 2, 3 / 4])]
    piled = all(_piled_at(np.array([q]), sample, law) for q in quartiles)
    if continuous and piled and distinct < sample.size / 4:
        return [say("fault.rounded", count=f"{sample.size:,}", distinct=f"{distinct:,}")]
    return []
