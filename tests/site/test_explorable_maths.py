"""The numbers behind each explorable, against the package, the notebooks' formulas and SciPy."""

import itertools
from functools import partial

import numpy as np
import pytest
from scipy import integrate, stats

import rvsampling as rv
from tests.browsing import watched_tab
from tools.site.assets import STATIC
from tools.site.explorables import FIGURES, KIT

U = np.random.default_rng(0).random(60)
HOURS = np.array([3, 5, 7, 18, 43, 85, 91, 98, 100, 130, 230, 487])


@pytest.fixture(scope="module")
def scripts(browser):
    with watched_tab(browser) as tab:
        for path in [STATIC / "common.js", *KIT, *FIGURES.values()]:
            tab.add_script_tag(path=path)
        yield tab
        assert tab.problems == []


@pytest.fixture
def call(scripts):
    """call("lcg.orbit", cases) gives the function's result for each list of arguments."""

    def call(name, cases):
        figure, function = name.split(".")
        owner = "kit.numbers" if figure == "kit" else f"figures['{figure}'].maths"
        cases = [[np.asarray(part).tolist() for part in case] for case in cases]
        return scripts.evaluate(f"all => all.map(a => Explorables.{owner}.{function}(...a))", cases)

    return call


def assert_close(ours, exact, tolerance=1e-9):
    np.testing.assert_allclose(ours, exact, rtol=tolerance, atol=1e-300)


def test_the_uniforms(scripts):
    u = np.array(
        scripts.evaluate("""() => {
            const { times, uniforms } = Explorables.kit.numbers;
            return JSON.stringify(times(120000, uniforms(41))).slice(1, -1);
        }""").split(","),
        dtype=float,
    )
    assert u.min() > 0 and u.max() < 1
    for test in rv.ks_test, rv.runs_test, partial(rv.serial_test, dim=3, bins=10):
        assert 1e-6 < test(u).pvalue < 1 - 1e-6


def test_the_normal_cdf(call):
    x = np.linspace(-12, 6, 181)
    assert_close(call("kit.normalCdf", zip(x)), stats.norm.cdf(x))


def test_lcg(call):
    cases = [(a, c, M) for M in range(2, 33) for a in range(1, M) for c in range(0, M, 3)]
    orbits = call("lcg.orbit", [(*case, 1) for case in cases])
    for (a, c, M), orbit, holds in zip(cases, orbits, call("lcg.conditions", cases), strict=True):
        cycle = rv.find_cycle(lambda x, a=a, c=c, M=M: (a * x + c) % M, 1)
        assert (orbit["tail"], orbit["period"]) == cycle
        assert all(holds) == (orbit["period"] == M)


def test_register(call):
    for q, p in itertools.combinations(range(1, 8), 2):
        seed = [1] + [0] * (p - 1)
        assert call("register.bits", [(q, p, 40)]) == [
            seed + rv.Tausworthe((q, p), seed, 1).raw(40).tolist()
        ]
        _, period = rv.find_cycle(lambda s, q=q: (*s[1:], s[0] ^ s[-q]), tuple(seed))
        assert call("register.period", [(q, p)]) == [period]


def test_cube(call):
    for generator in rv.LCG.randu(1), rv.LCG.kobayashi(1):
        (triples,) = call("cube.triples", [(generator.a, generator.c, 200)])
        assert triples == generator.random((200, 3)).tolist()
    along, across = call("cube.angleToPlanes", [(np.degrees(np.arctan(1.5)), 0), (0, 0)])
    assert along < 1e-9
    assert_close(across, np.degrees(np.arcsin(9 / np.sqrt(118))))


def test_inverse_cdf(call):
    def cdf(x):
        return 0.2 * (x >= 0.2) + np.interp(x, [0, 0.2, 1.2, 1.4, 1.8], [0, 0.1, 0.4, 0.4, 0.8])

    u = np.append(U, [0.1, 0.3, 0.6])
    assert_close(call("inverse-cdf.quantile", zip(u)), rv.generalized_inverse(cdf, u))


def test_alias(call):
    weights = [*np.random.default_rng(0).integers(1, 41, (300, 5)), [7] * 5, [1, 1, 2, 3, 3]]
    for w, table in zip(weights, call("alias.level", [(w, 4) for w in weights]), strict=True):
        own = np.minimum(table["own"], 1)
        assert table["done"]
        assert_close((own + np.bincount(table["alias"], 1 - own, 5)) / 5, w / np.sum(w))


def test_box_muller(call):
    pairs = U.reshape(-1, 2)
    assert_close(call("kit.boxMuller", pairs), rv.box_muller(size=(30, 2), rng=rv.Replay(U)))
    (patch,) = call("box-muller.patch", [(0.7, 0.98, 0.2)])
    inner, outer = stats.rayleigh.ppf([0.6, 0.8])
    share_of_turn = 0.9999 - 0.88
    assert_close(patch["chance"], 0.2 * share_of_turn)
    assert_close(patch["area"], np.pi * (outer**2 - inner**2) * share_of_turn)


