"""Read each week's folder, of this release or an earlier one, as one score for each student."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import openpyxl

from tools.book.translation.words import N_, Words
from tools.course.marking.by_hand import known_as, read_by_hand, read_mark, read_table, strays
from tools.course.marking.layouts import STUDENT_NUMBER
from tools.course.marking.roster import Person
from tools.course.marking.week import read_week, tidy

MISSING, UNMARKED = N_("missing"), N_("unmarked")
EXERCISE = re.compile(r"\d+\.\d+\.\d+")
Marks = dict[str, dict[str, float | None]]  # by student and exercise


class Scores(NamedTuple):
    name: str
    out_of: float
    scores: dict[str, float | str]  # by student: a total, MISSING or UNMARKED
    people: list[Person]
    warnings: list[str]


def read_scores(folder: Path, words: Words) -> Scores:
    if not (table := folder / "marks.csv").exists():
        raise ValueError(
            words("{folder} has no marks.csv. Name the folders that mark wrote", folder=folder)
        )
    week, rows = read_week(folder), list(read_table(table, "student"))
    if week:
        people = [student.person or Person(student.id) for student in week.students]
        numbers, points = week.numbers, week.points
        marks = {s.id: {n: week.by_marker(s, n) for n in numbers} for s in week.students}
        absent = {student.id for student in week.students if student.is_absent}
    else:
        people = [
            Person(row["student"], row.get("name", ""), row.get("class", "")) for _, row in rows
        ]
        numbers, points, absent = (
            [*filter(EXERCISE.fullmatch, rows[0][1] if rows else ())],
            {},
            set(),
        )
        marks = {person.number: dict.fromkeys(numbers) for person in people}
    by_hand = read_by_hand(folder, marks, points, words)
    settled = {key for key, given in by_hand.items() if given.mark is not None}
    for (student, number), mark in _typed_marks(
        folder, rows, marks, settled, points, words
    ).items():
        marks[student][number] = mark
    for student, number in settled:
        if number in marks.get(student, ()):
            marks[student][number] = by_hand[student, number].mark
    scores = {student: _score([*own.values()], student in absent) for student, own in marks.items()}
    # With no points set, an exercise is out of 1, or of the best mark that anybody was given.
    out_of = sum(
        points.get(n) or max([1, *(own[n] or 0 for own in marks.values())]) for n in numbers
    )
    warnings = strays(by_hand, marks, numbers, words)
    return _by_number(Scores(folder.resolve().name, out_of, scores, people, warnings))


def _score(marks: list[float | None], is_absent: bool) -> float | str:
    if is_absent and all(mark is None for mark in marks):
        return MISSING
    return UNMARKED if None in marks else tidy(sum(mark or 0 for mark in marks)) or 0


def _typed_marks(
    folder: Path,
    rows: list[tuple[int, dict[str, str]]],
    ours: Marks,
    settled: set[tuple[str, str]],
    points: dict[str, float],
    words: Words,
) -> dict[tuple[str, str], float]:
    """What a person has typed into either table, where by-hand.csv does not settle it."""
    found: dict[tuple[str, str], float] = {}
    for name, table in ("marks.csv", rows), ("marks.xlsx", _workbook_rows(folder / "marks.xlsx")):
        for line, row in table:
            student = known_as(row["student"], ours)
            try:
                if student not in ours:
                    raise ValueError(
                        words("{student} is not a student of this week", student=student)
                    )
                for number in ours[student].keys() & row.keys():
                    mark, key = read_mark(row[number], points.get(number), words), (student, number)
                    if mark is None or mark == ours[student][number] or key in settled:
                        continue
                    if found.setdefault(key, mark) != mark:
                        raise ValueError(
                            words("{got} is marked twice, differently", got=", ".join(key))
                        )
            except ValueError as error:
                where = words(
                    "{file}, line {line}: {reason}", file=folder / name, line=line, reason=error
                )
                raise ValueError(where) from None
    return found


def _workbook_rows(path: Path) -> Iterator[tuple[int, dict[str, str]]]:
    if not path.exists():
        return
    headings, *rows = open_workbook(path, data_only=True).worksheets[0].iter_rows(values_only=True)
    for line, row in enumerate(rows, start=2):
        texts = ["" if value is None else str(value) for value in row]
        if texts[0]:
            yield line, dict(zip(["student", *map(str, headings[1:])], texts, strict=True))


def open_workbook(path: Path, data_only: bool = False) -> openpyxl.Workbook:
    try:
        return openpyxl.load_workbook(path, data_only=data_only)
    except PermissionError:
        raise
    except Exception:  # the library passes on whatever zip and XML raise
        raise ValueError(f"{path} cannot be read as a workbook. Save it again as xlsx") from None


def _by_number(week: Scores) -> Scores:
    """With no roster a student is a file's name, which varies. The number in it does not."""
    found = {p.number: STUDENT_NUMBER.findall(p.number) for p in week.people if not p.name}
    single = [numbers[0] for numbers in found.values() if len(numbers) == 1]
    short = {name: n[0] for name, n in found.items() if len(n) == 1 and single.count(n[0]) == 1}
    people = [
        Person(short[p.number], p.number.replace(short[p.number], "").strip(" _-"), p.class_name)
        if p.number in short
        else p
        for p in week.people
    ]
    scores = {short.get(student, student): score for student, score in week.scores.items()}
    return week._replace(scores=scores, people=people)
