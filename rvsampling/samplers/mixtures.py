"""Draw a parameter, then draw the value given that parameter (chapter 5)."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from rvsampling import _arguments as args
from rvsampling._blocks import draw, select, spans
from rvsampling._callables import sample_from
from rvsampling._types import Array, Draws, Rng, Sampler, Size, Source
from rvsampling.samplers.adapters import as_sampler
from rvsampling.samplers.counts import poisson
from rvsampling.samplers.discrete import Discrete
from rvsampling.samplers.gamma_beta import standard_beta, standard_gamma
from rvsampling.samplers.splitting import binomial_by_splitting, poisson_by_splitting

MAX_JUMPS = 10**9


class Mixture:
    """The distribution Σ pᵢ fᵢ: for each value, pick a component by its weight, then draw from it.

    Parameters
    ----------
    weights : array_like
        Finite, at least 0 and not all zero, on any scale.
    samplers : sequence of samplers or SciPy distributions
        One for each weight. They share the one stream of uniforms, and give values of one
        shape. Counts mixed with reals become floats; numbers mixed with words become objects.

    Examples
    --------
    >>> from functools import partial
    >>> from rvsampling import normal
    >>> two_humps = Mixture([1, 3], [partial(normal, -10), partial(normal, 10)])
    >>> two_humps.sample(size=5, rng=1).round(1)
    array([ 9. ,  9.7, -9.5, 10. ,  9.8])
    """

    def __init__(self, weights: ArrayLike, samplers: Sequence[Sampler]) -> None:
        self._weights = args.weights("weights", weights)
        if not isinstance(samplers, Iterable):
            raise TypeError(f"samplers must be a list of samplers; got {args.describe(samplers)}")
        self.samplers = [as_sampler(f"samplers[{i}]", s) for i, s in enumerate(samplers)]
        if len(self.samplers) != len(self._weights):
            raise ValueError(
                f"samplers must number {len(self._weights)}, one for each weight; "
                f"got {len(self.samplers)}"
            )
        self._choice = Discrete(self._weights)

    def sample(self, *, size: Size = None, rng: Rng = None) -> Draws:
        """Draw values of shape `size`, each from a component of its own choosing."""
        return draw(self._block, size, rng)

    @cached_property
    def _kind(self) -> Array:
        """An empty array of the type that holds every component, even one that a call misses."""
        spare = np.random.default_rng(0)
        possible = np.flatnonzero(self._weights)
        tastes = [sample_from(f"samplers[{i}]", self.samplers[i], 8, spare) for i in possible]
        return np.empty(0, _common_type(tastes))

    def _block(self, source: Source, n: int) -> Array:
        chosen = self._choice.sample(size=n, rng=source).astype(np.intp)
        used = np.flatnonzero(np.bincount(chosen)).tolist() or [int(self._weights.argmax())]
        places = [np.flatnonzero(chosen == i) for i in used]
        parts = [
            sample_from(f"samplers[{i}]", self.samplers[i], len(place), source)
            for i, place in zip(used, places, strict=True)
        ]
        if len(shapes := {part.shape[1:] for part in parts}) > 1:
            raise ValueError(f"samplers must give values of one shape; got {sorted(shapes)}")
        grouped = np.concatenate(parts, dtype=_common_type([self._kind, *parts]))
        values = np.empty_like(grouped)
        values[np.concatenate(places)] = grouped
        return values


def _common_type(arrays: list[Array]) -> Any:
    """NumPy's own rule would turn the number 3 into the word "3"."""
    kinds = {array.dtype.kind for array in arrays}
    return np.result_type(*arrays) if len(kinds) == 1 or kinds <= set("biufc") else object


def beta_binomial(
    n: ArrayLike, a: ArrayLike, b: ArrayLike, *, size: Size = None, rng: Rng = None
) -> Draws:
    """Draw a Binomial(n, P) count, with a fresh P ~ Beta(a, b) for each value.

    Parameters
    ----------
    n : int or array_like
        The number of trials, from 0 to 10¹⁸.
    a, b : float or array_like
        The positive shapes of the beta. The mean count is n a / (a + b).
    size, rng : optional
        The shape of the result, and the source of uniforms.

    Examples
    --------
    >>> beta_binomial(10, 2, 3, size=6, rng=1)
    array([3, 5, 6, 2, 2, 7])
    """

    def mix(source: Source, m: int, n: Any, a: Any, b: Any) -> Array:
        return binomial_by_splitting(source, m, n, standard_beta(source, m, a, b))

    n, a, b = args.counts("n", n), args.positive("a", a), args.positive("b", b)
    return draw(mix, size, rng, n=n, a=a, b=b)


