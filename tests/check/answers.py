"""Samplers as students write them. Each entry is (answer, the right law[, words in the verdict])."""

import math
from functools import partial

import numpy as np
from scipy import stats

import rvsampling as rv

NORMAL, EXPONENTIAL, UNIFORM = stats.norm(), stats.expon(), stats.uniform()
COV = np.array([[1, 0.6], [0.6, 2]])
BIVARIATE = partial(rv.multivariate_normal, [1, -1], COV)
RATINGS = rv.Discrete([5, 3, 2], ["A", "B", "C"])
C = math.sqrt(2 * math.pi / math.e)


def exponentials(size, rng):
    return -np.log(1 - rng.random(size))


def normal_from_cauchy(size, rng, c=C):
    kept = np.empty(0)
    while len(kept) < size:
        y = np.tan(np.pi * (rng.random(size) - 0.5))
        ratio = math.sqrt(math.pi / 2) * np.exp(-y * y / 2) * (1 + y * y)
        kept = np.append(kept, y[rng.random(size) < ratio / c])
    return kept[:size]


def box_muller(size, rng, factor=2, turn=2, second=np.sin):
    half = (size + 1) // 2
    radius, angle = np.sqrt(factor * exponentials(half, rng)), turn * np.pi * rng.random(half)
    return np.concatenate([radius * np.cos(angle), radius * second(angle)])[:size]


def poisson_loop(size, rng, start=0):
    values = []
    for u in rng.random(size).tolist():
        k, p = 0, math.exp(-2)
        q = p
        while u > q:
            k += 1
            p *= 2 / k
            q += p
        values.append(k + start)
    return values


def ranked_weibull(size, rng, index):
    return np.sort(np.sqrt(exponentials((size, 10), rng)))[:, index]


def in_blocks(size, rng):
    left = rng.binomial(size, 0.5)
    return np.concatenate([-exponentials(left, rng), exponentials(size - left, rng)])


