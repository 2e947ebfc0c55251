"""SciPy's distributions, frozen or new-style, under one set of names. SciPy is never imported."""

from typing import Any

import numpy as np

from rvsampling._arguments import describe
from rvsampling._types import Array

MAX_TERMS = 2**24  # probabilities to add up, where a CDF has no formula


def is_distribution(thing: Any) -> bool:
    return hasattr(thing, "cdf") and (hasattr(thing, "ppf") or hasattr(thing, "icdf"))


class Distribution:
    """One distribution of numbers, with ``cdf``, ``sf``, ``ppf`` and ``isf``."""

    def __init__(self, name: str, given: Any) -> None:
        self.name, self._new_style = name, hasattr(given, "icdf")
        # 4.1 − 0.1 is not 4 in floats, so counts are worked with unshifted.
        given, self.shift = _unshifted(given)
        self.given = given
        try:
            median = (given.icdf if self._new_style else given.ppf)(0.5)
        except (AttributeError, TypeError):
            raise TypeError(
                f"{name} must be a frozen SciPy distribution, which has its parameters, such as "
                f"scipy.stats.gamma(2); got {getattr(given, 'name', describe(given))}"
            ) from None
        if np.ndim(median) or not np.isfinite(median):
            raise ValueError(
                f"{name} must be one distribution with valid parameters; "
                f"got one whose median is {describe(median)}"
            )
        self._median, family = float(median), getattr(given, "dist", given)
        self.median = self._median + self.shift
        self.listed = None  # the values, if it was made from a list of them
        if hasattr(family, "xk"):
            self.listed = family.xk + (given.support()[0] - family.xk[0])
        # On the integers, perhaps shifted. New-style densities have a pmf of 0.
        self.stepwise = self.listed is None and _has_atom(given, median)
        if self.listed is None:
            self.whole = self.stepwise and self.median.is_integer()
        else:
            self.whole = not np.any(self.listed % 1)

        def lacks(method: str) -> bool:
            return getattr(family, method, len).__qualname__.startswith(("rv_gen", "rv_discrete"))

        # With no formula for F, SciPy would add up the probabilities afresh for each value.
        self.summed = self.stepwise and lacks("_cdf") and median - given.support()[0] < 2**16
        self.sf_from_cdf = lacks("_sf")
        self._sums = np.zeros(1)  # F below the first value, at the first, at the second, …

    def step_below(self, x: Any) -> Any:
        """Round down to a possible value, since some CDFs interpolate or give NaN between them."""
        return self._count(x) + self.shift

    def values_in(self, lower: float, upper: float) -> Array:
        """The possible values above `lower` and up to `upper`, if it is stepwise."""
        return np.arange(self._count(lower) + 1, self._count(upper) + 1) + self.shift

    def step_above(self, x: Any) -> Any:
        return self._count(x) + 1 + self.shift

    def _count(self, x: Any) -> Any:
        """The unshifted value at or below x."""
        if not self.stepwise:
            return x
        nearest = np.round(np.subtract(x, self.shift))
        return nearest - (nearest + self.shift > x)

    def logpmf(self, values: Array) -> Array:
        return self.given.logpmf(self._count(values))

    def cdf(self, x: Any) -> Array:
        k = self._count(x)
        if not self.summed:
            return self.given.cdf(k)
        first, last = self.given.support()
        terms = np.where((k >= last) | (k == np.inf), 0, np.maximum(k - first + 1, 0))
        self._add_up(terms=terms.max(initial=0))
        places = np.minimum(terms, len(self._sums) - 1).astype(np.intp)
        return np.where(k >= last, 1.0, self._sums[places])

    def sf(self, x: Any) -> Array:
        if self.summed and self.sf_from_cdf:
            return 1 - self.cdf(x)
        return (self.given.ccdf if self._new_style else self.given.sf)(self._count(x))

    def ppf(self, u: Array) -> Array:
        if not self.summed:
            return (self.given.icdf if self._new_style else self.given.ppf)(u) + self.shift
        self._add_up(level=u.max(initial=0))
        steps = self._sums[1:].searchsorted(np.minimum(u, self._sums[-1]))
        return self.given.support()[0] + steps + self.shift

    def isf(self, q: Array) -> Array:
        if self.summed:
            return self.ppf(1 - q)
        return (self.given.iccdf if self._new_style else self.given.isf)(q) + self.shift

    def as_drawn(self, x: Array) -> Array:
        """Counts as integers."""
        if self.whole and np.any(np.abs(x) >= 2.0**63):
            raise ValueError(f"{self.name} must have values below 2**63; got {np.abs(x).max():.3g}")
        return x.astype(np.int64) if self.whole else x

    def _add_up(self, terms: float = 0, level: float = 0) -> None:
        """Lengthen the table of F until it has so many terms and reaches the level, or is full."""
        sums = self._sums
        while len(sums) == 1 or len(sums) <= terms or sums[-1] < level:
            if len(sums) > MAX_TERMS or _out_of_reach(sums, level):
                raise ValueError(
                    f"{self.name} must have a formula for its CDF, or values below {MAX_TERMS:,}; "
                    "got one whose tail is too heavy to add up"
                )
            steps = self.given.support()[0] + np.arange(len(sums) - 1, 2 * len(sums) + 62)
            more = sums[-1] + self.given.pmf(steps).cumsum()
            if more[-1] == sums[-1] > 0.5:
                break
            self._sums = sums = np.append(sums, more)


def _unshifted(given: Any) -> tuple[Any, float]:
    """A frozen distribution of counts without its ``loc``, and that ``loc``."""
    family: Any = getattr(given, "dist", None)
    if not hasattr(family, "pmf") or hasattr(family, "xk"):
        return given, 0
    shapes, rest = given.args[: family.numargs], given.args[family.numargs :]
    keywords = dict(given.kwds)
    shift = keywords.pop("loc", rest[0] if rest else 0)
    if np.ndim(shift) or not np.isfinite(shift) or float(shift).is_integer():
        return given, 0
    return family(*shapes, **keywords), float(shift)


def _has_atom(given: Any, x: float) -> bool:
    try:
        return hasattr(given, "pmf") and bool(given.pmf(x) > 0)
    except RecursionError:  # SciPy's truncated continuous distributions have a pmf that never ends
        return False


def _out_of_reach(sums: Array, level: float) -> bool:
    """Whether a long table's falling tail is too slow, even if it fell no further."""
    if len(sums) < 2**16 or sums[-1] < 0.5:
        return False
    quarter, half, whole = sums[len(sums) // 4], sums[len(sums) // 2], sums[-1]
    doublings_left = np.log2(MAX_TERMS / len(sums)) + 1
    is_falling = 0 < whole - half < half - quarter
    return bool(is_falling and whole + doublings_left * (whole - half) < level)
