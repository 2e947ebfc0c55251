"""One student's answers, their marks, and what a person should look at."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from tools.book.exercises import Exercise
from tools.book.translation.words import Words
from tools.course.marking.answers import Written, find_answer, find_written
from tools.course.marking.documents import Document, read_document
from tools.course.marking.files import MAX_FILE, File, TooLarge, Unreadable, unpacked
from tools.course.marking.running import Limits, Result

MARKS = {"correct": 1, "wrong": 0, "unattempted": 0}  # anything else is for a person to judge
MAX_CODE = 200_000  # characters in one file: far more than any homework, and quick to search


@dataclass
class Attempt:
    """What one file holds for one exercise."""

    file: str
    codes: list[str]  # the answer, and then any that the site had found correct before
    has_versions: bool
    code: str = ""  # the one that counts
    result: Result = Result("unattempted")


@dataclass
class Student:
    name: str
    attempts: dict[str, list[Attempt]] = field(default_factory=dict)
    written: dict[str, list[Written]] = field(default_factory=dict)
    marks: dict[str, int | None] = field(default_factory=dict)
    review: list[str] = field(default_factory=list)
    incomplete: bool = False  # something that was handed in could not be read

    @property
    def total(self) -> int | None:
        given = [mark for mark in self.marks.values() if mark is not None]
        return sum(given) if given else None


def read_student(name: str, files: list[File], exercises: list[Exercise], words: Words) -> Student:
    student, used = Student(name), []
    marked = [exercise for exercise in exercises if exercise.is_marked]
    for label, document in _documents(student, files, words):
        found = False
        for exercise in exercises:
            number = exercise.number
            if not exercise.is_marked:
                if written := find_written(document.cells, exercise):
                    student.written.setdefault(number, []).append(written)
                found |= any(cell.under == number for cell in document.cells)
            elif answer := find_answer(document.cells, exercise, marked):
                codes = dict.fromkeys(filter(None, [answer.code, document.solved.get(number)]))
                attempt = Attempt(label, list(codes), answer.has_versions)
                student.attempts.setdefault(number, []).append(attempt)
                found = True
                if answer.from_text:
                    note = words("{number}: taken from a Markdown cell", number=number)
                    student.review.append(note)
        foreign = {cell.under for cell in document.cells} - {e.number for e in exercises} - {""}
        if found:
            used.append(label)
        if not found or (foreign and not document.solved):
            student.incomplete = True
            note = words("{file} is not this homework, or not only this homework", file=label)
            student.review.append(note)
    if len(used) > 1:
        student.review.append(words("several files: {files}", files=", ".join(used)))
    if not files:
        student.incomplete = True
        student.review.append(words("the folder is empty"))
    return student


def _documents(student: Student, files: list[File], words: Words) -> Iterator[tuple[str, Document]]:
    waiting = list(files)
    for file in waiting:
        label = file.path.name
        try:
            if file.path.suffix.lower() == ".zip" and file in files:
                waiting += unpacked(file) or [file._replace(path=file.path.with_suffix(".empty"))]
                continue
            if not file.holds_answers:
                raise Unreadable
            document = read_document(file)
            if sum(len(cell.text) + 100 for cell in document.cells) > MAX_CODE:
                raise Unreadable
        except TooLarge:
            note = words("{file} is over {size} MB", file=label, size=MAX_FILE // 10**6)
        except Unreadable:
            note = words("{file} is empty, damaged or of a kind that cannot be marked", file=label)
        else:
            yield label, document
            if not document.damaged:
                continue
            note = words("{file} is damaged, and only a part of it was read", file=label)
        student.incomplete = True
        student.review.append(note)


def give_marks(
    student: Student,
    exercises: list[Exercise],
    result_of: Callable[[str, str], Result],
    limits: Limits,
    words: Words,
) -> None:
    for exercise in exercises:
        number = exercise.number
        attempts = student.attempts.get(number, [])
        for attempt in attempts:
            results = [(code, result_of(number, code)) for code in attempt.codes]
            attempt.code, attempt.result = max(results, key=lambda r: r[1].status == "correct")
        attempts[:] = [a for a in attempts if a.result.status != "unattempted"] or attempts[:1]
        marks = {MARKS.get(attempt.result.status) for attempt in attempts}
        notes = [trouble(attempt.result, limits, words) for attempt in attempts]
        if marks == {0} and any(attempt.has_versions for attempt in attempts):
            notes.append(words("another cell holds a different answer"))
        if len(marks) > 1:
            notes.append(words("the files disagree"))
        if not attempts and number not in student.written:
            notes.append(words("no answer was found"))
            marks = {0} if exercise.is_marked and _was_read(student) else set()
        student.marks[number] = marks.pop() if len(marks) == 1 else None
        student.review += [f"{number}: {note}" for note in dict.fromkeys(notes) if note]
    statuses = {a.result.status for attempts in student.attempts.values() for a in attempts}
    if statuses == {"unattempted"} and not student.written:
        student.review.append(words("nothing was attempted: was the notebook saved?"))


def _was_read(student: Student) -> bool:
    return bool(student.attempts) and not student.incomplete


def trouble(result: Result, limits: Limits, words: Words) -> str:
    """Why a person should look at this result, if there is a reason."""
    if result.status == "time":
        return words("stopped after {seconds} seconds", seconds=format(limits.seconds, "g"))
    if result.status == "memory":
        return words("needs more than {size} MB of memory", size=limits.megabytes)
    if result.status == "exit":
        return words("the code ended Python before a verdict")
    if result.status == "undecided":
        return words("the checker could not decide")
    codes = {code for code, _ in result.sentences}
    crashed = {"run.syntax", "run.keyboard", "run.names", "run.import", "run.bare", "key.failed"}
    if codes & crashed or any(code.startswith("run.raised") for code in codes):
        return words("the code did not run")
    return ""
