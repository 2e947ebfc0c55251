"""Mark a number, a sequence or a set."""

import itertools
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from numbers import Integral, Number
from typing import Any

from rvsampling._arguments import describe, integer
from rvsampling.check.running.blanks import holds_blank, is_all_blank, not_attempted
from rvsampling.check.statistics.slips import agrees, distance, find_slip, tolerance
from rvsampling.check.verdicts.quoting import plain, show
from rvsampling.check.verdicts.verdict import Mistakes, Sentence, Verdict, hints, say

MOST_ENTRIES = 6  # that are reported one by one
Fault = list[Sentence]  # empty if there is none


def value(
    answer: Any,
    expected: Any,
    mistakes: Mistakes = None,
    *,
    names: Sequence[str] = (),
    figures: int = 3,
) -> Verdict:
    """Mark a number, a word, a sequence or a set.

    Parameters
    ----------
    answer
        The student's value, in any equal form: 4, 4.0, a NumPy integer or a ``Fraction``.
    expected
        The right value. An integer must be matched exactly. A set may be answered with a list
        in any order.
    mistakes : dict, optional
        Maps a hint to the wrong value that deserves it.
    names : sequence of str, optional
        The variable behind each entry of a sequence, for the verdict to name.
    figures : int, optional
        The significant figures to which any other number must be right.

    Examples
    --------
    >>> value(10, 4, mistakes={"That is the modulus.": 10})
    ✗ Not yet. That is the modulus.
    >>> value(3.1, math.pi)
    ✗ Not yet. 3.1 is right so far: give 3 significant figures or more.
    """
    known_mistakes, expected = hints(mistakes), plain(expected)
    if expected is None or callable(expected) or holds_blank(expected) or expected != expected:
        raise TypeError(
            f"expected must be a number, word, sequence or set; got {describe(expected)}"
        )
    if names and not (isinstance(expected, list | tuple) and len(names) == len(expected)):
        raise ValueError(f"names must name each entry of expected; got {describe(names)}")
    comparison, answer = Comparison(integer("figures", figures, 1, 15)), plain(answer)
    if is_all_blank(answer) or (holds_blank(answer) and not _are_alike(answer, expected)):
        return not_attempted().verdict
    fault = comparison.fault(answer, expected, names)
    if not fault:
        return Verdict.of("correct", say("value.correct"))
    progress = comparison.progress(answer, expected, names)
    swapped = fault[0].code.startswith("value.swapped")  # says more than a hint that half fits
    for whole in (True,) if swapped else (True, False):
        for hint, wrong in known_mistakes:
            if comparison.shows_mistake(answer, expected, plain(wrong), whole):
                return Verdict.of("wrong", hint, *progress)
    return Verdict.of("wrong", *without_blanks(fault), *progress)


def _are_alike(answer: Any, expected: Any) -> bool:
    """Whether both are sequences, of one length."""
    are_sequences = isinstance(answer, list | tuple) and isinstance(expected, list | tuple)
    return are_sequences and len(answer) == len(expected)


def without_blanks(fault: Fault) -> Fault:
    return [sentence for sentence in fault if sentence.code != "blank"]


def is_real(x: Any) -> bool:
    return isinstance(x, Number) and not isinstance(x, complex)


