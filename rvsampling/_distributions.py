"""SciPy's distributions, frozen or new-style, under one set of names. SciPy is never imported."""

from typing import Any

import numpy as np

from rvsampling._arguments import describe
from rvsampling._types import Array


def is_distribution(thing: Any) -> bool:
    return hasattr(thing, "cdf") and (hasattr(thing, "ppf") or hasattr(thing, "icdf"))


class Distribution:
    """One distribution of numbers, with ``cdf``, ``sf``, ``ppf`` and ``isf``."""

    def __init__(self, name: str, given: Any) -> None:
        new_style = hasattr(given, "icdf")
        try:
            self.ppf = given.icdf if new_style else given.ppf
            median = self.ppf(0.5)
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
        self.given, self.median, self._new_style = given, float(median), new_style
        family = getattr(given, "dist", given)
        self.listed = hasattr(family, "xk")  # given by a list of values
        # On the integers, or on the integers shifted. New-style densities have a pmf of 0.
        self.stepwise = not self.listed and hasattr(given, "pmf") and given.pmf(median) > 0
        # With no formula for F, SciPy adds up probabilities afresh for each x.
        self.summed = self.stepwise and getattr(family, "_cdf", len).__qualname__.startswith(
            "rv_discrete."
        )

    def step_below(self, x: Any) -> Any:
        """Round down to a possible value, since some CDFs interpolate or give NaN between them."""
        offset = self.median % 1
        return np.floor(x - offset) + offset if self.stepwise else x

    def cdf(self, x: Any) -> Array:
        return self.given.cdf(self.step_below(x))

    def sf(self, x: Any) -> Array:
        return (self.given.ccdf if self._new_style else self.given.sf)(self.step_below(x))

    def isf(self, q: Any) -> Array:
        return (self.given.iccdf if self._new_style else self.given.isf)(q)
