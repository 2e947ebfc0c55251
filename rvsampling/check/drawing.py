"""Get a pilot and a large sample out of a student's sampler."""

from collections.abc import Callable
from time import perf_counter
from typing import Any, NamedTuple

import numpy as np

from rvsampling._arguments import describe
from rvsampling._types import Array
from rvsampling.check.labels import Labels
from rvsampling.check.running import call
from rvsampling.check.verdict import Sentence, Stop, quote, say

SEED = 1
PILOT = 201  # odd, since a method that makes its values in pairs may forget the last one
# The sample grows through these totals while time allows. They are few and fixed, so that the
# chance of a false alarm can be summed over every place where the growth might stop.
TOTALS = (250, 1000, 4000, 8000, 16_000, 32_000, 64_000, 125_000, 250_000, 500_000, 1_000_000)

Draw = Callable[[int, np.random.Generator], Array]


class Effort(NamedTuple):
    """Draw up to `most` values in `seconds`, and go on up to `patience` to reach `enough`."""

    most: int
    seconds: float
    enough: int
    patience: float


FULL = Effort(1_000_000, 8.0, 32_000, 30.0)
BRIEF = Effort(125_000, 1.5, 8000, 7.0)  # for other parameters, and for an answer that has failed


class Sample(NamedTuple):
    pilot: Array  # chooses where to look, and is never itself tested
    calls: list[Array]
    cut_short: bool

    @property
    def values(self) -> Array:
        return np.concatenate(self.calls)

    @property
    def size(self) -> int:
        return sum(map(len, self.calls))


def drawer(answer: Any, value_shape: tuple[int, ...], labels: Labels | None) -> Draw:
    """A function that calls the answer, and insists on the right number of finite values."""
    return lambda n, rng: _as_numbers(call(answer, size=n, rng=rng), n, value_shape, labels)


def draw_sample(draw: Draw, effort: Effort = FULL) -> Sample:
    """Call the answer until there are enough values, or time is up."""
    start = perf_counter()
    pilot = draw(PILOT, np.random.default_rng(SEED))
    most = effort.most if pilot.ndim == 1 else effort.most / max(4, pilot[0].size)
    rng, calls, count = np.random.default_rng([SEED, 1]), [], 0
    for total, following in zip(TOTALS, [*TOTALS[1:], 0], strict=True):
        began = perf_counter()
        calls.append(draw(total - count, rng))
        count, now = total, perf_counter()
        if count >= most:
            break
        finish = now - start + (now - began) * (following - count) / len(calls[-1])
        if finish > (effort.seconds if count >= effort.enough else effort.patience):
            return Sample(pilot, calls, cut_short=True)
    return Sample(pilot, calls, cut_short=False)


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
    return [wrong_shape] + [say("draw.rows")] * bool(value_shape)