@dataclass(frozen=True)
class Comparison:
    """Compares plain values, to so many significant figures."""

    figures: int
    noise: float = 0.0  # what should be 0 may be computed as 1e-17

    def fault(self, answer: Any, expected: Any, names: Sequence[str] = ()) -> Fault:
        if answer is ...:
            return [say("blank")]
        if answer is None:
            return [say("value.none")]
        if callable(answer):
            return [say("value.function")]
        if isinstance(expected, set | frozenset):
            return self._set_fault(answer, expected)
        if isinstance(expected, list | tuple):
            return self._sequence_fault(answer, expected, names)
        if isinstance(expected, Mapping) and isinstance(answer, Mapping):
            return self._set_fault(set(answer.items()), set(expected.items()))
        if isinstance(expected, Number):
            return self._number_fault(answer, expected)
        if isinstance(expected, str) and isinstance(answer, str):
            answer, expected = answer.strip().casefold(), expected.casefold()
        return [] if answer == expected else [say("value.wrong", given=show(answer))]

    def progress(self, answer: Any, expected: Any, names: Sequence[str] = ()) -> list[Sentence]:
        """Which of a few entries are right, and which are still blank."""
        if not _are_alike(answer, expected) or len(expected) > MOST_ENTRIES:
            return []
        entry, labels = self._for_entries(expected), names or range(1, len(expected) + 1)
        rows = list(zip(map(str, labels), answer, expected, strict=True))
        right = ", ".join(label for label, mine, key in rows if not entry.fault(mine, key))
        blank = ", ".join(label for label, mine, _ in rows if holds_blank(mine))
        if names:
            told = [say("value.right_so_far", names=right), say("value.blank", names=blank)]
        else:
            told = [
                say("value.right_entries", places=right),
                say("value.blank_entries", places=blank),
            ]
        return [sentence for sentence, some in zip(told, (right, blank), strict=True) if some]

    def _for_entries(self, expected: Any) -> "Comparison":
        sizes = [abs(x) for x in expected if isinstance(x, float) and abs(x) < math.inf]
        return replace(self, noise=max(self.noise, 1e-14 * max(sizes, default=0)))

    def shows_mistake(self, answer: Any, expected: Any, wrong: Any, whole: bool) -> bool:
        """Whether the answer is the mistake: all of it, or as far as its first wrong entry."""
        parts = answer, expected, wrong
        if whole or not all(isinstance(x, list | tuple) and len(x) == len(answer) for x in parts):
            return not self.fault(answer, wrong)
        filled = [i for i, x in enumerate(answer) if not holds_blank(x)]
        faulty = [i for i in filled if self.fault(answer[i], expected[i])]
        so_far = [i for i in filled if faulty and i <= faulty[0]]
        return bool(so_far) and not any(self.fault(answer[i], wrong[i]) for i in so_far)

    def _number_fault(self, answer: Any, expected: Any) -> Fault:
        given, figures = show(answer), self.figures
        if not is_real(answer):
            return [say("value.not_number", given=given)]
        if answer == expected or agrees(answer, expected, figures, self.noise):
            return []
        error, whole = distance(answer, expected), isinstance(expected, Integral)
        if not whole and any(
            answer == float(f"{float(expected):.{n}g}") for n in range(2, figures)
        ):
            return [say("value.coarse", given=given, figures=figures)]
        if slip := find_slip([(answer, expected)], figures):
            return [say(slip, given=given)]
        if error <= 4 * tolerance(expected, figures):
            return [say("value.close", given=given, figures=figures)]
        return [say("value.not_whole" if whole and 0 < error < 1 else "value.wrong", given=given)]

    def _sequence_fault(self, answer: Any, expected: Any, names: Sequence[str]) -> Fault:
        if not isinstance(answer, list | tuple):
            return [say("value.not_sequence", given=show(answer))]
        count = len(expected)
        if len(answer) != count:
            return [say("value.too_few" if len(answer) < count else "value.too_many")]
        entry = self._for_entries(expected)
        filled = [i for i in range(count) if not holds_blank(answer[i])]
        faults = ((i, entry.fault(answer[i], expected[i])) for i in filled)
        wrong = dict(itertools.islice(((i, fault) for i, fault in faults if fault), MOST_ENTRIES))
        if not wrong:
            return [] if len(filled) == count else [say("blank")]
        i, j = min(wrong), max(wrong)
        crosswise = entry.fault(answer[i], expected[j]) or entry.fault(answer[j], expected[i])
        if len(wrong) == 2 and not crosswise:
            if names:
                return [say("value.swapped", first=names[i], second=names[j])]
            return [say("value.swapped_entries", first=i + 1, second=j + 1, count=count)]
        told = []
        for i in wrong if count <= MOST_ENTRIES else [min(wrong)]:
            if i != min(wrong) and wrong[i][0].code.startswith("slip."):
                wrong[i] = [say("value.wrong", given=show(answer[i]))]  # it may only be inherited
            by_place = say("value.entry", place=i + 1, count=count)
            told += [say("value.variable", name=names[i]) if names else by_place, *wrong[i]]
        return told

    def _set_fault(self, answer: Any, expected: Any) -> Fault:
        if not isinstance(answer, set | frozenset | list | tuple):
            return [say("value.not_set", given=show(answer))]
        for mine in sorted(answer, key=repr):
            if all(self.fault(mine, right) for right in expected):
                return [say("value.stranger", given=show(mine))]
        if any(all(self.fault(mine, right) for mine in answer) for right in expected):
            return [say("value.missing")]
        return []
