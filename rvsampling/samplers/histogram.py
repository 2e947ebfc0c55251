"""Inversion of a table of bins (sections 6.1 and 6.2)."""

from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from rvsampling import _arguments as args
from rvsampling._blocks import invert
from rvsampling._sources import TOP
from rvsampling._types import Array, Draws, Function, Rng, Size
from rvsampling.samplers.adapters import as_density
from rvsampling.samplers.discrete import GuidedSearch
from rvsampling.samplers.quadrature import bin_masses


class Histogram:
    """The distribution that gives each bin its share of the counts, spread evenly across the bin.

    It is sampled by inversion: find the bin, then interpolate inside it.

    Parameters
    ----------
    counts : array_like
        The mass of each bin, on any scale; not its height. An empty bin gets no values.
    edges : array_like
        Finite and strictly increasing, one more than the counts, as from ``np.histogram``.

    Examples
    --------
    >>> h = Histogram(counts=[1, 3], edges=[0, 1, 3])
    >>> h.cdf(2.0), h.quantile(0.625)
    (0.625, 2.0)
    >>> h.sample(size=3, rng=1).round(3)
    array([1.698, 2.868, 0.577])
    """

    def __init__(self, counts: ArrayLike, edges: ArrayLike) -> None:
        running = np.append(0, np.cumsum(args.weights("counts", counts)))
        self.edges = np.array(args.vector("edges", args.finite("edges", edges)))
        if len(self.edges) != len(running):
            raise ValueError(
                f"edges must number {len(running)}, one more than the counts; got {len(self.edges)}"
            )
        with np.errstate(over="ignore"):
            widths = np.diff(self.edges)
        rising = np.append(True, (widths > 0) & (widths < np.inf))
        args.require("edges", self.edges, rising, "strictly increasing, by finite steps")
        self._cumulative = running / running[-1]

        masses = np.diff(self._cumulative)
        # A bin's right edge belongs to the next bin, so stop short of it if that one is empty.
        before_gap = np.append(masses[1:] == 0, False)
        ends = np.where(before_gap, np.nextafter(self.edges[1:], -np.inf), self.edges[1:])
        full = masses > 0
        self._start, self._end, self._width = self.edges[:-1][full], ends[full], widths[full]
        self._below, self._mass = self._cumulative[:-1][full], masses[full]
        self._search = GuidedSearch(np.nextafter(self._cumulative[1:][full], 2))  # u ≤ F, not u < F

    @classmethod
    def from_density(
        cls, f: Function, lower: float, upper: float, bins: int, *, points: ArrayLike = ()
    ) -> Self:
        """Tabulate a density, which need not be normalised, in equal bins on a finite interval.

        Each bin's mass comes from quadrature, which looks closer where f is seen to be rough.
        The error of the CDF falls as the square of the bin width. `bins` may be up to 10⁶.

        Quadrature sees f at 16 points in each bin, and misses a peak that fits between two of
        them. Name the place of any such peak in `points`.
        """
        lower, upper = args.finite("lower", lower), args.finite("upper", upper)
        lower, upper = args.interval(args.single("lower", lower), args.single("upper", upper))
        edges = np.linspace(lower, upper, args.integer("bins", bins, 1, 10**6) + 1)
        points = np.ravel(args.finite("points", points))
        return cls(bin_masses(as_density("f", f), edges, points), edges)

    def cdf(self, x: ArrayLike) -> Draws:
        """P(X ≤ x): the cumulative shares, joined by straight lines."""
        x = args.real("x", x, lambda x: x == x, "a number")
        share = np.interp(x, self.edges, self._cumulative)
        return share if np.ndim(share) else float(share)

    def quantile(self, u: ArrayLike) -> Draws:
        """The smallest x in a non-empty bin with cdf(x) ≥ u, for u in [0, 1]."""
        levels = np.asarray(args.probability("u", u))
        x = self._interpolate(np.minimum(levels.ravel(), TOP)).reshape(levels.shape)
        x = np.where(levels == 1, self._end[-1], x)
        return x if x.ndim else float(x)

    def sample(self, *, size: Size = None, rng: Rng = None) -> Draws:
        """Draw values of shape `size`, with one uniform of `rng` for each."""
        return invert(self._interpolate, size, rng)

    def _interpolate(self, u: Array) -> Array:
        k = self._search.first_above(u)
        fraction = (u - self._below.take(k)) / self._mass.take(k)
        return np.minimum(self._start.take(k) + fraction * self._width.take(k), self._end.take(k))
