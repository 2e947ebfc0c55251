"""What is particular to each method."""

import itertools
import math
import re
import tracemalloc
from functools import partial

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import rvsampling as rv
from tests.laws import N, Stuck, assert_cdf, assert_counts, assert_law, assert_unrelated
from tests.samplers.catalogue import arch, uniform

weight_lists = st.lists(st.integers(0, 20), min_size=1, max_size=40).filter(any)


@pytest.mark.parametrize("size", [1, 2, 7, 70_001])
def test_box_muller_and_polar_equal_the_textbook_loops(size):
    def box_muller(u):
        while True:
            radius, angle = math.sqrt(-2 * math.log(1 - u())), 2 * math.pi * u()
            yield from (radius * math.cos(angle), radius * math.sin(angle))

    def polar(u):
        while True:
            v, w = 2 * u() - 1, 2 * u() - 1
            if 0 < (s := v * v + w * w) < 1:
                yield from (x * math.sqrt(-2 * math.log(s) / s) for x in (v, w))

    for sampler, loop in (rv.box_muller, box_muller), (rv.polar, polar), (rv.normal, box_muller):
        ours, theirs = np.random.default_rng(1), np.random.default_rng(1)
        expected = list(itertools.islice(loop(theirs.random), size))
        np.testing.assert_allclose(sampler(size=size, rng=ours), expected, 1e-12, 1e-14)
        assert ours.random() == theirs.random()  # and no uniform more was used


@pytest.mark.parametrize("u", [0.5, 0.99])
def test_polar_gives_up_on_a_stuck_source(u):
    with pytest.raises(RuntimeError, match="unit disc"):
        rv.polar(rng=Stuck(u))


def test_a_zero_from_a_small_generator_is_harmless():
    x = rv.laplace(size=8, rng=rv.LCG(3, 3, 10, 3))
    assert x[2] == x[6] == pytest.approx(-52 * math.log(2))


def test_generalized_inverse_at_jumps_and_flat_stretches():
    def cdf(x):
        return 0 if x < -2 else (x + 2) / 4 if x < -1 else 0.25 if x < 3 else 0.75 if x < 7 else 1

    assert rv.generalized_inverse(cdf, [0.125, 0.25, 0.26, 0.75, 0.8, 1]).tolist() == [
        -1.5,
        -1,
        3,
        3,
        7,
        7,
    ]
    assert rv.generalized_inverse(cdf, 0) == pytest.approx(-2)
    assert rv.generalized_inverse(math.sqrt, [[0.5]]).tolist() == [[pytest.approx(0.25)]]


@given(st.floats(1e-100, 1 - 1e-9), st.floats(-1e6, 1e6), st.floats(1e-3, 1e9))
def test_generalized_inverse_is_the_smallest_float(u, loc, scale):
    cdf = partial(stats.logistic.cdf, loc=loc, scale=scale)
    x = rv.generalized_inverse(cdf, u)
    assert cdf(x) >= u > cdf(np.nextafter(x, -np.inf))


@pytest.mark.parametrize("table", [rv.Discrete, rv.AliasTable])
@given(weights=weight_lists)
def test_tables_share_out_an_even_grid_exactly(table, weights):
    n = 50 * sum(weights) * len(weights)
    x = table(weights).sample(size=n, rng=rv.Replay((np.arange(n) + 0.5) / n))
    assert (np.bincount(x, minlength=len(weights)) * sum(weights)).tolist() == [
        w * n for w in weights
    ]


@given(weight_lists)
def test_guide_agrees_with_plain_search_on_cell_edges(weights):
    u = np.arange(8192) / 8192
    expected = np.searchsorted(np.cumsum(weights) / sum(weights), u, side="right")
    assert np.array_equal(rv.Discrete(weights).sample(size=len(u), rng=rv.Replay(u)), expected)


@pytest.mark.parametrize("table", [rv.Discrete, rv.AliasTable])
def test_tables_hand_back_their_values(table):
    assert set(table([1, 1], ["AAA", "B"]).sample(size=99, rng=0)) == {"AAA", "B"}
    assert table([0, 1], ["AAA", "B"]).sample() == "B"
    assert table([1, 0], [1, "B"]).sample() == 1
    assert table([0, 1], [(1, 2), (3, 4)]).sample(size=2).tolist() == [[3, 4], [3, 4]]


