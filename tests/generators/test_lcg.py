import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import rvsampling as rv
from rvsampling.generators.primes import prime_factors

MODULI = [
    10,
    2**31 - 1,
    2**31,
    2**32 - 5,
    2**32,
    2**32 + 15,
    2**48,
    2**61 - 1,
    2**63,
    2**64,
    2**128,
]


def by_hand(a, c, m, x, n):
    return [x := (a * x + c) % m for _ in range(n)]


def walk(step, x):
    seen = {}
    while x not in seen:
        seen[x], x = len(seen), step(x)
    return seen[x], len(seen) - seen[x]


def test_published_values():
    assert rv.LCG.kobayashi(1).raw(3).tolist() == [767965514, 2108446039, 1604999608]
    assert rv.LCG.minstd(1).raw(10_000)[-1] == 1043618065  # required of C++'s minstd_rand0
    assert rv.LCG.randu(1).raw(3).tolist() == [65539, 393225, 1769499]


@pytest.mark.parametrize("m", MODULI)
def test_matches_python_integers_across_blocks(m):
    a, c, seed = m * 7 // 9 | 1, m * 5 // 7, m - 1
    expected = by_hand(a, c, m, seed, 40_000)
    assert rv.LCG(a, c, m, seed).raw(40_000).tolist() == expected
    assert rv.LCG(a, c, m, seed).random(40_000).tolist() == [x / m for x in expected]


@given(st.sampled_from(MODULI), *[st.integers(0, 2**130)] * 3, st.integers(0, 300))
def test_jump_equals_stepping(m, a, c, seed, steps):
    generator = rv.LCG(a, c, m, seed)
    generator.jump(steps)
    assert generator.raw(150).tolist() == by_hand(a, c, m, seed, steps + 150)[steps:]


@pytest.mark.parametrize("size", [1, 500])
@pytest.mark.parametrize("m", [2**54, 2**61 - 1, 2**64, 2**128])
def test_uniforms_stay_below_one(m, size):
    assert rv.LCG(1, 0, m, m - 1).random(size).max() == 1 - 2**-53


def test_numpy_integers_do_not_overflow():
    parameters = 25214903917, 11, 2**48, 2**47
    generator = rv.LCG(*np.array(parameters))
    assert generator.raw(5).tolist() == by_hand(*parameters, 5)


def test_period_and_full_period_for_every_small_generator():
    for m in range(2, 28):
        for a, c in itertools.product(range(m), repeat=2):
            periods = [walk(lambda x, a=a, c=c, m=m: (a * x + c) % m, s)[1] for s in range(m)]
            assert [rv.LCG(a, c, m, s).period() for s in range(m)] == periods
            assert rv.LCG(a, c, m, 0).has_full_period() == (periods[0] == m)


@given(st.integers(2, 50_000), *[st.integers(0, 50_000)] * 3)
def test_period_of_larger_generators(m, a, c, seed):
    assert rv.LCG(a, c, m, seed).period() == walk(lambda x: (a * x + c) % m, seed % m)[1]


@pytest.mark.parametrize(
    ("generator", "period"),
    [
        (rv.LCG(3, 3, 10, 3), 4),
        (rv.LCG(6, 1, 20, 0), 5),
        (rv.LCG.minstd(1), 2**31 - 2),
        (rv.LCG.randu(1), 2**29),
        (rv.LCG.kobayashi(0), 2**31),
        (rv.LCG(2, 0, 2**61 - 1, 1), 61),
        (rv.LCG(5, 0, 2**128, 1), 2**126),
        (rv.LCG(16555425264690, 0, 27817185604309, 1), 6953607871644),  # Wichmann–Hill
    ],
)
def test_known_periods(generator, period):
    state = generator.state
    assert generator.period() == period
    assert generator.state == state


def test_factorising_hard_cases():
    assert prime_factors(4294967291 * 4294967279) == {4294967291, 4294967279}
    assert prime_factors(4294967291**2) == {4294967291}
    assert prime_factors(3215031751) == {151, 751, 28351}  # passes for bases 2, 3, 5 and 7
    with pytest.raises(ValueError, match="prime factors"):
        rv.LCG(3, 0, (2**61 - 1) * (2**89 - 1), 1).period()


def test_find_cycle_examples():
    assert rv.find_cycle(lambda x: (6 * x + 1) % 20, 0) == (2, 5)
    assert rv.find_cycle(lambda s: (s[1], (s[0] + s[1]) % 10), (0, 1)) == (0, 60)
    with pytest.raises(RuntimeError, match="max_steps = 1,000"):
        rv.find_cycle(lambda x: x + 1, 0, max_steps=1000)


@given(
    st.integers(1, 60).flatmap(lambda n: st.lists(st.integers(0, n - 1), min_size=n, max_size=n))
)
def test_find_cycle_on_any_map(table):
    assert rv.find_cycle(table.__getitem__, 0) == walk(table.__getitem__, 0)
