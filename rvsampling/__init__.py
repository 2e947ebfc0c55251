"""How computers draw random variables: the package behind the textbook.

A sampler is any callable that takes ``size=`` and ``rng=``.

>>> import rvsampling as rv
>>> rv.exponential(rate=2, size=3, rng=rv.LCG.kobayashi(seed=1)).round(3)
array([0.221, 2.004, 0.688])
"""

from rvsampling.generators.cycles import find_cycle
from rvsampling.generators.lcg import LCG
from rvsampling.generators.maclaren_marsaglia import MacLarenMarsaglia
from rvsampling.generators.mersenne_twister import MersenneTwister
from rvsampling.generators.replay import Replay
from rvsampling.generators.tausworthe import Tausworthe
from rvsampling.generators.uniformity import (
    autocorrelation_test,
    chi_square_test,
    ks_test,
    runs_test,
    serial_test,
)
from rvsampling.generators.wichmann_hill import WichmannHill
from rvsampling.samplers.alias import AliasTable
from rvsampling.samplers.bisection import generalized_inverse
from rvsampling.samplers.bootstrap import bootstrap
from rvsampling.samplers.counts import binomial, poisson
from rvsampling.samplers.discrete import Discrete, bernoulli
from rvsampling.samplers.envelope import envelope_constant
from rvsampling.samplers.gamma_beta import beta, chi_square, gamma
from rvsampling.samplers.histogram import Histogram
from rvsampling.samplers.inversion import (
    cauchy,
    exponential,
    inverse_transform,
    laplace,
    pareto,
    power,
    weibull,
)
from rvsampling.samplers.mixtures import (
    Mixture,
    beta_binomial,
    compound_poisson,
    negative_binomial,
    noncentral_chi_square,
)
from rvsampling.samplers.normal_tail import normal_tail
from rvsampling.samplers.normal_vectors import multivariate_normal
from rvsampling.samplers.normals import box_muller, lognormal, normal, polar
from rvsampling.samplers.order_statistics import k_of_n_lifetime, order_statistic
from rvsampling.samplers.rejection import Rejection
from rvsampling.samplers.truncation import truncated
from rvsampling.samplers.vectors import box_rejection

__version__ = "0.1.0"

__all__ = [
    "LCG",
    "AliasTable",
    "Discrete",
    "Histogram",
    "MacLarenMarsaglia",
    "MersenneTwister",
    "Mixture",
    "Rejection",
    "Replay",
    "Tausworthe",
    "WichmannHill",
    "autocorrelation_test",
    "bernoulli",
    "beta",
    "beta_binomial",
    "binomial",
    "bootstrap",
    "box_muller",
    "box_rejection",
    "cauchy",
    "chi_square",
    "chi_square_test",
    "compound_poisson",
    "envelope_constant",
    "exponential",
    "find_cycle",
    "gamma",
    "generalized_inverse",
    "inverse_transform",
    "k_of_n_lifetime",
    "ks_test",
    "laplace",
    "lognormal",
    "multivariate_normal",
    "negative_binomial",
    "noncentral_chi_square",
    "normal",
    "normal_tail",
    "order_statistic",
    "pareto",
    "poisson",
    "polar",
    "power",
    "runs_test",
    "serial_test",
    "truncated",
    "weibull",
]
