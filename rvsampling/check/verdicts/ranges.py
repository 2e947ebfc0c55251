"""Ranges, shares and numbers as a verdict writes them."""

import math

import numpy as np

from rvsampling._types import Array
from rvsampling.check.statistics.bounds import Finding, worst_interval
from rvsampling.check.statistics.laws import Empirical, Law
from rvsampling.check.verdicts.verdict import Sentence, say


def describe_range(sample: Empirical, law: Law, cuts: Array) -> Sentence:
    """Name the worst range, with both shares. A narrow range says more than its complement."""
    found = worst_interval(
        sample.share_below(cuts), sample.size, law.share_below(cuts), law.size, widest=0.5
    )
    low, high = np.r_[-np.inf, cuts, np.inf][list(found.where)]
    whole = not np.any(sample.ordered % 1) and not np.any(law.quantiles % 1)
    if whole and np.isfinite([low, high]).all():
        first, last = math.floor(low) + 1, math.floor(high)
        place = f"x = {last}" if first == last else f"{first} ≤ x ≤ {last}"
    else:
        place = inequality("x", *(np.floor([low, high]) if whole else (low, high)))
    return wrong_share(found, range=place)


def inequality(x: str, low: float, high: float) -> str:
    """Such as "1 < x ≤ 2". It is empty if it would hold for every x."""
    if low == -math.inf:
        return "" if high == math.inf else f"{x} ≤ {number(high)}"
    if high == math.inf:
        return f"{x} > {number(low)}"
    digits = next((d for d in (3, 4, 5) if number(low, d) != number(high, d)), None)
    if digits is None:
        return f"{x} = {number((low + high) / 2, 6)}"
    return f"{number(low, digits)} < {x} ≤ {number(high, digits)}"


def wrong_share(finding: Finding, **place: str) -> Sentence:
    """Too many or too few values in a `range`, or with a `label`."""
    share, right = 100 * finding.share, 100 * finding.expected_share
    digits = next((d for d in (3, 4, 5) if number(share, d) != number(right, d)), 6)
    code = "fault.many" if share > right else "fault.few"
    if "label" in place:
        code += "_labels"
    elif right < 0.01 and share > 30 * right:  # rounded, the range may look impossible
        return say("fault.stray", share=number(share, digits), **place)
    return say(code, share=number(share, digits), right=number(right, digits), **place)


def number(x: float, digits: int = 3) -> str:
    """A short form, in which a cut just beside 0 or 12345 reads as that number."""
    if abs(x) <= 1e-11:
        return "0"
    if 1000 <= abs(x) < 1e15:
        return f"{x:.0f}"
    if 1e-6 <= abs(x) < 1000:
        return np.format_float_positional(x, digits, fractional=False, trim="-")
    return f"{x:.{digits}g}"
