"""What the page of the review shows and saves. It knows nothing of HTTP."""

import threading
from pathlib import Path

from markupsafe import Markup

from tools.book.book import Book
from tools.book.code import without_the_check
from tools.book.edition import Edition
from tools.book.exercises import Exercise
from tools.book.text import without_links
from tools.course.marking.by_hand import read_by_hand, read_mark, strays, write_by_hand
from tools.course.marking.feedback_zip import write_zip
from tools.course.marking.reports import Reports
from tools.course.marking.results_folder import keep_if_different
from tools.course.marking.spreadsheets import replace_file
from tools.course.marking.students import Student
from tools.course.marking.table import tables
from tools.course.marking.typesetting import typeset
from tools.course.marking.week import FILE, ByHand, read_week


class Desk:
    def __init__(self, book: Book, folder: Path, language: str | None) -> None:
        week = read_week(folder)
        if week is None:
            raise ValueError(f"{folder} has no {FILE}. Run mark with --out {folder} first")
        self.folder, self.week, self.lock = folder, week, threading.Lock()
        self.edition = Edition(book, language or week.language, with_keys=True)
        book.exercise_numbers(week.numbers)  # or says which one the book no longer has
        self.words, self.reports = self.edition.words, Reports(folder, week, self.edition)
        self.students = {student.id: student for student in week.students}
        self._results = (folder / FILE).read_bytes()
        self._outdated = set(self.students)  # their feedback, and the tables
        self._written: dict[str, bytes] = {}
        self._read_marks()
        self.warnings = strays(week.by_hand, self.students, week.numbers, self.words)

    def _read_marks(self) -> None:
        """Each time, since the file may have been edited elsewhere."""
        self.week.by_hand = read_by_hand(self.folder, self.students, self.week.points, self.words)

    def _require_the_same_results(self) -> None:
        if (self.folder / FILE).read_bytes() != self._results:
            raise ValueError(self.words("This week has been marked again. Start the review again."))

    @property
    def files(self) -> set[str]:
        """The only ones that the page may fetch."""
        written = [one for student in self.week.students for one in student.written.values()]
        return {
            path for one in written for file in one.attachments for path in (file.path, file.shown)
        }

    def is_open(self, student: Student, number: str) -> bool:
        """Whether the marker left it to a person, or saw something that one should look at."""
        has_note = any(note.startswith(f"{number}:") for note in student.review)
        is_left = student.marks[number] is None and not student.is_absent
        return is_left or has_note or number in student.changed

    def left(self, number: str) -> int:
        students = self.week.students
        return sum(not one.is_absent and self.week.mark(one, number) is None for one in students)

    def page(self, number: str, everyone: bool) -> str:
        with self.lock:
            self._require_the_same_results()
            self._read_marks()
            week = self.week
            number = number if number in week.numbers else self._first_open()
            exercise = self.edition.exercise(number)
            shown = [
                student
                for student in week.students
                if everyone
                or self.is_open(student, number)
                or week.hand(student, number) != ByHand()
            ]
            question = typeset(without_links(exercise.statement))
            return self.reports.render(
                "review.html", desk=self, number=number, shown=shown, everyone=everyone,
                question=question, solution=_solution(exercise), embed=None,
            )  # fmt: skip

    def _first_open(self) -> str:
        return next(filter(self.left, self.week.numbers), self.week.numbers[0])

    def save(self, student: str, number: str, mark: str, comment: str) -> int:
        """Returns how many answers to this exercise still have no mark."""
        if student not in self.students or number not in self.week.numbers:
            raise ValueError(self.words("This week has been marked again. Start the review again."))
        given = read_mark(mark, self.week.points.get(number), self.words)
        with self.lock:
            self._require_the_same_results()
            self._read_marks()
            write_by_hand(
                self.folder, self.week.by_hand | {(student, number): ByHand(given, comment)}
            )
            self._read_marks()
            self._outdated.add(student)
            if number in self.students[student].changed:
                self.students[student].changed.remove(number)
                self._results = self.week.as_json().encode()
                replace_file(self.folder / FILE, self._results)
            return self.left(number)

    def write_tables(self) -> None:
        with self.lock:
            self._require_the_same_results()
            if self._outdated:
                self.reports.write_feedback([self.students[one] for one in self._outdated])
                for name, content in tables(self.week, self.words).items():
                    keep_if_different(
                        self.folder / name, self._written.get(name, content), self.words
                    )
                    replace_file(self.folder / name, content)
                    self._written[name] = content
                self._outdated.clear()

    def write_zip(self) -> None:
        """It is slow with many photographs, so it does not hold up the saving."""
        write_zip(self.folder, self.week.students)


def _solution(exercise: Exercise) -> Markup:
    return Markup("").join(
        typeset(without_links(cell.source))
        if cell.cell_type == "markdown"
        else Markup("<pre>{}</pre>").format(without_the_check(cell.source))
        for cell in exercise.solution.cells
    )
