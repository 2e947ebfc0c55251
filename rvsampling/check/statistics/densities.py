"""The CDF of a density that is given as a formula, right to the error that the bounds allow."""

import math
from typing import Any

import numpy as np

from rvsampling import _arguments as args
from rvsampling._callables import evaluate, require_at
from rvsampling._types import Array, Function
from rvsampling.check.statistics.bounds import CDF_ERROR

# Clenshaw and Curtis's rule on [0, 1]. It uses both ends, so it cannot step over a jump.
NODES = (1 - np.cos(np.pi * np.arange(9) / 8)) / 2
WEIGHTS = np.linalg.solve(np.vander(NODES, increasing=True).T, 1 / np.arange(1, 10))
# Pieces grow from each end and from 0 as these powers of 2, most slowly on everyday scales.
STEPS = 2 ** np.concatenate([np.arange(-200, -12), np.arange(-12, 20, 1 / 16), np.arange(20, 201)])
NEGLIGIBLE = CDF_ERROR / 1000  # of the whole integral, in one piece
MOST_PIECES = 100_000


class IntegratedDensity:
    def __init__(self, density: Function, support: Any, look_at: Any = ()) -> None:
        self.density, self.support = args.function("density", density), _ends(support)
        low, high = self.support
        anchors = sorted(x for x in {low, 0.0, high} if low <= x <= high and math.isfinite(x))
        edges = np.unique(np.concatenate([_mesh(low, high, anchors), look_at]))
        # The formula may have a pole at an anchor, so a sliver is left out on each side of it.
        for anchor in anchors:
            edges = edges[np.abs(edges - anchor) >= _sliver(anchor)]
        edges = edges[(edges > low) & (edges < high)]
        if len(edges) < 2:
            raise ValueError(f"support must be wider, for floats to resolve it; got {support}")
        left, right = edges[:-1], edges[1:]
        clear = np.searchsorted(anchors, left) == np.searchsorted(anchors, right)
        left, right, masses = self._refined(*self._usable(left[clear], right[clear]))
        self._total = masses.sum()
        self._slivers = [
            self._sliver_mass(anchor, side)
            for anchor in anchors
            for side in (-1, 1)
            if low < anchor + side * _sliver(anchor) < high
        ]
        self._left, self._right, self._below = left, right, np.cumsum(masses) - masses
        self.total = self._total + sum(mass for *_, mass, _ in self._slivers)

    def looking_at(self, points: Array) -> "IntegratedDensity":
        return IntegratedDensity(self.density, self.support, points)

    def cdf(self, x: Any) -> Array:
        x = np.atleast_1d(np.asarray(x, float))
        piece = np.maximum(self._left.searchsorted(x, side="right") - 1, 0)
        left = self._left[piece]
        mass = self._below[piece] + self._rule(left, np.clip(x, left, self._right[piece]))
        for anchor, side, whole, power in self._slivers:
            part = np.clip(side * (x - anchor) / _sliver(anchor), 0, 1) ** power
            mass += whole * (part if side > 0 else 1 - part)
        return np.clip(mass / self.total, 0, 1)

    def _rule(self, left: Array, right: Array) -> Array:
        """The integral over each piece. It is NaN where the formula overflows, or is 0/0."""
        x = (left[:, None] + (right - left)[:, None] * NODES).ravel()
        y = evaluate("density", self._height, x)
        rounding = 1e-12 * np.max(y, initial=0, where=np.isfinite(y))
        require_at("density", x, y, ~(y < -min(rounding, 1e-12)), "never negative")
        with np.errstate(all="ignore"):
            return (right - left) * (np.maximum(y, 0).reshape(-1, len(NODES)) @ WEIGHTS)

    def _height(self, x: Any) -> Any:
        try:
            return self.density(x)
        except ZeroDivisionError:
            return math.nan

    def _usable(self, left: Array, right: Array) -> tuple[Array, Array]:
        """A formula may break down far out, or beside an end, if it has died away before that."""
        masses = self._rule(left, right)
        good = np.isfinite(masses)
        if not masses[good].sum() > 0:
            raise ValueError(
                f"density must be positive somewhere in the support {self.support}; got 0 or NaN "
                "at every point tried. If it has a narrow peak, give a support close round that"
            )
        low, high = self.support
        beyond = np.concatenate([[math.isinf(low)], ~good, [math.isinf(high)]])
        borders = good & (beyond[:-2] | beyond[2:])
        matters = good & (masses > NEGLIGIBLE * masses[good].sum())
        for place in left[borders & matters][:1]:
            _refuse(f"does not die away, or is NaN or infinite, near x = {place:.6g}")
        # A stretch of NaN right beside the mass is no overflow: the support is too wide.
        start, end = left[matters][0], right[matters][-1]
        margin = (end - start) / 100
        beside = (right > start - margin) & (left < end + margin)
        for place in left[~good & beside & (right - left > margin / 1000)][:1]:
            _refuse(f"is NaN or infinite near x = {place:.6g}")
        return left[good], right[good]

    def _refined(self, left: Array, right: Array) -> tuple[Array, Array, Array]:
        """Halve each piece until its halves agree with it."""
        finished: list[Array] = []
        whole, kept, doubt = self._rule(left, right), 0.0, 0.0
        while len(left):
            middle = (left + right) / 2
            first, second = self._rule(left, middle), self._rule(middle, right)
            error = np.abs(first + second - whole)
            rough = ~(error <= NEGLIGIBLE / 10 * (kept + whole.sum()))
            too_fine = rough & ((middle == left) | (middle == right) | ~np.isfinite(error))
            if too_fine.any() or rough.sum() > MOST_PIECES:
                _refuse(f"has a pole, or swings too fast, near x = {middle[rough][0]:.6g}")
            finished.append(np.array([left, right, whole])[:, ~rough])
            kept, doubt = kept + whole[~rough].sum(), doubt + error[~rough].sum()
            left, right = (
                np.append(left[rough], middle[rough]),
                np.append(middle[rough], right[rough]),
            )
            whole = np.append(first[rough], second[rough])
        if doubt > CDF_ERROR / 2 * kept:
            _refuse("swings too fast")
        pieces = np.concatenate(finished, axis=1)
        left, right, masses = pieces[:, pieces[0].argsort()]
        return left, right, masses

    def _sliver_mass(self, anchor: float, side: int) -> tuple[float, int, float, float]:
        """Near its anchor a density is like a power, so these masses form a geometric series."""
        edges = anchor + side * _sliver(anchor) * 2 ** (np.arange(4) / 2)
        near, middle, far = side * self._rule(edges[:-1], edges[1:])
        if not near > NEGLIGIBLE * self._total:
            return anchor, side, 0.0, 1.0
        growth, further = middle / near, far / middle
        if not (growth > 1.001 and further > 1.001):
            _refuse(f"has no finite integral near x = {anchor:g}")
        mass = near / (growth - 1)
        if abs(mass - near / (further - 1)) > CDF_ERROR / 4 * self._total:
            _refuse(f"has too sharp a pole at x = {anchor:g}")
        return anchor, side, mass, 2 * math.log2(growth)


def _ends(support: Any) -> tuple[float, float]:
    if support is None or callable(support) or np.shape(support) != (2,):
        raise TypeError(f"with density, support must be (low, high); got {args.describe(support)}")
    low, high = args.numeric("support", support).tolist()
    if not low < high:
        raise ValueError(f"support must be (low, high) with low < high; got {support}")
    return low, high


def _sliver(anchor: float) -> float:
    """The distance from an anchor at which floats still tell distances apart. A power of 2."""
    return 2.0 ** (math.floor(math.log2(abs(anchor))) - 27) if anchor else float(STEPS[0])


def _mesh(low: float, high: float, anchors: list[float]) -> Array:
    """Points that crowd round each anchor, and spread evenly over a finite range."""
    around = [anchor + side * STEPS for anchor in anchors for side in (-1, 1)]
    evenly = np.linspace(low, high, 1001) if math.isfinite(high - low) else np.empty(0)
    return np.concatenate([*around, evenly])


def _refuse(reason: str) -> None:
    allowed = "have a finite integral that can be found to nine figures"
    raise ValueError(f"density must {allowed}; got one that {reason}")
