"""Unfinished and broken answers get a verdict, never a traceback."""

import math
import random
import sys
from functools import partial

import numpy as np
import pytest

import rvsampling as rv
from rvsampling import check
from rvsampling.check.running.budget import Seconds, spending

RATE = ...


def empty_body(size, rng): ...


def with_docstring(size, rng):
    """Return exponentials."""
    ...


def in_arithmetic(size, rng):
    rate = ...
    return -np.log(rng.random(size)) / rate


def in_a_ufunc(size, rng):
    return np.log(...)


def silently_accepted(size, rng):
    return np.where(..., rng.random(size), 0)


def in_an_endless_loop(size, rng):
    values = []
    while len(values) < size:
        ...
    return values


def in_a_for_loop(size, rng):
    values = []
    for _ in range(size):
        ...
    return values


def never_assigned(size, rng):
    ...
    return x  # noqa: F821


def not_implemented(size, rng):
    raise NotImplementedError


def without_source(text):
    namespace = {"np": np}
    exec(text, namespace)
    return namespace["f"]


@pytest.mark.parametrize(
    "answer",
    [
        *(..., empty_body, with_docstring, in_arithmetic, in_a_ufunc, silently_accepted),
        *(in_an_endless_loop, in_a_for_loop, never_assigned, not_implemented),
        lambda size, rng: ...,
        lambda size, rng: rng.random(size) ** RATE,
        lambda size, rng: [...] * size,
        partial(rv.exponential, ...),
        without_source("def f(size, rng): ..."),
        without_source("def f(size, rng): return np.sqrt(...) * rng.random(size)"),
        without_source("def f(size, rng): return np.linspace(0, ..., size)"),
    ],
)
def test_unattempted(answer):
    assert check.sampler(answer, rv.exponential).status == "unattempted"


def real_type_error(size, rng):
    u = rng.random((size, 2))[..., 0]
    return u + "1" * len(size)


def no_return(size, rng):
    np.log(rng.random(size))


def scalar_branch(size, rng):
    u = rng.random(size)
    return -np.log(u) if u > 0 else 0


def reseeds(size, rng):
    rng = np.random.default_rng(42)
    return rng.exponential(size=size)


def recursive(size, rng):
    return recursive(size, rng)


@pytest.mark.parametrize(
    ("answer", "words"),
    [
        (
            real_type_error,
            f"TypeError on line {real_type_error.__code__.co_firstlineno + 2}, “return u +",
        ),
        (lambda size, rng: rng.random(size)[0.5], "IndexError"),
        (
            lambda size, rng: rv.exponential(-1, size=size, rng=rng),
            "rng: rv.exponential(-1, size",
        ),
        (lambda size, rng: rng.exponential(-1, size), "rng: rng.exponential(-1, size"),
        (lambda size, rng: exit(), "SystemExit"),
        (recursive, "RecursionError"),
        (lambda n: n, "named size and rng"),
        (lambda size, rng, rate: 1, "takes (size, rng, rate)"),
        (no_return, "return statement"),
        (lambda size, rng: rng.exponential(), "one value"),
        (lambda size, rng: (u := rng.random(size))[u < 0.5], "until there are enough"),
        (lambda size, rng: rng.random(2 * size), "keep only"),
        (lambda size, rng: (rng.random(size), rng.random(size)), "shape (2, 201)"),
        (lambda size, rng: (x for x in range(size)), "not a generator"),
        (lambda size, rng: ["a"] * size, "real numbers"),
        (lambda size, rng: rng.random(size) + 1j, "real numbers"),
        (lambda size, rng: [[1], [1, 2]], "unequal"),
        (np.ones(5), "was given an array"),
        (None, "function itself"),
        (lambda size, rng: -math.log(rng.random(size)), "written for one number"),
        (scalar_branch, "Use np.where"),
        (lambda size, rng: rng.random((size, 3)) * rng.random(size), "do not fit together"),
        (lambda size, rng: np.random.default_rng().exponential(size=size), "ignores rng"),
        (lambda size, rng: [random.expovariate(1) for _ in range(size)], "ignores rng"),
        (reseeds, "seed of its own"),
    ],
)
def test_helpful_verdict(answer, words):
    verdict = check.sampler(answer, rv.exponential)
    assert verdict.status == "wrong"
    assert words in verdict.message


def test_leftover_dots_do_not_fail_a_working_answer():
    def answer(size, rng):
        ...
        return rng.exponential(size=size)
        return ...

    assert check.sampler(answer, rv.exponential).passed


@pytest.mark.parametrize("caught", ["Exception", ""])
@pytest.mark.parametrize("body", ["rng.random()", "while True: rng.random()"])
def test_an_endless_loop_is_stopped(caught, body):
    text = f"def f(size, rng):\n while True:\n  try:\n   {body}\n  except {caught}:\n   continue"
    tracer = sys.gettrace()
    with spending(Seconds(per_call=0.2)):
        assert "never ends" in check.sampler(without_source(text), rv.exponential).message
    assert sys.gettrace() is tracer


@pytest.mark.parametrize(("rate", "code"), [(1, "sample.otherwise_right"), (2, "sample.not_right")])
def test_an_answer_that_ignores_rng_hears_about_its_distribution(rate, code):
    def own_seed(size, rng):
        return np.random.default_rng(42).exponential(1 / rate, size)

    stream = random.Random(1)
    for answer in own_seed, lambda size, rng: [stream.expovariate(rate) for _ in range(size)]:
        verdict = check.sampler(answer, rv.exponential)
        assert verdict.status == "wrong" and verdict.sentences[1].code == code


def test_a_key_that_a_students_name_has_broken_gives_a_verdict():
    key = without_source("rv = 3\ndef f(size, rng): return rv.normal(size=size, rng=rng)")
    assert check.sampler(rv.normal, key).status == "undecided"


def test_student_text_stays_text():
    def answer(size, rng):
        raise ValueError("<img src=x onerror=alert(1)> \x1b[31m$x$" + "!" * 999)

    verdict = check.sampler(answer, rv.exponential)
    assert "<img" in verdict.message and "\x1b" not in repr(verdict) and len(verdict.message) < 400
    assert "<img" not in verdict._repr_html_() and "&lt;img" in verdict._repr_html_()
