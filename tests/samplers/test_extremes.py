"""The right law at extreme parameters, and with arrays of parameters."""

from functools import partial

import mpmath
import numpy as np
import pytest
from scipy import special, stats

import rvsampling as rv
from rvsampling.samplers import gamma_beta
from tests.laws import LEVELS, N, Stuck, assert_cdf, assert_counts, assert_independent, assert_law

CASES = [
    *[(partial(rv.poisson, m), stats.poisson(m)) for m in (0.01, 30, 745, 800, 5e5, 2e8)],
    (partial(rv.binomial, 10**8, 0.4), stats.binom(10**8, 0.4)),
    (partial(rv.binomial, 10**10, 0.7), stats.binom(10**10, 0.7)),
    (partial(rv.binomial, 10**12, 1e-12), stats.poisson(1)),
    (partial(rv.binomial, 7, 0.999), stats.binom(7, 0.999)),
    *[(partial(rv.gamma, a), stats.gamma(a)) for a in (0.05, 0.999, 1, 1e4)],
    *[
        (partial(rv.beta, a, b), stats.beta(a, b))
        for a, b in ((0.5, 0.5), (0.1, 30), (1, 1), (1e6, 2))
    ],
    *[(partial(rv.normal_tail, a), stats.truncnorm(a, np.inf)) for a in (40, 0.3, 0, -0.1, -3)],
    *[
        (partial(rv.truncated, stats.norm(), a, b), stats.truncnorm(a, b))
        for a, b in ((9, np.inf), (10, 11), (-11, -10), (-np.inf, -30), (-0.1, 0.2))
    ],
    (partial(rv.truncated, stats.expon(), 600, np.inf), stats.expon(600)),
    (partial(rv.truncated, stats.geom(0.2), 3, np.inf), stats.geom(0.2, loc=3)),
    (partial(rv.weibull, 0.05), stats.weibull_min(0.05)),
    (partial(rv.weibull, 500, 1e-200), stats.weibull_min(500, scale=1e-200)),
    (partial(rv.exponential, 1e300), stats.expon(scale=1e-300)),
    (partial(rv.pareto, 0.1), stats.pareto(0.1)),
    (partial(rv.power, 0.05), stats.powerlaw(0.05)),
    (partial(rv.lognormal, 0, 50), stats.lognorm(50)),
    (partial(rv.bernoulli, 1e-4), stats.bernoulli(1e-4)),
    (partial(rv.chi_square, 1e5), stats.chi2(1e5)),
    (partial(rv.negative_binomial, 0.1, 1e-6), stats.nbinom(0.1, 1e-6)),
    (partial(rv.beta_binomial, 50, 0.01, 0.03), stats.betabinom(50, 0.01, 0.03)),
    (partial(rv.noncentral_chi_square, 3, 0), stats.chi2(3)),
    (partial(rv.noncentral_chi_square, 3, 1e5), stats.ncx2(3, 1e5)),
    (partial(rv.order_statistic, 1, 10**18, stats.expon.ppf), stats.expon(scale=1e-18)),
    (partial(rv.order_statistic, 10**9, 10**9, stats.expon.ppf), stats.gumbel_r(np.log(1e9))),
]


@pytest.mark.parametrize(
    ("sampler", "law"), CASES, ids=[f"{s.func.__name__}{i}" for i, (s, _) in enumerate(CASES)]
)
@pytest.mark.slow
def test_law(sampler, law):
    assert_law(sampler(size=N, rng=2), law)


@pytest.mark.parametrize(
    ("sampler", "mean", "variance"),
    [
        *[(partial(rv.poisson, m), m, m) for m in (1e12, 1e15, 1e18)],
        (partial(rv.binomial, 10**18, 0.75), 7.5e17, 1.875e17),
        *[(partial(rv.gamma, a), a, a) for a in (1e15, 1e22)],
    ],
)
def test_huge_parameters_give_the_normal_limit(sampler, mean, variance):
    x = sampler(size=N, rng=3)
    assert_law((x - x.dtype.type(mean)) / variance**0.5, stats.norm())
    if x.dtype == np.int64:  # the last digits are random too, though floats cannot hold them
        assert_counts(np.bincount(x % 4), N, np.full(4, 0.25))


