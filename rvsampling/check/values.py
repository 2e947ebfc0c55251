"""Mark a number, a sequence or a set."""

import math
from collections.abc import Mapping
from fractions import Fraction
from numbers import Integral, Number
from typing import Any

from rvsampling._arguments import describe
from rvsampling.check.blanks import holds_blank, not_attempted
from rvsampling.check.forms import plain, show
from rvsampling.check.verdict import Mistakes, Verdict, hints


def value(answer: Any, expected: Any, mistakes: Mistakes = None) -> Verdict:
    """Mark a number, a word, a sequence or a set.

    Parameters
    ----------
    answer
        The student's value, in any equal form: 4, 4.0, a NumPy integer or a ``Fraction``.
    expected
        The right value. An integer must be matched exactly, and any other number to four
        significant figures. A set may be answered with a list in any order.
    mistakes : dict, optional
        Maps a hint to the wrong value that deserves it.

    Examples
    --------
    >>> value(10, 4, mistakes={"That is the modulus.": 10})
    ✗ Not yet. That is the modulus.
    >>> value(3.14, math.pi)
    ✗ Not yet. 3.14 is close, but too coarse: give at least four significant figures.
    """
    known_mistakes, expected = hints(mistakes), plain(expected)
    if expected is None or callable(expected) or holds_blank(expected) or expected != expected:
        raise TypeError(
            f"expected must be a number, word, sequence or set; got {describe(expected)}"
        )
    answer = plain(answer)
    if holds_blank(answer):
        return not_attempted().verdict
    fault = _fault(answer, expected)
    if fault is None:
        return Verdict("correct", "That is the right value.")
    matching = (hint for hint, wrong in known_mistakes if not _fault(answer, plain(wrong)))
    return Verdict("wrong", next(matching, fault))


def _fault(answer: Any, expected: Any, noise: float = 0.0) -> str | None:
    """Say what is wrong, or None if nothing is."""
    if answer is None:
        return "The answer is None. Is a return statement missing?"
    if callable(answer):
        return "The answer is a function, where a value is needed: call it."
    if isinstance(expected, set):
        return _set_fault(answer, expected)
    if isinstance(expected, list | tuple):
        return _sequence_fault(answer, expected)
    if isinstance(expected, Mapping) and isinstance(answer, Mapping):
        return _set_fault(set(answer.items()), set(expected.items()))
    if isinstance(expected, Number):
        return _number_fault(answer, expected, noise)
    if isinstance(expected, str) and isinstance(answer, str):
        answer, expected = answer.strip().casefold(), expected.casefold()
    return None if answer == expected else f"{show(answer)} is not the answer."


def _number_fault(answer: Any, expected: Any, noise: float) -> str | None:
    if not isinstance(answer, Number) or isinstance(answer, complex):
        return f"The answer should be one real number, not {show(answer)}."
    if answer == expected:
        return None
    wrong = f"{show(answer)} is not the answer."
    try:  # fractions are exact, however long the integers are
        error = abs(Fraction(answer) - Fraction(expected))  # type: ignore[call-overload]
    except (ValueError, OverflowError):  # NaN or infinity
        return wrong
    except TypeError:  # another library's number
        return _number_fault(float(answer), expected, noise)  # type: ignore[arg-type]
    if isinstance(expected, Integral) or expected == 0:
        return None if error <= 1e-9 else wrong
    leading_place = 10.0 ** math.floor(math.log10(abs(expected)))
    if error <= max(0.50001e-3 * leading_place, noise):
        return None
    rounded_early = str(answer) in [str(float(f"{float(expected):.{n}g}")) for n in (2, 3)]
    if rounded_early or error <= 2e-3 * leading_place:
        return f"{show(answer)} is close, but too coarse: give at least four significant figures."
    return wrong


def _sequence_fault(answer: Any, expected: Any) -> str | None:
    if not isinstance(answer, list | tuple):
        return f"The answer should be a list or tuple of values in order, not {show(answer)}."
    if len(answer) != len(expected):
        return f"The answer has too {'few' if len(answer) < len(expected) else 'many'} entries."
    # An entry that should be 0 may be computed as 1e-17.
    noise = 1e-14 * max(
        (abs(x) for x in expected if isinstance(x, float) and abs(x) < math.inf), default=0
    )
    for place, (mine, right) in enumerate(zip(answer, expected, strict=True), start=1):
        if fault := _fault(mine, right, noise):
            return f"Look again at entry {place} of {len(answer)}. {fault}"
    return None


def _set_fault(answer: Any, expected: set[Any]) -> str | None:
    if not isinstance(answer, set | list | tuple):
        return f"The answer should be a set of values, not {show(answer)}."
    for mine in sorted(answer, key=repr):
        if all(_fault(mine, right) for right in expected):
            return f"{show(mine)} does not belong in the set."
    if any(all(_fault(mine, right) for mine in answer) for right in expected):
        return "Nothing in your set is wrong, but something is missing."
    return None
