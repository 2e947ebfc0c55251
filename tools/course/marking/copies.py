"""Find work that two students share and others do not. This is evidence, and changes no mark."""

import hashlib
import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from tools.book.translation.words import N_
from tools.course.marking.files import Unreadable
from tools.course.marking.layouts import STUDENT_NUMBER
from tools.course.marking.students import Student

KINDS = {
    "number": N_("A file carries another student’s number"),
    "file": N_("Identical files"),
    "picture": N_("The same photograph or attachment"),
    "text": N_("The same written answer"),
    "wrong": N_("The same wrong code"),
    "comment": N_("The same unusual comment"),
}
# Lengths are in bytes, so that a Chinese character counts for three letters.
LONG_COMMENT, LONG_CODE, LONG_TEXT = 20, 60, 90


class Side(NamedTuple):
    student: Student
    text: str
    picture: str = ""


class Finding(NamedTuple):
    kind: str
    where: str  # an exercise's number, or a file's name
    shared: str  # a line to point at, if there is one
    sides: list[Side]


def find_copies(students: list[Student], public: str) -> list[Finding]:
    """`public` is the book's own text and code, which anybody may have copied."""
    groups: dict[tuple[str, str, str], dict[str, Side]] = defaultdict(dict)
    lines = {_bare(line) for line in public.splitlines()}
    for student in students:
        for kind, where, key, side in _traces(student, lines, _bare(public)):
            groups[kind, where, key][student.id] = side
    few = max(3, len(students) // 15)  # what more students share came from a lecture
    found = list(_foreign_numbers(students))
    for (kind, where, key), sides in sorted(groups.items(), key=lambda g: [*KINDS].index(g[0][0])):
        is_told = any(
            {side.student.id for side in one.sides} >= set(sides)
            and one.kind != "number"
            and (one.kind == "file" or one.where == where)
            for one in found
        )
        is_rare = len(sides) <= few or kind in ("file", "picture", "text")
        if len(sides) > 1 and is_rare and not is_told:
            found.append(Finding(kind, where, key if kind == "comment" else "", [*sides.values()]))
    return found


def _bare(text: str) -> str:
    return "".join(text.split())


def _size(text: str) -> int:
    return len(_bare(text).encode(errors="replace"))


def _traces(student: Student, lines: set[str], public: str) -> Iterator[tuple[str, str, str, Side]]:
    is_personal, codes = False, []
    for number, attempts in student.attempts.items():
        for _, answer in attempts:
            side, result = Side(student, answer.code), answer.result
            comments = [text.strip() for text in re.findall(r"(?m)#+(.*)$", answer.code)]
            own = [text for text in comments if _bare(text) not in public]
            for comment in own:
                if _size(comment) >= LONG_COMMENT:
                    yield "comment", number, comment, side
            code = [line.partition("#")[0] for line in answer.code.splitlines()]
            written = "\n".join(line for line in code if _bare(line) not in lines)
            # A mistake that the book foresees is one that students make on their own.
            is_usual = any(name == "hint" for name, _ in result.sentences)
            needed = LONG_CODE * (3 if is_usual else 1)
            is_wrong = result.status == "wrong" and _size(written) >= needed
            if is_wrong:
                yield "wrong", number, _without_names("\n".join(code)), side
            is_personal |= is_wrong or _size("".join(own)) >= LONG_COMMENT or _size(written) > 400
            codes.append(answer.code)
    for number, writing in student.written.items():
        for cell in writing.cells:
            if _size(cell.text) >= LONG_TEXT and _bare(cell.text) not in public and number:
                is_personal = True
                yield "text", number, _bare(cell.text), Side(student, cell.text)
        for file in writing.attachments:
            picture = file.shown if file.picture_type else ""
            yield "picture", "", file.checksum, Side(student, file.name, picture)
    # Two files that hold only short right answers are alike by necessity.
    for handed in student.files if is_personal else ():
        try:
            if handed.may_hold_answers:
                shown = "\n\n".join([str(handed.path), *codes])
                yield "file", "", hashlib.sha256(handed.read()).hexdigest(), Side(student, shown)
        except Unreadable:
            continue


def _without_names(code: str) -> str:
    """The same for two programs that differ only in spaces, and in the names that they set."""
    names = dict.fromkeys(re.findall(r"(?m)(?:^\s*|for\s+)(\w+)\s*(?:=(?!=)|in\b)", code))
    places = {name: f"<{place}>" for place, name in enumerate(names)}
    return _bare(re.sub(r"(?<![.\w])\w+", lambda name: places.get(name[0], name[0]), code))


def _foreign_numbers(students: list[Student]) -> Iterator[Finding]:
    owners: dict[str, list[Student]] = defaultdict(list)
    for student in students:
        for number in [student.id] if student.person else STUDENT_NUMBER.findall(student.id):
            owners[number].append(student)
    enrolled = set(owners)
    for student in students:
        found = list(student.carries)
        for number, attempts in student.attempts.items():
            remarks = " ".join(re.findall(r"(?m)#.*$", "\n".join(a.answer.code for a in attempts)))
            found += [(number, n) for n in STUDENT_NUMBER.findall(remarks) if n in enrolled]
        for where, typed in dict.fromkeys(found):
            # With no roster, a number may be known only from the files that carry it.
            owners[typed] = owners.get(typed) or [student]
            if all(owner is not student for owner in owners[typed]):
                sides = [Side(one, "\n".join(one.paths)) for one in (student, *owners[typed])]
                yield Finding("number", where, typed, sides)