def antithetic(size, rng):
    u = rng.random((size + 1) // 2)
    return np.concatenate([u, 1 - u])[:size]


def overlapping_max(size, rng):
    u = rng.random(size + 1)
    return np.maximum(u[1:], u[:-1])


def one_uniform_for_both(size, rng):
    u = rng.random(size)
    return np.where(u < 0.5, 1, -1) * np.log(u)


def losses(size, rng, least=0):
    return rng.gamma(np.maximum(rng.poisson(2, size), least))


def disc(size, rng, power=0.5):
    radius, angle = rng.random(size) ** power, 2 * np.pi * rng.random(size)
    return np.column_stack([radius * np.cos(angle), radius * np.sin(angle)])


def direction(size, rng, draw=lambda rng, shape: rng.normal(size=shape)):
    z = draw(rng, (size, 3))
    return z / np.linalg.norm(z, axis=1, keepdims=True)


def sphere_by_height(size, rng):
    z, angle = 2 * rng.random(size) - 1, 2 * np.pi * rng.random(size)
    return np.column_stack(
        [np.sqrt(1 - z * z) * np.cos(angle), np.sqrt(1 - z * z) * np.sin(angle), z]
    )


def pairwise_independent(size, rng):
    z = rng.normal(size=(size, 3))
    z[:, 2] = np.abs(z[:, 2]) * np.sign(z[:, 0] * z[:, 1])
    return z


def t_margins(size, rng, shared):
    return rng.normal(size=(size, 2)) / np.sqrt(rng.chisquare(8, (size, 1 if shared else 2)) / 8)


def letters(size, rng):
    return np.array(list("abcdefghijklmnopqrstuvwxyz"))[rng.geometric(0.5, size).clip(max=26) - 1]


LAPLACE = stats.laplace()
SYSTEM = partial(rv.k_of_n_lifetime, 7, 10, lambda u: np.sqrt(-np.log1p(-u)))
COMPOUND = partial(rv.compound_poisson, 2, rv.exponential)
IN_DISC = partial(rv.box_rejection, lambda x: x[:, 0] ** 2 + x[:, 1] ** 2 < 1, [-1, -1], [1, 1], 1)

# fmt: off
RIGHT = {
    "exponential from U": (lambda size, rng: -np.log(rng.random(size)), EXPONENTIAL),
    "Laplace as a difference": (lambda size, rng: exponentials(size, rng) - exponentials(size, rng), LAPLACE),
    "Cauchy as a ratio": (lambda size, rng: rng.normal(size=size) / rng.normal(size=size), stats.cauchy()),
    "very heavy Pareto": (lambda size, rng: rng.random(size) ** -10, stats.pareto(0.1)),
    "Box-Muller in two halves": (box_muller, NORMAL),
    "normal by rejection": (normal_from_cauchy, NORMAL),
    "normal in float32": (lambda size, rng: rng.standard_normal(size, np.float32), NORMAL),
    "normal far from 0": (lambda size, rng: 1e9 + rng.normal(size=size), stats.norm(1e9)),
    "normal on a tiny scale": (lambda size, rng: 1e-30 * rng.normal(size=size), stats.norm(0, 1e-30)),
    "normal from a child stream": (lambda size, rng: rng.spawn(1)[0].normal(size=size), NORMAL),
    "normal as a column": (lambda size, rng: rng.normal(size=(size, 1)), NORMAL),
    "Poisson by a loop, as a list": (poisson_loop, stats.poisson(2)),
    "Bernoulli as booleans": (lambda size, rng: rng.random(size) < 0.3, stats.bernoulli(0.3)),
    "rare Bernoulli": (lambda size, rng: rng.random(size) < 1e-5, stats.bernoulli(1e-5)),
    "geometric as floats": (lambda size, rng: np.ceil(np.log(rng.random(size)) / np.log(0.8)), stats.geom(0.2)),
    "hypergeometric": (lambda size, rng: rng.hypergeometric(7, 13, 12, size), stats.hypergeom(20, 7, 12)),
    "a constant": (lambda size, rng: np.zeros(size), stats.poisson(0)),
    "tenths with rounding error": (lambda size, rng: 0.1 * rng.integers(0, 9, size), lambda size, rng: rng.integers(0, 9, size) / 10),
    "beta that rounds to 0 and 1": (lambda size, rng: rng.beta(0.01, 0.02, size), stats.beta(0.01, 0.02)),
    "gamma that underflows": (lambda size, rng: rng.gamma(0.001, size=size), stats.gamma(0.001)),
    "k of n by sorting": (partial(ranked_weibull, index=3), SYSTEM),
    "losses with an atom at 0": (losses, COMPOUND),
    "histogram": (lambda size, rng: np.interp(rng.random(size), [0, 0.25, 1], [0, 1, 3]), rv.Histogram([1, 3], [0, 1, 3])),
    "ratings as words": (lambda size, rng: rng.choice(["C", "B", "A"], size, p=[0.2, 0.3, 0.5]), RATINGS),
    "ratings as objects": (lambda size, rng: RATINGS.sample(size=size, rng=rng).astype(object), lambda size, rng: RATINGS.sample(size=size, rng=rng).astype(object)),
    "letters too rare for the key to draw": (letters, letters),
    "halves": (lambda size, rng: rng.choice([0.5, 1, 2.5], size, p=[0.2, 0.5, 0.3]), stats.rv_discrete(values=([0.5, 1, 2.5], [0.2, 0.5, 0.3]))),
    "Zipf, whose CDF is a long sum": (lambda size, rng: rng.zipf(2, size), stats.zipf(2)),
    "bivariate by eigenvectors": (lambda size, rng: rng.multivariate_normal([1, -1], COV, size), BIVARIATE),
    "bivariate against SciPy": (BIVARIATE, stats.multivariate_normal([1, -1], COV)),
    "disc in polar coordinates": (disc, IN_DISC),
    "sphere": (sphere_by_height, direction),
    "singular normal": (lambda size, rng: rng.normal(size=(size, 1)) * [0.1, 0.2, -0.3], partial(rv.multivariate_normal, [0] * 3, np.outer([0.1, 0.2, -0.3], [0.1, 0.2, -0.3]))),
    "counts in a vector": (lambda size, rng: rng.multinomial(5, [0.2, 0.3, 0.5], size), lambda size, rng: rng.multinomial(5, [0.5, 0.3, 0.2], size)[:, ::-1]),
}

WRONG = {
    # Generators
    "LCG with 1,024 states": (lambda size, rng: rv.LCG(21, 1, 1024, rng.integers(1024)).random(size), UNIFORM, ""),
    "LCG with a small multiplier": (lambda size, rng: rv.LCG(5, 1, 2**32, rng.integers(2**32)).random(size), UNIFORM, "neighbours"),
    "two uniforms averaged": (lambda size, rng: (rng.random(size) + rng.random(size)) / 2, UNIFORM, "% of them"),
    "antithetic halves": (antithetic, UNIFORM, "second half"),
    "one uniform for all": (lambda size, rng: np.full(size, 0.5), UNIFORM, "All your values are 0.5"),
    "a third of the values, three times": (lambda size, rng: np.resize(rng.random(size // 3 + 1), size), UNIFORM, "fresh uniforms"),
    "drawn from a pool": (lambda size, rng: rng.choice(rng.random(5 * size), size), UNIFORM, "come back"),
    "pairs only": (lambda size, rng: rng.normal(size=2 * (size // 2)), NORMAL, "size is odd"),
    "never transformed": (lambda size, rng: rng.random(size), NORMAL, ""),
    "root forgotten": (exponentials, stats.weibull_min(2), "squares of the right ones"),
    "fraction upside down": (lambda size, rng: rng.random(size) ** (1 / 3), stats.pareto(3), "reciprocals"),
    "exp forgotten": (lambda size, rng: rng.normal(size=size), stats.lognorm(1), "logarithms"),
    "a label of its own": (lambda size, rng: rng.choice(["A", "B", "c"], size, p=[0.5, 0.3, 0.2]), RATINGS, "“c”, which is not one"),
    "huge values": (lambda size, rng: 1e308 * rng.random(size), NORMAL, ""),
    # Inversion
    "rate as scale": (lambda size, rng: 2 * exponentials(size, rng), stats.expon(scale=0.5), "about 4 times too large"),
    "scale 2% too large": (lambda size, rng: 1.02 * exponentials(size, rng), EXPONENTIAL, "about 2% too large"),
    "minus sign lost": (lambda size, rng: np.log(rng.random(size)), EXPONENTIAL, "mirrored"),
    "log10": (lambda size, rng: -np.log10(rng.random(size)), EXPONENTIAL, "about 2.3 times too small"),
    "small uniforms discarded": (lambda size, rng: -np.log(rng.uniform(2e-4, 1, size)), EXPONENTIAL, "cut off"),
    "rounded to 2 places": (lambda size, rng: exponentials(size, rng).round(2), EXPONENTIAL, "rounded"),
    "rounded to 4 places": (lambda size, rng: rng.normal(size=size).round(4), NORMAL, "rounded"),
    "stored as integers": (lambda size, rng: exponentials(size, rng).astype(int), EXPONENTIAL, "integers"),
    "one NaN in 10,000": (lambda size, rng: -np.log(rng.random(size) - 1e-4), EXPONENTIAL, "NaN"),
    "infinities": (lambda size, rng: -np.log(rng.random(size).round(4)), EXPONENTIAL, "infinite"),
    "half a Laplace": (exponentials, LAPLACE, "cut off: there are none below"),
    "Laplace without the 2": (one_uniform_for_both, LAPLACE, "% of them"),
    "half a Cauchy": (lambda size, rng: np.tan(np.pi / 2 * rng.random(size)), stats.cauchy(), "cut off"),
    "Cauchy angle too narrow": (lambda size, rng: np.tan(3.14 * (rng.random(size) - 0.5)), stats.cauchy(), "cut off"),
    "Weibull power inverted": (lambda size, rng: exponentials(size, rng) ** 2, stats.weibull_min(2), "your values"),
    "Pareto from 0": (lambda size, rng: rng.pareto(3, size), stats.pareto(3), "shifted, about 1 too low"),
    "square for root": (lambda size, rng: rng.random(size) ** 2, stats.powerlaw(2), "% of them"),
    "Poisson off by one": (partial(poisson_loop, start=1), stats.poisson(2), "off by one"),
    "geometric by floor": (lambda size, rng: np.floor(np.log(rng.random(size)) / np.log(0.8)), stats.geom(0.2), "1 too low"),
    "die with no six": (lambda size, rng: rng.integers(1, 6, size), stats.randint(1, 7), "none above 5"),
    "die by rounding": (lambda size, rng: rng.uniform(1, 6, size).round(), stats.randint(1, 7), "% of them"),
    "die not made whole": (lambda size, rng: rng.uniform(0, 6, size), stats.randint(1, 7), "almost none"),
    "Bernoulli reversed": (lambda size, rng: rng.random(size) > 0.3, stats.bernoulli(0.3), "mirrored"),
    "ratings equally likely": (lambda size, rng: rng.choice(["A", "B", "C"], size), RATINGS, "“A”"),
    "truncation by clipping": (lambda size, rng: rng.normal(size=size).clip(-1, 2), stats.truncnorm(-1, 2), "almost none"),
    "a gap in the support": (lambda size, rng: (u := rng.uniform(0, 0.99, size)) + 0.01 * (u > 0.5), UNIFORM, "Too few"),
    # Transformations
    "variance as sd": (lambda size, rng: 5 + 4 * rng.normal(size=size), stats.norm(5, 2), "2 times too wide"),
    "sd 2% too small": (lambda size, rng: 0.98 * rng.normal(size=size), NORMAL, "about 2% too small"),
    "mean off by 0.02": (lambda size, rng: 0.02 + rng.normal(size=size), NORMAL, "shifted"),
    "Box-Muller without the 2": (partial(box_muller, factor=1), NORMAL, "1.4 times too small"),
    "Box-Muller on half a turn": (partial(box_muller, turn=1), NORMAL, ""),
    "Box-Muller with two cosines": (partial(box_muller, second=np.cos), NORMAL, "second half"),
    "minimum for maximum": (lambda size, rng: rng.random((size, 2)).min(1), stats.powerlaw(2), "mirrored"),
    "overlapping maxima": (overlapping_max, stats.powerlaw(2), "neighbours"),
    "k of n, rank k": (partial(ranked_weibull, index=6), SYSTEM, ""),
    "k of n, rank n - k": (partial(ranked_weibull, index=2), SYSTEM, ""),
    "sorted": (lambda size, rng: np.sort(rng.normal(size=size)), NORMAL, "sorted"),
    "each value twice": (lambda size, rng: np.repeat(rng.normal(size=size), 2)[:size], NORMAL, "neighbours"),
    "chi-square from one normal": (lambda size, rng: 3 * rng.normal(size=size) ** 2, stats.chi2(3), "% of them"),
    "noncentrality as a root": (lambda size, rng: rng.noncentral_chisquare(3, 3, size), stats.ncx2(3, 9), ""),
    # Rejection
    "c a tenth too small": (partial(normal_from_cauchy, c=0.9 * C), NORMAL, "% of them"),
    "tail never rejected": (lambda size, rng: 5 + exponentials(size, rng) / 5, stats.truncnorm(5, np.inf), ""),
    "support not covered": (lambda size, rng: np.sqrt(1 + 3 * rng.random(size)), stats.powerlaw(2, scale=2), "none below 1"),
    "rejected values set to 0": (lambda size, rng: (u := rng.random(size)) * (rng.random(size) < u), stats.powerlaw(2), "almost none"),
    # Mixtures
    "mixture in blocks": (in_blocks, LAPLACE, "blocks"),
    "mixture as a weighted sum": (lambda size, rng: (exponentials(size, rng) - exponentials(size, rng)) / 2, LAPLACE, "2 times too small"),
    "one p for the whole call": (lambda size, rng: rng.binomial(10, rng.beta(2, 3), size), stats.betabinom(10, 2, 3), "once for the whole call"),
    "gamma rate as scale": (lambda size, rng: rng.poisson(rng.gamma(3, 1 / 3, size)), stats.nbinom(3, 0.25), "% of them"),
    "no atom at 0": (partial(losses, least=1), COMPOUND, "Too few"),
    # Approximations
    "twelve uniforms": (lambda size, rng: rng.random((size, 12)).sum(1) - 6, NORMAL, "% of them"),
    "tail clipped": (lambda size, rng: rng.normal(size=size).clip(-3.5, 3.5), NORMAL, "clipped"),
    "left edges of bins": (lambda size, rng: np.floor(50 * exponentials(size, rng)) / 50, EXPONENTIAL, "rounded"),
    "logistic for normal": (lambda size, rng: rng.logistic(0, 1 / 1.702, size), NORMAL, "% of them"),
    # Vectors
    "independent coordinates": (lambda size, rng: rng.normal([1, -1], [1, 2**0.5], (size, 2)), BIVARIATE, "no correlation"),
    "correlation a little off": (lambda size, rng: rng.multivariate_normal([1, -1], [[1, 0.68], [0.68, 2]], size), BIVARIATE, "correlation of columns 1 and 2 of 2 is too high"),
    "transposed factor": (lambda size, rng: [1, -1] + rng.normal(size=(size, 2)) @ np.linalg.cholesky(COV), BIVARIATE, "column 1 of 2"),
    "disc with uniform radius": (partial(disc, power=1), IN_DISC, "column 1 of 2"),
    "direction from a cube": (partial(direction, draw=lambda rng, shape: rng.uniform(-1, 1, shape)), sphere_by_height, "column"),
    "only pairwise independent": (pairwise_independent, lambda size, rng: rng.normal(size=(size, 3)), "dependence"),
    "t with separate scales": (partial(t_margins, shared=False), partial(t_margins, shared=True), "dependence"),
    "columns swapped": (lambda size, rng: BIVARIATE(size=size, rng=rng)[:, ::-1], BIVARIATE, "reverse order"),
    "vectors sorted": (lambda size, rng: (x := BIVARIATE(size=size, rng=rng))[x[:, 1].argsort()], BIVARIATE, "sorted"),
}
# fmt: on
