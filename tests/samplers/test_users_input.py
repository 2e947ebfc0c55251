"""Functions, data and SciPy objects, in the forms in which users really hand them in."""

import math
import pickle
import tracemalloc
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import rvsampling as rv
from rvsampling import _trials
from rvsampling._callables import evaluate
from tests.laws import assert_cdf, assert_counts, assert_law
from tests.samplers.catalogue import arch, uniform

N, C, ONE, INF = stats.norm.pdf, stats.cauchy.pdf, np.ones_like, np.inf
DATA = np.random.default_rng(0).normal(size=99)

# One polynomial, with coefficients a.
SPELLINGS = {
    "for arrays": lambda a: lambda x: np.polyval(a[::-1], x),
    "for arrays only": lambda a: lambda x: x[:, None] ** np.arange(len(a)) @ a,
    "with math": lambda a: lambda x: math.fsum(c * math.pow(x, k) for k, c in enumerate(a)),
    "with a branch": lambda a: lambda x: np.polyval(a[::-1], x) if x >= 0 else 0,
    "with an inner sum": lambda a: lambda x: 0 * x + np.sum([c * x**k for k, c in enumerate(a)]),
    "with an inner max": lambda a: lambda x: np.polyval(a[::-1], x) - x + np.max([x, 0 * x]),
    "with an inner mean": lambda a: lambda x: np.polyval(a[::-1], x) - x + np.mean([x, x]),
    "against an array": lambda a: lambda x: np.sum(np.array(a) * x ** np.arange(len(a))),
}


@pytest.mark.parametrize("spelling", SPELLINGS)
@given(
    a=st.lists(st.integers(1, 9), min_size=2, max_size=4),
    k=st.lists(st.integers(1, 99), min_size=1, max_size=6),
)
def test_a_function_means_the_same_however_it_is_written(spelling, a, k):
    u = np.array(k) / 100
    x = rv.inverse_transform(SPELLINGS[spelling](a), size=len(u), rng=rv.Replay(u))
    np.testing.assert_allclose(x, [sum(c * v**j for j, c in enumerate(a)) for v in u])


@given(n=st.integers(1, 5), d=st.integers(1, 5))
def test_a_function_of_a_vector_means_the_same_however_it_is_written(n, d):
    x = np.random.default_rng([n, d]).random((n, d))
    for f in (
        lambda p: (p**2).sum(axis=1),
        lambda p: sum(p**2),
        lambda p: p @ p,
        lambda p: np.sum(p**2),
        lambda p: sum(p[j] ** 2 for j in range(d)),
    ):
        np.testing.assert_allclose(evaluate("f", f, x), np.einsum("ij,ij->i", x, x))


def test_the_erlang_cdf_with_an_inner_sum():
    def cdf(x):
        return 1 - np.exp(-x) * np.sum([x**k / math.factorial(k) for k in range(3)])

    assert rv.generalized_inverse(cdf, 0.5) == pytest.approx(2.674060313723)


def test_a_density_that_normalises_itself_can_be_tabulated_but_not_rejected_from():
    def f(x):
        return np.sqrt(x) / np.sum(np.sqrt(x))

    assert rv.Histogram.from_density(f, 0, 1, 4).cdf(0.25) == pytest.approx(0.125)
    with pytest.raises(ValueError, match="f must give each point a value of its own"):
        rv.Rejection(f, ONE, uniform, 9).sample(size=99, rng=1)