def negative_binomial(r: ArrayLike, p: ArrayLike, *, size: Size = None, rng: Rng = None) -> Draws:
    """Draw the number of failures before the r-th success.

    It is Poisson, with a gamma mean of shape r and rate p / (1 − p).

    Parameters
    ----------
    r : float or array_like
        Positive, and not necessarily whole.
    p : float or array_like
        The chance of success, above 0 and at most 1. The mean is r (1 − p) / p; a count that
        would pass 10¹⁸ raises ValueError.
    size, rng : optional
        The shape of the result, and the source of uniforms.

    Examples
    --------
    >>> negative_binomial(3, 0.25, size=6, rng=1)
    array([13,  8,  9,  7,  2,  9])
    """

    def mix(source: Source, n: int, r: Any, p: Any) -> Array:
        mean = standard_gamma(source, n, r) * (1 - p) / p
        if mean.max(initial=0) > args.MAX_COUNT:
            i = mean.argmax()
            raise ValueError(
                f"r and p must keep the count below 1e18; "
                f"got r = {select(r, i)}, p = {select(p, i)}"
            )
        return poisson_by_splitting(source, n, mean)

    p = args.real("p", p, lambda x: (x > 0) & (x <= 1), "above 0 and at most 1")
    return draw(mix, size, rng, r=args.positive("r", r), p=p)


def noncentral_chi_square(
    df: ArrayLike, noncentrality: ArrayLike, *, size: Size = None, rng: Rng = None
) -> Draws:
    """Draw χ² with df + 2K degrees of freedom, where K ~ Poisson(noncentrality / 2).

    For a whole df this is the distribution of ΣXᵢ², with independent Xᵢ ~ N(aᵢ, 1).

    Parameters
    ----------
    df : float or array_like
        Positive, and not necessarily whole.
    noncentrality : float or array_like
        Σaᵢ² (not its root), from 0 to 10¹⁸. The mean is df + noncentrality.
    size, rng : optional
        The shape of the result, and the source of uniforms.

    Examples
    --------
    >>> noncentral_chi_square(3, 9, size=3, rng=1).round(3)
    array([ 6.679, 35.661,  8.251])
    """

    def mix(source: Source, n: int, df: Any, noncentrality: Any) -> Array:
        k = poisson(noncentrality / 2, size=n, rng=source)
        return 2 * standard_gamma(source, n, df / 2 + k)

    noncentrality = args.expected_count("noncentrality", noncentrality)
    return draw(mix, size, rng, df=args.positive("df", df), noncentrality=noncentrality)


def compound_poisson(
    mean: ArrayLike, jump: Sampler, *, size: Size = None, rng: Rng = None
) -> Draws:
    """Draw the sum of N independent jumps, where N ~ Poisson(mean). An empty sum is 0.

    Parameters
    ----------
    mean : float or array_like
        The expected number of jumps, at least 0.
    jump : sampler or SciPy distribution
        Draws the jumps, which are numbers.
    size, rng : optional
        The shape of the result, and the source of uniforms.

    Notes
    -----
    Every jump is drawn, a block at a time, so one call may expect at most 10⁹ of them.

    Examples
    --------
    >>> from rvsampling import exponential
    >>> compound_poisson(2, exponential, size=4, rng=1).round(3)
    array([0.924, 4.511, 0.773, 3.063])
    """
    jump = as_sampler("jump", jump)
    mean = args.nonnegative("mean", mean)
    expected = np.broadcast_to(mean, args.result_shape(size, {"mean": mean}))
    if expected.sum() > MAX_JUMPS:
        raise ValueError(
            f"mean × size must be at most 1e9 jumps; got mean = {args.describe(mean)} "
            f"and size = {size}, which expect {expected.sum():.3g}"
        )

    def add_up(source: Source, n: int, mean: Any) -> Array:
        # Lay all the jumps in a row. Sum i takes those before ends[i] that no earlier sum took.
        ends, sums = np.cumsum(poisson(mean, size=n, rng=source)), np.zeros(n)
        for start, stop in spans(int(ends[-1])) if ends.any() else ():
            jumps = sample_from("jump", jump, stop - start, source)
            if jumps.ndim > 1:
                raise ValueError(f"jump must give numbers; got vectors of shape {jumps.shape[1:]}")
            owners = ends.searchsorted(np.arange(start, stop), side="right")
            sums += np.bincount(owners, weights=jumps, minlength=n)
        return sums

    return draw(add_up, size, rng, mean=mean)
