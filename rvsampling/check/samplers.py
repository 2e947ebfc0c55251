"""Mark a sampler: draw from it, test the values, and choose what to say."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from rvsampling._arguments import describe
from rvsampling._callables import accepts
from rvsampling._types import Array, Function
from rvsampling.check.running.blanks import find_blanks
from rvsampling.check.running.budget import BRIEF, FULL, Effort
from rvsampling.check.running.calls import call, judge_callable, parameter_list
from rvsampling.check.running.keys import as_key, as_sampler, draw_reference, has_cdf
from rvsampling.check.running.rules import Rules
from rvsampling.check.running.samples import (
    PILOT,
    SEED,
    draw_sample,
    draw_singly,
    drawer,
    seeding_fault,
)
from rvsampling.check.running.word_values import Labels
from rvsampling.check.statistics.battery import DISTRIBUTION, Quantity, Test, failures, run_tests
from rvsampling.check.statistics.bounds import CDF_ERROR
from rvsampling.check.statistics.densities import IntegratedDensity
from rvsampling.check.statistics.laws import Key, Reference, Sample
from rvsampling.check.verdicts.failed_tests import describe_failure
from rvsampling.check.verdicts.histograms import Picture
from rvsampling.check.verdicts.quoting import show
from rvsampling.check.verdicts.verdict import Mistakes, Sentence, Stop, Verdict, hints, say


def sampler(
    answer: Any,
    expected: Any = None,
    mistakes: Mistakes = None,
    *,
    uniforms: float | None = None,
    without: Sequence[str] = (),
    rejects: bool = False,
    also: Sequence[Mapping[str, Any]] = (),
    support: Any = None,
    density: Function | None = None,
    at_least: float | None = None,
    untested: float | None = None,
) -> Verdict:
    """Mark a sampler by testing a million of its values for distribution and independence.

    A correct sampler is called wrong with probability below one in a million. The check is
    seeded, so running it again gives the same verdict.

    Parameters
    ----------
    answer : callable
        The student's ``f(size, rng)``, which returns `size` numbers, words or vectors (as rows).
    expected : distribution or sampler
        Anything with ``.cdf``, or a right sampler. Words and vectors need a sampler.
    mistakes : dict, optional
        Maps a hint to the wrong distribution or sampler that deserves it, or to a list of them.
    uniforms : float, optional
        The most random numbers that one value may take from `rng`.
    without : sequence of str, optional
        What the answer may not use. ``"laplace"`` rules out that name in every library,
        ``"rv.power"`` in one, and ``"rv.*"`` all of one. The words ``"loop"``, ``"comparison"``,
        ``"collection"``, ``"root"``, ``"inversion"`` and ``"rejection"`` rule out what they say.
    rejects : bool, optional
        Whether the answer must be a rejection method.
    also : sequence of dict, optional
        Other parameters to try. Each is passed by keyword to the answer and to `expected`.
    support : (low, high) or callable, optional
        The possible values, or a function that says of an array which of them are possible.
    density : callable, optional
        In place of `expected`, a density that need not integrate to 1. It needs `support` as
        ``(low, high)``, and either end may be infinite.
    at_least : float, optional
        The fewest random numbers that the method asked for can take for one value.
    untested : float, optional
        The share of the values that the method asked for returns with no test of acceptance.

    Notes
    -----
    A slow answer is judged on as many values as time allows, and is undecided if they are fewer
    than 32,000. Vectors are judged on at most 250,000. A call that runs 20 seconds is stopped.

    Examples
    --------
    >>> import numpy as np, rvsampling as rv
    >>> sampler(lambda size, rng: -np.log(1 - rng.random(size)), rv.exponential).passed
    True
    >>> print(sampler(lambda size, rng: np.log(1 - rng.random(size)), rv.exponential).message)
    Your values are the right ones mirrored: is a sign or an inequality reversed?
    >>> def mine(size, rng):
    ...     return np.sqrt(rng.random(size))
    >>> sampler(mine, density=lambda x: x, support=(0, 1)).passed
    True
    """
    if (expected is None) == (density is None):
        raise TypeError("give one of expected and density; got both, or neither")
    if not all(isinstance(p, Mapping) and accepts(expected, size=1, rng=None, **p) for p in also):
        raise TypeError(f"also must list keywords that expected takes; got {describe(also)}")
    if not (support is None or callable(support) or len(np.atleast_1d(support)) == 2):
        raise TypeError(f"support must be (low, high) or a function; got {describe(support)}")
    answer = getattr(answer, "sample", answer)
    rules = Rules(without, uniforms, rejects, at_least, untested)
    known = [(hint, one) for hint, wrong in hints(mistakes) for one in _listed(wrong)]
    if density is not None:
        law = IntegratedDensity(density, support)
        return _against_density(Check(answer, law, known, rules, also, support))
    return judge_callable(answer, Check(answer, expected, known, rules, also, support).judge)


def _listed(wrong: Any) -> list[Any]:
    return wrong if isinstance(wrong, list) else [wrong]


def _against_density(check: "Check") -> Verdict:
    verdict = judge_callable(check.answer, check.judge)
    if verdict.status == "wrong" and check.seen is not None:
        # The sampler may know of a narrow peak that the integration has stepped over.
        closer = check.expected.looking_at(check.seen[:: 1 + len(check.seen) // 5000])
        if not math.isclose(closer.total, check.expected.total, rel_tol=CDF_ERROR):
            return judge_callable(check.answer, replace(check, expected=closer).judge)
    return verdict


@dataclass
class Check:
    answer: Any
    expected: Any
    mistakes: list[tuple[Sentence, Any]]
    rules: Rules
    also: Sequence[Mapping[str, Any]]
    support: Any
    seen: Array | None = None  # the values of the main sample

    @property
    def runs(self) -> int:
        """The samples that share the chance of a false alarm."""
        return 2 + len(self.also)

    def judge(self) -> Verdict:
        if not accepts(self.answer, size=1, rng=None):
            raise Stop(say("draw.parameters", parameters=parameter_list(self.answer)))
        if find_blanks(self.answer).as_value:  # a starter stops here, at once
            call(self.answer, size=PILOT, rng=np.random.default_rng(SEED))
        key = as_key("expected", self.expected, 2 * FULL.most)
        draw = drawer(self.answer, key.value_shape, key.labels)
        if fault := seeding_fault(draw):
            return self._judge_unseeded(draw_sample(draw, BRIEF), key, fault)
        broken = self.rules.broken_by_sampler(self.answer)
        effort = FULL._replace(seconds=3, patience=3) if broken else FULL
        sample = draw_sample(draw, effort)
        tests, self.seen = run_tests(sample, key), sample.values
        failed = failures(tests, runs=self.runs)
        verdict = partial(Verdict.of, picture=_picture(failed + tests))
        if faults := self._faults(sample, key, failed):
            return verdict("wrong", *faults)
        too_few = self._too_few(sample, key, effort)
        if broken:
            unsure = broken.code == "method.rejection_unseen"  # not seeing it is no proof
            right = [] if too_few else [say("sample.right")]
            return verdict("undecided" if unsure else "wrong", *right, broken)
        if too_few:
            return verdict("undecided", *too_few)
        if self._fails_singly(key, sample.pilot):
            return verdict("wrong", say("sample.one_at_a_time"))
        for parameters in self.also:
            self._try(parameters)
        code = "sample.vectors" if key.value_shape else "sample.values"
        covered = [say(code, count=f"{sample.size:,}")]
        if self.also:
            covered.append(say("sample.also", parameters="; ".join(map(_keywords, self.also))))
        return verdict("correct", *covered, self.rules.covered)

    def _faults(self, sample: Sample, key: Key, failed: list[Test]) -> list[Sentence]:
        """What is wrong with the values, most useful first."""
        impossible = self._impossible(sample.values)
        if not failed:
            return impossible
        kinds = {test.kind for test in failed}
        fitting = [known for known in self.mistakes if _is_mistake(sample, key, kinds, known[1])]
        if kinds == {DISTRIBUTION} and len(fitting) > 1:
            fitting.sort(key=lambda known: _misfit(sample, known[1], key.labels))
        if fitting:
            return [fitting[0][0]]
        return describe_failure(failed[0], sample, key) + impossible

    def _impossible(self, values: Array) -> list[Sentence]:
        if self.support is None:
            return []
        if callable(self.support):
            possible = self.support(values)
        else:
            low, high = np.asarray(self.support, float)
            rounding = 1e-6 * np.maximum(np.abs(values), 1e-3)
            possible = (values >= low - rounding) & (values <= high + rounding)
        strays = values[~np.reshape(possible, (len(values), -1)).all(axis=1)]
        return [say("draw.impossible", example=show(strays[0]))] if len(strays) else []

    def _too_few(self, sample: Sample, key: Key, effort: Effort) -> list[Sentence]:
        """Object if a sample that passed is so small that a mistake might have passed too."""
        if not sample.cut_short:
            return []
        unsure = sample.size < effort.enough or any(
            _could_be(sample, key, wrong) for _, wrong in self.mistakes
        )
        return _too_slow(sample) if unsure else []

    def _fails_singly(self, key: Key, pilot: Array) -> bool:
        """A fixed quota, or a second generator, can look right in a large call and nowhere else."""
        sample = draw_singly(self.answer, key, pilot)
        if isinstance(key, Reference):  # a small sample needs no large reference
            key = key._replace(pilot=key.pilot[:20_000], values=key.values[:20_000])
        return bool(sample and failures(run_tests(sample, key, serial=False), runs=self.runs))

    def _try(self, parameters: Mapping[str, Any]) -> None:
        """Stop unless the answer is right for these parameters too."""
        answer, named = partial(self.answer, **parameters), _keywords(parameters)
        if not accepts(self.answer, size=1, rng=None, **parameters):
            raise Stop(say("draw.keep_parameters", parameters=named))
        key = as_key("expected", partial(self.expected, **parameters), 2 * BRIEF.most)
        fails_here = say("sample.fails_at", parameters=named)
        try:
            sample = draw_sample(drawer(answer, key.value_shape, key.labels), BRIEF)
        except Stop as stop:
            raise Stop(fails_here, *stop.verdict.sentences) from None
        if failed := failures(run_tests(sample, key, serial=False), runs=self.runs):
            raise Stop(
                fails_here, *describe_failure(failed[0], sample, key), say("sample.use_parameters")
            )
        if broken := self.rules.broken_by_sampler(answer):
            raise Stop(fails_here, broken)
        if sample.size < BRIEF.enough:
            raise Stop(*_too_slow(sample), status="undecided")

    def _judge_unseeded(self, sample: Sample, key: Key, fault: Sentence) -> Verdict:
        """The answer fails anyway, but the student wants to know whether the rest is right."""
        sample = sample._replace(calls=sample.calls[-1:])  # the calls may repeat each other
        if faults := self._faults(sample, key, failures(run_tests(sample, key, serial=False))):
            return Verdict.of("wrong", fault, say("sample.not_right"), *faults)
        if sample.size < BRIEF.enough:
            return Verdict.of("wrong", fault)
        return Verdict.of("wrong", fault, say("sample.otherwise_right"))


def _keywords(parameters: Mapping[str, Any]) -> str:
    return ", ".join(f"{name} = {show(x)}" for name, x in parameters.items())


def _too_slow(sample: Sample) -> list[Sentence]:
    return [say("sample.too_slow", count=f"{sample.size:,}"), say("sample.go_faster")]


def _picture(tests: list[Test]) -> Picture:
    shown = next(test.subject for test in tests if isinstance(test.subject, Quantity))
    return Picture(shown.ours, shown.law, shown.name)


def _has_distribution(sample: Sample, wrong: Any, labels: Labels | None) -> bool:
    for n in 10_000, 200_000:  # a glance rules most mistakes out
        part = sample._replace(calls=[sample.values[: n // (4 if sample.pilot.ndim > 1 else 1)]])
        if failures(run_tests(part, as_key("a mistake", wrong, 2 * n, labels), serial=False)):
            return False
    return True


def _misfit(sample: Sample, wrong: Any, labels: Labels | None) -> float:
    """How badly a mistake fits, to choose between two that are hard to tell apart."""
    tests = run_tests(sample, as_key("a mistake", wrong, FULL.most, labels), serial=False)
    return max(test.finding.surprise for test in tests)


def _could_be(sample: Sample, key: Key, wrong: Any) -> bool:
    """Whether the sample fits a mistake whose distribution is not the right one."""
    if not _has_distribution(sample, wrong, key.labels):
        return False
    theirs = draw_reference("a mistake", wrong, FULL.most, key.labels)
    return bool(failures(run_tests(Sample(theirs.pilot, [theirs.values], False), key, False)))


def _is_mistake(sample: Sample, key: Key, kinds: set[str], wrong: Any) -> bool:
    """Whether a sample that fails these kinds of test shows a known mistake."""
    if kinds == {DISTRIBUTION}:
        return _has_distribution(sample, wrong, key.labels)
    if has_cdf(wrong):
        return False
    # Dependent values have no distribution to match, so ask whether the mistake fails alike.
    draw = drawer(as_sampler("a mistake", wrong), key.value_shape, key.labels)
    return {test.kind for test in failures(run_tests(draw_sample(draw), key))} == kinds
