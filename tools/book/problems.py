"""What a chapter's drills.py is written with. docs/contributing.md has an example.

A text may hold formulas between dollars. In a formula, @name stands for the number of that name.
"""

import itertools
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from random import Random
from typing import Any

from tools.book.translation.words import N_

Number = int | Fraction | float  # a float is a value that cannot be written exactly


@dataclass(frozen=True)
class Part:
    """One answer. If it has options, its value is the place of the right one."""

    label: str
    value: Number
    mistakes: Mapping[str, Number] = field(default_factory=dict)  # by what to tell the student
    options: Sequence[str] = ()


@dataclass
class Problem:
    statement: str | list[str]  # a list of sentences, if they vary
    parts: list[Part]
    steps: list[str]
    numbers: dict[str, Any]  # by name; locals() will do
    section: str = ""  # the one to read again, if that is not the drill's own

    @property
    def sentences(self) -> list[str]:
        return [self.statement] if isinstance(self.statement, str) else self.statement


@dataclass(frozen=True)
class Drill:
    place: str  # a section, or a chapter if it is about choosing a method
    title: str
    make: Callable[[Random], Problem]

    @property
    def name(self) -> str:
        return self.make.__name__.replace("_", "-")

    @property
    def chapter(self) -> str:
        return self.place.partition(".")[0]


class Unfit(Exception):
    """These numbers give a tie, or ugly arithmetic. Others are drawn."""


def drill(place: str, title: str) -> Callable[[Callable[[Random], Problem]], Drill]:
    return lambda make: Drill(place, title, make)


def require(condition: object) -> None:
    if not condition:
        raise Unfit


def ask(label: str, value: Number, mistakes: Mapping[str, Number] | None = None) -> Part:
    bottom = getattr(value, "denominator", 1)
    require(bottom <= 300 or 10_000 % bottom == 0)  # or the arithmetic is ugly
    return Part(label, value, mistakes or {})


def choose(label: str, options: Mapping[str, str], r: Random) -> Part:
    """Each option has the reason why it is wrong, and the right one has none."""
    order = r.sample(list(options), len(options))
    places = {options[option]: place for place, option in enumerate(order)}
    return Part(label, places.pop(""), places, order)


def yes_or_no(label: str, is_so: bool, if_wrong: str = "") -> Part:
    mistakes = {if_wrong: int(is_so)} if if_wrong else {}
    return Part(label, int(not is_so), mistakes, [N_("Yes"), N_("No")])


def tenth(r: Random) -> Fraction:
    return Fraction(r.randint(1, 9), 10)


def decimals(r: Random, count: int, places: int = 2) -> list[Fraction]:
    """Different numbers between 0 and 1."""
    return [Fraction(k, 10**places) for k in r.sample(range(1, 10**places), count)]


def shares(r: Random, count: int, parts: int) -> list[Fraction]:
    """Positive multiples of 1/parts that add up to 1."""
    cuts = [0, *sorted(r.sample(range(1, parts), count - 1)), parts]
    return [Fraction(b - a, parts) for a, b in itertools.pairwise(cuts)]