MASKED = np.ma.masked_equal([1, 2, -9999, 5], -9999)
REFUSED = {
    "quantile must be an inverse CDF": [
        lambda: rv.order_statistic(2, 3, rv.exponential),
        lambda: rv.k_of_n_lifetime(2, 3, partial(rv.exponential, rng=1)),
        lambda: rv.inverse_transform(np.random.default_rng(1).exponential),
        lambda: rv.inverse_transform(stats.expon.rvs),
    ],
    "quantile must never decrease": [lambda: rv.order_statistic(1, 3, lambda u: -np.log(u))],
    "must have no masked entries; got 1": [
        lambda: rv.bootstrap(MASKED, np.mean),
        lambda: rv.bootstrap((MASKED,), np.mean),
        lambda: rv.normal(MASKED),
        lambda: rv.Discrete([1] * 4, MASKED),
        lambda: rv.ks_test(MASKED / 9),
        lambda: rv.Mixture([1], [lambda size, rng: np.ma.resize(MASKED, size)[:4]]).sample(size=4),
    ],
    "data must be one sample; got 2": [
        lambda: rv.bootstrap((DATA, DATA), np.mean),
        lambda: rv.bootstrap([DATA, DATA[:9]], np.mean),
    ],
    "cdf must be rising": [lambda: rv.generalized_inverse(lambda x: (1 - np.cos(x)) / 2, 0.9)],
    "c = 6e-301 is too small": [
        lambda: rv.Rejection(lambda x: 1e-300 * arch(x), ONE, uniform, 0.6e-300).sample(size=99)
    ],
    "f must have a mass in each bin": [
        lambda: rv.Histogram.from_density(stats.beta(1, 0.1).pdf, 0, 1, 100),
        lambda: rv.Histogram.from_density(lambda x: 1 / x, 0, 1, 100),
    ],
    "use Rejection.from_logs": [
        lambda: rv.Histogram.from_density(lambda p: p**1200 * (1 - p) ** 800, 0, 1, 99),
        lambda: rv.envelope_constant(lambda p: p**1200 * (1 - p) ** 800, ONE, 0, 1),
        lambda: rv.Rejection(arch, ONE, uniform, 0.6**1200 * 0.4**800),
        lambda: rv.Rejection(lambda x: 1e-322 * x, ONE, uniform, 1e-322).sample(size=99),
    ],
    r"log_c = 0 is too small.* needs log_c ≥ 0\.40": [
        lambda: rv.Rejection.from_logs(stats.beta(2, 2), stats.uniform(), uniform, 0).darts(
            size=1e4
        )
    ],
    "rng can be a quasi-random engine only for inversion": [
        lambda: rv.normal(size=8, rng=stats.qmc.Sobol(1)),
        lambda: rv.compound_poisson(2, rv.exponential, rng=stats.qmc.Halton(1)),
    ],
    r"jump must be a frozen": [lambda: rv.compound_poisson(2, stats.gamma.rvs)],
    r"samplers\[0\] must be a sampler": [lambda: rv.Mixture([1], [stats.dirichlet([1, 2])])],
    "upper must be such that": [
        lambda: rv.truncated(stats.poisson(3), 1.2, 1.8),
        lambda: rv.truncated(stats.zipf(9), 1e3, INF),
    ],
}


@pytest.mark.parametrize(
    ("message", "call"), [(message, call) for message, calls in REFUSED.items() for call in calls]
)
def test_refused(message, call):
    with pytest.raises((TypeError, ValueError), match=message):
        call()


@pytest.mark.parametrize(
    ("given", "exact"),
    [
        (stats.lognorm(1), stats.lognorm(1)),
        (stats.norm.rvs, stats.norm()),
        (stats.norm(3, 2).rvs, stats.norm(3, 2)),
        (partial(stats.gamma.rvs, 2, scale=3), stats.gamma(2, scale=3)),
        (stats.Normal(mu=1, sigma=2), stats.norm(1, 2)),
        (stats.Normal(mu=1, sigma=2).sample, stats.norm(1, 2)),
        (stats.Binomial(n=10, p=0.3), stats.binom(10, 0.3)),
        (stats.betabinom(9, 2, 3), stats.betabinom(9, 2, 3)),
        (rv.Histogram([1], [0, 2]), stats.uniform(0, 2)),
    ],
)
def test_a_distribution_is_a_sampler_on_our_uniforms(given, exact):
    u = np.linspace(0.013, 0.987, 50)
    x = rv.Mixture([1], [given]).sample(size=50, rng=rv.Replay([*u, *u]))
    np.testing.assert_allclose(x, exact.ppf(u), atol=1e-9)
    assert x.dtype.kind == ("i" if hasattr(exact, "pmf") else "f")


