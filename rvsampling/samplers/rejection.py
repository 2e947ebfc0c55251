"""Acceptance–rejection (chapter 4)."""

import contextlib
import math
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from rvsampling import _arguments as args
from rvsampling._blocks import assemble, spans
from rvsampling._callables import FAINTEST, TRY_LOGS, density_at, evaluate, require_at, sample_from
from rvsampling._sources import as_source, uniforms
from rvsampling._trials import collect
from rvsampling._types import Array, Draws, Function, Rng, Sampler, Size, Source
from rvsampling.samplers.adapters import as_density, as_function, as_sampler

ROUNDING = 1e-9  # by how much f may pass the envelope where the two touch


class Darts(NamedTuple):
    """Trials as darts: each lands at (point, height), and is accepted if that is under f."""

    point: Array
    height: Array
    accepted: Array


class Rejection:
    """The distribution with density proportional to f, sampled from under the envelope c · g.

    Propose Y from g and accept it if U · c · g(Y) < f(Y). If f and g both integrate to 1, a
    share 1 / c of the trials is accepted.

    Parameters
    ----------
    f, g : callable or SciPy distribution
        The target and proposal densities, written for arrays or for one point. Neither has
        to be normalised. If the proposals are vectors, both take rows.
    propose : sampler or SciPy distribution
        Draws from g.
    c : float
        A constant with f ≤ c · g everywhere; see `envelope_constant`.

    Notes
    -----
    A trial with f > c · g raises ValueError. Only proposed points are seen, so a part of f
    that g never reaches goes unnoticed. Sampling gives up, with RuntimeError, if fewer than
    about one trial in 100,000 is accepted, or if none is in the first eight seconds.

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
        self.f, self.g = as_density("f", f), as_density("g", g)
        self.propose = as_sampler("propose", propose)
        allowed = f"positive and finite ({TRY_LOGS})"
        self.c = args.single("c", args.real("c", c, lambda c: (c > 0) & (c < math.inf), allowed))

    @staticmethod
    def from_logs(log_f: Function, log_g: Function, propose: Sampler, log_c: float) -> "Rejection":
        """The same from log f, log g and log c, for a density that would underflow.

        A logarithm may be −inf. `darts` and the attributes are for f / c and g, with c = 1.

        Examples
        --------
        >>> log_f = lambda p: 1200 * np.log(p) + 800 * np.log(1 - p)
        >>> uniform = lambda size, rng: rng.random(size)
        >>> posterior = Rejection.from_logs(log_f, lambda p: 0, uniform, log_c=log_f(0.6))
        >>> print(posterior.sample(size=1000, rng=1).mean().round(2))
        0.6
        """
        return _FromLogs(log_f, log_g, propose, log_c)

    def sample(self, *, size: Size = None, rng: Rng = None) -> Draws:
        """Draw accepted values, of shape `size`."""
        source, shape = as_source(rng), args.result_shape(size, {})

        def survivors(y: Array, u: Array) -> Array:
            return y.compress(self._judge(y, u).accepted, axis=0)

        propose = partial(self._trials, source)
        return assemble(collect(propose, survivors, math.prod(shape), self._advice()), shape)

    def darts(self, *, size: Size = None, rng: Rng = None) -> Darts:
        """Make `size` trials and return them all, as ``point``, ``height`` and ``accepted``."""
        source, shape = as_source(rng), args.result_shape(size, {})
        blocks = [self._judge(*self._trials(source, b - a)) for a, b in spans(math.prod(shape))]
        return Darts(*(assemble(column, shape) for column in zip(*blocks, strict=True)))

    def _trials(self, source: Source, n: int) -> tuple[Array, Array]:
        return sample_from("propose", self.propose, n, source), uniforms(source, n)

    @np.errstate(all="ignore")
    def _judge(self, y: Array, u: Array) -> Darts:
        chance, envelope = self._chance(y)
        # A proposal may round to the very pole that f and g share. Their ratio is taken beside it.
        for side in -1, 1:
            if (at_pole := np.isnan(chance)).any():
                beside = y[at_pole] + side * np.maximum(np.abs(np.spacing(y[at_pole])), 1e-290)
                with contextlib.suppress(ValueError):  # that side may lie outside the support
                    nearby, height = self._chance(beside)
                    chance[at_pole] = np.where(height > 0, nearby, np.nan)
        require_at("f / g", y, chance, ~np.isnan(chance), "finite beside a pole")
        return Darts(y, u * envelope, u < chance)  # strictly, so a point with f = 0 never passes

    def _chance(self, y: Array) -> tuple[Array, Array]:
        """The chance f / (c g) of acceptance, which is NaN where both are infinite; and c g."""
        f, g = density_at("f", self.f, y), density_at("g", self.g, y)
        envelope = self.c * g
        require_cover("c", self.c, y, f, envelope)
        if len(y) > 10 and envelope.max() < FAINTEST:
            raise ValueError(f"c · g must not underflow; got at most {envelope.max()}: {TRY_LOGS}")
        return np.where(f > 0, f / g / self.c, 0), envelope

    def _advice(self) -> str:
        too_large = f"c = {self.c:g} is far too large"
        return f"f is zero or nearly so wherever g proposes, or {too_large}; {TRY_LOGS}"


class _FromLogs(Rejection):
    def __init__(self, log_f: Function, log_g: Function, propose: Sampler, log_c: float) -> None:
        self.log_f = as_function("log_f", log_f, "logpdf", "logpmf")
        self.log_g = as_function("log_g", log_g, "logpdf", "logpmf")
        self.log_c = args.single("log_c", args.finite("log_c", log_c))
        super().__init__(self._scaled_f, self._plain_g, propose, 1)

    def _scaled_f(self, x: Any) -> Array:
        return np.exp(self.log_f(x) - self.log_c)

    def _plain_g(self, x: Any) -> Array:
        return np.exp(self.log_g(x))

    def _chance(self, y: Array) -> tuple[Array, Array]:
        log_f, log_g = evaluate("log_f", self.log_f, y), evaluate("log_g", self.log_g, y)
        for name, logs in ("log_f", log_f), ("log_g", log_g):
            require_at(name, y, logs, ~np.isnan(logs), "a number or -inf")
        log_ratio = np.where(log_f > -np.inf, log_f - log_g, -np.inf)
        uncovered = log_ratio > self.log_c + ROUNDING + 1e-14 * abs(self.log_c)
        if uncovered.any():
            raise _too_small("log_c", self.log_c, y, np.where(uncovered, log_ratio, -np.inf))
        return np.exp(log_ratio - self.log_c), np.exp(log_g)

    def _advice(self) -> str:
        return f"g seldom proposes where f is large, or log_c = {self.log_c:g} is far too large"


def require_cover(name: str, constant: float, y: Array, f: Array, envelope: Array | float) -> None:
    """Raise if f rises above the envelope, by more than rounding."""
    uncovered = f > envelope * (1 + ROUNDING) + 1e-320 * max(constant, 1)
    if uncovered.any():
        raise _too_small(name, constant, y, np.where(uncovered, f / envelope * constant, 0))


def _too_small(name: str, constant: float, y: Array, needed: Array) -> ValueError:
    worst = np.argmax(needed)
    return ValueError(
        f"{name} = {constant:.10g} is too small: f is above the envelope at "
        f"x = {np.round(y[worst], 10).tolist()}, which needs {name} ≥ {needed[worst]:.10g}"
    )
