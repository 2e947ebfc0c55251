"""What holds for every sampler."""

import json
import random
import tracemalloc
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import rvsampling as rv
from tests.laws import LEVELS, N, Stuck, assert_law
from tests.samplers.catalogue import COUNTS, MONOTONE, SAMPLERS, SCALAR, VECTOR

PINNED = json.loads(Path(__file__).with_name("pinned.json").read_text())
REJECTING = {"polar", "Rejection", "box_rejection", "normal_tail"}
ON_GAMMA = {
    *("gamma", "beta", "chi_square", "order_statistic", "k_of_n_lifetime"),
    *("beta_binomial", "negative_binomial", "noncentral_chi_square"),
}


def test_catalogue_is_complete():
    public = {name: getattr(rv, name) for name in rv.__all__}
    samplers = {
        name
        for name, thing in public.items()
        if hasattr(thing, "sample") or "size" in (getattr(thing, "__kwdefaults__", None) or ())
    }
    assert samplers == set(SAMPLERS) == set(PINNED)


@pytest.mark.parametrize("name", SCALAR)
def test_law(name):
    sampler, law = SCALAR[name]
    assert_law(sampler(size=N, rng=1), law)


@pytest.mark.parametrize("name", SAMPLERS)
def test_seeded_values_are_pinned(name):
    """A failure means that stored notebooks and users' seeded results change too."""
    values = SAMPLERS[name](size=40_000, rng=2024)[[0, 1, 2, -1]]
    np.testing.assert_allclose(values, PINNED[name], rtol=1e-9)


@pytest.mark.parametrize("name", SAMPLERS)
def test_shape_and_type(name):
    sampler, vector = SAMPLERS[name], (2,) if name in VECTOR else ()
    for size, shape in (5, (5,)), (1e3, (1000,)), (0, (0,)), ((2, 3), (2, 3)), ([4, 0], (4, 0)):
        x = sampler(size=size, rng=0)
        assert x.shape == shape + vector
        assert x.dtype == (np.int64 if name in COUNTS else np.float64)
    one = sampler()
    assert np.shape(one) == vector
    assert type(one) is (np.ndarray if vector else int if name in COUNTS else float)


@pytest.mark.parametrize("size", [2.5, -1, (3, -1), 10**13, (10**7, 10**7), np.nan, np.inf])
@pytest.mark.parametrize("name", SAMPLERS)
def test_bad_size(name, size):
    with pytest.raises(ValueError, match="size must"):
        SAMPLERS[name](size=size)


@pytest.mark.parametrize("name", SAMPLERS)
def test_only_uniforms_are_used_and_a_seed_is_one_stream(name):
    class OnlyRandom:
        random = np.random.default_rng(7).random

    assert np.array_equal(
        SAMPLERS[name](size=500, rng=7), SAMPLERS[name](size=500, rng=OnlyRandom())
    )


@pytest.mark.parametrize("name", SAMPLERS)
def test_runs_on_the_books_generators(name):
    for source in rv.LCG.randu(1), rv.LCG(21, 1, 256, 0), random.Random(1):
        assert np.isfinite(SAMPLERS[name](size=600, rng=source)).all()


@pytest.mark.parametrize("u", [0.0, 1 - 2**-53])
@pytest.mark.parametrize("name", SCALAR)
def test_uniforms_at_the_ends(name, u):
    sampler, law = SCALAR[name]
    try:
        x = sampler(size=3000, rng=Stuck(u))
    except RuntimeError:
        assert name in REJECTING | ON_GAMMA
    else:
        low, high = law.support()
        assert np.isfinite(x).all() and low <= x.min() and x.max() <= high
        assert name not in COUNTS or (law.logpmf(x) > -np.inf).all()


@pytest.mark.parametrize("name", MONOTONE)
def test_inversion_is_its_own_quantile_function(name):
    sampler, law = MONOTONE[name]
    u = LEVELS * (1 - 1e-9)  # off the jumps of the discrete laws
    np.testing.assert_allclose(sampler(size=len(u), rng=rv.Replay(u)), law.ppf(u), 1e-7, 1e-12)


@pytest.mark.parametrize("name", MONOTONE)
@given(u=st.lists(st.floats(0, 1, exclude_max=True, allow_subnormal=False), min_size=2))
def test_inversion_never_decreases(name, u):
    x = MONOTONE[name][0](size=len(u), rng=rv.Replay(sorted(u)))
    assert (np.diff(x) >= 0).all()


@pytest.mark.parametrize("name", SAMPLERS)
def test_memory_is_little_more_than_the_result(name):
    tracemalloc.start()
    x = SAMPLERS[name](size=3 * N, rng=0)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 1.5 * x.nbytes
