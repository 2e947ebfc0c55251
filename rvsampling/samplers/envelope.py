"""The smallest constant that lifts a proposal over a target (section 4.1)."""

import math
from collections.abc import Callable

import numpy as np

from rvsampling import _arguments as args
from rvsampling._callables import evaluate, require_at
from rvsampling._types import Array, Function


def envelope_constant(f: Function, g: Function, lower: float, upper: float) -> float:
    """Return c = sup f / g between `lower` and `upper`.

    The ratio is scanned on a grid of some tens of thousands of points, and its highest peaks
    are magnified until they stop growing.

    Parameters
    ----------
    f, g : callable
        The target and proposal densities, written for arrays or for one number.
    lower, upper : float
        The ends of the target's support. Either may be infinite.

    Notes
    -----
    A ratio that has a pole, or is still growing where the densities underflow, raises
    ValueError. This is a search, not a proof: it can miss a spike between grid points.

    Examples
    --------
    >>> from scipy.stats import cauchy, norm
    >>> round(envelope_constant(norm.pdf, cauchy.pdf, -np.inf, np.inf), 6)
    1.520347
    """
    f, g = args.function("f", f), args.function("g", g)
    lower, upper = args.interval(args.single("lower", lower), args.single("upper", upper))

    def ratio(x: Array, faintest: float = 1e-200) -> Array:
        """f / g, or 0 outside the interval and where both are too faint to trust."""
        inside = (x > lower) & (x < upper)
        top, bottom = np.zeros(len(x)), np.zeros(len(x))
        for name, density, y in ("f", f, top), ("g", g, bottom):
            y[inside] = evaluate(name, density, x[inside])
            require_at(name, x, y, ~(y < 0), "a density, never negative")
        with np.errstate(all="ignore"):  # NaN comes from the likes of inf × 0, far out
            trusted = (np.maximum(top, bottom) > faintest) & ~np.isnan(top / bottom)
            return np.where(trusted, top / np.abs(bottom), 0)

    x = _grid(lower, upper)
    heights = ratio(x)
    if not heights.any():
        raise ValueError(f"f must be positive somewhere from {lower} to {upper}; found no such x")
    padded = np.pad(heights, 1)
    peaks = np.flatnonzero((heights >= padded[:-2]) & (heights >= padded[2:]))
    highest = peaks[np.argsort(-heights[peaks], kind="stable")[:8]]
    c, at = max(_magnify(ratio, x[max(i - 1, 0)], x[i], x[min(i + 1, len(x) - 1)]) for i in highest)

    # A true maximum is matched just beside it. A pole is not, nor is a ratio that still rises
    # where the numbers give out.
    beside = at + np.array([-1e-11, 1e-11]) * max(abs(at), 1e-6)
    pole = c == math.inf or c > 1.01 * ratio(beside).max()
    in_fringe = abs(at) > 1e50 or not ratio(np.array([at]), faintest=1e-100).any()
    if pole or (in_fringe and c > (1 + 1e-6) * ratio(x[abs(x) < 1e50], faintest=1e-100).max()):
        raise ValueError(
            f"f / g must be bounded, but it is unbounded or still growing near x = {at:.6g}: "
            "g has to cover the support of f, with tails and peaks at least as heavy"
        )
    return c


def _grid(lower: float, upper: float) -> Array:
    """Even points across a finite interval, and points at every scale around its ends and 0."""
    offsets = np.concatenate([np.geomspace(1e-12, 1e9, 6000), np.geomspace(1e9, 1e100, 200)])
    anchors = {end for end in (lower, 0.0, upper) if math.isfinite(end) and lower <= end <= upper}
    pieces = [anchor + side * offsets for anchor in anchors for side in (-1, 1)]
    if math.isfinite(upper - lower):
        pieces.append(np.linspace(lower, upper, 20_001))
    x = np.unique(np.concatenate([*pieces, [lower, upper]]))
    return x[np.isfinite(x) & (x >= lower) & (x <= upper)]


def _magnify(
    ratio: Callable[[Array], Array], left: float, best: float, right: float
) -> tuple[float, float]:
    """Close in on the highest point between left and right. Return its height and place."""
    for _ in range(12):
        x = np.concatenate(
            [np.linspace(left, best, 32, endpoint=False), np.linspace(best, right, 33)]
        )
        heights = ratio(x)
        i = int(np.argmax(heights))
        left, best, right = x[max(i - 1, 0)], x[i], x[min(i + 1, len(x) - 1)]
    return float(heights[i]), float(best)
