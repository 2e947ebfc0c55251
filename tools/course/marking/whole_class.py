"""From a folder or a zip of submissions to the table, the feedback and the summary."""

import contextlib
import os
import signal
import sys
import threading
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from pathlib import Path

from tools.book.book import Book
from tools.book.edition import Edition
from tools.book.notebooks import tags
from tools.book.translation.words import LANGUAGES, Words
from tools.course.homework import Homework, homework_notebook, read_homework
from tools.course.marking.by_hand import read_by_hand, strays
from tools.course.marking.copies import find_copies
from tools.course.marking.enrolment import (
    Unmatched,
    name_feedback,
    students_by_layout,
    students_by_roster,
)
from tools.course.marking.feedback_zip import write_zip
from tools.course.marking.files import class_files
from tools.course.marking.kernel import Limits
from tools.course.marking.placing import Placer
from tools.course.marking.readings import Reader, Work
from tools.course.marking.reports import Reports
from tools.course.marking.results_folder import results_folder
from tools.course.marking.roster import read_roster
from tools.course.marking.run_all import Answer
from tools.course.marking.spreadsheets import as_csv
from tools.course.marking.students import Student, give_marks, read_files
from tools.course.marking.table import tables
from tools.course.marking.week import FILE as RESULTS
from tools.course.marking.week import Week, read_week
from tools.course.marking.written import Gatherer


def mark_class(
    book: Book,
    homework_file: Path,
    submissions: Path,
    out: Path,
    limits: Limits | None = None,
    language: str | None = None,
    roster: Path | None = None,
) -> tuple[list[Student], list[Unmatched]]:
    homework, limits = read_homework(book, homework_file), limits or Limits()
    edition = Edition(book, language or homework.language, with_keys=True)
    words, exercises = edition.words, [edition.exercise(number) for number in homework.numbers]
    if submissions.resolve().is_relative_to(out.resolve()) and submissions.is_dir():
        raise ValueError(f"--out must not be or hold the folder of submissions; got {out}")
    people = read_roster(roster) if roster else None
    files = class_files(submissions, ignored=[homework_file, out, roster or out])
    if people:
        students, unmatched = students_by_roster(files, homework.name, people, words)
    else:
        students, unmatched = students_by_layout(files, homework.name, words), []
    name_feedback(students)
    ids = {student.id for student in students}
    read_by_hand(out, ids, homework.points, words)  # a slip in it is told before the wait
    # A photograph is copied, and stands in its student's feedback too.
    room = 4 * sum(min(file.size, 20 * 10**6) for file in files) + 50_000 * len(students) + 10**6
    with _stopped_by_any_signal(), results_folder(out, homework.numbers, room, words) as folder:
        placer = Placer(_given_texts(book, homework))
        for student in students:
            gatherer = Gatherer(exercises, folder, f"files/{student.file_name}")
            read_files(student, placer, gatherer, words)
        marked = [exercise for exercise in exercises if exercise.is_marked]
        reader = Reader(marked, book.exercises, edition.language, limits, threading.Event())
        answers = _run_all(reader, [work for student in students for _, work in student.works])
        for student in students:
            give_marks(student, exercises, answers, limits, words)
        week = Week(
            homework.name,
            edition.language,
            homework.numbers,
            homework.points,
            limits,
            students,
            unmatched,
            {},
        )
        week.by_hand = read_by_hand(out, ids, homework.points, words)  # it may have grown meanwhile
        _note_changes(week, out)
        _write_results(folder, week, edition)
    for warning in strays(week.by_hand, ids, week.numbers, words):
        print(warning)
    return students, unmatched


def _note_changes(week: Week, out: Path) -> None:
    """A late file may bring another answer than the one that a person has marked."""
    with contextlib.suppress(ValueError):  # damaged results are about to be replaced
        earlier = read_week(out)
        before = {student.id: student for student in earlier.students} if earlier else {}
        for student in filter(lambda student: student.id in before, week.students):
            old = before[student.id]
            student.changed = [
                number
                for number in week.numbers
                if week.hand(student, number).mark is not None
                and (number in old.changed or student.answer(number) != old.answer(number))
            ]


def _write_results(folder: Path, week: Week, edition: Edition) -> None:
    for name, content in tables(week, edition.words).items():
        (folder / name).write_bytes(content)
    (folder / RESULTS).write_text(week.as_json(), encoding="utf-8")
    if week.unmatched:
        (folder / "unmatched.csv").write_bytes(as_csv([["file", "reason"], *week.unmatched]))
    Reports(folder, week, edition).write(
        find_copies(week.students, _public_text(week, edition.book))
    )
    write_zip(folder, week.students)


def _public_text(week: Week, book: Book) -> str:
    """The homework, and its sections but for their solutions, in every language."""
    cells = []
    for edition in (Edition(book, language, with_keys=True) for language in LANGUAGES):
        cells += homework_notebook(week.title, week.numbers, edition).cells
        for section in {number.rpartition(".")[0] for number in week.numbers}:
            cells += edition.section(section).notebook.cells
    return "\n".join(cell.source for cell in cells if "solution" not in tags(cell))


def _given_texts(book: Book, homework: Homework) -> Iterator[str]:
    yield from homework.texts
    for language in LANGUAGES:
        edition = Edition(book, language, with_keys=True)
        for cell in homework_notebook(homework.name, homework.numbers, edition, hints=True).cells:
            if cell.cell_type == "markdown":
                yield cell.source


@contextlib.contextmanager
def _stopped_by_any_signal() -> Iterator[None]:
    """A closed terminal ends the marking as Ctrl+C does, and so leaves nothing behind."""
    names = [name for name in ("SIGTERM", "SIGHUP", "SIGBREAK") if hasattr(signal, name)]
    if threading.current_thread() is not threading.main_thread():
        names = []
    numbers = [getattr(signal, name) for name in names]
    earlier = {number: signal.signal(number, signal.default_int_handler) for number in numbers}
    try:
        yield
    finally:
        for number, handler in earlier.items():
            signal.signal(number, handler)


def _run_all(reader: Reader, works: list[Work]) -> dict[Work, dict[str, Answer]]:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    pool = ThreadPoolExecutor(cores)
    try:
        started = {work: pool.submit(reader.answers, work) for work in dict.fromkeys(works)}
        for done, future in enumerate(started.values(), start=1):
            while not wait([future], timeout=0.2).done:  # Windows cannot interrupt an endless wait
                pass
            _show_progress(done, len(started), Words(reader.language))
        return {work: future.result() for work, future in started.items()}
    finally:
        reader.stop.set()
        pool.shutdown(cancel_futures=True)


def _show_progress(done: int, total: int, words: Words) -> None:
    live = sys.stderr.isatty()
    if live or done == total or done % max(1, total // 10) == 0:
        end = "\r" if live and done < total else "\n"
        line = words("Marked {done} of {total} different files", done=done, total=total)
        print(line, end=end, file=sys.stderr, flush=True)
