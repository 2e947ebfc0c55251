"""Mark a function by its values at chosen inputs."""

import copy
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from rvsampling._arguments import describe, integer
from rvsampling._callables import accepts, parameters
from rvsampling.check.running.blanks import holds_blank
from rvsampling.check.running.calls import Crash, call, judge_callable, parameter_list
from rvsampling.check.running.rules import Rules
from rvsampling.check.statistics.slips import find_slip
from rvsampling.check.values import Comparison, Fault, is_real, without_blanks
from rvsampling.check.verdicts.quoting import plain, show
from rvsampling.check.verdicts.verdict import Mistakes, Stop, Verdict, hints, quote, say


def function(
    answer: Any,
    expected: Any,
    at: Iterable[Any],
    mistakes: Mistakes = None,
    *,
    without: Sequence[str] = (),
    figures: int = 6,
) -> Verdict:
    """Mark a function by comparing its values with the right ones.

    Parameters
    ----------
    answer : callable
        The student's function, written for one input or for an array of them.
    expected : callable or sequence
        The right function, or its values at the inputs. Integers must agree exactly.
    at : sequence
        The inputs. A tuple stands for several arguments.
    mistakes : dict, optional
        Maps a hint to the wrong function, or its values, that deserves it.
    without : sequence of str, optional
        What the answer may not use, as for `sampler`.
    figures : int, optional
        The significant figures to which other numbers must agree.

    Examples
    --------
    >>> function(lambda u: u**3, np.sqrt, at=[0.25, 0.5])
    ✗ Not yet. For u = 0.5 your function gives 0.125, and it should give 0.7071068.
    """
    inputs = list(at)
    if not inputs:
        raise ValueError(f"at must hold at least one input; got {describe(at)}")
    known_mistakes, rules = hints(mistakes), Rules(without)
    right = _key_values("expected", expected, inputs)
    comparison = Comparison(integer("figures", figures, 1, 15), _noise(right))

    def faults(mine: list[Any], theirs: list[Any]) -> list[Fault]:
        return [_fault(comparison, *pair) for pair in zip(mine, theirs, strict=True)]

    def judge() -> Verdict:
        mine = _answer_values(answer, inputs)
        found = faults(mine, right)
        if not any(found):
            broken = rules.broken_by_code(answer)
            return Verdict.of(
                "wrong" if broken else "correct", say("function.correct"), broken or rules.covered
            )
        shown = [_named(answer, x) for x in inputs]
        i = min((i for i, fault in enumerate(found) if fault), key=lambda i: _bulk(inputs[i]))
        if holds_blank(mine[i]):
            wrong_entries = without_blanks(found[i])
            progress = comparison.progress(mine[i], right[i])
            where = [say("run.input", input=shown[i])] if wrong_entries else []
            return Verdict.of("wrong", *wrong_entries, *where, *progress)
        gives = say("function.gives", input=shown[i], given=show(mine[i]), right=show(right[i]))
        for hint, wrong in known_mistakes:
            if not any(faults(mine, _key_values("a mistake", wrong, inputs))):
                return Verdict.of("wrong", hint, gives)
        if not all(map(is_real, mine + right)):
            form = [s for s in found[i] if s.code.startswith(("value.not_", "value.swapped"))]
            return Verdict.of("wrong", gives, *form[:1])
        of_u = callable(expected) and all(isinstance(u, float) and 0 < u < 1 for u in inputs)
        if of_u and not any(faults(mine, _key_values("expected", expected, 1 - np.array(inputs)))):
            return Verdict.of("wrong", gives, say("function.mirrored"))
        advice = [say("function.nan")] if mine[i] != mine[i] else _pattern(mine, right, i, figures)
        if 0 < sum(map(bool, found)) < len(inputs) - 1:
            advice.append(say("function.partly", input=shown[found.index([])]))
        return Verdict.of("wrong", gives, *advice)

    return judge_callable(answer, judge)


def _named(answer: Any, x: Any) -> str:
    """Such as "a = 5, c = 3", with the names that the student's function has."""
    given = x if isinstance(x, tuple) else (x,)
    names = [*parameters(answer)][: len(given)]
    if len(names) < len(given):
        return show(x)
    return ", ".join(f"{quote(name)} = {show(a)}" for name, a in zip(names, given, strict=True))


def _bulk(x: Any) -> int:
    """How much there is to read in an input. The least is the easiest to follow by hand."""
    if isinstance(x, tuple | list | np.ndarray):
        return sum(map(_bulk, x))
    return len(show(x))


def _arguments(x: Any) -> tuple[Any, ...]:
    """A fresh copy of one input, as a tuple of arguments."""
    if isinstance(x, tuple):
        return copy.deepcopy(x)
    if isinstance(x, np.integer):  # Python's integers do not overflow
        return (int(x),)
    return (np.float64(x) if isinstance(x, float) else copy.deepcopy(x),)


def _key_values(name: str, key: Any, inputs: Any) -> list[Any]:
    with np.errstate(all="ignore"):
        values = [key(*_arguments(x)) for x in inputs] if callable(key) else list(key)
    if len(values) != len(inputs):
        raise ValueError(
            f"{name} must have {len(inputs)} values, one for each input; got {len(values)}"
        )
    return [_squeezed(y) for y in values]


def _answer_values(answer: Any, inputs: list[Any]) -> list[Any]:
    first = _arguments(inputs[0])
    if not accepts(answer, *first):
        raise Stop(say("function.parameters", count=len(first), parameters=parameter_list(answer)))
    values = []
    for x in inputs:
        arguments = _arguments(x)
        try:
            values.append(call(answer, *arguments))
        except Crash as crash:
            values.append(_as_array_function(answer, x, crash))
    return [_squeezed(y) for y in values]


def _as_array_function(answer: Any, x: Any, crash: Crash) -> Any:
    """Try again with an array of one, in case the answer was written for arrays only."""
    if isinstance(x, int | float | np.number):
        try:
            result = call(answer, np.array([x]))
            if isinstance(result, list | np.ndarray) and len(result) == 1:
                return result[0]
        except Stop:
            pass
    raise Stop(*crash.verdict.sentences, say("run.input", input=_named(answer, x)))


def _squeezed(y: Any) -> Any:
    """A result in plain form, where an array of one number stands for that number."""
    y = plain(y)
    if isinstance(y, list | tuple):
        return _squeezed(y[0]) if len(y) == 1 else type(y)(map(_squeezed, y))
    return y


def _noise(right: list[Any]) -> float:
    """What should be 0 may be computed as 1e-17."""
    sizes = [abs(y) for y in right if isinstance(y, float) and np.isfinite(y)]
    return 1e-13 * float(np.median(sizes or [0]))


def _fault(comparison: Comparison, mine: Any, right: Any) -> Fault:
    if isinstance(right, float) and np.isnan(right) and mine != mine:
        return []
    if isinstance(right, list | tuple) and is_real(mine):
        mine = [mine]
    return comparison.fault(mine, right)


def _pattern(mine: list[Any], right: list[Any], i: int, figures: int) -> Fault:
    """A relation that holds at every input."""
    if slip := find_slip(list(zip(mine, right, strict=True)), figures):
        return [say(slip, given=show(mine[i]))]
    if len(mine) < 3 or any(abs(y) > 1e150 for y in mine + right):
        return []
    a, b = np.array(mine, float), np.array(right, float)
    if b[i] and a[i] and np.allclose(a, b * a[i] / b[i], 1e-3, 0):
        return [say("function.factor", factor=f"{a[i] / b[i]:.3g}")]
    return [say("function.shift")] if np.allclose(a - b, a[i] - b[i], 1e-3, 0) else []
