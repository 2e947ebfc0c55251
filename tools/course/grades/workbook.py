"""Write the workbook of grades, or bring it up to date in place.

A formula is written once, and takes in any column that has a weight and a maximum above it. So a
later run adds columns and rows, and changes only cells that still hold what it wrote itself.
"""

import io
import re
from pathlib import Path
from typing import Any

import openpyxl
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter

from tools.book.translation.words import LANGUAGES, Words
from tools.course.grades.weeks import MISSING, UNMARKED, Scores, open_workbook
from tools.course.marking.by_hand import known_as
from tools.course.marking.roster import Person
from tools.course.marking.spreadsheets import replace_file

RECORD, FORMAT, VERSION = "written", "rvsampling-grades", 1  # a hidden sheet
FIRST_ROW, LAST_COLUMN = 4, "GZ"
TO_TYPE = PatternFill("solid", fgColor="FFF8DC")
LOOKS = {MISSING: "F8D7DA", UNMARKED: "FFE0A3"}
Sheet = Any


def _put(sheet: Sheet, row: int, column: int, value: Any) -> Any:
    """A text stays a text, even if it opens like a formula."""
    cell = sheet.cell(row, column)
    cell.value = re.sub(r"[\x00-\x1f]", " ", value) if isinstance(value, str) else value
    if isinstance(value, str):
        cell.data_type = "s"
    return cell


