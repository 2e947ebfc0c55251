"""The smallest constant that lifts a proposal over a target (section 4.1)."""

import math
from collections.abc import Callable
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from rvsampling import _arguments as args
from rvsampling._callables import TRY_LOGS, evaluate, require_at
from rvsampling._types import Array, Function
from rvsampling.samplers.adapters import as_density


def envelope_constant(
    f: Function, g: Function, lower: float, upper: float, *, points: ArrayLike = ()
) -> float:
    """Return c = sup f / g between `lower` and `upper`.

    The ratio is scanned on a grid of some tens of thousands of points, and its highest peaks
    are magnified until they stop growing.

    Parameters
    ----------
    f, g : callable or SciPy distribution
        The target and proposal densities, written for arrays or for one number.
    lower, upper : float
        The ends of the target's support. Either may be infinite.
    points : array_like, optional
        Places to look at closely, such as the centre of a narrow peak.

    Notes
    -----
    A ratio that has a pole, or is still growing where the densities underflow, raises
    ValueError. This is a search, not a proof: it can miss a spike between grid points,
    unless `points` names it.

    Examples
    --------
    >>> from scipy.stats import cauchy, norm
    >>> round(envelope_constant(norm.pdf, cauchy.pdf, -np.inf, np.inf), 6)
    1.520347
    """
    f, g = as_density("f", f), as_density("g", g)
    lower, upper = args.interval(args.single("lower", lower), args.single("upper", upper))

    def density(name: str, function: Function, x: Array) -> Array:
        """0 outside the interval, and where inf × 0 or the like gives NaN, far out."""
        inside, y = (x > lower) & (x < upper), np.zeros(len(x))
        y[inside] = evaluate(name, function, x[inside])
        require_at(name, x, y, ~(y < 0), "a density, never negative")
        return np.where(y > 0, y, 0)

    target, proposal = partial(density, "f", f), partial(density, "g", g)
    # Look at every scale around the ends, 0, the named points, and the top of each density.
    anchors = [lower, 0.0, upper, *np.ravel(args.finite("points", points))]
    x = _grid(lower, upper, anchors)
    x = _grid(lower, upper, anchors + [_highest(curve, x)[1] for curve in (target, proposal)])
    # Faintness is measured against each density's own height.
    f_unit, g_unit = (min(curve(x).max(), 1) or 1 for curve in (target, proposal))

    def ratio(x: Array, faint: float = 1e-200, floor: float = 1e-300) -> Array:
        """f / g, or 0 where both are too faint to trust."""
        top, bottom = target(x), proposal(x)
        trusted = (top > max(faint * f_unit, floor)) | (bottom > max(faint * g_unit, floor))
        with np.errstate(all="ignore"):
            return np.where(trusted & ~np.isnan(top / bottom), top / bottom, 0)

    c, at = _highest(ratio, x)
    if c == 0:
        raise ValueError(
            f"f must be positive somewhere from {lower} to {upper}; found no such x. "
            f"Name a narrow peak in points; {TRY_LOGS}"
        )
    # A true maximum is matched just beside it. A pole is not, nor is a ratio that still rises
    # where the densities underflow.
    step = max(1e-11 * min(max(abs(at), 1e-6), 1), 64 * math.ulp(at))
    pole = c == math.inf or c > 1.01 * ratio(at + np.array([-step, step])).max()
    in_core = partial(ratio, faint=1e-100, floor=1e-280)
    in_fringe = abs(at) > 1e50 or not in_core(np.array([at])).any()
    if pole or (in_fringe and c > (1 + 1e-6) * _highest(in_core, x[abs(x) < 1e50])[0]):
        raise ValueError(
            f"f / g must be bounded, but it is unbounded or still growing near x = {at:.6g}: "
            "g has to cover the support of f, with tails and peaks at least as heavy"
        )
    return c


def _grid(lower: float, upper: float, anchors: list[float]) -> Array:
    """Even points across a finite interval, and points at every scale around the anchors."""
    offsets = np.concatenate([np.geomspace(1e-12, 1e9, 6000), np.geomspace(1e9, 1e100, 200)])
    anchors = [a for a in set(anchors) if math.isfinite(a) and lower <= a <= upper]
    pieces = [anchor + side * offsets for anchor in anchors for side in (-1, 1)]
    if math.isfinite(upper - lower):
        pieces.append(np.linspace(lower, upper, 20_001))
    x = np.unique(np.concatenate([*pieces, anchors]))
    return x[(x >= lower) & (x <= upper)]


def _highest(curve: Callable[[Array], Array], x: Array) -> tuple[float, float]:
    """Magnify the highest peaks on the grid. Return the best one's height and place."""
    heights = curve(x)
    padded = np.pad(heights, 1)
    peaks = np.flatnonzero((heights >= padded[:-2]) & (heights >= padded[2:]))
    highest = peaks[np.argsort(-heights[peaks], kind="stable")[:8]]
    return max(_magnify(curve, x[max(i - 1, 0)], x[i], x[min(i + 1, len(x) - 1)]) for i in highest)


def _magnify(
    curve: Callable[[Array], Array], left: float, best: float, right: float
) -> tuple[float, float]:
    """Close in on the highest point between left and right. Return its height and place."""
    for _ in range(12):
        x = np.concatenate(
            [np.linspace(left, best, 32, endpoint=False), np.linspace(best, right, 33)]
        )
        heights = curve(x)
        i = int(np.argmax(heights))
        left, best, right = x[max(i - 1, 0)], x[i], x[min(i + 1, len(x) - 1)]
    return float(heights[i]), float(best)
