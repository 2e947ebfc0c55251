"""Time the package beside NumPy and SciPy, and print the tables of docs/performance.md."""

import os
import statistics
import subprocess
import sys
import time
import tracemalloc
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from scipy import special, stats
from scipy.stats import sampling

import rvsampling as rv

N = 10**6
ROUNDS = 15
NO_AVX512 = {"NPY_DISABLE_CPU_FEATURES": "X86_V4 AVX512_ICL AVX512_SPR"}

rng = np.random.default_rng(0)
Job = Callable[..., Any]  # takes size=

WEIGHTS = rng.dirichlet(np.ones(1000))
HISTOGRAM = np.histogram(rng.normal(size=10**5), bins=100)
DATA = rng.normal(size=1000)
MEANS = rng.uniform(0, 100, N)
COV = [[1, 0.5, 0.2], [0.5, 1, 0.3], [0.2, 0.3, 1]]


def ours(sampler: Job, *parameters: Any) -> Job:
    return partial(sampler, *parameters, rng=rng)


def built(table: Callable[..., Any], *parameters: Any) -> Job:
    """A method with a set-up, which is timed too."""
    return lambda size: table(*parameters).sample(size=size, rng=rng)


def scipy_rvs(law: Any, *parameters: Any) -> Job:
    return partial(law.rvs, *parameters, random_state=rng)


def scipy_bootstrap(size: int) -> Any:
    resamples = size // len(DATA)
    return stats.bootstrap((DATA,), np.mean, n_resamples=resamples, method="percentile", rng=rng)


def numpy_mixture(size: int) -> Any:
    return rng.normal(np.array([-2.0, 2.0])[rng.choice(2, size, p=[0.3, 0.7])])


def numpy_compound(size: int) -> Any:
    owner = np.repeat(np.arange(size), rng.poisson(3, size))
    return np.bincount(owner, rng.exponential(size=len(owner)), size)


def arch(x: Any) -> Any:
    return 6 * x * (1 - x)


def numpy_disc(size: int) -> Any:
    x = rng.uniform(-1, 1, (int(1.3 * size), 2))
    return x[in_disc(x)][:size]


def in_disc(x: Any) -> Any:
    return x[:, 0] ** 2 + x[:, 1] ** 2 < 1


