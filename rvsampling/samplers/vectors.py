"""Random vectors (chapter 7). The last axis of a result is the vector."""

import math

import numpy as np
from numpy.typing import ArrayLike

from rvsampling import _arguments as args
from rvsampling._blocks import BLOCK, assemble, spans
from rvsampling._callables import TRY_LOGS, density_at
from rvsampling._sources import as_source, uniforms
from rvsampling._trials import collect
from rvsampling._types import Array, Draws, Function, Rng, Size
from rvsampling.samplers.adapters import as_density
from rvsampling.samplers.normals import standard_normal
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


def multivariate_normal(
    mean: ArrayLike, cov: ArrayLike, *, size: Size = None, rng: Rng = None
) -> Draws:
    """Draw normal vectors as mean + A Z, where A Aᵀ = cov and Z has independent N(0, 1) entries.

    A is the lower-triangular Cholesky factor. A singular covariance has its correlation
    matrix factorised by eigenvectors instead.

    Parameters
    ----------
    mean : array_like
        d finite numbers.
    cov : array_like
        A symmetric d × d matrix with no negative eigenvalue, up to rounding. The variances may
        be on very different scales, or zero.
    size, rng : optional
        The number or shape of the vectors, and the source of uniforms.

    Examples
    --------
    >>> multivariate_normal([0, 10], [[1, 0.9], [0.9, 1]], size=2, rng=1).round(3)
    array([[ 1.14 , 10.866],
           [ 0.529, 10.399]])
    """
    centre = args.vector("mean", args.finite("mean", mean))
    d = len(centre)
    factor = _factorise(cov, d)
    source, shape = as_source(rng), args.result_shape(size, {})

    def block(n: int) -> Array:
        return centre + standard_normal(source, n * d).reshape(n, d) @ factor.T

    blocks = spans(math.prod(shape), max(BLOCK // d, 64))
    return assemble((block(stop - start) for start, stop in blocks), shape)


def _factorise(cov: ArrayLike, d: int) -> Array:
    """A matrix A with A Aᵀ = cov."""
    matrix = args.finite("cov", cov)
    if np.shape(matrix) != (d, d):
        raise ValueError(f"cov must be {d} × {d}, to match mean; got shape {np.shape(matrix)}")
    rounding = 1e-6 if np.asarray(cov).dtype == np.float32 else 1e-10
    variances = np.diag(matrix)
    args.require("diag(cov)", variances, variances >= 0, "at least 0, or an eigenvalue is negative")

    # Work on correlations, so that a large variance cannot hide an error in a small one.
    sd = np.sqrt(variances)
    scale = np.outer(sd, sd)
    with np.errstate(over="ignore"):
        args.require("cov", matrix, abs(matrix - matrix.T) <= rounding * scale, "symmetric")
    allowed = "no larger than the two standard deviations' product, or an eigenvalue is negative"
    args.require("cov", matrix, abs(matrix) / (1 + rounding) <= scale, allowed)
    correlation = np.divide(matrix, scale, out=np.eye(d), where=scale > 0)
    eigenvalues, eigenvectors = np.linalg.eigh(correlation)
    if eigenvalues[0] < -rounding * d:
        raise ValueError(
            f"cov must have no negative eigenvalue; its correlation matrix has {eigenvalues[0]:.3g}"
        )
    noise = 1e-14 * d
    if eigenvalues[0] > noise:
        return sd[:, None] * np.linalg.cholesky(correlation)
    roots = np.sqrt(np.where(eigenvalues > noise, eigenvalues, 0))
    return sd[:, None] * ((eigenvectors * roots) @ eigenvectors.T)