def test_histogram_cdf_and_quantile():
    counts, edges = [0, 2, 0, 6, 0], [-5, 0, 1, 2, 6, 7]
    h, scipy_h = rv.Histogram(counts, edges), stats.rv_histogram((counts, edges), density=False)
    x = np.linspace(-6, 8, 57)
    np.testing.assert_allclose(h.cdf(x), scipy_h.cdf(x))
    np.testing.assert_allclose(h.quantile([0, 0.125, 0.25, 0.625, 1]), [0, 0.5, 1, 4, 6])
    on_ties = h.sample(size=16, rng=rv.LCG(5, 1, 16, 0))
    assert not np.histogram(on_ties, edges)[0][[0, 2, 4]].any()


def test_tabulated_density_converges_as_h_squared():
    x, law = np.linspace(-4, 4, 100_001), stats.truncnorm(-4, 4)
    errors = [
        abs(
            rv.Histogram.from_density(lambda t: 5 * math.exp(-t * t / 2), -4, 4, bins).cdf(x)
            - law.cdf(x)
        ).max()
        for bins in (100, 200)
    ]
    assert errors[0] == pytest.approx(0.08**2 / 8 * stats.norm.pdf(1), rel=0.02)
    assert errors[0] / errors[1] == pytest.approx(4, rel=0.02)


def test_darts_record_every_trial():
    c = math.sqrt(2 * math.pi / math.e)
    point, height, accepted = rv.Rejection(stats.norm.pdf, stats.cauchy.pdf, rv.cauchy, c).darts(
        size=N, rng=1
    )
    assert_law(point, stats.cauchy())
    assert_law(height / (c * stats.cauchy.pdf(point)), stats.uniform())
    assert np.array_equal(accepted, height < stats.norm.pdf(point))
    assert_counts([accepted.sum()], N, np.array([0.6577446235]))


def test_rejection_names_the_constant_it_needs():
    with pytest.raises(ValueError, match="c = 1.2 is too small") as error:
        rv.Rejection(arch, np.ones_like, uniform, 1.2).sample(size=10_000, rng=1)
    at, needed = map(float, re.search(r"x = (.+), .* ≥ (.+)", str(error.value)).groups())
    assert at == pytest.approx(0.5, abs=0.01) and needed == pytest.approx(1.5, abs=0.001)


def test_rejection_allows_rounding_where_the_envelope_touches():
    touching = rv.Rejection(
        lambda x: x**7 * (1 - x) ** 3, stats.beta(8, 4).pdf, partial(rv.beta, 8, 4), 1 / 1320
    )
    assert touching.darts(size=10**5, rng=1).accepted.all()


def test_rejection_with_rare_acceptances_counts_and_vectors():
    rare = rv.Rejection(lambda x: x < 1e-4, np.ones_like, uniform, 1).sample(size=1000, rng=1)
    assert_cdf(rare, [2e-5, 5e-5, 1e-4], [0.2, 0.5, 1])
    law = stats.binom(5, 0.3)
    assert_law(
        rv.Rejection(law.pmf, np.ones_like, rv.Discrete([1] * 6).sample, 0.4).sample(size=N, rng=1),
        law,
    )
    square = rv.Rejection(lambda x: x[0], lambda x: 1, lambda size, rng: rng.random((size, 2)), 1)
    assert_law(square.sample(size=50_000, rng=1)[:, 0], stats.powerlaw(2))