class Grades:
    def __init__(self, path: Path, language: str) -> None:
        self.path, self.notes = path, list[str]()
        self.written: dict[tuple[str, str], Any] = {}  # by student and week. "" is the maximum.
        if not path.exists():
            self.words, self.book = Words(language), openpyxl.Workbook()
            self.weights = self._new_weights()
            return
        self.book = open_workbook(path)
        stored: list[Any] = list(self.book[RECORD].values) if RECORD in self.book else [()]
        head, *rows = stored
        if head[:2] != (FORMAT, VERSION) or head[2] not in LANGUAGES:
            raise ValueError(f"{path} was not written by this command. Name another with --out")
        self.words = Words(head[2])  # its headings and formulas stay in their language
        self.written = {(row[0] or "", row[1]): row[2] for row in rows}
        heading = self.words("Part of the grade")
        self.weights = next((sheet for sheet in self.book if sheet["A1"].value == heading), None)
        if self.weights is None:
            raise ValueError(f"{path} needs its sheet of weights, with “{heading}” in A1")

    def _new_weights(self) -> Sheet:
        words, sheet = self.words, self.book.worksheets[0]
        sheet.title = words("Weights")
        sheet.append([words("Part of the grade"), words("Weight")])
        for name, weight in (words("Homework"), 30), (words("Midterm"), 20), (words("Final"), 50):
            sheet.append([name, weight])
            sheet.cell(sheet.max_row, 2).fill = TO_TYPE
        sheet.append([])
        sheet.append([words("Homework"), words("Weight"), words("Out of")])
        for cell in sheet[1] + sheet[6]:
            cell.font = Font(bold=True)
        sheet["E1"] = words(
            "Change the yellow cells. Examinations are out of 100. Work that is “missing” counts "
            "as 0, and a week in which you type “excused” does not count. A grade appears once "
            "nothing is “unmarked”, and each examination that has a weight has a mark."
        )
        sheet.merge_cells("E1:I8")
        sheet["E1"].alignment = Alignment(wrap_text=True, vertical="top")
        sheet.column_dimensions["A"].width = 20
        return sheet

    @property
    def classes(self) -> list[Sheet]:
        return [sheet for sheet in self.book if sheet["A1"].value == self.words("student")]

    def _weight(self, row: int, column: str = "B") -> str:
        title = self.weights.title.replace("'", "''")
        return f"'{title}'!${column}${row}"

    def _class_sheet(self, name: str) -> Sheet:
        words = self.words
        title = re.sub(r"[\\/?*\[\]:'\x00-\x1f]", " ", name).strip()[:31] or words("Students")
        for sheet in self.classes:
            if sheet.title.casefold() == title.casefold():
                return sheet
        sheet = self.book.create_sheet(title, len(self.classes))
        sheet.append(
            [
                words("student"),
                words("name"),
                words("Homework"),
                words("Midterm"),
                words("Final"),
                words("Grade"),
                words("Remarks"),
            ]
        )
        sheet["G2"], sheet["G3"] = words("Weight"), words("Out of")
        for cell in sheet[1]:
            cell.font = Font(bold=True)
        sheet.freeze_panes = f"C{FIRST_ROW}"
        for column, width in zip("ABCDEFG", (15, 12, 11, 11, 11, 11, 14), strict=True):
            sheet.column_dimensions[column].width = width
        return sheet

    def _column(self, sheet: Sheet, heading: str) -> int | None:
        return next((cell.column for cell in sheet[1] if str(cell.value) == heading), None)

    def _add_student(self, person: Person) -> tuple[Sheet, int]:
        words, sheet = self.words, self._class_sheet(person.class_name)
        names = (
            words("Homework"),
            words("Midterm"),
            words("Final"),
            words("Grade"),
            words("Remarks"),
        )
        if None in (columns := [self._column(sheet, name) for name in names]):
            raise ValueError(f"{self.path}: {sheet.title} needs its headings {', '.join(names)}")
        row = max(sheet.max_row + 1, FIRST_ROW)
        *own, remarks = (column or 0 for column in columns)
        homework, midterm, final, grade = (f"{get_column_letter(column)}{row}" for column in own)
        _put(sheet, row, 1, person.number).number_format = "@"
        _put(sheet, row, 2, person.name)
        first = get_column_letter(remarks + 1)
        weeks, weight, most = (f"{first}{r}:{LAST_COLUMN}{r}" for r in (row, "$2", "$3"))
        unmarked, excused = words.known.get(UNMARKED, UNMARKED), words("excused")
        counted = f'SUMPRODUCT(({weeks}<>"{excused}")*1,{weight})'
        earned = f"SUMPRODUCT({weeks},{weight}/({most}+({most}=0)))"
        sheet[homework] = (
            f'=IF(SUMPRODUCT(({weeks}="{unmarked}")*1,{weight})>0,"{unmarked}",'
            f'IF({counted}=0,"",100*{earned}/{counted}))'
        )
        parts = [
            (cell, self._weight(i)) for i, cell in enumerate([homework, midterm, final], start=2)
        ]
        ready = ",".join(f"OR({share}=0,ISNUMBER({cell}))" for cell, share in parts)
        total = "+".join(f"N({cell})*{share}" for cell, share in parts)
        shares = "+".join(share for _, share in parts)
        sheet[grade] = f'=IF(AND({ready}),ROUND(({total})/({shares}),1),"")'
        sheet[homework].number_format = sheet[grade].number_format = "0.0"
        sheet[midterm].fill = sheet[final].fill = TO_TYPE
        return sheet, row

    def _update(
        self, sheet: Sheet, row: int, column: int, key: tuple[str, str], value: Any
    ) -> None:
        present, before = sheet.cell(row, column).value, self.written.get(key)
        shown = self.words.known.get(value, value)
        if present in (None, before, shown):
            cell = _put(sheet, row, column, shown)
            if key[0]:
                cell.alignment = Alignment(horizontal="right")
                cell.fill = (
                    PatternFill("solid", fgColor=LOOKS[value]) if value in LOOKS else PatternFill()
                )
        elif shown != before:
            self.notes.append(
                self.words(
                    "{who}, {week}: you typed {typed}, which is kept. The marks now give {value}.",
                    who=key[0] or self.words("Out of"), week=key[1], typed=present, value=shown,
                )
            )  # fmt: skip
        self.written[key] = shown

    def _week_column(self, sheet: Sheet, name: str, weights_row: int) -> int:
        if column := self._column(sheet, name):
            return column
        column = sheet.max_column + 1
        _put(sheet, 1, column, name).font = Font(bold=True)
        sheet.cell(2, column, f"={self._weight(weights_row)}")
        sheet.cell(3, column, f"={self._weight(weights_row, 'C')}")
        sheet.column_dimensions[get_column_letter(column)].width = 11
        return column

    def _weights_row(self, week: Scores) -> int:
        names = [str(cell.value) for cell in self.weights["A"]]
        if week.name in names[6:]:
            row = names.index(week.name, 6) + 1
        else:
            row = max(i for i, cell in enumerate(self.weights["A"], start=1) if cell.value) + 1
            _put(self.weights, row, 1, week.name)
            self.weights.cell(row, 2, 1).fill = self.weights.cell(row, 3).fill = TO_TYPE
        self._update(self.weights, row, 3, ("", week.name), week.out_of)
        return row

    def add(self, weeks: list[Scores], roster: list[Person]) -> None:
        people = {p.number: p for week in weeks for p in week.people if not p.class_name}
        people |= {p.number: p for week in weeks for p in week.people if p.class_name}
        enrolled = {person.number: person for person in roster}
        people = enrolled | people | enrolled  # in the roster's order, and with its names
        places = {
            known_as(str(cell.value), people): (sheet, cell.row)
            for sheet in self.classes
            for cell in sheet["A"][FIRST_ROW - 1 :]
            if cell.value is not None
        }
        for number, person in people.items():
            if number not in places:
                places[number] = self._add_student(person)
        known = {student for student, _ in self.written}  # and not a row of the lecturer's own
        for week in weeks:
            weights_row = self._weights_row(week)
            columns = {s.title: self._week_column(s, week.name, weights_row) for s in self.classes}
            for student, (sheet, row) in places.items():
                if student in people or student in known:
                    score = week.scores.get(student, MISSING)
                    self._update(sheet, row, columns[sheet.title], (student, week.name), score)

    def save(self) -> None:
        if RECORD in self.book:
            del self.book[RECORD]
        record = self.book.create_sheet(RECORD)
        record.sheet_state = "hidden"
        rows = [(FORMAT, VERSION, self.words.language), *((*k, v) for k, v in self.written.items())]
        for i, row in enumerate(rows, start=1):
            for j, value in enumerate(row, start=1):
                _put(record, i, j, value)
        self.book.calculation.fullCalcOnLoad = True
        self.book.save(content := io.BytesIO())
        self.path.parent.mkdir(parents=True, exist_ok=True)
        if self.path.exists():  # openpyxl drops what it does not know, such as a chart
            replace_file(self.path.with_stem(f"{self.path.stem}-before"), self.path.read_bytes())
        replace_file(self.path, content.getvalue())