@pytest.mark.parametrize("normal", [stats.norm(), stats.norm, stats.Normal()])
def test_a_distribution_works_wherever_part_of_one_is_wanted(normal):
    draw = {"size": 50_000, "rng": 1}
    assert_law(rv.inverse_transform(normal, **draw), stats.norm())
    assert_law(rv.truncated(normal, 0, 1, **draw), stats.truncnorm(0, 1))
    assert_law(rv.order_statistic(1, 3, normal, **draw), stats.powernorm(3))
    assert_law(rv.Rejection(normal, stats.cauchy(), stats.cauchy(), 2).sample(**draw), stats.norm())
    assert rv.generalized_inverse(normal, 0.975) == pytest.approx(1.959964)
    assert rv.envelope_constant(normal, stats.cauchy(), -INF, INF) == pytest.approx(1.520347)
    sums = rv.compound_poisson(4, normal, **draw)
    assert_cdf(sums, [-1e-9, 0], [0.5 - math.exp(-4) / 2, 0.5 + math.exp(-4) / 2])


def test_a_multivariate_normal_and_a_heavy_tailed_count_as_components():
    pairs = rv.Mixture([1], [stats.multivariate_normal([0, 9], 4)]).sample(size=50_000, rng=1)
    assert_law(pairs[:, 1], stats.norm(9, 2))
    counts = rv.Mixture([1], [stats.zipf(3)]).sample(size=50_000, rng=1)
    assert_cdf(counts, [1, 2, 9, 99], stats.zipf(3).cdf([1, 2, 9, 99]))


def test_a_mixture_of_distributions_can_be_sent_to_a_worker():
    mixture = rv.Mixture([1, 2], [stats.norm(), stats.poisson(3)])
    assert pickle.loads(pickle.dumps(mixture)).sample(rng=1) == mixture.sample(rng=1)


@pytest.mark.parametrize("d", [1, 3])
def test_a_quasi_random_engine(d):
    x = rv.exponential(size=(2**14, d), rng=stats.qmc.Halton(d, rng=1))
    np.testing.assert_allclose(x, stats.expon.ppf(stats.qmc.Halton(d, rng=1).random(2**14)))
    assert rv.poisson(4, size=1024, rng=stats.qmc.Sobol(1, rng=1)).mean() == pytest.approx(4, 0.003)


LISTED = stats.rv_discrete(values=([0.5, 1, 2.5], [0.2, 0.5, 0.3]))


@pytest.mark.parametrize(
    ("distribution", "lower", "upper", "values"),
    [
        (stats.logser(0.5), 25, 28, np.arange(26, 29)),
        (stats.logser(0.5), 25, INF, np.arange(26, 99)),
        (stats.logser(0.5), [25], [28], np.arange(26, 29)),
        (stats.zipf(2), 1, 100, np.arange(2, 101)),
        (stats.zipf(4), 2, INF, np.arange(3, 9999)),
        (stats.poisson(3, loc=0.5), 1, 3, np.array([1.5, 2.5])),
        (stats.Binomial(n=10, p=0.3), 2.5, INF, np.arange(3, 11)),
        (LISTED, 0, 3, np.array([0.5, 1, 2.5])),
        (LISTED(loc=1), 1.5, 9, np.array([2, 3.5])),
    ],
)
def test_truncated_discrete_distributions(distribution, lower, upper, values):
    x = rv.truncated(distribution, lower, upper, size=4000, rng=1)
    assert np.isin(x, values).all() and x.dtype == values.dtype
    p = distribution.pmf(values)
    assert_counts([np.sum(x == v) for v in values[:9]], 4000, (p / p.sum())[:9])


