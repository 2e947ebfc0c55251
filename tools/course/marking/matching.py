"""Give each file to the one student on the roster whom it fits, or to nobody."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator
from pathlib import PurePosixPath
from typing import NamedTuple

from tools.course.marking.files import File
from tools.course.marking.layouts import COPY, STUDENT_NUMBER
from tools.course.marking.platforms import origin
from tools.course.marking.roster import Person, squeezed

HAN = "\u3400-\u9fff\U00020000-\U0003ffff"
WORD = re.compile(rf"[{HAN}]+|\d+|[^\W\d_{HAN}]+")
# What students write next to their name with no space between, and what holds a stray number.
BESIDE_A_NAME = re.compile(
    r"(?i)的?第.{1,3}[周次章]|的?作业|答案|学号|姓名|班"
    r"|(?<![a-z])(week|hw|homework|untitled) ?\d{1,2}(?!\d)"
    r"|(?<!\d)\d+\.\d+\.\d+|(?<!\d)20\d\d-\d\d-\d\d(?!\d)"
)
MOST_WORDS = 5  # in one name or number


class Match(NamedTuple):
    """It fits one student, nobody, or several of whom it cannot be told which."""

    people: frozenset[Person]
    strange_number: str = ""  # one that it carries, and that is not on the roster


class Matcher:
    def __init__(self, roster: list[Person], homework: str) -> None:
        self.known: dict[str, set[Person]] = defaultdict(set)  # by each way of writing them
        self.by_platform: dict[str, set[Person]] = defaultdict(set)
        for person in roster:
            words = _words(person.name)
            turned = ["".join(words[i:] + words[:i]) for i in range(len(words))]
            for key in [squeezed(person.number), *turned]:
                self.known[key].add(person)
            for key in map(squeezed, person.other_ids):
                self.by_platform[key].add(person)
        for person in roster:  # a spreadsheet or a student may have dropped the leading zeros
            self.known.setdefault(
                f"0{person.number.lstrip('0')}", self.known[squeezed(person.number)]
            )
        self.known = dict(self.known)
        classes = sorted({person.class_name for person in roster} - {""}, key=len, reverse=True)
        named = [re.escape(name) for name in [homework, *classes] if not name.isdigit()]
        self.neutral = re.compile(rf"(?<![\dA-Za-z])(?:{'|'.join(named) or '$^'})(?![\dA-Za-z])")

    def match(self, path: PurePosixPath, declared: str) -> Match:
        """Every number and name in the path, and the number in the file, must fit one student."""
        clues, strange = self._path_clues(path)
        if declared:
            people = self._with_number(declared) or self.by_platform.get(squeezed(declared))
            clues += [people] if people else []
            strange = "" if people else declared
        if not clues:
            return Match(frozenset())
        fitting = set.intersection(*clues)
        if len(fitting) > 1:  # namesakes, whom a folder for each class may tell apart
            fitting = {p for p in fitting if p.class_name in _folders(path)} or fitting
        return Match(frozenset(fitting or set.union(*clues)), strange)

    def _path_clues(self, path: PurePosixPath) -> tuple[list[set[Person]], str]:
        """The clues, and any long number in the path if only a name was recognised."""
        if told := origin(path):  # the platform knows who sent it, whatever the file is called
            ids = [self.by_platform.get(squeezed(text)) for text in (told.id, told.who)]
            clues = [*filter(None, ids), *self._clues(told.who)]
            return clues or [clue for part in told.rest.parts for clue in self._clues(part)], ""
        clues = [clue for part in path.parts for clue in self._clues(part)]
        numbers = STUDENT_NUMBER.findall(unicodedata.normalize("NFKC", str(path)))
        ours = " ".join(person.number for clue in clues for person in clue)
        if not numbers or any(number.lstrip("0") in ours for number in numbers):
            return clues, ""
        return clues, numbers[-1]

    def _with_number(self, text: str) -> set[Person] | None:
        key = squeezed(text)
        padded = self.known.get(f"0{key.lstrip('0')}") if key.isdigit() and len(key) > 2 else None
        return self.known.get(key) or padded

    def _clues(self, part: str) -> Iterator[set[Person]]:
        """For each name or number in a part of a path, the students who have it."""
        text = COPY.sub(
            "", re.sub(r"(\.[A-Za-z]\w{1,4})+$", "", unicodedata.normalize("NFKC", part))
        )
        words, start = _words(BESIDE_A_NAME.sub(" ", self.neutral.sub(" ", text))), 0
        if whole := self.known.get(squeezed(text)):
            words = []
            yield whole
        while start < len(words):
            people, length = self._longest_at(words[start : start + MOST_WORDS])
            if people:
                yield people
            start += length

    def _longest_at(self, words: list[str]) -> tuple[set[Person] | None, int]:
        """So that Li Wei Dong is not taken for Li Wei."""
        for length in range(len(words), 1, -1):
            joined = "".join(words[:length])
            is_short_number = joined.isdigit() and len(joined) < 6  # two stray ones, put together
            if joined in self.known and not is_short_number:
                return self.known[joined], length
        return self._with_number(words[0]), 1


def _words(text: str) -> list[str]:
    return [squeezed(word) for word in WORD.findall(unicodedata.normalize("NFKC", text))]


def _folders(path: PurePosixPath) -> list[str]:
    return [part.removesuffix(".zip") for part in path.parent.parts]


def with_neighbours(matches: dict[File, Match], groups: list[list[File]]) -> dict[File, Match]:
    """A photograph that names nobody goes with the one student whose answers lie beside it."""
    found = dict(matches)
    for files in groups:
        answers = {matches[file].people for file in files if file.may_hold_answers}
        if len(answers) == 1 and len(owner := answers.pop()) == 1:
            for file in files:
                if not matches[file].people or owner < matches[file].people:
                    found[file] = Match(owner)
    return found
