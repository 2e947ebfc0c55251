"""Make a student of each person on the roster, or with no roster of each file or folder."""

import contextlib
import re
from collections import defaultdict
from typing import NamedTuple

from tools.book.translation.words import Words
from tools.course.marking.documents import read_document
from tools.course.marking.files import File, Unreadable
from tools.course.marking.layouts import group_files
from tools.course.marking.matching import Matcher, with_neighbours
from tools.course.marking.roster import Person
from tools.course.marking.students import Student

RESERVED_BY_WINDOWS = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)


class Unmatched(NamedTuple):
    file: str
    reason: str


def students_by_layout(files: list[File], homework: str, words: Words) -> list[Student]:
    students = []
    for group in group_files(files, homework):
        students.append(Student(group.name, group.files))
        if folder := group.doubtful_folder:
            note = words("{folder} may be one student or several: use --roster", folder=folder)
            students[-1].review.append(note)
    return students


def students_by_roster(
    files: list[File], homework: str, roster: list[Person], words: Words
) -> tuple[list[Student], list[Unmatched]]:
    files = [file for file in files if not file.is_folder]
    matcher = Matcher(roster, homework)
    matches = {file: matcher.match(file.path, _declared_number(file)) for file in files}
    matches = with_neighbours(matches, [group.files for group in group_files(files, homework)])
    students = {person: Student(person.number, [], person) for person in roster}
    unmatched = []
    for file, (people, strange) in matches.items():
        path = str(file.path)
        if len(people) == 1:
            student = students[min(people)]
            student.files.append(file)
            if strange and file.may_hold_answers:
                note = words(
                    "{file} carries {number}, which is not on the roster", file=path, number=strange
                )
                student.review.append(note)
        elif people:
            owners = matcher.match(file.path, "").people
            if len(owners) == 1 and (declared := _declared_number(file)):
                students[min(owners)].carries.append((path, declared))
            names = ", ".join(students[person].name for person in sorted(people))
            unmatched.append(Unmatched(path, words("fits several students: {names}", names=names)))
            for person in people:
                students[person].is_in_doubt = True
                students[person].warn(words("{file} may be theirs, and was not marked", file=path))
        else:
            unmatched.append(Unmatched(path, words("fits nobody on the roster")))
    return list(students.values()), unmatched


def _declared_number(file: File) -> str:
    with contextlib.suppress(Unreadable):
        return read_document(file).student_number if file.may_hold_answers else ""
    return ""


def name_feedback(students: list[Student]) -> None:
    """Give each a name for files that is distinct, and allowed on Windows too."""
    taken: dict[str, int] = defaultdict(int)
    for student in students:
        name = re.sub(r'[<>:"/\\|?*\x00-\x1f]', "_", student.id)[:60].strip(" .") or "_"
        if RESERVED_BY_WINDOWS.match(name):
            name = f"_{name}"
        while taken[name.casefold()]:
            taken[name.casefold()] += 1
            name = f"{name}_{taken[name.casefold()]}"
        taken[name.casefold()] += 1
        student.file_name = name