def test_bootstrap_as_scipy_users_write_it():
    def replicates(data, statistic):
        return rv.bootstrap(data, statistic, resamples=99, rng=1).replicates

    assert np.array_equal(replicates((DATA,), np.mean), replicates(DATA, np.mean))
    assert np.array_equal(replicates(DATA, np.sort), replicates(DATA, lambda x: sorted(x)))
    deciles = partial(np.quantile, q=np.arange(1, 100) / 100)
    np.testing.assert_allclose(replicates(DATA, deciles), replicates(DATA, lambda x: deciles(x)))
    assert set(replicates([1, 2, 2, 3], lambda d: np.bincount(d).argmax())) == {1, 2, 3}
    means = replicates(np.column_stack([DATA, 2 * DATA]), lambda t, axis: t.mean(axis=axis))
    np.testing.assert_allclose(means, np.outer(replicates(DATA, np.mean), [1, 2]))


def test_rejection_where_the_proposal_rounds_to_a_pole():
    g = stats.beta(1, 0.05)
    method = rv.Rejection(lambda x: x * (1 - x) ** -0.95, g.pdf, partial(rv.beta, 1, 0.05), 20)
    x = method.sample(size=100_000, rng=1)
    assert_counts([np.sum(x > 1 - 1e-10)], len(x), stats.beta(2, 0.05).sf([1 - 1e-10]))


def test_rejection_from_logarithms():
    def log_f(p):
        return 1200 * math.log(p) + 800 * math.log(1 - p)

    method = rv.Rejection.from_logs(log_f, stats.uniform(0.5, 0.2), stats.uniform(0.5, 0.2), -1347)
    assert_law(method.sample(size=10_000, rng=1), stats.beta(1201, 801))
    point, height, accepted = method.darts(size=999, rng=1)
    assert np.array_equal(accepted, height < evaluate("f", method.f, point))


@pytest.mark.parametrize("size", [None, 10**5])
def test_rejection_gives_up_in_seconds_however_costly_a_trial_is(monkeypatch, size):
    clock = [0.0]
    monkeypatch.setattr(_trials, "perf_counter", lambda: clock[0])

    def costly(x):
        clock[0] += 0.01
        return max(math.exp(-x * x) - 2, 0)

    with pytest.raises(RuntimeError, match="f is zero"):
        rv.Rejection(costly, ONE, uniform, 1).sample(size=size, rng=1)
    assert clock[0] < 12


def test_box_rejection_needs_memory_linear_in_the_dimension():
    tracemalloc.start()
    x = rv.box_rejection(lambda x: x[:, 0], np.zeros(25_000), 1, 1, size=1, rng=1)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert x.shape == (1, 25_000) and peak < 100 * x.nbytes


@pytest.mark.parametrize(
    ("f", "g", "points", "c"),
    [
        (lambda x: N(x) * (2 + np.sin(5 * x)), N, (), 3),
        (lambda x: 1e-110 * N(x), lambda x: 1e-110 * C(x), (), 1.520347),
        (lambda x: 1e-250 * N(x), lambda x: 1e-250 * C(x), (), 1.520347),
        *[(partial(N, loc=m), partial(C, loc=m), (), 1.520347) for m in (1e3, -1e6, 1e9)],
        (lambda x: C(x) * (1 + N(x, 3.3, 1e-8) / N(0, 0, 1e-8)), C, 3.3, 2),
    ],
)
def test_envelope_constant_at_any_scale_and_place(f, g, points, c):
    assert rv.envelope_constant(f, g, -INF, INF, points=points) == pytest.approx(c, 1e-6)


