"""The pages of feedback, the summary for the next lecture, and the answers on paper."""

import base64
from collections import Counter
from pathlib import Path
from typing import Any, NamedTuple

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from rvsampling.check import Verdict
from tools.book.edition import Edition
from tools.book.exercises import Exercise
from tools.book.text import without_links
from tools.course.marking.copies import KINDS, Finding
from tools.course.marking.run_all import Result
from tools.course.marking.spreadsheets import replace_file
from tools.course.marking.students import Student, trouble
from tools.course.marking.typesetting import typeset
from tools.course.marking.week import Week, tidy
from tools.course.marking.written import Attachment

TEMPLATES = Environment(
    loader=FileSystemLoader(Path(__file__).with_name("templates")),
    autoescape=True,  # whatever a student wrote stays text
    undefined=StrictUndefined,
    trim_blocks=True,
)
TEMPLATES.filters["typeset"] = typeset


class Mistake(NamedTuple):
    students: int
    message: str
    example: str


class Tally(NamedTuple):
    number: str
    title: str
    passed: int
    wrong: int
    unattempted: int
    open: int
    mistakes: list[Mistake]

    @property
    def rate(self) -> str:
        judged = self.passed + self.wrong + self.unattempted
        return f"{self.passed / judged:.0%}" if judged else "–"


def tally(exercise: Exercise, students: list[Student]) -> Tally:
    number = exercise.number
    marks = Counter(student.marks[number] for student in students)
    last = [
        s.attempts[number][-1].answer
        for s in students
        if s.marks[number] == 0 and number in s.attempts
    ]
    wrong = [answer for answer in last if answer.result.status == "wrong"]
    kinds = Counter(_kind(answer.result) for answer in wrong)
    examples = {_kind(answer.result): answer for answer in reversed(wrong)}
    mistakes = [
        Mistake(count, examples[kind].result.message, examples[kind].code)
        for kind, count in kinds.most_common(5)
    ]
    return Tally(
        number, exercise.title, marks[1], len(wrong), marks[0] - len(wrong), marks[None], mistakes
    )


def _kind(result: Result) -> tuple[Any, ...]:
    """Two verdicts name the same mistake if they differ only in their measurements."""
    return tuple(
        (code, fields.get("given") if code == "value.wrong" else None)
        + tuple(fields.get(name) for name in ("text", "kind", "name"))
        for code, fields in result.sentences
        if not code.startswith("value.right")
    )


class Reports(NamedTuple):
    folder: Path
    week: Week
    edition: Edition

    @property
    def exercises(self) -> list[Exercise]:
        return [*map(self.edition.exercise, self.week.numbers)]

    def write(self, findings: list[Finding]) -> None:
        students, exercises = self.week.students, self.exercises
        self.write_feedback(students)
        tallies = [tally(e, students) for e in exercises if e.is_marked]
        self._write("summary.html", tallies=tallies, copies=len(findings))
        self._write("copies.html", findings=findings, kinds=KINDS)
        if any(s.written for s in students) or not all(e.is_marked for e in exercises):
            questions = {e.number: typeset(without_links(e.statement)) for e in exercises}
            self._write("on-paper.html", questions=questions, embed=None)

    def write_feedback(self, students: list[Student]) -> None:
        """A page of feedback is sent alone, so it holds its pictures."""
        (self.folder / "feedback").mkdir(exist_ok=True)
        week, marked = self.week, sum(exercise.is_marked for exercise in self.exercises)
        for student in students:
            # With no points set, nobody knows what a mark by hand is out of.
            is_plain = all(week.hand(student, number).mark is None for number in week.numbers)
            out_of = tidy(sum(week.points.values())) or (marked if is_plain else 0)
            name = f"feedback/{student.file_name}.html"
            self._write(name, "feedback.html", student=student, out_of=out_of, embed=self._embedded)

    def render(self, template: str, **fields: Any) -> str:
        week = self.week
        shared: dict[str, Any] = {"week": week, "title": week.title, "students": week.students}
        shared |= {
            "unmatched": week.unmatched,
            "exercises": self.exercises,
            "edition": self.edition,
        }
        shared |= {"words": self.edition.words, "verdict": self._verdict}
        return TEMPLATES.get_template(template).render(shared | fields)

    def _write(self, name: str, template: str = "", **fields: Any) -> None:
        page = self.render(template or name, **fields)
        replace_file(self.folder / name, page.encode(errors="replace"))

    def _embedded(self, picture: Attachment) -> str:
        content = base64.b64encode((self.folder / picture.shown).read_bytes()).decode()
        return f"data:{picture.picture_type};base64,{content}"

    def _verdict(self, result: Result) -> tuple[str, str, str]:
        status: Any = "undecided" if result.mark is None else result.status
        label = Verdict(status, "", language=self.edition.language).label
        if result.is_blank:
            return status, label, ""
        return (
            status,
            label,
            result.message or trouble(result, self.week.limits, self.edition.words),
        )
