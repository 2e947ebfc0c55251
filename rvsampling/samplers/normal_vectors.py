"""Normal vectors (section 7.3). The last axis of a result is the vector."""

import math

import numpy as np
from numpy.typing import ArrayLike

from rvsampling import _arguments as args
from rvsampling._blocks import BLOCK, assemble, spans
from rvsampling._sources import as_source
from rvsampling._types import Array, Draws, Rng, Size
from rvsampling.samplers.normals import standard_normal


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
