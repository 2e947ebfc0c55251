"""A generator that notes what a sampler asks of it, and can hand out rigged uniforms."""

import math
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from rvsampling._types import Array

UNIFORM = ("random", "uniform", "integers")


class Starved(BaseException):
    """The sampler goes on asking for numbers, far beyond its usual need."""


@dataclass
class Log:
    names: set[str] = field(default_factory=set)
    count: int = 0  # of random numbers. A normal or a gamma from NumPy counts as one.
    uniforms: list[Array] = field(default_factory=list)
    limit: float = np.inf
    levels: Iterator[float] | None = None  # if set, each draw lies just above the next of these
    busy: bool = False  # one of NumPy's methods is calling another


class Watched(np.random.Generator):
    """SciPy accepts this as its ``random_state``, so its calls are seen too."""

    def __init__(self, bit_generator: np.random.BitGenerator, log: Log) -> None:
        super().__init__(bit_generator)
        self.log = log

    def spawn(self, n_children: int) -> list[Any]:
        return [Watched(child, self.log) for child in self.bit_generator.spawn(n_children)]


def _noting(name: str) -> Callable[..., Any]:
    def method(rng: Watched, *arguments: Any, **keywords: Any) -> Any:
        log, draw = rng.log, getattr(super(Watched, rng), name)
        if log.busy:
            return draw(*arguments, **keywords)
        log.busy = True
        try:
            result = draw(*arguments, **keywords)
        finally:
            log.busy = False
        log.names.add(f"rng.{name}")
        if name == "choice" and (keywords.get("p") is not None or len(arguments) > 3):
            log.names.add("rng.choice(p)")
        log.count += np.size(result)
        if log.count > log.limit:
            raise Starved
        if name in ("random", "uniform"):
            log.uniforms.append(np.array(result).ravel())
        # The package's samplers are building blocks, whatever they do inside.
        direct = not sys._getframe(1).f_globals.get("__name__", "").startswith("rvsampling")
        if log.levels and name in UNIFORM and direct:
            return _rigged(name, result, log.levels, arguments, keywords)
        return result

    return method


def _rigged(name: str, result: Any, levels: Iterator[float], arguments: Any, keywords: Any) -> Any:
    """Squeeze the result into the hundredth of its range that starts at the next level."""
    shape = np.shape(result)
    # The rows of rng.random((2, n)), or the columns of rng.random((n, 2)), are separate draws.
    draws = [n if len(shape) > 1 and n <= 4 else 1 for n in shape]
    level = np.fromiter(levels, float, math.prod(draws)).reshape(draws)
    given = dict(zip(("low", "high"), () if name == "random" else arguments, strict=False))
    given |= keywords
    low, high = (
        np.asarray(given.get("low", 0)),
        given.get("high", None if name == "integers" else 1),
    )
    if high is None:
        low, high = np.asarray(0), low
    squeezed = low + level * (high - low) + (result - low) / 100
    return (np.floor(squeezed).astype(np.int64) if name == "integers" else squeezed)[()]


for _name in dir(np.random.Generator):
    if not _name.startswith("_") and _name not in ("bit_generator", "spawn"):
        setattr(Watched, _name, _noting(_name))
