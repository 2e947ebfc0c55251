"""The mass of a density in each bin of a table (section 6.2)."""

import numpy as np
from numpy.polynomial import legendre

from rvsampling._callables import FAINTEST, TRY_LOGS, density_at
from rvsampling._types import Array, Function

NODES, WEIGHTS = legendre.leggauss(16)
# The last two terms of the polynomial through the 16 heights. They are tiny if f is smooth.
LAST_TERMS = np.linalg.inv(legendre.legvander(NODES, 15))[-2:].T


def bin_masses(f: Function, edges: Array, points: Array) -> Array:
    """Integrate by Gauss and Legendre's rule, and halve each piece on which f is not smooth.

    Around each of `points`, the pieces shrink to nothing from the start.
    """
    offsets = np.outer([-1, 1], (edges[1] - edges[0]) * 2.0 ** -np.arange(40)).ravel()
    cuts = np.union1d(edges, np.add.outer(points, offsets).clip(edges[0], edges[-1]))
    left, width = cuts[:-1], np.diff(cuts)
    masses, doubt, unit = np.zeros(len(edges) - 1), 0.0, None
    anchor = np.empty(0)
    while left.size:
        x = left[:, None] + width[:, None] * (NODES + 1) / 2
        heights = density_at("f", f, np.append(x, anchor), any_scale=True)
        if unit is None:
            if heights.max() < FAINTEST:
                raise ValueError(
                    f"f must not be all zero: name its peaks in points, or, {TRY_LOGS}"
                )
            anchor = x.ravel()[[np.where(heights < np.inf, heights, 0).argmax()]]
        # Heights are measured against the same point in every round, so nothing can overflow.
        unit = heights[-1] if unit else heights[heights < np.inf].max()
        heights = (heights[: x.size] / unit).reshape(x.shape).clip(max=1e290)
        mass, error = width * (heights @ WEIGHTS), width * np.abs(heights @ LAST_TERMS).sum(axis=1)
        rough = error > 1e-9 * (masses.sum() + mass.sum())
        again = rough & (width > 1e3 * np.spacing(np.abs(left) + 1e-280)) & (rough.sum() < 10**5)
        doubt += error[rough & ~again].sum()
        bins = (edges.searchsorted(left, side="right") - 1)[~again]
        masses += np.bincount(bins, mass[~again], len(masses))
        left, width = left[again], width[again] / 2
        left, width = np.append(left, left + width), np.append(width, width)
    if doubt > 1e-4 * masses.sum():
        raise ValueError(
            "f must have a mass in each bin that floats can resolve; got one with too sharp a "
            "pole, or too many swings. Change the variable, or move the pole to 0"
        )
    return masses
