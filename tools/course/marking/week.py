"""A week's results as data, so that marks by hand can be added without running anything again."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from tools.course.marking.documents import Cell
from tools.course.marking.enrolment import Unmatched
from tools.course.marking.kernel import Limits
from tools.course.marking.roster import Person
from tools.course.marking.run_all import Answer, Result
from tools.course.marking.students import Attempt, Student
from tools.course.marking.written import Attachment, Written

FILE, FORMAT, VERSION = "results.json", "rvsampling-results", 1


class ByHand(NamedTuple):
    mark: float | None = None
    comment: str = ""


@dataclass
class Week:
    title: str
    language: str
    numbers: list[str]
    points: dict[str, float]  # where they have been set; otherwise a right answer earns 1
    limits: Limits
    students: list[Student]
    unmatched: list[Unmatched]
    by_hand: dict[tuple[str, str], ByHand]  # by student and exercise. They are stored apart.

    def by_marker(self, student: Student, number: str) -> float | None:
        mark = student.marks[number]
        return None if mark is None else mark * self.points.get(number, 1)

    def hand(self, student: Student, number: str) -> ByHand:
        return self.by_hand.get((student.id, number), ByHand())

    def mark(self, student: Student, number: str) -> float | None:
        given = self.hand(student, number).mark
        return tidy(self.by_marker(student, number) if given is None else given)

    def total(self, student: Student) -> float | None:
        given = [m for number in self.numbers if (m := self.mark(student, number)) is not None]
        return tidy(sum(given)) if given else None

    def notes(self, student: Student) -> Iterator[str]:
        """Those about an exercise are settled once a person has marked it."""
        for note in student.review:
            if self.hand(student, note.partition(":")[0]).mark is None:
                yield note

    def as_json(self) -> str:
        plain = {"format": FORMAT, "version": VERSION} | vars(self)
        plain |= {"limits": self.limits._asdict(), "students": [*map(_stored, self.students)]}
        del plain["by_hand"]
        return json.dumps(plain)


def tidy(mark: float | None) -> float | None:
    """So that a table shows 2, and not 2.0."""
    return None if mark is None else int(mark) if mark == int(mark) else round(mark, 6)


def _stored(student: Student) -> dict[str, Any]:
    return {
        **{name: getattr(student, name) for name in PLAIN_FIELDS},
        "person": student.person,
        "attempts": {
            number: [[file, one.result, one.code, one.printed] for file, one in attempts]
            for number, attempts in student.attempts.items()
        },
        "written": {
            number: [[(cell.text, cell.is_code) for cell in written.cells], written.attachments]
            for number, written in student.written.items()
        },
    }


PLAIN_FIELDS = "id", "review", "file_name", "marks", "paths", "is_in_doubt", "changed"


def _student(stored: dict[str, Any]) -> Student:
    student = Student(files=[], **{name: stored[name] for name in PLAIN_FIELDS})
    student.person = Person(*stored["person"][:3]) if stored["person"] else None
    for number, attempts in stored["attempts"].items():
        student.attempts[number] = [
            Attempt(file, Answer(Result(*result), code, printed))
            for file, result, code, printed in attempts
        ]
    for number, (cells, files) in stored["written"].items():
        student.written[number] = Written(
            [Cell(*c) for c in cells], [Attachment(*f) for f in files]
        )
    return student


def read_week(folder: Path) -> Week | None:
    """With no marks by hand yet. None if the folder has only the tables of an earlier release."""
    if not (path := folder / FILE).exists():
        return None
    try:
        stored = json.loads(path.read_bytes())
        if (stored["format"], stored["version"]) != (FORMAT, VERSION):
            raise ValueError
        return Week(
            stored["title"],
            stored["language"],
            stored["numbers"],
            stored["points"],
            Limits(**stored["limits"]),
            [*map(_student, stored["students"])],
            [Unmatched(*one) for one in stored["unmatched"]],
            {},
        )
    except (ValueError, LookupError, TypeError):
        raise ValueError(
            f"{path} is damaged, or of another version. Mark that week again"
        ) from None
