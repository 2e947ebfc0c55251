"""The feedback shift register (section 1.3)."""

from collections.abc import Sequence

import numpy as np

from rvsampling import _arguments as args
from rvsampling._sources import TOP
from rvsampling._types import Array
from rvsampling.generators.base import IntegerGenerator


class Tausworthe(IntegerGenerator):
    """Bits α[k] = (sum of α[k − i] over the lags i) mod 2, cut into consecutive words.

    Each word is read high bit first, and its uniform is ``word / 2**word_length``.

    Parameters
    ----------
    lags : sequence of int
        The distinct i whose coefficient is 1. The largest is the order p.
    bits : sequence of 0 and 1
        The first p bits, oldest first, not all zero. The words begin after them.
    word_length : int
        Bits to a word, from 1 to 64.

    Notes
    -----
    The bits have period 2ᵖ − 1 only if the lags form a primitive polynomial, and the words
    keep that period only if `word_length` is coprime to it. Neither is checked, so that the
    failures can be studied.

    Examples
    --------
    >>> Tausworthe(lags=(1, 4), bits=(1, 0, 0, 0), word_length=4).raw(4)
    array([15,  5,  9,  1])
    """

    def __init__(self, lags: Sequence[int], bits: Sequence[int], word_length: int) -> None:
        self.lags = tuple(sorted(args.vector("lags", args.counts("lags", lags, 1)).tolist()))
        if len(set(self.lags)) < len(self.lags):
            raise ValueError(f"lags must be distinct; got {self.lags}")
        start = args.vector("bits", args.real("bits", bits, lambda b: b * b == b, "0 or 1"))
        if len(start) != self.lags[-1]:
            raise ValueError(
                f"bits must number {self.lags[-1]}, the largest lag; got {len(start)} of them"
            )
        if not start.any():
            raise ValueError(f"bits must not be all zero, which repeats; got {args.describe(bits)}")
        self.word_length = args.integer("word_length", word_length, 1, 64)
        self._history = start.astype(np.uint8)

    def _next_bits(self, n: int) -> Array:
        order, known = self.lags[-1], len(self._history)
        bits = np.concatenate([self._history, np.zeros(n, np.uint8)])
        while known < len(bits):
            # Squaring a polynomial mod 2 doubles its exponents, so the recurrence also holds
            # with all lags doubled. Longer lags let more bits be computed at once.
            stretch = 2 ** ((known // order).bit_length() - 1)
            new = bits[known : known + stretch * self.lags[0]]
            for lag in self.lags:
                start = known - stretch * lag
                new ^= bits[start : start + len(new)]
            known += len(new)
        self._history = bits[-max(order, n) :]
        return bits[len(bits) - n :]

    def _next_integers(self, n: int) -> Array:
        length = self.word_length
        padded = np.zeros((n, 64), np.uint8)
        padded[:, 64 - length :] = self._next_bits(n * length).reshape(n, length)
        return np.packbits(padded).view(">u8").astype(np.int64 if length < 64 else np.uint64)

    def _next_uniforms(self, n: int) -> Array:
        return np.minimum(self._next_integers(n) / 2.0**self.word_length, TOP)
