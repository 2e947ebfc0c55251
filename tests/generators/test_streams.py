import pickle
import random

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.signal import max_len_seq

import rvsampling as rv

GENERATORS = {
    "kobayashi": lambda: rv.LCG.kobayashi(1),
    "minstd": lambda: rv.LCG.minstd(1),
    "wide LCG": lambda: rv.LCG(37, 0, 2**61 - 1, 5),
    "tausworthe": lambda: rv.Tausworthe((3, 31), [1, 0] * 15 + [1], 32),
    "wichmann-hill": lambda: rv.WichmannHill((1, 2, 3)),
    "shuffled": lambda: rv.MacLarenMarsaglia(rv.LCG.kobayashi(1), rv.LCG.minstd(1)),
    "twister": lambda: rv.MersenneTwister(1),
    "replay": lambda: rv.Replay(np.arange(10_000) / 10_000),
}


@pytest.mark.parametrize("name", GENERATORS)
@given(sizes=st.lists(st.integers(0, 900), min_size=1, max_size=5))
def test_stream_survives_cutting_and_pickling(name, sizes):
    generator, pieces = GENERATORS[name](), []
    for size in sizes:
        pieces.append(generator.random(size))
        generator = pickle.loads(pickle.dumps(generator))
    assert np.concatenate(pieces).tolist() == GENERATORS[name]().random(sum(sizes)).tolist()


@pytest.mark.parametrize("name", GENERATORS)
def test_shapes(name):
    generator, flat = GENERATORS[name](), GENERATORS[name]().random(7)
    first = generator.random()
    assert type(first) is float and first == flat[0]
    assert generator.random((2, 3)).tolist() == flat[1:].reshape(2, 3).tolist()


@pytest.mark.parametrize("seed", [0, 42, -7, 2**32, 2**100 + 3, 7**8000], ids=range(6))
def test_twister_matches_python(seed):
    python, ours = random.Random(seed), rv.MersenneTwister.like_python(seed)
    assert ours.raw(701).tolist() == [python.getrandbits(32) for _ in range(701)]
    assert ours.random(40_000).tolist() == [python.random() for _ in range(40_000)]


@pytest.mark.parametrize("seed", [0, 42, 2**32 - 1])
def test_twister_matches_numpy(seed):
    legacy, bits = np.random.RandomState(seed), np.random.MT19937()
    bits.state = legacy.get_state(legacy=False)
    assert np.array_equal(rv.MersenneTwister(seed).raw(70_000), bits.random_raw(70_000))
    assert np.array_equal(rv.MersenneTwister(seed).random(70_000), legacy.random_sample(70_000))


def test_twister_published_values():
    assert rv.MersenneTwister(5489).raw(10_000)[[0, -1]].tolist() == [3499211612, 4123659995]
    assert rv.MersenneTwister(42).random() == 0.3745401188473625
    assert rv.MersenneTwister.like_python(42).random() == 0.6394267984578837


@pytest.mark.parametrize("length", [1, 7, 32, 53, 64])
@pytest.mark.parametrize("lags", [(1, 4), (3, 31), (1, 2, 22, 32)])
def test_tausworthe_matches_scipy(lags, length):
    order, words = max(lags), 40_000
    start = [1] + [0] * (order - 2) + [1]
    taps = [order - lag for lag in lags[:-1]]
    bits = max_len_seq(order, state=start, length=order + words * length, taps=taps)[0][order:]
    text = (bits + ord("0")).tobytes()
    expected = [int(text[i : i + length], 2) for i in range(0, len(text), length)]
    assert rv.Tausworthe(lags, start, length).raw(words).tolist() == expected
    assert rv.Tausworthe(lags, start, length).random(99).tolist() == [
        word / 2**length for word in expected[:99]
    ]


def test_tausworthe_stays_below_one():
    assert rv.Tausworthe([1], [1], 64).random() == 1 - 2**-53


def test_wichmann_hill_matches_the_plain_loop():
    x, y, z, expected = 1, 2, 3, []
    for _ in range(100_000):
        x, y, z = 171 * x % 30269, 172 * y % 30307, 170 * z % 30323
        expected.append((x / 30269 + y / 30307 + z / 30323) % 1)
    generator = rv.WichmannHill((1, 2, 3))
    assert generator.random(100_000).tolist() == expected
    assert expected[:3] == pytest.approx(
        [0.0338187736304738, 0.777541887559667, 0.0527352461390904]
    )
    assert generator.period() == 6953607871644


def test_shuffle_worked_by_hand():
    source = rv.Replay([0.1, 0.2, 0.3, 0.4, 0.5, 0.6])
    shuffled = rv.MacLarenMarsaglia(source, rv.Replay([0.9, 0.5, 0.0, 0.7]), table_size=2)
    assert shuffled.random(4).tolist() == [0.2, 0.3, 0.1, 0.4]


def test_replay_keeps_its_own_copy_and_runs_out():
    u = np.array([0.25, 0.5])
    source = rv.Replay(u)
    u[:] = 0
    assert source.random(2).tolist() == [0.25, 0.5]
    with pytest.raises(ValueError, match="ran out"):
        source.random()
