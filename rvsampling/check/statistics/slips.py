"""Compare a number with the right one: is it the same, or the result of a common slip?"""

import math
from collections.abc import Callable
from fractions import Fraction
from numbers import Integral
from typing import Any

# What each slip makes of the right answer x, likeliest first. NaN where it makes no sense.
SLIPS: dict[str, Callable[[Any], Any]] = {
    "slip.one_more": lambda x: x + 1 if isinstance(x, Integral) else math.nan,
    "slip.one_less": lambda x: x - 1 if isinstance(x, Integral) else math.nan,
    "slip.sign": lambda x: -x,
    "slip.complement": lambda x: 1 - x if 0 < x < 1 else math.nan,
    "slip.reciprocal": lambda x: 1 / x if x else math.nan,
    "slip.double": lambda x: 2 * x,
    "slip.half": lambda x: x / 2,
    "slip.square": lambda x: x * x,
    "slip.root": lambda x: math.sqrt(x) if x > 0 else math.nan,
    "slip.percent": lambda x: 100.0 * x if 0 < x < 1 else math.nan,
}


def distance(mine: Any, right: Any) -> Fraction | float:
    """|mine − right|. Fractions are exact, however long the integers are."""
    try:
        return abs(Fraction(mine) - Fraction(right))
    except (ValueError, OverflowError):  # NaN or infinity
        return 0 if mine == right else math.inf
    except TypeError:  # another library's number
        return distance(float(mine), float(right))


def tolerance(right: Any, figures: int) -> float:
    """Half a unit in the last figure, and a little more where a rounded value has been reused."""
    if isinstance(right, Integral) or right == 0 or not math.isfinite(right):
        return 1e-9
    last_place = 10.0 ** (math.floor(math.log10(abs(right))) + 1 - figures)
    return 1.00001 * max(last_place / 2, 10.0**-figures * abs(float(right)))


def agrees(mine: Any, right: Any, figures: int, noise: float = 0.0) -> bool:
    return distance(mine, right) <= max(tolerance(right, figures), noise)


def find_slip(pairs: list[tuple[Any, Any]], figures: int) -> str | None:
    """The code of a slip that explains every pair of (mine, right), and not by accident."""
    if any(abs(right) > 1e150 for _, right in pairs):
        return None
    for code, slip in SLIPS.items():
        if all(agrees(mine, slip(right), min(figures, 3)) for mine, right in pairs):
            return code if len(set(pairs)) >= 3 or _is_telling(code, *pairs[0]) else None
    return None


def _is_telling(code: str, mine: Any, right: Any) -> bool:
    """Round numbers are related in many ways: 4 is twice 2, and its square."""
    if code in ("slip.one_more", "slip.one_less"):
        return abs(right) >= 10
    is_round = any(float(f"{float(x):.2g}") == float(f"{float(x):.3g}") for x in (mine, right))
    return code in ("slip.sign", "slip.complement", "slip.percent") or not is_round
