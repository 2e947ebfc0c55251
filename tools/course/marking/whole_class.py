"""From a folder or a zip of submissions to the table, the feedback and the summary."""

import os
import sys
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path

from tools.book.book import Book
from tools.book.edition import Edition
from tools.book.exercises import Exercise
from tools.course.homework import read_homework
from tools.course.marking import table
from tools.course.marking.files import class_files
from tools.course.marking.reports import write_reports
from tools.course.marking.running import Limits, Result, run_answer
from tools.course.marking.students import Student, give_marks, read_student

Job = tuple[str, str]  # an exercise's number, and an answer


def mark_class(
    book: Book,
    homework_file: Path,
    submissions: Path,
    out: Path,
    limits: Limits | None = None,
    language: str | None = None,
) -> list[Student]:
    homework, limits = read_homework(book, homework_file), limits or Limits()
    edition = Edition(book, language or homework.language, with_keys=True)
    known = edition.exercises
    exercises = [known[number] for number in homework.numbers]
    if submissions.resolve().is_relative_to(out.resolve()) and submissions.is_dir():
        raise ValueError(f"--out must not be or hold the folder of submissions; got {out}")
    with class_files(submissions, ignored=[homework_file, out]) as files:
        _make_sure_of_writing(out)
        students = [read_student(*one, exercises, edition.words) for one in files.items()]
    results = _run_all(students, known, limits)
    for student in students:
        give_marks(student, exercises, lambda *job: results[job], limits, edition.words)
    rows = table.rows(students, homework.numbers)
    for name, content in ("marks.csv", table.as_csv(rows)), ("marks.xlsx", table.as_workbook(rows)):
        if kept := table.write_keeping_the_old(out / name, content):
            print(f"The earlier {name} was different, and is kept as {kept.name}.")
    write_reports(out, homework.name, students, exercises, edition, limits)
    return students


def _make_sure_of_writing(out: Path) -> None:
    """Excel locks an open table. It is better to learn that before the marking than after it."""
    out.mkdir(parents=True, exist_ok=True)
    for path in out.glob("marks.*"):
        path.open("ab").close()


def _run_all(
    students: list[Student], known: dict[str, Exercise], limits: Limits
) -> dict[Job, Result]:
    """Equal answers get equal verdicts, so each is run once."""
    jobs = dict.fromkeys(
        (number, code)
        for student in students
        for number, attempts in student.attempts.items()
        for attempt in attempts
        for code in attempt.codes
    )
    results = {}
    pool = ThreadPoolExecutor(_cores())
    try:
        started = {pool.submit(run_answer, known[job[0]], job[1], limits): job for job in jobs}
        for finished in as_completed(started):
            results[started[finished]] = finished.result()
            _show_progress(len(results), len(jobs))
    finally:
        pool.shutdown(cancel_futures=True)
    return results


def _cores() -> int:
    affinity = getattr(os, "sched_getaffinity", None)
    return len(affinity(0)) if affinity else os.cpu_count() or 1


def _show_progress(done: int, total: int) -> None:
    live = sys.stderr.isatty()
    if live or done == total or done % max(1, total // 10) == 0:
        end = "\r" if live and done < total else "\n"
        print(f"Marked {done} of {total} different answers", end=end, file=sys.stderr, flush=True)
