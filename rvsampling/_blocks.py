"""The machinery under every sampler: get uniforms, work in blocks, repeat after rejection.

A formula applied to a million values at once sends each intermediate array to main memory
and back. In blocks of 32,768 the intermediates stay in the processor's cache.
"""

import math
import random
from collections.abc import Callable, Iterable, Iterator
from types import SimpleNamespace
from typing import Any

import numpy as np

from rvsampling import _arguments as args
from rvsampling._types import Array, Draws, Rng, Size, Source

BLOCK = 2**15
STEP = 2.0**-53  # the spacing of NumPy's uniforms
TOP = 1 - STEP  # the largest float below 1

PATIENCE = 4_000_000  # trials in a row that may fail
TRIALS_EARNED = 100_000  # patience that each acceptance restores


def as_source(rng: Any, name: str = "rng") -> Source:
    """Turn None or a seed into a generator, and pass a generator through."""
    if rng is random or isinstance(rng, random.Random):  # their .random() takes no size
        return SimpleNamespace(random=lambda size: np.fromiter(iter(rng.random, 1), float, size))
    if callable(getattr(rng, "random", None)) and not isinstance(rng, type):
        return rng
    try:
        return np.random.default_rng(rng)
    except (TypeError, ValueError) as error:
        raise type(error)(
            f"{name} must be None, a whole seed of at least 0, or an object with .random(size); "
            f"got {args.describe(rng)}"
        ) from None


def uniforms(source: Source, n: int) -> Array:
    """The next `n` uniforms of `source`, in an array that the caller may overwrite."""
    if type(source) is np.random.Generator:
        return source.random(n)
    u = np.array(source.random(n), dtype=float)
    if u.shape != (n,):
        raise ValueError(f"rng.random({n}) must return {n} values; got shape {u.shape}")
    if n and not 0 <= u.min() <= u.max() < 1:
        stray = u[~((u >= 0) & (u < 1))][0]
        raise ValueError(f"rng.random must return values in [0, 1); got {stray}")
    return u


def above_zero(u: Array) -> Array:
    """Lift exact zeros, where many quantile functions are infinite, and keep the order."""
    return np.maximum(u, u[u > 0].min(initial=STEP)) if np.count_nonzero(u == 0) else u


def spans(total: int, length: int = BLOCK) -> Iterator[tuple[int, int]]:
    """Cut range(total) into blocks. An empty range is one empty block, which fixes the dtype."""
    for start in range(0, max(total, 1), length):
        yield start, min(start + length, total)


def assemble(blocks: Iterable[Array], shape: tuple[int, ...]) -> Draws:
    """Join blocks into an array of `shape`, plus any axes that a single value has."""
    total, filled = math.prod(shape), 0
    result: Array | None = None
    for block in blocks:
        if result is None:
            args.limit_values(total * math.prod(block.shape[1:]), shape)
            if len(block) == total:
                result = block
                break
            result = np.empty((total, *block.shape[1:]), block.dtype)
        elif block.dtype != result.dtype:
            result = result.astype(np.promote_types(result.dtype, block.dtype), copy=False)
        result[filled : filled + len(block)] = block
        filled += len(block)
    assert result is not None
    result = result.reshape(shape + result.shape[1:])
    return result if result.ndim else result.item()


@np.errstate(all="ignore")  # only the result counts, and it is checked
def draw(formula: Callable[..., Array], size: Size, rng: Rng, /, **parameters: Any) -> Draws:
    """Call ``formula(source, n, **parameters)`` for each block of `n` values.

    The formula sees each parameter as one number, or as `n` numbers, one for each value.
    """
    source = as_source(rng)
    arrays = {name: p for name, p in parameters.items() if type(p) is np.ndarray}
    if size is None and not arrays:  # a short way for loops that draw one value at a time
        value = _finite(formula(source, 1, **parameters), parameters)
        return value.item() if value.ndim == 1 else value[0]
    shape = args.result_shape(size, arrays)
    arrays = {name: _flat(p, shape) for name, p in arrays.items()}

    def block(start: int, stop: int) -> Array:
        here = parameters | {name: p[start:stop] for name, p in arrays.items()}
        return _finite(formula(source, stop - start, **here), here)

    return assemble((block(*span) for span in spans(math.prod(shape))), shape)


def invert(quantile: Callable[..., Array], size: Size, rng: Rng, /, **parameters: Any) -> Draws:
    """Apply ``quantile(u, **parameters)`` to one uniform a value, in order."""
    return draw(lambda source, n, **p: quantile(uniforms(source, n), **p), size, rng, **parameters)


def select(parameter: Any, which: Any) -> Any:
    """Some entries of a parameter; a single number stands for all of them."""
    return parameter[which] if isinstance(parameter, np.ndarray) else parameter


def retry(
    trial: Callable[..., tuple[Array, Array]], source: Source, n: int, *parameters: Any
) -> Array:
    """Repeat ``trial(source, n, *parameters) -> (values, accepted)`` in the places that failed.

    Each place keeps its own parameters. For trials that succeed at least half of the time.
    """
    values, accepted = trial(source, n, *parameters)
    waiting = np.flatnonzero(~accepted)
    for _ in range(200):  # chance alone gets this far once in 2**200
        if waiting.size == 0:
            return values
        again = [select(p, waiting) for p in parameters]
        values[waiting], accepted = trial(source, waiting.size, *again)
        waiting = waiting[~accepted]
    raise RuntimeError(f"200 trials in a row were rejected: rng = {source!r} is far from uniform")


def collect(survivors: Callable[[int], Array], total: int, advice: str) -> Iterator[Array]:
    """Yield what ``survivors(trials)`` accepts, in order, until there are `total` values."""
    tried, kept, patience = 0, 0, PATIENCE
    while True:
        trials = total - kept  # no more than a loop would make, so no uniform is wasted...
        if tried > 100 and kept < tried / 4:  # ...unless that would take very many rounds
            trials = math.ceil(trials * tried / (kept + 1))
        trials = min(trials, BLOCK)
        block = survivors(trials)[: total - kept]
        yield block
        tried, kept = tried + trials, kept + len(block)
        if kept == total:
            return
        patience = min(patience - trials + TRIALS_EARNED * len(block), PATIENCE)
        if patience <= 0:
            raise RuntimeError(f"gave up after accepting {kept:,} of {tried:,} trials: {advice}")


def _flat(parameter: Array, shape: tuple[int, ...]) -> Any:
    """Something to slice for the parameter's entries, with no copy of the full shape."""
    return parameter.ravel() if parameter.shape == shape else np.broadcast_to(parameter, shape).flat


def _finite(block: Array, parameters: dict[str, Any]) -> Array:
    """Return the block, unless its parameters have made a value overflow."""
    if not parameters or np.count_nonzero(np.isfinite(block)) == block.size:
        return block
    place = np.argmin(np.isfinite(block))
    named = ", ".join(f"{k} = {args.describe(select(p, place))}" for k, p in parameters.items())
    raise ValueError(f"the values must fit a float (below 1.8e308), but with {named} some do not")
