"""Bring a student's value into a plain form, and show it briefly."""

from collections.abc import Set as AbstractSet
from typing import Any

import numpy as np

from rvsampling._arguments import describe
from rvsampling.check.verdicts.verdict import quote


def plain(x: Any) -> Any:
    """Arrays, ranges and NumPy numbers as Python's lists and numbers."""
    if isinstance(x, np.ndarray | np.generic):
        x = x.tolist()
    if isinstance(x, range) and len(x) <= 10**6:
        return list(x)
    if isinstance(x, list | tuple):
        items = [plain(item) for item in x]
        return tuple(items) if isinstance(x, tuple) else items
    if isinstance(x, AbstractSet):  # a set inside a set must stay frozen
        return {item if isinstance(item, frozenset) else plain(item) for item in x}
    return x


def show(x: Any) -> str:
    x = plain(x)
    if isinstance(x, tuple | list):
        items = ", ".join(show(item) for item in x[:12])
        if len(x) > 12:
            items += ", …"
        return quote(f"({items})" if isinstance(x, tuple) else f"[{items}]")
    if callable(x):
        return quote(getattr(x, "__name__", type(x).__name__))
    if isinstance(x, float):  # 4.00000001 must not read as 4
        return f"{x:.12g}" if float(f"{x:.7g}") % 1 == 0 else f"{x:.7g}"
    return quote(describe(x))
