import itertools
from functools import partial

import numpy as np
import pytest
from scipy import stats

import rvsampling as rv
from tests.laws import LEVEL

TESTS = {
    "chi-square": partial(rv.chi_square_test, bins=50),
    "ks": rv.ks_test,
    "serial": partial(rv.serial_test, dim=3, bins=4),
    "runs": rv.runs_test,
    "autocorrelation": partial(rv.autocorrelation_test, lag=2),
}
U = np.random.default_rng(0).random(10_001)


def test_agrees_with_scipy():
    counts = np.histogram(U, 20, (0, 1))[0]
    cells = np.histogramdd(U[:9999].reshape(-1, 3), 5, [(0, 1)] * 3)[0].ravel()
    assert rv.chi_square_test(U, 20) == pytest.approx(tuple(stats.chisquare(counts)))
    assert rv.serial_test(U, 3, 5) == pytest.approx(tuple(stats.chisquare(cells)))
    assert rv.ks_test(U) == pytest.approx(tuple(stats.kstest(U, "uniform")))


def test_autocorrelation_is_close_to_pearson():
    pearson = stats.pearsonr(U[:-3], U[3:]).statistic * np.sqrt(len(U) - 3)
    assert rv.autocorrelation_test(U, 3).statistic == pytest.approx(pearson, abs=0.05)


def test_runs_are_counted():
    runs = len(list(itertools.groupby(np.diff(U[:100]) > 0)))
    assert rv.runs_test(U[:100]).statistic == pytest.approx((runs - 199 / 3) / (1571 / 90) ** 0.5)


@pytest.mark.parametrize("name", TESTS)
def test_pvalues_are_uniform_on_a_good_generator(name):
    rng = np.random.default_rng(1)
    pvalues = [TESTS[name](rng.random(9000)).pvalue for _ in range(3000)]
    assert stats.kstest(pvalues, "uniform").pvalue > LEVEL


@pytest.mark.parametrize(
    ("name", "u"),
    [
        ("chi-square", U**1.3),
        ("ks", U**1.3),
        ("serial", np.repeat(U, 2)),
        ("runs", np.sort(U[1:].reshape(-1, 4)).ravel()),
        ("autocorrelation", np.repeat(U, 3)),
    ],
)
def test_faults_are_found(name, u):
    assert TESTS[name](u).pvalue < LEVEL


def test_a_one_falls_in_the_last_bin():
    assert rv.chi_square_test([0.0] * 5 + [1.0] * 5, 2).statistic == 0
