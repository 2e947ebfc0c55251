"""The rules on how an exercise may be done."""

import math
from functools import partial

import numpy as np
import pytest
from scipy import stats

import rvsampling as rv
from rvsampling import check
from rvsampling.check.running.rules import Rules


def defined(text):
    """A function f with no source file, as a page or a marker runs it."""
    names = {"np": np, "math": math, "rv": rv, "stats": stats, "partial": partial}
    exec(text, names)
    return names["f"]


def broken(text, **rules):
    sentence = Rules(**rules).broken_by_sampler(defined(text))
    return sentence and (sentence.fields.get("name") or sentence.code.removeprefix("method."))


F = "def f(size, rng):\n "


@pytest.mark.parametrize(
    ("text", "name"),
    [
        (F + "return rng.laplace(size=size)", "rng.laplace"),
        (F + "return getattr(rng.spawn(1)[0], 'lap' + 'lace')(size=size)", "rng.laplace"),
        (F + "return np.random.default_rng(rng.integers(9)).laplace(size=size)", "laplace"),
        (F + "return stats.laplace.ppf(rng.random(size))", "stats.laplace"),
        ("d = stats.laplace()\n" + F + "return d.ppf(rng.random(size))", "stats.laplace"),
        ("q = stats.laplace(0, 2).ppf\n" + F + "return q(rng.random(size))", "stats.laplace"),
        (F + "from scipy.stats import laplace as d\n return d.ppf([0.1] * size)", "stats.laplace"),
        (F + "import scipy.stats\n return scipy.stats.laplace.ppf([0.1] * size)", "stats.laplace"),
        ("f = partial(rv.laplace, 0, 2)", "rv.laplace"),
        ("def f(size, rng, g=rv.laplace):\n return g(size=size, rng=rng)", "rv.laplace"),
        ("def g(r): return rv.laplace(rng=r)\n" + F + "return [g(rng) for _ in range(size)]", "rv.laplace"),
        ("def laplace(u): return u\n" + F + "return laplace(rng.random(size))", None),
        (F + "laplace = rng.random(size)  # not rng.laplace\n return laplace", None),
    ],
)  # fmt: skip
def test_a_library_call_is_found_however_it_is_reached(text, name):
    assert broken(text, without=["laplace"]) == name


@pytest.mark.parametrize(
    ("body", "rule", "found"),
    [
        ("return np.power(rng.random(size), 2)", "rv.power", None),
        ("return rv.power(2, size=size, rng=rng)", "rv.power", "rv.power"),
        ("return rng.uniform(0, rng.integers(1, 3), size)", "rng.*", None),
        ("return rng.normal(size=size)", "rng.*", "rng.normal"),
        ("return np.vectorize(math.tan)(rng.random(size))", "tan", "math.tan"),
        ("return rng.choice([1, 1, 2], size)", "choice(p)", None),
        ("return rng.choice(2, size, p=[0.5, 0.5])", "choice(p)", "rng.choice(p)"),
        ("return rng.random(size) ** 2", "root", None),
        ("return rng.random(size) ** (1 / 2)", "root", "root"),
        ("seen = {}\n return rng.random(size)", "collection", "collection"),
        ("a, b = rng.random(size), 2\n return a", "collection", None),
        ("return rng.random(size) < 0.5", "comparison", "comparison"),
        ("with np.errstate(all='ignore'): u = rng.random(size)\n return u", "loop", None),
        ("return [rng.random() for _ in range(size)]", "loop", "loop"),
        ("u = []\n while len(u) < size: u.append(rng.random())\n return u", "loop", "loop"),
        ("return [-math.log(rng.random()) for _ in range(size)]", "inversion", "inversion"),
        ("return 2 * rng.random(size) % 1", "inversion", None),
    ],
)
def test_what_can_be_ruled_out(body, rule, found):
    assert broken(F + body, without=[rule]) == found


@pytest.mark.parametrize(
    ("body", "found"),
    [
        ("return rng.random((size + 1, 2))[1:, 0]", None),
        ("return [rng.uniform() + rng.integers(2) for _ in range(size)]", None),
        ("return rng.choice(3, (size, 2), p=[0.2, 0.3, 0.5])[:, 0]", None),
        ("return rng.random((size, 3))[:, 0]", "uniforms"),
        ("return rv.exponential(size=(size, 3), rng=rng)[:, 0]", "uniforms"),
        ("return np.random.default_rng(rng.integers(99)).random(size)", "uncounted"),
    ],
)
def test_uniforms_are_counted(body, found):
    assert broken(F + body, uniforms=2) == found


REJECTING = [
    "x = []\n while len(x) < size:\n  y = rng.random()\n  x += [y] * int(rng.random() < y)\n return x",
    "y, u = rng.uniform(0, 1, (2, 9 * size + 99))\n return y[u < y][:size]",
    "k = rng.integers(1, 7, 9 * size + 99)\n return k[k < 6][:size]",
]  # fmt: skip
DIRECT = [
    "return np.maximum(rng.random(size), rng.random(size))",
    "x = rng.random(size)\n m = x < 0.3\n x[m] = rng.random(m.sum())\n x[~m] = rng.random((~m).sum())\n return x",
]  # fmt: skip


@pytest.mark.parametrize("body", REJECTING + DIRECT)
def test_rejection_is_seen_from_outside(body):
    assert broken(F + body, without=["rejection"]) == ("rejection" if body in REJECTING else None)
    assert broken(F + body, rejects=True) == (None if body in REJECTING else "rejection_unseen")


def test_the_packages_own_rejection_is_a_building_block():
    assert broken(F + "return rv.gamma(2, size=size, rng=rng)", without=["rejection"]) is None


def test_rejection_that_is_not_seen_is_undecided_and_impossible_rejection_wrong():
    marked = partial(check.sampler, expected=stats.powerlaw(2), rejects=True)
    assert marked(defined(F + DIRECT[0])).status == "undecided"
    assert marked(defined(F + "return rng.random(size) ** 0.5")).status == "wrong"


def test_a_correct_verdict_says_what_it_covers():
    assert check.sampler(rv.normal, rv.normal).sentences[-1].code == "method.unchecked"
    verdict = check.sampler(rv.exponential, rv.exponential, uniforms=1, also=[{"rate": 3}])
    assert "rate = 3" in verdict.message and verdict.sentences[-1].code == "method.kept"