@pytest.mark.parametrize(
    ("f", "g", "lower", "upper", "c"),
    [
        (stats.norm.pdf, stats.cauchy.pdf, -np.inf, np.inf, math.sqrt(2 * math.pi / math.e)),
        (stats.halfnorm.pdf, stats.expon.pdf, 0, np.inf, math.sqrt(2 * math.e / math.pi)),
        (lambda x: x**7 * (1 - x) ** 3, lambda x: 1, 0, 1, 0.7**7 * 0.3**3),
        (lambda x: 2 * x, lambda x: 1, 0, 1, 2),  # at an end
        (stats.logistic.pdf, stats.laplace.pdf, -np.inf, np.inf, 2),  # only in the limit
        (stats.cauchy(0, 3).pdf, stats.cauchy.pdf, -np.inf, np.inf, 3),
        (stats.norm.pdf, stats.norm.pdf, -np.inf, np.inf, 1),
        (lambda x: math.exp(-x) / math.sqrt(x), lambda x: 0.5 / math.sqrt(x), 0, 1, 2),
        (lambda x: 3 if 0.3 < x < 0.6 else 1, lambda x: 1, 0, 1, 3),
        (lambda x: math.exp(-((x - 500) ** 2)), lambda x: 1, -np.inf, np.inf, 1),
        (lambda x: 1e-250 * arch(x), lambda x: 1, 0, 1, 1.5e-250),
    ],
)
def test_envelope_constant(f, g, lower, upper, c):
    assert rv.envelope_constant(f, g, lower, upper) == pytest.approx(c, rel=1e-10, abs=0)


@pytest.mark.parametrize(
    ("f", "g", "lower", "upper"),
    [
        (stats.cauchy.pdf, stats.norm.pdf, -np.inf, np.inf),
        (stats.norm.pdf, stats.norm(0, 0.999).pdf, -np.inf, np.inf),
        (stats.gamma(1.1).pdf, stats.expon.pdf, 0, np.inf),
        (stats.t(0.9).pdf, stats.cauchy.pdf, -np.inf, np.inf),
        (stats.beta(0.9, 1).pdf, lambda x: 1, 0, 1),
        (stats.beta(1, 0.9).pdf, lambda x: 1, 0, 1),
        (lambda x: -np.log(x), lambda x: 1, 0, 1),
        (lambda x: abs(x - 1 / math.pi) ** -0.2, lambda x: 1, 0, 1),
        (lambda x: 0.5, stats.uniform(1, 1).pdf, 0, 2),
    ],
)
def test_unbounded_ratio(f, g, lower, upper):
    with pytest.raises(ValueError, match="unbounded"):
        rv.envelope_constant(f, g, lower, upper)


@pytest.mark.parametrize("size", [1, 2, 3, 50])
@pytest.mark.parametrize(
    "quantile",
    [
        lambda u: -math.log(1 - u),
        lambda u: 0 if u < 0 else -np.log(1 - u),
        lambda u: np.sum(np.array([-0.5, -0.5]) * np.log(1 - u)),  # would swallow an array of two
    ],
)
def test_functions_written_for_one_number(quantile, size):
    np.testing.assert_allclose(
        rv.inverse_transform(quantile, size=size, rng=1), rv.exponential(size=size, rng=1)
    )


def test_a_function_may_overwrite_its_argument_or_be_constant():
    def destructive(x):
        x *= 2
        return x

    assert_law(
        rv.Rejection(destructive, lambda x: 1, uniform, 2).sample(size=10**5, rng=1),
        stats.powerlaw(2),
    )
    assert rv.inverse_transform(lambda u: 7, size=3).tolist() == [7, 7, 7]


@pytest.mark.parametrize(
    "convert",
    [list, tuple, np.array, np.float32, lambda x: np.broadcast_to(np.array(x, float), len(x))],
)
def test_any_kind_of_array_gives_the_same_values(convert):
    for draw in (
        lambda w: rv.gamma(w, rng=1),
        lambda w: rv.poisson(w, rng=1),
        lambda w: rv.binomial(w, 0.7, rng=1),
        lambda w: rv.AliasTable(w).sample(size=9, rng=1),
        lambda w: rv.Histogram([1, 2], w).sample(size=9, rng=1),
        lambda w: rv.bootstrap(w, np.median, resamples=9, rng=1).replicates,
    ):
        original = np.array([1.0, 2.0, 70.0])
        assert np.array_equal(draw(convert([1, 2, 70])), draw(original))
        assert original.tolist() == [1, 2, 70]