def test_a_table_finds_a_pole_a_jump_and_a_named_line():
    table = rv.Histogram.from_density
    assert table(stats.beta(0.1, 1).pdf, 0, 1, 1000).cdf(0.001) == pytest.approx(0.001**0.1, 1e-5)
    assert table(stats.beta(0.5, 0.5), 0, 1, 4).cdf(0.25) == pytest.approx(1 / 3, 1e-5)
    assert table(lambda x: x > 0.3, 0, 1, 2).cdf(0.5) == pytest.approx(2 / 7, 1e-6)
    with_line = table(lambda x: 1 + N(x, 0.123, 1e-7), 0, 1, 10, points=[0.123])
    assert with_line.cdf(0.2) == pytest.approx(0.6, 1e-6)


@pytest.mark.parametrize("make", [rv.MersenneTwister, rv.LCG.kobayashi])
def test_threads_that_share_a_generator_get_different_values(make):
    with ThreadPoolExecutor(4) as pool:
        values = np.concatenate(list(pool.map(make(1).random, [50_000] * 16)))
    assert np.array_equal(np.sort(values), np.sort(make(1).random(len(values))))


def test_a_mixture_keeps_its_values_and_has_one_type():
    words = rv.Mixture([1, 1], [rv.Discrete([1], ["none"]), rv.Discrete([1], [3])])
    assert set(words.sample(size=50, rng=1)) == {"none", 3}
    numbers = rv.Mixture([999, 1], [partial(rv.poisson, 3), rv.normal])
    for mixture, dtype in (words, object), (numbers, float):
        assert {mixture.sample(size=1, rng=seed).dtype for seed in range(9)} == {np.dtype(dtype)}


def test_an_exponential_keeps_a_tiny_uniform():
    u = np.array([1e-300, 1e-20, 1e-9, 0.000976, 0.000977, 0.3])
    np.testing.assert_allclose(rv.exponential(size=6, rng=rv.Replay(u)), -np.log1p(-u), 1e-12)


@pytest.mark.parametrize("shift", [0.1, 0.3, -0.7, 0.5])
def test_no_value_of_shifted_counts_is_lost_to_rounding(shift):
    law, k = stats.poisson(3, loc=shift), np.arange(1, 8)
    shares = stats.poisson.pmf(k, 3) / stats.poisson.pmf(k, 3).sum()
    middles = np.cumsum(shares) - shares / 2
    for lower in shift, [shift] * 7:  # from a table, and by inversion
        drawn = rv.truncated(law, lower, 7 + shift, size=7, rng=rv.Replay(middles))
        assert drawn.tolist() == (k + shift).tolist()
    levels = stats.poisson.cdf(k, 3) - 1e-6
    assert rv.generalized_inverse(law, levels).tolist() == (k + shift).tolist()


def test_a_truncated_new_style_distribution():
    law, u = stats.truncate(stats.Normal(), -1, 2), [0.1, 0.5, 0.9]
    expected = stats.truncnorm(0, 2).ppf(u)
    assert rv.truncated(law, 0, 5, size=3, rng=rv.Replay(u)) == pytest.approx(expected)
    assert rv.inverse_transform(law, rng=rv.Replay([0.5])) == pytest.approx(
        stats.truncnorm(-1, 2).median()
    )


@pytest.mark.parametrize("law", [stats.geom(1e-19), stats.zipf(1.2)])
def test_counts_that_are_too_large_are_refused(law):
    with pytest.raises(ValueError, match="distribution must have"):
        rv.truncated(law, 0, np.inf, size=1000, rng=1)


def test_a_tables_values_stay_as_they_are():
    assert set(rv.Discrete([1, 1], [2**63 + 1, 1]).sample(size=99, rng=1)) == {2**63 + 1, 1}
    moment = np.datetime64("2027-03-03T11:00:00.000000001")
    for table in rv.Discrete, rv.AliasTable:
        drawn = table([1], np.array([moment])).sample(rng=1)
        assert isinstance(drawn, np.datetime64) and drawn == moment


def test_a_mask_in_a_list_of_rows_is_not_dropped():
    rows = [np.ma.array([i, 99], mask=[False, i == 1]) for i in range(5)]
    with pytest.raises(ValueError, match="masked"):
        rv.bootstrap(rows, np.mean, rng=1)
