"""Apply a sampler's formula a block at a time, and give the result its shape.

A formula applied to a million values at once sends each intermediate array to main memory
and back. In blocks of 32,768 the intermediates stay in the processor's cache.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from typing import Any

import numpy as np

from rvsampling import _arguments as args
from rvsampling._sources import as_source, uniforms
from rvsampling._types import Array, Draws, Rng, Size

BLOCK = 2**15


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
    return result if result.ndim else _single(result)


def _single(value: Array) -> Any:
    """A Python number or text. A date stays NumPy's, since item() may make it an int."""
    return value.flat[0] if value.dtype.kind in "mM" else value.item()


@np.errstate(all="ignore")  # only the result counts, and it is checked
def draw(formula: Callable[..., Array], size: Size, rng: Rng, /, **parameters: Any) -> Draws:
    """Call ``formula(source, n, **parameters)`` for each block of `n` values.

    The formula sees each parameter as one number, or as `n` numbers, one for each value.
    """
    source = as_source(rng)
    arrays = {name: p for name, p in parameters.items() if type(p) is np.ndarray}
    if size is None and not arrays:  # a short way for loops that draw one value at a time
        value = _finite(formula(source, 1, **parameters), parameters)
        return _single(value) if value.ndim == 1 else value[0]
    shape = args.result_shape(size, arrays)
    arrays = {name: _flat(p, shape) for name, p in arrays.items()}

    def block(start: int, stop: int) -> Array:
        here = parameters | {name: p[start:stop] for name, p in arrays.items()}
        return _finite(formula(source, stop - start, **here), here)

    return assemble((block(*span) for span in spans(math.prod(shape))), shape)


def invert(quantile: Callable[..., Array], size: Size, rng: Rng, /, **parameters: Any) -> Draws:
    """Apply ``quantile(u, **parameters)`` to one uniform a value, in order."""
    rng = as_source(rng, inversion=True)
    return draw(lambda source, n, **p: quantile(uniforms(source, n), **p), size, rng, **parameters)


def select(parameter: Any, which: Any) -> Any:
    """Some entries of a parameter; a single number stands for all of them."""
    return parameter[which] if isinstance(parameter, np.ndarray) else parameter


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