def test_k_of_n(call):
    for k, n in (1, 1), (1, 6), (4, 7), (10, 10):
        t, order = 3 * U, stats.beta(n - k + 1, k)
        exact = order.pdf(stats.expon.cdf(t)) * stats.expon.pdf(t)
        assert_close(call("k-of-n.density", [(x, k, n) for x in t]), exact)
        (end,) = call("k-of-n.stopping", [(U[:n], k)])
        assert np.sum(U[:n] >= end) == k == np.sum(U[:n] > end) + 1


def test_bootstrap(call):
    drawn = call("bootstrap.resample", zip(U.reshape(5, 12)))
    means = [resample["mean"] for resample in drawn]
    theirs = rv.bootstrap(HOURS, np.mean, resamples=5, rng=rv.Replay(U))
    assert_close(means, theirs.replicates)
    assert_close(call("bootstrap.standardError", [[means]]), [np.std(theirs.replicates, ddof=1)])


@pytest.mark.parametrize(("c", "mean"), [(1.4, 1.5), (0.3, 3), (0.8, 1.1), (3, 2)])
def test_rejection(call, c, mean):
    f, g = stats.gamma(1.5).pdf, stats.expon(scale=mean).pdf
    assert_close(call("rejection.leastConstant", [[mean]]), rv.envelope_constant(f, g, 0, 60), 1e-6)
    kept = integrate.quad(lambda x: min(f(x), c * g(x)), 0, 40, limit=200)[0] / c
    assert_close(call("rejection.acceptance", [(c, mean)]), kept, 1e-4)
    x = rv.exponential(1 / mean, size=30, rng=rv.Replay(U[::2]))
    darts = call("rejection.dart", [(pair, c, mean) for pair in U.reshape(-1, 2)])
    assert_close(darts, np.column_stack([x, U[1::2] * c * g(x)]))


def test_adaptive(call):
    points = np.array([2.5, -1, 0.4, 1.6])
    x = np.linspace(-12, 6, 360_001)
    tangents = 3 * points - np.exp(points) + (3 - np.exp(points)) * (x[:, None] - points)
    area = integrate.cumulative_trapezoid(np.exp(tangents.min(axis=1)), x, initial=0)
    assert_close(call("adaptive.acceptance", [[points]]), 2 / area[-1], 1e-6)
    proposals = call("adaptive.propose", [(points, u) for u in U])
    assert_close(np.interp(proposals, x, area) / area[-1], U, 1e-5)


def test_mixture(call):
    mixture = stats.Mixture([stats.Normal(), stats.Normal(mu=3, sigma=1)], weights=[0.8, 0.2])
    assert_close(call("mixture.density", [(x, 0.2, 3) for x in 5 * U]), mixture.pdf(5 * U))
    assert_close(call("mixture.variances", [(0.2, 3)]), [[mixture.variance(), 0.68]])
    cases = [([0.19, 1, -1], 0.2, 3), ([0.21, 1, -1], 0.2, 3)]
    assert_close(call("mixture.choose", cases) + call("mixture.add", cases), [2, 1, 1.2, 1.2])


@pytest.mark.parametrize("bins", [1, 8, 64])
def test_histogram(call, bins):
    edges, x = np.linspace(0, 8, bins + 1), np.linspace(0, 8, 64_001)
    table = rv.Histogram(np.diff(stats.expon.cdf(edges)), edges)
    (errors,) = call("histogram.largestErrors", [[bins]])
    assert_close(errors["line"], abs(table.cdf(x) - stats.expon.cdf(x)).max(), 1e-3)
    assert_close(errors["step"], table.cdf(edges[1]))


@pytest.mark.parametrize("n", [1, 2, 12, 48])
def test_central_limit(call, n):
    x, sd = 7 * U, np.sqrt(n / 12)
    cases, exact = [(place, n) for place in x], stats.irwinhall(n)
    assert_close(call("central-limit.tail", cases), exact.cdf(n / 2 - x * sd))
    assert_close(call("central-limit.density", cases), exact.pdf(n / 2 - x * sd) * sd)


def test_normal_vector(call):
    covariance = [[2, -0.7 * 6**0.5], [-0.7 * 6**0.5, 3]]
    assert_close(call("normal-vector.cholesky", [(2, 3, -0.7)]), [np.linalg.cholesky(covariance)])


@pytest.mark.parametrize("nu", [1, 2, 3, 4, 29, 30])
def test_copula(call, nu):
    z = stats.norm.ppf(U)
    y = np.linalg.cholesky([[1, 0.6], [0.6, 1]]) @ z[:2]
    exact = stats.norm.cdf(y), stats.t(nu).cdf(y / np.sqrt(np.mean(z[2 : 2 + nu] ** 2)))
    assert_close(call("copula.points", [(z, 0.6, nu)]), [exact])
    assert_close(call("copula.studentCdf", [(2 * t, nu) for t in z]), stats.t(nu).cdf(2 * z))
