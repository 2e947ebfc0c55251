"""Three small generators added together (section 1.4)."""

import math
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from rvsampling import _arguments as args
from rvsampling._blocks import BLOCK
from rvsampling._types import Array
from rvsampling.generators.base import Generator
from rvsampling.generators.lcg import LCG

PARTS = ((171, 30269), (172, 30307), (170, 30323))  # multiplier and modulus


class WichmannHill(Generator):
    """The generator (x / 30269 + y / 30307 + z / 30323) mod 1 of Wichmann and Hill (1982).

    At each step x, y and z are multiplied by 171, 172 and 170, each modulo its own prime.

    Parameters
    ----------
    seed : three ints
        The starting (x, y, z), each from 1 to one less than its modulus.

    Notes
    -----
    The period is about 7 × 10¹², which is short for a large simulation.

    Examples
    --------
    >>> WichmannHill((1, 2, 3)).random(3).round(6)
    array([0.033819, 0.777542, 0.052735])
    """

    def __init__(self, seed: Sequence[int]) -> None:
        if np.shape(seed) != (3,):
            raise ValueError(f"seed must be three whole numbers; got {args.describe(seed)}")
        self._parts = [
            (a, m, args.integer(f"seed[{i}]", seed[i], 1, m - 1)) for i, (a, m) in enumerate(PARTS)
        ]
        self._position = 0

    def period(self) -> int:
        """The least common multiple of the three parts' periods."""
        return math.lcm(*(LCG(a, 0, m, seed).period() for a, m, seed in self._parts))

    def _next_uniforms(self, n: int) -> Array:
        x, y, z = (_cycle(a, m, seed)[self._position % (m - 1) :][:n] for a, m, seed in self._parts)
        self._position += n
        total = x + y
        total += z
        total -= np.floor(total)
        return total


@lru_cache(maxsize=24)
def _cycle(a: int, m: int, seed: int) -> Array:
    """A part's whole cycle and one block more, so that any block is a slice of it."""
    return LCG(a, 0, m, seed).random(m - 1 + BLOCK)
