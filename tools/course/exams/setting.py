"""Choose an examination's questions, their numbers in each version, and their points."""

import itertools
import re
import unicodedata
from collections import defaultdict
from random import Random
from typing import NamedTuple

from tools.book.book import Book
from tools.book.drills import on_the_site, variants
from tools.book.problems import Drill, Problem

USUAL_DRILLS = 10
WEIGHTS = {"basic": 3, "standard": 5, "challenge": 7}  # of an exercise, in parts of a drill
MOST_DRAWS = 20_000


class Question(NamedTuple):
    points: list[int]  # for each part
    exercise: str = ""  # its number, if it is an exercise of the book
    drill: Drill | None = None
    versions: list[Problem] = []


def set_paper(
    book: Book, typed: list[str], versions: int, drills: int | None, points: int, seed: str
) -> list[Question]:
    if versions < 1:
        raise ValueError(f"--versions must be at least 1; got {versions}")
    named = re.findall(r"[^\s,;、]+", unicodedata.normalize("NFKC", " ".join(typed)))
    exercises = book.exercise_numbers(number for number in named if number.count(".") > 1)
    places = [number for number in dict.fromkeys(named) if number.count(".") < 2]
    chosen = _choose_drills(book, places, drills, Random(f"exam {seed}"))
    problems = [_versions(drill, versions, seed) for drill in chosen]
    weights = [[1] * len(some[0].parts) for some in problems]
    weights += [[WEIGHTS[book.exercises[number].level or "standard"]] for number in exercises]
    if not weights:
        raise ValueError("name at least one chapter, section or exercise, as in 2, 2.2 or 2.2.1")
    shares = iter(_share_out(points, [weight for some in weights for weight in some]))
    each = [[next(shares) for _ in some] for some in weights]
    questions = [Question(p, "", d, v) for p, d, v in zip(each, chosen, problems, strict=False)]
    return questions + [*map(Question, each[len(chosen) :], exercises)]


def _choose_drills(book: Book, places: list[str], count: int | None, r: Random) -> list[Drill]:
    """Each chapter or section that was named has its turn, and within it each section."""
    turns: dict[Drill, tuple[int, float]] = {}
    for place in places:
        own = [drill for drill in book.drills if place in (drill.place, drill.chapter)]
        if not own:
            known = ", ".join(dict.fromkeys(drill.chapter for drill in book.drills))
            raise ValueError(
                f"{place!r} is no chapter or section with drills. Those are chapters {known}, "
                "and their sections with no star. Name an exercise in full, as in 2.2.1"
            )
        r.shuffle(own)
        earlier = {d: [other.place for other in own[:i]].count(d.place) for i, d in enumerate(own)}
        for turn, drill in enumerate(sorted(own, key=earlier.__getitem__)):
            turns[drill] = min(turns.get(drill, (turn, 1)), (turn, r.random()))
    if count is None:
        count = min(max(USUAL_DRILLS, len(places)), len(turns))
    if not min(len(places), len(turns)) <= count <= len(turns):
        raise ValueError(
            f"--drills must be from {min(len(places), len(turns))} to {len(turns)} for these "
            f"chapters and sections; got {count}"
        )
    chosen = sorted(turns, key=turns.__getitem__)[:count]
    return sorted(chosen, key=book.drills.index)


def _versions(drill: Drill, count: int, seed: str) -> list[Problem]:
    """They are worded alike, so that they are equally hard, and none is on the site."""
    taken: set[str] = set()
    on_the_site(drill, taken)
    alike: dict[tuple[str, ...], list[Problem]] = defaultdict(list)
    for problem in itertools.islice(variants(drill, f"exam {seed}", taken), MOST_DRAWS):
        group = alike[*problem.sentences, *(part.label for part in problem.parts)]
        group.append(problem)
        if len(group) == count:
            return group
    most = max(map(len, alike.values()), default=0)
    raise ValueError(
        f"--versions must be at most {most} with the drill “{drill.title}” of {drill.place}, "
        f"which has no more numbers that are not on the site; got {count}"
    )


def _share_out(points: int, weights: list[int]) -> list[int]:
    """Whole numbers, each at least 1, that add up to the points."""
    if not len(weights) <= points <= 1000:
        raise ValueError(f"--points must be from {len(weights)} to 1000 here; got {points}")
    shares = [1] * len(weights)
    for _ in range(points - len(weights)):  # of equal parts the later one, which is the harder
        shares[min(reversed(range(len(shares))), key=lambda i: shares[i] / weights[i])] += 1
    return shares
