"""Accept a SciPy distribution, or one of our tables, where a function or a sampler is wanted."""

from functools import partial
from typing import Any

import numpy as np

from rvsampling import _arguments as args
from rvsampling._blocks import invert
from rvsampling._callables import accepts, parameters, quantile_at
from rvsampling._distributions import Distribution, is_distribution
from rvsampling._sources import above_zero
from rvsampling._types import Array, Function, Sampler
from rvsampling.samplers.normal_vectors import multivariate_normal

LEVELS = np.linspace(0.02, 0.98, 13)  # at which a quantile function is tried


def as_function(name: str, given: Any, *methods: str) -> Function:
    """The function itself, or the first of the methods that a distribution has."""
    if is_distribution(given):
        distribution = Distribution(name, given)
        if distribution.stepwise and methods[0].endswith("pdf"):
            methods = methods[1:]  # a new-style discrete distribution has a pdf too
        given = distribution if hasattr(distribution, methods[0]) else given
    return args.function(
        name, next((getattr(given, m) for m in methods if hasattr(given, m)), given)
    )


def as_density(name: str, given: Any) -> Function:
    return as_function(name, given, "pdf", "pmf")


def as_quantile(given: Any, rising: bool = False) -> Function:
    """A quantile function. A sampler in its place would take U for a parameter, so refuse that."""
    quantile = as_function("quantile", given, "ppf", "quantile")
    if quantile is not given:
        return quantile
    looks_like_sampler = {"size", "rng"} <= set(parameters(quantile))
    first = LEVELS if looks_like_sampler else quantile_at(quantile, LEVELS)
    if looks_like_sampler or not np.array_equal(first, quantile_at(quantile, LEVELS)):
        raise TypeError(
            "quantile must be an inverse CDF, such as scipy.stats.expon.ppf, and not a sampler; "
            f"got {getattr(given, '__name__', args.describe(given))}"
        )
    if rising and np.any(np.diff(first) < 0):
        raise ValueError(
            "quantile must never decrease, or the ranks change; got one that does. "
            "Is 1 − u written as u?"
        )
    return quantile


def as_sampler(name: str, given: Any) -> Sampler:
    """A callable of ``size`` and ``rng``. A distribution is inverted, and so uses our uniforms."""
    given = _owner(name, given)
    if is_distribution(given):
        return partial(_by_inversion, Distribution(name, given))
    if type(given).__name__ == "multivariate_normal_frozen":
        return partial(multivariate_normal, given.mean, given.cov)
    sampler = getattr(given, "sample", given)
    if hasattr(given, "rvs") or not accepts(args.function(name, sampler), size=1, rng=None):
        raise TypeError(
            f"{name} must be a sampler, which needs only size= and rng=, or a SciPy distribution "
            f"with a quantile function; got {args.describe(given)}"
        )
    return sampler


def _by_inversion(distribution: Distribution, *, size: Any = None, rng: Any = None) -> Any:
    def quantile(u: Array) -> Array:
        return distribution.as_drawn(quantile_at(distribution.ppf, above_zero(u)))

    return invert(quantile, size, rng)


def _owner(name: str, given: Any) -> Any:
    """The distribution behind ``stats.norm.rvs``, or behind ``partial(stats.gamma.rvs, 2)``."""
    method = given.func if isinstance(given, partial) else given
    owner = getattr(method, "__self__", None)
    if getattr(method, "__name__", "") not in ("rvs", "sample") or not hasattr(owner, "cdf"):
        return given
    if not isinstance(given, partial):
        return owner
    return args.function(name, owner)(*given.args, **given.keywords)
