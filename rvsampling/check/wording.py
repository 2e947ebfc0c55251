"""Ranges, shares and numbers as a verdict writes them."""

import math

import numpy as np

from rvsampling._types import Array
from rvsampling.check.bounds import Finding, worst_interval
from rvsampling.check.laws import Empirical, Law


def describe_range(subject: str, sample: Empirical, law: Law, cuts: Array) -> str:
    """Name the worst range, with both shares. A narrow range says more than its complement."""
    found = worst_interval(
        sample.share_below(cuts), sample.size, law.share_below(cuts), law.size, widest=0.5
    )
    low, high = np.r_[-np.inf, cuts, np.inf][list(found.where)]
    whole = not np.any(sample.ordered % 1) and not np.any(law.quantiles % 1)
    if whole and np.isfinite([low, high]).all():
        first, last = math.floor(low) + 1, math.floor(high)
        place = f"at {last}" if first == last else f"in the range {first} to {last}"
    else:
        place = describe_interval(*(np.floor([low, high]) if whole else (low, high)))
    return f"Too {amount(found)} of {subject} lie {place}: {shares(found)}."


def describe_interval(low: float, high: float) -> str:
    if low == -math.inf:
        return "anywhere" if high == math.inf else f"at or below {number(high)}"
    if high == math.inf:
        return f"above {number(low)}"
    digits = next((d for d in (3, 4, 5) if number(low, d) != number(high, d)), None)
    if digits is None:
        return f"at {number((low + high) / 2, 6)}"
    return f"between {number(low, digits)} and {number(high, digits)}"


def amount(finding: Finding) -> str:
    return "many" if finding.share > finding.expected_share else "few"


def shares(finding: Finding) -> str:
    share, expected = finding.share, finding.expected_share
    digits = next((d for d in (3, 4, 5) if number(100 * share, d) != number(100 * expected, d)), 6)
    should = f"{number(100 * expected, digits)}%" if expected > 5e-7 else "next to none"
    return f"{number(100 * share, digits)}% of them, where {should} should"


def number(x: float, digits: int = 3) -> str:
    """A short form, in which a cut just beside 0 or 12345 reads as that number."""
    if abs(x) <= 1e-11:
        return "0"
    if 1000 <= abs(x) < 1e15:
        return f"{x:.0f}"
    if 1e-6 <= abs(x) < 1000:
        return np.format_float_positional(x, digits, fractional=False, trim="-")
    return f"{x:.{digits}g}"
