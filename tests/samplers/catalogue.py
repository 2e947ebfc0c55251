"""Every sampler at ordinary parameters, with its exact law."""

from functools import partial

import numpy as np
from scipy import stats

import rvsampling as rv

WEIGHTS = [0, 5, 0, 1, 0.01, 3, 0]
FINITE = stats.rv_discrete(values=(range(7), np.array(WEIGHTS) / sum(WEIGHTS)))
BINS = np.array([1, 0, 6, 3]), np.array([-1, 0, 0.5, 4, 4.25])


def uniform(size, rng):
    return rng.random(size)


def arch(x):
    return 6 * x * (1 - x)


MONOTONE = {
    "inverse_transform": (partial(rv.inverse_transform, stats.norm.ppf), stats.norm()),
    "exponential": (partial(rv.exponential, 2.5), stats.expon(scale=0.4)),
    "cauchy": (partial(rv.cauchy, 1, 2), stats.cauchy(1, 2)),
    "weibull": (partial(rv.weibull, 0.7, 3), stats.weibull_min(0.7, scale=3)),
    "laplace": (partial(rv.laplace, -1, 2), stats.laplace(-1, 2)),
    "power": (partial(rv.power, 2.5), stats.powerlaw(2.5)),
    "pareto": (partial(rv.pareto, 1.5, 2), stats.pareto(1.5, scale=2)),
    "truncated": (partial(rv.truncated, stats.norm(), -1, np.inf), stats.truncnorm(-1, np.inf)),
    "bernoulli": (partial(rv.bernoulli, 0.3), stats.bernoulli(0.3)),
    "Discrete": (rv.Discrete(WEIGHTS).sample, FINITE),
    "Histogram": (rv.Histogram(*BINS).sample, stats.rv_histogram(BINS, density=False)),
}
SCALAR = MONOTONE | {
    "poisson": (partial(rv.poisson, 4), stats.poisson(4)),
    "binomial": (partial(rv.binomial, 100, 0.3), stats.binom(100, 0.3)),
    "AliasTable": (rv.AliasTable(WEIGHTS).sample, FINITE),
    "box_muller": (rv.box_muller, stats.norm()),
    "polar": (rv.polar, stats.norm()),
    "normal": (partial(rv.normal, 3, 2), stats.norm(3, 2)),
    "lognormal": (partial(rv.lognormal, 1, 0.5), stats.lognorm(0.5, scale=np.e)),
    "order_statistic": (partial(rv.order_statistic, 3, 10, lambda u: u), stats.beta(3, 8)),
    "k_of_n_lifetime": (partial(rv.k_of_n_lifetime, 5, 5, stats.expon.ppf), stats.expon(scale=0.2)),
    "Rejection": (rv.Rejection(arch, np.ones_like, uniform, 1.5).sample, stats.beta(2, 2)),
    "normal_tail": (partial(rv.normal_tail, 5), stats.truncnorm(5, np.inf)),
    "gamma": (partial(rv.gamma, 2.5, 4), stats.gamma(2.5, scale=0.25)),
    "beta": (partial(rv.beta, 8, 4), stats.beta(8, 4)),
    "chi_square": (partial(rv.chi_square, 1), stats.chi2(1)),
    "Mixture": (
        rv.Mixture(
            [1, 1], [rv.exponential, lambda size, rng: -rv.exponential(size=size, rng=rng)]
        ).sample,
        stats.laplace(),
    ),
    "beta_binomial": (partial(rv.beta_binomial, 200, 2, 3), stats.betabinom(200, 2, 3)),
    "compound_poisson": (
        partial(rv.compound_poisson, 6, partial(rv.bernoulli, 0.5)),
        stats.poisson(3),
    ),
    "negative_binomial": (partial(rv.negative_binomial, 3, 0.05), stats.nbinom(3, 0.05)),
    "noncentral_chi_square": (partial(rv.noncentral_chi_square, 0.5, 9), stats.ncx2(0.5, 9)),
}
VECTOR = {
    "box_rejection": partial(rv.box_rejection, lambda x: x[:, 0] * x[:, 1], [0, 0], [1, 2], 2),
    "multivariate_normal": partial(rv.multivariate_normal, [1, 2], [[1, 0.5], [0.5, 4]]),
}
SAMPLERS = {name: sampler for name, (sampler, _) in SCALAR.items()} | VECTOR
COUNTS = {
    *("bernoulli", "Discrete", "AliasTable", "poisson", "binomial"),
    *("beta_binomial", "negative_binomial"),
}