def test_huge_n_with_p_next_to_one():
    failures = 10**17 + 1 - rv.binomial(10**17 + 1, 1 - 2**-53, size=N, rng=3)
    assert_law(failures, stats.poisson(1e17 * 2**-53))


@pytest.mark.parametrize(
    ("sampler", "columns", "law"),
    [
        (rv.exponential, [[0.5, 4]], lambda r: stats.expon(scale=1 / r)),
        (rv.cauchy, [[0, 5], [1, 3]], stats.cauchy),
        (rv.weibull, [[0.5, 2], [1, 3]], lambda k, s: stats.weibull_min(k, scale=s)),
        (rv.laplace, [[0, 5], [1, 3]], stats.laplace),
        (rv.power, [[0.5, 4]], stats.powerlaw),
        (rv.pareto, [[0.5, 2], [1, 3]], lambda a, m: stats.pareto(a, scale=m)),
        (partial(rv.truncated, stats.norm()), [[-9, 1], [-8, 2]], stats.truncnorm),
        (rv.bernoulli, [[0.1, 0.8]], stats.bernoulli),
        (rv.poisson, [[0.3, 29.9, 30.1, 75, 4000]], stats.poisson),
        (rv.binomial, [[1, 60, 62, 300, 10**6], [0.5, 0.5, 0.5, 0.85, 1e-3]], stats.binom),
        (rv.normal, [[0, 5], [1, 3]], stats.norm),
        (rv.lognormal, [[0, 5], [1, 3]], lambda m, s: stats.lognorm(s, scale=np.exp(m))),
        (
            partial(rv.order_statistic, quantile=lambda u: u),
            [[1, 4], [3, 9]],
            lambda r, n: stats.beta(r, n - r + 1),
        ),
        (rv.normal_tail, [[-1, 0, 7]], lambda a: stats.truncnorm(a, np.inf)),
        (rv.gamma, [[0.3, 1, 9], [1, 2, 3]], lambda a, r: stats.gamma(a, scale=1 / r)),
        (rv.beta, [[0.3, 5], [2, 7]], stats.beta),
        (rv.chi_square, [[1, 8]], stats.chi2),
        (rv.beta_binomial, [[5, 500], [1, 4], [2, 1]], stats.betabinom),
        (rv.negative_binomial, [[0.5, 40], [0.5, 0.2]], stats.nbinom),
        (rv.noncentral_chi_square, [[1, 4], [2, 90]], stats.ncx2),
        (
            partial(rv.compound_poisson, jump=partial(rv.bernoulli, 0.5)),
            [[0.2, 9]],
            lambda m: stats.poisson(m / 2),
        ),
    ],
)
@pytest.mark.slow
def test_each_column_follows_its_own_parameters(sampler, columns, law):
    width = len(columns[0])
    assert sampler(*columns, rng=0).shape == (width,)
    x = sampler(*columns, size=(N // 2, width), rng=4)
    for values, *parameters in zip(x.T, *columns, strict=True):
        assert_law(values, law(*parameters))


@pytest.mark.parametrize(
    ("sampler", "value"),
    [
        (partial(rv.poisson, 0), 0),
        (partial(rv.poisson, 1e-20), 0),
        (partial(rv.poisson, [0]), 0),
        (partial(rv.binomial, 9, 0), 0),
        (partial(rv.binomial, 10**18 - 1, 1), 10**18 - 1),
        (partial(rv.binomial, 0, 0.3), 0),
        (partial(rv.binomial, [0], 1), 0),
        (partial(rv.bernoulli, 0), 0),
        (partial(rv.bernoulli, 1), 1),
        (partial(rv.normal, 3, 0), 3),
        (partial(rv.negative_binomial, 3, 1), 0),
        (partial(rv.compound_poisson, 0, rv.cauchy), 0),
        (rv.Discrete([0, 1, 0]).sample, 1),
        (rv.AliasTable([0, 1, 0]).sample, 1),
    ],
)
def test_degenerate_laws(sampler, value):
    for rng in 0, Stuck(0.0), Stuck(0.3):
        assert sampler(size=5000, rng=rng).tolist() == [value] * 5000


def test_searches_end_at_the_largest_uniform():
    top = Stuck(1 - 2**-53)
    assert rv.Discrete([0.1] * 10).sample(rng=top) == 9
    assert rv.Discrete([0, 1, 0]).sample(rng=top) == rv.AliasTable([0, 1, 0]).sample(rng=top) == 1
    assert 28 <= rv.poisson(4, rng=top) <= 36 and 28 <= rv.poisson([4], rng=top)[0] <= 36
    assert rv.binomial([3, 9], 0.4, rng=top).tolist() == [3, 9]


@pytest.mark.parametrize("shape", [1e-15, 5e-324])
def test_tiny_gamma_is_zero(shape):
    assert not rv.gamma(shape, size=1000, rng=0).any()
    assert not rv.chi_square(shape, size=1000, rng=0).any()


@pytest.mark.parametrize("a", [1e-3, 1e-50, 1e-320])
def test_tiny_beta(a):
    x = rv.beta(a, 3 * a, size=N, rng=5)
    cuts = [1e-300, 1e-100, 1e-5, 0.5, 1 - 1e-9]
    assert_cdf(x, cuts, [float(mpmath.betainc(a, 3 * a, 0, c, regularized=True)) for c in cuts])
    assert_independent(x)


@pytest.mark.parametrize("scale", [1e308 / 3, 1e-320])
@pytest.mark.parametrize("table", [rv.Discrete, rv.AliasTable, lambda w: rv.Histogram(w, range(5))])
def test_weights_on_any_scale(table, scale):
    x = table(np.array([3, 0, 2, 3]) * scale).sample(size=N, rng=6)
    assert_counts(np.bincount(x.astype(int)), N, np.array([3, 0, 2, 3]) / 8)


def test_far_normal_tail_is_exponential():
    assert_law((rv.normal_tail(1e4, size=N, rng=7) - 1e4) * 1e4, stats.expon())
    assert rv.normal_tail(1e308, rng=0) == 1e308


def test_truncation_mirrors():
    u = np.arange(1, 64) / 64
    right = rv.truncated(stats.norm(), 10, 11, size=63, rng=rv.Replay(u))
    left = rv.truncated(stats.norm(), -11, -10, size=63, rng=rv.Replay(1 - u))
    np.testing.assert_allclose(right, -left, rtol=1e-14)


def test_truncation_of_a_law_whose_isf_is_coarse():
    law = stats.poisson(2)
    x = rv.truncated(law, 25, np.inf, size=20_000, rng=8)
    assert x.dtype == np.int64 and x.min() == 26
    assert_cdf(x, [26, 27, 28], 1 - law.sf([26, 27, 28]) / law.sf(25))


@pytest.mark.parametrize(("k", "n"), [(7, 10), (3, 5), (1, 4)])
def test_k_of_n_survives_while_k_components_do(k, n):
    x = rv.k_of_n_lifetime(k, n, stats.weibull_min(2).ppf, size=N, rng=9)
    t = stats.weibull_min(2).ppf(LEVELS)
    assert_cdf(x, t, special.bdtr(k - 1, n, np.exp(-(t**2))))


@pytest.mark.parametrize(
    ("sampler", "law"),
    [
        (partial(rv.poisson, 900), stats.poisson(900)),
        (partial(rv.binomial, 10**4, 0.3), stats.binom(10**4, 0.3)),
    ],
)
def test_a_table_of_counts_reaches_far_into_both_tails(sampler, law):
    levels = [1e-12, 1e-9, 1 - 1e-9, 1 - 1e-12]
    assert sampler(size=4, rng=rv.Replay(levels)).tolist() == law.ppf(levels).tolist()


@pytest.mark.parametrize("shape", [1, 1.5, 4, 50, 1000])
def test_the_gammas_squeeze_accepts_nothing_that_the_full_test_rejects(shape, monkeypatch):
    z, d = np.linspace(-2.2, 4, 200), shape - 1 / 3
    v = (1 + z / np.sqrt(9 * d)) ** 3
    chance = np.exp(z**2 / 2 + d * (1 - v + np.log(v)))  # as Marsaglia and Tsang write it
    monkeypatch.setattr(gamma_beta, "standard_normal", lambda *_: z)
    for margin, accepted in (1e-9, False), (-1e-9, True):
        possible = chance + abs(margin) < 1
        source = rv.Replay(np.where(possible, np.minimum(1 - chance - margin, 1 - 1e-16), 0.5))
        kept = gamma_beta._trial(source, len(z), shape)[1]
        assert np.all(kept[possible & (chance > 1e-6)] == accepted)
