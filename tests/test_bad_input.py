"""Bad input gets an error that names the parameter and its value."""

import inspect
import subprocess
import sys

import numpy as np
import pytest
from scipy import stats

import rvsampling as rv
from tests.laws import Stuck
from tests.samplers.catalogue import SAMPLERS, arch, uniform

NAN, INF = np.nan, np.inf
MAY_BE_NEGATIVE = {"loc", "mu", "lower", "upper"}


def numeric_parameters():
    for name, sampler in SAMPLERS.items():
        if hasattr(sampler, "func"):
            given = inspect.signature(sampler.func).bind(*sampler.args).arguments
            for key, value in given.items():
                if isinstance(value, int | float):
                    yield pytest.param(sampler.func, given, key, id=f"{name}-{key}")


@pytest.mark.parametrize(("sampler", "given", "key"), list(numeric_parameters()))
def test_every_numeric_parameter_is_checked(sampler, given, key):
    bad = [NAN, -INF if key == "upper" else INF]
    if key not in MAY_BE_NEGATIVE and (sampler, key) != (rv.normal, "mean"):
        bad.append(-1.5)
    for value in bad:
        for wrapped in value, [given[key], value]:
            with pytest.raises(ValueError, match=f"^{key} must .*; got {value}"):
                sampler(**given | {key: wrapped})
    for value in "2", None, 1j, ...:
        with pytest.raises(TypeError, match=f"^{key} must"):
            sampler(**given | {key: value})


@pytest.mark.parametrize(
    "table",
    [
        rv.Discrete,
        rv.AliasTable,
        lambda w: rv.Histogram(w, [0, 1, 2]),
        lambda w: rv.Mixture(w, [uniform] * 2),
    ],
)
@pytest.mark.parametrize(
    ("weights", "message"),
    [
        ([], "non-empty"),
        ([0, 0], "all zero"),
        ([1, -2], r"-2.0 at \w+\[1\]"),
        ([1, NAN], "nan"),
        ([[1, 2]], "flat"),
        (3, "flat"),
    ],
)
def test_bad_weights(table, weights, message):
    with pytest.raises(ValueError, match=f"(weights|counts) must .*{message}"):
        table(weights)


