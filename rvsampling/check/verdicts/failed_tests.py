"""Put a test that has failed into sentences."""

import numpy as np

from rvsampling._types import Array
from rvsampling.check.statistics.battery import SUMMARIES, Test
from rvsampling.check.statistics.bounds import worst
from rvsampling.check.statistics.dependence import FIRST, LAST
from rvsampling.check.statistics.joint import Pair, correlation
from rvsampling.check.statistics.laws import Empirical, Key, Reference, Sample
from rvsampling.check.verdicts.diagnosis import diagnose, fits
from rvsampling.check.verdicts.ranges import describe_range, inequality, wrong_share
from rvsampling.check.verdicts.verdict import Sentence, say


def describe_failure(test: Test, sample: Sample, key: Key) -> list[Sentence]:
    if test.subject is None:
        return [say(test.kind)]
    if isinstance(test.subject, Pair):
        return [say("joint.wrong"), _describe_pair(test.subject)]
    ours, law, cuts, name, column = test.subject
    if name in SUMMARIES:
        return [say("joint.wrong"), say(f"joint.{name}"), describe_range(ours, law, cuts)]
    if isinstance(key, Reference) and column is not None:
        values = sample.values.reshape(sample.size, -1)
        if _in_reverse_order(values, key):
            return [say("joint.swapped")]
        which = say("fault.column", place=column + 1, count=values.shape[1])
        return [which, *diagnose(ours, law, cuts)]
    if isinstance(key, Reference) and key.labels:
        return [_describe_words(sample.values, key)]
    return diagnose(ours, law, cuts)


def _describe_words(values: Array, key: Reference) -> Sentence:
    words = key.labels.words
    known = len(words)
    ours, theirs = (
        np.bincount(x.astype(np.intp), minlength=known + 1) / len(x) for x in (values, key.values)
    )
    if ours[known] > 10 * theirs[known] + 1e-5:
        return say("draw.label", label=key.labels.stranger)
    found = worst(ours[:known], len(values), theirs[:known], len(key.values))
    return wrong_share(found, label=words[found.where[0]])


def _describe_pair(pair: Pair) -> Sentence:
    mine, right = correlation(pair.ours), correlation(pair.theirs)
    chance = 4 * np.sqrt(1 / pair.ours.sum() + 1 / pair.theirs.sum())
    if abs(mine - right) > chance:
        code = "joint.high" if mine > right else "joint.low"
        if abs(mine) < chance:
            code = "joint.none"
        first, second = pair.columns
        return say(code, first=first + 1, second=second + 1, count=len(pair.cuts))
    finding, sides = pair.worst_rectangle(), []
    for j, run in zip(pair.columns, finding.where, strict=True):
        edges = np.concatenate([[-np.inf], pair.cuts[j], [np.inf]])
        sides.append(inequality(f"x{j + 1}", edges[FIRST[run]], edges[LAST[run] + 1]))
    return wrong_share(finding, range=", ".join(filter(None, sides)))


def _in_reverse_order(values: Array, key: Reference) -> bool:
    columns = [Empirical(x) for x in values[:30_000].T]
    laws = [key.column(j) for j in range(len(columns))]
    return all(map(fits, columns[::-1], laws)) and not all(map(fits, columns, laws))
