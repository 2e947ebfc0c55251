"""Hold an answer to an exercise's rules on how it may be done."""

import contextlib
import itertools
import math
from collections.abc import Sequence
from fnmatch import fnmatchcase
from typing import Any

import numpy as np

from rvsampling import _arguments as args
from rvsampling.check.running.bytecode import names_in
from rvsampling.check.running.calls import Crash, call
from rvsampling.check.running.watched_generator import UNIFORM, Log, Starved, Watched
from rvsampling.check.verdicts.verdict import Sentence, Stop, say

SIZE = 200  # of the call that is watched
RIGGED_SIZE = 20
# Where the successive uniforms of a trial lie: along the diagonal of their cube, and off it.
RIGS = [
    *((level,) for level in np.linspace(0.005, 0.985, 25)),
    *itertools.permutations([0.02, 0.3, 0.7, 0.97], 2),
    *itertools.permutations([0.02, 0.45, 0.97], 3),
]
WORDS = ("loop", "comparison", "collection", "root", "inversion", "rejection")


class Rules:
    """The options of `sampler` that concern the method."""

    def __init__(
        self,
        without: Sequence[str] = (),
        uniforms: float | None = None,
        rejects: bool = False,
        at_least: float | None = None,
        untested: float | None = None,
    ) -> None:
        if isinstance(without, str) or not all(isinstance(name, str) for name in without):
            raise TypeError(f"without must be a list of names; got {args.describe(without)}")
        self.without, self.rejects = without, rejects
        self.uniforms = None if uniforms is None else args.positive("uniforms", uniforms)
        self.at_least = 0.0 if at_least is None else args.positive("at_least", at_least)
        self.untested = 0.0 if untested is None else float(args.probability("untested", untested))
        self.any = bool(without or uniforms or rejects or at_least or untested)
        self.covered = say("method.kept" if self.any else "method.unchecked")

    def broken_by_code(self, answer: Any) -> Sentence | None:
        return self._ruled_out(names_in(answer)) if self.without else None

    def broken_by_sampler(self, answer: Any) -> Sentence | None:
        """The first rule that a working sampler is seen to break."""
        if not self.any:
            return None
        log = Log()
        values = call(answer, size=SIZE, rng=Watched(np.random.PCG64(0), log))
        used = log.count / SIZE
        inverts = {"inversion"} if _is_monotone(values, log) else set()
        if broken := self.broken_by_code(answer) or self._ruled_out(log.names | inverts):
            return broken
        if used < 0.1 and (self.uniforms or self.rejects):
            return say("method.uncounted")
        if "rejection" in self.without and math.inf in _appetites(answer, log):
            return say("method.rejection")
        if self.uniforms and used > self.uniforms + 0.05:  # a few spare ones do no harm
            return say("method.uniforms", used=f"{used:.4g}", allowed=f"{self.uniforms:g}")
        if used < self.at_least:
            return say("method.too_few_uniforms", used=f"{used:.3g}")
        if self.untested and _tests_everything(answer, log, self.untested):
            return say("method.all_tested", percent=f"{100 * self.untested:.3g}")
        if self.rejects and used < 1.05:
            return say("method.no_rejection")
        if self.rejects and math.inf not in (counts := _appetites(answer, log)) and len(counts) < 2:
            return say("method.rejection_unseen")
        return None

    def _ruled_out(self, names: set[str]) -> Sentence | None:
        for rule in self.without:
            if rule in WORDS and rule in names:
                return say(f"method.{rule}")
            for name in sorted(names - set(WORDS), key=lambda name: (name[0] == ".", name)):
                last = name.rpartition(".")[2]
                # A rule in small letters also covers SciPy's new-style names, such as Normal.
                forms = {name, last, last.lower()} if name.startswith("stats.") else {name, last}
                is_meant = last not in UNIFORM or rule in forms  # "rng.*" leaves the uniforms
                if is_meant and any(fnmatchcase(form, rule) for form in forms):
                    return say("method.call", name=name.lstrip("."))
        return None


def _is_monotone(values: Any, log: Log) -> bool:
    """Whether each value took one uniform, and rises or falls with it."""
    if log.count != SIZE or sum(map(len, log.uniforms)) != SIZE or np.shape(values) != (SIZE,):
        return False
    ordered = np.asarray(values)[np.concatenate(log.uniforms).argsort()]
    return bool(np.all(ordered[1:] >= ordered[:-1]) or np.all(ordered[1:] <= ordered[:-1]))


def _tests_everything(answer: Any, usual: Log, share: float) -> bool:
    """Whether it rejects for ever, on whichever side of `share` its uniforms lie."""
    rigged = {f"rng.{name}" for name in UNIFORM}
    if usual.names - rigged or any(name.startswith("rv.") for name in names_in(answer)):
        return False  # its choice may be one that cannot be rigged
    return all(math.inf in _appetites(answer, usual, [(share + step,)]) for step in (-0.1, 0.1))


def _appetites(answer: Any, usual: Log, rigs: Sequence[Any] = RIGS) -> set[float]:
    """How many random numbers the sampler takes when all its trials are nearly the same.

    A method without rejection finishes on any uniforms. Rejection does not, if all of them lie
    where trials fail: it comes back short or not at all, and that counts as infinity.
    """
    counts: set[float] = set()
    for seed, rig in enumerate(rigs):
        log = Log(limit=10 * usual.count + 1000, levels=itertools.cycle(rig))
        try:
            with contextlib.suppress(Crash):
                values = call(answer, size=RIGGED_SIZE, rng=Watched(np.random.PCG64(seed), log))
                counts.add(log.count if len(values) == RIGGED_SIZE else math.inf)
        except (Starved, Stop):
            counts.add(math.inf)
        if math.inf in counts:
            break
    return counts
