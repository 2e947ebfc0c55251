"""Every mistake that an exercise foresees is marked wrong, and gets its own hint. However slowly it
is written, it never passes.
"""

import ast
from functools import partial
from types import SimpleNamespace

import pytest

from rvsampling import check
from rvsampling.check import samplers
from rvsampling.check.running.budget import FULL, Steps, spending
from tests.books import BOOK

pytestmark = pytest.mark.slow
EXERCISES = {n: exercise for n, exercise in BOOK.exercises.items() if "mistakes=" in exercise.check}


class Slowest(Steps):
    """As for the slowest answer that could still pass: it gives just enough values."""

    def meter(self, draw, trial=200):
        return lambda count: count * FULL.patience / FULL.enough / 1.1


@pytest.mark.parametrize("number", EXERCISES)
def test_hints(number, monkeypatch):
    # A key gives the same values each time, so they need not be drawn again for each mistake.
    monkeypatch.setattr(samplers, "as_key", remembering(samplers.as_key))
    exercise = EXERCISES[number]
    *preparation, call = ast.parse(exercise.check).body
    names = {}
    exec("\n".join([exercise.imports, exercise.starter, *map(ast.unparse, preparation)]), names)
    names["check"] = SimpleNamespace(
        **{name: partial(with_each_mistake, getattr(check, name)) for name in check.__all__}
    )
    results = list(eval(ast.unparse(call), names))
    assert not [hint for hint, _, slowly in results if slowly.passed]
    assert results and [(v.status, v.fields.get("text")) for _, v, _ in results] == [
        ("wrong", hint) for hint, *_ in results
    ]


def with_each_mistake(marker, answer, expected, mistakes, **options):
    for hint, wrong in mistakes.items():
        if marker is check.sampler and isinstance(wrong, list):
            wrong = wrong[-1]
        if marker is check.function and not callable(wrong):  # its values, in order
            wrong = partial(lambda values, *_: next(values), iter(wrong))
        verdict = slowly = marker(wrong, expected, mistakes=mistakes, **options)
        if marker is check.sampler:
            with spending(Slowest()):
                slowly = marker(wrong, expected, mistakes=mistakes, **options)
        yield hint, verdict, slowly


def remembering(as_key):
    drawn = {}

    def cached(name, key, numbers, labels=None):
        if (id(key), numbers) not in drawn:
            drawn[id(key), numbers] = key, as_key(name, key, numbers, labels)
        return drawn[id(key), numbers][1]

    return cached
