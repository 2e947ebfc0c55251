"""The linear congruential generator (section 1.2)."""

import math
from functools import lru_cache
from typing import Self

import numpy as np

from rvsampling._arguments import integer
from rvsampling._blocks import BLOCK
from rvsampling._sources import TOP
from rvsampling._types import Array
from rvsampling.generators.base import TURN, IntegerGenerator
from rvsampling.generators.primes import prime_factors


class LCG(IntegerGenerator):
    """The generator x ← (a x + c) mod m, whose uniforms are x / m.

    The first output is x₁, not the seed.

    Parameters
    ----------
    a, c : int
        The multiplier and the increment, at least 0.
    m : int
        The modulus, at least 2.
    seed : int
        The starting state x₀, at least 0. Like `a` and `c`, it is taken mod `m`.

    Attributes
    ----------
    state : int
        The latest x.

    Notes
    -----
    The integers are exact for any modulus. Moduli up to 2³², and powers of two up to 2⁶⁴,
    run at array speed; others run in a Python loop. Where x / m would round to 1, the
    uniform is the largest float below 1.

    Examples
    --------
    >>> LCG(a=5, c=3, m=8, seed=0).raw(9)
    array([3, 2, 5, 4, 7, 6, 1, 0, 3])
    >>> LCG.minstd(seed=1).period() == 2**31 - 2
    True
    """

    def __init__(self, a: int, c: int, m: int, seed: int) -> None:
        self.m = integer("m", m, minimum=2)
        self.a = integer("a", a) % self.m
        self.c = integer("c", c) % self.m
        self.state = integer("seed", seed) % self.m

    @classmethod
    def kobayashi(cls, seed: int) -> Self:
        """Kobayashi's generator, with the full period 2³¹ from any seed."""
        return cls(314159269, 453806245, 2**31, seed)

    @classmethod
    def minstd(cls, seed: int) -> Self:
        """The "minimal standard" x ← 16807 x mod (2³¹ − 1), for a seed from 1 to 2³¹ − 2."""
        return cls(16807, 0, 2**31 - 1, integer("seed", seed, 1, 2**31 - 2))

    @classmethod
    def randu(cls, seed: int) -> Self:
        """RANDU, x ← 65539 x mod 2³¹, whose triples lie on 15 planes. Use an odd seed."""
        return cls(65539, 0, 2**31, integer("seed", seed, 1, 2**31 - 1))

    def __repr__(self) -> str:
        return f"LCG(a={self.a}, c={self.c}, m={self.m}, seed={self.state})"

    def has_full_period(self) -> bool:
        """Whether every seed has period m, by the three conditions of Hull and Dobell."""
        a, c, m = self.a, self.c, self.m
        # Every prime of m divides a − 1 exactly when m divides a high power of a − 1.
        primes_divide = pow(a - 1, m.bit_length(), m) == 0
        return math.gcd(c, m) == 1 and primes_divide and (m % 4 != 0 or (a - 1) % 4 == 0)

    def period(self) -> int:
        """The length of the cycle that the present state is on, or falls into.

        It is found by factorising, not by stepping, which works at once for any m up to 2⁶⁴
        and any power of two. A larger m that is too hard to factorise raises ValueError.
        """
        if self.has_full_period():
            return self.m
        on_cycle = self._ahead(self.state, self.m.bit_length())  # no tail is longer than this
        # Every period divides m × (p − 1) × (p′ − 1) × …, taken over the primes of m.
        primes = prime_factors(self.m)
        period = self.m * math.prod(p - 1 for p in primes)
        for q in primes.union(*(prime_factors(p - 1) for p in primes)):
            while period % q == 0 and self._ahead(on_cycle, period // q) == on_cycle:
                period //= q
        return period

    def jump(self, steps: int) -> None:
        """Skip `steps` outputs, in place, in time proportional to log(steps)."""
        with TURN:
            self.state = self._ahead(self.state, integer("steps", steps))

    def _ahead(self, x: int, steps: int) -> int:
        a, c, m = self.a, self.c, self.m
        while steps:
            if steps % 2:
                x = (a * x + c) % m
            a, c, steps = a * a % m, (a * c + c) % m, steps // 2  # two steps as one
        return x

    def _next_integers(self, n: int) -> Array:
        a, c, m = self.a, self.c, self.m
        fits_a_word = m <= 2**32 or (m <= 2**64 and m.bit_count() == 1)
        if fits_a_word and n > 100:
            multipliers, increments = _jump_table(a, c, m)
            x = _step(multipliers[:n], np.uint64(self.state), increments[:n], m)
            self.state = int(x[-1])
            return x.view(np.int64) if m <= 2**63 else x
        states = []
        for _ in range(n):
            self.state = (a * self.state + c) % m
            states.append(self.state)
        return np.array(states, np.int64 if m <= 2**63 else np.uint64 if m <= 2**64 else object)

    def _next_uniforms(self, n: int) -> Array:
        x = self._next_integers(n)
        if self.m <= 2**53:
            return x / float(self.m)
        exact_quotients = x.dtype != object and self.m.bit_count() == 1
        u = x / float(self.m) if exact_quotients else [k / self.m for k in x.tolist()]
        return np.minimum(u, TOP)


@lru_cache(maxsize=8)
def _jump_table(a: int, c: int, m: int) -> tuple[Array, Array]:
    """A and C such that k + 1 steps take x to (A[k] x + C[k]) mod m for k below BLOCK."""
    A, C = np.array([a], np.uint64), np.array([c], np.uint64)
    while len(A) < BLOCK:
        A, C = np.append(A, _step(A, A[-1], 0, m)), np.append(C, _step(A, C[-1], C, m))
    return A, C


def _step(a: Array, x: np.uint64, c: Array | int, m: int) -> Array:
    """(a x + c) mod m in 64-bit words."""
    y = a * x
    y += c
    if m.bit_count() == 1:
        y &= np.uint64(m - 1)  # overflow drops multiples of 2**64, and m divides those
    else:
        y -= y // np.uint64(m) * np.uint64(m)  # NumPy's // is several times faster than its %
    return y
