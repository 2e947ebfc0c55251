"""Get a pilot and a large sample out of a student's sampler."""

from collections.abc import Sequence
from time import perf_counter
from typing import Any, NamedTuple

import numpy as np

from rvsampling._arguments import describe
from rvsampling._callables import accepts
from rvsampling._types import Array
from rvsampling.check.running import call, parameter_list
from rvsampling.check.verdict import Stop, quote

SEED = 1
PILOT = 200
# The sample grows through these totals while time allows. They are few and fixed, so that the
# chance of a false alarm can be summed over every place where the growth might stop.
TOTALS = (250, 1000, 4000, 8000, 16_000, 32_000, 64_000, 125_000, 250_000, 500_000, 1_000_000)
SECONDS = 12.0


class Sample(NamedTuple):
    pilot: Array  # chooses where to look, and is never itself tested
    calls: list[Array]
    cut_short: bool

    @property
    def values(self) -> Array:
        return np.concatenate(self.calls)


def draw_sample(answer: Any, value_shape: tuple[int, ...], labels: Sequence[str]) -> Sample:
    """Call the answer until there are a million numbers, or time is up."""
    if not accepts(answer, size=1, rng=None):
        raise Stop(
            "A sampler is called as f(size=…, rng=…), so it needs parameters named size and rng "
            f"and no others without a default. Yours takes {parameter_list(answer)}."
        )
    start = perf_counter()

    def draw(n: int, rng: np.random.Generator) -> Array:
        return _as_numbers(call(answer, size=n, rng=rng), n, value_shape, labels)

    pilot = _draw_pilot(draw)
    rng, calls, count = np.random.default_rng([SEED, 1]), [], 0
    for total in TOTALS:
        began = perf_counter()
        calls.append(draw(total - count, rng))
        count, now = total, perf_counter()
        if count * pilot[0].size >= TOTALS[-1] or (value_shape and count >= 250_000):
            break
        next_call = TOTALS[len(calls)] - count
        if now - start + (now - began) * next_call / len(calls[-1]) > SECONDS:
            return Sample(pilot, calls, cut_short=True)
    return Sample(pilot, calls, cut_short=False)


def _draw_pilot(draw: Any) -> Array:
    """Draw a few values, and make sure that they come from the rng that was handed in."""
    rng = np.random.default_rng(SEED)
    state = rng.bit_generator.state
    pilot = draw(PILOT, rng)
    if not np.array_equal(pilot, draw(PILOT, np.random.default_rng(SEED))):
        raise Stop(
            "Two calls with the same seed gave different values, so your sampler ignores rng, at "
            "least in part. Take every random number from it, as in rng.random(size)."
        )
    spawned = getattr(rng.bit_generator.seed_seq, "n_children_spawned", 0)
    unused = rng.bit_generator.state == state and not spawned
    varies = np.any(pilot != pilot[0])
    if unused and varies and np.array_equal(pilot, draw(PILOT, np.random.default_rng(SEED + 1))):
        raise Stop(
            "Your sampler gives the same values at every call: it sets a seed of its own and "
            "ignores rng. Take every random number from rng, and do not reseed."
        )
    return pilot


def _as_numbers(result: Any, n: int, value_shape: tuple[int, ...], labels: Sequence[str]) -> Array:
    """The n values as floats, with a label replaced by its place in `labels`."""
    try:
        values = np.asarray(result)
    except ValueError:
        raise Stop(
            "Your sampler returned entries of unequal lengths, which make no array."
        ) from None
    if values.ndim == 0 and values.dtype == object:
        raise Stop(f"Your sampler should return an array or a list, not a {type(result).__name__}.")
    if values.shape == (n, 1) and not value_shape:
        values = values[:, 0]
    if values.shape != (n, *value_shape):
        raise Stop(_shape_fault(values.shape, n, value_shape))
    if labels:
        values = encode(values, labels)
    try:
        if values.dtype.kind not in "biufO":
            raise TypeError
        numbers = values.astype(float)
    except (TypeError, ValueError, OverflowError):
        example = quote(describe(values.flat[0]))
        raise Stop(f"Your sampler should return real numbers, not values like {example}.") from None
    if not np.isfinite(numbers).all():
        kind, cause = "NaN", "a logarithm or a root of a negative number, or 0/0"
        if not (count := np.isnan(numbers).sum()):
            kind, cause, count = (
                "infinite",
                "log 0, a division by 0 or an overflow",
                np.isinf(numbers).sum(),
            )
        raise Stop(
            f"{count:,} of the {numbers.size:,} values in one call {'is' if count == 1 else 'are'} "
            f"{kind}. Look for {cause}."
        )
    return numbers


def encode(values: Array, labels: Sequence[str]) -> Array:
    words = values.astype(str)
    places = np.searchsorted(labels, words).clip(max=len(labels) - 1)
    if (strange := np.array(labels)[places] != words).any():
        raise Stop(
            f"Your sampler returned “{quote(words[strange][0])}”, which is not one of the values."
        )
    return places


def _shape_fault(shape: tuple[int, ...], n: int, value_shape: tuple[int, ...]) -> str:
    asked = f"With size={n} your sampler returned"
    if shape == value_shape or shape == ():
        return f"{asked} one value. It should return size of them: try rng.random(size)."
    if shape[1:] == value_shape:
        advice = (
            "go on drawing until there are enough" if shape[0] < n else "keep only the first size"
        )
        return f"{asked} {shape[0]:,} values. It should return exactly size of them: {advice}."
    each = ", one vector to a row" if value_shape else ""
    return f"{asked} an array of shape {shape}. The shape should be {(n, *value_shape)}{each}."
