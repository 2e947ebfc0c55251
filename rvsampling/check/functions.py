"""Mark a function by its values at chosen inputs."""

import copy
from collections.abc import Iterable
from typing import Any

import numpy as np

from rvsampling._arguments import describe
from rvsampling._callables import accepts
from rvsampling.check.forms import plain, show
from rvsampling.check.running import call, mark, parameter_list
from rvsampling.check.verdict import Mistakes, Stop, Verdict, hints

TOLERANCE = 1e-6  # relative


def function(answer: Any, expected: Any, at: Iterable[Any], mistakes: Mistakes = None) -> Verdict:
    """Mark a function by comparing its values with the right ones.

    Parameters
    ----------
    answer : callable
        The student's function, written for one input or for an array of them.
    expected : callable or sequence
        The right function, or its values at the inputs. Integers must agree exactly, and
        other numbers to six digits.
    at : sequence
        The inputs. A tuple stands for several arguments.
    mistakes : dict, optional
        Maps a hint to the wrong function, or its values, that deserves it.

    Examples
    --------
    >>> function(lambda u: u**2, np.sqrt, at=[0, 0.25, 1])
    ✗ Not yet. At 0.25 your function gives 0.0625, which is too small.
    """
    inputs = list(at)
    if not inputs:
        raise ValueError(f"at must hold at least one input; got {describe(at)}")
    known_mistakes, right = hints(mistakes), _key_values("expected", expected, inputs)

    def judge() -> Verdict:
        mine = _answer_values(answer, inputs)
        place = _first_difference(mine, right)
        if place is None:
            return Verdict("correct", "Your function is right at every input tried.")
        for hint, wrong in known_mistakes:
            if _first_difference(mine, _key_values("a mistake", wrong, inputs)) is None:
                return Verdict("wrong", hint)
        given = f"At {show(inputs[place])} your function gives {show(mine[place])}"
        return Verdict("wrong", f"{given}, which {_direction(mine[place], right[place])}.")

    return mark(answer, judge)


def _arguments(x: Any) -> tuple[Any, ...]:
    """A fresh copy of one input, as a tuple of arguments."""
    if isinstance(x, tuple):
        return copy.deepcopy(x)
    if isinstance(x, np.integer):  # Python's integers do not overflow
        return (int(x),)
    return (np.float64(x) if isinstance(x, float) else copy.deepcopy(x),)


def _key_values(name: str, key: Any, inputs: list[Any]) -> list[Any]:
    with np.errstate(all="ignore"):
        values = [key(*_arguments(x)) for x in inputs] if callable(key) else list(key)
    if len(values) != len(inputs):
        raise ValueError(
            f"{name} must have {len(inputs)} values, one for each input; got {len(values)}"
        )
    return values


def _answer_values(answer: Any, inputs: list[Any]) -> list[Any]:
    first = _arguments(inputs[0])
    if not accepts(answer, *first):
        raise Stop(
            f"The check calls your function with {len(first)} argument{'s' * (len(first) != 1)}, "
            f"but it takes {parameter_list(answer)}."
        )
    values = []
    for x in inputs:
        arguments = _arguments(x)
        try:
            values.append(call(answer, *arguments))
        except Stop as stop:
            values.append(_as_array_function(answer, x, stop))
    return values


def _as_array_function(answer: Any, x: Any, failure: Stop) -> Any:
    """Try again with an array of one, in case the answer was written for arrays only."""
    if not failure.verdict.message.startswith("Your code raised"):
        raise failure
    if isinstance(x, int | float | np.number):
        try:
            result = call(answer, np.array([x]))
            if isinstance(result, list | np.ndarray) and len(result) == 1:
                return result[0]
        except Stop:
            pass
    raise Stop(f"{failure.verdict.message} The input was {show(x)}.")


def _numbers(x: Any) -> Any:
    """x as an array of floats, or None if it is not numeric."""
    try:
        array = np.asarray(x)
        return array.astype(float) if array.dtype.kind in "biufO" else None
    except (TypeError, ValueError, OverflowError):
        return None


def _first_difference(mine: list[Any], right: list[Any]) -> int | None:
    sizes = [
        np.abs(y[np.isfinite(y)]).max(initial=0) for y in map(_numbers, right) if y is not None
    ]
    noise = 1e-13 * float(np.median(sizes or [0]))  # what should be 0 may be computed as 1e-17
    return next((i for i in range(len(right)) if not _agree(mine[i], right[i], noise)), None)


def _agree(mine: Any, right: Any, noise: float) -> bool:
    a, b = _numbers(mine), _numbers(right)
    if a is None or b is None:
        return plain(np.array(mine, object)) == plain(np.array(right, object))
    if np.squeeze(a).shape != np.squeeze(b).shape:
        return False
    if isinstance(right, int) or np.asarray(right).dtype.kind in "biu":
        exact = np.ravel(mine).tolist() == np.ravel(right).tolist()
        return exact or bool(
            np.all((np.abs(a.ravel() - b.ravel()) < 1e-9) & (np.abs(b.ravel()) < 2**53))
        )
    return np.allclose(a.ravel(), b.ravel(), TOLERANCE, noise, equal_nan=True)


def _direction(mine: Any, right: Any) -> str:
    a, b = _numbers(mine), _numbers(right)
    if a is None or b is None:
        return "is not right"
    if a.size != b.size:
        return f"has too {'few' if a.size < b.size else 'many'} entries"
    if a.size != 1:
        return "is not right"
    if np.isnan(a).all():
        return "points to a logarithm or a root of something negative"
    if np.allclose(a, -b, TOLERANCE, 0):
        return "has the wrong sign"
    return "is too large" if a.item() > b.item() else "is too small"
