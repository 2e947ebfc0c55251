"""A student's own density as the key."""

import math

import numpy as np
import pytest
from scipy import stats

from rvsampling import check
from rvsampling.check.statistics.densities import IntegratedDensity

INF = math.inf
DENSITIES = {
    "normal": (lambda x: np.exp(-x * x / 2), stats.norm()),
    "far from 0, for one number": (lambda x: math.exp(-((x - 170) ** 2) / 128), stats.norm(170, 8)),
    "Cauchy": (lambda x: 1 / (1 + x**2), stats.cauchy()),
    "a heavy tail": (lambda x: x**-1.5, stats.pareto(0.5)),
    "a kink": (lambda x: 1e-30 * np.exp(-abs(x - 0.3)), stats.laplace(0.3)),
    "a pole at 0": (lambda x: x**-0.9 * np.exp(-x), stats.gamma(0.1)),
    "two poles": (lambda x: 1 / np.sqrt(1 - x**2), stats.arcsine(-1, 2)),
    "overflow far out": (lambda x: np.exp(x) / (1 + np.exp(x)) ** 2, stats.logistic()),
    "jumps": (lambda x: 1 if x < 0.3001 else 3, stats.rv_histogram(([1, 3], [0, 0.3001, 1]), density=True)()),
    "a narrow range": (lambda x: x - 1000, stats.triang(1, 1000, 1)),
    "a left tail": (lambda x: -x * np.exp(-x * x), stats.weibull_max(2)),
}  # fmt: skip


@pytest.mark.parametrize("name", DENSITIES)
def test_the_cdf_is_as_accurate_as_the_bounds_assume(name):
    density, law = DENSITIES[name]
    x = law.ppf(np.concatenate([np.linspace(0.001, 0.999, 200), [1e-4, 1 - 1e-4]]))
    assert np.abs(IntegratedDensity(density, law.support()).cdf(x) - law.cdf(x)).max() < 1e-9


@pytest.mark.parametrize("name", ["normal", "two poles", "a pole at 0", "jumps"])
def test_a_right_sampler_passes_and_a_slightly_wrong_one_does_not(name):
    density, law = DENSITIES[name]
    key = {"density": density, "support": law.support()}
    assert check.sampler(lambda size, rng: law.ppf(rng.random(size)), **key).passed
    verdict = check.sampler(lambda size, rng: law.ppf(rng.random(size) ** 1.03), **key)
    assert verdict.status == "wrong" and sum(verdict.histogram()["right"]) > 0.9


def test_a_narrow_peak_that_the_integration_missed_is_no_false_alarm():
    def density(x):
        return stats.norm.pdf(x) + stats.norm.pdf(x, 777.123, 1e-4) / 99

    def answer(size, rng):
        z = rng.normal(size=size)
        return np.where(rng.random(size) < 0.01, 777.123 + 1e-4 * z, z)

    assert IntegratedDensity(density, (-INF, INF)).total == pytest.approx(1)
    assert check.sampler(answer, density=density, support=(-INF, INF)).passed


@pytest.mark.parametrize(
    ("density", "support", "words"),
    [
        (np.sin, (0, 4), r"never negative; got density\(3.1"),
        (lambda x: 1 / x, (0, 1), "no finite integral near x = 0"),
        (lambda x: 1 / (1 - x), (0, 1), "no finite integral near x = 1"),
        (lambda x: 1 / x, (1, INF), "does not die away"),
        (np.exp, (0, INF), "does not die away"),
        (np.sqrt, (-1, 1), "is NaN"),
        (lambda x: x**1.5 * np.exp(-x), (-INF, INF), "is NaN"),
        (lambda x: 1 / abs(x - 0.3), (0, 1), "near x = 0.(3|29)"),
        (lambda x: 1 + np.sin(1e9 * x), (0, 1), "swings too fast"),
        (lambda x: 0 * x, (0, 1), "must be positive somewhere"),
        (np.exp, (1, 0), "low < high"),
        (np.exp, None, r"support must be \(low, high\)"),
        (3, (0, 1), "density must be"),
    ],
)
def test_a_density_that_cannot_be_used_gets_an_error_and_no_verdict(density, support, words):
    with pytest.raises((ValueError, TypeError), match=words):
        check.sampler(lambda size, rng: rng.random(size), density=density, support=support)


def test_one_key_is_needed():
    for key in {}, {"expected": stats.norm(), "density": np.exp}:
        with pytest.raises(TypeError, match="one of expected and density"):
            check.sampler(lambda size, rng: rng.random(size), **key)
