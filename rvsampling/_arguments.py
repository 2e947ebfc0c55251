"""Check arguments. Every error names the parameter, its value and what is allowed."""

import math
import reprlib
from collections.abc import Callable
from numbers import Integral, Number
from typing import Any

import numpy as np

from rvsampling._types import Array

MAX_VALUES = 2**31  # 17 GB of floats: a larger request is a slip
MAX_COUNT = 10**18  # leaves room below the largest int64


def describe(value: object) -> str:
    """Show a value briefly, and a NumPy number as the plain number that it is."""
    return reprlib.repr(value.tolist() if isinstance(value, np.generic) else value)


def unmasked(name: str, value: Any) -> Any:
    """Refuse masked entries, which ``np.asarray`` would silently uncover."""
    if isinstance(value, list | tuple) and value and isinstance(value[0], np.ndarray):
        for row in value:
            unmasked(name, row)
    if isinstance(value, np.ndarray) and np.any(hidden := getattr(value, "_mask", False)):
        raise ValueError(
            f"{name} must have no masked entries; got {np.count_nonzero(hidden)}. "
            "Drop them with .compressed(), or replace them with .filled(…)"
        )
    return value


def numeric(name: str, value: Any) -> Array:
    """Return `value` as an array of float64, refusing text, None and complex numbers."""
    unmasked(name, value)
    try:
        array = np.asarray(value)
        kind = array.dtype.kind
        if kind in "biuf" or (kind == "O" and all(isinstance(x, Number) for x in array.flat)):
            return array.astype(float, copy=False)
    except (ValueError, OverflowError):
        raise ValueError(
            f"{name} must be numbers that fit a float, in rows of one length; got {describe(value)}"
        ) from None
    raise TypeError(f"{name} must be a real number or an array of them; got {describe(value)}")


def require(name: str, value: Any, holds: Any, allowed: str) -> None:
    """Raise for the first entry of `value` at which `holds` is false."""
    if holds is True or np.all(holds):
        return
    value, holds = np.broadcast_arrays(value, holds)
    index = np.argwhere(~holds)[0].tolist()
    place = f" at {name}{index}" if index else ""
    raise ValueError(f"{name} must be {allowed}; got {describe(value[tuple(index)])}{place}")


def real(name: str, value: Any, rule: Callable[[Any], Any], allowed: str) -> Any:
    """Return a float, or an array of floats, that obeys `rule`. NaN fails every comparison."""
    if type(value) is int and abs(value) <= MAX_COUNT:
        value = float(value)
    elif type(value) is not float:
        value = numeric(name, value)
        value = value if value.ndim else float(value)
    require(name, value, rule(value), allowed)
    return value


def finite(name: str, value: Any) -> Any:
    return real(name, value, lambda x: abs(x) < math.inf, "finite")


def positive(name: str, value: Any) -> Any:
    return real(name, value, lambda x: (x > 0) & (x < math.inf), "positive and finite")


def nonnegative(name: str, value: Any) -> Any:
    return real(name, value, lambda x: (x >= 0) & (x < math.inf), "finite and at least 0")


def probability(name: str, value: Any) -> Any:
    return real(name, value, lambda x: (x >= 0) & (x <= 1), "between 0 and 1")


def expected_count(name: str, value: Any) -> Any:
    return real(name, value, lambda x: (x >= 0) & (x <= MAX_COUNT), "between 0 and 1e18")


def single(name: str, value: Any) -> float:
    """Refuse an array where only one number makes sense."""
    if np.ndim(value):
        raise ValueError(f"{name} must be one number; got an array of shape {np.shape(value)}")
    return value


def interval(lower: Any, upper: Any) -> tuple[Any, Any]:
    """Return the ends of an interval, either of which may be infinite."""
    lower = real("lower", lower, lambda x: x < math.inf, "a number or -inf")
    upper = real("upper", upper, lambda x: x > -math.inf, "a number or inf")
    common_shape({"lower": lower, "upper": upper})
    require("upper", upper, upper > lower, f"greater than lower = {describe(lower)}")
    return lower, upper


def counts(name: str, value: Any, minimum: int = 0) -> Any:
    """Return an int, or an array of int64, from whole numbers of any type."""
    allowed = f"a whole number from {minimum} to 1e18"
    as_float = numeric(name, value)
    in_range = (as_float >= minimum) & (as_float <= MAX_COUNT)
    require(name, value, in_range & (as_float == np.floor(as_float)), allowed)
    exact = np.asarray(value).astype(np.int64)  # not from the floats, which round beyond 2**53
    return exact if exact.ndim else int(exact)


def integer(name: str, value: Any, minimum: float = 0, maximum: float = math.inf) -> int:
    """Return one Python int of any length. A whole float, such as 1e6, will do."""
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value.item()
    is_number = isinstance(value, Integral | float | np.floating) and not isinstance(value, bool)
    if is_number and minimum <= value <= maximum and abs(value) != math.inf and value == int(value):
        return int(value)
    span = f" from {minimum} to {maximum}" if maximum < math.inf else f", at least {minimum}"
    error = ValueError if is_number else TypeError
    raise error(
        f"{name} must be a whole number{span if minimum > -math.inf else ''}; got {describe(value)}"
    )


def function(name: str, value: Any) -> Any:
    if not callable(value):
        raise TypeError(f"{name} must be a function; got {describe(value)}")
    return value


def vector(name: str, value: Any) -> Array:
    """Refuse anything but a flat, non-empty list of numbers."""
    if np.ndim(value) != 1 or len(value) == 0:
        raise ValueError(f"{name} must be a flat, non-empty list; got shape {np.shape(value)}")
    return value


def weights(name: str, value: Any) -> Array:
    """Return the weights, rescaled so that their sum can neither overflow nor underflow."""
    array = vector(name, nonnegative(name, value))
    if not array.any():
        raise ValueError(f"{name} must not be all zero; got {describe(value)}")
    _, exponent = math.frexp(array.max())
    return np.ldexp(array, -exponent)  # a power of two, so nothing is rounded


def common_shape(parameters: dict[str, Any]) -> tuple[int, ...]:
    """The shape to which the parameters broadcast."""
    shapes = {name: p.shape for name, p in parameters.items() if isinstance(p, np.ndarray)}
    try:
        return np.broadcast_shapes(*shapes.values()) if shapes else ()
    except ValueError:
        raise ValueError(f"the parameters must broadcast together; got shapes {shapes}") from None


def result_shape(size: Any, parameters: dict[str, Any]) -> tuple[int, ...]:
    """The shape of a sampler's result, by NumPy's rules."""
    shape = common_shape(parameters)
    if size is not None:
        lengths = size if isinstance(size, tuple | list) or np.ndim(size) else [size]
        own_shape, shape = shape, tuple(integer("size", n) for n in lengths)
        matches = all(n in (1, m) for n, m in zip(own_shape[::-1], shape[::-1], strict=False))
        if len(own_shape) > len(shape) or not matches:
            names = " and ".join(k for k, p in parameters.items() if np.ndim(p))
            raise ValueError(f"size must end in the shape of {names}, {own_shape}; got {size}")
    limit_values(math.prod(shape), size)
    return shape


def limit_values(total: int, size: Any) -> None:
    if total > MAX_VALUES:
        raise ValueError(
            f"size must ask for at most {MAX_VALUES:,} numbers in one call; "
            f"got {describe(size)}, which makes {total:,}"
        )