def test_mixture_of_counts_floats_and_vectors():
    rarely_float = rv.Mixture([1, 1e-5], [partial(rv.poisson, 0), partial(rv.normal, 0.5, 0)])
    assert set(rarely_float.sample(size=3 * N, rng=1)) == {0, 0.5}
    blobs = [partial(rv.multivariate_normal, [m, -m], np.zeros((2, 2))) for m in (1, 2)]
    x = rv.Mixture([1, 3], blobs).sample(size=10**5, rng=1)
    assert_cdf(x[:, 0], [1, 2], [0.25, 1])
    assert np.array_equal(x[:, 0], -x[:, 1])


def test_compound_poisson_has_its_atom_and_long_sums():
    x, cuts, k = (
        rv.compound_poisson(2, rv.exponential, size=N, rng=1),
        np.arange(20.0),
        np.arange(1, 60),
    )
    shares = math.exp(-2) + stats.gamma.cdf(cuts[:, None], k) @ stats.poisson.pmf(k, 2)
    assert_cdf(x, cuts, shares)
    ones = rv.compound_poisson([10**5, 0, 3, 10**5], lambda size, rng: np.ones(size), rng=1)
    assert np.array_equal(ones, rv.poisson([10**5, 0, 3, 10**5], rng=1))


def test_bootstrap_of_a_mean_has_the_exact_law():
    result = rv.bootstrap([1] * 3 + [0] * 7, np.sum, resamples=N, rng=1)
    assert_law(result.replicates, stats.binom(10, 0.3))
    assert result.interval() == stats.binom(10, 0.3).interval(0.95)
    assert result.interval(0.5) == stats.binom(10, 0.3).interval(0.5)


def test_bootstrap_takes_any_statistic():
    data = np.arange(30.0) ** 2
    run = partial(rv.bootstrap, resamples=50, rng=1)
    fast = run(data, np.max)
    assert fast.variance == pytest.approx(np.var(fast.replicates, ddof=1))
    for statistic in max, lambda x: x.max(), lambda x, axis=None: x.max():
        assert np.array_equal(run(data, statistic).replicates, fast.replicates)
    both = run(data, partial(np.quantile, q=[0, 1]))
    assert np.array_equal(both.replicates[:, 1], fast.replicates)
    rows = run(np.column_stack([data, 2 * data]), lambda x: np.corrcoef(x.T)[0, 1])
    np.testing.assert_allclose(rows.replicates, 1)


def test_bootstrap_holds_one_block_of_resamples():
    data = np.arange(1e5)
    tracemalloc.start()
    rv.bootstrap(data, np.mean, resamples=500, rng=1)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 10 * data.nbytes


def test_box_rejection():
    x = rv.box_rejection(lambda x: x[:, 0] * (x[:, 1] + 1) ** 2, [0, -1], [1, 1], 4, size=N, rng=1)
    assert_law(x[:, 0], stats.powerlaw(2))
    assert_law(x[:, 1], stats.powerlaw(3, -1, 2))
    assert_unrelated(*x.T)
    for size in 1, 2, 3:
        one, rows = (
            rv.box_rejection(f, [0, 0], 1, 1, size=size, rng=1)
            for f in (lambda p: p[0] * p[1], lambda x: x.prod(axis=1))
        )
        assert np.array_equal(one, rows)


@pytest.mark.parametrize("sd", [np.ones(3), np.array([1e-6, 1, 1e6])])
@pytest.mark.parametrize(
    "factor", [[[1, 0, 0], [0.6, 0.8, 0], [-0.5, 0.1, 2]], [[1, 0], [1, 1], [2, 1]]]
)
def test_every_projection_of_a_multivariate_normal(factor, sd):
    shape = np.array(factor) @ np.transpose(factor)
    z = (rv.multivariate_normal(3 * sd, shape * np.outer(sd, sd), size=N, rng=1) - 3 * sd) / sd
    for w in np.array(
        [[1, 0, 0], [0, 1, 0], [0, 0, 1], [1, 1, 0], [1, 0, -1], [0, 1, 1], [1, 1, -1]]
    ):
        if variance := w @ shape @ w:
            assert_law(z @ w, stats.norm(0, variance**0.5))
        else:
            assert abs(z @ w).max() < 1e-12


def test_one_variance_changes_one_component():
    first, second = (rv.multivariate_normal([0, 0], np.diag([1, v]), size=9, rng=1) for v in (1, 9))
    np.testing.assert_allclose(second, first * [1, 3])