# name: (ours, the peer's name, the peer)
Rows = dict[str, tuple[Job, str, Job]]
# fmt: off
HEADLINE: Rows = {
    "exponential": (ours(rv.exponential), "exponential", rng.exponential),
    "weibull(1.5)": (ours(rv.weibull, 1.5), "weibull", partial(rng.weibull, 1.5)),
    "cauchy": (ours(rv.cauchy), "standard_cauchy", rng.standard_cauchy),
    "laplace": (ours(rv.laplace), "laplace", rng.laplace),
    "pareto(3)": (ours(rv.pareto, 3), "pareto", partial(rng.pareto, 3)),
    "normal": (ours(rv.normal), "normal", rng.normal),
    "gamma(2.5)": (ours(rv.gamma, 2.5), "gamma", partial(rng.gamma, 2.5)),
    "poisson(30)": (ours(rv.poisson, 30), "poisson", partial(rng.poisson, 30)),
    "binomial(100, 0.3)": (ours(rv.binomial, 100, 0.3), "binomial", partial(rng.binomial, 100, 0.3)),
    "AliasTable, 1,000 weights": (built(rv.AliasTable, WEIGHTS), "choice", partial(rng.choice, 1000, p=WEIGHTS)),
    "normal_tail(5)": (ours(rv.normal_tail, 5), "stats.truncnorm", scipy_rvs(stats.truncnorm, 5, np.inf)),
    "Histogram, 100 bins": (built(rv.Histogram, *HISTOGRAM), "stats.rv_histogram", lambda size: stats.rv_histogram(HISTOGRAM, density=False).rvs(size=size, random_state=rng)),
    "bootstrap, mean of 1,000": (lambda size: rv.bootstrap(DATA, np.mean, resamples=size // len(DATA), rng=rng).interval(), "stats.bootstrap", scipy_bootstrap),
}
OTHERS: Rows = {
    "inverse_transform(ndtri)": (ours(rv.inverse_transform, special.ndtri), "ndtri(random)", lambda size: special.ndtri(rng.random(size))),
    "power(2.5)": (ours(rv.power, 2.5), "power", partial(rng.power, 2.5)),
    "truncated(norm(), 1, 3)": (ours(rv.truncated, stats.norm(), 1, 3), "stats.truncnorm", scipy_rvs(stats.truncnorm, 1, 3)),
    "bernoulli(0.3)": (ours(rv.bernoulli, 0.3), "binomial", partial(rng.binomial, 1, 0.3)),
    "Discrete, 1,000 weights": (built(rv.Discrete, WEIGHTS), "choice", partial(rng.choice, 1000, p=WEIGHTS)),
    "poisson(1e12)": (ours(rv.poisson, 1e12), "poisson", partial(rng.poisson, 1e12)),
    "poisson, array of means to 100": (ours(rv.poisson, MEANS), "poisson", partial(rng.poisson, MEANS)),
    "binomial(10**8, 0.4)": (ours(rv.binomial, 10**8, 0.4), "binomial", partial(rng.binomial, 10**8, 0.4)),
    "box_muller": (ours(rv.box_muller), "normal", rng.normal),
    "polar": (ours(rv.polar), "normal", rng.normal),
    "lognormal": (ours(rv.lognormal), "lognormal", rng.lognormal),
    "order_statistic(4, 10, sqrt)": (ours(rv.order_statistic, 4, 10, np.sqrt), "sqrt(beta)", lambda size: np.sqrt(rng.beta(4, 7, size))),
    "k_of_n_lifetime(7, 10, sqrt)": (ours(rv.k_of_n_lifetime, 7, 10, np.sqrt), "sqrt(beta)", lambda size: np.sqrt(rng.beta(4, 7, size))),
    "Rejection, Beta(2, 2) from uniforms": (built(rv.Rejection, arch, np.ones_like, lambda size, rng: rng.random(size), 1.5), "beta", partial(rng.beta, 2, 2)),
    "gamma(0.5)": (ours(rv.gamma, 0.5), "gamma", partial(rng.gamma, 0.5)),
    "beta(8, 4)": (ours(rv.beta, 8, 4), "beta", partial(rng.beta, 8, 4)),
    "chi_square(5)": (ours(rv.chi_square, 5), "chisquare", partial(rng.chisquare, 5)),
    "Mixture of two normals": (built(rv.Mixture, [0.3, 0.7], [partial(rv.normal, -2), partial(rv.normal, 2)]), "choice, normal", numpy_mixture),
    "beta_binomial(20, 2, 3)": (ours(rv.beta_binomial, 20, 2, 3), "stats.betabinom", scipy_rvs(stats.betabinom, 20, 2, 3)),
    "compound_poisson(3, exponential)": (ours(rv.compound_poisson, 3, rv.exponential), "poisson, bincount", numpy_compound),
    "negative_binomial(3, 0.25)": (ours(rv.negative_binomial, 3, 0.25), "negative_binomial", partial(rng.negative_binomial, 3, 0.25)),
    "noncentral_chi_square(3, 9)": (ours(rv.noncentral_chi_square, 3, 9), "noncentral_chisquare", partial(rng.noncentral_chisquare, 3, 9)),
    "box_rejection, unit disc": (ours(rv.box_rejection, in_disc, [-1, -1], [1, 1], 1), "uniform, mask", numpy_disc),
    "multivariate_normal, 3 dimensions": (ours(rv.multivariate_normal, [0, 0, 0], COV), "multivariate_normal", partial(rng.multivariate_normal, [0, 0, 0], COV)),
}
# fmt: on


def unuran(method: Any, law: Any, **options: Any) -> tuple[str, Job]:
    return method.__name__, lambda size: method(law, random_state=rng, **options).rvs(size)


def fast_inversion(law: Any, **options: Any) -> tuple[str, Job]:
    return unuran(sampling.FastGeneratorInversion, law, **options)


# What scipy.stats.sampling offers for the headline rows.
SPECIALISTS = {
    "weibull(1.5)": fast_inversion(stats.weibull_min(1.5)),
    "cauchy": fast_inversion(stats.cauchy()),
    "pareto(3)": fast_inversion(stats.pareto(3)),
    "normal": fast_inversion(stats.norm()),
    "gamma(2.5)": fast_inversion(stats.gamma(2.5)),
    "poisson(30)": unuran(sampling.DiscreteGuideTable, stats.poisson(30).pmf(np.arange(100))),
    "binomial(100, 0.3)": unuran(
        sampling.DiscreteGuideTable, stats.binom(100, 0.3).pmf(np.arange(101))
    ),
    "AliasTable, 1,000 weights": unuran(sampling.DiscreteAliasUrn, WEIGHTS),
    "normal_tail(5)": fast_inversion(stats.norm(), domain=(5, 40)),
}

GENERATORS: dict[str, Callable[[], Any]] = {
    "LCG.kobayashi": lambda: rv.LCG.kobayashi(1),
    "LCG.minstd": lambda: rv.LCG.minstd(1),
    "LCG.randu": lambda: rv.LCG.randu(1),
    "WichmannHill": lambda: rv.WichmannHill((1, 2, 3)),
    "MersenneTwister": lambda: rv.MersenneTwister(1),
    "Tausworthe, lags 3 and 31, 32 bits": lambda: rv.Tausworthe((3, 31), [1] * 31, 32),
    "MacLarenMarsaglia": lambda: rv.MacLarenMarsaglia(rv.LCG.kobayashi(1), rv.LCG.minstd(1)),
}


def race(*jobs: Job, size: int | None = N, rounds: int = ROUNDS) -> list[float]:
    """Median milliseconds of each job. They take turns, so that noise hits all alike."""
    times: list[list[float]] = [[] for _ in jobs]
    for _ in range(rounds):
        for job, record in zip(jobs, times, strict=True):
            start = time.perf_counter()
            job(size=size)
            record.append(1000 * (time.perf_counter() - start))
    return [statistics.median(record) for record in times]


def row(*cells: object) -> None:
    print("| " + " | ".join(str(cell) for cell in cells) + " |", flush=True)


def heading(title: str, *columns: str) -> None:
    print(f"\n### {title}\n")
    row(*columns)
    row(*["---"] * len(columns))


def compare(title: str, rows: Rows) -> list[float]:
    heading(title, "Sampler", "Peer", "Ours, ms", "Peer, ms", "Speed ratio")
    ratios = []
    for name, (job, peer_name, peer) in rows.items():
        mine, theirs = race(job, peer)
        ratios.append(theirs / mine)
        row(name, f"`{peer_name}`", f"{mine:.1f}", f"{theirs:.1f}", f"{ratios[-1]:.2f}")
    return ratios


def headline(title: str) -> None:
    ratios = compare(title, HEADLINE)
    median, span = statistics.median(ratios), f"{min(ratios):.2f} to {max(ratios):.1f}"
    row("**Median, and range**", "", "", "", f"**{median:.2f}**, {span}")


def generators() -> None:
    heading("Generators", "Generator", "ms", "Time over NumPy's `random`")
    for name, make in GENERATORS.items():
        mine, theirs = race(lambda size, make=make: make().random(size), rng.random)
        row(name, f"{mine:.1f}", f"{mine / theirs:.1f}")


def scaling() -> None:
    columns = "Time, 10⁷ over 10⁶", "Peak memory over result, 10⁷", "One scalar, µs"
    heading("Size and memory", "Sampler", *columns)
    for name, (job, _, _) in list(HEADLINE.items())[:-1]:  # a bootstrap's result is not its draws
        growth = race(job, size=10 * N, rounds=5)[0] / race(job)[0]
        tracemalloc.start()
        result = job(size=10 * N)
        peak = tracemalloc.get_traced_memory()[1] / result.nbytes
        tracemalloc.stop()
        scalar = 1000 * race(job, size=None, rounds=1000)[0]
        row(name, f"{growth:.1f}", f"{peak:.2f}", f"{scalar:.0f}")


def main() -> None:
    if sys.argv[1:] == ["--without-avx512"]:
        headline("The same rows without AVX-512")
        return
    headline("Against the usual NumPy or SciPy call")
    # NumPy reads the setting once, on import, so this needs a process of its own.
    subprocess.run(
        [sys.executable, __file__, "--without-avx512"], env=os.environ | NO_AVX512, check=True
    )
    specialists = {name: (HEADLINE[name][0], *peer) for name, peer in SPECIALISTS.items()}
    compare("Against `scipy.stats.sampling`", specialists)
    compare("Every other sampler", OTHERS)
    generators()
    scaling()


if __name__ == "__main__":
    main()
