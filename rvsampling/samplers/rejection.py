"""Acceptance–rejection (chapter 4)."""

import math
from typing import NamedTuple

import numpy as np

from rvsampling import _arguments as args
from rvsampling._blocks import assemble, spans
from rvsampling._callables import density_at, require_sampler, sample_from
from rvsampling._sources import as_source, uniforms
from rvsampling._trials import collect
from rvsampling._types import Array, Draws, Function, Rng, Sampler, Size, Source

ROUNDING = 1e-9  # by how much f may pass the envelope where the two touch


class Darts(NamedTuple):
    """Trials as darts: each lands at (point, height), and is accepted if that is under f."""

    point: Array
    height: Array
    accepted: Array


class Rejection:
    """The law with density proportional to f, sampled from under the envelope c · g.

    Propose Y from g and accept it if U · c · g(Y) < f(Y). If f and g both integrate to 1, a
    share 1 / c of the trials is accepted.

    Parameters
    ----------
    f, g : callable
        The target and proposal densities, written for arrays or for one point. Neither has
        to be normalised. If the proposals are vectors, both take rows.
    propose : sampler
        Draws from g.
    c : float
        A constant with f ≤ c · g everywhere; see `envelope_constant`.

    Notes
    -----
    A trial with f > c · g raises ValueError. Only proposed points are seen, so a part of f
    that g never reaches goes unnoticed. Sampling gives up, with RuntimeError, if fewer than
    about one trial in 100,000 is accepted.

    Examples
    --------
    >>> uniform = lambda size, rng: rng.random(size)
    >>> arch = Rejection(f=lambda x: 6 * x * (1 - x), g=lambda x: 1, propose=uniform, c=1.5)
    >>> arch.sample(size=3, rng=1).round(3)
    array([0.512, 0.144, 0.828])
    >>> print(arch.darts(size=100_000, rng=1).accepted.mean().round(2))
    0.67
    """

    def __init__(self, f: Function, g: Function, propose: Sampler, c: float) -> None:
        self.f, self.g = args.function("f", f), args.function("g", g)
        self.propose = require_sampler("propose", propose)
        self.c = args.single("c", args.positive("c", c))

    def sample(self, *, size: Size = None, rng: Rng = None) -> Draws:
        """Draw accepted values, of shape `size`."""
        source, shape = as_source(rng), args.result_shape(size, {})

        def survivors(trials: int) -> Array:
            darts = self._throw(source, trials)
            return darts.point.compress(darts.accepted, axis=0)

        advice = f"f is zero or nearly so wherever g proposes, or c = {self.c:g} is far too large"
        return assemble(collect(survivors, math.prod(shape), advice), shape)

    def darts(self, *, size: Size = None, rng: Rng = None) -> Darts:
        """Make `size` trials and return them all, as ``point``, ``height`` and ``accepted``."""
        source, shape = as_source(rng), args.result_shape(size, {})
        blocks = [self._throw(source, stop - start) for start, stop in spans(math.prod(shape))]
        return Darts(*(assemble(column, shape) for column in zip(*blocks, strict=True)))

    def _throw(self, source: Source, n: int) -> Darts:
        y = sample_from("propose", self.propose, n, source)
        f, g = density_at("f", self.f, y), density_at("g", self.g, y)
        with np.errstate(all="ignore"):
            envelope = self.c * g
            require_cover("c", self.c, y, f, envelope)
            height = uniforms(source, n) * envelope
        return Darts(y, height, height < f)  # strictly, so that a point with f = 0 never passes


def require_cover(name: str, constant: float, y: Array, f: Array, envelope: Array | float) -> None:
    """Raise if f rises above the envelope, naming the worst point and the constant it needs."""
    uncovered = f > envelope * (1 + ROUNDING) + 1e-300
    if uncovered.any():
        needed = np.where(uncovered, f / envelope * constant, 0)
        worst = np.argmax(needed)
        raise ValueError(
            f"{name} = {constant:.10g} is too small: f is above the envelope at "
            f"x = {np.round(y[worst], 10).tolist()}, which needs {name} ≥ {needed[worst]:.10g}"
        )
