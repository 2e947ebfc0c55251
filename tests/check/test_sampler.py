"""The checker is fair, sharp and helpful."""

import math
from functools import partial

import matplotlib.pyplot as plt
import numpy as np
import pytest
from scipy import stats

import rvsampling as rv
from rvsampling import check
from rvsampling.check import samplers
from rvsampling.check.running.budget import Seconds, Steps, spending
from rvsampling.check.running.keys import as_sampler, has_cdf
from rvsampling.check.statistics import battery, bounds, laws
from tests.check.answers import NORMAL, RIGHT, WRONG, box_muller, exponentials, in_blocks
from tests.laws import assert_counts
from tests.samplers.catalogue import SCALAR


def keys(law):
    """The law as given and, if that is a CDF, also as a reference sampler."""
    return [law, as_sampler("law", law)] if has_cdf(law) else [law]


@pytest.mark.parametrize("name", RIGHT)
def test_right_answers_pass(name):
    answer, law = RIGHT[name]
    for key in keys(law):
        verdict = check.sampler(answer, key)
        assert verdict.status == "correct", verdict


@pytest.mark.slow
@pytest.mark.parametrize("name", WRONG)
def test_wrong_answers_are_caught_and_explained(name):
    answer, law, words = WRONG[name]
    for key in keys(law):
        verdict = check.sampler(answer, key)
        assert verdict.status == "wrong"
        assert words in verdict.message


@pytest.mark.parametrize("name", SCALAR)
def test_the_packages_own_samplers_pass(name):
    assert check.sampler(*SCALAR[name]).passed


def test_the_same_verdict_twice():
    answer, law, _ = WRONG["twelve uniforms"]
    assert check.sampler(answer, law) == check.sampler(answer, law)


@pytest.mark.parametrize("p", [1e-3, 0.1, 0.5])
def test_the_bounds_hold_for_exact_binomials(p):
    n, m, t = 120, 70, 4.0
    k, r = np.arange(n + 1), np.arange(m + 1)
    one = np.array([bounds.worst(np.array([i / n]), n, np.array([p]), np.inf).surprise for i in k])
    assert stats.binom.pmf(k, n, p)[one >= t].sum() <= math.exp(-t)
    two = [
        [bounds.worst(np.array([i / n]), n, np.array([j / m]), m).surprise for j in r] for i in k
    ]
    joint = np.outer(stats.binom.pmf(k, n, p), stats.binom.pmf(r, m, p))
    assert joint[np.array(two) >= t].sum() <= math.exp(-t)


@pytest.mark.parametrize("name", ["Laplace as a difference", "bivariate by eigenvectors"])
def test_false_alarms_add_up_to_one_in_a_million(name, monkeypatch):
    """Find the least surprise that fails an answer, and sum its chance over all it could hit."""
    seen = []
    monkeypatch.setattr(samplers, "failures", lambda tests, runs: seen.append(tests) or [])
    check.sampler(*RIGHT[name])
    first, *others = seen[0]

    def fails(surprise):
        test = first._replace(finding=first.finding._replace(surprise=surprise))
        return bool(battery.failures([test, *others]))

    least = next(t for t in np.arange(0, 40, 0.01) if fails(t))
    assert 0.5e-6 < len(seen[0]) * len(bounds.TOTALS) * math.exp(-least) <= 1e-6


def test_surprise_is_a_bound_for_every_family_of_tests():
    """A correct sample reaches surprise 3 in at most a share exp(−3) of the families."""
    rng, key, surprises = np.random.default_rng(0), laws.Exact("key", stats.poisson(3)), []
    for _ in range(150):
        pilot, *calls = (rng.poisson(3, n).astype(float) for n in (200, 250, 750))
        tests = battery.run_tests(laws.Sample(pilot, calls, False), key)
        surprises += [test.finding.surprise for test in tests]
    assert np.mean(np.array(surprises) >= 3) < math.exp(-3)


def test_the_shares_in_a_verdict_are_true():
    verdict = check.sampler(
        lambda size, rng: rng.choice(4, size, p=[0.2, 0.4, 0.2, 0.2]), stats.randint(0, 4)
    )
    start, share = verdict.message.split(": ")
    assert start == "Too many of your values have x = 1"
    assert share.endswith("% of them, where 25% should.")
    assert_counts([round(float(share.split("%")[0]) * 100)], 10**4, np.array([0.4]))