VALUE_ERRORS = {
    "rate must be positive.*0": lambda: rv.exponential(0),
    "p must be between 0 and 1; got 1.2": lambda: rv.binomial(3, 1.2),
    "n must be a whole number.*2.5": lambda: rv.binomial(2.5, 0.5),
    "mean must be between 0 and 1e18": lambda: rv.poisson(1e19),
    "p must be above 0": lambda: rv.negative_binomial(3, 0),
    "r = 3.0, p = 1e-30": lambda: rv.negative_binomial(3, 1e-30, rng=1),
    "mean × size": lambda: rv.compound_poisson(1e6, uniform, size=10**6),
    "alpha = 0.001": lambda: rv.pareto(1e-3, size=99, rng=1),
    "rate = 1e-320": lambda: rv.exponential(1e-320, rng=1),
    "mu = 800": lambda: rv.lognormal(800),
    "size must end in the shape of rate": lambda: rv.exponential([1, 2], size=3),
    "must broadcast together": lambda: rv.normal([1, 2], [1, 2, 3]),
    "size must ask for at most": lambda: rv.multivariate_normal(np.zeros(99), np.eye(99), size=1e9),
    "rng must be.*-1": lambda: rv.normal(rng=-1),
    r"rng.random must return values in \[0, 1\); got 1.0": lambda: rv.normal(rng=Stuck(1.0)),
    "rng.random must .*nan": lambda: rv.normal(rng=Stuck(NAN)),
    r"u must be in \[0, 1\); got 1.0": lambda: rv.Replay([0.5, 1]),
    "r must be at most n = 3; got 4": lambda: rv.order_statistic(4, 3, abs),
    "k must be a whole number from 1": lambda: rv.k_of_n_lifetime(0, 3, abs),
    "n must .*rounds to 1": lambda: rv.order_statistic(10**17, 10**17, stats.norm.ppf),
    r"quantile must be finite.*quantile\(0": lambda: rv.inverse_transform(lambda u: np.log(-u)),
    "normal_tail": lambda: rv.truncated(stats.norm(), 50, 51),
    "floats can resolve": lambda: rv.truncated(stats.norm(), 0, 1e-15),
    "upper must be greater than lower = 2": lambda: rv.truncated(stats.norm(), 2, 1),
    "distribution must be one distribution": lambda: rv.truncated(stats.norm(0, -1), 0, 1),
    "cdf must rise from 0 to 1": lambda: rv.generalized_inverse(lambda x: 0.3, 0.5),
    "cdf must be a number": lambda: rv.generalized_inverse(lambda x: NAN, 0.5),
    "u must be between 0 and 1; got 2": lambda: rv.generalized_inverse(abs, 2),
    "values must be a list of 2": lambda: rv.Discrete([1, 2], "abc"),
    "edges must number 3": lambda: rv.Histogram([1, 2], [0, 1]),
    r"edges must be strictly increasing.* at edges\[2\]": lambda: rv.Histogram([1, 2], [0, 2, 1]),
    "upper must be finite": lambda: rv.Histogram.from_density(arch, 0, INF, 9),
    "f must not be all zero": lambda: rv.Histogram.from_density(lambda x: 0, 0, 1, 9),
    "f must be a density.*= -": lambda: rv.Rejection(lambda x: -x, abs, uniform, 1).sample(),
    "f must be a density.*= nan": lambda: rv.box_rejection(lambda x: NAN, [0], [1], 1),
    "f must be positive somewhere": lambda: rv.envelope_constant(lambda x: 0, abs, 0, 1),
    "bound = 1 is too small": lambda: rv.box_rejection(lambda x: 2, [0, 0], [1, 1], 1),
    r"propose\(size=5\) must return 5": lambda: rv.Rejection(
        abs, abs, lambda size, rng: 1, 1
    ).sample(size=5),
    "samplers must number 2": lambda: rv.Mixture([1, 1], [uniform]),
    "jump must return finite": lambda: rv.compound_poisson(99, lambda size, rng: [NAN] * size),
    "cov must be symmetric": lambda: rv.multivariate_normal([0, 0], [[1, 0.5], [0.4, 1]]),
    "cov must .*eigenvalue is negative; got 2": lambda: rv.multivariate_normal(
        [0, 0], [[1e6, 2], [2, 1e-6]]
    ),
    "cov must have no negative eigenvalue": lambda: rv.multivariate_normal(
        [0] * 3, 1.9 * np.eye(3) - 0.9
    ),
    r"diag\(cov\) must": lambda: rv.multivariate_normal([0], [[-1]]),
    "cov must be 3 × 3": lambda: rv.multivariate_normal([0] * 3, np.eye(2)),
    "data must be a list of one or more": lambda: rv.bootstrap([], np.mean),
    "data must be finite; got nan": lambda: rv.bootstrap([1, NAN], np.mean),
    "resamples must": lambda: rv.bootstrap([1, 2], np.mean, resamples=1),
    "statistic must be finite": lambda: rv.bootstrap([1, 2], lambda x: NAN),
    "level must .*95": lambda: rv.bootstrap([1, 2], np.mean).interval(95),
    "m must .*at least 2; got 0": lambda: rv.LCG(1, 1, 0, 0),
    "a must be a whole number.*1.5": lambda: rv.LCG(1.5, 1, 8, 0),
    "steps must": lambda: rv.LCG.randu(1).jump(-1),
    "seed must .*from 1 to 2147483646; got 0": lambda: rv.LCG.minstd(0),
    "seed must .*4294967296": lambda: rv.MersenneTwister(2**32),
    r"seed\[1\] must .*got 0": lambda: rv.WichmannHill((1, 0, 3)),
    r"seed\[0\] must .*got 30269": lambda: rv.WichmannHill((30269, 1, 3)),
    "seed must be three": lambda: rv.WichmannHill(5),
    "bits must not be all zero": lambda: rv.Tausworthe((1, 4), [0] * 4, 4),
    "bits must number 4": lambda: rv.Tausworthe((1, 4), [1] * 3, 4),
    "bits must be 0 or 1; got 2": lambda: rv.Tausworthe((1, 2), [1, 2], 4),
    "lags must be distinct": lambda: rv.Tausworthe((2, 2), [1, 1], 4),
    "word_length must .*65": lambda: rv.Tausworthe((1, 2), [1, 1], 65),
    "table_size must": lambda: rv.MacLarenMarsaglia(1, 2, 0),
    "two generators": lambda: rv.MacLarenMarsaglia(*[rv.LCG.randu(1)] * 2),
    "1,000,000 cells": lambda: rv.serial_test(np.full(999, 0.5), 3, 100),
    "u must be between 0 and 1; got 1.5": lambda: rv.ks_test([0.5, 1.5]),
    "u must hold at least 30": lambda: rv.runs_test([0.1, 0.2]),
    "lag must": lambda: rv.autocorrelation_test(np.full(99, 0.5), 0),
}
TYPE_ERRORS = {
    "size must .*'3'": lambda: rv.normal(size="3"),
    "rng must be.*1.5": lambda: rv.normal(rng=1.5),
    "quantile must be a function": lambda: rv.inverse_transform(0.5),
    "frozen SciPy distribution": lambda: rv.truncated(stats.gamma, 0, 1),
    r"samplers\[0\] must be a function": lambda: rv.Mixture([1], [np.ones(3)]),
    "jump must be a sampler": lambda: rv.compound_poisson(1, rv.gamma),
    "start must be": lambda: rv.find_cycle(abs, [1]),
}
ENDLESS = {
    "f is zero": lambda: rv.Rejection(np.zeros_like, np.ones_like, uniform, 1).sample(),
    "far too large": lambda: rv.Rejection(arch, np.ones_like, uniform, 1e7).sample(
        size=10**6, rng=1
    ),
    "too little of the box": lambda: rv.box_rejection(lambda x: x[:, 0] > 2, [0, 0], [1, 1], 1),
    "far from uniform": lambda: rv.normal_tail(-0.1, rng=Stuck(0.5)),
}


@pytest.mark.parametrize(
    ("error", "message", "call"),
    [
        pytest.param(error, message, call, id=message)
        for error, calls in (
            (ValueError, VALUE_ERRORS),
            (TypeError, TYPE_ERRORS),
            (RuntimeError, ENDLESS),
        )
        for message, call in calls.items()
    ],
)
def test_error(error, message, call):
    with pytest.raises(error, match=message):
        call()


def test_import_and_marking_load_numpy_alone():
    program = (
        "import sys, rvsampling as rv; from rvsampling import check;"
        "assert check.sampler(rv.normal, rv.polar).passed;"
        "assert not {'scipy', 'matplotlib'} & set(sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", program]).returncode == 0
