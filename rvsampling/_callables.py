"""Call the functions and samplers that users hand in, however they are written."""

import inspect
import math
from typing import Any

import numpy as np

from rvsampling import _arguments as args
from rvsampling._types import Array, Function, Sampler, Source


def evaluate(name: str, f: Function, x: Array) -> Array:
    """Return f at each entry of `x` (each row, if it has rows), as floats."""
    if len(x) == 0:
        return np.empty(0)
    # Too short an array can pass for one point, so lengthen it. The copy also shields x.
    safe_length = math.prod(x.shape[1:]) + 1
    batch = x.copy() if len(x) >= safe_length else np.resize(x, (safe_length, *x.shape[1:]))
    with np.errstate(all="ignore"):
        try:
            y = np.asarray(f(batch))
        except Exception:  # written for one point; a real fault will show itself again below
            y = np.empty(0)
        if y.shape != (len(batch),):
            y = np.asarray([_at_one_point(f, point) for point in x.copy()])
    if y.size != len(y):
        raise ValueError(f"{name} must give one number at each point; got shape {y.shape[1:]}")
    return args.numeric(f"what {name} returns", y.ravel()[: len(x)])


def require_at(name: str, x: Array, y: Array, holds: Array, allowed: str) -> Array:
    """Return `y`, or name a point at which the function's value is not allowed."""
    if not holds.all():
        i = np.argmin(holds)
        raise ValueError(f"{name} must be {allowed}; got {name}({x[i].tolist()}) = {y[i]}")
    return y


def density_at(name: str, f: Function, x: Array) -> Array:
    y = evaluate(name, f, x)
    return require_at(name, x, y, y >= 0, "a density, never negative or NaN")


def quantile_at(quantile: Function, u: Array) -> Array:
    x = evaluate("quantile", quantile, u)
    return require_at("quantile", u, x, np.isfinite(x), "finite between 0 and 1")


def accepts(f: Any, *arguments: Any, **keywords: Any) -> bool:
    """Whether f can be called with these arguments."""
    try:
        inspect.signature(f).bind(*arguments, **keywords)
    except TypeError:
        return False
    except ValueError:  # a built-in with no signature: the call will tell
        pass
    return True


def require_sampler(name: str, sampler: Any) -> Sampler:
    if not accepts(args.function(name, sampler), size=1, rng=None):
        raise TypeError(
            f"{name} must be a sampler, which needs only size= and rng=; "
            f"got {args.describe(sampler)}"
        )
    return sampler


def sample_from(name: str, sampler: Sampler, n: int, source: Source) -> Array:
    """Draw `n` values from a user's sampler, on the caller's own stream."""
    values = widen(np.asarray(sampler(size=n, rng=source)))
    if values.shape[:1] != (n,):
        raise ValueError(f"{name}(size={n}) must return {n} values; got shape {values.shape}")
    if values.dtype.kind == "f" and not np.isfinite(values).all():
        raise ValueError(f"{name} must return finite values; got {values[~np.isfinite(values)][0]}")
    return values


def widen(values: Array) -> Array:
    """Make narrow integers int64 and narrow floats float64."""
    if values.dtype.kind in "iuf" and values.dtype.itemsize < 8:
        return values.astype(float if values.dtype.kind == "f" else np.int64)
    return values


def _at_one_point(f: Function, point: Any) -> Any:
    try:
        return f(point)
    except OverflowError:  # math.exp raises where np.exp would carry on
        return math.nan