def test_the_matching_mistake_gives_its_hint():
    mistakes = {
        "blocks": in_blocks,
        "sorted": lambda size, rng: np.repeat(rng.laplace(size=size), 2)[:size],
        "one side": stats.expon(),
        "too wide": partial(rv.laplace, 0, 2),
    }
    marked = partial(check.sampler, expected=rv.laplace, mistakes=mistakes)
    assert marked(exponentials).message == "one side"
    assert marked(lambda size, rng: rng.laplace(0, 2, size)).message == "too wide"
    assert marked(in_blocks).message == "blocks"
    assert marked(lambda size, rng: rng.laplace(0, 2.1, size)).message not in mistakes
    assert marked(lambda size, rng: rng.laplace(size=size)).passed


@pytest.mark.parametrize(
    "name", ["twelve uniforms", "die with no six", "half a Cauchy", "transposed factor"]
)
def test_plot(name):
    left = check.sampler(*WRONG[name][:2]).plot()
    yours, law = (patch.get_data().values for patch in left.patches)
    assert 0.9 < yours.sum() <= 1 + 1e-9 and 0.9 < law.sum() <= 1 + 1e-9
    assert all(ax.get_xlabel() and ax.get_ylabel() for ax in left.figure.axes)
    plt.close("all")


def test_nothing_to_plot():
    with pytest.raises(ValueError, match="none"):
        check.value(1, 1).plot()


@pytest.fixture
def clock():
    """The seconds that have passed, for a sampler to add to."""
    now = [0.0]
    with spending(Seconds(clock=lambda: now[0])):
        yield now


def test_steps_count_lines_and_never_vouch_for_too_few_values():
    def looping(size, rng):
        for _ in range(size):  # two lines for each value
            pass
        return rng.normal(size=size)

    with spending(Steps(per_second=20_000)):
        assert "64,000 values" in check.sampler(looping, NORMAL).message
        assert "1,000,000 values" in check.sampler(rv.normal, NORMAL).message
        assert check.sampler(looping, NORMAL, {"near": stats.norm(0, 1.015)}).status == "undecided"
    with spending(Steps(per_second=1000)):
        assert check.sampler(looping, NORMAL).status == "undecided"


@pytest.mark.parametrize("lag", [1, 2, 3, 4])
def test_dependence_at_each_lag_is_caught(lag):
    def answer(size, rng):
        z = rng.normal(size=size + lag)
        return (z[lag:] + 0.1 * z[:-lag]) / math.hypot(1, 0.1)

    assert check.sampler(answer, NORMAL).code == "depends.neighbours"


def test_a_slow_answer_is_judged_on_fewer_values(clock):
    def slow(size, rng, scale=1):
        clock[0] += 1e-4 * size
        return scale * box_muller(size, rng)

    verdict = check.sampler(slow, NORMAL)
    assert verdict.passed and "64,000 values" in verdict.message
    assert 4 < clock[0] < 8
    assert not check.sampler(partial(slow, scale=1.1), NORMAL).passed


@pytest.mark.parametrize(("seconds_each", "status"), [(5e-4, "correct"), (5e-3, "undecided")])
def test_too_few_values_are_never_vouched_for(clock, seconds_each, status):
    def slow(size, rng, rho=0.5):
        clock[0] += seconds_each * size
        return rng.multivariate_normal([0, 0], [[1, rho], [rho, 1]], size)

    key = stats.multivariate_normal(cov=[[1, 0.5], [0.5, 1]])
    verdict = check.sampler(slow, key)
    assert verdict.status == status and ("faster" in verdict.message) == (status == "undecided")
    assert not check.sampler(partial(slow, rho=0.56), key).passed


def test_a_small_sample_that_fits_a_known_mistake_is_undecided(clock):
    def slow(size, rng):
        clock[0] += 5e-4 * size
        return rng.normal(size=size)

    assert check.sampler(slow, NORMAL, {"far": stats.norm(0, 1.2)}).passed
    assert check.sampler(slow, NORMAL, {"near": stats.norm(0, 1.02)}).status == "undecided"


def test_a_small_sample_shows_slight_dependence():
    rng = np.random.default_rng(0)
    z = rng.normal(size=32_001)
    x = (z[1:] + 0.13 * z[:-1]) / math.hypot(1, 0.13)
    sample = laws.Sample(rng.normal(size=200), np.split(x, [4000, 8000, 16_000]), True)
    failed = battery.failures(battery.run_tests(sample, laws.Exact("key", NORMAL)))
    assert {test.kind for test in failed} == {"depends.neighbours"}


