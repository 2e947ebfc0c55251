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
from tools.book.translation.words import LANGUAGES
from tools.course.homework import Homework, homework_notebook, read_homework
from tools.course.marking import table
from tools.course.marking.enrolment import (
    Unmatched,
    name_feedback,
    students_by_layout,
    students_by_roster,
)
from tools.course.marking.files import class_files
from tools.course.marking.kernel import Limits
from tools.course.marking.placing import Placer
from tools.course.marking.readings import Reader, Work
from tools.course.marking.reports import Reports
from tools.course.marking.results_folder import results_folder
from tools.course.marking.roster import read_roster
from tools.course.marking.run_all import Answer
from tools.course.marking.students import Student, give_marks, read_files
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
    # A photograph is copied, and stands in its student's feedback too.
    room = 3 * sum(min(file.size, 20 * 10**6) for file in files) + 50_000 * len(students) + 10**6
    with _stopped_by_any_signal(), results_folder(out, homework.numbers, room) as folder:
        placer = Placer(_given_texts(book, homework))
        for student in students:
            gatherer = Gatherer(exercises, folder, f"files/{student.file_name}")
            read_files(student, placer, gatherer, words)
        marked = [exercise for exercise in exercises if exercise.is_marked]
        reader = Reader(marked, book.exercises, edition.language, limits, threading.Event())
        answers = _run_all(reader, [work for student in students for _, work in student.works])
        for student in students:
            give_marks(student, exercises, answers, limits, words)
        rows = table.rows(students, homework.numbers)
        (folder / "marks.csv").write_bytes(table.as_csv(rows))
        (folder / "marks.xlsx").write_bytes(table.as_workbook(rows))
        if unmatched:
            listed: list[table.Row] = [[file, reason] for file, reason in unmatched]
            (folder / "unmatched.csv").write_bytes(table.as_csv([["file", "reason"], *listed]))
        Reports(folder, homework.name, exercises, edition, limits).write(students, unmatched)
    return students, unmatched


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
            _show_progress(done, len(started))
        return {work: future.result() for work, future in started.items()}
    finally:
        reader.stop.set()
        pool.shutdown(cancel_futures=True)


def _show_progress(done: int, total: int) -> None:
    live = sys.stderr.isatty()
    if live or done == total or done % max(1, total // 10) == 0:
        end = "\r" if live and done < total else "\n"
        print(f"Marked {done} of {total} different files", end=end, file=sys.stderr, flush=True)
