"""The pages of feedback, the summary for the next lecture, and the answers on paper."""

import re
from collections import Counter
from pathlib import Path
from typing import Any, NamedTuple

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from rvsampling.check import Verdict
from tools.book.edition import Edition
from tools.book.exercises import Exercise
from tools.book.translation.words import Words
from tools.course.marking.running import Limits, Result
from tools.course.marking.students import Student, trouble

TEMPLATES = Environment(
    loader=FileSystemLoader(Path(__file__).with_name("templates")),
    autoescape=True,  # whatever a student wrote stays text
    undefined=StrictUndefined,
    trim_blocks=True,
)
RESERVED_BY_WINDOWS = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)
STATUSES = ("correct", "wrong", "unattempted", "undecided")


class Mistake(NamedTuple):
    students: int
    message: str
    example: str


class Tally(NamedTuple):
    number: str
    passed: int
    wrong: int
    unattempted: int
    open: int
    mistakes: list[Mistake]

    @property
    def rate(self) -> str:
        judged = self.passed + self.wrong + self.unattempted
        return f"{self.passed / judged:.0%}" if judged else "–"


def tally(number: str, students: list[Student]) -> Tally:
    marks = Counter(student.marks[number] for student in students)
    last = [
        s.attempts[number][-1] for s in students if s.marks[number] == 0 and number in s.attempts
    ]
    wrong = [attempt for attempt in last if attempt.result.status == "wrong"]
    kinds = Counter(_kind(attempt.result) for attempt in wrong)
    examples = {_kind(attempt.result): attempt for attempt in reversed(wrong)}
    mistakes = [
        Mistake(count, examples[kind].result.message, examples[kind].code)
        for kind, count in kinds.most_common(5)
    ]
    return Tally(number, marks[1], len(wrong), marks[0] - len(wrong), marks[None], mistakes)


def _kind(result: Result) -> tuple[Any, ...]:
    """Two verdicts name the same mistake if they differ only in their measurements."""
    return tuple(
        (code, fields.get("given") if code == "value.wrong" else None)
        + tuple(fields.get(name) for name in ("text", "kind", "name"))
        for code, fields in result.sentences
    )


def file_names(students: list[Student]) -> list[str]:
    """One for each student, distinct and allowed on Windows too."""
    taken: Counter[str] = Counter()
    names = []
    for student in students:
        name = re.sub(r'[<>:"/\\|?*\x00-\x1f]', "_", student.name).strip(" .")[:60] or "_"
        name = "_" * bool(RESERVED_BY_WINDOWS.match(name)) + name
        while taken[name.casefold()]:
            name += "_"
        taken[name.casefold()] += 1
        names.append(f"{name}.html")
    return names


def write_reports(
    folder: Path,
    title: str,
    students: list[Student],
    exercises: list[Exercise],
    edition: Edition,
    limits: Limits,
) -> None:
    words = edition.words

    def verdict(result: Result) -> tuple[str, str, str]:
        status: Any = result.status if result.status in STATUSES else "undecided"
        label = Verdict(status, "", language=words.language).label
        if status == "unattempted":
            return status, label, ""
        return status, label, result.message or trouble(result, limits, words)

    def write(path: Path, template: str, **fields: Any) -> None:
        page = TEMPLATES.get_template(template).render(
            edition=edition, title=title, text=_texts(words), exercises=exercises, **fields
        )
        path.write_text(page, encoding="utf-8", errors="replace")

    (folder / "feedback").mkdir(parents=True, exist_ok=True)
    for student, name in zip(students, file_names(students), strict=True):
        write(folder / "feedback" / name, "feedback.html", student=student, verdict=verdict)
    tallies = [tally(e.number, students) for e in exercises if e.is_marked]
    write(folder / "summary.html", "summary.html", tallies=tallies, students=students)
    if not all(exercise.is_marked for exercise in exercises):
        write(folder / "on-paper.html", "on-paper.html", students=students)


def _texts(words: Words) -> dict[str, str]:
    return {
        "exercise": words("Exercise"),
        "total": words("Correct answers:"),
        "no_answer": words("No answer was found."),
        "by_hand": words("Your lecturer will look at this."),
        "printed": words("Your code printed:"),
        "notes": words("Notes on your files"),
        "summary": words("Summary"),
        "students": words("Students:"),
        "rate": words("Pass rate"),
        "correct": words("Correct"),
        "wrong": words("Wrong"),
        "unattempted": words("Not attempted"),
        "open": words("To review"),
        "mistakes": words("Commonest mistakes"),
        "example": words("An example"),
        "on_paper": words("Answers on paper"),
    }
