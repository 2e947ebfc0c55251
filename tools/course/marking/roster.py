"""Read the list of enrolled students, as a registry or a learning platform exports it."""

import csv
import io
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import openpyxl

from tools.book.text import decode

# Headings in small letters, with no spaces or signs. The first of NUMBERS that is there counts,
# and the other columns among them also serve to recognise a file.
NUMBERS = (
    *(
        "学号",
        "学生学号",
        "学号工号",
        "学工号",
        "学籍号",
        "studentnumber",
        "studentid",
        "studentno",
    ),
    *(
        "idnumber",
        "sisuserid",
        "sisloginid",
        "username",
        "用户名",
        "账号",
        "id",
        "identifier",
        "number",
    ),
)
NAMES = ("姓名", "学生姓名", "name", "studentname", "fullname", "student", "学生")
NAME_PARTS = [("firstname", "lastname"), ("firstname", "surname"), ("姓", "名"), ("姓氏", "名字")]
CLASSES = (
    "班级",
    "行政班",
    "行政班级",
    "班级名称",
    "专业班级",
    "教学班",
    "class",
    "section",
    "group",
)
NOT_STUDENTS = ("pointspossible", "studenttest", "teststudent")  # rows of Canvas's own
HEADER_WITHIN = 30  # rows


class Person(NamedTuple):
    number: str
    name: str = ""
    class_name: str = ""
    other_ids: tuple[str, ...] = ()


def read_roster(path: Path) -> list[Person]:
    sheets = {name: rows for name, rows in _sheets(path) if _header_row(rows) is not None}
    if not sheets:
        raise ValueError(
            f"{path.name} has no heading for the students' numbers, such as 学号 or Student ID, "
            f"in its first {HEADER_WITHIN} rows"
        )
    people: dict[str, Person] = {}
    for sheet, rows in sheets.items():
        for row, person in _people(rows, f"{path.name} {sheet}".strip()):
            if len(sheets) > 1:
                person = person._replace(class_name=person.class_name or sheet)
            other = people.setdefault(person.number, person)
            if other.name != person.name:
                raise ValueError(f"{row}: {person.number} is both {other.name} and {person.name}")
    if not people:
        raise ValueError(f"{path.name} lists no students below its headings")
    return list(people.values())


def squeezed(text: str) -> str:
    """Only its letters and digits, in their plainest form."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text).casefold()))


def _sheets(path: Path) -> Iterator[tuple[str, list[list[str]]]]:
    content = path.read_bytes()
    if path.suffix.lower() in (".csv", ".tsv", ".txt"):
        text = decode(content)
        tables = (list(csv.reader(io.StringIO(text), delimiter=sign)) for sign in ",\t;，|")
        try:
            yield "", max(tables, key=_header_width)
        except csv.Error as error:
            raise ValueError(f"{path.name} cannot be read as CSV: {error}") from None
        return
    try:
        with warnings.catch_warnings(action="ignore"):
            workbook = openpyxl.load_workbook(io.BytesIO(content), data_only=True)
    except (zipfile.BadZipFile, KeyError, OSError, SyntaxError, TypeError):
        raise ValueError(f"the roster must be xlsx or CSV: save {path.name} again as one") from None
    for sheet in workbook.worksheets:
        if sheet.sheet_state == "visible":
            yield sheet.title, [[_shown(cell) for cell in row] for row in sheet.iter_rows()]


def _shown(cell: Any) -> str:
    """As Excel shows it: a number may have a format that gives it leading zeros."""
    if isinstance(cell.value, int | float) and cell.value % 1 == 0 and cell.value < 1e15:
        width = len(cell.number_format) if re.fullmatch("0+", cell.number_format) else 0
        return str(int(cell.value)).zfill(width)
    return "" if cell.value is None else str(cell.value)


def _heading(text: str) -> str:
    """Without a note in brackets, and of a heading in two languages, the Chinese."""
    plain = squeezed(re.sub(r"[(（].*[)）]", "", text))
    return plain if plain.isascii() else re.sub("[a-z]", "", plain)


def _header_row(rows: list[list[str]]) -> int | None:
    """The row with the most headings that we know, since a title may look like one."""
    known = {*NUMBERS, *NAMES, *CLASSES}
    headings = [{*map(_heading, row)} & known for row in rows[:HEADER_WITHIN]]
    numbered = [i for i, found in enumerate(headings) if found & {*NUMBERS}]
    return max(numbered, key=lambda i: len(headings[i]), default=None)


def _header_width(rows: list[list[str]]) -> int:
    place = _header_row(rows)
    return 0 if place is None else len(rows[place])


def _people(rows: list[list[str]], source: str) -> Iterator[tuple[str, Person]]:
    start = _header_row(rows) or 0
    headings = [_heading(text) for text in rows[start]]
    numbers = [name for name in NUMBERS if name in headings]
    if headings.count(numbers[0]) > 1:
        raise ValueError(f"{source} has two columns of student numbers: put one below the other")
    tables = [dict(zip(headings, map(_tidied, row), strict=False)) for row in rows[start + 1 :]]
    numbers = [name for name in numbers if any(row.get(name) for row in tables)] or numbers
    for place, row in enumerate(tables, start=start + 2):
        where, number, name = f"{source}, row {place}", row.get(numbers[0], ""), _name(row)
        is_number = re.fullmatch(r"[\w .@-]+", number, re.ASCII) and " " not in number
        if _heading(number) == numbers[0] or squeezed(name) in NOT_STUDENTS:
            continue  # the headings again, at the top of a printed page
        if re.fullmatch(
            r"\d+[.,]\d+(E\+?\d+)?|\d+E\+\d+", number.removesuffix(".0"), re.IGNORECASE
        ):
            raise ValueError(f"{where}: Excel has rounded {number}. Export the numbers as text")
        if is_number and (name or re.search(r"\d", number)):
            others = [row.get(heading, "").rpartition(" ")[2] for heading in numbers[1:]]
            class_name = next((row[heading] for heading in CLASSES if row.get(heading)), "")
            yield (
                where,
                Person(number.removesuffix(".0"), name, class_name, (*filter(None, others),)),
            )
        elif name and not re.search(r"[:：\d]", number + name):  # a footer has a count or a colon
            raise ValueError(f"{where}: {name} needs a student number; got {number!r}")
        elif name and re.search(r"\d{4}", number):
            raise ValueError(f"{where}: the number of {name} must be one word; got {number!r}")


def _tidied(text: str) -> str:
    """Without what an export adds to keep a number as text: a tab, a quote or ="…"."""
    text = "".join(c for c in " ".join(text.split()) if c.isprintable())
    plain = re.sub(r"""^'|^="(.*)"$""", r"\1", text)
    return unicodedata.normalize("NFKC", plain) if plain.isdigit() else plain


def _name(row: dict[str, str]) -> str:
    for first, second in NAME_PARTS:
        if first in row and second in row:
            parts = row[first], row[second]
            if "".join(parts).isascii() or not re.search("[\u4e00-\u9fff]", "".join(parts)):
                return " ".join(parts).strip()
            return "".join(parts[::-1] if first == "firstname" else parts)  # the family name first
    return next((row[heading] for heading in NAMES if row.get(heading)), "")
