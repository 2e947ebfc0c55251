"""Call the functions and samplers that users hand in, however they are written."""

import inspect
import math
from typing import Any

import numpy as np

from rvsampling import _arguments as args
from rvsampling._types import Array, Function, Sampler, Source

TRY_LOGS = "if f underflows, use Rejection.from_logs"
FAINTEST = 1e-310  # floats below this have lost most of their digits


def evaluate(name: str, f: Function, x: Array, any_scale: bool = False) -> Array:
    """Return f at each entry of `x` (each row, if it has rows), as floats.

    With `any_scale`, f may normalise the values of an array by their own sum or maximum.
    """
    if len(x) == 0:
        return np.empty(0)
    with np.errstate(all="ignore"):
        together = _on_array(f, x)
        if together is not None and _is_pointwise(f, x, together):
            return args.numeric(f"what {name} returns", together)
        y = args.numeric(f"what {name} returns", [_at_one_point(f, point) for point in x.copy()])
    if y.size != len(y):
        raise ValueError(f"{name} must give one number at each point; got shape {y.shape[1:]}")
    if together is not None and x.ndim == 1 and np.all(y == y[0]) and np.ptp(together) > 0:
        if any_scale:
            return together
        raise ValueError(
            f"{name} must give each point a value of its own, but its values depend on the "
            "rest of the array: is it divided by its own sum or maximum?"
        )
    return y.ravel()


def _on_array(f: Function, x: Array) -> Array | None:
    """f of the whole array, or None if f was written for one point."""
    try:
        y = np.asanyarray(f(x.copy()))  # the copy shields x
    except Exception:  # a real fault will show itself again, point by point
        return None
    return y if y.shape == (len(x),) else None


def _is_pointwise(f: Function, x: Array, y: Array) -> bool:
    """Whether a few of the values stay the same when their point is alone in the array.

    A function for one number may hold a sum or a maximum. Given an array, it raises no error,
    but mixes up the points.
    """
    module = type(getattr(f, "__self__", None)).__module__
    if isinstance(f, np.ufunc) or module.startswith(("scipy.", "rvsampling.")):
        return True
    if y.dtype.kind not in "biuf":
        return True  # the caller refuses these
    copies = next(n for n in (2, 3, 4) if n not in x.shape)  # so that it cannot pass for a point
    for i in {len(x) // 2, int(y.argmin()), int(y.argmax())}:
        alone = _on_array(f, x[[i] * copies])
        if alone is None:
            return False
        a, b = float(np.asarray(alone)[0]), float(np.asarray(y)[i])
        if not (math.isclose(a, b, rel_tol=1e-9) or (math.isnan(a) and math.isnan(b))):
            return False
    return True


def _at_one_point(f: Function, point: Any) -> Any:
    try:
        return f(point)
    except OverflowError:  # math.exp raises where np.exp would carry on
        return math.nan


def require_at(name: str, x: Array, y: Array, holds: Array, allowed: str) -> Array:
    """Return `y`, or name a point at which the function's value is not allowed."""
    if not holds.all():
        i = np.argmin(holds)
        raise ValueError(f"{name} must be {allowed}; got {name}({x[i].tolist()}) = {y[i]}")
    return y


def density_at(name: str, f: Function, x: Array, any_scale: bool = False) -> Array:
    y = evaluate(name, f, x, any_scale)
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


def parameters(f: Any) -> list[str]:
    try:
        return list(inspect.signature(f).parameters)
    except ValueError:  # built-ins such as max have no signature
        return []


def sample_from(name: str, sampler: Sampler, n: int, source: Source) -> Array:
    """Draw `n` values from a user's sampler, on the caller's own stream."""
    values = widen(np.asarray(args.unmasked(f"what {name} returns", sampler(size=n, rng=source))))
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
