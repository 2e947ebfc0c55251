"""Prime factors, which give an LCG's period without running through it."""

import itertools
import math

SMALL_PRIMES = (2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41)
MAX_STEPS = 2_000_000  # finds factors up to about 10**12


def prime_factors(n: int) -> set[int]:
    """The distinct primes that divide n."""
    primes = set()
    for p in SMALL_PRIMES:
        while n % p == 0:
            primes.add(p)
            n //= p
    if n == 1:
        return primes
    if _is_prime(n):
        return primes | {n}
    factor = _find_factor(n)
    return primes | prime_factors(factor) | prime_factors(n // factor)


def _is_prime(n: int) -> bool:
    """The Miller–Rabin test, for n with no small factor. These bases decide any n below 2**64."""
    odd, twos = n - 1, 0
    while odd % 2 == 0:
        odd, twos = odd // 2, twos + 1
    return all(
        pow(base, odd, n) == 1 or any(pow(base, odd << k, n) == n - 1 for k in range(twos))
        for base in SMALL_PRIMES
    )


def _find_factor(n: int) -> int:
    """Pollard's method: x ← x² + c cycles sooner modulo a factor of n than modulo n."""
    for c in itertools.count(1):
        slow = fast = 2
        for _ in range(MAX_STEPS):
            slow, fast = (slow * slow + c) % n, ((fast * fast + c) ** 2 + c) % n
            if (factor := math.gcd(slow - fast, n)) > 1:
                break
        if factor != n:
            break
    if factor == 1:
        raise ValueError(f"the period needs the prime factors of {n}: use an m below 2**64")
    return factor
