"""MT19937, the generator behind Python's ``random`` (section 1.5)."""

import math
from typing import Self

import numpy as np

from rvsampling._arguments import integer
from rvsampling._types import Array
from rvsampling.generators.base import IntegerGenerator

WORDS = 624  # the length of the state
MIDDLE = 397  # the word that the recurrence adds in
TWIST = 0x9908B0DF


class MersenneTwister(IntegerGenerator):
    """The Mersenne Twister MT19937: a shift register on 32-bit words, with period 2¹⁹⁹³⁷ − 1.

    ``raw`` gives the tempered words. ``random`` makes each 53-bit uniform from two of them.

    Parameters
    ----------
    seed : int
        From 0 to 2³² − 1, used as by C++'s ``std::mt19937`` and NumPy's ``RandomState``.

    Notes
    -----
    Any 624 consecutive words determine all the rest, so never use it for secrets.

    Examples
    --------
    >>> MersenneTwister(5489).raw()
    3499211612
    >>> import random
    >>> MersenneTwister.like_python(42).random() == random.Random(42).random()
    True
    """

    def __init__(self, seed: int) -> None:
        words = [integer("seed", seed, 0, 2**32 - 1)]
        for i in range(1, WORDS):
            words.append((_scramble(words[-1], 1812433253) + i) % 2**32)
        self._state = np.array(words, np.uint32)

    @classmethod
    def like_python(cls, seed: int) -> Self:
        """The generator that ``random.Random(seed)`` starts, for an integer seed of any length."""
        seed = abs(integer("seed", seed, minimum=-math.inf))
        key = [(seed >> shift) % 2**32 for shift in range(0, max(seed.bit_length(), 1), 32)]
        generator = cls(19650218)
        words = generator._state.tolist()
        # Two passes round the state: the first stirs the key in, the second spreads it.
        first_pass = max(WORDS, len(key))
        for step in range(first_pass + WORDS - 1):
            i, j = 1 + step % (WORDS - 1), step % len(key)
            multiplier, offset = (1664525, key[j] + j) if step < first_pass else (1566083941, -i)
            words[i] = ((words[i] ^ _scramble(words[i - 1], multiplier)) + offset) % 2**32
            if i == WORDS - 1:
                words[0] = words[i]
        words[0] = 2**31  # so that the state is never all zero
        generator._state = np.array(words, np.uint32)
        return generator

    def _next_integers(self, n: int) -> Array:
        x = np.concatenate([self._state, np.empty(n, np.uint32)])
        for k in range(0, n, WORDS - MIDDLE):  # this many new words need only older ones
            end = min(k + WORDS - MIDDLE, n)
            y = (x[k:end] & 0x80000000) | (x[k + 1 : end + 1] & 0x7FFFFFFF)
            x[k + WORDS : end + WORDS] = x[k + MIDDLE : end + MIDDLE] ^ (y >> 1) ^ (y & 1) * TWIST
        self._state = x[n:].copy()
        return _temper(x[WORDS:]).astype(np.int64)

    def _next_uniforms(self, n: int) -> Array:
        words = self._next_integers(2 * n)
        return ((words[0::2] >> 5) * 2**26 + (words[1::2] >> 6)) / 2.0**53


def _scramble(word: int, multiplier: int) -> int:
    return (word ^ (word >> 30)) * multiplier


def _temper(y: Array) -> Array:
    y = y ^ (y >> 11)
    y ^= (y << 7) & 0x9D2C5680
    y ^= (y << 15) & 0xEFC60000
    return y ^ (y >> 18)