@pytest.mark.parametrize("p", [0.02, 0.5])
def test_the_bound_on_a_trend_holds_for_exact_binomials(p):
    trials, weights = np.array([9, 20, 14]), np.array([0.0, 1, 3])
    outcomes = np.indices(trials + 1).reshape(3, -1).T
    surprises = np.array([bounds.trend(weights, trials, k).surprise for k in outcomes])
    chances = stats.binom.pmf(outcomes, trials, p).prod(axis=1)
    for t in 0.5, 2, 5:
        assert chances[surprises >= t].sum() <= math.exp(-t)
    assert p < 0.5 or chances[surprises >= 2].sum() > math.exp(-2) / 10  # and it is not slack


def test_more_parameters_share_the_false_alarms(monkeypatch):
    shares = []
    monkeypatch.setattr(samplers, "failures", lambda tests, runs: shares.append(1 / runs) or [])
    check.sampler(rv.exponential, rv.exponential, also=[{"rate": 2}, {"rate": 3}])
    assert sum(shares) == pytest.approx(1)
    assert bounds.threshold(5, runs=3) == pytest.approx(bounds.threshold(15))


def test_a_new_style_key():
    key = stats.Binomial(n=10, p=0.3)
    assert check.sampler(lambda size, rng: rng.binomial(10, 0.3, size), key).passed
    assert check.sampler(rv.normal, stats.Normal()).passed
    assert not check.sampler(lambda size, rng: rng.binomial(10, 0.31, size), key).passed


def test_a_key_on_the_shifted_integers():
    key = stats.hypergeom(20, 7, 12, loc=0.5)
    assert check.sampler(lambda size, rng: rng.hypergeometric(7, 13, 12, size) + 0.5, key).passed


def test_a_rare_impossible_value():
    def answer(size, rng):
        x = exponentials(size, rng)
        x[99_999::100_000] = -5
        return x

    verdict = check.sampler(answer, rv.exponential, support=(0, np.inf))
    assert (verdict.code, verdict.fields) == ("draw.impossible", {"example": "-5"})


def test_a_bad_key_is_the_lecturers_error():
    with pytest.raises(TypeError, match="expected must"):
        check.sampler(rv.normal, math.erf)
    with pytest.raises(TypeError, match="expected must be a frozen.*got gamma"):
        check.sampler(rv.normal, stats.gamma)
    for option in {"without": "tan"}, {"also": [{"nu": 1}]}, {"support": 0}, {"uniforms": "one"}:
        with pytest.raises(TypeError, match=f"{next(iter(option))} must"):
            check.sampler(rv.normal, rv.normal, **option)
    with pytest.raises(TypeError, match="mistakes must"):
        check.sampler(rv.normal, rv.normal, mistakes=[rv.cauchy])


def quota(size, rng):
    means = np.repeat([0, 5], [int(0.3 * size), size - int(0.3 * size)])
    return rng.permutation(means) + rng.normal(size=size)


def second_generator(size, rng):
    own = np.random.default_rng(size)  # another stream in each call of the main sample
    return np.sqrt(2 * rng.exponential(size=size)) * np.cos(2 * np.pi * own.random(size))


@pytest.mark.parametrize(
    ("answer", "key"),
    [(quota, rv.Mixture([3, 7], [rv.normal, partial(rv.normal, 5)])), (second_generator, NORMAL)],
)
def test_a_sampler_that_is_right_only_in_large_calls(answer, key):
    assert check.sampler(answer, key).code == "sample.one_at_a_time"


def test_a_right_sampler_need_not_cope_with_one_value():
    assert check.sampler(lambda size, rng: rng.normal(size=size).squeeze()[:], NORMAL).passed
    pairs = stats.multivariate_normal(cov=[[1, 0.5], [0.5, 1]])
    assert check.sampler(lambda size, rng: pairs.rvs(size, rng), pairs).passed


def test_shifted_counts_are_no_false_alarm():
    for shift in 0.5, 0.1:
        key = stats.poisson(3, loc=shift)
        assert check.sampler(lambda size, rng, by=shift: rng.poisson(3, size) + by, key).passed


def test_no_share_is_said_to_belong_where_it_is_impossible():
    verdict = check.sampler(lambda size, rng: rng.normal(0.6, 0.3, size), partial(rv.beta, 5, 2))
    assert "should" not in verdict.message or float(verdict.fields["right"]) > 0.01
