"""Random vectors by rejection (section 7.1). The last axis of a result is the vector."""

import math

import numpy as np
from numpy.typing import ArrayLike

from rvsampling import _arguments as args
from rvsampling._blocks import BLOCK, assemble
from rvsampling._callables import TRY_LOGS, density_at
from rvsampling._sources import as_source, uniforms
from rvsampling._trials import collect
from rvsampling._types import Array, Draws, Function, Rng, Size
from rvsampling.samplers.adapters import as_density
from rvsampling.samplers.rejection import require_cover


def box_rejection(
    f: Function,
    lower: ArrayLike,
    upper: ArrayLike,
    bound: float,
    *,
    size: Size = None,
    rng: Rng = None,
) -> Draws:
    """Draw vectors with density proportional to f in a box, by rejection of uniform points.

    A trial takes d + 1 consecutive uniforms: d for a point X, and one for U · bound < f(X).

    Parameters
    ----------
    f : callable
        Takes points as the rows of an array and returns one value a row. A function of one
        point also works, more slowly. It need not be normalised.
    lower, upper : array_like
        Opposite corners of the box, finite.
    bound : float
        At least the largest value of f. A trial that finds a larger one raises ValueError.
    size, rng : optional
        The number or shape of the vectors, and the source of uniforms.

    Notes
    -----
    The share accepted is ∫f / (bound × volume), which collapses in high dimensions. Below
    about one trial in 100,000 sampling gives up, with RuntimeError.

    Examples
    --------
    >>> in_disc = lambda x: (x**2).sum(axis=1) < 1
    >>> box_rejection(in_disc, [-1, -1], [1, 1], bound=1, size=2, rng=1).round(3)
    array([[ 0.024,  0.901],
           [ 0.897, -0.376]])
    """
    f = as_density("f", f)
    ends = args.interval(args.finite("lower", lower), args.finite("upper", upper))
    corner, far_corner = np.broadcast_arrays(*np.atleast_1d(*ends))
    d = len(args.vector("lower", corner))
    bound = args.single("bound", args.positive("bound", bound))
    source, shape = as_source(rng), args.result_shape(size, {})
    with np.errstate(over="ignore"):
        sides = args.finite("upper − lower", far_corner - corner)

    def propose(trials: int) -> tuple[Array]:
        return (uniforms(source, trials * (d + 1)).reshape(trials, d + 1),)

    def survivors(u: Array) -> Array:
        x = np.column_stack([corner[j] + sides[j] * u[:, j] for j in range(d)])
        heights = density_at("f", f, x)
        require_cover("bound", bound, x, heights, bound)
        return x.compress(u[:, d] * bound < heights, axis=0)

    advice = f"f fills too little of the box under bound = {bound:g}; {TRY_LOGS}"
    block = min(BLOCK, 2**20 // d + 1)
    return assemble(collect(propose, survivors, math.prod(shape), advice, block), shape)
