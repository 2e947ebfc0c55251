"""Mark a sampler: draw from it, test the values, and choose what to say."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from rvsampling._callables import accepts
from rvsampling.check.blanks import find_blanks
from rvsampling.check.comparing import Test, failures, run_tests
from rvsampling.check.drawing import PILOT, SEED, Sample, draw_sample
from rvsampling.check.laws import Exact, Reference, as_sampler, draw_reference, has_cdf
from rvsampling.check.picture import plot_against
from rvsampling.check.running import call, mark
from rvsampling.check.verdict import Mistakes, Verdict, hints

REFERENCE_NUMBERS = 2_000_000


def sampler(answer: Any, expected: Any, mistakes: Mistakes = None) -> Verdict:
    """Mark a sampler by testing a million of its values for their law and their independence.

    A correct sampler is called wrong with probability below one in a million. The check is
    seeded, so running it again gives the same verdict.

    Parameters
    ----------
    answer : callable
        The student's ``f(size, rng)``, which returns `size` numbers, words or vectors (as rows).
    expected : law or sampler
        Anything with ``.cdf``, or a sampler of the right law. Words and vectors need a sampler.
    mistakes : dict, optional
        Maps a hint to the wrong law or sampler that deserves it.

    Notes
    -----
    A slow answer is judged on as many values as about ten seconds allow, and vectors on at most
    250,000. A single call that runs for 20 seconds is stopped.

    Examples
    --------
    >>> import numpy as np, rvsampling as rv
    >>> sampler(lambda size, rng: -np.log(1 - rng.random(size)), rv.exponential).passed
    True
    >>> print(sampler(lambda size, rng: np.log(1 - rng.random(size)), rv.exponential).message)
    Your values are the right law mirrored: is a sign or an inequality reversed?
    """
    known_mistakes = hints(mistakes)
    answer = getattr(answer, "sample", answer)

    def judge() -> Verdict:
        if find_blanks(answer).as_value and accepts(answer, size=PILOT, rng=None):
            call(
                answer, size=PILOT, rng=np.random.default_rng(SEED)
            )  # a starter stops here, at once
        key = _key("expected", expected, REFERENCE_NUMBERS)
        sample = draw_sample(answer, key.value_shape, key.labels)
        tests = run_tests(sample, key)
        failed = failures(tests)
        draw = partial(plot_against, *next(t.picture for t in failed + tests if t.picture))
        count = f"{sum(map(len, sample.calls)):,} {'vectors' if key.value_shape else 'values'}"
        note = (
            f" Your sampler is slow, so it was judged on only {count}." if sample.cut_short else ""
        )
        if not failed:
            return Verdict(
                "correct", f"{count} follow the law, with no sign of dependence.{note}", draw
            )
        matching = (
            hint for hint, wrong in known_mistakes if _is_mistake(sample, key, failed, wrong)
        )
        return Verdict("wrong", (next(matching, None) or failed[0].explain()) + note, draw)

    return mark(answer, judge)


def _key(name: str, key: Any, numbers: int, labels: Sequence[str] = ()) -> Exact | Reference:
    return Exact(key) if has_cdf(key) else draw_reference(name, key, numbers, labels)


def _is_mistake(sample: Sample, key: Exact | Reference, failed: list[Test], wrong: Any) -> bool:
    """Whether the sample shows a known mistake."""
    kinds = {test.kind for test in failed}
    if kinds == {"law"}:
        if not has_cdf(wrong):  # a glance rules most mistakes out
            glance = draw_reference("a mistake", wrong, 40_000, key.labels)
            if failures(run_tests(sample._replace(calls=[sample.calls[-1][:40_000]]), glance)):
                return False
        return not failures(
            run_tests(sample, _key("a mistake", wrong, REFERENCE_NUMBERS // 2, key.labels))
        )
    if has_cdf(wrong):
        return False
    # Dependent values have no law to match, so ask whether the mistake fails in the same ways.
    theirs = draw_sample(as_sampler("a mistake", wrong), key.value_shape, key.labels)
    return {test.kind for test in failures(run_tests(theirs, key))} == kinds
