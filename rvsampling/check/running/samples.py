"""Get a pilot and a large sample out of a student's sampler."""

from collections.abc import Callable
from typing import Any

import numpy as np

from rvsampling._arguments import describe
from rvsampling._types import Array
from rvsampling.check.running.blanks import holds_blank, not_attempted
from rvsampling.check.running.budget import BRIEF, FULL, Effort, current_budget
from rvsampling.check.running.calls import call
from rvsampling.check.running.word_values import Labels
from rvsampling.check.statistics.bounds import TOTALS
from rvsampling.check.statistics.laws import Key, Sample
from rvsampling.check.verdicts.verdict import Sentence, Stop, quote, say

SEED = 1
PILOT = 201  # odd, since a method that makes its values in pairs may forget the last one
SINGLES = (4, 16, 64, 256, 1024)  # like TOTALS, for values that are drawn one at a time
SECONDS_FOR_SINGLES = 0.3

Draw = Callable[[int, np.random.Generator], Array]


def drawer(answer: Any, value_shape: tuple[int, ...], labels: Labels | None) -> Draw:
    """A function that calls the answer, and insists on the right number of finite values."""
    return lambda n, rng: _as_numbers(call(answer, size=n, rng=rng), n, value_shape, labels)


def draw_sample(draw: Draw, effort: Effort = FULL) -> Sample:
    """Call the answer until there are enough values, or the budget is spent."""
    spent = current_budget().meter(lambda n: draw(n, np.random.default_rng(SEED)))
    pilot = draw(PILOT, np.random.default_rng(SEED))
    most = effort.most if pilot.ndim == 1 else effort.most / max(4, pilot[0].size)
    rng, calls, count = np.random.default_rng([SEED, 1]), [], 0
    for total, following in zip(TOTALS, [*TOTALS[1:], 0], strict=True):
        before = spent(count)
        calls.append(draw(total - count, rng))
        count = total
        if count >= most:
            break
        now = spent(count)
        next_call = (now - before) * (following - count) / len(calls[-1])
        if now + next_call > (effort.seconds if count >= effort.enough else effort.patience):
            return Sample(pilot, calls, cut_short=True)
    return Sample(pilot, calls, cut_short=False)


def draw_singly(answer: Any, key: Key, pilot: Array) -> Sample | None:
    """A sample from calls with size=1, unless the answer cannot give one, or not quickly."""
    rng, calls, count = np.random.default_rng([SEED, 3]), [], 0

    def one_by_one(size: int, rng: np.random.Generator) -> list[Any]:
        return [np.reshape(answer(size=1, rng=rng), key.value_shape) for _ in range(size)]

    draw = drawer(one_by_one, key.value_shape, key.labels)
    try:
        spent = current_budget().meter(lambda n: draw(n, np.random.default_rng(SEED)), trial=2)
        for total in SINGLES:
            calls.append(draw(total - count, rng))
            count = total
            if 4 * spent(count) > (SECONDS_FOR_SINGLES if count >= 256 else BRIEF.seconds):
                break
    except Stop:  # some right samplers were not written with so small a size in mind
        return None
    return Sample(pilot, calls, cut_short=False) if count >= 64 else None


def seeding_fault(draw: Draw) -> Sentence | None:
    """Make sure that the values come from the rng that was handed in."""
    rng = np.random.default_rng(SEED)
    state = rng.bit_generator.state
    pilot = draw(PILOT, rng)
    if not np.array_equal(pilot, draw(PILOT, np.random.default_rng(SEED))):
        return say("draw.ignores_rng")
    spawned = getattr(rng.bit_generator.seed_seq, "n_children_spawned", 0)
    unused = rng.bit_generator.state == state and not spawned
    varies = np.any(pilot != pilot[0])
    if unused and varies and np.array_equal(pilot, draw(PILOT, np.random.default_rng(SEED + 1))):
        return say("draw.own_seed")
    return None


def _as_numbers(result: Any, n: int, value_shape: tuple[int, ...], labels: Labels | None) -> Array:
    """The n values as floats, with a word replaced by its number."""
    if holds_blank(result):
        raise not_attempted()
    try:
        values = np.asarray(result)
    except ValueError:
        raise Stop(say("draw.ragged")) from None
    if values.ndim == 0 and values.dtype == object:
        raise Stop(say("draw.type", kind=type(result).__name__))
    if values.shape == (n, 1) and not value_shape:
        values = values[:, 0]
    if values.shape != (n, *value_shape):
        raise Stop(*_shape_fault(values.shape, n, value_shape))
    if labels:
        values = labels.encode(values)
    try:
        if values.dtype.kind not in "biufO":
            raise TypeError
        numbers = values.astype(float)
    except (TypeError, ValueError, OverflowError):
        raise Stop(say("draw.not_real", example=quote(describe(values.flat[0])))) from None
    if not np.isfinite(numbers).all():
        code = "draw.nan" if np.isnan(numbers).any() else "draw.infinite"
        count = np.isnan(numbers).sum() or np.isinf(numbers).sum()
        raise Stop(say(code, count=f"{count:,}", total=f"{numbers.size:,}"))
    return numbers


def _shape_fault(shape: tuple[int, ...], n: int, value_shape: tuple[int, ...]) -> list[Sentence]:
    if shape == value_shape or shape == ():
        return [say("draw.one_value", size=n)]
    if shape[1:] == value_shape:
        code = "draw.too_few" if shape[0] < n else "draw.too_many"
        odd = n % 2 and abs(shape[0] - n) == 1
        return [say("draw.odd" if odd else code, size=n, count=f"{shape[0]:,}")]
    wrong_shape = say("draw.shape", size=n, shape=shape, wanted=(n, *value_shape))
    return [wrong_shape, say("draw.rows")] if value_shape else [wrong_shape]
