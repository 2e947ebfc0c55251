"""What a check returns, and how it shows itself."""

import html
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from rvsampling._arguments import describe

Status = Literal["correct", "wrong", "unattempted"]
Mistakes = Mapping[str, Any] | None

# The sign and the words carry the meaning; the colour only repeats it.
LOOKS = {
    "correct": ("✓ Correct.", "#009e73"),
    "wrong": ("✗ Not yet.", "#d55e00"),
    "unattempted": ("○ Not attempted.", "#888888"),
}


@dataclass(frozen=True, repr=False)
class Verdict:
    """The result of a check. As the last line of a notebook cell, it shows itself.

    Attributes
    ----------
    status : str
        ``"correct"``, ``"wrong"`` or ``"unattempted"``.
    message : str
        A sentence or two of plain text.

    Examples
    --------
    >>> from rvsampling import check
    >>> verdict = check.value(..., 4)
    >>> verdict.status, verdict.passed
    ('unattempted', False)
    """

    status: Status
    message: str
    _draw: Callable[[], Any] | None = field(default=None, compare=False)

    @property
    def passed(self) -> bool:
        """Whether the answer is correct."""
        return self.status == "correct"

    def plot(self) -> Any:
        """Draw a sampler's values against the law, and return the left-hand matplotlib axes."""
        if self._draw is None:
            raise ValueError(f"only a sampler's values can be plotted, and there are none: {self}")
        return self._draw()

    def __bool__(self) -> bool:
        return self.passed

    def __repr__(self) -> str:
        return f"{LOOKS[self.status][0]} {self.message}"

    def _repr_html_(self) -> str:
        label, colour = LOOKS[self.status]
        # The text colour is inherited, so this suits any theme. MathJax must leave a "$" alone.
        return (
            f'<div class="verdict verdict-{self.status} tex2jax_ignore mathjax_ignore" '
            f'style="border-left: 4px solid {colour}; background: {colour}1a; '
            f'padding: 0.5em 0.8em; overflow-wrap: anywhere">'
            f"<strong>{label}</strong> {html.escape(self.message)}</div>"
        )


class Stop(Exception):
    """Ends a check early, with the verdict that the answer has earned."""

    def __init__(self, message: str, status: Status = "wrong") -> None:
        self.verdict = Verdict(status, message)


def quote(text: object, limit: int = 160) -> str:
    """A student's text on one line, short, and free of control characters."""
    line = " ".join("".join(c if c.isprintable() else " " for c in str(text)).split())
    return line if len(line) <= limit else line[: limit - 1] + "…"


def hints(mistakes: Mistakes) -> list[tuple[str, Any]]:
    if mistakes is None:
        return []
    if not isinstance(mistakes, Mapping) or not all(isinstance(hint, str) for hint in mistakes):
        raise TypeError(f"mistakes must map each hint to a wrong answer; got {describe(mistakes)}")
    return list(mistakes.items())
